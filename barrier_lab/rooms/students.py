"""What anyone with the code can do: take a seat, and answer."""

from barrier_lab.lectures import votes
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import limits
from barrier_lab.rooms.room import Head
from barrier_lab.rooms.rules import Stage
from barrier_lab.rooms.store import Store


def is_seated(store: Store, head: Head, device: str) -> bool:
    found = store.sql("SELECT 1 FROM phones WHERE room = ? AND device = ?", (head.id, device))
    return found.fetchone() is not None


def seat(store: Store, code: str, device: str) -> int:
    """Returns the room's count of changes, from which a reading of it includes this one."""
    head = store.head(code)
    if is_seated(store, head, device):
        return head.changes
    if head.place.is_ended:
        raise Refusal("This room has ended.")
    if store.count("phones", head) >= limits.MOST_PHONES:
        raise Refusal(f"This room is full: it holds {limits.MOST_PHONES:,} phones.")
    store.sql("INSERT INTO phones VALUES (?, ?)", (head.id, device))
    return store.note_change(head)


def vote(store: Store, code: str, device: str, *, step: int, number: int, given: str) -> str:
    """In round `number` of `step`, which must be the one open. It replaces an earlier answer.

    Returns any advice for its author.
    """
    head = store.head(code)
    if not 1 <= step <= len(head.deck["cards"]):
        raise Refusal("This tour has no such step.")
    card = head.deck["cards"][step - 1]
    slot, marked = (head.id, step, number, device), votes.mark(card, given)
    if head.place.step == step and head.place.stage == Stage(number, "open"):
        store.sql("INSERT OR REPLACE INTO votes VALUES (?, ?, ?, ?, ?, ?, ?)", (*slot, *marked))
        store.note_change(head)
        return votes.advice_on(card, marked.answer)
    # A phone that missed the reply sends its answer again, and by then the vote may have closed.
    query = "SELECT answer FROM votes WHERE room = ? AND step = ? AND round = ? AND device = ?"
    if store.sql(query, slot).fetchone() != (marked.answer,):
        raise Refusal("That question had closed, so your last answer was not counted.")
    return ""
