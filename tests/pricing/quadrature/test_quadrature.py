import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr

from pricing import (
    Dividend,
    Formula,
    InputError,
    MonteCarlo,
    Quadrature,
    UnsupportedError,
    greeks,
    price,
)
from pricing.methods.quadrature.engine import prices_by_spot
from tests.cases import EIGHT_TYPES, GREEKS, market, option


def exact(contract, model):
    return price(contract, model, Quadrature()).value


@pytest.mark.parametrize(("barrier", "expected"), [(85, 6.322240), (95, 4.906789), (99, 2.336387)])
def test_fifty_fixings(barrier, expected):
    contract = option("down-and-out", barrier=barrier, expiry=0.2, fixings=50)
    assert price(contract, market(vol=0.3, rate=0.1)).value == pytest.approx(expected, abs=6e-7)


def stays_positive(drift, steps):
    """The chance that a unit Gaussian walk from zero stays above it, by Spitzer's identity."""
    is_positive = ndtr(drift * np.sqrt(np.arange(1, steps + 1)))
    chances = np.ones(steps + 1)
    for n in range(1, steps + 1):
        chances[n] = is_positive[:n] @ chances[n - 1 :: -1] / n
    return chances


@pytest.mark.parametrize("fixings", [1, 2, 3, 252, 2520])
@pytest.mark.parametrize("vol", [0.01, 0.3, 4])
def test_spot_and_strike_on_the_barrier_against_spitzer(fixings, vol):
    model, root = market(vol=vol, dividend_yield=0.02), math.sqrt(1 / fixings)
    cash, share = (
        stays_positive((0.03 / vol + half * vol) * root, fixings) for half in (-0.5, 0.5)
    )
    call = 100 * (math.exp(-0.02) * share[-1] - math.exp(-0.05) * cash[-1])
    rebate = -np.diff(cash) @ np.exp(-0.05 * np.arange(1, fixings + 1) / fixings)
    contract = option("down-and-out", barrier=100, fixings=fixings, rebate=7)
    assert exact(contract, model) == pytest.approx(call + 7 * rebate, abs=1e-8)


def two_fixings(contract, model, drop):
    """Adaptive integration over the first fixing, with the second in closed form."""
    step = replace(contract, expiry=0.5, fixings=None, rebate=0)
    mean, deviation = (model.carry - model.vol**2 / 2) / 2, model.vol * math.sqrt(0.5)
    toward, sign, discount = 1 if contract.is_up else -1, step.vanilla.sign, model.discount(0.5)

    def chance(spot, low, high, tilt):
        ends = ndtr((np.log(np.array([low, max(low, high)]) / spot) - mean) / deviation - tilt)
        return ends[1] - ends[0]

    def paid(spot, low, high):
        low, high = (max(low, step.strike), high) if sign > 0 else (low, min(high, step.strike))
        share = spot * math.exp(model.carry / 2) * chance(spot, low, high, deviation)
        return sign * discount * (share - step.strike * chance(spot, low, high, 0))

    def at_first_fixing(z):
        spot = model.spot * (1 - drop) * math.exp(mean + deviation * z)
        live, dead = [(1e-99, step.barrier), (step.barrier, 1e99)][::toward]
        pays, rebated = (live, dead) if step.knocks_out else (dead, live)
        if not step.is_breached(spot):
            value = paid(spot, *pays) + contract.rebate * discount * chance(spot, *rebated, 0)
        elif step.knocks_out:
            value = contract.rebate * (1 if contract.pays_rebate_at_hit else discount)
        else:
            value = paid(spot, 1e-99, 1e99)
        return value * math.exp(-z * z / 2) / math.sqrt(2 * math.pi)

    cut = (math.log(step.barrier / model.spot / (1 - drop)) - mean) / deviation
    return discount * quad(at_first_fixing, -10, 10, points=[cut], epsabs=1e-11, epsrel=1e-11)[0]


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(
    ("spot", "strike", "rebate_at", "drop"),
    [(100, 100, None, 0), (125, 70, "expiry", 0), (78, 130, None, 0.04)],
)
def test_two_fixings_on_either_side_of_the_barrier(kind, right, spot, strike, rebate_at, drop):
    contract = option(kind, right, strike=strike, fixings=2, rebate=3, rebate_at=rebate_at)
    model = market(spot=spot, dividend_yield=0.01, dividends=[Dividend(time=0.5, fraction=drop)])
    assert exact(contract, model) == pytest.approx(two_fixings(contract, model, drop), abs=1e-9)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_dividends_between_many_fixings_against_simulation(kind, right):
    dividends = [Dividend(time=0.3, fraction=0.06), Dividend(time=1, fraction=0.03)]
    contract, model = option(kind, right, fixings=8, rebate=2), market(dividends=dividends)
    simulated = price(contract, model, MonteCarlo(paths=60_000, seed=3))
    assert exact(contract, model) == pytest.approx(simulated.value, abs=4 * simulated.stderr)


def test_a_dividend_on_a_fixing_comes_before_it():
    contract = option("down-and-out", barrier=95, fixings=10)
    before, on, after = (
        exact(contract, market(dividends=[Dividend(time=time, fraction=0.05)]))
        for time in (0.25, 3 * 0.1, 0.3001)
    )
    assert before == on != pytest.approx(after, abs=1e-3)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_the_shift_closes_in_faster_than_the_continuous_price(kind, right):
    def errors(fixings):
        contract = option(kind, right, fixings=fixings)
        rough = (price(c, market(), Formula()).value for c in (contract, option(kind, right)))
        return [abs(value - exact(contract, market())) for value in rough]

    (shifted, continuous), (finer_shifted, finer_continuous) = errors(100), errors(400)
    assert shifted < 0.1 * continuous
    assert finer_shifted < shifted / 3
    assert finer_continuous == pytest.approx(continuous / 2, rel=0.15)


