"""A basket as arrays, and the Brownian motions that drive it."""

import math
from collections import deque
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.noise import Noise
from pricing.models import Basket

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Motion:
    """Unchecked, so that a Greek's bump may pass the edge of a field's range."""

    spots: Array
    vols: Array
    yields: Array
    rate: float
    correlations: Array

    @classmethod
    def of(cls, basket: Basket) -> "Motion":
        rows = [(share.spot, share.vol, share.dividend_yield) for share in basket.shares]
        spots, vols, yields = np.transpose(rows)
        return cls(spots, vols, yields, basket.rate, basket.matrix)

    @cached_property
    def mixing(self) -> Array:
        """The symmetric square root of the correlations, which turns independent draws into theirs.

        Unlike Cholesky's, it exists for a singular matrix and moves continuously with every entry.
        """
        sizes, directions = np.linalg.eigh(self.correlations)
        return directions * np.sqrt(sizes * (sizes > _ROUNDING) + 0.0) @ directions.T

    @property
    def drifts(self) -> Array:
        """Of the log prices."""
        return self.rate - self.yields - self.vols**2 / 2

    def mean_logs(self, times: Array) -> Array:
        """Time × share."""
        return np.log(self.spots) + times[:, None] * self.drifts


def brownian_motions(times: Array, count: int, noise: Noise) -> Array:
    """Time × motion × path. The end is drawn first, then the middle, as Sobol points prefer."""

    def shock(variance: float) -> Array:
        return math.sqrt(variance) * np.array([noise.normal() for _ in range(count)])

    last = len(times) - 1
    walks = np.zeros((last + 1, count, noise.size))
    walks[last] = shock(times[last])
    gaps = deque([(0, last)])
    while gaps:
        left, right = gaps.popleft()
        if right - left > 1:
            middle = (left + right) // 2
            before = times[middle] - times[left]
            share = before / (times[right] - times[left])
            walks[middle] = walks[left] + share * (walks[right] - walks[left])
            walks[middle] += shock(before * (1 - share))
            gaps += [(left, middle), (middle, right)]
    return walks
