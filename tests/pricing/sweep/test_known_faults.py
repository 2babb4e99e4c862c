"""Greeks that were once far out, each beside its right value."""

from dataclasses import replace

import pytest

from pricing import Dividend, FiniteDifference, Quadrature, Trinomial, Vanilla, greeks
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


def test_volga_of_a_call_on_the_eve_of_a_dividend():
    call = replace(PUT, right="call")
    model = market(spot=120, rate=0.03, dividends=[Dividend(time=1 / 365, cash=6)])
    wanted = one_date.differences(one_date.with_dividend, call, model)
    assert wanted.volga == pytest.approx(148.1, abs=0.1)
    assert vars(greeks(call, model)) == pytest.approx(vars(wanted), rel=3e-3)
