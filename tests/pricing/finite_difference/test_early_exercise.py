"""American options on the grid, against QuantLib's integral equation and exact identities."""

import math
from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql
from scipy.integrate import quad

from benchmarks import peer
from pricing import (
    Dividend,
    FiniteDifference,
    InputError,
    LocalVol,
    Trinomial,
    UnsupportedError,
    Vanilla,
    greeks,
    price,
)
from pricing.methods.finite_difference.solution import exercise_boundary, solve
from tests.cases import EIGHT_TYPES, GREEKS, market, option

GRID = FiniteDifference()


def american(right="put", **changes):
    return replace(Vanilla(right=right, strike=100, expiry=1, exercise="american"), **changes)


def reference(vanilla, model):
    instrument = ql.VanillaOption(*peer.terms(vanilla))
    scheme = ql.QdFpAmericanEngine.accurateScheme()
    instrument.setPricingEngine(ql.QdFpAmericanEngine(peer.process(model), scheme))
    return instrument.NPV()


def test_worked_examples():
    assert price(american(), market(), GRID).value == pytest.approx(6.090371, abs=5e-5)
    assert price(option(exercise="american"), market()).value == pytest.approx(9.229314, abs=5e-5)


@pytest.mark.parametrize("seed", range(16))
def test_vanillas_are_within_1e_3(seed):
    draw = np.random.default_rng(seed)
    vanilla = american(("put", "call")[seed % 2], expiry=draw.choice([7, 90, 365, 1095]) / 365)
    model = market(
        spot=draw.uniform(70, 130),
        vol=draw.uniform(0.1, 0.6),
        rate=draw.uniform(0, 0.12),
        dividend_yield=draw.uniform(0, 0.1),
    )
    assert price(vanilla, model, GRID).value == pytest.approx(reference(vanilla, model), abs=1e-3)


@pytest.mark.parametrize("spot", np.linspace(40, 45, 6))
def test_spot_next_to_the_boundary(spot):
    vanilla, model = american(expiry=3), market(spot=spot, vol=0.6, rate=0.1)
    assert price(vanilla, model, GRID).value == pytest.approx(reference(vanilla, model), abs=4e-4)


@pytest.mark.parametrize("spot", [83, 100])
def test_greeks_of_the_put(spot):
    def value(move=0.0, vol=0.0, rate=0.0, days=0):
        model = market(spot=spot + move, vol=0.2 + vol, rate=0.05 + rate)
        return reference(american(expiry=1 - days / 365), model)

    h = 2e-3
    wanted = {
        "delta": (value(0.1) - value(-0.1)) / 0.2,
        "gamma": (value(0.1) - 2 * value() + value(-0.1)) / 0.01,
        "vega": (value(vol=h) - value(vol=-h)) / (2 * h),
        "theta": (value(days=1) - value(days=-1)) * 365 / 2,
        "rho": (value(rate=1e-4) - value(rate=-1e-4)) / 2e-4,
        "vanna": (value(0.1, h) - value(0.1, -h) - value(-0.1, h) + value(-0.1, -h)) / (0.4 * h),
        "volga": (value(vol=h) - 2 * value() + value(vol=-h)) / h**2,
    }
    found = greeks(american(), market(spot=spot), GRID)
    for name in GREEKS:
        rel = 3e-2 if name == "volga" else 3e-3
        assert getattr(found, name) == pytest.approx(
            wanted[name], rel=rel, abs=2e-3 * (name == "vanna")
        ), name


def test_an_exercised_put_is_its_payoff():
    assert price(american(), market(spot=70), GRID).value == pytest.approx(30, abs=1e-10)
    assert vars(greeks(american(), market(spot=70), GRID)) == dict.fromkeys(GREEKS, 0) | {
        "delta": -1
    }


def test_a_call_without_dividends_is_european():
    assert price(american("call"), market()).value == pytest.approx(10.450584, abs=1e-5)
    assert np.isnan(exercise_boundary(american("call"), market()).spots).all()


@pytest.mark.parametrize("barrier", [101, 120, 160])
def test_up_and_out_call_is_exercised_at_the_barrier(barrier):
    contract = option(barrier=barrier, exercise="american")
    paid_at_hit = price(option(barrier=barrier, rebate=barrier - 100), market()).value
    assert price(contract, market()).value == pytest.approx(paid_at_hit, abs=1e-4)
    assert exercise_boundary(contract, market()).spots == pytest.approx(barrier)


def test_knock_in_is_the_american_vanilla_at_the_first_touch():
    distance, drift = math.log(90 / 100), 0.05 - 0.02

    def at_touch(days):
        time = days / 365
        density = math.exp(-((distance - drift * time) ** 2) / (0.08 * time)) / math.sqrt(time**3)
        left = reference(american(expiry=1 - time), market(spot=90)) if days < 365 else 10
        return -distance / math.sqrt(0.08 * math.pi) * density * math.exp(-0.05 * time) * left

    wanted = np.trapezoid([0, *map(at_touch, range(1, 366))], dx=1 / 365)
    contract = option("down-and-in", "put", barrier=90, exercise="american")
    assert price(contract, market()).value == pytest.approx(wanted, abs=2e-4)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_barriers_match_a_tree(kind, right):
    contract = option(kind, right, rebate=2, exercise="american")
    model = market(dividend_yield=0.06)
    tree = price(contract, model, Trinomial(steps=3000)).value
    assert price(contract, model).value == pytest.approx(tree, abs=2e-3)


