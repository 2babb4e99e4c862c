"""What the model and product lessons say in general, tried beyond their own examples."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from barrier_lab import course
from barrier_lab.topics.double_barrier import prices, touches
from barrier_lab.topics.early_exercise import parity
from barrier_lab.topics.structured_notes.notes import vol_of_least_participation
from pricing import CIR, SSVI, DoubleBarrier, LocalVol, Lookback, Vasicek, greeks, price
from pricing.analysis.dividend_effects import in_instalments
from pricing.analysis.yields import risk_premium, yield_parts
from pricing.notes import ReverseConvertible, SharkFin
from pricing.smile import compare_models
from tests.cases import EIGHT_TYPES, market, option
from tests.pages.harness import Visit

MARKETS = [
    market(vol=vol, rate=rate, dividend_yield=income)
    for vol, rate, income in [(0.08, 0.05, 0), (0.2, -0.02, 0.03), (0.3, 0.1, 0.02), (0.6, 0, 0.08)]
]
SMILE = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))


def on_the_smile(kind, right):
    barrier = 120 if kind.startswith("up") else 80
    return compare_models(option(kind, right, barrier=barrier), SMILE)


def test_heston_is_above_its_twin_on_one_reverse_knock_out_and_below_on_the_other():
    call, put = on_the_smile("up-and-out", "call"), on_the_smile("down-and-out", "put")
    assert call.heston > 1.2 * call.twin and put.heston < 0.97 * put.twin


@pytest.mark.parametrize(("side", "right"), [("up", "put"), ("down", "call")])
def test_a_regular_knock_in_bears_its_knock_outs_gap_on_a_far_smaller_price(side, right):
    out, knock_in = (on_the_smile(f"{side}-and-{end}", right) for end in ("out", "in"))
    assert knock_in.heston - knock_in.twin == pytest.approx(out.twin - out.heston, abs=0.005)
    assert out.local_vol == pytest.approx(out.flat, rel=0.05)
    assert abs(np.log(knock_in.local_vol / knock_in.flat)) > np.log(2.5)
    assert side == "down" or knock_in.heston > 2 * knock_in.twin


def test_a_shark_fins_terms_improve_with_vol_only_above_a_turning_point():
    note = SharkFin(expiry=1, barrier=1.3)
    turn = vol_of_least_participation(note, market())
    assert turn == pytest.approx(0.095, abs=0.003)
    below, above = (
        np.diff([note.fair(market(vol=vol)).participation for vol in np.linspace(*ends, 6)])
        for ends in ((0.03, turn), (turn, 0.4))
    )
    assert np.all(below < 0) and np.all(above > 0)
    lesson = course.lesson_at("structured-notes")
    assert f"Below about {turn:.1%}" in course.question_of(lesson, lesson.predictions[1]).why


@pytest.mark.parametrize(("vol", "share"), [(20, "31.9%"), (4, "over 99.9%")])
def test_a_shark_fins_calls_are_measured_against_plain_ones(vol, share):
    reading = Visit(f"structured-notes?view=shark-fin&vol={vol}").readings[0]
    assert f"cost {share} as much as vanilla calls" in reading


def test_the_long_combo_is_given_its_desk_name():
    assert "risk reversal" in Visit("structured-notes?view=combo").text


@pytest.mark.parametrize("model", MARKETS)
def test_a_wilder_share_pays_a_higher_coupon(model):
    for barrier in (0.5, 0.7, 0.95):
        note = ReverseConvertible(expiry=1, barrier=barrier)
        calm, wild = (note.fair(replace(model, vol=vol)) for vol in (0.2, 0.4))
        assert wild.coupon > (calm.coupon if calm else 0)


@pytest.mark.parametrize("model", MARKETS)
def test_a_second_barrier_cheapens_a_knock_out_and_misses_are_not_independent(model):
    for right, strike, lower in product(("call", "put"), (75, 100, 125), (70, 95)):
        terms = {"right": right, "strike": strike, "lower": lower, "upper": 115, "expiry": 1}
        for kind, sign in (("knock-out", 1), ("knock-in", -1)):
            double = DoubleBarrier(kind=kind, **terms)
            for single in prices.singles(double).values():
                assert sign * (price(single, model).value - price(double, model).value) > -1e-9
        assert touches.dependence(double, model) < 1


def test_a_double_knock_out_is_short_vol_only_in_a_narrow_corridor():
    narrow = DoubleBarrier(
        kind="knock-out", right="call", strike=100, lower=85, upper=115, expiry=1
    )
    wide = replace(narrow, lower=40, upper=250)
    assert greeks(narrow, market()).vega < 0 < greeks(wide, market()).vega


@pytest.mark.parametrize(("kind", "right"), [each for each in EIGHT_TYPES if "out" in each[0]])
def test_american_halves_are_never_worth_less_than_the_whole(kind, right):
    for model, strike in zip(MARKETS, (100, 125, 75, 100), strict=True):
        barrier = 115 if kind.startswith("up") else 88
        pair = option(kind, right, barrier=barrier, strike=strike, exercise="american")
        assert parity.split(pair, model).excess > -1e-5 * strike


@pytest.mark.parametrize(("model", "right"), list(product(MARKETS, ("call", "put"))))
def test_a_vanilla_cannot_tell_schedules_of_proportional_dividends_apart(model, right):
    vanilla = option(right=right).vanilla
    one, many = (price(vanilla, in_instalments(model, 1, 0.05, n)).value for n in (1, 12))
    assert one == pytest.approx(many)


@pytest.mark.parametrize("right", ["call", "put"])
def test_a_lookback_costs_two_vanillas_only_with_little_drift_and_spread(right):
    def multiple(model, **terms):
        lookback = Lookback(right=right, expiry=1, **terms)
        return price(lookback, model).value / price(lookback.vanilla(100), model).value

    assert multiple(market(rate=0, vol=0.05)) == pytest.approx(2, abs=0.05)
    for model in (market(rate=0, vol=1.5), market(rate=0.2, vol=0.1)):
        assert abs(multiple(model) - 2) > 0.4
    assert all(multiple(m, strike=k) > 1 for m, k in product(MARKETS, (None, 80, 120)))


@pytest.mark.parametrize(("kind", "vol"), [(Vasicek, 0.02), (CIR, 0.1), (CIR, 0.5)])
def test_convexity_lowers_a_yield_and_a_negative_price_of_risk_lifts_it(kind, vol):
    for rate, speed, risk in product((0.001, 0.1), (0, 0.4, 5), (-1, 1)):
        model = kind(rate=rate, speed=speed, level=0.05, vol=vol, risk_price=risk)
        assert yield_parts(model, 10.0)[1] < 0
        assert risk * risk_premium(model, 10.0) < 0
