import random

import numpy as np
import pytest

from pricing import Digital, DoubleTouch, InputError, Touch, implied_vols, price
from tests.cases import EIGHT_TYPES, market, option


def test_a_reverse_knock_out_has_two_vols_or_none():
    assert implied_vols(option(), market(), 5) == pytest.approx((0.035586, 0.067182), abs=1e-6)
    assert implied_vols(option(), market(), 5.2) == implied_vols(option(), market(), -1) == ()


def test_two_vols_are_found_however_close_to_the_peak():
    vols = np.linspace(0.04, 0.07, 30_001)
    values = price(option(), market(vol=vols)).value
    low, high = implied_vols(option(), market(), values.max() - 1e-8)
    assert low < vols[values.argmax()] < high < low + 1e-4


CONTRACTS = [
    *(option(*each, rebate=rebate) for each in EIGHT_TYPES for rebate in (0, 3)),
    option().vanilla,
    Touch(kind="one-touch", direction="up", barrier=104, expiry=1),
    Digital(right="call", strike=110, expiry=1),
    DoubleTouch(kind="upper-first", lower=90, upper=120, expiry=1),
]


@pytest.mark.parametrize("contract", CONTRACTS)
def test_every_crossing_of_a_dense_scan_is_found(contract):
    draw = random.Random(repr(contract))
    model = market(vol=draw.uniform(0.1, 0.6), rate=draw.uniform(-0.02, 0.1))
    value = price(contract, model).value
    found = implied_vols(contract, model, value)
    vols = np.geomspace(1e-4, 10, 20_000)
    crossings = np.diff(np.sign(price(contract, market(vol=vols, rate=model.rate)).value - value))
    assert found == pytest.approx(tuple(vols[:-1][crossings != 0]), rel=1e-3)
    assert min(abs(vol - model.vol) for vol in found) < 1e-10


def test_a_price_with_fixings_is_inverted_by_its_exact_method():
    fixed = option(fixings=4)
    low, high = implied_vols(fixed, market(), price(fixed, market(vol=0.07)).value)
    assert low < high == pytest.approx(0.07)


def test_a_range_of_vols():
    assert implied_vols(option(right="put", strike=90).vanilla, market(), 0) == (0,)
    with pytest.raises(InputError, match="does not depend on vol"):
        implied_vols(option(rebate=2), market(spot=125), 2)
    assert implied_vols(option(rebate=2), market(spot=125), 1) == ()


def test_a_price_that_only_tends_to_the_value_has_no_vol():
    no_touch = DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)
    assert implied_vols(no_touch, market(), 0) == ()
    assert implied_vols(option(fixings=12), market(), 0) == ()
    certain = DoubleTouch(kind="one-touch", lower=80, upper=120, expiry=1)
    assert implied_vols(certain, market(rate=0), 1) == ()
    with pytest.raises(InputError, match="does not depend on vol"):
        implied_vols(option(strike=130, fixings=12), market(), 0)


def test_arrays_are_refused():
    with pytest.raises(InputError, match="single numbers"):
        implied_vols(option(), market(spot=[90, 100]), 1)
