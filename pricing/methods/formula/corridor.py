"""The law of the log return between two absorbing barriers, as two series for one function.

Reflecting in each barrier in turn gives a series of images, which converges fast while the
corridor is wide against σ√T. When it is narrow the images nearly cancel, and the same density is
summed as sine waves that die away instead. Either way a handful of terms reaches rounding error.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pricing.lazy import lazy
from pricing.methods.formula import jet, normal
from pricing.methods.formula.branches import either
from pricing.methods.formula.images import Band, Law
from pricing.methods.formula.jet import Number

NARROW_FROM = 0.5  # σ√T as a share of the corridor's width
NEGLIGIBLE = 45.0  # terms are dropped once they are below exp(−45)


@dataclass(frozen=True)
class Corridor:
    """Barriers at the log returns low < 0 < high, for a law with this standard deviation."""

    low: Number
    high: Number
    deviation: Number

    def masses(self, law: Law, band: Band) -> tuple[Number, Number]:
        """The chances of ending in a band of the corridor without a touch, and after one."""
        free = law.mass(band)
        touched: Number = 0.0
        if not jet.every(self.is_narrow):
            touched = sum(self.reflections(law, band, self.reflections_needed))
        survived = free - touched
        if jet.some(self.is_narrow):
            survived = jet.where(self.is_narrow, self._waves(law, band), survived)
            touched = jet.where(self.is_narrow, free - survived, touched)
        return survived, touched

    def mirrors(self, count: int) -> Iterator[tuple[float, Number, Number]]:
        """For each round of reflection: its sign in the touched mass, and its two mirrors.

        An image starts from twice its mirror. The first round counts the paths that touch each
        barrier; the second takes back those that touch both, which were counted twice; and so on.
        """
        for done in range(count):
            shift = self._width * ((done + 1) // 2)
            if done % 2:
                yield -1.0, -shift, shift
            else:
                yield 1.0, self.low - shift, self.high + shift

    def reflections(self, law: Law, band: Band, count: int) -> Iterator[Number]:
        """What each round of reflection adds to the touched mass."""
        for sign, below, above in self.mirrors(count):
            yield (law.image_mass(band, below) + law.image_mass(band, above)) * sign

    @lazy
    def is_narrow(self) -> Number:
        return self._spread > NARROW_FROM

    @lazy
    def _width(self) -> Number:
        return self.high - self.low

    @lazy
    def _spread(self) -> Number:
        return jet.value_of(self.deviation) / jet.value_of(self._width)

    @property
    def reflections_needed(self) -> int:
        # A path reaches a mirror n widths off and returns with chance below exp(−2n(n−1)/spread²).
        spread = np.max(np.where(self.is_narrow, 0.0, self._spread))
        widths = 0.5 + math.sqrt(0.25 + 0.5 * NEGLIGIBLE * spread**2)
        return 2 * math.floor(widths) + 1

    def _waves(self, law: Law, band: Band) -> Number:
        """The surviving mass as a sine series. Lengths here are in standard deviations.

        With drift a, the density at y is exp(ay − a²/2)·(2/w)·Σ exp(−k²/2)·sin(k·start)·sin(k·(y
        + start)) over k = nπ/w, where spot starts at `start` above the lower barrier.
        """
        scale = jet.where(self.is_narrow, law.scale, 1 / self._width)
        drift = jet.where(self.is_narrow, law.drift, 0.0)
        start, width = -self.low * scale, self._width * scale
        ends = [band.low * scale, band.high * scale]
        tilts = [jet.exp(drift * (y - 0.5 * drift)) for y in ends]
        spread = np.min(np.where(self.is_narrow, self._spread, np.inf))
        total: Number = 0.0
        for n in range(1, 1 + _waves_needed(spread)):
            k = n * math.pi / width
            at_low, at_high = (
                tilt
                * (drift * jet.sin(k * (y + start)) - k * jet.sin(k * (y + start) + math.pi / 2))
                for y, tilt in zip(ends, tilts, strict=True)
            )
            weight = jet.exp(-0.5 * jet.square(k)) * jet.sin(k * start)
            total = total + weight * (at_high - at_low) / (jet.square(drift) + jet.square(k))
        return 2 * total / width


def survival(low: Number, high: Number, drift: Number) -> Number:
    """The chance of no touch, with the barriers and the drift in standard deviations."""
    return either(_is_narrow(low, high), _by_waves, _survival_by_images, low, high, drift)


def touch_chance(low: Number, high: Number, drift: Number) -> Number:
    """Summed in its own right, since 1 − survival would round a remote chance to noise."""
    return either(_is_narrow(low, high), _touch_by_waves, _touch_by_images, low, high, drift)


def _is_narrow(low: Number, high: Number) -> Number:
    return 1 / (jet.value_of(high) - jet.value_of(low)) > NARROW_FROM


def _by_waves(low: Number, high: Number, drift: Number) -> Number:
    """`Corridor._waves` over the whole corridor, where the sines vanish at both ends."""
    width = high - low
    at_low, at_high = (jet.exp(drift * (end - 0.5 * drift)) for end in (low, high))
    ends, first, steepness = (
        (at_low - at_high, at_low + at_high),
        math.pi / width,
        jet.square(drift),
    )
    total: Number = 0.0
    for n in range(1, 1 + _waves_needed(1 / np.max(jet.value_of(width)))):
        k = n * first
        squared = jet.square(k)
        total = total - k * jet.sin(k * low) * jet.exp(-0.5 * squared) * ends[n % 2] / (
            steepness + squared
        )
    return 2 * total / width


def _touch_by_waves(low: Number, high: Number, drift: Number) -> Number:
    return 1 - _by_waves(low, high, drift)


def _survival_by_images(low: Number, high: Number, drift: Number) -> Number:
    return Law(drift, 1.0).mass(Band(low, high)) - _touch_and_return(low, high, drift)


def _touch_by_images(low: Number, high: Number, drift: Number) -> Number:
    outside = normal.cdf(low - drift) + normal.cdf(drift - high)
    return outside + _touch_and_return(low, high, drift)


def _touch_and_return(low: Number, high: Number, drift: Number) -> Number:
    corridor = Corridor(low, high, 1.0)
    return sum(corridor.reflections(Law(drift, 1.0), Band(low, high), corridor.reflections_needed))


def _waves_needed(spread: float) -> int:
    return int(math.sqrt(1 + 2 * NEGLIGIBLE / (math.pi * spread) ** 2))
