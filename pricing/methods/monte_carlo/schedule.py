"""The dates a path steps on, and what happens on each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.claim import SAME_DATE
from pricing.models import Dividend

_FINE_START = 1 / 3  # of the steps
_RUINED = -1e6  # the log return of a share that a cash dividend has taken to zero
_MAX_LOG = 200.0


@dataclass(frozen=True)
class Schedule:
    """`times` runs from 0 to expiry, and `is_fixing` and `dividends` are indexed like it.

    `watched` holds the indices of the times from and to which a barrier is watched without a break.
    `first_date` is the first after today on which the contract or a dividend does anything.
    """

    times: Array
    is_fixing: Array
    dividends: dict[int, list[Dividend]]
    watched: range
    first_date: float

    @property
    def steps(self) -> int:
        return len(self.times) - 1

    def delayed(self, time: Numeric, delay: float) -> Numeric:
        """When `time` comes if the wait for the first date is stretched evenly by `delay`."""
        return stretched(time, self.first_date, delay)


def stretched(time: Numeric, first_date: float, delay: float) -> Numeric:
    if not delay:
        return time
    if not first_date:  # expiring today: only the first entry of an array of times is its start
        return time + delay * (np.arange(np.size(time)) > 0 if np.ndim(time) else 1)
    return time + delay * np.minimum(time / first_date, 1.0)


def schedule(
    expiry: float,
    steps: int,
    fixings: int | Sequence[float] | None = None,
    dividends: Sequence[Dividend] = (),
    *,
    window: tuple[float, float] | None = None,
    starts_finely: bool = False,
) -> Schedule:
    """At least `steps` equal steps, split again at each fixing, dividend and end of the window.

    A fine start doubles the steps in the first third, and grades them from very short. Every path
    begins at the same distance from the barrier, so early errors in bridging do not average away.
    """
    count = fixings if isinstance(fixings, int) else 1
    between_fixings = math.ceil(steps / count)
    times = np.linspace(0.0, expiry, between_fixings * count + 1)
    regular = times[between_fixings::between_fixings]
    fixed = regular if isinstance(fixings, int) else np.array(fixings or ())
    if starts_finely and expiry > 0:
        early = math.ceil(_FINE_START * steps)
        times = np.union1d(times[early] * np.linspace(0, 1, 2 * early + 1) ** 2, times[early:])
    opens, closes = window or (0.0, expiry)
    if expiry > 0:
        times = np.union1d(times, [*fixed, opens, closes])

    due: dict[int, list[Dividend]] = {}
    marked = np.union1d(fixed, [opens, closes, expiry])
    dates = [_snapped(dividend.time, marked[marked > 0], times[1:]) for dividend in dividends]
    times = np.union1d(times, dates) if dates else times
    for index, dividend in zip(np.searchsorted(times, dates), dividends, strict=True):
        due.setdefault(int(index), []).append(dividend)

    first, after = np.searchsorted(times, opens), np.searchsorted(times, closes, side="right")
    first_date = min([*marked[marked > 0][:1], *dates], default=0.0)
    watched = range(0) if fixings else range(first, after)
    return Schedule(times, np.isin(times, fixed), due, watched, float(first_date))


def _snapped(time: float, *choices: Array) -> float:
    """The first of the `choices` that differs from `time` only by rounding, or else `time`."""
    for times in choices:
        nearest = times[np.argmin(np.abs(times - time))]
        if abs(nearest - time) <= SAME_DATE * times[-1]:
            return float(nearest)
    return time


def after_dividends(returns: Array, spot: float, dividends: Sequence[Dividend]) -> Array:
    """Log returns from `spot`, once these dividends are paid."""
    for dividend in dividends:
        before = spot * np.exp(np.clip(returns, -_MAX_LOG, _MAX_LOG))
        kept = dividend.price_after(before) / before
        returns = returns + np.log(kept, out=np.full_like(kept, _RUINED), where=kept > 0)
    return returns
