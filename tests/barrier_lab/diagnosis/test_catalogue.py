import math

import numpy as np
import pytest
from scipy.stats import norm

from barrier_lab import course
from barrier_lab.diagnosis.catalogue import BRIDGE_SHIFT, MISTAKES, WRONG_STDERR
from barrier_lab.diagnosis.trade import Trade
from barrier_lab.kit import links
from pricing import Barrier, BlackScholes, workings
from tests.barrier_lab.diagnosis import candidates
from tests.cases import EIGHT_TYPES

NAMED = {each.name: each for each in MISTAKES}
HUNDRED = np.array([100.0])


def trade(kind="down-and-out", right="call", strike=100, barrier=90, expiry=1, q=0, **terms):
    option = Barrier(kind=kind, right=right, strike=strike, barrier=barrier, expiry=expiry, **terms)
    return Trade(option, BlackScholes(spot=100, vol=0.2, rate=0.05, dividend_yield=q))


@pytest.mark.parametrize(
    ("name", "strike", "expected"),
    [
        ("Missed crossings", 100, [9.0457]),
        ("No discounting", 100, [9.1098]),
        ("No −σ²/2 in the drift", 100, [9.8451]),
        ("No rate in the drift", 100, [6.1520]),
        ("Checked only at expiry", 100, [10.4506]),
        ("Wrong image exponent", 100, [8.8440, 9.0046]),
        ("In and out swapped", 100, [1.7851]),
        ("Wrong branch", 80, [16.8969]),
    ],
)
def test_known_wrong_prices(name, strike, expected):
    found = NAMED[name].prices(trade(strike=strike), HUNDRED)
    assert found[: len(expected)] == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("name", "form", "expiry", "vol", "rate"),
    [
        ("Per cent for decimals", 0, 1, 20, 0.05),
        ("Per cent for decimals", 2, 1, 20, 5),
        ("Days for years", 0, 365, 0.2, 0.05),
    ],
)
def test_inputs_beyond_the_librarys_range_match_the_formula(name, form, expiry, vol, rate):
    expected = candidates.p30(100, 100, 90, expiry, vol, rate, 0)
    assert NAMED[name].prices(trade())[form] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("kind", "right"), EIGHT_TYPES)
def test_each_mistake_has_a_price_for_each_type(kind, right):
    live, past = (115, 88) if kind.startswith("up") else (88, 115)
    plain = trade(kind, right, barrier=live, expiry=0.5, q=0.01, rebate=2)
    trades = [plain, plain.with_terms(fixings=2), trade(kind, right, barrier=live, q=0.08)]
    trades += [plain.with_terms(barrier=past, strike=strike) for strike in (70, 130)]
    for mistake in MISTAKES:
        changes = np.array([mistake.prices(each, HUNDRED) - each.value() for each in trades])
        assert np.isfinite(changes[:, 0]).all(), mistake.name
        assert np.nanmax(np.abs(changes)) > 1e-4, mistake.name


def test_each_mistake_links_to_a_view_and_its_cure_is_python():
    assert len(NAMED) == len(MISTAKES)
    for mistake in (*MISTAKES, WRONG_STDERR):
        path, texts = links.split(mistake.link)
        assert course.lesson_at(path).read(texts)[0].name == texts["view"]
        compile(f"def pricer():\n    {mistake.cure}", mistake.name, "exec")


def test_the_bridge_without_its_two_acts_as_a_closer_barrier():
    """Survival over 100 unit steps by quadrature, read back as a distance to the barrier."""
    x = np.arange(0.025, 40, 0.05)
    step = norm.pdf(x[:, None] - x) * 0.05 * (1 - np.exp(-x[:, None] * x))
    alive = np.ones_like(x)
    for _ in range(100):
        alive = np.where(x > 33, 1, step @ alive)
    closer = x[160] - 10 * norm.ppf((1 + alive[160]) / 2)
    assert closer / workings.BETA == pytest.approx(BRIDGE_SHIFT, abs=0.005)


def test_the_spread_of_a_payoff_matches_a_simulation():
    ends = 100 * np.exp(0.03 + 0.2 * np.random.default_rng(1).standard_normal(200_000))
    paid = math.exp(-0.05) * np.maximum(100 - ends, 0)
    assert trade(right="put", barrier=1).payoff_deviation() == pytest.approx(paid.std(), rel=0.01)


def test_early_exercise_changes_nothing_where_it_is_worthless():
    assert NAMED["Early exercise allowed"].prices(trade()) == pytest.approx(trade().value())
