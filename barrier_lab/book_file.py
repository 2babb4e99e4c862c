"""A book's legs from a CSV file or a workbook, as people save them: see docs/book.md."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from barrier_lab.kit import words
from barrier_lab.price_files.cells import Row, listed, quoted
from barrier_lab.price_files.dates import DatedRow, read_dates, spelling
from barrier_lab.price_files.numbers import COMMA, POINT, is_missing, meanings
from barrier_lab.price_files.reader import read_rows
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.topics.book.legs import MOST_LEGS, NUMBERS, TYPES, Leg, Legs, checked
from pricing import InputError

_HEADINGS = {
    "type": ("type", "kind", "instrument", "product", "option", "option type", "contract"),
    "right": ("right", "call put", "put call", "call or put"),
    "side": ("side", "buy sell", "long short", "b s"),
    "quantity": ("quantity", "qty", "position", "units", "size", "amount"),
    "expiry": ("expiry", "expiration", "maturity", "expiry date", "tenor", "years", "t"),
    "strike": ("strike", "strike price", "k"),
    "barrier": ("barrier", "barrier level", "h"),
    "lower": ("lower", "lower barrier"),
    "upper": ("upper", "upper barrier"),
    "paid": ("paid", "price paid", "price", "premium", "cost"),
    "touched": ("touched", "already touched", "hit"),
    "rebate": ("rebate",),
    "format": ("format",),  # a file without this column is format 1
}
_FIELDS = {heading: name for name, headings in _HEADINGS.items() for heading in headings}
_SHORT = {"c": "call", "p": "put", "share": "shares", "stock": "shares", "binary": "digital"}
_SHORT |= {"calls": "call", "puts": "put", "ko": "out", "ki": "in", "dnt": "double no touch"}
_SHORT |= {
    f"{way[0]}{joint}{knock[0]}{right[:1]}": f"{way} {knock} {right}"
    for way in ("up", "down")
    for knock in ("in", "out")
    for right in ("call", "put", "")
    for joint in ("", "a")
}
_FILLERS = {"and", "knock", "vanilla", "european", "option"}
_SIDES = dict.fromkeys(("buy", "bought", "long", "b"), 1)
_SIDES |= dict.fromkeys(("sell", "sold", "short", "s"), -1)
_YES, _NO = (
    ("yes", "y", "true", "1", "x", "wahr", "vrai"),
    ("no", "n", "false", "0", "falsch", "faux"),
)
_YEARS_IN = {"d": 1 / words.DAYS_A_YEAR, "w": 7 / words.DAYS_A_YEAR, "m": 1 / 12, "y": 1.0}
_TENOR = re.compile(r"(.*\d) ?(d|days?|w|weeks?|m|months?|y|years?)", re.IGNORECASE)
_Record = dict[str, str]


def read_book(data: bytes, dialogue: Dialogue, today: date) -> Legs:
    """Raises `InputError`, or `Unanswered` with the question last in `dialogue`."""
    rows, separator = read_rows(data, dialogue)
    head = next((row for row in rows if {"type", "quantity"} <= {*map(_field, row.cells)}), None)
    if head is None:
        raise InputError(
            "The file needs a row of headings with 'type' and 'quantity'. Save a book as CSV to "
            "see an example."
        )
    records = _records(rows[rows.index(head) + 1 :], head, dialogue)
    if not 1 <= len(records) <= MOST_LEGS:
        raise InputError(f"A book has 1 to {MOST_LEGS} legs, and this file has {len(records):,}.")
    days = _expiry_dates(records, dialogue)
    mark = _decimal_mark(records, dialogue, separator)
    legs = []
    for number, record in records.items():
        try:
            if number in days:
                record["expiry"] = _days_left(days[number], today)
            legs.append(_leg(record, mark))
        except ValueError as fault:
            raise InputError(f"Row {number} {fault}.") from None
    if days:
        dialogue.notes.append(f"Expiry dates were counted from {today}.")
    return tuple(legs)


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())


def _field(heading: str) -> str | None:
    """An expiry's heading may give its unit, as in "Expiry (days)"."""
    said = _words(re.sub(r"[(\[].*", "", heading))
    return _FIELDS.get(" ".join(said[:-1] if said[1:] == ["years"] else said))


def _records(rows: Sequence[Row], head: Row, dialogue: Dialogue) -> dict[int, _Record]:
    """The cells that hold something, by row and field."""
    columns: dict[str, int] = {}
    for place, heading in enumerate(head.cells):
        if (name := _field(heading)) and columns.setdefault(name, place) != place:
            both = f"{quoted(head.cell(columns[name]))} and {quoted(heading)}"
            raise InputError(f"The columns {both} mean the same. Remove or rename one.")
    if unused := [quoted(cell) for cell in head.cells if cell and not _field(cell)]:
        dialogue.notes.append(f"These columns were not used: {listed(unused)}.")
    heading = head.cell(columns["expiry"]).lower() if "expiry" in columns else ""
    unit = next((each for each in ("days", "weeks", "months") if each in heading), "")
    records, skipped = {}, []
    for row in rows:
        record = {
            name: row.cell(at) for name, at in columns.items() if not is_missing(row.cell(at))
        }
        if not any(row.cells) or row.cells == head.cells:
            continue
        first = next(filter(None, row.cells))
        is_remark = sum(map(bool, row.cells)) == 1 and not _type(record)
        if is_remark or first.startswith("#") or _words(first)[:1] in (["total"], ["sum"]):
            skipped.append(str(row.number))
            continue
        if len(row.cells) > len(head.cells):
            raise InputError(f"Row {row.number} has more cells than there are headings.")
        if meanings(record.get("expiry", "")):
            record["expiry"] += unit
        records[row.number] = record
    if skipped:
        dialogue.notes.append(f"These rows hold no leg, and were left out: {listed(skipped)}.")
    return records


