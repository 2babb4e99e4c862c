import json
import re

import pytest

from barrier_lab.kit.files import ROOT
from barrier_lab.practice.progress import Progress, Sitting, Unreadable, parse
from barrier_lab.web.practice.storage import Store

DAY = 86_400
SOME = (
    Progress()
    .marked("question:a", True, 100)
    .marked("drill:b", False, 200)
    .seated("mock", Sitting("all:20:1", started=50, answers={"a": "1,25"}))
)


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
    record = parse(progress.doubted("a", 20).text()).items["a"]
    assert (record.answered, record.missed, record.due) == (2, 1, 320)


def test_the_text_holds_everything_and_the_manuals_example_reads():
    assert parse(SOME.text()) == parse(b"\xef\xbb\xbf" + SOME.text().encode()) == SOME
    manual = (ROOT / "docs" / "practice.md").read_text(encoding="utf-8")
    assert parse(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1]).items


def test_merging_keeps_the_later_record_of_each_item():
    other = Progress().marked("question:a", False, 50).marked("drill:b", True, 900)
    merged = SOME.merged(other.marked("claim:c", True, 1))
    assert [record.last for record in merged.items.values()] == [100, 900, 1]
    assert SOME.merged(SOME) == SOME


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("barrier-lab-progress", "other"), ('"version": 1', '"version": "1"'),
        ('"version": 1', '"version": 2'), ('"items"', '"things"'), ('"last": 100', '"last": NaN'),
        ('"last": 100', '"last": -1'), ('"last": 100', '"last": true'), ('"last": 100, ', ""),
        ('"missed": 1', '"missed": 5'), ('"1,25"', "3"), ('"started": 50', '"started": null'),
    ],
)  # fmt: skip
def test_any_damage_is_refused(old, new):
    with pytest.raises(Unreadable):
        parse(SOME.text().replace(old, new))


def test_text_that_is_cut_short_or_is_something_else_is_refused():
    text = SOME.text()
    cuts = [text[:end] for end in range(len(text))]
    for data in (*cuts, "[]", "[" * 100_000, b"\xff\x00\x89PNG", text + " " * 1_000_000):
        with pytest.raises(Unreadable):
            parse(data)


def mark(key):
    return lambda progress: progress.marked(key, True, 1)


def test_nothing_is_written_until_the_browser_has_said_what_it_holds():
    store = Store()
    store.change(mark("new"))
    assert store.offer() is None
    store.hear(SOME.text())
    assert set(parse(store.offer()).items) == {"new", *SOME.items}


def test_changes_are_applied_once_however_late_the_browser_confirms_them():
    store = Store()
    store.hear("")
    store.change(mark("a"))
    first = store.offer()
    store.change(mark("b"))
    store.offer()
    store.hear(first)
    store.hear(store.offer())
    assert store.offer() is None
    assert {key: record.answered for key, record in store.progress.items.items()} == {
        "a": 1,
        "b": 1,
    }


def test_a_change_that_meets_another_tabs_write_keeps_both():
    store = Store()
    store.hear("")
    store.change(mark("mine"))
    store.offer()
    store.hear(SOME.text())
    assert set(parse(store.offer()).items) == {"mine", *SOME.items}


def test_a_newer_format_is_never_written_over_until_the_reader_resets():
    store = Store()
    store.hear(json.dumps({"format": "barrier-lab-progress", "version": 2}))
    store.change(mark("a"))
    assert "version 2" in store.trouble and store.offer() is None
    store.reset()
    assert parse(store.offer()) == Progress()
