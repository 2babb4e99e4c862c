"""Prices as people spell them: currency signs, grouped thousands, and either decimal mark."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import islice

from barrier_lab.price_files.cells import Row, StoredNumber, quoted
from barrier_lab.price_files.dates import spelling
from barrier_lab.price_files.reading import Dialogue
from pricing import InputError

POINT, COMMA = "decimal point", "decimal comma"
_CURRENCY_SIGNS = "$€£¥₹₩₽₺₪฿₫₱¢円元"

_LONGEST, _SAMPLE = 60, 20
_MISSING = re.compile(
    r"[-.?]*|#?n[./]?a\.?|nan|nd|null|none|nil|missing|no data|closed|(?:bank )?holiday"
    r"|#n/a n/a|#nv|\\n|<na>",
    re.IGNORECASE,
)
_CODES = "usd|eur|gbp|gbx|chf|jpy|cad|aud|nzd|cny|hkd|sgd|inr|krw|sek|nok|dkk|pln|czk|huf|brl|mxn"
_CURRENCY = re.compile(
    rf"^(-?) ?(?:[a-z]{{0,2}}[{_CURRENCY_SIGNS}]|{_CODES}|zar|kr\.?|fr\.|rs\.?) ?"
    rf"| ?(?:[{_CURRENCY_SIGNS}]|{_CODES}|zar|kr\.?|zł|kč)$",
    re.IGNORECASE,
)
_NOT_ZERO = re.compile(r"[^\D0]")
_PLAIN = re.compile(r"\d+\.(?:\d{1,2}|\d{4,30})")


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    # Indian grouping has pairs before the last three digits: 1,23,456.
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    digits = rf"(?:{grouped}|\d+)(?:{decimal}\d*)?|{decimal}\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:[eE][+-]?\d+)?")


_PATTERNS = {POINT: _pattern(r"\.", ","), COMMA: _pattern(",", r"\.")}
_TO_PYTHON = {POINT: str.maketrans("", "", ", '"), COMMA: str.maketrans(",", ".", ". '")}


def is_missing(cell: str) -> bool:
    """Whether the cell is one of the usual ways to say that there was no price that day."""
    return bool(_MISSING.fullmatch(cell))


def is_zero(cell: str) -> bool:
    return not _NOT_ZERO.search(cell) and bool(meanings(cell))


def meanings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes a number of it."""
    if isinstance(cell, StoredNumber):
        return dict.fromkeys(_PATTERNS, float(cell))
    if _PLAIN.fullmatch(cell):
        return {POINT: float(cell)}
    if len(cell) > _LONGEST:
        return {}
    if cell.startswith("(") and cell.endswith(")"):  # an accountant's minus sign
        cell = "-" + cell[1:-1]
    elif cell.endswith("-"):
        cell = "-" + cell[:-1]
    bare = _CURRENCY.sub(r"\1", cell)
    return {
        mark: float(bare.translate(_TO_PYTHON[mark]))
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(bare)
    }


def holds_numbers(rows: Sequence[Row], column: int) -> bool:
    cells = (row.cells[column] for row in rows if column < len(row.cells))
    sample = list(islice((cell for cell in cells if not is_missing(cell)), _SAMPLE))
    numbers = sum(bool(meanings(cell)) and not spelling(cell) for cell in sample)
    return numbers > 0 and 2 * numbers >= len(sample)


def read_numbers(
    rows: Sequence[Row],
    column: int,
    dialogue: Dialogue,
    *,
    comma_separated: bool,
    noun: str = "price",
) -> list[float]:
    """The column's values, all under one decimal mark."""
    values = [meanings(row.cell(column)) for row in rows]
    witnesses: dict[str, Row] = {}
    for row, value in zip(rows, values, strict=True):
        if not value or not all(map(math.isfinite, value.values())):
            raise InputError(
                f"The {noun} in row {row.number} must be a finite number such as 101.25, or be "
                f"left blank, not {quoted(row.cell(column))}."
            )
        if len(value) == 1:
            witnesses.setdefault(next(iter(value)), row)
    if len(witnesses) > 1:
        both = " and ".join(
            f"{quoted(row.cell(column))} in row {row.number} has a {mark}"
            for mark, row in witnesses.items()
        )
        raise InputError(f"{noun.capitalize()}s must all use one decimal mark, but {both}.")
    mark = next(iter(witnesses), None)
    if mark is None:
        doubtful = [row for row, v in zip(rows, values, strict=True) if v[POINT] != v[COMMA]]
        mark = (
            _settle_mark(doubtful, column, dialogue, comma_separated, noun) if doubtful else POINT
        )
    if mark == COMMA:
        dialogue.notes.append(f"{noun.capitalize()}s were read with a decimal comma.")
    return [value[mark] for value in values]


def _settle_mark(
    rows: list[Row], column: int, dialogue: Dialogue, comma_separated: bool, noun: str
) -> str:
    """Every price is like 1.234, so look at the numbers beside them, then at the separator."""
    shown = _marks_shown(cell for row in rows[:200] for cell in row.cells)
    if len(shown) == 1:
        return shown.pop()
    if not shown and comma_separated and not any("," in row.cell(column) for row in rows):
        return POINT
    example = rows[0].cell(column)
    either = " or ".join(f"{value:g} ({mark})" for mark, value in meanings(example).items())
    text = (
        f"The {noun} {quoted(example)} in row {rows[0].number} is ambiguous: it could be "
        f"{either}. Which decimal mark does the file use?"
    )
    return (POINT, COMMA)[dialogue.ask("decimal_mark", text, (POINT, COMMA))]


def _marks_shown(cells: Iterable[str]) -> set[str]:
    # A change of "0,52%" or a volume of "1,2M" shows the mark as well as a price does.
    values = (meanings(cell[:-1] if cell.endswith(tuple("%KMB")) else cell) for cell in cells)
    return {mark for value in values if len(value) == 1 for mark in value}
