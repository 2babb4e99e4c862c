"""The library as it is used beside pandas."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from pricing import (
    Bond,
    Dividend,
    DoubleBarrier,
    FiniteDifference,
    Greeks,
    InputError,
    RateCurve,
    UnsupportedError,
    greeks,
    hedging,
    implied_vol,
    price,
)
from tests.cases import GREEKS, market, option

SPOTS = pd.Series({"a": 90.0, "b": 110.0})
TURNED = pd.Series({"b": 0.3, "a": 0.1})


@pytest.mark.parametrize(
    "pair",
    [
        lambda other: price(option(), market(spot=SPOTS, vol=other)),
        lambda other: greeks(option(expiry=other), replace(market(spot=SPOTS), rate=0.01)),
        lambda other: price(option(), market(spot=pd.DataFrame([SPOTS]), vol=other)),
        lambda other: price(option(strike=SPOTS), market(dividends=[Dividend(time=other)])),
        lambda other: implied_vol(option().vanilla, market(spot=SPOTS), 50 * other + 5),
        lambda other: RateCurve(times=SPOTS, rates=other),
        lambda other: hedging.observed(option(), SPOTS, other),
    ],
)
def test_series_are_paired_only_if_their_indexes_agree(pair):
    with pytest.raises(InputError, match="must have the same index, in the same order"):
        pair(TURNED)
    pair(TURNED.reindex(SPOTS.index))
    pair(TURNED.to_numpy()[::-1])


def test_a_series_gives_plain_arrays():
    found = price(option(), market(spot=SPOTS)).value
    assert type(found) is type(market(spot=SPOTS).spot) is np.ndarray
    assert list(found) == list(price(option(), market(spot=list(SPOTS))).value)


def test_capitals_do_not_matter():
    assert option(kind="up-and-out", right="Call", exercise="EUROPEAN") == option()
    assert replace(option(), kind="Up-and-Out") == option()
    assert hedging.Leg(instrument="Call", strike=1, expiry=1, quantity=1).instrument == "call"
    assert FiniteDifference(scheme="Crank-Nicolson") == FiniteDifference()


def test_results_convert_and_format():
    found = price(option(), market())
    assert (float(found), f"{found:.3f}", f"{found}") == (found.value, "1.176", repr(found))
    both = price(option(), market(spot=[100, 130]))
    assert f"{both:.1f}" == "[1.2 0.0]"
    with pytest.raises(TypeError, match=r"array of shape \(2,\)"):
        float(both)
    assert f"{greeks(option(), market()):.2f}".startswith("delta -0.02, gamma -0.01, vega")


def test_greeks_go_into_a_data_frame():
    one, many = greeks(option(), market()), greeks(option(), market(spot=SPOTS))
    assert pd.DataFrame(one.table()).to_dict("records") == [vars(one)]
    assert pd.DataFrame(many.table(), index=SPOTS.index).loc["b", "vega"] == many.vega[1]
    assert list(pd.DataFrame([one, one])) == list(GREEKS)
    assert "volga_stderr" in pd.DataFrame(Greeks(**vars(one), stderr=one).table())


@pytest.mark.parametrize(
    "when",
    [
        date(2030, 1, 1),
        timedelta(days=30),
        "2030-01-01",
        np.datetime64("2030-01-01"),
        pd.Timestamp("2030-01-01", tz="UTC"),
        pd.Series(pd.to_datetime(["2030-01-01"])),
        [0.5, date(2030, 1, 1)],
    ],
)
def test_a_date_gets_a_hint_about_years(when):
    for make in (
        lambda: option(expiry=when),
        lambda: option(exercise="bermudan", exercise_dates=when),
        lambda: Dividend(time=when),
        lambda: Bond(maturity=1, coupons=[(when, 1)]),
    ):
        with pytest.raises(InputError, match=r"in years from today.*days / 365"):
            make()


CORRIDOR = {"kind": "knock-out", "right": "call", "strike": 100, "expiry": 1}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: market(spot=[100, 90, -1]), "not -1 at position 2"),
        (lambda: market(vol=[[0.1, 0.2], [np.nan, 0.3]]), r"not nan at position \(1, 0\)"),
        (lambda: market(spot=SPOTS - 100), r"not -10 at position 0 \('a'\)"),
        (lambda: market(spot=[100, "n/a"]), "not 'n/a' at position 1"),
        (lambda: market(spot=np.ma.masked_equal([1, 2], 2)), "not nan at position 1"),
        (lambda: DoubleBarrier(**CORRIDOR, lower=[80, 130], upper=120), "not 130 at position 1"),
        (lambda: implied_vol(option().vanilla, market(), [10, 200]), "not 200 at position 1"),
    ],
)
def test_an_error_in_an_array_names_its_position(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_refused_element_names_its_position():
    with pytest.raises(UnsupportedError, match=r"drift .* at position 1"):
        price(option(expiry=[1, 100]), market(rate=1), FiniteDifference())
