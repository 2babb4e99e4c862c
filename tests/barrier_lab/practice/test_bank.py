"""The bank that ships: complete, and proved by the engine."""

import re
from bisect import bisect_left
from collections import Counter
from functools import partial

import pytest

from barrier_lab import course
from barrier_lab.kit.files import ASSETS
from barrier_lab.practice import mock
from barrier_lab.practice.bank import LEVELS, load
from barrier_lab.questions.figures.measures import MEASURES
from barrier_lab.questions.figures.named import Template
from barrier_lab.questions.figures.setup import Setup
from pricing import InputError
from tests.pages.checks import BROKEN_WORDS

BANK = load(ASSETS / "questions")
QUESTIONS = list(BANK.questions.values())
PRACTICE = ("interview", "drills", "mistakes", "lectures")


def test_the_bank_is_whole_and_covers_every_page():
    assert not BANK.faults
    assert len(QUESTIONS) >= 60
    assert min(Counter(q.level for q in QUESTIONS)[level] for level in LEVELS) >= mock.LENGTH
    assert {q.show_me.path for q in QUESTIONS} >= set(course.LESSONS) - {"start"}
    assert {q.see_also.path for q in QUESTIONS if q.see_also} >= set(PRACTICE)


@pytest.mark.parametrize("item", BANK.items, ids=lambda item: item.progress_key)
def test_the_engine_bears_out_each_item(item):
    assert item.checks
    item.verify()
    texts = (str(part) for part in vars(item).values() if isinstance(part, Template))
    assert not [text for text in texts if BROKEN_WORDS.search(text) or "{{" in text]
    assert item.key.is_right(item.key.solution)


@pytest.mark.parametrize(
    ("claim", "figure", "expected", "within"),
    [
        ("the-weight-of-the-image", "good", 0.088981, 1e-6),
        ("the-weight-of-the-image", "bad", 0.056948, 1e-6),
        ("shifting-for-fixings", "exact", 6.796539, 1e-6),
        ("vega-near-the-barrier", "up_flip", 80.0502, 1e-4),
        ("jumps-and-breaches", "near_jumps", 0.659, 0.005),
        ("twice-as-likely-to-touch", "up_ratio", 1.82, 0.005),
        ("twice-as-likely-to-touch", "down_ratio", 2.24, 0.005),
        ("in-plus-out", "out", 9.229314, 1e-3),
        ("the-date-of-a-dividend", "vanilla", 8.626741, 1e-6),
    ],
)
def test_inputs_reach_the_engine_in_the_right_units(claim, figure, expected, within):
    assert BANK.claims[claim].figures[figure] == pytest.approx(expected, abs=within)


@pytest.mark.parametrize(
    ("question", "figure", "expected", "within"),
    [
        ("a-digital-on-a-skew", "skewed", 0.6036, 1e-4),
        ("an-early-window-or-a-late-one", "early", 5.069368, 1e-4),
        ("watched-only-at-maturity", "late", 2.3427, 1e-4),
        ("correlation-and-the-coupon", "loose", 7.97, 0.17),  # three standard errors
        ("two-implied-vols", "low", 3.5586, 1e-4),
        ("the-smile-and-a-barriers-delta", "local", -0.022, 5e-4),
    ],
)
def test_the_desks_inputs_reach_the_engine_in_the_right_units(question, figure, expected, within):
    assert BANK.questions[question].figures[figure] == pytest.approx(expected, abs=within)


@pytest.mark.parametrize(
    ("model", "expected", "within"), [("heston", 2.978, 0.005), ("local-vol", 2.43, 0.02)]
)
def test_hestons_inputs_reach_the_engine_in_the_right_units(model, expected, within):
    found = MEASURES["price"](Setup({"model": model, "rate": 2}))
    assert found == pytest.approx(expected, abs=within)


def test_a_plain_tree_is_too_dear_at_most_step_counts():
    setup = Setup({})
    errors = [
        MEASURES["price"](setup | {"method": "binomial", "steps": steps}) - MEASURES["price"](setup)
        for steps in range(50, 300, 3)
    ]
    assert sum(error > 0 for error in errors) > 0.75 * len(errors)


def test_twice_the_nodes_need_four_times_the_explicit_steps():
    def is_stable(nodes, steps):
        grid = {"method": "finite-differences", "scheme": "explicit"}
        try:
            return MEASURES["price"](Setup({**grid, "nodes": nodes, "steps": steps})) > 0
        except InputError:
            return False

    coarse, fine = (
        bisect_left(range(5000), True, lo=1, key=partial(is_stable, n)) for n in (40, 80)
    )
    assert fine / coarse == pytest.approx(4, rel=0.1)


def test_an_answer_states_the_inputs_that_its_figures_start_from():
    stated = BANK.questions["inside-a-bonus-certificate"].assumptions
    assert "spot 100, strike 110, 1 year left, vol 25%, rate 5% and yield 6%" in stated
    assert "spot 100, 50 years left" in BANK.questions["a-perpetual-one-touch"].assumptions
    assert not BANK.questions["rate-vol-and-the-bond"].assumptions


def test_a_follow_up_neither_gives_the_answer_nor_points_at_it():
    pointing = re.compile(
        r"\b(still (true|flip)|that (say|mean|imply|risk)|those signs)\b|, then\?"
    )
    for question in QUESTIONS:
        text = str(question.follow_up)
        assert question.key.solution not in text and not pointing.search(text), question.id
