"""Dates that nearly coincide. The values are exact Gaussian integrals from date to date."""

from dataclasses import replace

import pytest

from pricing import Dividend, Trinomial, UnsupportedError, Vanilla, greeks, price
from pricing.methods.claim import Claim
from tests.cases import market, option

HOUR = 1 / 8760


def paying(time, cash=6):
    return market(rate=0.04, dividends=[Dividend(time=time, cash=cash)])


def bermudan(*dates):
    return {"exercise": "bermudan", "exercise_dates": dates}


@pytest.mark.parametrize(
    ("contract", "model", "value", "gamma", "volga"),
    [
        (
            option("down-and-in", "put", strike=110, barrier=98, window=(0.5, 0.5 + 1e-9)),
            paying(0.5),
            *(12.67570, 0.025376, 38.67),
        ),
        (
            option("down-and-out", "put", strike=110, barrier=90, window=(0, 1 / 3)),
            paying(0.333333),
            *(5.94536, -0.057599, 115.59),
        ),
        (
            Vanilla(right="put", strike=110, expiry=1, **bermudan(1 / 3, 1 / 3 + HOUR)),
            market(vol=0.3, rate=0.04),
            *(15.64037, 0.015432, 14.072),
        ),
    ],
)
def test_the_thin_layer_between_two_dates_is_resolved(contract, model, value, gamma, volga):
    found = greeks(contract, model)
    assert price(contract, model).value == pytest.approx(value, abs=2e-5)
    assert (found.gamma, found.volga) == pytest.approx((gamma, volga), rel=2e-3)


@pytest.mark.parametrize(
    "terms",
    [{"fixings": (0.5,)}, {"window": (0.5, 1)}, {"window": (0, 0.5)}, {"window": (0.5, 0.5)}],
)
def test_a_dividend_an_instant_away_stays_on_its_side_of_the_date(terms):
    contract = option("down-and-out", "put", strike=110, barrier=90, **terms)

    def value(gap):
        return price(contract, paying(0.5 + gap)).value

    assert value(-1e-11) == pytest.approx(value(0), abs=5e-4)
    assert value(1e-11) == pytest.approx(value(1e-9), abs=1e-3)
    if terms != {"window": (0.5, 1)}:  # that window sees the drop either way
        assert value(1e-11) > value(0) + 0.2


def test_dates_are_joined_only_where_that_keeps_their_order():
    def count(dividend=0.9, **terms):
        return len(Claim.written(option(**terms)).dates(paying(dividend))) - 1

    assert count(0.333333, fixings=(1 / 3,)) == 1
    assert count(0.666667, fixings=(2 / 3,)) == 2
    assert count(0.333333, window=(0, 1 / 3)) == 2
    assert count(fixings=(0.333333, 1 / 3)) == 3
    assert count(fixings=(0.333333,), **bermudan(1 / 3)) == 2
    assert count(fixings=(1 / 3,), **bermudan(0.333333)) == 3


def test_a_dividend_just_before_an_imminent_fixing_is_not_moved_onto_it():
    contract = option("down-and-in", barrier=90, fixings=(1e-6, 0.6))
    model = market(spot=93.01, dividends=[Dividend(time=5e-7, cash=3)])
    assert price(contract, model).value == pytest.approx(1.654889, abs=1e-4)


def test_a_dividend_that_rounding_puts_past_the_expiry_is_paid():
    for contract in option(expiry=0.3), option(expiry=0.3).vanilla:
        assert price(contract, paying(3 * 0.1)) == price(contract, paying(0.3))


def test_vega_at_the_kink_of_an_exercise_date_a_minute_away():
    put = Vanilla(right="put", strike=100, expiry=1, **bermudan(2e-6))
    assert greeks(put, market(spot=89.5)).vega == pytest.approx(20.0985, rel=2e-3)
    with pytest.raises(UnsupportedError, match="no Greeks with exercise due within"):
        greeks(replace(put, exercise_dates=(1e-9,)), market(spot=89.5))


def test_a_tree_refuses_dates_that_its_steps_cannot_tell_apart():
    contract = option("down-and-out", "put", window=(0.5, 1), **bermudan(0.4999))
    with pytest.raises(UnsupportedError, match="exercise date within 3 of its steps"):
        price(contract, market(), Trinomial())
    with pytest.raises(UnsupportedError, match="no Greeks with an exercise date within 50"):
        greeks(replace(contract, exercise_dates=(0.502,)), market(), Trinomial())
