"""What a Brownian motion does between two known points.

`start` and `end` are log distances from the barrier, positive on the live side, and `variance` is
σ²Δt for the step. Once both ends are known, the drift no longer matters.
"""

import math

import numpy as np

from pricing.numeric import Array, Numeric

_TINY = 1e-200  # stands in for a zero divisor
_NEGLIGIBLE = -300.0  # a floor on exponents: numbers near underflow are slow to work with
_REACH = 7.0  # in standard deviations of a step: images further off add less than exp(−24)


def touch_chance(start: Numeric, end: Numeric, variance: Numeric) -> Array:
    """exp(−2·start·end / variance), and 1 if either end is on or past the barrier."""
    exponent = np.maximum(start, 0.0) * np.maximum(end, 0.0) * (-2 / np.maximum(variance, _TINY))
    return np.exp(np.maximum(exponent, _NEGLIGIBLE)) * (exponent > _NEGLIGIBLE)


def discount_to_touch(
    start: Numeric, end: Numeric, variance: Numeric, rate_time: Numeric, normal: Numeric
) -> Numeric:
    """An unbiased draw of exp(−rτ), given a first touch at τ into a step with rΔt = `rate_time`.

    The odds τ/(Δt − τ) are inverse Gaussian, with mean start/|end| and shape start²/variance. One
    normal draw leaves two candidates (the method of Michael, Schucany and Haas), and these are
    averaged with their own chances.
    """
    a, b = np.maximum(start, 0.0), np.abs(end)
    half = 0.5 * variance * normal * normal
    root = a * b + half + np.sqrt(half * (2 * a * b + half)) + _TINY
    early = np.exp(-rate_time * a * a / (a * a + root))
    late = np.exp(-rate_time * root / (b * b + root))
    return late + (early - late) * (root / (root + a * b))


def images_needed(variance: float, width: float) -> int:
    return 2 + int(_REACH * math.sqrt(variance) / width)


def first_exit(
    start: Array,
    end: Array,
    variance: Numeric,
    width: float,
    timing: tuple[Numeric, Array] | None = None,
) -> tuple[Array, Array]:
    """The chance of leaving a corridor by this side first, and the same discounted by `timing`.

    By reflection it is a sum of single touches from mirror images of the start, in turn added and
    taken away. `timing` holds the last two arguments of `discount_to_touch`.
    """
    start, variance = np.clip(start, 0.0, width), np.maximum(variance, _TINY)
    chance, discounted = np.zeros((2, *start.shape))
    rest, size, rate = start * end, np.abs(end), -1 / variance
    for n in range(images_needed(float(np.max(variance)), width)):
        image = (n + 1) * width - start if n % 2 else n * width + start
        further = (image - start) * (image + start) / 2 + image * size + rest
        term = (-1) ** n * np.exp(np.maximum(further * rate, _NEGLIGIBLE))
        chance += term
        if timing:
            discounted += term * discount_to_touch(image, end, variance, *timing)
    chance = np.maximum(chance, 0.0)
    return chance, discounted if timing else chance


def bridge_step(move: Array, share: Numeric, variance: Numeric, normal: Numeric) -> Array:
    """How far the path has gone after `share` of a step whose whole `move` is known."""
    return share * move + np.sqrt(share * (1 - share) * variance) * normal
