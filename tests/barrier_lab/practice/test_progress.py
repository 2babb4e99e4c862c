import re
from pathlib import Path

import pytest

from barrier_lab.kit.files import ROOT
from barrier_lab.practice.progress import LARGEST_COUNT, MOST_SETS, Progress, Record, Sitting
from barrier_lab.practice.progress_file import MAX_CHARACTERS, Saved, Unreadable, parse

DAY = 86_400
SOME = (
    Progress()
    .marked("question:a", True, 100)
    .marked("drill:b", False, 200)
    .seated("mock", Sitting("all:20:1", started=50, answers={"a": "1,25"}))
)
TEXT = Saved(SOME, 7, {"tab": 3}).text()
SAMPLES = Path(__file__).parent / "samples"


def test_a_miss_comes_back_sooner_than_a_hit_and_ahead_of_anything_new():
    progress = Progress().marked("hit", True, 0).marked("miss", False, 0)
    keys = ["hit", "new", "miss"]
    assert progress.in_order(keys, 60) == ["new", "miss", "hit"]
    assert progress.in_order(keys, 300) == ["miss", "new", "hit"]
    assert progress.in_order(keys, DAY) == ["miss", "hit", "new"]
    assert progress.due(keys, 300) == ["miss"]
    assert [key for key in keys if progress.is_stale(key, DAY)] == ["hit", "miss"]
    assert not progress.is_stale("miss", 600)


def test_rests_grow_with_each_answer_on_time_and_a_miss_starts_them_again():
    progress, now, rests = Progress(), 0, []
    for is_right in (True,) * 6 + (False, True):
        progress = progress.marked("a", is_right, now)
        rests.append(progress.items["a"].due - now)
        now += rests[-1]
    assert rests == [DAY, 3 * DAY, 7 * DAY, 21 * DAY, 60 * DAY, 60 * DAY, 300, DAY]


def test_cramming_earns_no_longer_rest_and_a_guess_counts_as_a_miss():
    progress = Progress().marked("a", True, 0).marked("a", True, 10)
    assert progress.items["a"].due == DAY
    record = parse(Saved(progress.doubted("a", 20)).text()).progress.items["a"]
    assert (record.answered, record.missed, record.due) == (2, 1, 320)


@pytest.mark.parametrize(
    ("is_right", "points", "rest", "next_rest"),
    [
        (True, 4, 7 * DAY, 21 * DAY), (True, 3, 14_400, 3 * DAY), (True, 2, 14_400, 3 * DAY),
        (True, 1, 3_600, 3 * DAY), (True, 0, 3_600, 3 * DAY),
        (False, 4, 3_600, DAY), (False, 1, 300, DAY),
    ],
)  # fmt: skip
def test_the_points_said_set_the_rest_and_ticks_can_be_changed(is_right, points, rest, next_rest):
    now = 10 * DAY
    answered = Progress().marked("a", True, 0).marked("a", True, DAY).marked("a", is_right, now)
    progress = answered.ticked("a", 0, 4).ticked("a", points, 4)
    assert not progress.due(["a"], now + rest - 1) and progress.due(["a"], now + rest)
    assert progress.items["a"].is_missed is not is_right
    assert progress.items["a"].settled.missed == (not is_right)
    later = parse(Saved(progress.marked("a", True, now + rest)).text()).progress.items["a"]
    assert (later.due - later.last, later.said) == (next_rest, None)


def test_the_text_holds_everything_and_the_manuals_example_reads():
    assert parse(TEXT) == parse(b"\xef\xbb\xbf" + TEXT.encode()) == Saved(SOME, 7, {"tab": 3})
    manual = (ROOT / "docs" / "practice.md").read_text(encoding="utf-8")
    assert parse(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1]).progress.items


