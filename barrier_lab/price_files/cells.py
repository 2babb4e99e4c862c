"""Rows of text cells, and how messages refer to them."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_LOOKALIKES = {**_INVISIBLE, **_DASHES, ord("’"): "'"}
_LONGEST_QUOTE = 40
_MOST_LISTED = 6


class StoredNumber(str):
    """A workbook cell that holds a number, so that its dot is known to be a decimal point."""


class StoredDate(str):
    """A workbook cell that holds a date, written as 2024-01-31, and perhaps a time."""


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it, from 1
    cells: Sequence[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def tidy(cell: str) -> str:
    """Without padding, invisible marks, or the wrappers that stop spreadsheets reformatting it."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).translate(_LOOKALIKES)
    cell = cell.strip()
    if cell.startswith(("'", '"', '="')):
        return cell.removeprefix("=").strip("'\" ")
    return cell


def tidy_row(number: int, cells: list[str]) -> Row:
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)


def shortened(text: str) -> str:
    """One short printable line of the file's own text."""
    line = "".join(c if c.isprintable() else " " for c in text[: _LONGEST_QUOTE + 1])
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"


def quoted(text: str) -> str:
    return f"'{shortened(text)}'"


def listed(items: Sequence[str], separator: str = ", ") -> str:
    """The first few items, and how many more there are."""
    rest = len(items) - _MOST_LISTED
    return separator.join(items[:_MOST_LISTED]) + (f" and {rest:,} more" if rest > 0 else "")
