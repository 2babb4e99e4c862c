"""Where a table's parts are: its column of dates, its heading rows, and its first prices."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import islice

from barrier_lab.price_files import vocabulary
from barrier_lab.price_files.cells import Row, quoted, shortened
from barrier_lab.price_files.date_columns import SAMPLE_ROWS, DateColumn, date_columns, names_dates
from barrier_lab.price_files.dates import spelling
from barrier_lab.price_files.numbers import is_missing, meanings
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.price_files.tables import side_by_side
from barrier_lab.price_files.vocabulary import words
from pricing import InputError

_MOST_DATE_COLUMNS = 20  # in one table
_MOST_COMPARED, _MOST_SEARCHED = 20_000, 2_000  # cells, so that a wide file is quick too


@dataclass(frozen=True)
class Layout:
    date_column: int
    counts_days: bool  # whether a bare number in that column may be a date
    heading_rows: list[Row]
    headings: list[str]  # one for each column, "" where there is none
    preamble: list[Row]
    body: list[Row]
    columns: list[int]  # those that the dates apply to

    def labels(self) -> list[str]:
        """A short name for each column, no two alike."""
        # A date over a column says when the file was made, and is no name for it.
        names = ["" if spelling(heading) else shortened(heading) for heading in self.headings]
        uses = Counter(names)
        return [
            name
            if name and uses[name] == 1
            else f"{name} (column {at})"
            if name
            else f"column {at}"
            for at, name in enumerate(names, start=1)
        ]


def find_layout(rows: list[Row], dialogue: Dialogue) -> Layout:
    candidates = date_columns(rows)
    if not candidates:
        filled = list(islice((row for row in rows if row.cells), SAMPLE_ROWS))
        if not filled:
            raise InputError("The file is empty. It needs a column of dates and one of prices.")
        # A row of data shows the reader what was not understood; a heading would not.
        shown = next((row for row in filled if any(map(meanings, row.cells))), filled[0])
        raise InputError(
            "The file needs a column of dates, such as 2024-01-31, 31/01/2024 or Jan 31, 2024, "
            f"beside a column of prices, but no dates were found. Row {shown.number} reads "
            f"{quoted(', '.join(shown.cells))}."
        )
    full = [each for each in candidates if not each.is_sparse][:_MOST_DATE_COLUMNS]
    first, dated = _around(rows, full[0]), [each.at for each in candidates]
    tables = side_by_side(first.body, first.headings, dated)
    if tables and _differ(first.body, list(tables)):
        labels = first.labels()
        text = (
            "The file has tables side by side, each with its own dates. Which column of dates "
            "belongs to the prices you want?"
        )
        at = list(tables)[dialogue.ask("date_column", text, [labels[at] for at in tables])]
        layout = _around(rows, candidates[dated.index(at)])
        layout = replace(layout, columns=[each for each in layout.columns if each in tables[at]])
    else:
        layout = _choose([first, *(_around(rows, each) for each in full[1:])], dialogue)
    if candidates[0].is_unix:
        dialogue.notes.append("Dates were read as Unix times, in UTC.")
        return replace(layout, columns=[at for at in layout.columns if at not in dated])
    return layout


def _choose(layouts: list[Layout], dialogue: Dialogue) -> Layout:
    """Among the columns of dates in one table."""
    plainly_named = [
        layout
        for layout in layouts
        if " ".join(words(layout.headings[layout.date_column])) in vocabulary.DATE
    ]
    layouts = plainly_named or layouts
    body = min((layout.body for layout in layouts), key=len)
    if not _differ(body, [layout.date_column for layout in layouts]):
        return layouts[0]
    options = [layout.labels()[layout.date_column] for layout in layouts]
    text = "The file has several columns of dates. Which one dates the prices?"
    return layouts[dialogue.ask("date_column", text, options)]


def _differ(rows: list[Row], columns: list[int]) -> bool:
    """Whether any row has different days in those columns."""
    texts = ({row.cell(at) for at in columns} for row in rows)
    compared = 0
    for cells in (cells for cells in texts if len(cells) > 1):
        compared += len(cells)
        # Past the budget they are taken to differ, which costs only a question.
        if compared > _MOST_COMPARED or len({spelling(cell, counts=True) for cell in cells}) > 1:
            return True
    return False


def _around(rows: list[Row], dates: DateColumn) -> Layout:
    column, named = dates.at, dates.heading

    def is_dated(row: Row) -> bool:
        return bool(spelling(row.cell(column), counts=named is not None or dates.is_unix))

    def is_priced(row: Row) -> bool:
        return any(meanings(cell) for at, cell in enumerate(row.cells) if at != column)

    dated = list(islice(filter(is_dated, rows), SAMPLE_ROWS))
    below = [row for row in dated if named is None or row.number > named.number]
    if len(below) <= len(dated) / 2:  # the word was in a footnote, not a heading
        named, below = None, dated
    first = next(filter(is_priced, below[: 1 + _MOST_SEARCHED // len(below[0].cells)]), below[0])
    above = [row for row in rows if row.number < first.number and row.cells]
    if named is None:
        # A row with a price in it is data, however its date is spelled.
        texts = (row for row in reversed(above) if not is_dated(row) and len(row.cells) > 1)
        named = next((row for row in texts if not is_priced(row)), None)
    heading_rows = _heading_rows(named, above, column) if named else []
    start = named.number if named else 0
    body = [row for row in rows if row.number > start]
    width = max(len(row.cells) for row in [*heading_rows, *below])
    headings = _headings(heading_rows, width, column)
    if column == 0 and headings and not headings[-1] and _names_a_field(headings[0]):
        headings = ["", *headings[:-1]]  # R writes no heading at all over its row names
    preamble = [row for row in rows if row.number <= start and row not in heading_rows]
    counts_days = named is not None or dates.is_unix
    others = [at for at in range(len(headings)) if at != column]
    return Layout(column, counts_days, heading_rows, headings, preamble, body, others)


def _heading_rows(last: Row, above: list[Row], column: int) -> list[Row]:
    """`last` and the rows over it that belong to the same heading, as yfinance writes them."""
    found = [last]
    for row in [row for row in reversed(above) if row.number < last.number][:2]:
        corner = " ".join(words(row.cell(column)))
        lines_up = len(last.cells) == 1 and len(found[0].cells) in (1, len(row.cells))
        is_level = corner in vocabulary.HEADING_LEVELS or not corner or lines_up
        has_fields = any(_names_a_field(cell) for lower in found for cell in lower.cells)
        is_needed = len(last.cells) == 1 or (len(row.cells) > 2 and not has_fields)
        if not (is_level and is_needed and len(row.cells) > 1):
            break
        found.insert(0, row)
    return found


def _names_a_field(cell: str) -> bool:
    found = set(words(cell))
    fields = vocabulary.CLOSE | vocabulary.LAST | vocabulary.OTHER_PRICE
    return bool(found & fields) and not names_dates(cell)


def _headings(rows: list[Row], width: int, date_column: int) -> list[str]:
    if not rows:
        return [""] * width
    levels = [[row.cell(at) for at in range(width)] for row in rows]
    for level in levels[:-1]:
        level[date_column] = ""
        for at in range(1, width):  # a merged cell has its text in its first column only
            if at != date_column and not level[at]:
                level[at] = level[at - 1]
    columns = zip(*levels, strict=True)
    return [" ".join(part for part in parts if not is_missing(part)) for parts in columns]
