import math
import tracemalloc
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import QuantLib as ql
from scipy.special import ive, ndtr

from benchmarks.peer import worst_of_two
from pricing import (
    Basket,
    Dividend,
    InputError,
    MonteCarlo,
    Touch,
    UnsupportedError,
    WorstOf,
    basket_greeks,
    greeks,
    price,
)
from pricing.methods.monte_carlo.basket import block, search
from pricing.methods.monte_carlo.basket.paths import basket_paths
from tests.cases import EIGHT_TYPES, market, option
from tests.pricing.monte_carlo.agreement import assert_agrees, assert_greeks_agree

FEW = MonteCarlo(paths=10_000)
PUT = option("down-and-in", "put", barrier=70, fixings=252)
PAIR = Basket(
    shares=[market(spot=105, dividend_yield=0.02), market(spot=98, vol=0.35)], correlation=0.4
)


def alike(count, correlation, **changes):
    return Basket(shares=[market(**changes)] * count, correlation=correlation)


def stulz(vanilla, basket):
    return worst_of_two(vanilla, basket, ql.StulzEngine).NPV()


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize("correlation", [-0.9, 0.4, 0.99])
def test_the_worst_of_two_matches_stulz(right, correlation):
    vanilla, basket = option(right=right).vanilla, replace(PAIR, correlation=correlation)
    method = MonteCarlo(paths=16_384, sobol=True)
    assert_agrees(WorstOf(option=vanilla), basket, method, stulz(vanilla, basket), within=0.04)


@pytest.mark.parametrize(("correlation", "known"), [(0.5, 7.97), (0.8, 6.31), (1, 3.6054)])
def test_the_daily_knock_in_put_on_the_worst_of_three(correlation, known):
    """The first two are from plain simulation of every fixing, with standard errors of 0.02."""
    found = price(WorstOf(option=PUT), alike(3, correlation, vol=0.25), MonteCarlo(paths=50_000))
    assert abs(found.value - known) < 3 * math.hypot(found.stderr, 0.02) < 0.15


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(("count", "fixings"), [(1, None), (5, None), (2, 12)])
def test_shares_that_move_as_one_are_one_share(kind, right, count, fixings):
    single = option(kind, right, rebate=3, fixings=fixings)
    exact = price(single, market()).value
    assert_agrees(WorstOf(option=single), alike(count, 1), MonteCarlo(paths=4_000), exact, 0.2)


@pytest.mark.parametrize("rate", [0.05, 0.2])
def test_greeks_discount_a_rebate_from_the_first_touch(rate):
    bet = option("down-and-out", "put", strike=1e-9, barrier=97, rebate=1)
    exact = greeks(bet, market(rate=rate))
    found = assert_greeks_agree(WorstOf(option=bet), alike(1, 0, rate=rate), FEW, exact)
    assert found.stderr.rho < 0.1  # paid at expiry, rho would be 0.6 lower


def test_a_window_at_a_correlation_of_one():
    for window, exact in ((0, 0.5), 5.069368), ((0.5, 1), 1.291132):
        assert_agrees(WorstOf(option=option(window=window)), alike(2, 1), FEW, exact, within=0.1)


def test_independent_shares_survive_independently():
    basket = replace(PAIR, correlation=0)
    bet = Touch(kind="no-touch", direction="down", barrier=85, expiry=1, payout=math.exp(0.05))
    chance = math.prod(price(bet, share).value for share in basket.shares)
    paid_if_missed = option("down-and-in", "put", strike=1e-9, barrier=85, rebate=math.exp(0.05))
    assert_agrees(WorstOf(option=paid_if_missed), basket, MonteCarlo(paths=30_000), chance, 0.003)


@pytest.mark.parametrize(("kind", "barrier"), [("up-and-out", 108), ("down-and-out", 85)])
def test_listed_fixings_match_whole_paths(kind, barrier):
    matrix = [[1, -0.3, 0.8], [-0.3, 1, 0.1], [0.8, 0.1, 1]]
    basket = Basket(shares=[*PAIR.shares, market(rate=0.05)], correlation=matrix)
    drawn = basket_paths(basket, 1, steps=10, paths=50_000, seed=3)
    dates = [1, 2, 5, 6, 9]
    single = option(kind, "put", barrier=barrier, rebate=10, fixings=drawn.times[dates])
    is_past = single.is_breached(drawn.worst[:, dates])
    rebates = 10 * basket.discount(drawn.times[dates][is_past.argmax(axis=1)])
    payoffs = basket.discount(1) * single.vanilla.payoff(drawn.worst[:, -1])
    paid = np.where(is_past.any(axis=1), rebates, payoffs)
    found = price(WorstOf(option=single), basket, MonteCarlo(paths=50_000))
    assert abs(found.value - paid.mean()) < 4 * math.hypot(found.stderr, paid.std() / 223) < 0.4


