"""Conditional coupons, knock-ins that are not always watched, and notes on a basket."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import Basket, InputError, MonteCarlo, UnsupportedError, greeks, price
from pricing.methods.monte_carlo.basket.paths import basket_paths
from pricing.notes import Autocallable, ReverseConvertible, SharkFin, simulation
from tests.cases import market

MODEL = market(spot=250, vol=0.3, rate=0.04, dividend_yield=0.02)
PHOENIX = Autocallable(expiry=1, barrier=0.7, coupon=0.1, trigger=1.02, coupon_barrier=0.85)
PAIR = Basket(shares=[MODEL, market(spot=40, vol=0.4, rate=0.04)], correlation=0.3)
FEW = MonteCarlo(paths=20_000)
every_watch = pytest.mark.parametrize("knock_in", ["always", "daily", "maturity"])


@pytest.mark.parametrize(
    ("knock_in", "put"), [("always", 3.7835), ("daily", 3.6054), ("maturity", 2.3427)]
)
def test_the_put_under_each_watch(knock_in, put):
    terms, model = {"expiry": 1, "barrier": 0.7, "knock_in": knock_in}, market(vol=0.25)
    plain = ReverseConvertible(**terms).legs(model)[2].value
    assert plain == pytest.approx(-put, abs=1e-4)
    for count in 1, 4, 12:
        never_called = Autocallable(**terms, trigger=20, observations=count)
        assert never_called.legs(model)[2].value == pytest.approx(plain, abs=1e-5)


@pytest.mark.parametrize("knock_in", ["daily", "maturity"])
@pytest.mark.parametrize("model", [MODEL, market(vol=0.01, rate=0, dividend_yield=0.35)])
def test_the_risk_of_a_put_that_is_never_called(knock_in, model):
    terms = {"expiry": 1, "barrier": 0.7, "knock_in": knock_in}
    found = Autocallable(**terms, trigger=20).leg_risks(model)[2]
    assert found == pytest.approx(ReverseConvertible(**terms).leg_risks(model)[2], rel=1e-3)


def paid_by_the_term_sheet(note, worst):
    """One path of daily performances, followed as a back office would."""
    days, missed, paid = len(worst) // note.observations, 0, 0.0
    for date, level in zip(note.dates, worst[days - 1 :: days], strict=True):
        discount = math.exp(-0.04 * date)
        if level >= note.coupon_barrier:
            paid += discount * 100 * note.coupon * note.dates[0] * (1 + missed * note.memory)
            missed = 0
        else:
            missed += 1
        if level >= note.trigger:
            return paid + 100 * discount
    lowest = min(worst) if note.knock_in == "daily" else worst[-1]
    return paid + 100 * discount * (min(worst[-1], 1) if lowest <= note.barrier else 1)


@pytest.mark.parametrize(("memory", "knock_in"), [(True, "daily"), (False, "maturity")])
def test_a_worst_of_autocallable_pays_what_its_term_sheet_says(memory, knock_in):
    note = replace(PHOENIX, expiry=48 / 252, coupon=2, barrier=0.8, coupon_barrier=0.92)
    note = replace(note, memory=memory, knock_in=knock_in)
    spots = basket_paths(PAIR, note.expiry, steps=48, paths=20_000, seed=5).spots
    worst = (spots[..., 1:] / spots[..., :1]).min(axis=1)
    paid = np.array([paid_by_the_term_sheet(note, path) for path in worst.tolist()])
    found = note.simulate(PAIR, FEW).price
    assert abs(found.value - paid.mean()) < 3.5 * math.hypot(found.stderr, paid.std() / 141) < 0.7


@every_watch
@pytest.mark.parametrize("memory", [True, False])
def test_the_integral_matches_shares_that_move_as_one(knock_in, memory):
    note = replace(PHOENIX, knock_in=knock_in, memory=memory, observations=6)
    found = note.simulate(Basket(shares=[MODEL] * 2, correlation=1), FEW)
    for leg, exact, error in zip(found.legs, note.legs(MODEL), found.leg_stderrs, strict=True):
        assert abs(leg.value - exact.value) < 4 * error < 0.3
    coupon = found.fair_coupon
    assert abs(coupon.value - note.fair(MODEL).coupon) < 4 * coupon.stderr < 0.01
    exact = note.endings(MODEL)
    assert found.endings.called == pytest.approx(exact.called, abs=0.01)
    assert found.endings.coupons == pytest.approx(exact.coupons, abs=0.02)
    assert found.endings.loss_chance == pytest.approx(exact.loss_chance, abs=0.01)
    bridged = simulation.tally(note, MODEL, FEW).price()
    assert abs(bridged.value - note.value(MODEL)) < 4 * bridged.stderr < 0.4


def test_coupons_are_digitals_if_the_note_is_never_called():
    note = replace(PHOENIX, trigger=20, memory=False)
    chances = [
        0.5 * math.erfc((math.log(0.85) - (0.02 - 0.045) * t) / (0.3 * math.sqrt(2 * t)))
        for t in note.dates
    ]
    assert note.endings(MODEL).coupons == pytest.approx(chances, abs=1e-9)


def test_easier_terms_earn_a_lower_coupon():
    notes = (
        replace(PHOENIX, coupon_barrier=None, memory=False),
        replace(PHOENIX, memory=False),
        PHOENIX,
        replace(PHOENIX, knock_in="daily"),
        replace(PHOENIX, knock_in="maturity"),
    )
    assert np.all(np.diff([note.fair(MODEL).coupon for note in notes]) < 0)


@every_watch
def test_with_no_vol_the_one_path_decides(knock_in):
    """The share falls through 85 between the second date and the third, and ends at 74."""
    note, model = replace(PHOENIX, knock_in=knock_in, barrier=0.75), market(vol=0, rate=0)
    model = replace(model, dividend_yield=0.3)
    assert note.value(model) == pytest.approx(5 + 100 * math.exp(-0.3))
    assert note.simulate(model, MonteCarlo(paths=10)).price.value == pytest.approx(
        note.value(model)
    )
    now = replace(note, expiry=0)
    assert now.value(PAIR) == now.value(MODEL) == 100


def test_a_worst_of_reverse_convertible_is_short_the_worst_of_put():
    note = ReverseConvertible(expiry=1, barrier=0.7, strike=0.9, payments=4, knock_in="maturity")
    fair = note.fair(PAIR)
    assert fair.value(PAIR) == pytest.approx(100)
    assert fair.coupon == pytest.approx(note.simulate(PAIR).fair_coupon.value)
    assert fair.coupon > max(note.fair(share).coupon for share in PAIR.shares)
    bond, coupons, put = fair.legs(PAIR)
    assert [bond.value, coupons.value] == pytest.approx([leg.value for leg in fair.legs(MODEL)[:2]])
    at_100 = replace(PAIR, shares=[replace(share, spot=100) for share in PAIR.shares])
    assert put.unit_value == pytest.approx(price(put.contract, at_100).value)


def test_the_holder_is_long_correlation_and_short_vol():
    found = PHOENIX.basket_greeks(PAIR, FEW)
    assert found.correlation > 3 * found.stderr.correlation
    assert np.all(found.vega < -3 * found.stderr.vega) and found.delta[1] > found.delta[0] > 0


def test_the_risk_of_a_basket_of_one_is_the_shares():
    note, share = replace(PHOENIX, knock_in="maturity"), replace(MODEL, spot=100)
    found = note.risk(Basket(shares=[share], correlation=0))
    exact = note.risk(share)
    assert np.all(np.abs(np.subtract(found, exact)) < 3 * np.array(found.stderr))
    assert np.all(np.array(found.stderr) < [0.01, 0.003, 1]) and exact.stderr is None
    assert repr(found).endswith(f"stderr={found.stderr!r})")


def test_price_says_what_to_call_for_a_note():
    for task in price, greeks:
        with pytest.raises(InputError, match=r"Autocallable.*\.value\(model\).*\.risk\(model\)"):
            task(PHOENIX, MODEL)


def test_payoff_at_expiry():
    finals = np.array([0.6, 0.8, 0.9, 1.1])
    assert PHOENIX.payoff(finals, touched=True) == pytest.approx([60, 80, 100, 110])
    relaxed = replace(PHOENIX, memory=False, knock_in="maturity")
    assert relaxed.payoff(finals, touched=True) == pytest.approx([60, 100, 102.5, 102.5])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"knock_in": "weekly"}, "knock_in must be one of"),
        ({"coupon_barrier": 1.1}, "coupon_barrier must be at most the trigger"),
        ({"coupon_barrier": 70}, "70% is 0.7"),
        ({"memory": "yes"}, "memory must be True or False"),
        ({"knock_in": "daily", "expiry": 50}, "expiry must be at most 30"),
    ],
)
def test_bad_terms_are_refused_by_name(changes, message):
    with pytest.raises(InputError, match=message):
        replace(PHOENIX, **changes)


def test_other_notes_refuse_a_basket():
    with pytest.raises(UnsupportedError, match="SharkFin is priced on one share"):
        SharkFin(expiry=1, barrier=1.3).fair(PAIR)
