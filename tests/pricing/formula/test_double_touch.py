import math
import random
from dataclasses import replace
from itertools import product

import mpmath as mp
import numpy as np
import pytest

from benchmarks.digitals import peer_double_touch
from pricing import DoubleTouch, Touch, greeks, price
from pricing.analysis.corridors import chance_upper_first, expected_exit_time
from tests.cases import market
from tests.exotic_oracles import ORDERS, results

PAYMENTS = [("no-touch", "expiry")] + [
    (kind, pay_at)
    for kind in ("one-touch", "lower-first", "upper-first")
    for pay_at in ("expiry", "hit")
]


def bet(kind="no-touch", pay_at="expiry", **changes):
    return replace(DoubleTouch(kind=kind, lower=80, upper=120, expiry=1, pay_at=pay_at), **changes)


def oracle(option, dividend_yield):
    """Inverts the Laplace transform in time, which uses neither images nor waves."""

    def value(spot, vol, rate, elapsed):
        time, drift = option.expiry - elapsed, (rate - dividend_yield) / vol**2 - mp.mpf(0.5)
        down, up = mp.log(spot / option.lower), mp.log(option.upper / spot)
        waits, shift = rate * (option.pay_at == "hit"), max(-rate, 0)

        def transform(s):
            root = mp.sqrt(drift**2 + 2 * (s + shift + waits) / vol**2)
            lower = mp.exp(-drift * down) * mp.sinh(root * up) * (option.kind != "upper-first")
            upper = mp.exp(drift * up) * mp.sinh(root * down) * (option.kind != "lower-first")
            return (lower + upper) / mp.sinh(root * (up + down)) / (s + shift)

        paid = mp.invertlaplace(transform, time, degree=40) * mp.exp(shift * time)
        paid = 1 - paid if option.kind == "no-touch" else paid
        return paid * mp.exp((waits - rate) * time)

    return value


def assert_exact(option, model):
    """The value against the oracle, and the Greeks against differences of values."""
    with mp.workdps(30):
        exact = oracle(option, model.dividend_yield)(
            *map(mp.mpf, (model.spot, model.vol, model.rate, 0))
        )

    def value(*point):
        spot, vol, rate, elapsed = map(float, point)
        moved = replace(model, spot=spot, vol=vol, rate=rate)
        return price(replace(option, expiry=option.expiry - elapsed), moved).value

    found = results(option, model)
    assert found["value"] == pytest.approx(float(exact), rel=1e-9, abs=1e-13)
    steps = np.array([1e-2, 1e-4 * model.vol, 1e-6, 1e-4])
    point = np.array([model.spot, model.vol, model.rate, 0])
    for name, orders in ORDERS.items():
        moves = np.repeat(np.diag(steps), orders, axis=0)
        signs = np.array(list(product((1, -1), repeat=len(moves))))
        total = sum(side.prod() * value(*point + side @ moves) for side in signs)
        slope = total / np.prod(2 * moves.sum(axis=1))
        assert found[name] == pytest.approx(slope, rel=1e-4, abs=1e-6), (name, option, model)


@pytest.mark.parametrize(("kind", "pay_at"), PAYMENTS)
def test_value_and_greeks_in_a_wide_and_a_narrow_corridor(kind, pay_at):
    draw = random.Random(kind + pay_at)
    for vol in draw.uniform(0.12, 0.2), draw.uniform(0.21, 0.4):
        rates = {"rate": draw.uniform(-0.05, 0.1), "dividend_yield": draw.uniform(-0.03, 0.05)}
        assert_exact(bet(kind, pay_at), market(spot=draw.uniform(81, 119), vol=vol, **rates))


def test_where_the_series_has_a_zero_root_or_a_pole():
    assert_exact(bet("upper-first"), market(vol=0.3, rate=0.045))
    pole = -0.5 * (math.pi * 0.03 / math.log(1.5)) ** 2
    for rate in pole, 0.5 * pole:
        model = market(vol=0.03, rate=rate, dividend_yield=rate - 0.03**2 / 2)
        assert_exact(bet("lower-first", "hit", expiry=60), model)


