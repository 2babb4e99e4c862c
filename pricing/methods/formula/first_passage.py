"""The value of 1 paid at the moment the barrier is first touched, if that is before expiry.

In standard deviations, let u be the distance to the barrier, a the drift towards it, and
w² = a² + 2rT. With M the scaled normal tail,

    E[exp(−rτ); τ ≤ T] = exp(−(u − a)²/2 − rT) · (M(u − w) + M(u + w)).

This is even in w, so it is smooth in w², which negative rates can take through zero. Each of the
three cases below is the same function, in the form that is accurate there.
"""

import math

import numpy as np

from pricing.methods.formula import jet
from pricing.methods.formula.jet import Number
from pricing.methods.formula.normal import PEAK, scaled_tail

_SERIES_WITHIN = 0.01  # of w² = 0, where the square root's derivatives blow up
_SERIES_TERMS = 12


def discounted_touch(distance: Number, drift: Number, rate_time: Number) -> Number:
    """E[exp(−rτ); τ ≤ T] from u, a and rT."""
    w_squared = jet.square(drift) + 2 * rate_time
    envelope = jet.exp(-0.5 * jet.square(distance - drift) - rate_time)
    is_real = jet.value_of(w_squared) > _SERIES_WITHIN
    is_imaginary = jet.value_of(w_squared) < -_SERIES_WITHIN
    is_small = np.logical_not(is_real | is_imaginary)

    value: Number = 0.0
    if jet.some(is_real):
        w = jet.sqrt(jet.where(is_real, w_squared, 1.0))
        value = _with_real_root(distance, drift, rate_time, w, envelope, is_real)
    if jet.some(is_imaginary):
        w = 1j * jet.sqrt(jet.where(is_imaginary, -w_squared, 1.0))
        value = jet.where(is_imaginary, 2 * envelope * jet.real(scaled_tail(distance + w)), value)
    if jet.some(is_small):
        matters = is_small & (jet.value_of(envelope) > 0)
        series = _even_series(jet.where(matters, distance, 0.0), jet.where(matters, w_squared, 0.0))
        value = jet.where(is_small, envelope * series, value)
    return value


def _with_real_root(
    u: Number, a: Number, rate_time: Number, w: Number, envelope: Number, used: Number
) -> Number:
    # M(u − w) overflows for w ≫ u, so there M(−x) = exp(x²/2) − M(x) splits off exp(u(a − w)).
    overtakes = used & (jet.value_of(w) > jet.value_of(u))
    side = np.where(jet.value_of(w) > jet.value_of(u), -1.0, 1.0)
    value = envelope * (scaled_tail((u - w) * side) * side + scaled_tail(u + w))
    towards = jet.value_of(a) > 0
    gap = jet.where(towards, -2 * rate_time / (jet.where(towards, a, 0.0) + w), a - w)
    return value + jet.where(overtakes, jet.exp(jet.where(overtakes, u * gap, 0.0)), 0.0)


def _even_series(u: Number, w_squared: Number) -> Number:
    """M(u − w) + M(u + w) by Taylor's series, using M⁽ⁿ⁺¹⁾ = u·M⁽ⁿ⁾ + n·M⁽ⁿ⁻¹⁾."""
    derivatives = [scaled_tail(u)]
    derivatives.append(u * derivatives[0] - PEAK)
    for n in range(1, 2 * _SERIES_TERMS):
        derivatives.append(u * derivatives[n] + n * derivatives[n - 1])
    total: Number = 0.0
    for k in reversed(range(_SERIES_TERMS)):
        total = total * w_squared + derivatives[2 * k] * (2 / math.factorial(2 * k))
    return total
