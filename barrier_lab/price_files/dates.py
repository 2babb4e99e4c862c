"""Dates as people spell them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from barrier_lab.price_files.cells import Row, StoredDate, quoted
from barrier_lab.price_files.reading import Dialogue
from barrier_lab.price_files.vocabulary import MONTHS, WEEKDAYS, fold
from pricing import InputError

FIRST_YEAR, LAST_YEAR = 1700, 2200
DAY_FIRST, MONTH_FIRST, YEAR_FIRST = "day first", "month first", "year first"
_YEAR_MONTH_DAY = {DAY_FIRST: (2, 1, 0), MONTH_FIRST: (2, 0, 1), YEAR_FIRST: (0, 1, 2)}

_LONGEST = 70
_ISO = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[ T]\d\d:\d\d:\d\d(?:[+-]\d\d:\d\d)?)?")
_TIME = re.compile(
    r"(?:t|,? +(?:at )?)\d{1,2}(?::\d\d(?::\d\d(?:[.,]\d+)?)?|(?<=\d{4} \d\d)\.\d\d\.\d\d)"
    r" ?(?:[ap]\.?m\.?)?"
    r" ?(?:[a-z]{1,4})? ?(?:[+-]\d\d?:?(?:\d\d)?)?$"
)
_WEEKDAY = re.compile(
    r"\(?\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?\)?"
)
_FIRST_WORD = re.compile(r"([a-z]+)(?:-feira)?\.?,? +(?:den )?(.+)")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b")
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/.年년 ]) ?(\d{1,2}) ?(?:\2|[月월]) ?(\d{1,4})[.日일]?")
_COMPACT = re.compile(r"((?:1[89]|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:\.0)?")
_PARTS = re.compile(r"\d+|[^\W\d_]+|[^-/., ']")
_COUNT = re.compile(r"(\d{5}|\d{9,10}(?:\d{3}){0,3})(?:[.,]\d+)?")
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::\d\d)?(?: ?([ap])\.?m)?", re.IGNORECASE)
_SPREADSHEET_EPOCH, _UNIX_EPOCH = date(1899, 12, 30), date(1970, 1, 1)


class Spelling(NamedTuple):
    """A date's three numbers as written, and the orders they could be in."""

    parts: tuple[str, str, str]
    orders: tuple[str, ...]
    is_dotted: bool = False

    def read(self, order: str) -> date | None:
        year_at, month_at, day_at = _YEAR_MONTH_DAY[order]
        year = int(self.parts[year_at])
        if len(self.parts[year_at]) == 2:
            # Prices are history, so "62" is 1962.
            year += 2000 if 2000 + year <= date.today().year + 10 else 1900
        with suppress(ValueError):
            if FIRST_YEAR <= year <= LAST_YEAR:
                return date(year, int(self.parts[month_at]), int(self.parts[day_at]))
        return None


def spelling(cell: str, *, counts: bool = False) -> Spelling | None:
    """None unless the cell has the shape of a date.

    With `counts`, so do spreadsheet day numbers and Unix times, which only a heading can tell
    from prices.
    """
    if match := _ISO.fullmatch(cell):
        return Spelling((match[1], match[2], match[3]), (YEAR_FIRST,))
    if not 5 <= len(cell) <= _LONGEST:
        return None
    text = cell
    if not (match := _NUMERIC.fullmatch(text)):
        text = _FILLER.sub("", _WEEKDAY.sub("", _TIME.sub("", fold(cell)))).strip(", ")
        match = _NUMERIC.fullmatch(text)
    if match:
        return _numeric(match[1], match[3], match[4], match[2])
    if match := _COMPACT.fullmatch(text):
        return Spelling((match[1], match[2], match[3]), (YEAR_FIRST,))
    if match := _COUNT.fullmatch(text):
        return spelling(_counted(match[1]).isoformat()) if counts else None
    return _with_month_name(_PARTS.findall(text)) or _after_weekday(text)


def _after_weekday(text: str) -> Spelling | None:
    """Tried last, because "mar" is Tuesday in three languages as well as March."""
    match = _FIRST_WORD.fullmatch(text)
    return spelling(match[2]) if match and match[1] in WEEKDAYS else None


def _numeric(first: str, middle: str, last: str, mark: str) -> Spelling | None:
    orders = {
        (4, 2): (YEAR_FIRST,),
        (4, 1): (YEAR_FIRST,),
        (2, 4): (DAY_FIRST, MONTH_FIRST),
        (1, 4): (DAY_FIRST, MONTH_FIRST),
        (1, 2): (DAY_FIRST, MONTH_FIRST),
        (2, 2): (DAY_FIRST, MONTH_FIRST, YEAR_FIRST),
        (2, 1): (YEAR_FIRST,),
    }.get((len(first), len(last)))
    return Spelling((first, middle, last), orders, mark == ".") if orders else None


def _with_month_name(parts: list[str]) -> Spelling | None:
    if len(parts) != 3:
        return None
    first, middle, last = parts
    if first in MONTHS and middle.isdecimal() and last.isdecimal():
        first, middle = middle, first
    if not (middle in MONTHS and first.isdecimal() and last.isdecimal()):
        return None
    written = (first, str(MONTHS[middle]), last)
    if len(first) == 4 and len(last) <= 2:
        return Spelling(written, (YEAR_FIRST,))
    return Spelling(written, (DAY_FIRST,)) if len(first) <= 2 and len(last) in (2, 4) else None


