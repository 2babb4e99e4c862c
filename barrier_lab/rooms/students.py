"""What anyone in a room can do: answer."""

from barrier_lab.lectures import votes
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import seats
from barrier_lab.rooms.rules import Stage
from barrier_lab.rooms.store import Store


def vote(
    store: Store, code: str, device: str, source: str, *, step: int, number: int, given: str
) -> str:
    """In round `number` of `step`, which must be the one open. It replaces an earlier answer.

    Returns any advice for its author.
    """
    header = store.header(code)
    if not 1 <= step <= len(header.deck["cards"]):
        raise Refusal("This tour has no such step.")
    card = header.deck["cards"][step - 1]
    slot, marked = (header.id, step, number, device), votes.mark(card, given)
    if header.place.step == step and header.place.stage == Stage(number, "open"):
        seats.use(store, header, device, source)
        store.sql("INSERT OR REPLACE INTO votes VALUES (?, ?, ?, ?, ?, ?, ?)", (*slot, *marked))
        store.note_change(header)
        return votes.advice_on(card, marked.answer)
    # A phone that missed the reply sends its answer again, and by then the vote may have closed.
    query = "SELECT answer FROM votes WHERE room = ? AND step = ? AND round = ? AND device = ?"
    if store.sql(query, slot).fetchone() != (marked.answer,):
        raise Refusal("That question had closed, so your last answer was not counted.")
    return ""
