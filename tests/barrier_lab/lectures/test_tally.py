import json
import random
from pathlib import Path

import numpy as np
import pytest

from barrier_lab.lectures import cards
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.lectures.tally import share_right, tally_of
from barrier_lab.lectures.tour_file import read_tour
from barrier_lab.lectures.votes import mark

TOUR = read_tour(Path(__file__).parent / "samples/tour-2.yaml")
TALK, CHOICE, NUMBER, SKETCH = map(cards.card_of, TOUR.steps[:4])
TRUTH = np.array(SKETCH["key"]["curve"]["heights"])


def drawn(heights):
    return "_".join("" if np.isnan(each) else f"{200 * each:.0f}" for each in heights)


def tally(card, *rounds, is_revealed=False):
    votes = [[mark(card, str(each)) for each in given] for given in rounds]
    return tally_of(card, votes, is_revealed=is_revealed)


@pytest.mark.parametrize(
    ("card", "given", "is_right"),
    [
        (CHOICE, "1", True),
        (CHOICE, "2", False),
        (NUMBER, " 12,9 ", True),
        (NUMBER, "13 euros", True),  # the key is 12.479, printed as 12.5
        (NUMBER, "11,99", False),
        (NUMBER, "−12.5", False),
        (SKETCH, drawn(TRUTH), True),
        (SKETCH, drawn(np.interp(range(49), [0, 22, 48], [0, 0.7, 0])), True),
        (SKETCH, drawn(np.full(49, TRUTH.mean())), False),
        (SKETCH, drawn(np.linspace(0, 0.7, 49)), False),
        (SKETCH, drawn(np.where(np.arange(49) < 30, TRUTH, np.nan)), False),
    ],
    ids=range(11),
)
def test_marking(card, given, is_right):
    assert mark(card, given).is_right is is_right


@pytest.mark.parametrize(
    ("card", "given", "fault"),
    [
        (TALK, "1", "for discussion"),
        *[(CHOICE, given, "not one of the choices") for given in ("3", "-1", "", "١")],
        *[(NUMBER, given, "Type one number") for given in ("", "nan", "1e999", "=1+1", "1" * 50)],
        (NUMBER, "1,250", "1250 or 1.25"),
        (NUMBER, "1e300", "too large"),
        *[(SKETCH, given, "Draw a line") for given in ("", "5" + "_" * 48, "201_" * 48 + "1")],
    ],
    ids=range(15),
)
def test_what_is_not_an_answer_is_refused(card, given, fault):
    with pytest.raises(Refusal, match=fault):
        mark(card, given)


def test_each_round_has_its_own_bars():
    first, second = tally(CHOICE, [0, 0, 1, 2], [1, 1], is_revealed=True)["rounds"]
    assert [bar["label"] for bar in first["bars"]] == ["2 (50%)", "1 (25%)", "1 (25%)"]
    assert (first["caption"], second["caption"]) == (
        "Round 1: 4 answers, 25% right",
        "Round 2: 2 answers, 100% right",
    )
    assert (share_right(999, 1000), share_right(1, 1000)) == ("99%", "1%")


def test_a_dot_plot_gives_no_hint_before_the_reveal():
    moved = {**NUMBER, "key": NUMBER["key"] | {"value": -500.0, "solution": "−500 euros"}}
    assert tally(NUMBER, [12, 30, 41]) == tally(moved, [12, 30, 41])
    revealed = tally(moved, [12, 30, 41], is_revealed=True)
    assert 0 < revealed["band"][0] <= revealed["truth"]["at"] < revealed["rounds"][0]["dots"][0][0]


def test_a_wild_answer_is_counted_but_sets_no_scale():
    found = tally(NUMBER, [10, 11, 12, 13, 14, 1e9])
    assert found["axis"]["ends"][1] < 20 and found["rounds"][0]["dots"][-1] == (1, 1)
    assert "median 12.5 euros; 1 off the scale" in found["rounds"][0]["caption"]


@pytest.mark.parametrize(
    ("given", "off"),
    [
        ([35, 5000], 1), ([20, 45, 5000], 1), ([-900, 20, 30, 35, 40, 5000, 5000], 3),
        ([-1000, 500, 500, 1000, 3700], 0), ([0, 0, 0, 5], 0),
    ],
)  # fmt: skip
def test_jokers_are_told_from_a_wide_spread_in_a_class_of_any_size(given, off):
    low, high = tally(NUMBER, given)["axis"]["ends"]
    assert sum(not low <= each <= high for each in given) == off


def test_any_numbers_make_a_dot_plot():
    draw = random.Random(1)
    pool = [0, 0, 1, 1 + 1e-11, -1e12, 1e12, 1e-300, -1e-9, 1e-9, 2e-9, 12.5, 99.99]
    for _ in range(500):
        given = draw.choices(pool, k=draw.randint(1, 8))
        found = tally(NUMBER, given, [], is_revealed=draw.random() < 0.5)
        json.dumps(found, allow_nan=False)
        labels = [tick["label"] for tick in found["axis"]["ticks"]]
        assert sum(count for _, count in found["rounds"][0]["dots"]) == len(given)
        assert 2 <= len(set(labels)) == len(labels) <= 9, given


@pytest.mark.parametrize(("solution", "printed"), [("41.3%", 41.3), ("3,722 shares", 3722)])
def test_a_stored_card_is_marked_against_the_figure_that_it_shows(solution, printed):
    card = {**NUMBER, "key": {"solution": solution, "value": printed - 0.03, "within": 2}}
    marks = [mark(card, f"{printed + gap:.2f}").is_right for gap in (-2.02, -2, 2, 2.02)]
    assert marks == [False, True, True, False]