def _expiry_dates(records: Mapping[int, _Record], dialogue: Dialogue) -> dict[int, date]:
    """By row. A spreadsheet saves dates in its own country's order, whatever was typed."""
    dated = [
        DatedRow(Row(number, []), record["expiry"], written)
        for number, record in records.items()
        if (written := spelling(record.get("expiry", "")))
    ]
    days = read_dates(dated, dialogue)
    return {entry.row.number: day for entry, day in zip(dated, days, strict=True)}


def _days_left(day: date, today: date) -> str:
    if day <= today:
        raise ValueError(f"expires on {day}, which is not after today")
    return f"{(day - today).days}d"


def _decimal_mark(records: Mapping[int, _Record], dialogue: Dialogue, separator: str) -> str:
    cells = [
        (number, _in_years(cell)[0] if name == "expiry" else cell)
        for number, record in records.items()
        for name, cell in record.items()
        if name in (*NUMBERS, "lower")
    ]
    found = [(f"{quoted(cell)} in row {number}", meanings(cell)) for number, cell in cells]
    shown = {mark: where for where, values in found if len(values) == 1 for mark in values}
    if len(shown) > 1:
        both = " and ".join(f"{where} has a {mark}" for mark, where in shown.items())
        raise InputError(f"Numbers must all use one decimal mark, but {both}.")
    doubtful = [where for where, values in found if len(set(values.values())) > 1]
    is_plain = separator == "," and not any("," in cell for _, cell in cells)
    if shown or is_plain or not doubtful:
        return next(iter(shown), POINT)
    question = f"{doubtful[0]} can be read in two ways. Which decimal mark does the file use?"
    return (POINT, COMMA)[dialogue.ask("decimal_mark", question, (POINT, COMMA))]


def _meaning(text: str) -> frozenset[str]:
    said = " ".join(_SHORT.get(word, word) for word in _words(text))
    return frozenset(said.split()) - _FILLERS


_TYPES = {_meaning(name): name for name in TYPES}


def _type(record: _Record) -> str | None:
    return _TYPES.get(_meaning(f"{record.get('type', '')} {record.get('right', '')}"))


def _leg(record: _Record, mark: str) -> Leg:
    """Raises ValueError with words that follow "Row 3"."""
    if record.get("format", "1") != "1":
        raise ValueError(f"has the format {quoted(record['format'])}, and this app reads format 1")
    if "type" not in record:
        raise ValueError("has no type")
    if not (kind := _type(record)):
        given = quoted(" ".join(filter(None, map(record.get, ("type", "right")))))
        raise ValueError(
            f"has the type {given}. Use a type from the page's menu, such as call, up-and-out "
            "put, one-touch up or shares"
        )
    values: dict[str, Any] = {
        name: _years(cell, mark) if name == "expiry" else _number(name, cell, mark)
        for name, cell in record.items()
        if name in (*NUMBERS, "lower", "rebate")
    }
    if values.pop("rebate", 0):
        raise ValueError("has a rebate, which a leg cannot have. Enter it as a touch of its own")
    if lower := values.pop("lower", 0):
        if values.get("barrier") not in (None, 0, lower):
            raise ValueError("has both a barrier and a lower barrier")
        values["barrier"] = lower
    leg = Leg(kind, values.pop("quantity", None))
    if "upper" not in leg.terms and TYPES[kind].is_up and not values.get("barrier"):
        values["barrier"] = values.pop("upper", None)
    for name in ("strike", "barrier", "upper"):
        if values.get(name) and name not in leg.terms:
            label = NUMBERS[name].label.lower()
            raise ValueError(f"gives the {label} {values[name]:g}, but its type, {kind}, has none")
    used = {name: values[name] for name in (*leg.terms, "paid") if name in values}
    leg = checked(leg._replace(**used))
    touched = record.get("touched", "no").lower()
    if touched not in _YES + _NO:
        raise ValueError(f"has {quoted(touched)} for touched, which must be yes or no")
    quantity = _signed(leg.quantity, record.get("side"))
    return leg._replace(quantity=quantity, touched=touched in _YES and bool(leg.barriers))


def _signed(quantity: float, side: str | None) -> float:
    if side is None:
        return quantity
    if side.lower() not in _SIDES:
        raise ValueError(f"has the side {quoted(side)}, which must be buy or sell")
    if quantity < 0 < _SIDES[side.lower()]:
        raise ValueError("is marked as bought, but has a negative quantity")
    return abs(quantity) * _SIDES[side.lower()]


def _number(name: str, cell: str, mark: str) -> float:
    if mark not in (values := meanings(cell)):
        raise ValueError(f"has {quoted(cell)} in the column for {name}, which must be a number")
    return values[mark]


def _in_years(cell: str) -> tuple[str, float]:
    """The number in a time such as 6m, and the years in one of its units."""
    tenor = _TENOR.fullmatch(cell)
    return (tenor[1], _YEARS_IN[tenor[2][0].lower()]) if tenor else (cell, 1.0)


def _years(cell: str, mark: str) -> float:
    count, years = _in_years(cell)
    if not meanings(count):
        raise ValueError(
            f"has the expiry {quoted(cell)}. Write it in years, as a time such as 6m or 30d, or "
            "as a date"
        )
    return float(f"{_number('expiry', count, mark) * years:.12g}")
