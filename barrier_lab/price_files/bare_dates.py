"""Dates written as bare digits that only their whole column explains: 240115, or -34200."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import islice, pairwise
from statistics import median

from barrier_lab.price_files import vocabulary
from barrier_lab.price_files.cells import Row, quoted
from barrier_lab.price_files.date_columns import SAMPLE_ROWS, names_dates
from barrier_lab.price_files.dates import DAY_FIRST, MONTH_FIRST, YEAR_FIRST, Spelling
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.price_files.vocabulary import words
from pricing import InputError

_WHOLE = re.compile(r"(-?\d{1,19})(?:\.0)?", re.ASCII)
_YEAR_AND_MONTH = re.compile(r"(?:19|20)\d\d(?:0[1-9]|1[0-2])")
_MOST_COLUMNS = 40
_SHORTEST_DAY, _CENTURIES = 20 * 3_600, 7 * 10**9  # seconds
_UNIX_EPOCH = datetime(1970, 1, 1)


def spelt_out(rows: list[Row], dialogue: Dialogue) -> list[Row]:
    """The rows, with each such column written as dates that can be read one at a time."""
    headings = {0: ""}
    for row in islice((row for row in rows if len(row.cells) > 1), SAMPLE_ROWS):
        headings |= {
            at: cell for at, cell in enumerate(row.cells[:_MOST_COLUMNS]) if names_dates(cell)
        }
    for at, heading in headings.items():
        found = ((row.number, _WHOLE.fullmatch(row.cell(at))) for row in rows)
        cells = {number: match[1] for number, match in found if match}
        if 2 * len(cells) < sum(bool(row.cell(at)) for row in rows):
            continue
        dates = _unix_times(list(cells.values()), dialogue)
        if not dates and not vocabulary.DATE.isdisjoint(words(heading)):
            dates = _six_digits(list(cells.values()), dialogue)
        if dates:
            written = dict(zip(cells, dates, strict=True))
            rows = [
                Row(row.number, [*row.cells[:at], written[row.number], *row.cells[at + 1 :]])
                if row.number in written
                else row
                for row in rows
            ]
    return rows


def _unix_times(cells: Sequence[str], dialogue: Dialogue) -> list[str]:
    """Near 1970 the count of digits does not give the unit, but the step between days does."""
    counts = [int(cell) for cell in cells]
    steps = [later - earlier for earlier, later in pairwise(sorted(set(counts)))]
    step = median(steps) if steps else 0
    unit = next((unit for unit in (10**9, 10**6, 10**3, 1) if step >= unit * _SHORTEST_DAY), 0)
    if not unit or min(counts) >= unit * 10**8:  # from March 1973 each time explains itself
        return []
    if any(count % (60 * unit) or abs(count) > unit * _CENTURIES for count in counts):
        return []
    dialogue.notes.append("Dates were read as Unix times, in UTC.")
    return [str(_UNIX_EPOCH + timedelta(seconds=count // unit)) for count in counts]


def _six_digits(cells: Sequence[str], dialogue: Dialogue) -> list[str]:
    """Two digits each for the year, month and day. A spreadsheet drops a leading zero."""
    if max(map(len, cells), default=0) != 6 or not all(map(str.isdecimal, cells)):
        return []
    if all(map(_YEAR_AND_MONTH.fullmatch, cells)):
        raise InputError(
            f"Dates such as {quoted(cells[0])} may be a year and a month with no day. "
            "Write them in full, as 2024-01-31."
        )
    parts = [(text[:2], text[2:4], text[4:]) for text in (cell.zfill(6) for cell in cells)]
    readings = {}
    for order in (YEAR_FIRST, DAY_FIRST, MONTH_FIRST):
        days = [day for each in parts if (day := Spelling(each, (order,)).read(order))]
        if len(days) == len(parts):
            readings[order] = days
    # Daily prices read in a wrong order scatter over the months or the years.
    spans = {order: max(days) - min(days) for order, days in readings.items()}
    likely = [order for order, span in spans.items() if span <= 100 * min(spans.values())]
    if len(likely) != 1:
        return ["/".join(each) for each in parts]  # to be asked about, or refused by row
    dialogue.notes.append(f"Dates were read {likely[0]}.")
    return [day.isoformat() for day in readings[likely[0]]]