def test_merging_keeps_the_later_record_of_each_item():
    other = Progress().marked("question:a", False, 50).marked("drill:b", True, 900)
    merged = SOME.merged(other.marked("claim:c", True, 1))
    assert [record.last for record in merged.items.values()] == [100, 900, 1]
    assert SOME.merged(SOME) == SOME


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("barrier-lab-progress", "other"), ('"version": 2', '"version": "2"'),
        ('"version": 2', '"version": 3'), ('"items"', '"things"'), ('"last": 100', '"last": NaN'),
        ('"last": 100', '"last": -1'), ('"last": 100', '"last": true'), ('"last": 100, ', ""),
        ('"missed": 1', '"missed": 5'), ('"1,25"', "3"), ('"started": 50', '"started": null'),
        ('"said": null', '"said": 101'), ('"said": null', '"said": "all"'),
        ('"asked": []', '"asked": [1]'),
        ('"version": 2', '"version": 1'), ('"revision": 7', '"revision": []'), (": 3}", ": -3}"),
    ],
)  # fmt: skip
def test_any_damage_is_refused(old, new):
    with pytest.raises(Unreadable):
        parse(TEXT.replace(old, new))


def test_text_that_is_cut_short_or_is_something_else_is_refused():
    text = TEXT
    cuts = [text[:end] for end in range(len(text))]
    for data in (*cuts, "[]", "[" * 100_000, b"\xff\x00\x89PNG", text + " " * MAX_CHARACTERS):
        with pytest.raises(Unreadable):
            parse(data)


@pytest.mark.parametrize("version", [1, 2])
def test_each_stored_version_opens_whole(version):
    progress = parse((SAMPLES / f"progress-{version}.json").read_bytes()).progress
    assert progress.items == {
        "question:the-sawtooth": Record(2, 1, 1, 1800000400, 1800086800),
        "claim:in-plus-out": Record(1, 1, 0, 1800000500, 1800000800),
        "drill:parity": Record(1, 0, 1, 1800000600, 1800087000),
        **(
            {"derivation:reflection": Record(1, 0, 1, 1800000650, 1800087050, 66)}
            if version > 1
            else {}
        ),
    }
    said = {"the-sawtooth": "A sawtooth, mostly above the true price", "estimate-a-touch": ""}
    assert progress.sitting("mock", "all:20:4") == Sitting("all:20:4", 1800000000, 1800000450, said)
    assert progress.sitting("drills", "mixed:42").answers == {"1": "7,96", "2": "−0.5"}
    assert progress.sitting("claim", "in-plus-out").answers == {"answer": "True"}
    if version > 1:
        assert progress.sitting("mock", "junior:5:9:trader").asked == ("the-sawtooth", "gone")
    assert parse(Saved(progress).text()).progress == progress


def test_starting_one_set_leaves_the_others_and_a_second_start_changes_nothing():
    first = SOME.sitting("mock", "all:20:1")
    progress = SOME.started("mock", "all:20:2", 60).started("mock", "all:20:1", 70)
    assert progress.sitting("mock", "all:20:1") == first
    progress = progress.ended("mock", "all:20:2", 80).ended("mock", "all:20:2", 90)
    assert progress.sitting("mock", "all:20:2") == Sitting("all:20:2", 60, 80)
    assert progress.without("mock", "all:20:2") == SOME


def test_only_the_sets_longest_unused_are_dropped():
    progress = SOME
    for seed in range(2 * MOST_SETS):
        progress = progress.started("mock", str(seed), 1).started("mock", "all:20:1", 1)
    assert len(progress.sittings["mock"]) == MOST_SETS
    assert progress.sitting("mock", "all:20:1").answers


def test_merging_joins_the_answers_to_one_set_but_not_two_attempts_at_it():
    for started, entries in ((50, {"a": "1,25", "b": "3"}), (51, {"a": "1,25"})):
        theirs = Sitting("all:20:1", started, answers={"a": "2", "b": "3"})
        merged = SOME.merged(Progress().seated("mock", theirs).started("mock", "other", 9))
        assert merged.sitting("mock", "all:20:1").answers == entries
        assert merged.sitting("mock", "other").started == 9


def test_no_answer_takes_a_count_past_what_can_be_read_back():
    full = Progress({"a": Record(LARGEST_COUNT, LARGEST_COUNT, 0, 1, 1)})
    assert parse(Saved(full.marked("a", False, 2)).text()).progress.items["a"].last == 2
