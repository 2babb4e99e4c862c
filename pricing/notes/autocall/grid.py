"""Where vol depends on spot and time, an expectation solves the pricing equation on a grid.

The model and the equation are those of the one-dimensional grid. Every review and fixing leaves a
jump in the values, which Crank-Nicolson would not damp. So a step uses a rational form of the
exponential that does, and that takes one complex tridiagonal solve.
"""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg.lapack import zgtsv

from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.grid import Crowding, Grid
from pricing.methods.finite_difference.stepping import Stencil
from pricing.notes.autocall.schedule import Schedule, losses
from pricing.numeric import Array

_NODES = 401
_BELOW, _ABOVE = 10.0, 6.0  # deviations beyond the spots; a skew makes the lower tail long
_LEAST_DEVIATION, _MOST_REACH = 1e-4, 20.0
_STEPS, _FIRST_STEPS, _STEPS_A_YEAR = 2, 10, 24  # at least: in a period, in the first, and in all
_FIRST_DAYS, _STEPS_A_DAY = 6, 4


class _Step(NamedTuple):
    """exp(z) ≈ (1 + az) / (1 − (1 − a)z + (½ − a)z²), the real part of residue / (pole − z)."""

    pole: complex
    residue: complex

    @classmethod
    def of(cls, a: float) -> "_Step":
        pole = complex(1 - a, math.sqrt(1 - 2 * a - a * a)) / (1 - 2 * a)
        return cls(pole, (1 + a * pole) * 1j / ((0.5 - a) * pole.imag))

    def back(self, values: Array, lower: Array, diagonal: Array, upper: Array) -> Array:
        """The bands are those of −L·Δt."""
        known = (self.residue * values).T
        return zgtsv(lower, self.pole + diagonal, upper, known, overwrite_b=True)[3].T.real


_PADE = _Step.of(1 / 3)  # of third order
# With one step from fixing to fixing, the shape of a step matters. At this value its random walk
# overshoots a barrier by 0.5826 deviations on average, as a normal one does.
_DAILY = _Step.of(0.2421)


class OnGrid:
    """A `Chain` from today's log prices, `starts`. The nodes do not move with a shift in vol."""

    def __init__(self, schedule: Schedule, starts: Array, dynamics: Dynamics, start: float) -> None:
        self._schedule, self._starts, self._dynamics = schedule, starts, dynamics
        self._start, self._logs = start, _nodes(schedule, starts, dynamics, start)
        self._edges = np.interp(np.arange(_NODES + 1) - 0.5, np.arange(_NODES), self._logs)
        self._times = _times(schedule.reviews)
        self._ends = np.searchsorted(self._times, [0.0, *schedule.reviews]).tolist()

    def logs(self, review: int) -> Array:
        return self._logs

    def above(self, review: int, level: float) -> Array:
        return np.clip((self._edges[1:] - level) / np.diff(self._edges), 0.0, 1.0)

    def back(self, review: int, values: Array) -> Array:
        for step in reversed(range(*self._ends[review : review + 2])):
            values = _PADE.back(values, *(band[step] for band in self._bands))
        return values if review else CubicSpline(self._logs, values, axis=1)(self._starts)

    def untouched(self) -> Array:
        schedule, times, wall = self._schedule, self._times, 0
        if schedule.fixings is None:
            wall = int(np.argmin(np.abs(self._logs - schedule.barrier)))
            fixings, safe = schedule.reviews, 1.0 * (np.arange(_NODES) > wall)
        else:
            fixings, safe = schedule.fixings, self.above(0, schedule.barrier)
            # Spot may be within a day's move of the barrier, so the first days take several steps.
            early = fixings[:_FIRST_DAYS]
            cuts = np.linspace(early[:-1], early[1:], _STEPS_A_DAY, endpoint=False)
            times = np.union1d(np.union1d(cuts, fixings), _times(fixings[:1]))
        kept = dict.fromkeys(np.searchsorted(times, fixings).tolist(), safe[wall:])
        ends = np.searchsorted(times, schedule.reviews).tolist()
        for end, ceiling in zip(ends, schedule.ceilings.tolist(), strict=True):
            kept[end] = np.maximum(safe - self.above(0, ceiling), 0.0)[wall:]
        logs = self._logs[wall:]
        values, (lower, diagonal, upper) = losses(logs), self._matrices(times, logs)
        for step in reversed(range(len(times) - 1)):
            values = values * kept.get(step + 1, 1.0)
            rule = _DAILY if step in kept and step + 1 in kept else _PADE
            values = rule.back(values, lower[step], diagonal[step], upper[step])
        return CubicSpline(logs, values, axis=1)(np.maximum(self._starts, logs[0]))

    @cached_property
    def _bands(self) -> tuple[Array, Array, Array]:
        return self._matrices(self._times, self._logs)

    def _matrices(self, times: Array, logs: Array) -> tuple[Array, Array, Array]:
        """The three bands of −L·Δt, by step. Values on the two end nodes stay fixed."""
        lengths = np.diff(times)
        stencil = Stencil(self._dynamics, self._start * np.exp(logs))
        down, up = (-lengths[:, None] * each for each in stencil.weights(times[1:] - lengths / 2))
        return down[:, 1:], -(down + up), up[:, :-1]


def _nodes(schedule: Schedule, starts: Array, dynamics: Dynamics, start: float) -> Array:
    """Crowded at the barrier, which is a node if in reach, and at the next review's levels."""
    model, expiry = dynamics.model, float(schedule.reviews[-1])
    vol = float(dynamics.description.vol(model.spot, expiry / 2))
    deviation = max(vol * math.sqrt(expiry), _LEAST_DEVIATION)
    travel = model.carry * expiry
    low = starts[0] + min(travel, 0) - min(_BELOW * deviation, _MOST_REACH)
    high = starts[-1] + max(travel, 0) + min(_ABOVE * deviation, _MOST_REACH)

    def width(time: float) -> float:
        return deviation * min(max(math.sqrt(time / expiry), 1e-3), 0.2)

    fixings = schedule.reviews if schedule.fixings is None else schedule.fixings
    soon, spot = width(schedule.reviews[0]), math.log(model.spot / start)
    crowds = [(schedule.barrier, width(fixings[0]), 1.0), (spot, deviation / 2, 2.0)]
    crowds += [(schedule.triggers[0], soon, 0.7), (schedule.coupon_barriers[0], soon, 0.3)]
    crowding = Crowding(*np.transpose([each for each in crowds if low < each[0] < high]))
    level = start * math.exp(schedule.barrier if low < schedule.barrier < high else spot)
    return Grid.between(low, high, spot=start, level=level, size=_NODES, crowding=crowding).logs


def _times(dates: Array) -> Array:
    """From today through every date. A smile changes fastest near today, so steps start short."""
    first = max(_FIRST_STEPS, math.ceil(2 * _STEPS_A_YEAR * dates[0]))
    times = [dates[0] * np.linspace(0, 1, first + 1) ** 2]
    for before, after in pairwise(dates):
        share = (math.sqrt(after) - math.sqrt(before)) / math.sqrt(after)
        count = max(_STEPS, math.ceil(max(_STEPS_A_YEAR * (after - before), _FIRST_STEPS * share)))
        inside = np.linspace(math.sqrt(before), math.sqrt(after), count + 1)[1:-1] ** 2
        times.append(np.append(inside, after))
    return np.concatenate(times)
