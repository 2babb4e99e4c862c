"""Notes in mid-life, with step-down triggers, an issuer's spread, and under a smile."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pricing import (
    SSVI,
    Basket,
    Heston,
    InputError,
    LocalVol,
    MonteCarlo,
    UnsupportedError,
    price,
)
from pricing.methods.monte_carlo.basket.paths import basket_paths
from pricing.notes import Autocallable, BonusCertificate, ReverseConvertible, SharkFin, simulation
from pricing.notes.simulated import risks
from tests.cases import market

STEP_DOWN = Autocallable(
    expiry=3, observations=12, trigger=[1] * 4 + [0.95] * 4 + [0.9] * 4, coupon=0.08,
    coupon_barrier=0.7, barrier=0.6, start=100,
)  # fmt: skip
HELD = replace(STEP_DOWN, age=14 / 12, missed=2)
LIFE = {"expiry": 1.5, "age": 0.6, "start": 50, "issuer_spread": 0.02}
NOTES = [
    ReverseConvertible(**LIFE, barrier=0.75, coupon=0.09, strike=0.95, payments=6),
    SharkFin(**LIFE, barrier=1.2, participation=1.3, rebate=0.04),
    BonusCertificate(**LIFE, barrier=0.7, bonus=1.15),
    Autocallable(**LIFE, barrier=0.75, coupon=0.1, trigger=[math.inf, math.inf, 0.95, 0.9]),
]
FLAT = market(spot=46, vol=0.3, rate=0.04, dividend_yield=0.02)
SKEWED = LocalVol(spot=46, rate=0.04, surface=SSVI(level=0.25, skew=-0.2, curvature=0.2))
HESTON = Heston(spot=46, rate=0.04, v0=0.06, theta=0.06, kappa=1.5, xi=0.4, rho=-0.7)
FEW = MonteCarlo(paths=20_000)
every_note = pytest.mark.parametrize("note", NOTES, ids=lambda each: type(each).__name__)
every_watch = pytest.mark.parametrize("knock_in", ["always", "daily", "maturity"])


@pytest.mark.parametrize(
    ("note", "spot", "value", "loss_chance"),
    [
        (STEP_DOWN, 100, 99.03, 0.112),
        (HELD, 64, 75.21, 0.736),
        (replace(HELD, touched=True), 64, 74.14, 0.782),
        (replace(HELD, knock_in="maturity"), 64, 83.74, 0.425),
    ],
)
def test_against_a_separate_simulation_with_errors_under_a_cent(note, spot, value, loss_chance):
    model = market(spot=spot, vol=0.25, rate=0.03)
    assert note.value(model) == pytest.approx(value, abs=0.02)
    assert note.endings(model).loss_chance == pytest.approx(loss_chance, abs=1e-3)


@every_note
@pytest.mark.parametrize(("model", "touched"), [(FLAT, False), (FLAT, True), (SKEWED, False)])
def test_a_held_note_is_worth_its_payments_on_simulated_paths(note, model, touched):
    note = replace(note, touched=touched)
    found = simulation.tally(note, model, FEW).price()
    assert abs(note.value(model) - found.value) <= 4 * found.stderr + 1e-9 < 0.5


def test_a_held_worst_of_pays_what_its_term_sheet_says():
    note = Autocallable(
        expiry=60 / 252, age=20 / 252, observations=5, trigger=[1, math.inf, 1, 0.97, 0.94],
        coupon=1, coupon_barrier=0.9, barrier=0.8, knock_in="daily", missed=1, start=[50, 200],
        issuer_spread=0.1,
    )  # fmt: skip
    pair = Basket(shares=[FLAT, market(spot=204, vol=0.4, rate=0.04)], correlation=0.3)
    spots = basket_paths(pair, 40 / 252, steps=40, paths=20_000, seed=5).spots
    worst = np.minimum(spots[:, 0] / 50, spots[:, 1] / 200)
    paid, owed, alive = np.zeros(20_000), np.ones(20_000), np.ones(20_000, dtype=bool)
    for day, trigger in zip((4, 16, 28, 40), note.trigger[1:], strict=True):
        earns, discount = worst[:, day] >= 0.9, math.exp(-0.14 * day / 252)
        calls = worst[:, day] >= trigger
        paid += discount * alive * (earns * (1 + owed) * 100 * 12 / 252 + 100 * calls)
        owed, alive = np.where(earns, 0, owed + 1), alive & ~calls
    paid += discount * alive * 100 * np.where(worst[:, 1:].min(axis=1) <= 0.8, worst[:, -1], 1)
    found = note.simulate(pair, FEW).price
    assert abs(found.value - paid.mean()) < 3.5 * math.hypot(found.stderr, paid.std() / 141) < 0.8


@every_watch
@pytest.mark.parametrize(("model", "within"), [(FLAT, 1e-4), (SKEWED, 0.01)])
def test_a_note_that_is_never_called_is_a_reverse_convertible(knock_in, model, within):
    terms = {**LIFE, "expiry": 1, "age": 0.9231, "barrier": 0.88, "knock_in": knock_in}
    note, plain = Autocallable(**terms, trigger=math.inf), ReverseConvertible(**terms)
    assert note.value(model) == pytest.approx(plain.value(model), abs=within)
    assert note.risk(model) == pytest.approx(plain.risk(model), rel=within)


def test_under_heston_the_simulation_matches_the_grid():
    terms = {**LIFE, "age": 1.1, "barrier": 0.8}
    note, plain = Autocallable(**terms, trigger=math.inf), ReverseConvertible(**terms)
    found, risk = (
        note.simulate(HESTON, FEW).price,
        risks(note, HESTON, MonteCarlo(paths=40_000))[-1],
    )
    assert abs(found.value - plain.value(HESTON)) < 4 * found.stderr < 0.3
    for greek, exact, error in zip(risk, plain.risk(HESTON), risk.stderr, strict=True):
        assert abs(greek - exact) < 4 * error < abs(exact)


@every_watch
@pytest.mark.parametrize("age", [14 / 12, 1.249, 2.98, 2.997])
def test_the_grid_with_no_skew_matches_the_integral(knock_in, age):
    note, spots = replace(HELD, age=age, knock_in=knock_in), [55, 61, 64, 70.2, 94, 96, 120]
    exact = note.profile(market(spot=70, vol=0.25, rate=0.03), spots, vega=False)
    found = note.profile(LocalVol(spot=70, rate=0.03, surface=SSVI(level=0.25)), spots, vega=False)
    assert found.value == pytest.approx(exact.value, abs=0.02)
    assert found.call_chance == pytest.approx(exact.call_chance, abs=2e-3)


@every_watch
@pytest.mark.parametrize("vol", [0, 0.004, 0.25])
def test_a_profile_is_the_note_at_each_spot(knock_in, vol):
    note, spots = replace(HELD, age=2.24, knock_in=knock_in), [96, 40, 60, 60.001, 70]
    found = note.profile(market(vol=vol), spots)
    for at, spot in enumerate(spots):
        model = market(spot=spot, vol=vol)
        ends = note.endings(model)
        single = note.value(model), ends.called[8], ends.called.sum(), ends.loss_chance
        assert [found[field][at] for field in (0, 4, 5, 6)] == pytest.approx(single, abs=2e-4)
    step = 1e-4
    up, down = (note.value(market(spot=70 + way * step, vol=vol)) for way in (1, -1))
    assert found.delta[-1] == pytest.approx((up - down) / (2 * step), abs=1e-4)


def test_a_date_that_falls_today_is_past():
    model, paid = market(spot=90), replace(STEP_DOWN, age=0.5)
    assert paid.reviews_past == 2
    assert replace(STEP_DOWN, age=0.5 - 1e-7).value(model) == pytest.approx(
        paid.value(model) + 2, abs=1e-4
    )
    plain = ReverseConvertible(expiry=0.9, payments=9, barrier=0.7, coupon=0.1, age=0.1 + 0.2)
    assert plain.legs(model)[1].quantity == pytest.approx(6)


def test_coupons_that_could_only_come_with_a_call_are_owed():
    note = Autocallable(expiry=2, observations=8, barrier=0.6, coupon=0.08, age=0.8, start=100)
    assert (note.coupons_owed, replace(note, coupon_barrier=0.8).coupons_owed) == (3, 0)
    certain = market(spot=120, vol=0, rate=0)
    assert note.value(certain) == pytest.approx(108) == note.paid_if_called(1.0)
    assert note.expected_life(certain) == pytest.approx(0.2)


@every_note
def test_the_margin_is_the_price_less_the_value_to_a_lender(note):
    assert note.margin(FLAT, price=98) == pytest.approx(98 - note.value(FLAT))
    if isinstance(note, SharkFin | BonusCertificate):  # all is paid at expiry
        safe = replace(note, issuer_spread=0).value(FLAT)
        assert note.value(FLAT) == pytest.approx(safe * math.exp(-0.02 * 0.9))


def test_a_touched_put_is_a_vanilla():
    put = replace(NOTES[0], touched=True, issuer_spread=0).legs(FLAT)[-1]
    assert (put.name, put.contract.strike) == ("Vanilla put", 47.5)
    assert put.unit_value == price(put.contract, FLAT).value


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"age": 3}, "less than expiry"),
        ({"age": -1}, "age"),
        ({"start": 0}, "start"),
        ({"start": []}, "start"),
        ({"start": [100, 100]}, "one price for each share"),
        ({"issuer_spread": 150}, "100 bp is 0.01"),
        ({"touched": True, "knock_in": "maturity"}, "only the last price"),
        ({"missed": 5}, "from 0 to 4"),
        ({"memory": False}, "no memory"),
        ({"coupon_barrier": None}, "must be 4"),
        ({"trigger": [1, 0.9]}, "each of the 12"),
        ({"trigger": [1] * 11 + [math.nan]}, "trigger"),
        ({"trigger": [1] * 11 + [0.65]}, "lowest trigger"),
    ],
)
def test_a_state_that_cannot_be_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(HELD, **change).value(FLAT)


def test_what_a_grid_cannot_do_is_refused():
    with pytest.raises(UnsupportedError, match="Use simulate"):
        HELD.value(LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.001)))
    with pytest.raises(UnsupportedError, match="BlackScholes or LocalVol"):
        HELD.profile(HESTON, [90, 100])