def test_in_and_out_add_up_to_the_vanilla():
    contracts = option("up-and-in", barrier=110), option(barrier=110), option().vanilla
    inside, out, vanilla = (price(WorstOf(option=each), PAIR, FEW).value for each in contracts)
    assert inside + out == pytest.approx(vanilla, abs=1e-9) and min(inside, out) > 0


def test_with_one_seed_the_price_moves_smoothly_with_correlation():
    method = MonteCarlo(paths=4_000)
    found = [price(WorstOf(option=PUT), alike(3, c, vol=0.25), method) for c in np.r_[0.5:0.6:11j]]
    steps = np.diff([each.value for each in found])
    assert steps.max() < 0 and steps.std() < found[0].stderr / 5
    first, second = (basket_paths(alike(3, c), 1, steps=9, paths=2, seed=1) for c in (0.5, 0.501))
    assert first.spots == pytest.approx(second.spots, abs=0.1)


def test_the_error_covers():
    single = option("down-and-in", "put", fixings=52)
    exact = price(single, market()).value
    contract, basket = WorstOf(option=single), alike(2, 1)
    runs = [price(contract, basket, MonteCarlo(paths=1_000, seed=seed)) for seed in range(100)]
    scores = np.array([(each.value - exact) / each.stderr for each in runs])
    assert np.mean(np.abs(scores) < 1.96) > 0.9 and 0.8 < scores.std() < 1.2


def test_memory_does_not_grow_with_the_paths():
    def peak(paths):
        tracemalloc.start()
        price(WorstOf(option=replace(PUT, fixings=12)), PAIR, MonteCarlo(paths=paths))
        found = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return found

    assert peak(200_000) < 1.3 * peak(20_000)


def test_each_shares_greeks_match_differences_of_stulz():
    put = option(right="put").vanilla

    def slope(moved, step):
        return (stulz(put, moved(step)) - stulz(put, moved(-step))) / (2 * step)

    def share_slope(index, name, step):
        def moved(change):
            shares = list(PAIR.shares)
            shares[index] = replace(shares[index], **{name: getattr(shares[index], name) + change})
            return replace(PAIR, shares=shares)

        return slope(moved, step)

    exact = {
        "delta": np.array([share_slope(index, "spot", 0.1) for index in (0, 1)]),
        "vega": np.array([share_slope(index, "vol", 1e-3) for index in (0, 1)]),
        "correlation": slope(lambda h: replace(PAIR, correlation=0.4 + h), 1e-2),
    }
    found = basket_greeks(WorstOf(option=put), PAIR)
    for name, value in exact.items():
        error = getattr(found.stderr, name)
        assert np.all(abs(getattr(found, name) - value) < 4 * error), name
        assert np.all(error < 0.02 * abs(value)), name
    together = greeks(WorstOf(option=put), PAIR, FEW)
    assert abs(together.delta - exact["delta"].sum()) < 4 * together.stderr.delta < 0.02
    assert abs(together.vega - exact["vega"].sum()) < 4 * together.stderr.vega < 2


@pytest.mark.parametrize(("spot", "fixings"), [(80.2, None), (90, 12)])
def test_barrier_greeks_at_a_correlation_of_one_are_the_single_shares(spot, fixings):
    single = option("down-and-in", "put", fixings=fixings)
    contract, basket = WorstOf(option=single), alike(3, 1, spot=spot)
    exact = greeks(single, market(spot=spot))
    assert_greeks_agree(contract, basket, FEW, exact)
    found = basket_greeks(contract, basket, FEW)
    assert np.all(abs(found.delta - exact.delta / 3) < 4 * found.stderr.delta)
    assert np.all(abs(found.vega - exact.vega / 3) < 4 * found.stderr.vega)
    assert found.correlation < 0


@pytest.mark.parametrize(
    ("basket", "single", "value"),
    [
        (alike(2, -1, vol=0, rate=0), option(strike=90), 10),
        (alike(3, -0.5), option(strike=90, expiry=0), 10),
        (alike(2, 1), option(strike=90, expiry=0), 10),
        (alike(2, 0, spot=80), option("down-and-out", rebate=2), 2),
        (alike(2, 0, vol=0, dividend_yield=0.55), option("down-and-out", rebate=1), 0.8**0.1),
    ],
)
def test_certain_outcomes(basket, single, value):
    contract, method = WorstOf(option=single), MonteCarlo(paths=100)
    assert price(contract, basket, method).value == pytest.approx(value, abs=1e-5)
    assert np.isfinite(list(vars(greeks(contract, basket, method)).values())).all()
    assert np.isfinite(basket_greeks(contract, basket, method).delta).all()


def never_both_above(barrier, correlation):
    """With no log drift. A rebate of 1 is paid if the barrier is missed."""
    bet = option("up-and-in", "put", strike=1e-9, barrier=barrier, rebate=1)
    basket = alike(2, correlation, vol=0.25, rate=0, dividend_yield=-(0.25**2) / 2)
    return WorstOf(option=bet), basket


