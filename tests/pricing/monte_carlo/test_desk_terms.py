"""Digitals, touches that pay the share, double touches, windows and listed fixings."""

import math
from dataclasses import replace

import pytest

from pricing import (
    Digital,
    Dividend,
    DoubleTouch,
    InputError,
    Merton,
    MonteCarlo,
    Touch,
    UnsupportedError,
    greeks,
    price,
)
from pricing.methods.monte_carlo import engine
from pricing.methods.monte_carlo.landings import landings
from tests.cases import EIGHT_TYPES, market, option
from tests.pricing.monte_carlo.agreement import assert_agrees, assert_greeks_agree
from tests.pricing.monte_carlo.test_models import FLAT, HESTON, LOCAL, MERTON, every_model

FEW = MonteCarlo(paths=10_000)
COARSE = replace(FEW, steps=4)
DIGITAL = Digital(right="call", strike=95, expiry=1)
SHARE_AT_HIT = Touch(
    kind="one-touch", direction="down", barrier=85, expiry=1, pays="asset", pay_at="hit"
)
CORRIDOR = DoubleTouch(kind="no-touch", lower=90, upper=120, expiry=1)
DOUBLES = [CORRIDOR] + [
    replace(CORRIDOR, kind=kind, pay_at=when)
    for kind in ("one-touch", "lower-first", "upper-first")
    for when in ("expiry", "hit")
]
ASSET_TOUCHES = [SHARE_AT_HIT] + [
    replace(SHARE_AT_HIT, kind=kind, pay_at="expiry") for kind in ("one-touch", "no-touch")
]


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
@pytest.mark.parametrize(("pays", "within"), [("cash", 0.005), ("asset", 0.5)])
def test_barrier_digitals_match_their_formulas(kind, right, pays, within):
    digital = replace(DIGITAL, right=right, pays=pays, kind=kind, barrier=option(kind).barrier)
    assert_agrees(digital, market(dividend_yield=0.02), FEW, within=within)


@every_model
def test_a_plain_digital_sees_the_skew(model):
    assert_agrees(DIGITAL, model, FEW, within=0.005)


@pytest.mark.parametrize("model", [market(), *FLAT[1:]], ids=lambda model: type(model).__name__)
def test_new_terms_collapse_to_black_scholes(model):
    for bet in *DOUBLES, *ASSET_TOUCHES:
        exact = price(bet, market()).value
        assert_agrees(bet, model, COARSE, exact, within=0.5 if bet in ASSET_TOUCHES else 0.005)
    for window, exact in ((0, 0.5), 5.069368), ((0.5, 1), 1.291132):
        assert_agrees(option(window=window), model, COARSE, exact, within=0.1)


@pytest.mark.parametrize("bet", DOUBLES)
def test_one_step_is_exact_in_a_narrow_corridor(bet):
    bet, model = replace(bet, lower=95, upper=108), market(rate=0.4, vol=0.15)
    assert_agrees(bet, model, FEW, within=0.002)


@pytest.mark.parametrize("model", [HESTON, LOCAL], ids=["Heston", "LocalVol"])
def test_a_martingale_reaches_120_before_90_one_time_in_three(model):
    bet = replace(CORRIDOR, kind="upper-first", expiry=6)
    assert_agrees(bet, replace(model, rate=0), FEW, 1 / 3, within=0.006)


@every_model
def test_a_share_paid_at_the_hit_or_else_at_expiry_is_the_share(model):
    """That holds with jumps only if the share is valued where it lands."""
    bets = *ASSET_TOUCHES, replace(SHARE_AT_HIT, pays="cash")
    at_hit, _, otherwise, cash = (price(bet, model, replace(FEW, steps=12)) for bet in bets)
    assert abs(at_hit.value + otherwise.value - 100) < 3 * (at_hit.stderr + otherwise.stderr) < 2
    landing = at_hit.value / cash.value
    assert landing < 84 if hasattr(model, "intensity") else landing == pytest.approx(85, abs=0.01)


