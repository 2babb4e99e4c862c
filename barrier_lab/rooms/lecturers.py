"""What only the holder of a key can do. Each call checks the key again, and trusts no address.

A remote makes up a key of its own and shows a number. Typing that number on a screen that holds a
key approves it. So no key is ever displayed, and the number is no use to anyone who sees it.
"""

import json
import re
import secrets

from barrier_lab.kit import links
from barrier_lab.kit.routes import ROUTES
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import limits, rules
from barrier_lab.rooms.room import Head, Room, Standing
from barrier_lab.rooms.rules import Place
from barrier_lab.rooms.store import NoSuchRoom, Store

_PAIRING_DIGITS = 8


class NotTheLecturer(Refusal):
    """Also for a room that does not exist, so that it cannot be used to search for codes."""

    def __init__(self) -> None:
        super().__init__("That room has gone, or this browser does not hold its key.")


def standing_of(store: Store, head: Head, key: str) -> Standing | None:
    query = "SELECT standing, pairing FROM keys WHERE room = ? AND digest = ?"
    row = store.sql(query, (head.id, key)).fetchone()
    return row and Standing(*row)


def unlock(store: Store, code: str, key: str) -> Head:
    """`key`, here and below, is a digest."""
    try:
        head = store.head(code)
    except NoSuchRoom:
        raise NotTheLecturer from None
    standing = standing_of(store, head, key)
    if standing is None or standing.name == "waiting":
        raise NotTheLecturer
    return head


def make_move(store: Store, code: str, key: str, name: str, *, after: int) -> None:
    """Ignored unless it follows move number `after`: two hands pressing Next move one step."""
    head = unlock(store, code, key)
    moves = rules.moves_from(head.place, len(store.room(head).present_round))
    if after == head.moves and name in moves:
        _move(store, head, moves[name].leads_to)


def go_to(store: Store, code: str, key: str, step: int) -> None:
    head = unlock(store, code, key)
    if not head.place.is_ended and step != head.place.step:
        _move(store, head, head.place.going_to(step))


def end(store: Store, code: str, key: str) -> None:
    head = unlock(store, code, key)
    _move(store, head, rules.ended(head.place))


def has_ended(store: Store, code: str, key: str) -> bool:
    return unlock(store, code, key).place.is_ended


def show_view(store: Store, code: str, key: str, link: str, *, step: int) -> None:
    """The link that students are given to explore."""
    head = unlock(store, code, key)
    path, _, query = link.partition("?")
    if path not in ROUTES:
        raise Refusal("That link names no page.")
    texts = links.split(f"?{query}")[1]
    view = links.join(path, {n: text for n, text in texts.items() if n not in links.SETTING_NAMES})
    if step == head.place.step and view != head.view:
        store.sql("UPDATE rooms SET view = ? WHERE id = ?", (view, head.id))
        store.note_change(head)


def results(store: Store, code: str, key: str) -> Room:
    return store.room(unlock(store, code, key), every_step=True)


def delete(store: Store, code: str, key: str) -> None:
    store.delete(unlock(store, code, key))


def ask_to_pair(store: Store, code: str, key: str) -> int:
    """Anyone may ask. Returns the room's count of changes, as `students.seat` does."""
    head = store.head(code)
    if standing_of(store, head, key):
        return head.changes
    if store.count("keys", head) > limits.MOST_PHONES:
        raise Refusal("Too many remotes are waiting. Press Unpair all on the projector.")
    while True:
        number = f"{secrets.randbelow(10**_PAIRING_DIGITS):0{_PAIRING_DIGITS}}"
        row = (head.id, key, number)
        if store.sql("INSERT OR IGNORE INTO keys VALUES (?, ?, 'waiting', ?)", row).rowcount:
            return store.note_change(head)


def pair(store: Store, code: str, key: str, number: str) -> None:
    head = unlock(store, code, key)
    approved = store.sql(
        "UPDATE keys SET standing = 'remote', pairing = NULL WHERE room = ? AND pairing = ?",
        (head.id, re.sub(r"[^0-9]", "", number)),
    )
    if not approved.rowcount:
        raise Refusal("No remote is showing that number. Check it against your phone.")
    store.note_change(head)


def unpair_all(store: Store, code: str, key: str) -> None:
    head = unlock(store, code, key)
    store.sql("DELETE FROM keys WHERE room = ? AND standing != 'owner'", (head.id,))
    store.note_change(head)


def _move(store: Store, head: Head, place: Place) -> None:
    view = head.view if place.step == head.place.step else ""
    store.sql(
        "UPDATE rooms SET step = ?, stages = ?, is_ended = ?, view = ?, moves = moves + 1 "
        "WHERE id = ?",
        (place.step, json.dumps(place.stages), place.is_ended, view, head.id),
    )
    store.note_change(head)
