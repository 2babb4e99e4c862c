"""Values on a run of a grid's nodes, and how they cross a period with no date in it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from pricing.fields import Array
from pricing.methods.finite_difference.sampling import Curve, interpolate
from pricing.methods.finite_difference.stepping import Stencil, Steps, march

_OUTER, _INNER = np.array([0, -1]), np.array([1, -2])


@dataclass
class Layer:
    nodes: slice
    stencil: Stencil
    floor: Array | None  # what exercise pays, if it is allowed at any time
    worth_taking: Array | None  # the same where it can be best between dates, and else zero
    most_shares: float  # that the claim can ever deliver
    values: Array = field(init=False)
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

    def march(self, steps: Steps, ends: Array) -> Iterator[Array]:
        """Step through a period, giving the values at each of its times."""
        floor = self.worth_taking
        yield self.values
        for values in march(self.values, self.stencil, steps, ends[1:], floor):
            self.values = values
            yield values

    def far_ends(self, times: Array, expiry: float) -> Array:
        """Far from strike and barrier the value is cash plus shares, each of which is known."""
        spots, values, dynamics = self.spots[_OUTER], self.values[_OUTER], self.stencil.dynamics
        slopes = (values - self.values[_INNER]) / (spots - self.spots[_INNER])
        steepest = self.most_shares * max(np.exp(-dynamics.model.dividend_yield * expiry), 1.0)
        shares = spots * np.minimum(np.maximum(slopes, -steepest), steepest)
        elapsed = (times[0] - times)[:, None]
        growth = np.expm1(dynamics.carry * elapsed)
        ends = (values + shares * growth) * np.exp(-dynamics.rate * elapsed)
        return ends if self.floor is None else np.maximum(ends, self.floor[_OUTER])
