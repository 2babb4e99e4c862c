"""A step that asks for a choice, an opinion or a number."""

import random
from collections.abc import Callable

from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.params import round_step
from barrier_lab.lectures.amounts import read_amount
from barrier_lab.lectures.tour import Poll, Text
from barrier_lab.practice.answers import Pick, Typed
from barrier_lab.practice.bank.figures import Figures

MOST_CHOICES = 8
_USUAL_TOLERANCE = 0.1  # of the answer
_NEAR_ZERO = 1e-9

Writer = Callable[[Entry], Text]


def choices_of(fields: dict[str, Entry]) -> list[Entry]:
    """`choices` stand in the order written. The bank's `right` and `wrong` are shuffled."""
    right = fields["right"]
    if ("choices" in fields) == ("wrong" in fields):
        raise right.fault("right needs either choices, in the order to show, or wrong.")
    if "choices" in fields:
        return fields["choices"].items()
    listed = [right, *fields["wrong"].items()]
    return random.Random(fields["question"].text()).sample(listed, len(listed))


def read_choice(fields: dict[str, Entry], write: Writer) -> Callable[[], Pick]:
    entries = choices_of(fields)
    shown = _read_choices(entries, fields.get("choices") or fields["wrong"], write)
    written, right = [entry.text() for entry in entries], fields["right"].text()
    place = written.index(right if right in written else fields["right"].one_of(written))
    return lambda: Pick(shown(), shown()[place])


def read_poll(entry: Entry, write: Writer) -> Callable[[], Poll]:
    shown = _read_choices(entry.items(), entry, write)
    return lambda: Poll(shown())


def _read_choices(
    entries: list[Entry], listed: Entry, write: Writer
) -> Callable[[], tuple[str, ...]]:
    written = [entry.text() for entry in entries]
    if not 2 <= len(written) <= MOST_CHOICES:
        raise listed.fault(f"a question needs from 2 to {MOST_CHOICES} choices.")
    if len(set(written)) < len(written):
        raise listed.fault("two of the choices are the same.")
    choices = [write(entry) for entry in entries]

    def solve() -> tuple[str, ...]:
        shown = tuple(map(str, choices))
        if len(set(shown)) < len(shown):
            raise listed.fault("two of the choices come out the same.")
        return shown

    return solve


def read_number(fields: dict[str, Entry], figures: Figures) -> Callable[[], Typed]:
    number = read_amount(fields["number"], figures)
    within = read_amount(fields["within"], figures) if "within" in fields else None
    unit = fields["unit"].text() if "unit" in fields else ""

    def solve() -> Typed:
        value = figures.number(number)
        if within is None:
            if abs(value) < _NEAR_ZERO:
                raise fields["number"].fault("the answer is zero, so say how near counts (within).")
            return Typed(value, round_step(_USUAL_TOLERANCE * abs(value)), unit)
        if (tolerance := figures.number(within)) <= 0:
            raise fields["within"].fault("within must be greater than zero.")
        return Typed(value, tolerance, unit)

    return solve