def _counted(digits: str) -> date:
    if len(digits) == 5:
        return _SPREADSHEET_EPOCH + timedelta(days=int(digits))
    return _UNIX_EPOCH + timedelta(seconds=_seconds(digits))


def _seconds(digits: str) -> int:
    """A Unix time may count seconds, or thousandths, millionths or billionths of one."""
    return int(digits[: 9 + len(digits) % 3])


def hour_of(cell: str) -> float:
    """The time of day in a date, in hours, to the nearest minute. Zero if it has none."""
    if clock := _CLOCK.search(cell):
        hour = int(clock[1]) % 12 + 12 * (clock[3] in "pP") if clock[3] else int(clock[1])
        return hour + int(clock[2]) / 60
    if not (count := _COUNT.fullmatch(cell)):
        return 0
    is_day_number = len(count[1]) == 5
    days = float(cell.replace(",", ".")) if is_day_number else _seconds(count[1]) / 86_400
    return round(days % 1 * 1_440) / 60


def are_unix_times(cells: Sequence[str]) -> bool:
    """Whether they can only be times: in order, and whole minutes apart, as no volumes are."""
    matches = [_COUNT.fullmatch(cell) for cell in cells]
    seconds = [_seconds(match[1]) for match in matches if match and len(match[1]) > 5]
    is_in_order = sorted(set(seconds)) in (seconds, seconds[::-1])
    return 1 < len(seconds) == len(cells) and is_in_order and len({s % 60 for s in seconds}) == 1


def begins_like_a_date(cell: str) -> bool:
    parts = _PARTS.findall(fold(cell[:_LONGEST]))
    if parts[1:2] == [":"]:  # a time of day, as on the row of a live quote
        return False
    return len(parts) > 1 and (parts[0].isdecimal() or parts[0] in MONTHS)


class DatedRow(NamedTuple):
    row: Row
    text: str
    spelling: Spelling


def not_a_date(row: Row, text: str) -> InputError:
    return InputError(
        f"The date in row {row.number} must be a day of the calendar from {FIRST_YEAR} to "
        f"{LAST_YEAR}, such as 2024-01-31, not {quoted(text)}."
    )


def read_dates(column: Sequence[DatedRow], dialogue: Dialogue) -> list[date]:
    """Every row's date. Those that could be read in several orders all take the same one."""
    doubtful = [entry for entry in column if len(entry.spelling.orders) > 1]
    shared = _shared_order(doubtful, dialogue) if doubtful else ""
    dates = []
    for row, text, written in column:
        day = written.read(shared if len(written.orders) > 1 else written.orders[0])
        if day is None:
            raise not_a_date(row, text)
        dates.append(day)
    if doubtful:
        _check_not_half_converted(column, dates)
    return dates


def _check_not_half_converted(column: Sequence[DatedRow], dates: list[date]) -> None:
    """A spreadsheet that expects the other order swaps the days up to 12, and leaves the rest."""
    stored = [at for at, entry in enumerate(column) if isinstance(entry.text, StoredDate)]
    in_order = sorted(dates) in (dates, dates[::-1])
    if stored and not in_order and all(dates[at].day <= 12 for at in stored):
        raise InputError(
            f"Some dates are text and others, as in row {column[stored[0]].row.number}, are not. "
            "The spreadsheet may have swapped their day and month. Use the original text file."
        )


def _shared_order(column: Sequence[DatedRow], dialogue: Dialogue) -> str:
    readings = _possible_readings(column)
    if DAY_FIRST in readings and all(entry.spelling.is_dotted for entry in column):
        readings.pop(MONTH_FIRST, None)  # the countries that write 02.01.2024 put the day first
    if YEAR_FIRST in readings:
        # Any 15/01/24 could be 2015, but daily prices read that way scatter over the years.
        spans = {order: max(days) - min(days) for order, days in readings.items()}
        if any(spans[order] < spans[YEAR_FIRST] for order in readings):
            del readings[YEAR_FIRST]
    orders = list(readings)
    differing = (i for i in range(len(column)) if len({readings[o][i] for o in orders}) > 1)
    if (at := next(differing, None)) is None:
        order = orders[0]
    else:
        meanings = " or ".join(f"{_in_words(readings[order][at])} ({order})" for order in orders)
        text = (
            f"The date {quoted(column[at].text)} in row {column[at].row.number} is ambiguous: "
            f"it could be {meanings}. Which order is it?"
        )
        order = orders[dialogue.ask("date_order", text, orders)]
    dialogue.notes.append(f"Dates were read {order}.")
    return order


def _possible_readings(column: Sequence[DatedRow]) -> dict[str, list[date]]:
    """The column's dates in each order that makes a real day of every one."""
    readings: dict[str, list[date]] = {order: [] for order in _YEAR_MONTH_DAY}
    ruled_out: dict[str, DatedRow] = {}
    for entry in column:
        for order in list(readings):
            if order in entry.spelling.orders and (day := entry.spelling.read(order)):
                readings[order].append(day)
            else:
                del readings[order]
                ruled_out[order] = entry
        if not readings:
            fits = [order for order in entry.spelling.orders if entry.spelling.read(order)]
            if not fits:
                raise not_a_date(entry.row, entry.text)
            other = ruled_out[fits[0]]
            raise InputError(
                f"Dates must all be in one order, but {quoted(entry.text)} in row "
                f"{entry.row.number} is {fits[0]} and {quoted(other.text)} in row "
                f"{other.row.number} is not. Write them as 2024-01-31."
            )
    return readings


def _in_words(day: date) -> str:
    return f"{day.day} {day:%B %Y}"
