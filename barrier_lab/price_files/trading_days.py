"""Daily bars that are stamped when they open, which for FX and gold is the evening before."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from barrier_lab.price_files.cells import quoted
from barrier_lab.price_files.dates import DatedRow, hour_of
from barrier_lab.price_files.reading import Dialogue

AS_WRITTEN, NEXT_DAY = "the day written", "the next day"
_FRIDAY, _SUNDAY = 4, 6
_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?")
# In UTC, midnight in New Zealand is at 11:00, and the FX day opens at 21:00 or 22:00.
_EARLIEST_OPEN, _LATE_OPENS = 11, {21, 22, 23}


def trading_days(
    column: Sequence[DatedRow], at: int, days: list[date], dialogue: Dialogue
) -> list[date]:
    """Such a week runs from Sunday to Thursday. So does a real week in Riyadh, so it may ask."""
    if {_FRIDAY} == {day.weekday() for day in days} & {_FRIDAY, _SUNDAY}:
        return days
    hours = [_hour(entry, at) for entry in column]
    late = [number for number, hour in enumerate(hours) if hour >= _EARLIEST_OPEN]
    if 2 * len(late) <= len(days):
        return days
    weekdays = Counter(days[number].weekday() for number in late)
    starts_on_sunday = weekdays[_SUNDAY] > 10 * weekdays[_FRIDAY]
    is_at_an_open = {hours[number] for number in late} <= _LATE_OPENS
    if not (starts_on_sunday or is_at_an_open) or weekdays[_FRIDAY] > 10 * weekdays[_SUNDAY]:
        return days
    if not (starts_on_sunday and is_at_an_open):
        example = column[late[0]]
        text = (
            f"The time {quoted(example.text)} in row {example.row.number} is late on "
            f"{days[late[0]]:%A %Y-%m-%d}. Some sources stamp a daily price with the time at "
            "which its day opens, on the evening before. Which day do these prices belong to?"
        )
        if not dialogue.ask("trading_day", text, (AS_WRITTEN, NEXT_DAY)):
            return days
    dialogue.notes.append(
        "Each price is stamped on the evening when its day opens, so it was dated the next day."
    )
    return [day + timedelta(hour >= _EARLIEST_OPEN) for day, hour in zip(days, hours, strict=True)]


def _hour(entry: DatedRow, at: int) -> float:
    """The time may have a column of its own."""
    beside = entry.row.cell(at + 1)
    return hour_of(beside if _CLOCK.fullmatch(beside) else entry.text)
