"""The value of 1 paid when spot leaves a corridor by one given side, if that is before expiry.

In standard deviations, let u be the distance to that side, l the distance to the other, w = u + l
and a the drift towards it. Like the survivors' density, the law of the exit has two series.

In a wide corridor it is a sum of single first passages, to the side and to its images:
u, less u + 2l, plus u + 2w, and so on. In a narrow one, with q = a² + 2rT and k = nπ/w, it is the
value with no expiry, less the waves that have not yet died away:

    exp(au) · (sinh(l√q) / sinh(w√q) − (2/w) · Σ k·sin(ku)·exp(−(k² + q)/2) / (k² + q)).
"""

import math

import numpy as np

from pricing.methods.formula import jet
from pricing.methods.formula.branches import either
from pricing.methods.formula.corridor import NARROW_FROM, NEGLIGIBLE
from pricing.methods.formula.first_passage import discounted_touch
from pricing.methods.formula.jet import Number

_SERIES_WITHIN = 0.5  # of qw² = 0, where the square root's derivatives blow up
_SERIES = [1 / math.factorial(2 * n + 1) for n in reversed(range(9))]
_NEAR_POLE = 0.01  # in k² + q


def discounted_exit(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    """E[exp(−rτ); τ ≤ T, by this side] from u, l, a and rT."""
    is_narrow = (jet.value_of(near) + jet.value_of(far)) * NARROW_FROM < 1
    return either(is_narrow, _narrow, _wide, near, far, drift, rate_time)


def _wide(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    total, distance, count = discounted_touch(near, drift, rate_time), near, 0
    while True:
        count += 1
        distance = distance + 2 * (far if count % 2 else near)
        # At any time before expiry, an image's density is at most about exp(−this) of the first.
        fading = 0.5 * (jet.value_of(distance) ** 2 - jet.value_of(near) ** 2)
        if not jet.some(fading < NEGLIGIBLE):
            return total
        image = either(fading < NEGLIGIBLE, _image, _nothing, near, distance, drift, rate_time)
        total = total - image if count % 2 else total + image


def _image(near: Number, distance: Number, drift: Number, rate_time: Number) -> Number:
    """The time of a passage depends on the drift's size alone; its sign is only a weight."""
    is_towards = jet.value_of(drift) > 0
    size = jet.where(is_towards, drift, -drift)
    weight = jet.exp(size * (jet.where(is_towards, near, -near) - distance))
    return weight * discounted_touch(distance, size, rate_time)


def _nothing(*_: Number) -> float:
    return 0.0


def _narrow(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    q = jet.value_of(drift) ** 2 + 2 * jet.value_of(rate_time)
    spacing = math.pi / (jet.value_of(near) + jet.value_of(far))
    nearest = np.maximum(np.round(np.sqrt(np.maximum(-q, 0.0)) / spacing), 1.0) * spacing
    is_near_pole = np.abs(nearest**2 + q) < _NEAR_POLE
    return either(is_near_pole, _across_pole, _waves, near, far, drift, rate_time)


def _across_pole(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    """At a negative rate both parts can be infinite. Their difference is smooth, so interpolate."""
    return sum(
        weight * _waves(near, far, drift, rate_time + side * steps * _NEAR_POLE)
        for steps, weight in ((1, 0.75), (2, -0.3), (3, 0.05))
        for side in (-1, 1)
    )


def _waves(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    width, q = near + far, jet.square(drift) + 2 * rate_time
    is_small = np.abs(jet.value_of(q)) * jet.value_of(width) ** 2 < _SERIES_WITHIN
    total = either(is_small, _unending_near_zero, _unending, near, far, drift, rate_time)
    reach = np.sqrt(2 * (NEGLIGIBLE + np.maximum(-jet.value_of(rate_time), 0.0)))
    first, scale = math.pi / width, 2 / width
    lift = drift * near
    for n in range(1, 2 + int(np.max(reach / jet.value_of(first)))):
        k = n * first
        decay = jet.square(k) + q
        total = total - scale * k * jet.sin(k * near) * jet.exp(lift - 0.5 * decay) / decay
    return total


def _unending(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    q = jet.square(drift) + 2 * rate_time
    root = jet.sqrt(q if jet.every(jet.value_of(q) > 0) else q * (1 + 0j))
    towards = jet.value_of(drift) > 0
    gap = jet.where(towards, -2 * rate_time / (jet.where(towards, drift, 0.0) + root), drift - root)
    ratio = jet.expm1(-2 * root * far) / jet.expm1(-2 * root * (near + far))
    return jet.real(jet.exp(gap * near) * ratio)


def _unending_near_zero(near: Number, far: Number, drift: Number, rate_time: Number) -> Number:
    q = jet.square(drift) + 2 * rate_time

    def sinh_over_root(length: Number) -> Number:
        power, total = q * jet.square(length), 0.0
        for coefficient in _SERIES:
            total = total * power + coefficient
        return length * total

    return jet.exp(drift * near) * sinh_over_root(far) / sinh_over_root(near + far)