def test_a_jump_over_a_barrier_is_an_exit_by_that_side():
    model = Merton(spot=100, rate=0.3, vol=0, intensity=2, jump_mean=-5, jump_vol=0)
    drift = 0.3 - model.jump_drift
    reaches_upper = math.log(1.2) / drift
    exact = 2 / 2.3 * -math.expm1(-2.3 * reaches_upper)
    bet = replace(CORRIDOR, kind="lower-first", pay_at="hit")
    assert_agrees(bet, model, FEW, exact, within=0.005)


@pytest.mark.parametrize("model", [MERTON, market(dividends=[Dividend(time=0.5, cash=9)])])
def test_the_endings_of_a_corridor_add_up_to_cash(model):
    kinds = "no-touch", "lower-first", "upper-first"
    total = sum(price(replace(CORRIDOR, kind=kind), model, FEW).value for kind in kinds)
    assert total == pytest.approx(math.exp(-0.05))


@pytest.mark.parametrize("model", [HESTON, LOCAL], ids=["Heston", "LocalVol"])
def test_new_terms_match_the_grids_under_a_smile(model):
    assert_agrees(option(window=(0.3, 0.8), rebate=1), model, FEW, within=0.08)
    assert_agrees(replace(DIGITAL, kind="up-and-out", barrier=120), model, FEW, within=0.006)


@every_model
def test_listed_fixings_and_an_instant_window_are_the_regular_ones(model):
    def value(**terms):
        return price(option(rebate=1, **terms), model, MonteCarlo(paths=500, steps=4)).value

    assert value(fixings=[0.25, 0.5, 0.75, 1]) == pytest.approx(value(fixings=4))
    assert value(fixings=4, window=(0.4, 0.8)) == pytest.approx(value(fixings=[0.5, 0.75]))
    assert value(window=(0.5, 0.5)) == pytest.approx(value(fixings=[0.5]))


def test_a_window_opens_after_that_days_dividend():
    model = market(spot=125, vol=0, rate=0, dividends=[Dividend(time=0.1 * 3, cash=10)])
    assert price(option(window=(0.3, 1)), model, FEW).value == pytest.approx(15)
    assert price(option(window=(0.2, 1), rebate=2), model, FEW).value == pytest.approx(2)


@pytest.mark.parametrize(
    ("contract", "spot"),
    [
        (DIGITAL, 100),
        (replace(DIGITAL, pays="asset", kind="up-and-out", barrier=120), 119.9),
        (replace(DIGITAL, kind="down-and-in", barrier=80), 80.1),
        (SHARE_AT_HIT, 85.1),
        (CORRIDOR, 105),
        (option(window=(0, 0.5), rebate=1), 119.5),
        (option(window=(0.5, 1)), 125),
        (option("down-and-in", "put", fixings=[0.1, 0.15, 0.7]), 85),
        (DOUBLES[4], 119.99),
        (DOUBLES[5], 90.01),
    ],
)
def test_greeks_match_other_methods(contract, spot):
    assert_greeks_agree(contract, market(spot=spot), FEW)


@pytest.mark.parametrize(
    ("contract", "spot"),
    [(SHARE_AT_HIT, 85), (DOUBLES[3], 90), (DOUBLES[3], 120), (DOUBLES[5], 120)],
)
def test_a_bet_that_is_already_decided(contract, spot):
    model, flat = replace(MERTON, spot=spot), market(spot=spot)
    assert price(contract, model, FEW).value == pytest.approx(price(contract, flat).value)
    found = greeks(contract, model, MonteCarlo(paths=10))
    assert vars(found) == pytest.approx(vars(greeks(contract, flat)), abs=1e-5)


def test_what_cannot_be_simulated_is_refused_by_name():
    bermudan = option(exercise="bermudan", exercise_dates=[0.5])
    for call in price, engine.tally:
        with pytest.raises(UnsupportedError, match="Bermudan exercise"):
            call(bermudan, MERTON, FEW)
    with pytest.raises(UnsupportedError, match="window"):
        landings(option(window=(0, 0.5)), MERTON, paths=10, seed=0)
    with pytest.raises(InputError, match="paths × steps"):
        price(replace(CORRIDOR, lower=99.99999, upper=100.00001), MERTON, MonteCarlo())
