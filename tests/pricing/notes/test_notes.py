import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from pricing import Dividend, InputError, Merton, MonteCarlo, Quadrature, UnsupportedError, price
from pricing.notes import (
    Autocallable,
    BonusCertificate,
    LongCombo,
    ReverseConvertible,
    SharkFin,
    simulation,
)
from pricing.notes.long_combo import CALL_KINDS, PUT_KINDS
from tests.cases import market, option

MODEL = market(spot=250, vol=0.27, rate=0.04, dividend_yield=0.025)
EXPIRY, STEPS = 2.0, 8
TIMES = np.linspace(0, EXPIRY, STEPS + 1)
DISCOUNT = math.exp(-MODEL.rate * EXPIRY)
NOTES = [
    ReverseConvertible(expiry=EXPIRY, barrier=0.7, coupon=0.09, strike=0.95, payments=4),
    SharkFin(expiry=EXPIRY, barrier=1.4, participation=1.3, protection=0.95, rebate=0.04),
    BonusCertificate(expiry=EXPIRY, barrier=0.65, bonus=1.15),
    Autocallable(expiry=EXPIRY, barrier=0.7, coupon=0.1, observations=4),
]
every_note = pytest.mark.parametrize("note", NOTES, ids=lambda note: type(note).__name__)


@pytest.fixture(scope="module")
def world():
    """Prices as multiples of the first, with each path's exact lowest and highest point."""
    rng = np.random.default_rng(7)
    step = EXPIRY / STEPS
    variance = MODEL.vol**2 * step
    moves = rng.normal(MODEL.carry * step - variance / 2, variance**0.5, (STEPS, 400_000))
    ends = moves.cumsum(axis=0)
    spread = np.sqrt(moves**2 + 2 * variance * rng.exponential(size=moves.shape))
    low, high = (ends - moves / 2 + side * spread / 2 for side in (-1, 1))
    return np.exp(ends), np.exp(low.min(axis=0)), np.exp(high.max(axis=0))


def assert_mean(draws, value):
    assert abs(draws.mean() - value) < 3.5 * draws.std() / len(draws) ** 0.5


def test_reverse_convertible_against_simulation(world):
    note, final, touched = NOTES[0], world[0][-1], world[1] <= 0.7
    repaid = np.where(touched & (final < 0.95), 100 * final / 0.95, 100)
    coupons = sum(4.5 * math.exp(-0.04 * t) for t in (0.5, 1, 1.5, 2))
    assert_mean(DISCOUNT * repaid + coupons, note.value(MODEL))
    np.testing.assert_allclose(note.payoff(final, touched=touched), repaid + 18)


def test_shark_fin_against_simulation(world):
    note, final, touched = NOTES[1], world[0][-1], world[2] >= 1.4
    paid = np.where(touched, 99, 95 + 130 * np.maximum(final - 1, 0))
    assert_mean(DISCOUNT * paid, note.value(MODEL))
    np.testing.assert_allclose(note.payoff(final, touched=touched), paid)


def test_bonus_certificate_against_simulation(world):
    note, final, touched = NOTES[2], world[0][-1], world[1] <= 0.65
    top_up = np.where(~touched & (final < 1.15), 115 - 100 * final, 0)
    assert_mean(DISCOUNT * top_up + 100 * math.exp(-0.05), note.value(MODEL))
    np.testing.assert_allclose(note.payoff(final, touched=touched), 100 * final + top_up)


@pytest.mark.parametrize(("trigger", "count"), [(1.0, 4), (0.85, 8), (1.2, 2), (0.6, 4)])
def test_autocallable_against_simulation(world, trigger, count):
    note = replace(NOTES[3], trigger=trigger, observations=count)
    stride = STEPS // count
    above = world[0][stride - 1 :: stride] >= trigger
    called, when = above.any(axis=0), TIMES[stride::stride][above.argmax(axis=0)]
    final, touched = world[0][-1], world[1] <= 0.7
    loses = ~called & touched & (final < 1)
    life = np.where(called, when, EXPIRY)
    paid = np.where(called, 100 + 10 * when, np.where(loses, 100 * final, 100))
    assert_mean(paid * np.exp(-0.04 * life), note.value(MODEL))
    assert_mean(-DISCOUNT * 100 * (1 - final) * loses, note.legs(MODEL)[2].value)
    assert_mean(life, note.expected_life(MODEL))
    assert_mean(1.0 * loses, note.endings(MODEL).loss_chance)
    lasts = life == EXPIRY
    np.testing.assert_allclose(note.payoff(final, touched=touched)[lasts], paid[lasts])


