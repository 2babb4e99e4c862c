from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    BlackScholes,
    Dividend,
    Heston,
    InputError,
    Merton,
    Touch,
    UnsupportedError,
    greeks,
    price,
)
from pricing.hedging import Desk, MovingVol, delta_hedge, observed, replay, simulate
from tests.cases import EIGHT_TYPES, market, option

MODEL = market(dividend_yield=0.02)


def assert_mean(sample, expected):
    assert abs(sample.mean() - expected) < 4 * sample.std() / np.sqrt(sample.size)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_a_fairly_priced_option_breaks_even_however_coarse_the_dates(kind, right):
    sold = option(kind, right, rebate=3.0)
    paths = simulate(sold, MODEL, paths=30_000, steps=6, seed=1)
    outcomes = delta_hedge(sold, MODEL, paths, Desk(every=2))
    assert outcomes.premium == pytest.approx(price(sold, MODEL).value)
    assert_mean(outcomes.pnl, 0.0)
    assert_mean(outcomes.unhedged_pnl, 0.0)


def test_touch_times_follow_the_first_passage_law_inside_a_single_step():
    paths = simulate(option(), MODEL, paths=100_000, steps=1, seed=2)
    for time in (0.1, 0.4, 0.8, 1.0):
        bet = Touch(kind="one-touch", direction="up", barrier=120, expiry=time)
        chance = price(bet, MODEL).value / MODEL.discount(time)
        assert_mean(1.0 * (paths.touched & (paths.touch_time <= time)), chance)


def test_a_vanillas_error_is_the_known_multiple_of_vega_and_halves_with_four_times_the_trades():
    call, model = option().vanilla, market(rate=0.0)
    paths = simulate(call, model, paths=4_000, steps=128, seed=3)
    fine, coarse = (delta_hedge(call, model, paths, Desk(every=n)).pnl.std() for n in (1, 4))
    rule = np.sqrt(np.pi / 4) * greeks(call, model).vega * model.vol / np.sqrt(128)
    assert fine == pytest.approx(rule, rel=0.06)
    assert coarse / fine == pytest.approx(2, rel=0.06)


@pytest.mark.parametrize("sold", [option(), option().vanilla, option("down-and-in", "put")])
def test_with_another_realised_vol_the_mean_is_the_difference_of_two_prices(sold):
    world = replace(MODEL, vol=0.3)
    pnl = delta_hedge(sold, MODEL, simulate(sold, world, paths=8_000, steps=25, seed=4)).pnl
    assert_mean(pnl, price(sold, MODEL).value - price(sold, world).value)


def test_a_shifted_barrier_earns_its_extra_premium():
    for sold, booked in [(option(), 122.4), (option("down-and-in", "put"), 81.6)]:
        paths = simulate(sold, MODEL, paths=10_000, steps=25, seed=5)
        outcomes = delta_hedge(sold, MODEL, paths, Desk(shift=0.02))
        cushion = price(replace(sold, barrier=booked), MODEL).value - price(sold, MODEL).value
        assert cushion > 0
        assert_mean(outcomes.pnl, cushion)


def test_jumps_fill_beyond_the_barrier_and_cost_the_seller_of_a_down_and_out_call():
    sold, model = option("down-and-out", barrier=98, expiry=1 / 52), market()
    world = Merton(spot=100, vol=0.2, rate=0.05, intensity=10, jump_mean=-0.1, jump_vol=0.0)
    paths = simulate(sold, world, paths=4_000, steps=5, seed=6)
    gapped = paths.touched & (paths.touch_spot < 95)
    assert gapped.mean() > 0.1
    assert np.all(paths.touch_spot[paths.touched] <= 98)
    assert delta_hedge(sold, model, paths).pnl[gapped].mean() < -3


def test_a_path_worked_by_hand():
    sold, model = option("down-and-out", barrier=95, expiry=0.3, rebate=1.0), market(rate=0.0)
    first = greeks(sold, model).delta
    second = greeks(replace(sold, expiry=0.2), replace(model, spot=102)).delta
    costs = 0.001 * (100 * first + 102 * abs(second - first) + 90 * second)
    expected = price(sold, model).value + 2 * first - 12 * second - 1.0 - costs
    path, desk = observed(sold, [100, 102, 90, 130]), Desk(cost=0.001)
    outcomes, story = delta_hedge(sold, model, path, desk), replay(sold, model, path, desk)
    assert outcomes.pnl[0] == pytest.approx(expected)
    assert outcomes.costs[0] == pytest.approx(costs)
    assert story.pnl[-1] == pytest.approx(expected)
    assert (story.touch, story.unwind) == (2, pytest.approx(-second))
    assert story.values[2:].tolist() == [1.0, 0.0]


