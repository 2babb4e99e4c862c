"""The computing behind a lecturer's requests, as jobs for a worker process."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from barrier_lab.kit.data_file import Fault
from barrier_lab.lectures import cards, catalogue, drafts
from barrier_lab.lectures.cards import Deck
from barrier_lab.lectures.refusal import Refusal

MOST_SECONDS = 20  # of processor time for a draft, which anyone on the network can send


def deck_named(name: str) -> Deck:
    tours = {each.lower(): tour for each, tour in catalogue.load().tours.items()}
    if name.lower() not in tours:
        raise Refusal("There is no tour of that name.")
    try:
        return cards.deck_of(tours[name.lower()])
    except Fault as fault:
        raise Refusal(str(fault)) from None


def deck_of_draft(draft: str) -> Deck:
    with _bounded():
        return drafts.deck_of(draft)


@contextmanager
def _bounded() -> Iterator[None]:
    """Only a main thread can be interrupted, as a worker's is, and not on Windows."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        raise Refusal(
            f"The lecture's figures take over {MOST_SECONDS} seconds to compute. Use fewer paths "
            "or steps, or load it as a file with --tours."
        )

    before = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
