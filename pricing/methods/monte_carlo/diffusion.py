"""The continuous part of a path, one step at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo.noise import Noise


class Step(NamedTuple):
    """The log price's `move`, with the `variance` it gathered on the way.

    `skew` is how much larger that variance would be for each unit of log price higher up.
    """

    move: Array
    variance: Numeric
    skew: Numeric | None = None

    def of(self, paths: Array) -> "Step":
        """For these paths alone."""
        skew = None if self.skew is None else of_paths(self.skew, paths)
        return Step(self.move.take(paths, axis=-1), of_paths(self.variance, paths), skew)

    def part(self, move: Array, share: Numeric) -> "Step":
        """The `share` of the step's time in which the price makes this `move`."""
        return Step(move, self.variance * share, None if self.skew is None else self.skew * share)


def of_paths(values: Numeric, paths: Array) -> Numeric:
    """Of `values` that are one for every path, or one for all."""
    return values.take(paths, axis=-1) if isinstance(values, np.ndarray) else values


class Diffusion(Protocol):
    def steps(self, noise: Noise) -> Iterator[Step]: ...


@dataclass(frozen=True)
class ConstantVol:
    """Lognormal steps, exact at any length. `growth` is the price's expected rate of growth."""

    vol: float
    growth: Numeric
    times: Array

    def steps(self, noise: Noise) -> Iterator[Step]:
        for length, z in zip(np.diff(self.times), noise.increments(self.times), strict=True):
            variance = self.vol**2 * length
            yield Step(math.sqrt(variance) * z + (self.growth * length - variance / 2), variance)


def fair_quadratic(linear: Array, square: Array, z: Array) -> Array:
    """linear·z + square·z², less the constant that makes its exponential average 1.

    `z` is standard normal, and `square` must be below ½.
    """
    room = 1 - 2 * square
    return (linear + square * z) * z + 0.5 * (np.log(room) - linear * linear / room)
