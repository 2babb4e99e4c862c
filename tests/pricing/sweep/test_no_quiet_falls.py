"""A default result is within its method's stated error, or it is refused by name."""

import pytest

from pricing import (
    FiniteDifference,
    Formula,
    Quadrature,
    Trinomial,
    UnsupportedError,
    price,
)
from pricing.methods.finite_difference import dynamics
from pricing.methods.quadrature import increments
from tests.cases import market, option
from tests.smile_cases import heston


def test_ten_thousand_and_one_fixings_are_integrated():
    found = price(option("down-and-out", barrier=100.2, fixings=10_001), market())
    assert (found.value, found.method) == (pytest.approx(0.0529, abs=5e-5), Quadrature())


def test_the_shifted_barrier_is_used_only_when_named():
    many = option("down-and-out", barrier=100.2, fixings=100_000)
    with pytest.raises(
        UnsupportedError, match=r"Quadrature does not price more .*name one: Formula"
    ):
        price(many, market())
    assert price(many, market(), Formula()).value == 0


@pytest.mark.parametrize("method", [FiniteDifference(), Trinomial()])
def test_faint_noise_is_not_ignored_where_it_matters(method):
    """The forward ends a deviation past the barrier, where the rebate is about the payoff."""
    near = option("down-and-out", strike=23.02, barrier=23.68, expiry=10, rebate=3)
    with pytest.raises(UnsupportedError, match="a vol this small beside the drift"):
        price(near, market(vol=0.01, rate=0, dividend_yield=0.15), method)


def test_a_tree_does_not_stand_in_for_the_grid():
    american = option(barrier=110.5, exercise="american", rebate=20)
    with pytest.raises(UnsupportedError, match="FiniteDifference does not price a vol this small"):
        price(american, market(vol=0.002, rate=0.1))


def test_a_model_with_no_description_is_refused():
    with pytest.raises(UnsupportedError, match="grid does not cover Heston"):
        dynamics.described(heston())
    with pytest.raises(UnsupportedError, match="quadrature does not cover Heston"):
        increments.described(heston(), 1.0)
