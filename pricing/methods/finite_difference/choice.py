"""The choice between holding on and exercising on one date, which leaves a kink between nodes."""

import math
from typing import NamedTuple

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.finite_difference.sampling import mend

_NOISE = 1e-10  # of spot and strike: a smaller gain from exercise is a tie


class Crossing(NamedTuple):
    """Where a smooth function of the node number passes through zero, `gap` below node `right`."""

    right: int
    gap: float
    slope: float
    bend: float

    def spot(self, nodes: Array) -> float:
        first = min(max(self.right - 2, 0), len(nodes) - 4)
        at = self.right - self.gap - first
        return math.exp(_cubic(np.log(nodes[first : first + 4]).tolist(), at)[0])


def better_of(held: Array, vanilla: Vanilla, spots: Array) -> tuple[Array, list[Crossing]]:
    """The larger of `held` and the payoff, mended at each kink, and the kinks."""
    values = np.maximum(held, vanilla.payoff(spots))
    found = crossings(held, vanilla, spots)
    for right, gap, slope, bend in found:
        mend(values, right, gap, jump=0.0, kink=abs(slope), bend=math.copysign(1, slope) * bend)
    return values, found


def crossings(held: Array, vanilla: Vanilla, spots: Array) -> list[Crossing]:
    """Each place where exercise starts or stops being better than `held`."""
    excess = vanilla.sign * (spots - vanilla.strike) - held
    is_above = excess > _NOISE * (spots + vanilla.strike)
    found = []
    for left in np.flatnonzero(is_above[1:] != is_above[:-1]).tolist():
        first = min(max(left - 1, 0), len(excess) - 4)
        points, start = excess[first : first + 4].tolist(), left - first
        low, high = points[start], points[start + 1]
        if low * high > 0 or low == high:
            continue
        at = start + low / (low - high)
        for _ in range(3):
            value, slope, bend = _cubic(points, at)
            at = min(max(at - value / (slope or math.inf), start), start + 1)
        found.append(Crossing(left + 1, start + 1 - at, slope, bend))
    return found


def _cubic(points: list[float], at: float) -> tuple[float, float, float]:
    """Value, slope and curvature of the cubic through `points` at 0, 1, 2 and 3."""
    a, b, c, d = points
    one, two, three = b - a, (c - 2 * b + a) / 2, (d - 3 * c + 3 * b - a) / 6
    return (
        a + at * (one + (at - 1) * (two + (at - 2) * three)),
        one + (2 * at - 1) * two + (3 * at * (at - 2) + 2) * three,
        2 * two + 6 * (at - 1) * three,
    )
