"""The times at which a basket's path may be wanted, and the few at which it always is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.dates import Date
from pricing.methods.monte_carlo.schedule import daily_steps, stretched
from pricing.methods.monte_carlo.settings import MonteCarlo

# Steps into which a continuous watch is cut where a touch is in doubt. The last step's bridge errs
# when two shares are at the barrier together. That is the usual way to reach an up barrier, and
# the error then falls only as the fourth root of the step.
_FINEST_DOWN, _FINEST_UP = 2**12, 2**52


@dataclass(frozen=True)
class Timeline:
    """`times` runs from 0 to expiry, and `checked` marks those at which the barrier counts.

    Every path is drawn at the `knots`, which index `times`. With a `depth`, the barrier also counts
    between two checked times, and that gap can be halved so often. A place on the timeline is an
    index of `times`, followed by `depth` binary digits.
    """

    times: Array
    knots: Array
    checked: Array
    depth: int = 0

    @classmethod
    def of(
        cls,
        dates: Array,
        method: MonteCarlo,
        *,
        fixings: Sequence[float] | Array = (),
        window: tuple[float, float] | None = None,
        is_up: bool = False,
    ) -> "Timeline":
        """`dates` end with the expiry. A barrier is watched at `fixings`, or else in `window`."""
        watched, window = np.asarray(fixings, dtype=float), None if len(fixings) else window
        if window and not method.bridge:
            steps = method.steps or daily_steps(window[1] - window[0])
            watched = np.linspace(*window, steps + 1)
        marks = np.union1d(dates, window or ())
        later = np.union1d(marks, watched)
        times = np.concatenate(([0.0], later[later > 0] if later[-1] else [0.0]))
        knots = np.union1d([0, len(times) - 1], np.searchsorted(times, marks))
        if not (window and method.bridge):
            return cls(times, knots, np.isin(times, watched))
        steps = max(method.steps or 0, _FINEST_UP if is_up else _FINEST_DOWN)
        depth = math.ceil(math.log2(steps / len(dates)))
        return cls(times, knots, (window[0] <= times) & (times <= window[1]), depth)

    @property
    def is_continuous(self) -> bool:
        return self.depth > 0

    @property
    def expiry(self) -> float:
        return float(self.times[-1])

    @property
    def first_date(self) -> float:
        return float(self.times[1])

    @cached_property
    def dates(self) -> list[Date]:
        watched = self.checked[:-1] & self.checked[1:] & self.is_continuous
        rows = zip(self.times[1:].tolist(), self.checked[1:] & ~watched, watched, strict=True)
        return [Date(time=time, is_fixing=fixed, is_watched=seen) for time, fixed, seen in rows]

    def at(self, places: Array) -> Array:
        """The time of each."""
        whole = places >> self.depth
        return self.times.take(whole) + self.between(whole << self.depth, places)

    def between(self, first: Array, last: Array) -> Array:
        """The time from each place to a later one, which with a `depth` is in the same gap."""
        if not self.depth:
            return self.times.take(last) - self.times.take(first)
        return (last - first) * self._finest.take(first >> self.depth)

    @cached_property
    def _finest(self) -> Array:
        return np.append(np.diff(self.times), 0.0) / 2**self.depth

    def delayed(self, delay: float) -> "Timeline":
        """With `delay` added to the wait for the first date."""
        return replace(self, times=np.asarray(stretched(self.times, self.first_date, delay)))
