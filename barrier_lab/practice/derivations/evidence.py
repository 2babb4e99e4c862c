"""Numbers for the pictures, from walks and integrals that use no formula being derived."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy.integrate import quad
from scipy.interpolate import CubicSpline

from pricing import Array

_LAYERS_PER_DEVIATION = 24
_REACH = 7  # standard deviations
_MAXIMUM_SPACING = 0.05


def normal_density(x: float, deviation: float = 1.0) -> float:
    return float(np.exp(-np.square(x / deviation) / 2) / (deviation * math.sqrt(2 * math.pi)))


def normal_mean(payoff: Callable[[float], float], above: float = -10.0) -> float:
    """The expected payoff of a standard normal, counting only outcomes `above` a level."""
    return float(quad(lambda z: payoff(z) * normal_density(z), max(above, -10), 10)[0])


@lru_cache(maxsize=128)
def surviving_density(level: float, drift: float, deviation: float) -> CubicSpline:
    """Where a fine walk from 0 ends, if it dies at a lower `level`. The others are its totals."""
    start = math.ceil(-level / deviation * _LAYERS_PER_DEVIATION)
    gap = -level / start
    steps = round(3 * (deviation / gap) ** 2)
    mean = drift / steps / gap
    square = deviation**2 / steps / gap**2 + mean**2
    moves = ((square - mean) / 2, 1 - square, (square + mean) / 2)
    density = np.zeros(start + round((_REACH * deviation + abs(drift)) / gap))
    density[start] = 1 / gap
    for _ in range(steps):
        density = np.convolve(density, moves, "same")
        density[0] = 0
    return CubicSpline(level + gap * np.arange(len(density)), density)


@lru_cache(maxsize=1)
def expected_maxima(most: int) -> Array:
    """Of 0 and the first 0, 1, … `most` positions of a walk with standard normal steps.

    The maximum has the law of a walk that is pushed back to zero whenever it falls below.
    """
    reach = round(_REACH / _MAXIMUM_SPACING)
    step = np.exp(-np.square(_MAXIMUM_SPACING * np.arange(-reach, reach + 1)) / 2)
    chances, means = np.ones(1), [0.0]
    for _ in range(most):
        moved = np.convolve(chances, step / step.sum())
        chances = np.append(moved[: reach + 1].sum(), moved[reach + 1 :])
        means.append(_MAXIMUM_SPACING * float(chances @ np.arange(len(chances))))
    return np.array(means)