def test_the_cap_binds_and_a_cap_of_zero_is_no_hedge():
    sold, model = option(expiry=1 / 52), market(spot=117)
    paths = simulate(sold, model, paths=500, steps=20, seed=7)
    assert delta_hedge(sold, model, paths).largest_position.max() > 5
    assert delta_hedge(sold, model, paths, Desk(cap=2)).largest_position.max() == 2
    idle = delta_hedge(sold, model, paths, Desk(cap=0, cost=0.01))
    assert idle.pnl == pytest.approx(idle.unhedged_pnl)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize("moving", [False, True])
def test_the_replay_of_a_path_ends_where_the_batch_does(kind, right, moving):
    rng = np.random.default_rng(EIGHT_TYPES.index((kind, right)))
    sold = option(kind, right, rebate=2.0, strike=rng.uniform(70, 130))
    if sold.knocks_out and moving:
        sold = replace(sold, rebate_at="expiry")
    world = Merton(spot=100, vol=0.25, rate=0.05, intensity=2, jump_mean=0.0, jump_vol=0.1)
    implied = MovingVol(start=0.2, vol_of_vol=0.8, correlation=-0.7) if moving else None
    paths = simulate(sold, world, paths=1_000, steps=30, seed=8, implied=implied)
    desk = Desk(every=int(rng.integers(1, 5)), cost=0.002, cap=1.5, shift=rng.choice([0, 0.03]))
    outcomes = delta_hedge(sold, MODEL, paths, desk)
    for index in [*np.flatnonzero(paths.touched)[:3], *np.flatnonzero(~paths.touched)[:2]]:
        story = replay(sold, MODEL, paths.pick(index), desk)
        # With one vol for all paths, the batch reads its deltas from a table.
        assert story.pnl[-1] == pytest.approx(outcomes.pnl[index], abs=1e-10 if moving else 1e-4)
        assert story.unhedged_pnl[-1] == pytest.approx(outcomes.unhedged_pnl[index])
        assert sum(story.explained.values()) == pytest.approx(story.pnl)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_the_greeks_explain_small_moves_to_third_order(kind, right):
    sold = option(kind, right, expiry=0.5)

    def first_step(size):
        dates = 1 + 1_250 * round(size**-2)  # a move of half the size takes a quarter of the time
        closes, vols = np.full(dates, 100 + 0.6 * size), np.full(dates, 0.2 + 0.004 * size)
        closes[0], vols[0] = 100, 0.2
        story = replay(sold, MODEL, observed(sold, closes, vols), Desk(cap=0.001))
        return {name: total[1] for name, total in story.explained.items()}

    first = first_step(0.5)
    sensitivity = greeks(sold, MODEL)
    assert first["vega"] == pytest.approx(-sensitivity.vega * 0.002, rel=1e-4)
    assert first["vanna"] == pytest.approx(-sensitivity.vanna * 0.002 * 0.3, rel=1e-4)
    assert first["volga"] == pytest.approx(-sensitivity.volga * 0.002**2 / 2, rel=1e-4)
    assert first_step(1)["other"] / first["other"] == pytest.approx(8, rel=0.15)


def test_moving_vol_has_the_stated_size_and_correlation_and_leaves_spot_alone():
    vol = MovingVol(start=0.2, vol_of_vol=0.6, correlation=-0.7)
    paths = simulate(option(), MODEL, paths=2_000, steps=20, seed=9, implied=vol)
    still = simulate(option(), MODEL, paths=2_000, steps=20, seed=9)
    spot_moves, vol_moves = (
        np.diff(np.log(x), axis=0).ravel() for x in (paths.spots, paths.implied)
    )
    assert np.corrcoef(spot_moves, vol_moves)[0, 1] == pytest.approx(-0.7, abs=0.015)
    assert vol_moves.std() * np.sqrt(20) == pytest.approx(0.6, rel=0.02)
    assert np.array_equal(paths.touch_time, still.touch_time)


