"""The times at which a basket's path may be wanted, and the few at which it always is."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.schedule import stretched


@dataclass(frozen=True)
class Timeline:
    """`times` runs from 0 to expiry, and `checked` marks those at which the barrier counts.

    Every path is drawn at the `knots`, which index `times`. If it `is_continuous`, the barrier
    also counts between two checked times.
    """

    times: Array
    knots: Array
    checked: Array
    is_continuous: bool
    first_date: float

    @classmethod
    def of(
        cls,
        dates: Sequence[float] | Array,
        *,
        fixings: Sequence[float] | Array = (),
        window: tuple[float, float] | None = None,
        steps: int = 1,
        bridge: bool = True,
    ) -> "Timeline":
        """`dates` end with the expiry. A barrier is watched at `fixings` or through `window`."""
        watched = np.linspace(*window, steps + 1) if window else np.asarray(fixings, dtype=float)
        marks = np.union1d(dates, window or ())
        later = np.union1d(marks, watched)
        times = np.concatenate(([0.0], later[later > 0] if later[-1] else [0.0]))
        checked = np.isin(times, watched)
        if window and bridge:
            checked = (window[0] <= times) & (times <= window[1])
        knots = np.union1d([0, len(times) - 1], np.searchsorted(times, marks))
        first_date = times[knots[1] if window else 1]
        return cls(times, knots, checked, bool(window) and bridge, float(first_date))

    @property
    def expiry(self) -> float:
        return float(self.times[-1])

    def delayed(self, delay: float) -> "Timeline":
        """With `delay` added to the wait for the first date."""
        times = np.asarray(stretched(self.times, self.first_date, delay))
        return replace(self, times=times, first_date=self.first_date + delay)
