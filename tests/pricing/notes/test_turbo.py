import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from pricing import BlackScholes, Dividend, Heston, InputError, UnsupportedError
from pricing.notes import Turbo

MODEL = BlackScholes(spot=100, vol=0.25, rate=0.04)
LONG = Turbo(direction="long", financing=88, stop_loss=91, ratio=0.1, spread=0.05)
SHORT = Turbo(direction="short", financing=112, stop_loss=109, ratio=0.1, spread=0.05)
both = pytest.mark.parametrize("turbo", [LONG, SHORT], ids=["long", "short"])


@pytest.mark.parametrize(
    ("stop_loss", "value", "chance"), [(None, 919.3025, 0.6466), (19_400, 945.9490, 0.7889)]
)
def test_an_index_turbo_held_for_three_months(stop_loss, value, chance):
    turbo = Turbo(direction="long", financing=19_000, stop_loss=stop_loss, spread=0.03)
    model = BlackScholes(spot=20_000, vol=0.2, rate=0.03)
    assert turbo.value(model, 0.25) == pytest.approx(value, abs=5e-5)
    assert turbo.knock_out_chance(model, 0.25) == pytest.approx(chance, abs=5e-5)


def simulated(turbo, model, years, drift, paths=40_000, steps=50):
    """Discounted payments and knock-outs, with the levels moving and touches between steps."""
    rng, step = np.random.default_rng(3), years / steps
    growth = model.rate + turbo.sign * turbo.spread
    spots, alive, paid = np.full(paths, model.spot), np.ones(paths), np.zeros(paths)
    for start in step * np.arange(steps):
        before = np.log(spots / (turbo.stop_loss * math.exp(growth * start)))
        moves = (drift - model.vol**2 / 2) * step + model.vol * step**0.5 * rng.normal(size=paths)
        spots = spots * np.exp(moves)
        after = np.log(spots / (turbo.stop_loss * math.exp(growth * (start + step))))
        touch = np.exp(-2 * np.maximum(before * after, 0) / (model.vol**2 * step))
        repaid = abs(turbo.stop_loss - turbo.financing) * math.exp(growth * (start + step / 2))
        paid += alive * touch * repaid * math.exp(-model.rate * (start + step / 2))
        alive *= 1 - touch
    sold = turbo.sign * (spots - turbo.financing * math.exp(growth * years))
    return turbo.ratio * (paid + alive * sold * math.exp(-model.rate * years)), 1 - alive


def agrees(exact, samples):
    return abs(exact - samples.mean()) < 3.5 * samples.std() / len(samples) ** 0.5


@both
@pytest.mark.parametrize("dividend_yield", [0, 0.06])
def test_against_a_simulation(turbo, dividend_yield):
    model = replace(MODEL, dividend_yield=dividend_yield)
    paid, stopped = simulated(turbo, model, 0.75, model.carry)
    assert agrees(turbo.value(model, 0.75), paid)
    assert agrees(turbo.knock_out_chance(model, 0.75), stopped)
    _, stopped = simulated(turbo, model, 0.75, 0.2, steps=5)
    assert agrees(turbo.knock_out_chance(model, 0.75, drift=0.2), stopped)


@both
def test_the_cost_is_the_spread_for_as_long_as_it_lives(turbo):
    def charged(time):
        alive = 1 - turbo.knock_out_chance(MODEL, time)
        return turbo.spread * turbo.financing * math.exp(turbo.sign * turbo.spread * time) * alive

    cost = turbo.quote(100) - turbo.value(MODEL, 2)
    assert cost == pytest.approx(turbo.ratio * quad(charged, 0, 2)[0], rel=1e-8)


def test_with_no_spread_or_dividends_it_is_worth_its_quote():
    rng = np.random.default_rng(1)
    model = BlackScholes(spot=100, vol=rng.uniform(0, 2, 200), rate=rng.uniform(-0.1, 0.3, 200))
    for turbo in (LONG, SHORT):
        assert replace(turbo, spread=0).value(model, rng.uniform(0, 30, 200)) == pytest.approx(1.2)


@both
def test_with_no_vol_the_stop_loss_catches_the_forward_on_a_known_day(turbo):
    model = replace(MODEL, vol=0)
    day = abs(math.log(100 / turbo.stop_loss)) / turbo.spread
    years = day * np.array([0, 0.99, 1.01, 5])
    assert list(turbo.knock_out_chance(model, years)) == [0, 0, 1, 1]
    loan = turbo.financing * np.exp(turbo.sign * turbo.spread * np.minimum(years, day))
    assert turbo.value(model, years) == pytest.approx(turbo.ratio * turbo.sign * (100 - loan))


@both
def test_with_no_time_it_is_worth_its_quote(turbo):
    assert turbo.value(MODEL, 0) == pytest.approx(1.2)
    assert turbo.knock_out_chance(MODEL, 0) == 0


@pytest.mark.parametrize(
    ("turbo", "spots"), [(LONG, [91, 89, 88, 80]), (SHORT, [109, 111, 112, 120])]
)
def test_past_the_stop_loss_it_repays_what_is_left(turbo, spots):
    model = replace(MODEL, spot=spots)
    assert turbo.value(model, 1) == pytest.approx([0.3, 0.1, 0, 0])
    assert turbo.issuer_loss(spots) == pytest.approx([0, 0, 0, 0.8])
    assert list(turbo.knock_out_chance(model, 1)) == [1] * 4
    assert list(turbo.leverage(spots)) == [0] * 4


@both
def test_leverage_is_the_ratio_of_the_two_returns(turbo):
    change = turbo.quote(101) / turbo.quote(100) - 1
    assert turbo.sign * turbo.leverage(100) == pytest.approx(change / 0.01)


@both
def test_extreme_inputs_give_finite_numbers(turbo):
    vol, rate, income, years = np.ix_([0, 1e-9, 0.2, 10], [-1, 2], [-1, 0, 2], [0, 1e-9, 1, 300])
    model = BlackScholes(spot=100, vol=vol, rate=rate, dividend_yield=income)
    for each in (turbo, replace(turbo, spread=0.99, stop_loss=None)):
        for found in (each.value(model, years), each.knock_out_chance(model, years, drift=-2)):
            assert found.shape == (4, 2, 3, 4) and np.all(np.isfinite(found) & (found >= 0))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: replace(LONG, stop_loss=87), "at or above the financing level"),
        (lambda: replace(SHORT, stop_loss=113), "at or below the financing level"),
        (lambda: replace(LONG, direction="bull"), "direction"),
        (lambda: replace(LONG, spread=3), "3% is 0.03"),
        (lambda: replace(LONG, ratio=0), "ratio"),
        (lambda: LONG.quote(math.nan), "spot"),
        (lambda: LONG.value(MODEL, -1), "years"),
        (lambda: LONG.knock_out_chance(MODEL, 1, drift=5), "5% is 0.05"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_other_markets_are_refused():
    heston = Heston(spot=100, v0=0.04, theta=0.04, kappa=1, xi=0.3, rho=0)
    for model in (heston, replace(MODEL, dividends=[Dividend(time=0.5, cash=2)])):
        for measure in (LONG.value, LONG.knock_out_chance):
            with pytest.raises(UnsupportedError):
                measure(model, 1)
