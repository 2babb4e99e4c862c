"""Values on a run of a grid's nodes, and how they cross a period with no date in it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from pricing.fields import Array
from pricing.methods.finite_difference.sampling import Curve, interpolate
from pricing.methods.finite_difference.stepping import JumpTerm, Stencil, Steps, march

_OUTER, _INNER = np.array([0, -1]), np.array([1, -2])


@dataclass
class Layer:
    nodes: slice
    stencil: Stencil
    floor: Array | None  # what exercise pays, if it is allowed at any time
    worth_taking: Array | None  # the same where it can be best between dates, and else zero
    most_shares: float  # that the claim can ever deliver
    values: Array = field(init=False)
    lines: Array = field(init=False)  # past its ends at each time of a period: see `Landing`
    live: "Layer | None" = None  # the side of the barrier that was last solved, if only one was
    unmended: Array | None = None  # for the history: mending would blur where exercise starts
    times: list[float] = field(default_factory=list)
    history: list[Array] = field(default_factory=list)

    @property
    def spots(self) -> Array:
        return self.stencil.spots

    @property
    def has_boundary(self) -> bool:
        return self.worth_taking is not None

    def smooth_part(self) -> "Layer":
        return self.live or self

    def curve(self) -> Curve:
        spots, values = self.smooth_part().spots, self.smooth_part().values
        return lambda at: interpolate(spots, values, at)[0]

    def march(self, steps: Steps, ends: Array, jumps: JumpTerm | None) -> Iterator[Array]:
        """Step through a period, giving the values at each of its times."""
        floor = self.worth_taking
        yield self.values
        for values in march(self.values, self.stencil, steps, ends[1:], floor, jumps):
            self.values = values
            yield values

    def far_ends(self, times: Array, expiry: float) -> tuple[Array, Array]:
        """The value and its slope at both ends, with a row for each time.

        Far from strike and barrier the value is cash plus shares, each of which is known.
        """
        spots, values, dynamics = self.spots[_OUTER], self.values[_OUTER], self.stencil.dynamics
        slopes = self._end_slopes(self.values)
        steepest = self.most_shares * max(np.exp(-dynamics.model.dividend_yield * expiry), 1.0)
        slopes = np.minimum(np.maximum(slopes, -steepest), steepest)
        elapsed = (times[0] - times)[:, None]
        growth, discount = np.expm1(dynamics.carry * elapsed), np.exp(-dynamics.rate * elapsed)
        ends, slopes = (
            (values + spots * slopes * growth) * discount,
            slopes * (1 + growth) * discount,
        )
        if self.floor is None:
            return ends, slopes
        floor = self.floor[_OUTER]
        return np.maximum(ends, floor), np.where(ends < floor, self._end_slopes(self.floor), slopes)

    def set_lines(self, ends: Array, slopes: Array) -> None:
        cash = ends - slopes * self.spots[_OUTER]
        self.lines = np.stack([cash, slopes], axis=-1).reshape(-1, 4)

    def _end_slopes(self, values: Array) -> Array:
        return (values[_OUTER] - values[_INNER]) / (self.spots[_OUTER] - self.spots[_INNER])