@pytest.mark.parametrize(
    ("kind", "pay_at"),
    [
        ("no-touch", "expiry"),
        ("one-touch", "expiry"),
        ("lower-first", "hit"),
        ("upper-first", "hit"),
    ],
)
def test_against_quantlib(kind, pay_at):
    for vol in 0.1, 0.3:
        option, model = bet(kind, pay_at, payout=10), market(vol=vol, dividend_yield=0.02)
        expected = peer_double_touch(option, model).NPV()
        # Its series for a payment at the hit converges slowly.
        allowed = 1e-4 if pay_at == "hit" else 1e-10
        assert price(option, model).value == pytest.approx(expected, abs=allowed)


def test_the_three_outcomes_make_a_bond_at_the_limits_too():
    spot, vol, rate, expiry = np.ix_(
        [70, 80, 80 + 1e-9, 100, 119, 120, 130],
        [0, 1e-8, 1e-3, 0.2, 0.21, 10],
        [-0.3, 0, 0.02, 0.3],
        [0, 1e-9, 1, 50],
    )
    model = market(spot=spot, vol=vol, rate=rate)
    found = {each: price(bet(*each, expiry=expiry), model).value for each in PAYMENTS}
    chances = (found["no-touch", "expiry"] + found["one-touch", "expiry"]) / model.discount(expiry)
    assert chances == pytest.approx(np.ones_like(chances), abs=1e-12)
    for pay_at in "expiry", "hit":
        sides = found["lower-first", pay_at] + found["upper-first", pay_at]
        assert sides == pytest.approx(found["one-touch", pay_at], rel=1e-9, abs=1e-12)
    for each in PAYMENTS:
        slopes = greeks(bet(*each, expiry=expiry), model)
        assert np.isfinite(list(vars(slopes).values())).all()
        one = replace(model, spot=100, vol=0.21, rate=0.02)
        assert slopes.volga[3, 4, 2, 2] == pytest.approx(greeks(bet(*each), one).volga)


@pytest.mark.parametrize("pay_at", ["expiry", "hit"])
def test_with_one_barrier_far_away_it_is_a_single_touch(pay_at):
    model = market(spot=[[100], [120], [130]], vol=[0, 1e-6, 0.03, 0.2], rate=0.1)
    single = Touch(kind="one-touch", direction="up", barrier=120, expiry=3, pay_at=pay_at)
    for name, found in results(bet("upper-first", pay_at, lower=1e-3, expiry=3), model).items():
        assert found == pytest.approx(results(single, model)[name], abs=1e-9), name


def test_a_martingale_reaches_120_before_90_one_time_in_three():
    long_bet = bet("upper-first", lower=90, expiry=100)
    assert price(long_bet, market(rate=0)).value == pytest.approx(1 / 3)
    assert chance_upper_first(90, 120, market(rate=0)) == pytest.approx(1 / 3)


@pytest.mark.parametrize("rate", [-0.2, 0, 0.02, 0.02 + 1e-12, 0.05, 0.3])
def test_the_expected_exit_time_is_the_area_under_the_survival_curve(rate):
    model, times = market(rate=rate), np.linspace(0, 30, 6_001)
    survives = price(bet(expiry=times), model).value / model.discount(times)
    assert expected_exit_time(80, 120, model) == pytest.approx(np.trapezoid(survives, times))
    upper_first = price(bet("upper-first", expiry=30), model).value / model.discount(30)
    assert chance_upper_first(80, 120, model) == pytest.approx(upper_first)


def test_exits_with_no_vol_or_from_outside():
    model = market(spot=[[70], [100], [120]], vol=0, rate=[-0.1, 0, 0.1])
    inside = [10 * math.log(1.25), math.inf, 10 * math.log(1.2)]
    assert expected_exit_time(80, 120, model) == pytest.approx(np.array([[0] * 3, inside, [0] * 3]))
    assert chance_upper_first(80, 120, model) == pytest.approx(
        np.array([[0] * 3, [0, 0, 1], [1] * 3])
    )
