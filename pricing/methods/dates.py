"""The dates on which something happens to a claim, and the rule for those that nearly coincide.

Times within `SAME_DATE` differ by rounding, and are one date. Otherwise things happen in the order
written, however short the gap: which comes first can change the value by any amount. Dates within
`NEAR` are joined only if that keeps the order, and changes the value in proportion to the gap.
A barrier that is watched or checked again across a gap changes it by the gap's square root, so
that gap stays, and an engine must resolve the thin layer that it leaves at the barrier.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace

from pricing.fields import SAME_DATE
from pricing.models import BlackScholes, Dividend, EquityModel
from pricing.numeric import Like

NEAR = 2e-6  # of the time from today: 0.333333 and 1/3


@dataclass(frozen=True, kw_only=True)
class Date:
    """Dividends are paid first, the barrier is checked next, and exercise or the payoff is last."""

    time: float
    is_fixing: bool = False  # the opening of a window is one too
    is_watched: bool = False  # at every moment since the date before, and through any drop
    is_exercise: bool = False  # of a Bermudan, before its expiry
    dividends: tuple[Dividend, ...] = ()

    def price_after(self, spot: Like) -> Like:
        for dividend in self.dividends:
            spot = dividend.price_after(spot)
        return spot

    def price_before(self, spot: float) -> float:
        for dividend in reversed(self.dividends):
            spot = (spot + dividend.cash) / (1 - dividend.fraction)
        return spot


def merged(
    expiry: float,
    *,
    fixings: Sequence[float],
    watch: tuple[float, float] | None,
    exercises: Sequence[float],
    dividends: Sequence[Dividend],
) -> list[Date]:
    """Every date in order, ending with the expiry."""
    slack = SAME_DATE * expiry
    times = sorted({*(time for time in fixings if time < expiry - slack), expiry})

    def placed(time: float) -> float:
        index = bisect_left(times, time - slack)
        if times[index] > time + slack:
            times.insert(index, time)
        return times[index]

    checked = {placed(time) for time in fixings}
    opens = closes = -1.0
    if watch:
        opens, closes = placed(watch[0]) if watch[0] else -1.0, placed(watch[1])
        checked.add(opens)
    chosen = {placed(time) for time in exercises} - {expiry}
    paid: dict[float, tuple[Dividend, ...]] = {}
    for dividend in dividends:
        time = placed(dividend.time)
        paid[time] = (*paid.get(time, ()), dividend)
    dates = [
        Date(
            time=time,
            is_fixing=time in checked,
            is_watched=opens < time <= closes,
            is_exercise=time in chosen,
            dividends=paid.get(time, ()),
        )
        for time in times
    ]
    kept = dates[:1]
    for date in dates[1:]:
        if date.time - kept[-1].time <= NEAR * date.time and _may_join(kept[-1], date):
            kept[-1] = _joined(kept[-1], date, expiry)
        else:
            kept.append(date)
    return kept


def _may_join(first: Date, second: Date) -> bool:
    """Whether one date can do what the two do, in the same order."""
    is_second_check = first.is_fixing and second.is_fixing
    is_first_late = first.is_exercise or first.is_fixing or first.is_watched
    is_out_of_order = (second.dividends and is_first_late) or (
        second.is_fixing and first.is_exercise
    )
    return not (second.is_watched or is_second_check or is_out_of_order)


def _joined(first: Date, second: Date, expiry: float) -> Date:
    is_last = second.time == expiry
    return replace(
        first,
        time=second.time if is_last or second.is_fixing else first.time,
        is_fixing=first.is_fixing or second.is_fixing,
        is_exercise=(first.is_exercise or second.is_exercise) and not is_last,
        dividends=first.dividends + second.dividends,
    )


def dividends_due(model: EquityModel, expiry: float) -> list[Dividend]:
    due = model.dividends_until(expiry) if isinstance(model, BlackScholes) else []
    return [dividend for dividend in due if dividend.cash or dividend.fraction]
