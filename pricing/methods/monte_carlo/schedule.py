"""The times a path steps on, and what happens on each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.dates import NEAR, Date
from pricing.methods.monte_carlo.noise import Noise, SummedNoise
from pricing.models import Dividend

MOST_STEPS = 2_000  # that the engine chooses by itself
TRADING_DAYS = 252

_FINE_START = 1 / 3  # of the steps
_STEPS_TO_FIRST_DATE = 16
_RUINED = -1e6  # the log return of a share that a cash dividend has taken to zero
_MAX_LOG = 200.0


@dataclass(frozen=True)
class Schedule:
    """`times` runs from 0 to expiry, and includes the `dates`, on which something happens.

    If `drawn_at` is given, the noise is drawn on those finer times and added up.
    """

    times: Array
    dates: Sequence[Date]
    drawn_at: Array | None = None

    @property
    def steps(self) -> int:
        return len(self.times) - 1

    @property
    def first_date(self) -> float:
        return self.dates[0].time

    @cached_property
    def ends(self) -> list[Date]:
        """What happens in each step and at its end."""
        coming = np.searchsorted([date.time for date in self.dates], self.times[1:])
        return [
            date if date.time == time else Date(time=time, is_watched=date.is_watched)
            for time, date in zip(self.times[1:], (self.dates[i] for i in coming), strict=True)
        ]

    @property
    def has_dividends(self) -> bool:
        return any(date.dividends for date in self.dates)

    def delayed(self, time: Numeric, delay: float) -> Numeric:
        """When `time` comes if the wait for the first date is stretched evenly by `delay`."""
        return stretched(time, self.first_date, delay)

    def noise(self, drawn: Noise) -> Noise:
        """What drives the steps."""
        return drawn if self.drawn_at is None else SummedNoise(drawn, self.drawn_at, self.times)

    def coarser(self) -> "Schedule":
        """On the same noise, with every second time left out unless it is a date."""
        times = np.union1d(self.times[::2], [date.time for date in self.dates])
        return replace(self, times=times, drawn_at=self.times)

    def finer(self) -> "Schedule":
        """With every step halved."""
        return replace(self, times=np.union1d(self.times, (self.times[:-1] + self.times[1:]) / 2))


def stretched(time: Numeric, first_date: float, delay: float) -> Numeric:
    if not delay:
        return time
    if not first_date:  # expiring today: only the first entry of an array of times is its start
        return time + delay * (np.arange(np.size(time)) > 0 if np.ndim(time) else 1)
    return time + delay * np.minimum(time / first_date, 1.0)


def schedule(dates: Sequence[Date], steps: int, *, starts_finely: bool = False) -> Schedule:
    """Equal steps to the last of the `dates`, split again at each of the others.

    A fine start doubles the steps in the first third, and grades them from very short. Every path
    begins at the same distance from the barrier, so early errors do not average away.
    """
    expiry = dates[-1].time
    if not expiry:
        return Schedule(np.zeros(steps + 1), dates[-1:])
    dates = [date for date in dates if date.time > 0]
    marked = np.array([date.time for date in dates])
    times = np.linspace(0.0, expiry, steps + 1)
    if starts_finely and (early := math.ceil(_FINE_START * steps)) and len(dates) < steps:
        times = np.union1d(_graded(times[early], 2 * early), times[early:])
    slack = NEAR * expiry
    times = times[marked[np.searchsorted(marked + slack, times)] - times > slack]
    if starts_finely and np.searchsorted(times, marked[0]) < _STEPS_TO_FIRST_DATE:
        times = np.union1d(_graded(marked[0], _STEPS_TO_FIRST_DATE), times[times > marked[0]])
    return Schedule(np.union1d(times, [0.0, *marked]), dates)


def _graded(end: float, steps: int) -> Array:
    return end * np.linspace(0, 1, steps + 1) ** 2


def daily_steps(years: float) -> int:
    """For a continuous barrier with no bridge."""
    return min(max(math.ceil(TRADING_DAYS * years), 1), MOST_STEPS)


def after_dividends(returns: Array, spot: float, dividends: Sequence[Dividend]) -> Array:
    """Log returns from `spot`, once these dividends are paid."""
    for dividend in dividends:
        before = spot * np.exp(np.clip(returns, -_MAX_LOG, _MAX_LOG))
        kept = dividend.price_after(before) / before
        returns = returns + np.log(kept, out=np.full_like(kept, _RUINED), where=kept > 0)
    return returns
