"""Root finding for every element of an array at once."""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array

_MAX_ITERATIONS = 200


def first_root(
    excess: Callable[[Array], Array], lowest: Array, highest: Array, ceiling: float
) -> Array:
    """The first root of a rising function on [0, ceiling], given its values at the two ends.

    SciPy's element-wise solvers drop finished elements, which a contract's arrays cannot follow.
    Secant steps alternate with halving, since the price is very flat far from the money.
    """
    low, high = np.zeros(np.shape(lowest)), np.where(lowest >= 0, 0.0, ceiling)
    for iteration in range(_MAX_ITERATIONS):
        if np.all(high - low <= 1e-14 + 1e-12 * high):
            break
        share = -lowest / np.maximum(highest - lowest, np.finfo(float).tiny)
        # Overshooting the secant a little lands on the far side, so both ends close in.
        share = np.clip(share + (0.5 - share) * np.minimum(high - low, 0.1), 0, 1)
        trial = low + (high - low) * (0.5 if iteration % 3 == 0 else share)
        found = excess(trial)
        low, lowest = np.where(found < 0, trial, low), np.where(found < 0, found, lowest)
        high, highest = np.where(found >= 0, trial, high), np.where(found >= 0, found, highest)
    return (low + high) / 2