@pytest.mark.parametrize(
    "model", [MODEL, market(vol=0.3), market(vol=0.01, rate=0, dividend_yield=0.18)]
)
@pytest.mark.parametrize("count", [1, 3, 24])
def test_an_autocallable_that_is_never_called_is_short_a_plain_down_and_in_put(model, count):
    note = replace(NOTES[3], trigger=20, observations=count)
    plain = ReverseConvertible(expiry=EXPIRY, barrier=0.7)
    assert note.legs(model)[2].value == pytest.approx(plain.legs(model)[2].value, abs=1e-7)


def test_once_touched_the_autocallable_put_is_an_up_and_out_put_with_fixings():
    note = replace(NOTES[3], barrier=1.0, trigger=1.05, observations=12)
    put = option("up-and-out", "put", strike=250, barrier=262.5, expiry=EXPIRY, fixings=12)
    exact = price(put, MODEL, Quadrature()).value
    assert note.legs(MODEL)[2].unit_value == pytest.approx(exact, abs=1e-7)


def test_the_chance_of_no_call_is_a_bivariate_normal():
    drift, variance = MODEL.carry - MODEL.vol**2 / 2, MODEL.vol**2
    law = multivariate_normal([drift, 2 * drift], variance * np.array([[1, 1], [1, 2]]))
    found = replace(NOTES[3], observations=2).endings(MODEL)
    assert found.never_called == pytest.approx(law.cdf([0, 0]), abs=1e-7)


@every_note
@pytest.mark.parametrize("target", [100, 98.5])
def test_the_fair_term_gives_the_price(note, target):
    assert note.fair(MODEL, target).value(MODEL) == pytest.approx(target, abs=1e-9)


@pytest.mark.parametrize(
    ("note", "model"),
    [
        (replace(NOTES[0], barrier=0.1), market(rate=-0.02)),
        (replace(NOTES[1], protection=1), market(rate=-0.01)),
        (replace(NOTES[1], barrier=0.9), market()),
        (NOTES[2], market(dividend_yield=0)),
        (replace(NOTES[2], barrier=1), MODEL),
        (replace(NOTES[3], trigger=1.5), market(vol=0)),
    ],
)
def test_no_fair_term(note, model):
    assert note.fair(model) is None


@every_note
@pytest.mark.parametrize(("rate", "dividend_yield"), [(0.05, 0), (-0.01, 0.01), (0, 0.3)])
def test_zero_vol_is_the_limit_of_small_vol(note, rate, dividend_yield):
    still = market(vol=0, rate=rate, dividend_yield=dividend_yield)
    assert note.value(still) == pytest.approx(note.value(replace(still, vol=1e-7)), abs=1e-6)


@every_note
def test_at_zero_expiry_the_value_is_the_payoff(note):
    due = replace(note, expiry=0)
    assert due.value(MODEL) == pytest.approx(due.payoff(1.0, touched=False))


@every_note
def test_refusals_name_the_cause(note):
    with pytest.raises(InputError, match=r"barrier.*70% is 0\.7"):
        replace(note, barrier=70)
    with pytest.raises(InputError, match=note.free_term):
        note.with_term(-1)
    with pytest.raises(InputError, match="single numbers"):
        note.value(market(spot=[90, 100]))
    with pytest.raises(UnsupportedError, match="discrete dividends"):
        note.value(market(dividends=[Dividend(time=0.5, cash=1)]))
    with pytest.raises(UnsupportedError, match="BlackScholes"):
        note.value(Merton(spot=100, vol=0.2, intensity=1, jump_mean=-0.1, jump_vol=0.1))


@pytest.mark.parametrize("put_kind", PUT_KINDS[:2])
@pytest.mark.parametrize("call_kind", CALL_KINDS)
def test_a_zero_cost_combo_pays_nothing_on_average(world, put_kind, call_kind):
    combo = LongCombo(
        put_strike=200,
        call_strike=290,
        expiry=EXPIRY,
        put_kind=put_kind,
        call_kind=call_kind,
        lower=None if put_kind == "vanilla" else 180,
        upper=None if call_kind == "vanilla" else 400,
    ).zero_cost(MODEL)
    assert combo.value(MODEL) == pytest.approx(0, abs=1e-9)
    touched = {"lower_touched": 250 * world[1] <= 180, "upper_touched": 250 * world[2] >= 400}
    assert_mean(combo.payoff(250 * world[0][-1], **touched), 0)


