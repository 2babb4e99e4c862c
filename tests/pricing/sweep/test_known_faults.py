"""Greeks that were once far out, each beside its right value."""

from dataclasses import replace

import pytest

from pricing import (
    SSVI,
    Digital,
    Dividend,
    FiniteDifference,
    LocalVol,
    Quadrature,
    Trinomial,
    Vanilla,
    greeks,
    price,
)
from tests import one_date
from tests.cases import market, option
from tests.smile_cases import heston

PUT = Vanilla(right="put", strike=100, expiry=1, exercise="american")


@pytest.mark.parametrize(
    ("kind", "right", "market_changes", "theta"),
    [
        ("up-and-out", "call", {"spot": 119.9, "xi": 0.7, "rho": -0.9}, 0.02586),
        ("up-and-out", "call", {"spot": 118, "xi": 0.7, "rho": -0.9}, 0.7017),
        ("down-and-out", "put", {"spot": 80.01}, 0.01726),
    ],
)
def test_heston_theta_next_to_a_barrier(kind, right, market_changes, theta):
    """The calls' are from a separate, fully implicit solver, extrapolated from up to 640×240 nodes.

    The put's is a central difference over 0.004 years of expiry, on our grids of 271×44×140.
    """
    found = greeks(option(kind, right, expiry=182 / 365), heston(rate=0.03, **market_changes))
    assert found.theta == pytest.approx(theta, rel=0.005)


@pytest.mark.parametrize(
    ("method", "slack"), [(Quadrature(), 1), (FiniteDifference(), 20), (Trinomial(), 50)]
)
def test_a_put_a_hair_above_its_boundary(method, slack):
    """Differences of QuantLib's QdFpAmericanEngine, too small to reach the boundary at 80.875."""
    found = greeks(PUT, market(spot=80.9), method)
    assert found.theta == pytest.approx(-0.0042, abs=1e-4 * slack)
    assert found.vega == pytest.approx(0.1153, abs=2e-4 * slack)


def test_theta_inside_the_boundary_layer_of_a_strong_drift():
    knock_in = option("down-and-in", "put", barrier=100, rebate=3)
    model = market(spot=[100.0001, 100.0015, 100.03], vol=0.003, rate=0.2, dividend_yield=0.15)
    wanted = greeks(knock_in, model).theta
    assert greeks(knock_in, model, FiniteDifference()).theta == pytest.approx(wanted, abs=2e-4)


def test_volga_of_a_call_on_the_eve_of_a_dividend():
    call = replace(PUT, right="call")
    model = market(spot=120, rate=0.03, dividends=[Dividend(time=1 / 365, cash=6)])
    wanted = one_date.differences(one_date.with_dividend, call, model)
    assert wanted.volga == pytest.approx(148.1, abs=0.1)
    assert vars(greeks(call, model)) == pytest.approx(vars(wanted), rel=3e-3)


@pytest.mark.parametrize(
    ("terms", "market_changes", "value"),
    [
        ({"window": (1 - 7 / 365, 1)}, {"vol": 0.4}, 10.837196),
        (
            {"exercise": "bermudan", "exercise_dates": [month / 12 for month in range(1, 13)]},
            {"vol": 0.3, "rate": 0.1},
            26.136587,
        ),
    ],
)
def test_a_short_period_beside_a_continuous_barrier(terms, market_changes, value):
    """The values are integrals of the barrier formula from date to date."""
    found = price(option(strike=80, barrier=140, **terms), market(**market_changes))
    assert found.value == pytest.approx(value, abs=1e-4)


def test_a_share_paid_under_local_vol():
    """The value is extrapolated from single grids of up to 4,000 nodes."""
    smile = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    knock_out = {"kind": "up-and-out", "barrier": 120}
    digital = Digital(right="call", strike=100, expiry=1, pays="asset", **knock_out)
    assert price(digital, smile).value == pytest.approx(23.852781, abs=1e-4)
