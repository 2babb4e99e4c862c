"""Random numbers for one block of paths: plain, antithetic or Sobol, behind one interface."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from pricing.fields import Array
from pricing.methods.monte_carlo.bridge import bridge_step

SOBOL_BITS = 32
SOBOL_DIMENSIONS = 40  # later draws are pseudo-random: Sobol points gain little that far out
_KNOTS = 16  # dates of one Brownian motion that Sobol points decide


def generator(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(seed))


class Noise:
    """Each call gives one fresh number for each of `size` paths.

    With `antithetic`, the second half of the paths mirrors the first. `rng` serves draws that only
    some paths need.
    """

    def __init__(self, rng: np.random.Generator, draws: int, *, antithetic: bool = False) -> None:
        self.rng = rng
        self.size = 2 * draws if antithetic else draws
        self._draws = draws
        self._antithetic = antithetic

    def normal(self) -> Array:
        return self._paired(self._normal())

    def uniform(self) -> Array:
        """Strictly between 0 and 1."""
        u = self._uniform()
        return np.concatenate((u, 1 - u)) if self._antithetic else u

    def increments(self, times: Array) -> Iterator[Array]:
        """A Brownian motion's steps between increasing `times`, each scaled to variance one."""
        return (self.normal() for _ in range(len(times) - 1))

    def motions(self, times: Array, count: int) -> Iterator[Sequence[Array]]:
        """The `increments` of that many independent motions, step by step."""
        return zip(*[self.increments(times) for _ in range(count)], strict=True)

    def aside(self) -> np.random.Generator:
        """A stream that leaves the other draws as they were, so that twin contracts share paths."""
        return self.rng.spawn(1)[0]

    def _paired(self, z: Array) -> Array:
        return np.concatenate((z, -z)) if self._antithetic else z

    def _normal(self) -> Array:
        return self.rng.standard_normal(self._draws)

    def _uniform(self) -> Array:
        return (self.rng.integers(2**52, size=self._draws) + 0.5) * 2.0**-52


class SummedNoise(Noise):
    """The motions that `noise` gives on the `fine` times, seen only at the `coarse` ones."""

    def __init__(self, noise: Noise, fine: Array, coarse: Array) -> None:
        super().__init__(noise.rng, noise.size)
        self._noise, self._fine, self._ends = noise, fine, np.searchsorted(fine, coarse)

    def increments(self, times: Array) -> Iterator[Array]:
        return (z for (z,) in self.motions(times, 1))

    def motions(self, times: Array, count: int) -> Iterator[Sequence[Array]]:
        drawn, lengths = self._noise.motions(self._fine, count), np.diff(self._fine)
        for first, last in pairwise(self._ends):
            weights = np.sqrt(lengths[first:last] / lengths[first:last].sum())
            by_motion = zip(*[next(drawn) for _ in weights], strict=True)
            yield [weights @ np.array(steps) for steps in by_motion]


class SobolNoise(Noise):
    """Draws that take the dimensions of a Sobol sequence in turn, so ask for what matters first.

    `points` (dimension × point) are whole numbers. Each column of `shifts` (dimension × group)
    flips their bits at random, which gives one group an independent, evenly spread copy.
    """

    def __init__(
        self, rng: np.random.Generator, points: Array, shifts: Array, *, antithetic: bool
    ) -> None:
        super().__init__(rng, shifts.shape[1] * points.shape[1], antithetic=antithetic)
        self._unused = deque(zip(points, shifts, strict=True))

    def increments(self, times: Array) -> Iterator[Array]:
        """The best dimensions fix the path's end, then its middle, then its quarters, and so on."""
        if times[-1] == times[0]:
            return super().increments(times)
        return self._between(self._knots(times), times)

    def _knots(self, times: Array) -> dict[int, Array]:
        last = len(times) - 1
        knots = {0: np.zeros(self._draws), last: math.sqrt(times[-1] - times[0]) * self._normal()}
        gaps = deque([(0, last)])
        while gaps and len(knots) <= _KNOTS:
            left, right = gaps.popleft()
            if right - left > 1:
                halfway = (times[left] + times[right]) / 2
                middle = left + 1 + int(np.argmin(np.abs(times[left + 1 : right] - halfway)))
                knots[middle] = knots[left] + bridge_step(
                    knots[right] - knots[left],
                    (times[middle] - times[left]) / (times[right] - times[left]),
                    times[right] - times[left],
                    self._normal(),
                )
                gaps += [(left, middle), (middle, right)]
        return knots

    def _between(self, knots: dict[int, Array], times: Array) -> Iterator[Array]:
        for left, right in pairwise(sorted(knots)):
            to_go = knots[right] - knots[left]
            for i in range(left, right):
                length, span = times[i + 1] - times[i], times[right] - times[i]
                z = super()._normal() if i + 1 < right else 0.0
                move = bridge_step(to_go, length / span, span, z)
                to_go = to_go - move
                yield self._paired(move / math.sqrt(length))

    def _normal(self) -> Array:
        return ndtri(self._uniform()) if self._unused else super()._normal()

    def _uniform(self) -> Array:
        if not self._unused:
            return super()._uniform()
        points, shifts = self._unused.popleft()
        return ((shifts[:, None] ^ points).ravel() + 0.5) * 2.0**-SOBOL_BITS
