"""The normal distribution, in forms that keep their accuracy far into the tails."""

import math

import numpy as np
from scipy.special import erfcx, ndtr

from pricing.methods.formula.jet import Jet, Number, value_of

PEAK = 1 / math.sqrt(2 * math.pi)  # the density at zero
_ROOT_HALF = math.sqrt(0.5)
_ASYMPTOTIC_FROM = 50.0


def pdf(x: Number) -> Number:
    """The density, of plain numbers only."""
    return PEAK * np.exp(-0.5 * x * x)


def cdf(x: Number) -> Number:
    if type(x) is float:
        return 0.5 * math.erfc(-x * _ROOT_HALF)
    if not isinstance(x, Jet):
        return ndtr(x)
    density = pdf(x.value)
    return x.chain(ndtr(x.value), density, -x.value * density)


def between(low: Number, high: Number) -> Number:
    """N(high) − N(low). Above the centre it is taken from upper tails, which never round to 1."""
    start, end = value_of(low), value_of(high)
    side = np.copysign(1.0, -start) if isinstance(start, np.ndarray) else math.copysign(1, -start)
    mass = side * (cdf(side * end) - cdf(side * start))
    if not (isinstance(low, Jet) or isinstance(high, Jet)):
        return mass
    return _change(high) - _change(low) + mass


def _change(x: Number) -> Number:
    """The derivatives of N(x), without its value."""
    if not isinstance(x, Jet):
        return 0.0
    density = pdf(x.value)
    return x.chain(0.0, density, -x.value * density)


def weighted_cdf_less_step(x: Number, exponent: Number) -> Number:
    """N(x) − 1{x > 0}, the smaller tail with its sign, times a weight too large to form.

    The weight times exp(−x²/2) is exp(exponent).
    """
    at = value_of(x)
    size, sign = np.abs(at), np.where(at > 0, -1.0, 1.0)
    scaled = _scaled_tail(size)
    tail = scaled * np.exp(value_of(exponent)) * sign
    if not isinstance(x, Jet):
        return tail
    slope, curvature = (each / scaled for each in _scaled_tail_derivatives(size, scaled))
    log_size = x.chain(0.0, -sign * slope, curvature - slope * slope) + exponent
    return log_size.chain(tail, tail, tail)


def scaled_tail(x: Number) -> Number:
    """M(x) = N(−x)·exp(x²/2), for real or complex x whose real part is not far below zero."""
    value = _scaled_tail(value_of(x))
    return (
        x.chain(value, *_scaled_tail_derivatives(x.value, value)) if isinstance(x, Jet) else value
    )


def _scaled_tail(at: Number) -> Number:
    return 0.5 * erfcx(at * _ROOT_HALF)


def _scaled_tail_derivatives(at: Number, value: Number) -> tuple[Number, Number]:
    slope = at * value - PEAK
    curvature = value + at * slope
    far = np.abs(at) > _ASYMPTOTIC_FROM
    if np.any(far):
        # Both lines above cancel for large x, so differentiate the asymptotic series instead.
        u = 1 / np.where(far, at, 1.0)
        v = u * u
        slope = np.where(far, -PEAK * v * np.polyval([945, -105, 15, -3, 1], v), slope)
        curvature = np.where(far, PEAK * u * v * np.polyval([9450, -840, 90, -12, 2], v), curvature)
    return slope, curvature
