"""Finds the strike, expiry and vol of each quote, in a list or in a grid."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import permutations

from barrier_lab.price_files.cells import Row, listed, quoted
from barrier_lab.price_files.numbers import is_missing, is_zero
from barrier_lab.price_files.quotes.cells import Cell, is_delta, is_value, role_of
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.price_files.vocabulary import words
from pricing import InputError
from pricing.smile import MAX_QUOTES

_NEEDED = ("expiry", "strike", "vol")
_HEAD = 30  # rows in which the headings are looked for
_SHAPES = (
    "Give a list with the headings expiry, strike and vol, or a grid of vols with strikes along "
    "one side and expiries along the other."
)


@dataclass
class Found:
    """By role: a cell for each quote, and the heading above them."""

    cells: dict[str, list[Cell]] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    blanks: int = 0

    def add(self, **cells: Cell) -> None:
        if is_missing(cells["vol"].text) or is_zero(cells["vol"].number):
            self.blanks += 1
            return
        for role, cell in cells.items():
            self.cells.setdefault(role, []).append(cell)
        if len(self.cells["vol"]) > MAX_QUOTES:
            raise InputError(f"There are more than {MAX_QUOTES:,} quotes. Keep those you need.")


def find(rows: Sequence[Row], dialogue: Dialogue) -> Found:
    rows = [row for row in rows if row.cells and not row.cells[0].startswith("#")]
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    rows = [Row(row.number, row.cells[margin:]) for row in rows]
    for at, row in enumerate(rows[:_HEAD]):
        if set(_NEEDED) <= set(map(role_of, row.cells)):
            found = _list(rows[at + 1 :], row.cells, _columns(row, dialogue))
            break
    else:
        found = _unheaded(rows, dialogue)
    if not found.cells:
        raise InputError(f"No vols were found. {_SHAPES}")
    if found.blanks:
        dialogue.notes.append(f"Blank or zero vols, which were left out: {found.blanks:,}.")
    return found


def _columns(head: Row, dialogue: Dialogue) -> dict[str, int]:
    columns = {}
    for role in (*_NEEDED, "date"):
        fitting = [at for at, cell in enumerate(head.cells) if role_of(cell) == role]
        if len(fitting) > 1 and role in _NEEDED:
            names = [f"Column {at + 1}: {quoted(head.cells[at])}" for at in fitting]
            fitting = [fitting[dialogue.ask(role, f"Which column holds the {role}?", names)]]
        if len(fitting) == 1:
            columns[role] = fitting[0]
    return columns


def _list(rows: Sequence[Row], headings: Sequence[str], columns: dict[str, int]) -> Found:
    found = Found(headings={role: headings[at] for role, at in columns.items()})
    for row in rows:
        if sum(is_value(row.cell(columns[role])) for role in _NEEDED) == 0:
            continue  # a note, or the headings again
        if any(map(is_value, row.cells[len(headings) :])):
            raise _too_wide(row)
        found.add(**{role: Cell(row.number, row.cell(at)) for role, at in columns.items()})
    return found


def _unheaded(rows: Sequence[Row], dialogue: Dialogue) -> Found:
    if delta := next((cell for row in rows[:_HEAD] for cell in row.cells if is_delta(cell)), None):
        raise InputError(f"Quotes must be by strike, but {quoted(delta)} is a delta.")
    counts = [sum(map(is_value, row.cells[1:])) for row in rows[:_HEAD]]
    width = max(counts, default=0)
    if not width:
        raise InputError(f"No table of numbers was found. {_SHAPES}")
    at = counts.index(width)
    head = rows[at]
    if not is_value(head.cells[0]) or is_zero(head.cells[0]):
        return _grid(head, rows[at + 1 :], dialogue)
    before = rows[at - 1] if at else Row(0, [])
    if len(before.cells) == width and all(map(is_value, before.cells)):  # its corner was trimmed
        return _grid(Row(before.number, ["", *before.cells]), rows[at:], dialogue)
    if len(before.cells) > width and any(map(is_value, before.cells[1:])):  # one heading is bad
        return _grid(before, rows[at:], dialogue)
    if len(head.cells) != len(_NEEDED):
        raise InputError(f"Row {head.number} has numbers, but no known headings. {_SHAPES}")
    orders = list(permutations(_NEEDED))
    question = f"Row {head.number} is {listed([quoted(c) for c in head.cells])}. What are these?"
    order = orders[dialogue.ask("order", question, [", ".join(each) for each in orders])]
    return _list(rows[at:], [""] * 3, {role: at for at, role in enumerate(order)})


def _grid(head: Row, rows: Sequence[Row], dialogue: Dialogue) -> Found:
    body = [row for row in rows if any(map(is_value, row.cells[1:])) and row.cells != head.cells]
    if not body:
        return Found()
    across = [Cell(head.number, text) for text in head.cells[1:]]
    down = [Cell(row.number, row.cells[0]) for row in body]
    corner = head.cells[0]
    top, side = ("expiry", "strike")[
        :: 1 if _expiries_on_top(corner, across, down, dialogue) else -1
    ]
    found = Found(headings={"expiry": corner})
    for row, label in zip(body, down, strict=True):
        if len(row.cells) > len(head.cells):
            raise _too_wide(row)
        for at, heading in enumerate(across, start=1):
            if heading.text or row.cell(at):
                found.add(**{top: heading, side: label, "vol": Cell(row.number, row.cell(at))})
    dialogue.notes.append(f"The grid has one {top} for each column, and one {side} for each row.")
    return found


def _expiries_on_top(corner: str, across: list[Cell], down: list[Cell], dialogue: Dialogue) -> bool:
    for expiries, strikes in (across, down), (down, across):
        if any(c.unit or c.is_date for c in expiries) or any(c.is_per_cent for c in strikes):
            return expiries is across
    named = list(dict.fromkeys(role for role in map(role_of, words(corner)) if role in _NEEDED[:2]))
    if len(named) == 2 and "\\" in corner:  # the rows, and then the columns
        return named[1] == "expiry"
    question = (
        f"The top row holds {listed([quoted(cell.text) for cell in across])}. What are these?"
    )
    return bool(dialogue.ask("top_row", question, ("Strikes", "Expiries")))


def _too_wide(row: Row) -> InputError:
    return InputError(
        f"Row {row.number} has more numbers than there are headings. If a number has a comma in "
        "it, separate the cells with semicolons or tabs."
    )
