"""A `Book` is the sum of its positions, however they are grouped to be priced."""

import numpy as np
import pytest

from pricing import (
    Barrier,
    BlackScholes,
    Bond,
    Book,
    Digital,
    DoubleTouch,
    Formula,
    InputError,
    Lookback,
    MonteCarlo,
    UnsupportedError,
    Vanilla,
    Vasicek,
    greeks,
    price,
)

MODEL = BlackScholes(spot=100, vol=0.2, rate=0.05)
CALL = Vanilla(right="call", strike=100, expiry=1)


def out(**terms):
    usual = {"kind": "up-and-out", "right": "call", "strike": 100, "barrier": 120, "expiry": 1}
    return Barrier(**usual | terms)


@pytest.mark.parametrize("spot", [100, [[90], [119.9999], [125]]])
def test_it_is_the_sum_of_its_positions(spot):
    model = BlackScholes(spot=spot, vol=0.2, rate=0.05, dividend_yield=0.01)
    positions = [
        (2, out()),
        (np.array([-1, 3]), out(barrier=130, rebate=2)),
        (4, out(expiry=[0, 0.5])),
        (1, Digital(right="put", strike=95, expiry=1)),
        (5, Digital(right="put", strike=95, expiry=1, kind="up-and-in", barrier=110)),
        (-3, DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)),
        (7, DoubleTouch(kind="no-touch", lower=85, upper=140, expiry=2)),
        (1, Lookback(right="call", expiry=1)),
    ]
    book = Book(positions=positions, shares=-2)
    value = sum(n * price(each, model).value for n, each in positions) - 2 * model.spot
    assert price(book, model).value == pytest.approx(value)
    for name, found in vars(greeks(book, model)).items():
        total = sum(n * getattr(greeks(each, model), name) for n, each in positions)
        assert found == pytest.approx(total - 2 * (name == "delta")), name


def test_each_position_takes_its_own_best_method():
    monthly = [(1, out(fixings=12)), (1, out(fixings=12, barrier=125))]
    found = price(Book(positions=[(1, CALL), *monthly]), MODEL)
    alone = (price(each, MODEL).value for each in (CALL, monthly[0][1], monthly[1][1]))
    assert (found.value, found.stderr, found.method) == (pytest.approx(sum(alone)), None, None)
    assert price(Book(positions=[(1, CALL)]), MODEL).method == Formula()
    assert price(Book(positions=[], shares=3), MODEL).value == 300


def test_a_simulated_book_has_an_error_bar_that_covers_the_formula():
    book, method = Book(positions=[(3, out()), (-2, out(barrier=125))]), MonteCarlo(paths=4_000)
    found, risks = price(book, MODEL, method), greeks(book, MODEL, method)
    assert 0 < abs(found.value - price(book, MODEL).value) < 3 * found.stderr
    assert 0 < abs(risks.vega - greeks(book, MODEL).vega) < 3 * risks.stderr.vega


@pytest.mark.parametrize(
    ("positions", "message"),
    [
        (CALL, "list of"),
        ([CALL], r"positions\[0\] must be a \(quantity, contract\) pair"),
        ([(1, CALL), (CALL, 1)], r"positions\[1\] must be"),
        ([(float("nan"), CALL)], "quantity of positions"),
        ([(1, Bond(maturity=1))], "not a Bond"),
        ([(1, CALL)] * 1001, "1,000"),
    ],
)
def test_bad_positions_are_named(positions, message):
    with pytest.raises(InputError, match=message):
        Book(positions=positions)


def test_a_refusal_names_the_position():
    book = Book(positions=[(1, CALL), (1, out(exercise="american"))])
    with pytest.raises(UnsupportedError, match=r"positions\[1\]"):
        price(book, MODEL, Formula())
    with pytest.raises(InputError, match="one share"):
        price(book, Vasicek(rate=0.05, speed=1, level=0.05, vol=0.01))
