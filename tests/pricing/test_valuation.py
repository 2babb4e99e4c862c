import math
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest

from pricing import (
    Binomial,
    Dividend,
    FiniteDifference,
    Formula,
    InputError,
    LocalVol,
    Merton,
    Touch,
    UnsupportedError,
    Vanilla,
    Vasicek,
    greeks,
    implied_vol,
    price,
)
from pricing.analysis.relatives import cliff, finish_past_probability, touch_probability
from pricing.analysis.vega_signs import vega_flips
from tests.cases import market, option


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: market(vol=20), "vol must be .* at most 10, not 20. Vols are decimals"),
        (lambda: market(spot=[100, -1]), "spot must be .* above 0, not -1"),
        (lambda: market(rate=math.nan), "rate must be a finite number"),
        (lambda: market(spot="100"), "spot must be a number"),
        (lambda: option(strike=True), "strike must be a number"),
        (lambda: option("up-and-away"), "kind must be one of 'up-and-out'"),
        (lambda: option(fixings=2.5), "fixings must be a whole number"),
        (lambda: option(expiry=math.inf), "expiry must be a finite number"),
        (lambda: option("up-and-in", rebate_at="hit"), "rebate_at must be None or 'expiry'"),
        (
            lambda: Touch(kind="no-touch", direction="up", barrier=1, expiry=1, pay_at="hit"),
            "pay_at",
        ),
        (lambda: price(option(strike=[1, 2]), market(spot=[1, 2, 3])), r"strike has shape \(2,\)"),
        (lambda: price(market(), option()), "contract must be one of"),
        (lambda: price(option(), market(), Formula), "method must be one of"),
    ],
)
def test_bad_input_names_the_field_the_value_and_what_is_allowed(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_refusal_names_the_term_and_the_methods_that_apply():
    with pytest.raises(UnsupportedError, match=r"American exercise.*apply: FiniteDifference, Tri"):
        price(option(exercise="american"), market(), Formula())
    with pytest.raises(UnsupportedError, match=r"Formula gives no Greeks.*apply: FiniteDiff"):
        greeks(option().vanilla, LocalVol.from_model(market()), Formula())
    with pytest.raises(UnsupportedError, match="No method prices a Barrier under Vasicek"):
        price(option(), Vasicek(rate=0.03, speed=1, level=0.05, vol=0.01))


def test_scalars_give_floats_and_inputs_are_frozen():
    found = price(option(), market())
    assert type(found.value) is float and found.stderr is None
    spots = np.array([90.0, 100.0])
    model = market(spot=spots)
    spots[0] = 1
    assert model.spot[0] == 90
    with pytest.raises(FrozenInstanceError):
        model.vol = 0.3


def test_an_array_keeps_its_shape_even_where_it_has_no_effect():
    assert price(option(rebate=[0, 0, 0]), market()).value.shape == (3,)
    assert greeks(option(), market(spot=[130, 140])).vega.shape == (2,)


def test_other_methods_take_an_array_element_by_element():
    tree = Binomial(steps=50)
    both = price(option(rebate=1), market(spot=[100, 125]), tree).value
    assert list(both) == [price(option(rebate=1), market(), tree).value, 1]


def test_implied_vol_inverts_the_price():
    vols, strikes = np.ix_([0.08, 0.2, 1.0, 4.0], [80, 100, 130])
    for right in ("call", "put"):
        vanilla = Vanilla(right=right, strike=strikes, expiry=2)
        values = price(vanilla, market(vol=vols, dividend_yield=0.03)).value
        found = implied_vol(vanilla, market(dividend_yield=0.03), values)
        assert found == pytest.approx(np.broadcast_to(vols, found.shape), rel=1e-9)


def test_implied_vol_at_and_beyond_its_bounds():
    call = option().vanilla
    assert implied_vol(call, market(), 100 - 100 * math.exp(-0.05)) == pytest.approx(0, abs=0.007)
    for value in (1.0, 101.0):
        with pytest.raises(InputError, match=r"value must be from 4\.877"):
            implied_vol(call, market(), value)
    with pytest.raises(InputError, match="expiry"):
        implied_vol(replace(call, expiry=0), market(), 1.0)


def test_vega_flips():
    assert vega_flips(option(), market()).flips == pytest.approx([80.0502], abs=5e-5)
    assert vega_flips(option(expiry=0.25), market()).flips == pytest.approx([97.1458], abs=5e-5)
    signs = vega_flips(option("down-and-out"), market())
    assert (signs.flips, signs.lowest_sign) == ((), 1)


def test_with_no_drift_touching_is_twice_as_likely_as_finishing_past():
    model = market(rate=0.02)
    twice = 2 * finish_past_probability(option(), model)
    assert touch_probability(option(), model) == pytest.approx(twice)


def test_the_cliff_is_the_payoff_at_the_barrier_less_the_rebate():
    assert (cliff(option(rebate=3)), cliff(option("up-and-in")), cliff(option(right="put"))) == (
        17,
        -20,
        0,
    )


def test_a_large_array_is_not_handed_to_an_approximation_unasked():
    fixed, vols = option(fixings=12), market(vol=np.linspace(0.1, 0.5, 1_001))
    with pytest.raises(UnsupportedError, match=r"BlackScholes, Quadrature takes .*name one: Form"):
        price(fixed, vols)
    assert price(fixed, vols, Formula()).value.shape == (1_001,)


def test_a_refused_setting_is_told_apart_from_a_refused_method():
    with pytest.raises(UnsupportedError, match=r"FiniteDifference \(with its default settings\)"):
        price(option(), market(), FiniteDifference(variance_nodes=20))


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option().vanilla, market(spot=np.linspace(50, 150, 2_000))),
        (option(right="put").vanilla, market(rate=-0.01, dividend_yield=0.02)),
        (option("up-and-in", rebate=2), market(dividend_yield=-0.01)),
        (option().vanilla, market(dividends=[Dividend(time=2, cash=1)])),
        (option().vanilla, Merton(spot=100, vol=0.2, intensity=1, jump_mean=-0.1, jump_vol=0.1)),
    ],
)
def test_an_american_that_is_never_exercised_early_has_the_european_formula(contract, model):
    american = replace(contract, exercise="american")
    for method in (None, Formula()):
        assert np.all(price(american, model, method).value == price(contract, model).value)
        assert np.all(greeks(american, model, method).theta == greeks(contract, model).theta)


