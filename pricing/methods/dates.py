"""The dates on which something happens to a claim."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from pricing.contracts.dates import SAME_DATE
from pricing.models import BlackScholes, Dividend, EquityModel
from pricing.numeric import Like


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
    """Every date in order, ending with the expiry. Times that differ by rounding are one date."""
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
    return [
        Date(
            time=time,
            is_fixing=time in checked,
            is_watched=opens < time <= closes,
            is_exercise=time in chosen,
            dividends=paid.get(time, ()),
        )
        for time in times
    ]


def dividends_due(model: EquityModel, expiry: float) -> list[Dividend]:
    due = model.dividends_until(expiry) if isinstance(model, BlackScholes) else []
    return [dividend for dividend in due if dividend.cash or dividend.fraction]