def test_one_fixing_at_expiry_cannot_stop_an_american_holder():
    contract = option(fixings=1, exercise="american")
    assert price(contract, market()).value == pytest.approx(10.450584, abs=1e-4)


def test_holder_exercises_just_before_a_fixing():
    """With two fixings the call is taken at six months if it would die, and is otherwise kept."""

    def at_six_months(z):
        spot = 100 * math.exp(0.015 + 0.2 * math.sqrt(0.5) * z)
        kept = price(Vanilla(right="call", strike=100, expiry=0.5), market(spot=spot)).value
        return (spot - 100 if spot >= 120 else kept) * math.exp(-z * z / 2 - 0.025)

    edge = (math.log(1.2) - 0.015) / (0.2 * math.sqrt(0.5))
    wanted = quad(at_six_months, -8, 8, points=[edge])[0] / math.sqrt(2 * math.pi)
    contract = option(fixings=2, exercise="american")
    assert price(contract, market()).value == pytest.approx(wanted, abs=1e-4)


def test_past_the_barrier():
    dead = option("down-and-out", "put", rebate=2, exercise="american")
    alive = option("down-and-in", "put", barrier=100, exercise="american")
    assert price(dead, market(spot=80)).value == 2
    assert price(alive, market()).value == price(american(), market()).value


def test_zero_vol_takes_the_best_date_on_the_forward():
    model = market(vol=0, rate=0.1, dividend_yield=0.05)
    best = math.log(2) / 0.05  # the forward reaches rK/q
    wanted = 100 * (math.exp(-0.05 * best) - math.exp(-0.1 * best))
    assert price(american("call", expiry=30), model).value == pytest.approx(wanted)
    assert greeks(american("call", expiry=30), model).gamma == pytest.approx(0.005)
    assert price(option(exercise="american", expiry=30), model).value == pytest.approx(20 / 1.2**2)
    assert price(american(strike=110), market(vol=1e-6)).value == pytest.approx(10)
    assert price(american(expiry=0), market(spot=90)).value == 10


@pytest.mark.parametrize("scheme", ["explicit", "implicit"])
def test_other_schemes(scheme):
    method = FiniteDifference(nodes=200, steps=600, scheme=scheme)
    assert price(american(), market(), method).value == pytest.approx(6.090371, abs=4e-3)


def test_flat_local_vol():
    assert price(american(), LocalVol.from_model(market())).value == pytest.approx(
        6.090371, abs=1e-4
    )


def test_boundary_rises_to_the_strike_and_is_where_the_premium_ends():
    found = exercise_boundary(american(), market())
    assert np.all(np.diff(found.spots) > 0) and np.all(found.far == 0)
    assert found.times[0] == 0 and found.spots[-1] == pytest.approx(100, abs=1)
    near, further = (reference(american(), market(spot=s)) - (100 - s) for s in (81.5, 82))
    root = 81.5 - 0.5 * near**0.5 / (further**0.5 - near**0.5)
    assert found.spots[0] == pytest.approx(root, abs=0.05)


def test_boundary_of_a_call_ends_where_yield_equals_interest():
    found = exercise_boundary(american("call"), market(dividend_yield=0.02))
    assert found.spots[-1] == pytest.approx(250, rel=0.01) and np.all(np.isinf(found.far))


def test_negative_rates_give_a_put_two_boundaries():
    model = market(rate=-0.02, dividend_yield=-0.1)
    found = exercise_boundary(american(), model)
    assert found.far[-1] == pytest.approx(20, rel=0.02)
    assert 20 < found.far[0] < found.spots[0] < 100
    assert price(american(), replace(model, spot=10)).value > 90.5


def test_call_with_a_dividend_is_exercised_only_just_before_it():
    found = exercise_boundary(american("call"), market(dividends=[Dividend(time=0.5, cash=5)]))
    assert found.times[~np.isnan(found.spots)].tolist() == [0.5]


def test_views_say_why_there_is_no_grid():
    with pytest.raises(InputError, match="american"):
        exercise_boundary(option(), market())
    with pytest.raises(InputError, match="scalar"):
        solve(option(), market(spot=[90, 100]))
    with pytest.raises(UnsupportedError, match="no grid"):
        exercise_boundary(american(), market(vol=0))
    with pytest.raises(UnsupportedError, match="perpetual"):
        exercise_boundary(american(expiry=math.inf), market())


def test_rho_of_a_short_put_at_a_rate_near_zero():
    """QuantLib's QdFpAmericanEngine, at its high precision, gives −1.2638."""
    put = Vanilla(right="put", strike=100, expiry=7 / 365, exercise="american")
    found = greeks(put, market(spot=90, vol=0.5, rate=0.005), GRID)
    assert found.rho == pytest.approx(-1.2638, rel=2e-3)


def test_local_vol_gamma_does_not_ring_next_to_a_barrier():
    """The put is never in the money while it lives, so it is only its rebate."""
    rebate = option("down-and-out", "put", strike=99.8, barrier=99.8, rebate=20, rebate_at="expiry")
    model = market(vol=0.1, rate=0.02, dividend_yield=0.1)
    found = greeks(replace(rebate, exercise="american"), LocalVol.from_model(model))
    assert found.gamma == pytest.approx(greeks(rebate, model).gamma, rel=2e-3)