def test_a_combo_holds_the_price_between_its_strikes_while_its_legs_live():
    finals = np.array([70.0, 100.0, 130.0])
    combo = LongCombo(put_strike=90, call_strike=110, expiry=1)
    assert list(combo.price_paid(finals)) == [90, 100, 110]
    fragile = replace(combo, put_kind="down-and-out", lower=60, call_kind="up-and-out", upper=140)
    assert list(fragile.price_paid(finals)) == [90, 100, 110]
    assert list(fragile.price_paid(finals, upper_touched=True)) == [90, 100, 130]
    assert list(fragile.price_paid(finals, lower_touched=True)) == [70, 100, 110]


def test_a_vanilla_combo_costs_nothing_only_with_the_call_at_or_above_the_forward():
    forward = 100 * math.exp(0.05)
    combo = LongCombo(put_strike=90, call_strike=forward, expiry=1)
    assert combo.zero_cost(market()).put_strike == pytest.approx(forward)
    assert replace(combo, call_strike=104).zero_cost(market()) is None
    assert replace(combo, call_strike=110).zero_cost(market(vol=0)) is None
    assert replace(combo, call_strike=900).zero_cost(market()) is None


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"put_strike": 120}, "put_strike"),
        ({"lower": 80}, "lower"),
        ({"call_kind": "up-and-in"}, "upper"),
    ],
)
def test_a_bad_combo_is_refused(change, named):
    with pytest.raises(InputError, match=named):
        replace(LongCombo(put_strike=90, call_strike=110, expiry=1), **change)


COMBO = LongCombo(
    put_strike=240, call_strike=270, expiry=EXPIRY, put_kind="down-and-in", lower=190,
    call_kind="up-and-out", upper=400,
)  # fmt: skip


@pytest.mark.parametrize("product", [*NOTES, COMBO], ids=lambda each: type(each).__name__)
def test_the_library_s_simulation_agrees_with_the_legs(product):
    for steps in (None, 6):
        found = simulation.tally(product, MODEL, MonteCarlo(paths=40_000, steps=steps)).price()
        assert abs(found.value - product.value(MODEL)) < 3.5 * found.stderr
    calm = replace(MODEL, vol=0, dividend_yield=0.3)
    found = simulation.tally(product, calm, MonteCarlo(paths=10)).price()
    assert found.value == pytest.approx(product.value(calm))


def test_simulation_refuses_a_wild_market():
    with pytest.raises(UnsupportedError, match="rare paths"):
        simulation.tally(NOTES[0], market(vol=3), MonteCarlo())


@pytest.mark.parametrize("product", [*NOTES, COMBO], ids=lambda each: type(each).__name__)
def test_vega_is_the_slope_of_the_value(product):
    low, high = (product.value(replace(MODEL, vol=0.27 + bump)) for bump in (-1e-5, 1e-5))
    assert product.risk(MODEL).vega == pytest.approx((high - low) / 2e-5, rel=1e-5)


@pytest.mark.parametrize("model", [MODEL, market(vol=0, dividend_yield=0.3)])
@pytest.mark.parametrize("barrier", [0.7, 0.999, 1.0])
def test_an_autocallable_that_is_never_called_has_the_greeks_of_its_put(model, barrier):
    note = replace(NOTES[3], trigger=20, barrier=barrier)
    plain = ReverseConvertible(expiry=EXPIRY, barrier=barrier)
    assert note.risk(model) == pytest.approx(plain.risk(model), rel=1e-4, abs=1e-7)


def test_an_autocallable_s_delta_against_a_digital():
    """With one date and no barrier in reach, the coupon is a cash-or-nothing call."""
    note = replace(NOTES[3], observations=1, barrier=1e-3)
    deviation = MODEL.vol * EXPIRY**0.5
    d2 = MODEL.carry * EXPIRY / deviation - deviation / 2
    digital = DISCOUNT * math.exp(-(d2**2) / 2) / (math.sqrt(2 * math.pi) * 250 * deviation)
    assert note.risk(MODEL).delta == pytest.approx(20 * digital, rel=1e-5)


def test_a_certificate_with_no_bonus_has_the_delta_of_its_shares():
    risk = BonusCertificate(expiry=EXPIRY, barrier=0.7, bonus=0.5).risk(MODEL)
    assert risk == pytest.approx((0.4 * math.exp(-0.05), 0, 0))