@pytest.mark.parametrize(("barrier", "correlation"), [(100.2, -0.9), (101, 0.3), (100.001, -0.5)])
def test_an_up_barrier_is_touched_only_when_both_shares_are_past_it(barrier, correlation):
    """The chance that Brownian motion stays in a wedge is a series of Bessel functions."""
    angle = 2 * math.pi - math.acos(-correlation)
    x = (math.log(barrier / 100) / 0.25) ** 2 / (2 + 2 * correlation)  # r² / 4
    odd = np.arange(1, 40, 2)
    order = odd * math.pi / angle
    terms = (-1) ** (odd // 2) / odd * (ive((order + 1) / 2, x) + ive((order - 1) / 2, x))
    exact = 4 * math.sqrt(x / (2 * math.pi)) * terms.sum()
    if barrier == 100.2:
        assert exact == pytest.approx(0.17772, abs=1e-5)
    assert_agrees(*never_both_above(barrier, correlation), FEW, exact, within=0.005)


def test_shares_that_mirror_each_other_are_never_both_up():
    assert price(*never_both_above(100.0001, -1), FEW).value == pytest.approx(1)


def test_a_search_that_cannot_be_settled_is_refused(monkeypatch):
    monkeypatch.setattr(search, "_MOST_STRETCHES", 1_000)
    with pytest.raises(UnsupportedError, match=r"cannot settle.*fixings"):
        price(*never_both_above(100.2, -0.9), FEW)


def test_delta_at_a_correlation_of_minus_one():
    """The lowest price peaks on the strike, so gamma jumps at today's spots."""
    basket = Basket(shares=[market(rate=0.03, vol=vol) for vol in (0.2, 0.3)], correlation=-1)
    exact = -ndtr(-0.25) - ndtr(-0.25)  # each share's put, on the side where it is the lower
    found = greeks(WorstOf(option=option(right="put").vanilla), basket)
    assert abs(found.delta - exact) < 3 * found.stderr.delta < 0.003


def test_the_slope_in_correlation_has_no_bound_where_twins_part():
    put = WorstOf(option=option(right="put").vanilla)
    assert basket_greeks(put, alike(2, 1), FEW).stderr.correlation == math.inf
    deep = replace(put.option, strike=200)
    near, nearer = (stulz(deep, replace(PAIR, correlation=each)) for each in (0.9998, 0.9999))
    found = basket_greeks(WorstOf(option=deep), replace(PAIR, correlation=1))
    assert abs(found.correlation - (nearer - near) / 1e-4) < 3 * found.stderr.correlation < 5


@pytest.mark.parametrize("single", [PUT, option(barrier=105, fixings=12), option("down-and-out")])
def test_what_one_market_settles_for_another_changes_no_figure(single, monkeypatch):
    contract, basket, method = WorstOf(option=single), alike(4, 0.3), MonteCarlo(paths=1_000)

    def figures():
        each = basket_greeks(contract, basket, method)
        return [*vars(greeks(contract, basket, method)).values(), *each.delta, *each.vega]

    shared = figures()
    monkeypatch.setattr(block, "_Searched", lambda room, *_: SimpleNamespace(room=room * np.nan))
    assert figures() == pytest.approx(shared)


def test_arrays_in_the_option_and_the_shares_broadcast():
    contract = WorstOf(option=option(strike=np.array([90, 100])).vanilla)
    basket = Basket(shares=[market(spot=np.array([[95], [105]])), market()], correlation=np.eye(2))
    found = price(contract, basket, MonteCarlo(paths=1_000)).value
    assert found[1, 0] > found[0, 0] > found[0, 1]


@pytest.mark.parametrize(
    ("correlation", "message"),
    [
        (50, "correlation must be a finite number.*50% is 0.5"),
        (-0.6, "correlation must be at least -0.5 for 3 shares"),
        ([0.1, 0.2], "a number or a 3×3 matrix"),
        (0.04 * np.eye(3), "ones on its diagonal"),
        ([[1, 0.5, 0], [0.4, 1, 0], [0, 0, 1]], r"symmetric, but \[0\]\[1\] is 0.5"),
        ([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], "positive semi-definite"),
    ],
)
def test_what_is_no_correlation_matrix_is_refused_by_name(correlation, message):
    with pytest.raises(InputError, match=message):
        alike(3, correlation)


def test_other_refusals_name_their_cause():
    with pytest.raises(InputError, match="1 to 10 shares, not 11"):
        alike(11, 0)
    with pytest.raises(InputError, match="one rate"):
        Basket(shares=[market(), market(rate=0)], correlation=0)
    with pytest.raises(InputError, match="option must be Vanilla"):
        WorstOf(option=market())
    with pytest.raises(UnsupportedError, match="American exercise"):
        price(WorstOf(option=option(exercise="american")), PAIR)
    with pytest.raises(UnsupportedError, match="Bermudan exercise"):
        basket_greeks(WorstOf(option=option(exercise="bermudan", exercise_dates=[0.5])), PAIR)
    with pytest.raises(UnsupportedError, match="discrete dividends"):
        price(WorstOf(option=PUT), alike(2, 0, dividends=[Dividend(time=0.5, cash=1)]))
