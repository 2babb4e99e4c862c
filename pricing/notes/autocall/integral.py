"""Under constant vol, an expectation from one review to the next is a Gauss-Legendre sum.

A panel's edge lies on every level, so each integrand is smooth. Places are in standard deviations
of the longest period, measured from the mean path of the middle spot, so the nodes suit any vol.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pricing.methods.formula import normal
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.quadrature.panels import NODES, WEIGHTS
from pricing.notes.autocall import daily
from pricing.notes.autocall.schedule import Schedule, losses
from pricing.numeric import Array

_REACH = 7.5  # standard deviations followed
_PANEL = 4.5  # its width, in standard deviations of the step that leads to it
# A strong drift squeezes the untouched paths into a thin layer at the barrier.
_NEAR_BARRIER = np.array([1 / 256, 1 / 16, 1 / 2])
_FAR = 400.0  # a floor on exponents, since numbers near underflow are slow to work with

Nodes = tuple[Array, Array]  # places and weights


class Integral:
    """A `Chain` from today's log prices, `starts`, which rise."""

    def __init__(self, schedule: Schedule, starts: Array, drift: float, vol: float) -> None:
        self._schedule, self._drift = schedule, drift
        self._period = float(np.diff(schedule.reviews, prepend=0.0).max())
        self._unit, self._middle = vol * math.sqrt(self._period), float(starts[len(starts) // 2])
        self._starts = (starts - self._middle) / self._unit
        self._times = (schedule.reviews / self._period).tolist()  # and so variances
        self._steps = [after - before for before, after in pairwise([0.0, *self._times])]
        self._nodes = [self._review_nodes(review) for review in range(len(self._times))]

    def logs(self, review: int) -> Array:
        return self._logs(self._nodes[review][0], self._times[review])

    def above(self, review: int, level: float) -> Array:
        return 1.0 * (self._nodes[review][0] >= self._place(level, self._times[review]))

    def back(self, review: int, values: Array) -> Array:
        (places, weights), step = self._nodes[review], self._steps[review]
        sources = self._nodes[review - 1][0] if review else self._starts
        # The last node stands for everything above the trigger, where values are constant.
        tail = normal.cdf((sources - places[-1]) / math.sqrt(step))
        inside = (values[:, :-1] * weights) @ _density(places[:-1], sources, step)
        return inside + values[:, -1:] * tail

    def untouched(self) -> Array:
        fixings = self._schedule.fixings
        return self._never_touched() if fixings is None else self._never_fixed_under(fixings)

    def _never_touched(self) -> Array:
        schedule, times = self._schedule, self._times
        walls = [self._place(schedule.barrier, time) for time in (0.0, *times)]
        nodes = [
            self._panels(time, step, wall, self._place(top, time), wall + _NEAR_BARRIER)
            for time, step, wall, top in zip(
                times, self._steps, walls[1:], schedule.ceilings.tolist(), strict=True
            )
        ]
        values = losses(self._logs(nodes[-1][0], times[-1]))
        for review, step in reversed(list(enumerate(self._steps))):
            places, weights = nodes[review]
            sources = nodes[review - 1][0] if review else self._starts
            ends = places[:, None] - walls[review + 1]
            missed = 1 - touch_chance(sources - walls[review], ends, step)
            values = (values * weights) @ (_density(places, sources, step) * missed)
        return values

    def _never_fixed_under(self, fixings: Array) -> Array:
        """The first fixing may be only moments away, so it has nodes of its own."""
        schedule, times = self._schedule, fixings / self._period
        ceilings = np.full(len(times), np.inf)
        ceilings[np.searchsorted(fixings, schedule.reviews)] = schedule.ceilings
        means = self._logs(0 * times, times)
        walls, tops = (schedule.barrier - means) / self._unit, (ceilings - means) / self._unit
        first, day = float(times[0]), float(times[-1] - times[-2])
        places, weights = self._panels(first, first, walls[0], tops[0])
        if not places.size:
            return np.zeros((2, len(self._starts)))
        scale = math.sqrt(day)
        points, masses = daily.weighted_values(
            places / scale,
            walls[1:] / scale,
            tops[1:] / scale,
            lambda points: losses(self._logs(scale * points, times[-1])),
        )
        values = masses @ _density(points, places / scale, 1.0)
        return (values * weights) @ _density(places, self._starts, first)

    def _review_nodes(self, review: int) -> Nodes:
        schedule, time = self._schedule, self._times[review]
        levels = [schedule.coupon_barriers[review]]
        if review == len(self._times) - 1:
            levels += [0.0, schedule.barrier]
        highest = float(self._starts[-1]) + _REACH * math.sqrt(time)
        top = min(self._place(schedule.triggers[review], time), highest)
        marks = [self._place(level, time) for level in levels]
        places, weights = self._panels(time, self._steps[review], -math.inf, top, marks)
        return np.append(places, top), weights

    def _panels(
        self, time: float, step: float, low: float, high: float, marks: Sequence[float] | Array = ()
    ) -> Nodes:
        """On what can be reached by `time` between `low` and `high`, with an edge on each mark."""
        reach, width = _REACH * math.sqrt(time), _PANEL * math.sqrt(step)
        gaps = np.flatnonzero(np.diff(self._starts) > 2 * reach).tolist()
        lefts: list[float] = []
        widths: list[float] = []
        for before, last in pairwise([-1, *gaps, len(self._starts) - 1]):
            bottom = max(self._starts.item(before + 1) - reach, low)
            top = min(self._starts.item(last) + reach, high)
            if bottom >= top:
                continue
            edges = sorted({bottom, top, *(mark for mark in marks if bottom < mark < top)})
            for left, right in pairwise(edges):
                count = math.ceil((right - left) / width)
                lefts += [left + (right - left) * number / count for number in range(count)]
                widths += [(right - left) / count] * count
        sizes = np.array(widths)[:, None]
        return (np.array(lefts)[:, None] + sizes * NODES).ravel(), (sizes * WEIGHTS).ravel()

    def _place(self, level: float, time: float) -> float:
        return float(level - self._middle - self._drift * self._period * time) / self._unit

    def _logs(self, places: Array, time: float | Array) -> Array:
        return self._middle + self._drift * self._period * time + self._unit * places


def _density(places: Array, sources: Array, variance: float) -> Array:
    """Of a step to each place, in rows, from each source."""
    scale = 1 / math.sqrt(2 * variance)
    table = np.subtract.outer(scale * places, scale * sources)
    np.minimum(np.square(table, out=table), _FAR, out=table)
    return np.exp(np.subtract(math.log(scale / math.sqrt(math.pi)), table, out=table), out=table)
