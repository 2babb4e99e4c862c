"""A frame of a drag on a book of 20 closed-form legs. 15 ms leaves time for 30 updates a second."""

from functools import partial
from itertools import count

from barrier_lab.topics.book.legs import TYPES, Leg, text_of
from barrier_lab.web.page_json import lessons
from benchmarks.timing import Result, cpu_seconds, within

# Each is of another type, so no two are priced in one call. Three have two barriers.
LEGS = [
    Leg(name, 10.0 - i, 0.25 + i / 20, 92.0 + i, 125.0 - i if kind.is_up else 70.0 + i, 130.0)
    for i, (name, kind) in enumerate(list(TYPES.items())[:20])
]
_MOVES = count()


def _frame(texts: dict[str, str]) -> None:
    spot = str(100 + next(_MOVES) / 100)  # a new one each time, so that nothing is cached
    lessons.frame("book", {"legs": text_of(LEGS), "spot": spot, **texts}, (60.0, 150.0))


def run() -> list[Result]:
    views = {
        "P&L": {},
        "net vega": {"quantity": "vega"},
        "map of P&L": {"view": "dates"},
        "gap risk": {"view": "barriers"},
    }
    return [
        within(
            f"A book of 20 legs, one frame of a drag: {name}",
            seconds=cpu_seconds(partial(_frame, texts), 20),
            limit=0.015,
        )
        for name, texts in views.items()
    ]