def test_the_shift_fails_near_the_barrier():
    contract = option("down-and-out", barrier=99, expiry=0.2, fixings=50)
    model = market(vol=0.3, rate=0.1)
    assert price(contract, model, Formula()).value == pytest.approx(2.271334, abs=1e-6)
    assert exact(contract, model) == pytest.approx(2.336387, abs=1e-6)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize("fixings", [1, 2, 9])
def test_greeks_are_the_derivatives_of_the_price(kind, right, fixings):
    contract = option(kind, right, fixings=fixings, rebate=2)
    model = market(spot=contract.barrier * 1.01, dividends=[Dividend(time=0.4, fraction=0.02)])

    def at(spot=0.0, vol=0.0, rate=0.0):
        moved = replace(model, spot=model.spot + spot, vol=0.2 + vol, rate=0.05 + rate)
        return exact(contract, moved)

    s, v, middle = 0.004, 4e-5, at()
    expected = {
        "delta": (at(s) - at(-s)) / (2 * s),
        "gamma": (at(s) - 2 * middle + at(-s)) / s**2,
        "vega": (at(0, v) - at(0, -v)) / (2 * v),
        "rho": (at(rate=v) - at(rate=-v)) / (2 * v),
        "vanna": (at(s, v) - at(s, -v) - at(-s, v) + at(-s, -v)) / (4 * s * v),
        "volga": (at(0, v) - 2 * middle + at(0, -v)) / v**2,
    }
    found = greeks(contract, model)
    for name, value in expected.items():
        noise = 1e-3 if name == "volga" else 1e-6
        assert getattr(found, name) == pytest.approx(value, rel=1e-5, abs=noise), name


def test_theta_holds_the_fixing_dates():
    """Today's price is the discounted mean of the price a moment later, by then with less time."""
    contract, model = option(fixings=4), market(spot=118)
    z, weights = np.polynomial.legendre.leggauss(80)

    def with_first_fixing_in(time):
        centre, deviation = math.log(118) + 0.03 * time, 0.2 * math.sqrt(time)
        logs = math.log(120) - (z + 1) / 2
        later = prices_by_spot(replace(contract, expiry=0.75, fixings=3), model, np.exp(logs))
        density = np.exp(-(((logs - centre) / deviation) ** 2) / 2) / math.sqrt(2 * math.pi)
        return math.exp(-0.05 * time) * (weights / 2) @ (later * density) / deviation

    theta = (with_first_fixing_in(0.25 - 1e-5) - with_first_fixing_in(0.25 + 1e-5)) / 2e-5
    assert greeks(contract, model).theta == pytest.approx(theta, rel=1e-6)


@pytest.mark.parametrize("vol", [0, 1e-12, 1e-5])
def test_with_no_noise_the_forward_decides(vol):
    model = market(vol=vol, rate=0.1)
    hit_in_third_quarter = option(barrier=106, fixings=4, rebate=5)
    assert exact(hit_in_third_quarter, model) == pytest.approx(5 * math.exp(-0.075))
    assert greeks(hit_in_third_quarter, model).rho == pytest.approx(-3.75 * math.exp(-0.075))
    back_in_time = option("down-and-out", barrier=101, fixings=4)
    assert exact(back_in_time, model) == pytest.approx(100 - 100 * math.exp(-0.1))
    assert exact(replace(back_in_time, kind="down-and-in", rebate=1), model) == pytest.approx(
        math.exp(-0.1)
    )


@pytest.mark.parametrize("vol", [1e-4, 1e-9])
def test_tiny_vol_with_the_forward_on_the_barrier_at_a_fixing(vol):
    contract = option(barrier=100 * math.exp(0.05), strike=200, fixings=50, rebate=1)
    expected = (math.exp(-0.05) + math.exp(-0.052)) / 2
    assert exact(contract, market(vol=vol, rate=0.1)) == pytest.approx(expected, abs=1e-7)


def test_at_expiry_spot_decides():
    contract = option(expiry=0, fixings=3, rebate=2)
    assert exact(contract, market(spot=np.array([110, 120]))).tolist() == [10, 2]


@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_any_price_scale(scale):
    scaled = option(strike=100 * scale, barrier=120 * scale, fixings=12)
    model, plain = market(spot=100 * scale), option(fixings=12)
    assert exact(scaled, model) / scale == pytest.approx(exact(plain, market()))
    assert all(math.isfinite(getattr(greeks(scaled, model), name)) for name in GREEKS)


@pytest.mark.parametrize("vol", [0, 1e-4, 0.2])
def test_a_curve_of_spots(vol):
    contract, spots = option(fixings=12, rebate=1), np.array([130, 20, 100, 119.9, 120])
    singly = exact(contract, market(vol=vol, spot=spots))
    assert prices_by_spot(contract, market(vol=vol), spots) == pytest.approx(singly, abs=1e-10)
    with pytest.raises(InputError, match="spot must be"):
        prices_by_spot(contract, market(), [100, -1])


@pytest.mark.parametrize(
    ("contract", "model", "term"),
    [
        (option(), market(), "continuous monitoring"),
        (option(fixings=4, exercise="american"), market(), "American exercise"),
        (option(fixings=4), market(dividends=[Dividend(time=0.5, cash=1)]), "cash dividends"),
        (option(fixings=25_001), market(), "more than 25,000 fixings"),
    ],
)
def test_refusals(contract, model, term):
    with pytest.raises(UnsupportedError, match=term):
        exact(contract, model)
