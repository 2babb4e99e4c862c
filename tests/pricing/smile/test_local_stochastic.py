"""`LocalStochastic` between its two known ends, and its vanillas on an independent grid."""

from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Barrier,
    Book,
    DoubleTouch,
    Heston,
    InputError,
    LocalStochastic,
    LocalVol,
    MonteCarlo,
    UnsupportedError,
    Vanilla,
    greeks,
    implied_vol,
    price,
)

HESTON = Heston(spot=100, rate=0.02, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
MIXED = LocalStochastic(smile=LocalVol.from_model(HESTON), heston=HESTON)
OPTION = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)


def test_the_weight_moves_the_barrier_from_local_vol_to_heston():
    found = price(OPTION, replace(MIXED, mixing=[0, 0.5, 1])).value
    assert found[0] == pytest.approx(2.4237, abs=0.001)
    assert found[1] == pytest.approx(2.61, abs=0.01)
    assert found[2] == pytest.approx(2.9772, abs=0.005)


@pytest.mark.parametrize(
    "option",
    [
        replace(OPTION, kind="down-and-in", right="put", barrier=80, rebate=1),
        replace(OPTION, fixings=4),
        replace(OPTION, barrier=90),
        replace(OPTION, expiry=0),
        DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1, payout=10),
    ],
)
def test_at_full_weight_on_its_own_smile_it_is_heston(option):
    assert price(option, MIXED).value == pytest.approx(price(option, HESTON).value, abs=0.006)


@pytest.mark.parametrize("mixing", [0.4, 1])
def test_vanillas_keep_a_smile_that_is_not_hestons(mixing):
    market = {"spot": 50, "rate": 0.06, "dividend_yield": 0.01}
    smile = LocalVol(**market, surface=SSVI(level=0.3, skew=-0.1, curvature=0.3, term_slope=0.04))
    model = LocalStochastic(smile=smile, heston=replace(HESTON, **market, v0=0.02), mixing=mixing)
    calls = Vanilla(right="call", strike=np.array([36, 50, 70]), expiry=0.7)
    vols = implied_vol(calls, model, price(calls, model).value)
    assert vols == pytest.approx(smile.implied_vol(calls.strike, 0.7), abs=2e-4)


def test_a_book_takes_it():
    book = Book(positions=[(-2, OPTION)], shares=1)
    assert price(book, MIXED).value == pytest.approx(100 - 2 * price(OPTION, MIXED).value)


def test_what_it_cannot_do_is_refused_by_name():
    with pytest.raises(UnsupportedError, match="LocalStochastic, MonteCarlo does not"):
        price(OPTION, MIXED, MonteCarlo())
    with pytest.raises(UnsupportedError, match="gives no Greeks"):
        greeks(OPTION, MIXED)
    with pytest.raises(UnsupportedError, match="No leverage was found"):
        price(OPTION, replace(MIXED, heston=replace(HESTON, xi=4, rho=0.9)))


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"mixing": 60}, "60% is 0.6"),
        ({"smile": HESTON}, "smile must be LocalVol"),
        ({"heston": replace(HESTON, rate=0)}, "same rate"),
        ({"heston": replace(HESTON, v0=0)}, "v0"),
    ],
)
def test_bad_fields_are_named(change, says):
    with pytest.raises(InputError, match=says):
        replace(MIXED, **change)
