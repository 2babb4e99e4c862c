"""An import loses nothing from either side, and counts what it did."""

import random

import pytest

from barrier_lab.practice.merging import Outcome, merged
from barrier_lab.practice.progress import MOST_SETS, Progress
from barrier_lab.practice.progress_file import Saved, parse
from tests.barrier_lab.practice.test_progress import SAMPLES

NAME = "all:20:1:quant"


def mock_at(time, **answers):
    progress = Progress().started(NAME, time, ("a", "b"))
    for entry, given in answers.items():
        progress = progress.answered_in_mock(NAME, entry, given, True, time + 1)
    return progress


def both_ways(one, other):
    return merged(one, other)[0], merged(other, one)[0]


def answers_in(progress, page):
    return {each.name: each.answers for each in progress.sittings[page]}


def test_the_later_mock_opens_and_the_earlier_is_kept():
    old, new = mock_at(10, a="1").ended(NAME, 20), mock_at(500, a="2")
    for whole in both_ways(old, new):
        assert answers_in(whole, "mock") == {NAME: {"a": "2"}, f"{NAME}@1": {"a": "1"}}
    assert merged(old, new)[1] == {Outcome.SECOND_ATTEMPT: 1}


def test_one_mock_carried_on_elsewhere_is_joined_and_marked_once():
    half = mock_at(10, a="1")
    done = half.answered_in_mock(NAME, "b", "2", False, 15).ended(NAME, 20)
    for whole in both_ways(half, done):
        assert whole == done == whole.ended(NAME, 99)
    assert merged(half, done)[1] == {Outcome.NEW_RECORD: 2, Outcome.JOINED_SET: 1}


def test_a_newer_derivation_opens_and_sets_that_agree_are_joined():
    old = Progress().noted("derivation", "d", "1", "x", 10).noted("drills", "s", "1", "5", 10)
    new = Progress().noted("derivation", "d", "1", "y", 90).noted("drills", "s", "2", "6", 90)
    for whole in both_ways(old, new):
        assert answers_in(whole, "derivation") == {"d": {"1": "y"}, "d@1": {"1": "x"}}
        assert answers_in(whole, "drills") == {"s": {"1": "5", "2": "6"}}


@pytest.mark.parametrize(("page", "name"), [("question", "a"), ("mock", NAME)])
def test_later_ticks_stand_even_if_they_are_fewer(page, name):
    def ticked(progress, said, now):
        noted = progress.noted(page, name, "a:said", said, now)
        return noted.ticked("question:a", len(said.split()), 4, now)

    answered = Progress().marked("question:a", True, 10).noted(page, name, "a", "5", 10)
    early = ticked(answered, "1 2 3", 20)
    late = ticked(early, "1", 30)
    assert both_ways(early, late) == both_ways(answered, late) == (late, late)
    assert merged(late, early)[1] == {Outcome.OLDER_RECORD: 1}


def test_an_old_file_has_no_times_but_its_ticks_and_later_answers_count():
    text = (SAMPLES / "progress-2.json").read_text()
    later = text.replace('"said": 66', '"said": 83').replace('"1 3"', '"1 2 3"')
    later = later.replace('"answer": "True"', '"answer": "False"').replace("0500,", "0900,")
    for whole in both_ways(parse(text).progress, parse(later).progress):
        assert whole.items["derivation:reflection"].said == 83
        assert "1 2 3" in whole.sitting("mock", "junior:5:9:trader").answers.values()
        assert whole.sitting("claim", "in-plus-out").answers == {"answer": "False"}


def test_no_set_is_dropped_for_want_of_room():
    def full(start):
        progress = Progress()
        for seed in range(start, start + MOST_SETS):
            progress = progress.noted("drills", str(seed), "1", "5", seed + 1)
        return progress

    whole = merged(full(0), full(MOST_SETS))[0].noted("drills", "7", "2", "5", 999)
    assert len(whole.sittings["drills"]) == 2 * MOST_SETS


def practised(progress, draw, times):
    for now in times:
        page, name = draw.choice(("mock", "drills", "derivation")), draw.choice("xy")
        entry, given = draw.choice("abc"), draw.choice("12")
        if draw.random() < 0.2:
            progress = progress.ended(name, now).restarted(page, name)
        elif page == "mock":
            progress = progress.started(name, now).answered_in_mock(name, entry, given, True, now)
        elif entry not in progress.sitting(page, name).answers:
            progress = progress.noted(page, name, entry, given, now)
            progress = progress.marked(entry, given == "1", now)
    return progress


def test_any_two_histories_merge_with_every_answer_kept_and_a_second_import_changes_nothing():
    for seed in range(150):
        draw = random.Random(seed)
        shared = practised(Progress(), draw, range(1, 8))
        sides = [practised(shared, draw, range(start, 40, 2)) for start in (10, 11)]
        whole = merged(*sides)[0]
        assert parse(Saved(whole).text()).progress == whole
        for side in sides:
            for key, record in side.items.items():
                assert whole.items[key].last >= record.last
                assert whole.items[key].missed >= record.missed
            for page, sittings in side.sittings.items():
                assert len(answers_in(whole, page)) == len(whole.sittings[page])
                for each in sittings:
                    kept = whole.attempts(page, each.set_name)
                    assert any(each.answers.items() <= one.answers.items() for one in kept)
        again, outcomes = merged(whole, sides[1])
        assert set(outcomes) <= {Outcome.OLDER_RECORD} and again.items == whole.items, seed
