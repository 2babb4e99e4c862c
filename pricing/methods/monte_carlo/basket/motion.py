"""A basket as arrays, and its log prices on a few dates."""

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

    def log_prices(self, times: Array, noise: Noise) -> Array:
        """Time × share × path. The end is drawn first, then the middle, as Sobol points prefer."""
        count, last = len(self.spots), len(times) - 1
        scaled = self.vols[:, None] * self.mixing

        def shock(variance: float) -> Array:
            return (math.sqrt(variance) * scaled) @ np.array([noise.normal() for _ in range(count)])

        logs = np.empty((last + 1, count, noise.size))
        logs[0] = np.log(self.spots)[:, None]
        drift = (self.rate - self.yields - self.vols**2 / 2) * times[last]
        logs[last] = shock(times[last]) + (np.log(self.spots) + drift)[:, None]
        gaps = deque([(0, last)])
        while gaps:
            left, right = gaps.popleft()
            if right - left > 1:
                middle = (left + right) // 2
                before, span = times[middle] - times[left], times[right] - times[left]
                share = before / span if span else 0.0
                logs[middle] = logs[left] + share * (logs[right] - logs[left])
                logs[middle] += shock(before * (1 - share))
                gaps += [(left, middle), (middle, right)]
        return logs
