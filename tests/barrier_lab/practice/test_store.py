"""Tabs that share one browser's storage."""

import json
import random

import pytest
from msgspec.structs import asdict

from barrier_lab.practice.progress import Progress, Record
from barrier_lab.practice.progress_file import FORMAT, Saved, Unreadable, parse
from barrier_lab.practice.store import MAX_AFTER_IMPORT, MOST_TABS, Store

OLD = Saved(Progress().marked("old", True, 1)).text()


def mark(key):
    return lambda progress: progress.marked(key, True, 1)


def answered(text):
    return {key: record.answered for key, record in parse(text).progress.items.items()}


def tab(text):
    store = Store()
    store.hear(text)
    return store


def write(store, change):
    store.change(change)
    store.hear(store.offer())
    return store.heard


def test_nothing_is_written_until_the_browser_has_said_what_it_holds():
    store = Store()
    store.change(mark("new"))
    assert store.offer() is None
    store.hear(OLD)
    assert answered(store.offer()) == {"old": 1, "new": 1}


@pytest.mark.parametrize("seed", range(40))
def test_each_change_counts_once_however_the_writes_of_three_tabs_cross(seed):
    draw, text, made = random.Random(seed), OLD, {"old": 1}
    tabs = [tab(text) for _ in range(3)]
    for _ in range(60):
        store, action = draw.choice(tabs), draw.random()
        if action < 0.3:
            key = draw.choice("abc")
            store.change(mark(key))
            made[key] = made.get(key, 0) + 1
        elif action < 0.7:
            store.hear(text)
        elif offer := store.offer():  # over whatever is there, as from a stale cache
            text = offer
            if draw.random() < 0.7:  # a report can be overtaken by the next
                store.hear(text)
        if parse(text).revision >= MOST_TABS - 4:
            break
    for store in tabs:
        store.hear(text)
        text = store.offer() or text
    assert answered(text) == made
    for store in tabs:
        store.hear(text)
        assert store.offer() is None


def test_a_tab_left_open_does_not_repeat_itself_once_the_text_forgets_it():
    idle = tab("")
    text = write(idle, mark("a"))
    for _ in range(MOST_TABS):
        text = write(tab(text), mark("b"))
    assert len(parse(text).tabs) == MOST_TABS
    idle.hear(text)
    assert answered(write(idle, mark("c"))) == {"a": 1, "b": MOST_TABS, "c": 1}


def test_an_open_tab_does_not_bring_back_what_was_erased():
    store = tab("")
    other = tab(write(store, mark("a")))
    other.reset()
    for erased in (other.offer(), ""):
        store.hear(erased)
        assert store.offer() is None and not store.progress.items


def test_a_newer_format_is_never_written_over_until_the_reader_resets():
    store = tab(json.dumps({"format": FORMAT, "version": 4}))
    store.change(mark("a"))
    assert "version 4" in store.trouble and store.offer() is None and store.export() == store.heard
    store.reset()
    assert parse(store.offer()).progress == Progress()


def test_an_import_is_measured_as_it_will_be_stored():
    items = {f"{'é' * 500}{n}": asdict(Record(1, 1, 0, 0, 0)) for n in range(400)}
    found = {"format": FORMAT, "version": 1, "items": items}
    data, store = json.dumps(found, ensure_ascii=False).encode(), tab(OLD)
    assert len(data) < MAX_AFTER_IMPORT < len(json.dumps(found))
    with pytest.raises(Unreadable, match="too large"):
        store.take_in(data)
    assert store.offer() is None
    # A browser that already holds so much is not locked.
    assert len(answered(write(tab(json.dumps(found)), mark("a")))) == 401
