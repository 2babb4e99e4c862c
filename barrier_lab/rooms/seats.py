"""Which phones are in a room.

A whole class may share one address, so an address may take every seat that is free. When none is,
the address that holds most gives one up. So nobody can fill a room and keep others out.
"""

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import limits
from barrier_lab.rooms.room import Header
from barrier_lab.rooms.store import Store

# From an address that holds two more than the newcomer's, or unused and from no smaller one.
_GIVE_UP_ONE = """
    WITH shares AS (SELECT source, count(*) AS held FROM phones WHERE room = :room GROUP BY source),
    own AS (SELECT coalesce(sum(held), 0) AS mine FROM shares WHERE source = :source)
    SELECT device FROM phones JOIN shares USING (source), own
    WHERE room = :room AND (held > mine + 1 OR (held >= mine AND NOT has_answered))
    ORDER BY held DESC, has_answered, random() LIMIT 1
"""


def is_seated(store: Store, header: Header, device: str) -> bool:
    found = store.sql("SELECT 1 FROM phones WHERE room = ? AND device = ?", (header.id, device))
    return found.fetchone() is not None


def join(store: Store, code: str, device: str, source: str) -> int:
    """Returns the room's count of changes, from which a reading of it includes this one."""
    header = store.header(code)
    if is_seated(store, header, device):
        return header.changes
    if header.place.is_ended:
        raise Refusal("This room has ended.")
    if header.is_locked:
        raise Refusal("This room is locked. Ask your lecturer to unlock it, and try again.")
    _take(store, header, device, source)
    return store.note_change(header)


def use(store: Store, header: Header, device: str, source: str) -> None:
    """A phone that is still connected takes a seat again, if its own was freed."""
    if not is_seated(store, header, device):
        _take(store, header, device, source)
    store.sql(
        "UPDATE phones SET has_answered = 1 WHERE room = ? AND device = ? AND NOT has_answered",
        (header.id, device),
    )


def free_unused(store: Store, header: Header) -> None:
    store.sql("DELETE FROM phones WHERE room = ? AND NOT has_answered", (header.id,))
    store.note_change(header)


def _take(store: Store, header: Header, device: str, source: str) -> None:
    """Answers that were given from a seat stay when it is given up."""
    if store.count("phones", header) >= limits.MOST_PHONES:
        found = store.sql(_GIVE_UP_ONE, {"room": header.id, "source": source}).fetchone()
        if found is None:
            raise Refusal(f"This room is full: it holds {limits.MOST_PHONES:,} phones.")
        store.sql("DELETE FROM phones WHERE room = ? AND device = ?", (header.id, *found))
    store.sql(
        "INSERT INTO phones (room, device, source) VALUES (?, ?, ?)", (header.id, device, source)
    )