def test_fixings_are_the_only_dates_that_count():
    sold = option(fixings=2)
    assert not observed(sold, [125, 125, 110, 125, 110]).touched[0]
    assert observed(sold, [100, 125, 121, 100, 100]).touch_row[0] == 2
    weekly = option("down-and-out", barrier=95, fixings=52)
    paths = simulate(weekly, market(), paths=4_000, steps=52, seed=10)
    outcomes = delta_hedge(weekly, market(), paths)
    assert_mean(outcomes.premium - outcomes.pnl, 6.796539)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize("change", [{"vol": 0.0, "rate": 0.3}, {"vol": 0.0, "rate": -0.3}])
def test_with_no_vol_there_is_no_risk(kind, right, change):
    sold, model = option(kind, right, rebate=1.0), market(**change)
    paths = simulate(sold, model, paths=300, steps=7)
    assert delta_hedge(sold, model, paths).pnl == pytest.approx(0, abs=1e-9)
    assert replay(sold, model, paths.pick(0)).pnl == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_expired_and_already_touched_options_are_ordinary(kind, right):
    expired = option(kind, right, expiry=0.0, strike=90, rebate=1.0)
    paths = simulate(expired, MODEL, paths=3, steps=2)
    assert delta_hedge(expired, MODEL, paths, Desk(cost=0.01)).pnl == pytest.approx(0)
    assert replay(expired, MODEL, paths.pick(0)).pnl == pytest.approx(0)

    sold = option(kind, right, rebate=1.0)
    model = replace(MODEL, spot=sold.barrier)
    paths = simulate(sold, model, paths=20, steps=5)
    expected = 0 if sold.knocks_out else delta_hedge(sold.vanilla, model, paths).pnl
    assert delta_hedge(sold, model, paths, Desk(shift=0.02)).pnl == pytest.approx(expected)
    assert replay(sold, model, paths.pick(0)).touch == 0


def test_refusals_name_the_cause():
    sold = option()
    paths = simulate(sold, MODEL, paths=2, steps=4)
    heston = Heston(spot=100, v0=0.04, kappa=1, theta=0.04, xi=0.3, rho=0)
    for cause, attempt in {
        "every": lambda: Desk(every=0),
        "cost": lambda: Desk(cost=5),
        "array": lambda: Desk(cap=[1, 2]),
        "paths must be a whole": lambda: simulate(sold, MODEL, paths=10**9),
        "multiple": lambda: simulate(option(fixings=5), MODEL, paths=2, steps=12),
        "log price": lambda: simulate(option(expiry=100), market(vol=9.0)),
        "world": lambda: simulate(sold, heston),
        "model": lambda: delta_hedge(sold, heston, paths),
        "spot": lambda: delta_hedge(sold, market(spot=99), paths),
        "same barrier": lambda: delta_hedge(option(barrier=121), MODEL, paths),
        "shift": lambda: delta_hedge(sold.vanilla, MODEL, paths, Desk(shift=0.01)),
        "one path": lambda: replay(sold, MODEL, paths),
        "index": lambda: paths.pick(2),
        "closes": lambda: observed(sold, [100, -1]),
        "implied": lambda: observed(sold, [100, 101], [0.2]),
    }.items():
        with pytest.raises(InputError, match=cause):
            attempt()
    with pytest.raises(UnsupportedError, match="American"):
        delta_hedge(option(exercise="american"), MODEL, paths)
    paying = BlackScholes(spot=100, vol=0.2, dividends=[Dividend(time=0.5, cash=1)])
    with pytest.raises(UnsupportedError, match="dividends"):
        simulate(sold, paying)


def test_an_option_with_fixings_is_sold_at_its_exact_price():
    """The shifted barrier, which marks the book afterwards, gives 2.2713."""
    call = option("down-and-out", barrier=99, expiry=0.2, fixings=50)
    model = market(vol=0.3, rate=0.1)
    paths = simulate(call, model, paths=3, steps=50)
    found = delta_hedge(call, model, paths)
    assert found.premium == pytest.approx(2.336387, abs=1e-5)
    assert replay(call, model, paths.pick(1)).pnl[-1] == pytest.approx(found.pnl[1], abs=1e-3)
