"""More rights are never worth less, even where the difference is below a grid's error."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import Dividend, FiniteDifference, Touch, Trinomial, Vanilla, price
from tests.cases import EIGHT_TYPES, market, option
from tests.smile_cases import heston, skewed

GRID = FiniteDifference()
SPOTS = np.geomspace(30, 300, 25)
ROUNDING = 1e-12


def test_heston_american_call_is_worth_its_european():
    call = Vanilla(right="call", strike=110, expiry=1)
    model = heston(rate=0.03, dividend_yield=0.01, xi=1, rho=-0.9)
    assert price(replace(call, exercise="american"), model).value >= price(call, model).value


@pytest.mark.parametrize("method", [None, Trinomial()])
def test_a_long_put_is_worth_no_more_than_the_perpetual(method):
    put = Vanilla(right="put", strike=62.2, expiry=125, exercise="american")
    model = market(spot=27.2, vol=0.967, rate=0.0636, dividend_yield=0.951)
    forever = price(replace(put, expiry=math.inf), model).value
    assert forever - 1e-3 < price(put, model, method).value <= forever


@pytest.mark.parametrize(
    "model",
    [
        market(spot=SPOTS, rate=0.001, dividend_yield=0.001),
        market(spot=SPOTS, dividend_yield=0.005, dividends=[Dividend(time=0.2, cash=0.01)]),
        replace(skewed(), spot=np.array([70, 140.0])),
    ],
)
@pytest.mark.parametrize("right", ["call", "put"])
def test_european_then_bermudan_then_american(model, right):
    european = Vanilla(right=right, strike=100, expiry=0.5)
    bermudan = replace(european, exercise="bermudan", exercise_dates=[0.25])
    low, middle, high = (
        price(contract, model).value
        for contract in (european, bermudan, replace(european, exercise="american"))
    )
    assert np.all(low <= middle + ROUNDING) and np.all(low <= high + ROUNDING)
    # Where both come from grids, they are in order only to the grids' accuracy.
    is_exact = not getattr(model, "dividends", True)
    assert np.all(middle <= high + (ROUNDING if is_exact else 1e-4))


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_an_american_barrier_lies_between_its_european_and_its_vanilla(kind, right):
    contract = option(kind, right, expiry=0.25, exercise="american")
    model = market(spot=SPOTS, rate=0.01, dividend_yield=0.01)
    values = price(contract, model).value
    assert np.all(values >= price(replace(contract, exercise="european"), model).value - ROUNDING)
    assert np.all(values <= price(contract.vanilla, model).value + ROUNDING)


def test_a_touch_is_worth_no_more_than_its_payout():
    touch = Touch(kind="no-touch", direction="up", barrier=300, expiry=1)
    assert np.all(price(touch, market(spot=SPOTS), GRID).value <= math.exp(-0.05) + ROUNDING)
