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
    record = parse(Saved(progress.marked_as_guess("a", 20)).text()).progress.items["a"]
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
    progress = answered.ticked("a", 0, 4, now).ticked("a", points, 4, now)
    assert not progress.due(["a"], now + rest - 1) and progress.due(["a"], now + rest)
    assert progress.items["a"].is_missed is not is_right
    assert progress.items["a"].settled.missed == (not is_right)
    later = parse(Saved(progress.marked("a", True, now + rest)).text()).progress.items["a"]
    assert (later.due - later.last, later.said) == (next_rest, None)


def test_the_text_holds_everything_and_the_manuals_example_reads():
    assert parse(TEXT) == parse(b"\xef\xbb\xbf" + TEXT.encode()) == Saved(SOME, 7, {"tab": 3})
    manual = (ROOT / "docs" / "practice-internals.md").read_text(encoding="utf-8")
    assert parse(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1]).progress.items


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("barrier-lab-progress", "other"), ('"version": 3', '"version": "2"'),
        ('"version": 3', '"version": 4'), ('"items"', '"things"'), ('"last": 100', '"last": NaN'),
        ('"last": 100', '"last": -1'), ('"last": 100', '"last": true'), ('"last": 100, ', ""),
        ('"missed": 1', '"missed": 5'), ('"1,25"', "3"), ('"started": 50', '"started": null'),
        ('"said": null', '"said": 101'), ('"said": null', '"said": "all"'),
        ('"asked": []', '"asked": [1]'), ('"answers"', '"answerz"'),
        ('"version": 3', '"version": 1'), ('"revision": 7', '"revision": []'), (": 3}", ": -3}"),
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


@pytest.mark.parametrize("version", [1, 2, 3])
def test_each_stored_version_opens_whole(version):
    progress = parse((SAMPLES / f"progress-{version}.json").read_bytes()).progress
    ticked = 1800000660 if version > 2 else 0
    assert progress.items == {
        "question:the-sawtooth": Record(2, 1, 1, 1800000400, 1800086800),
        "claim:in-plus-out": Record(1, 1, 0, 1800000500, 1800000800),
        "drill:parity": Record(1, 0, 1, 1800000600, 1800087000),
        **(
            {"derivation:reflection": Record(1, 0, 1, 1800000650, 1800087050, 66, ticked)}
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
    if version > 2:
        assert progress.sitting("derivation", "reflection@1").answers == {"1": "h - x"}
        assert progress.sitting("derivation", "reflection").changed == 1800000900
        assert progress.sitting("mock", "all:20:7:quant").withheld == {"the-sawtooth": False}
    assert parse(Saved(progress).text()).progress == progress


def test_starting_one_set_leaves_the_others_and_a_second_start_changes_nothing():
    first = SOME.sitting("mock", "all:20:1")
    progress = SOME.started("all:20:2", 60).started("all:20:1", 70)
    assert progress.sitting("mock", "all:20:1") == first
    progress = progress.ended("all:20:2", 80).ended("all:20:2", 90)
    assert progress.sitting("mock", "all:20:2") == Sitting("all:20:2", 60, 80, changed=60)
    assert progress.without("mock", "all:20:2") == SOME


def test_only_the_sets_longest_unused_are_dropped():
    progress = SOME
    for seed in range(2 * MOST_SETS):
        progress = progress.started(str(seed), 1).started("all:20:1", 1)
    assert len(progress.sittings["mock"]) == MOST_SETS
    assert progress.sitting("mock", "all:20:1").answers


def test_a_mock_withholds_its_marks_until_it_ends_and_a_later_answer_stands():
    progress = Progress().started("m", 10)
    for entry in "aab":
        progress = progress.answered_in_mock("m", entry, "1", False, 20)
    assert not progress.items
    over = progress.marked("question:b", True, 90).ended("m", 70).ended("m", 80)
    assert over.items["question:a"] == Record(1, 1, 0, 70, 370)
    assert not over.items["question:b"].is_missed
    assert over.answered_in_mock("m", "c", "1", True, 95) == over


def test_no_answer_takes_a_count_past_what_can_be_read_back():
    full = Progress({"a": Record(LARGEST_COUNT, LARGEST_COUNT, 0, 1, 1)})
    assert parse(Saved(full.marked("a", False, 2)).text()).progress.items["a"].last == 2
