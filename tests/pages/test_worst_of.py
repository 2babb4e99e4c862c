import re

import numpy as np
import pytest

from barrier_lab.kit import Figures
from barrier_lab.topics.worst_of import coupon
from tests.pages.checks import check_follows_the_hand, check_snippet
from tests.pages.harness import Visit


def trace(chart, name):
    return next(each for each in chart.traces if each["name"] == name)


@pytest.mark.parametrize(
    ("inputs", "known", "its_error"),
    [
        ("correlation=50", 7.97, 0.02),
        ("correlation=80", 6.31, 0.02),
        ("correlation=100", 3.6054, 0),
        ("correlation=100&knock_in=maturity", 2.3427, 0),
    ],
)
def test_the_put_has_its_known_values(inputs, known, its_error):
    visit = Visit(f"worst-of?vol=25&{inputs}")
    error = coupon.simulated(*coupon.note_of(visit.inputs)).leg_stderrs[-1]
    shown = float(visit.scene.all(Figures)[0].values["Put sold, per 100"])
    assert error < 0.09 and abs(shown - known) < 3 * np.hypot(error, its_error)


def test_the_coupon_falls_at_every_step_of_correlation_and_stays_on_its_curve():
    visit = Visit("worst-of")
    curve, levels = trace(visit.charts[0], "Coupon"), np.arange(0, 101, 2)
    found = [coupon.at_correlation(visit.inputs, level / 100).fair_coupon for level in levels]
    coupons = 100 * np.array([each.value for each in found])
    assert np.all(np.diff(coupons) < 0)
    assert coupons == pytest.approx(np.interp(levels, curve["x"], curve["y"]), abs=0.08)


def test_less_correlation_raises_the_coupon_and_the_chance_of_a_loss():
    draw = np.random.default_rng(5)
    for _ in range(6):
        inputs = Visit(
            f"worst-of?view=outcomes&vol={draw.uniform(10, 90)}&shares={draw.integers(2, 11)}"
            f"&low_barrier={draw.uniform(50, 99)}&dividend_yield={draw.uniform(-5, 15)}"
            f"&knock_in={draw.choice(['daily', 'maturity'])}&expiry=0.5"
        ).inputs
        apart, close = (coupon.at_correlation(inputs, each) for each in (0.2, 0.8))
        if apart.endings.loss_chance < coupon.RARE:  # a handful of paths, so the page quotes none
            assert coupon.loss_chance(apart) == coupon.loss_chance(close) == "under 1%"
        else:
            assert apart.fair_coupon.value > close.fair_coupon.value
            assert apart.endings.loss_chance > close.endings.loss_chance


def test_the_coupon_is_interest_and_the_premium_as_the_maths_says():
    found = coupon.at_correlation(Visit("worst-of?expiry=2").inputs, 0.5)
    stated = np.expm1(0.1) / 2 + np.exp(0.1) / 2 * coupon.premium(found) / 100
    assert found.fair_coupon.value == pytest.approx(stated)
    assert coupon.fair_coupon(found).value == pytest.approx(stated)
    assert coupon.fair_coupon(found).stderr == pytest.approx(found.fair_coupon.stderr)


def test_the_drawn_paths_bend_with_correlation_until_none_touches():
    charts = [Visit(f"worst-of?correlation={level}").charts[1] for level in (50, 51, 100)]
    usual, nudged, as_one = (trace(chart, "The worst")["y"] for chart in charts)
    assert 0 < np.abs(usual - nudged).max() < 0.5 and usual.min() < 70 < as_one.min()
    repaid = [chart.layout["annotations"][0]["text"] for chart in charts]
    assert (repaid[0], repaid[2]) == (f"Repays {usual[-1]:.0f}", "Repays 100")


@pytest.mark.parametrize("watch", ["daily", "maturity"])
def test_the_dots_that_lose_match_the_stated_chance(watch):
    visit = Visit(f"worst-of?view=outcomes&vol=30&knock_in={watch}")
    losses = trace(visit.charts[0], "Repays the worst share")["y"]
    stated = float(re.search(r"is ([\d.]+)%", visit.readings[0])[1]) / 100
    assert f"{len(losses)} are losses" in visit.readings[0]
    assert len(losses) / 500 == pytest.approx(stated, abs=0.06)
    assert (losses.max() <= 70) == (watch == "maturity") and losses.max() < 100


@pytest.mark.parametrize(
    ("inputs", "phrase"),
    [
        ("vol=2", "only interest"),
        ("correlation=100", "move exactly together"),
        ("view=outcomes&vol=2", "is under 1%**. Of"),
        ("view=hedge&share_a=20", "never changes"),
        ("view=hedge&share_a=200&share_b=200&share_c=200&vol=5", "hardly changes"),
        ("view=crossing&share_c=70", "2% above C"),
        ("rate=-10&vol=2", "−9.5% coupon is only interest"),
        ("view=hedge&correlation=100&share_a=80&share_c=80", "never changes"),
        ("expiry=20", "from 1 week to 5 years"),
    ],
)
def test_the_words_fit_the_edges(inputs, phrase):
    assert phrase in Visit(f"worst-of?{inputs}").text


def test_the_hedge_is_the_one_that_the_snippet_simulates():
    visit = Visit("worst-of?view=hedge&share_a=90&correlation=20&dividend_yield=3")
    check_snippet(visit)
    stated = re.findall(r"(\d\.\d\d) of", visit.readings[0])[:3]
    simulated = visit.python.split()[-3:]
    assert np.array(stated, float) == pytest.approx(np.array(simulated, float), abs=0.015)


@pytest.mark.parametrize(
    ("view", "handles"),
    [
        ("coupon", ("correlation", "low_barrier")),
        ("outcomes", ("low_barrier",)),
        ("hedge", ("share_a",)),
        ("crossing", ("share_a", "share_b", "share_c")),
    ],
)
def test_each_view_follows_the_hand(view, handles):
    check_follows_the_hand(f"worst-of?view={view}", *handles)


def test_the_note_on_one_share_does_not_depend_on_the_number_of_shares():
    readings = (Visit(f"worst-of?view=outcomes&shares={count}").readings[0] for count in (3, 10))
    (quoted,) = {re.search(r"against (.*)% on one share", each)[1] for each in readings}
    assert float(quoted) == pytest.approx(5.2, abs=0.3)  # from 400,000 independent paths
