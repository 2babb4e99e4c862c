"""Which columns hold dates."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from barrier_lab.price_files import vocabulary
from barrier_lab.price_files.cells import Row
from barrier_lab.price_files.dates import are_unix_times, spelling
from barrier_lab.price_files.numbers import meanings
from barrier_lab.price_files.vocabulary import words

SAMPLE_ROWS = 200
_SAMPLE_CELLS, _MOST_UNNAMED = 20_000, 40


class DateColumn(NamedTuple):
    at: int
    heading: Row | None = None  # the row that heads it as dates, if one does
    is_unix: bool = False  # with no such heading
    is_sparse: bool = False  # it has at most half as many dates as another column


def date_columns(rows: Sequence[Row]) -> list[DateColumn]:
    headed: dict[int, Row] = {}
    dated: Counter[int] = Counter()
    numeric: Counter[int] = Counter()
    budget = _SAMPLE_CELLS
    sample = list(islice((row for row in rows if row.cells), SAMPLE_ROWS))
    for row in sample:
        found = {
            at for at, cell in enumerate(row.cells[:budget]) if spelling(cell, counts=at in headed)
        }
        dated.update(found)
        numeric.update(
            at for at, cell in enumerate(row.cells[:budget]) if at not in found and meanings(cell)
        )
        if (not found and len(row.cells) > 1) or _is_corner(row):
            for at, cell in enumerate(row.cells[:budget]):
                # A later heading replaces a title that mentions dates, until the dates begin.
                if names_dates(cell) and (at not in headed or not dated[at]):
                    headed[at] = row
        budget = max(budget - len(row.cells), 0)
    most = max(dated.values(), default=0)
    columns = [
        DateColumn(at, headed.get(at), is_sparse=2 * dated[at] <= most)
        for at in sorted(dated)
        if dated[at] > numeric[at]
    ]
    if not all(column.is_sparse for column in columns):
        return columns
    return [
        DateColumn(at, is_unix=True)
        for at in sorted(numeric)[:_MOST_UNNAMED]
        if are_unix_times([row.cell(at) for row in sample if meanings(row.cell(at))])
    ]


def names_dates(cell: str) -> bool:
    found = words(cell)
    return len(found) <= 3 and not (vocabulary.DATE | vocabulary.TIME).isdisjoint(found)


def _is_corner(row: Row) -> bool:
    """Whether this is the row with only "Date" in it that ends a heading of several rows."""
    return len(row.cells) == 1 and len(words(row.cells[0])) == 1 and names_dates(row.cells[0])