@pytest.mark.parametrize(
    ("contract", "model"),
    [
        (option().vanilla, market(rate=[0.05, -0.01])),
        (option().vanilla, market(dividend_yield=0.01)),
        (option().vanilla, market(dividends=[Dividend(time=1, fraction=0.01)])),
        (option(right="put").vanilla, market(rate=-0.01, dividend_yield=-0.02)),
        (option(), market()),
    ],
)
def test_the_formula_refuses_an_american_that_may_be_exercised_early(contract, model):
    with pytest.raises(UnsupportedError, match="American exercise"):
        price(replace(contract, exercise="american"), model, Formula())


@pytest.mark.parametrize(
    ("vanilla", "model"),
    [
        (Vanilla(right="put", strike=100, expiry=0.25, exercise="american"), market()),
        (Vanilla(right="put", strike=100, expiry=math.inf, exercise="american"), market()),
        (option().vanilla, market(dividends=[Dividend(time=0.5, cash=3)])),
        (option().vanilla, market(vol=7)),
    ],
)
def test_implied_vol_honours_exercise_and_dividends(vanilla, model):
    found = implied_vol(vanilla, replace(model, vol=1), price(vanilla, model).value)
    assert found == pytest.approx(model.vol, rel=1e-8)


def test_implied_vol_is_the_least_of_a_range():
    exercised = Vanilla(right="put", strike=130, expiry=math.inf, exercise="american")
    assert implied_vol(exercised, market(), 30) == 0
    # Past some vol, a long call's price rounds to the share's.
    call = option(expiry=50).vanilla
    least = implied_vol(call, market(), 100)
    assert price(call, market(vol=0.9 * least)).value < 100
