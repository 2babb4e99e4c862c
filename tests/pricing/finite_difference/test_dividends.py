"""Discrete dividends, against a direct integral over the price on the dividend date."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    Dividend,
    FiniteDifference,
    Formula,
    MonteCarlo,
    Quadrature,
    Trinomial,
    UnsupportedError,
    Vanilla,
    greeks,
    price,
)
from pricing.analysis import dividend_effects as effects
from tests.cases import EIGHT_TYPES, GREEKS, market, option

GRID = FiniteDifference()
CALL = Vanilla(right="call", strike=100, expiry=1)


def paying(time=0.4, **terms):
    return market(dividends=[Dividend(time=time, **terms)])


def discounted_mean(value, time, barrier=None):
    """E[value(S)] at `time` from spot 100, over the paths that have not touched `barrier`."""
    deviation = 0.2 * math.sqrt(time)
    low, high = -9 * deviation, 9 * deviation
    wall = math.log(barrier / 100) if barrier else None
    if wall:
        low, high = (low, wall) if wall > 0 else (wall, high)
    edges = np.linspace(low, high, 20_001)
    x = (edges[1:] + edges[:-1]) / 2
    density = np.exp(-0.5 * ((x - 0.03 * time) / deviation) ** 2) / math.sqrt(2 * math.pi)
    if wall:
        density *= -np.expm1(-2 * wall * (wall - x) / deviation**2)
    return math.exp(-0.05 * time) * density @ value(100 * np.exp(x)) * (x[1] - x[0]) / deviation


def by_integral(contract, dividend, exercise=False):
    def after(spots):
        landed = market(spot=np.maximum(dividend.price_after(spots), 1e-12))
        held = price(replace(contract, expiry=1 - dividend.time), landed).value
        return np.maximum(held, contract.payoff(spots)) if exercise else held

    return discounted_mean(after, dividend.time, getattr(contract, "barrier", None))


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(
    "dividend",
    [
        Dividend(time=0.4, cash=6),
        Dividend(time=0.01, fraction=0.18),
        Dividend(time=0.97, cash=2, fraction=0.02),
    ],
)
def test_barriers(kind, right, dividend):
    contract = option(kind, right)
    wanted = by_integral(option(kind.replace("-in", "-out"), right), dividend)
    if not contract.knocks_out:
        wanted = by_integral(contract.vanilla, dividend) - wanted
    assert price(contract, market(dividends=[dividend])).value == pytest.approx(wanted, abs=1e-4)


@pytest.mark.parametrize("right", ["call", "put"])
@pytest.mark.parametrize(("time", "cash"), [(0.4, 3), (1, 3), (0.5, 95), (0.5, 1000)])
def test_vanillas_with_cash_that_may_exceed_the_price(right, time, cash):
    vanilla, model = replace(CALL, right=right), paying(time, cash=cash)
    wanted = by_integral(vanilla, model.dividends[0])
    assert price(vanilla, model).value == pytest.approx(wanted, abs=1e-4)


@pytest.mark.parametrize("dividend", [Dividend(time=0.9, cash=5), Dividend(time=1, fraction=0.03)])
def test_american_call_is_exercised_before_the_drop(dividend):
    found = price(replace(CALL, exercise="american"), market(dividends=[dividend])).value
    assert found == pytest.approx(by_integral(CALL, dividend, exercise=True), abs=3e-4)


@pytest.mark.parametrize("time", [0.01, 0.5, 1])
@pytest.mark.parametrize("method", [None, Formula(), GRID])
def test_a_proportional_dividend_is_the_same_on_any_date(time, method):
    assert price(CALL, paying(time, fraction=0.03), method).value == pytest.approx(
        8.626741, abs=1e-5
    )


def test_many_dividends_and_all_greeks():
    model = effects.in_instalments(market(), 1, 0.1, 24)
    found, wanted = greeks(CALL, model, GRID), greeks(CALL, model, Formula())
    for name in GREEKS:
        assert getattr(found, name) == pytest.approx(getattr(wanted, name), rel=1e-3), name
    smooth = effects.as_yield(market(), 1, 0.1)
    assert price(CALL, model).value == pytest.approx(price(CALL, smooth).value, abs=1e-12)


def test_formula_broadcasts_and_counts_only_dividends_up_to_expiry():
    found = price(CALL, paying(np.array([0.5, 1.5]), fraction=0.03), Formula()).value
    assert found == pytest.approx([8.626741, 10.450584], abs=1e-6)
    with pytest.raises(UnsupportedError, match="FiniteDifference"):
        price(CALL, paying(cash=1), Formula())


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_fixings_with_dividends_on_and_between_them(kind, right):
    dividends = [Dividend(time=time, fraction=0.04) for time in (0.3, 0.55, 1)]
    contract, model = option(kind, right, fixings=10, rebate=2), market(dividends=dividends)
    exact = price(contract, model, Quadrature()).value
    assert price(contract, model, GRID).value == pytest.approx(exact, abs=1e-4)


def test_cash_dividends_with_a_rebate_match_simulation():
    model = market(dividends=[Dividend(time=time, cash=4) for time in (0.25, 0.25, 0.75)])
    contract = option("down-and-out", barrier=88, rebate=5)
    simulated = price(contract, model, MonteCarlo(paths=100_000, seed=2))
    assert price(contract, model).value == pytest.approx(simulated.value, abs=4 * simulated.stderr)


def test_with_no_vol_the_drop_decides():
    model = replace(paying(0.5, cash=25), vol=0)
    assert price(option("down-and-out", rebate=3), model).value == pytest.approx(
        3 * math.exp(-0.025)
    )
    put = 100 * math.exp(-0.05) + 25 * math.exp(-0.025) - 100
    assert price(option("down-and-in", "put"), model).value == pytest.approx(put)
    early = price(option("down-and-in", "put", exercise="american"), model).value
    assert early == pytest.approx(125 * math.exp(-0.025) - 100)


def test_theta_holds_the_dividend_on_the_calendar():
    def value(elapsed):
        return price(option(expiry=1 - elapsed), paying(0.4 - elapsed, cash=4)).value

    wanted = (value(0.005) - value(-0.005)) / 0.01
    assert greeks(option(), paying(cash=4)).theta == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_value_along_a_path_does_not_jump(kind, right):
    contract, model = option(kind, right, rebate=1), paying(cash=5)
    path = effects.journey(contract, model, seed=1)
    before, after = path.before, path.before + 1
    assert path.spots[before] - path.spots[after] == pytest.approx(5)
    assert path.values[before] == pytest.approx(path.values[after], abs=5e-3)
    assert path.values[0] == pytest.approx(price(contract, model).value, abs=5e-3)


def test_chance_that_the_drop_is_the_first_touch():
    wanted = discounted_mean(lambda spots: spots <= 95, 0.4, barrier=90) * math.exp(0.02)
    found = effects.chance_drop_touches(option("down-and-out", barrier=90), paying(cash=5))
    assert found == pytest.approx(wanted, abs=5e-5)


@pytest.mark.parametrize(("rate", "dividend_yield", "paid"), [(0.02, 0.1, 0.5), (-0.01, -0.06, 1)])
def test_american_put_on_a_ruined_share_takes_the_strike_when_best(rate, dividend_yield, paid):
    """Exercise changes from good to bad at K·r/q, far below the strike, and ruin lands below it."""
    ruin = [Dividend(time=0.5, cash=400)]
    model = market(vol=0.1, rate=rate, dividend_yield=dividend_yield, dividends=ruin)
    put = replace(CALL, right="put", exercise="american")
    knock_in = option("down-and-in", "put", exercise="american")
    for contract in (put, knock_in):
        assert price(contract, model).value == pytest.approx(100 * math.exp(-rate * paid), abs=1e-4)


@pytest.mark.parametrize("method", [Formula(), Trinomial(steps=50)])
def test_a_dividend_of_nothing_is_no_dividend(method):
    model = market(dividends=[Dividend(time=0.5)])
    assert price(option(), model, method) == price(option(), market(), method)


@pytest.mark.parametrize("vol", [0, 0.3])
@pytest.mark.parametrize("time", [0.25, 1])
def test_holder_may_exercise_between_a_drop_and_its_fixing(vol, time):
    put = option("down-and-out", "put", strike=120, barrier=99, fixings=4, exercise="american")
    on_it, just_before = (
        price(put, market(vol=vol, dividends=[Dividend(time=paid, cash=8)])).value
        for paid in (time, time - 1e-10)
    )
    assert on_it == pytest.approx(just_before, abs=1e-3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_a_path_keeps_its_price_until_cash_takes_all_of_it(kind, right):
    ruined, usual = (effects.journey(option(kind, right), paying(cash=c), seed=1) for c in (500, 5))
    assert ruined.before == usual.before and 50 < ruined.spots[ruined.before] < 200
    assert ruined.spots[ruined.before + 1 :].max() < 1e-9 and np.isfinite(ruined.values).all()
