"""The method of images: the law of the log return x = ln(S_T / S), and its mirror in a barrier.

Paths that end at x on the live side of a barrier at h, having touched it, have the density of a
normal law started from 2h and weighted by exp(2·mean·h / variance), which is (H/S)^(2μ).
Everything here is the mass of one of those two laws over a band of x.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pricing.methods.formula import jet, normal
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market

_LARGEST_LOG_WEIGHT = 300.0


class Band(NamedTuple):
    """Log returns from `low` to `high`. None is an open end."""

    low: Number | None
    high: Number | None

    @classmethod
    def beyond(cls, level: Number, *, upward: bool) -> Band:
        return cls(level, None) if upward else cls(None, level)

    def __and__(self, other: Band) -> Band:
        low = _tighter(jet.maximum, self.low, other.low)
        high = _tighter(jet.minimum, self.high, other.high)
        return Band(low, high if low is None or high is None else jet.maximum(low, high))

    @property
    def is_empty(self) -> bool:
        return self.low is not None and self.low is self.high


def _tighter(pick: Number, one: Number, other: Number) -> Number:
    if one is None or other is None:
        return other if one is None else one
    return pick(one, other)


@dataclass
class Law:
    """A normal law for the log return, in units of its own standard deviation."""

    drift: Number  # mean / deviation
    scale: Number  # 1 / deviation

    def mass(self, band: Band) -> Number:
        """The chance of ending in the band."""
        return _mass(band, self.drift, self.scale)

    def image_mass(self, band: Band, barrier: Number) -> Number:
        """The chance of touching the barrier and ending in a band on its live side."""
        mirror = 2 * barrier * self.scale
        log_weight = mirror * self.drift
        if jet.every(jet.value_of(log_weight) < _LARGEST_LOG_WEIGHT):
            return jet.exp(log_weight) * _mass(band, self.drift + mirror, self.scale)

        # At small vol the weight overflows while the image's tail underflows. Their product is the
        # free density times the chance exp(−2h(h − x)/variance) that a bridge to x touches h.
        def below(level: Number) -> tuple[Number, Number]:
            z = level * self.scale - self.drift
            exponent = -0.5 * jet.square(z) - mirror * ((barrier - level) * self.scale)
            exponent = jet.minimum(exponent, 0.0)  # an empty band may lie past the barrier
            image_z = z - mirror
            return jet.value_of(image_z) > 0, normal.weighted_cdf_less_step(image_z, exponent)

        # Where the image's own centre lies in the band, its weight is at most of order one.
        holds_centre, tails = _across(band, below)
        return tails + jet.exp(log_weight * holds_centre) * holds_centre


def _mass(band: Band, drift: Number, scale: Number) -> Number:
    low, high = band
    if low is high:
        return float(low is None)
    if low is None:
        return normal.cdf(high * scale - drift)
    if high is None:
        return normal.cdf(drift - low * scale)
    return normal.between(low * scale - drift, high * scale - drift)


def _across(band: Band, below: Callable[[Number], tuple[Number, Number]]) -> tuple[Number, Number]:
    """Whether a law's centre is in the band, and the rest of its mass there, from its tails."""
    if band.is_empty:
        return False, 0.0
    high_step, high_tail = (True, 0.0) if band.high is None else below(band.high)
    if band.low is None:
        return high_step, high_tail
    low_step, low_tail = below(band.low)
    return high_step ^ low_step, high_tail - low_tail


class Laws:
    """The log return's two laws: one prices cash paid at expiry, the other a share."""

    def __init__(self, market: Market) -> None:
        self.market = market
        scale, half = 1 / market.deviation, 0.5 * market.deviation
        growth = market.carry * market.time * scale
        self.cash, self.share = Law(growth - half, scale), Law(growth + half, scale)

    def of(self, *, in_shares: bool) -> Law:
        return self.share if in_shares else self.cash

    def value(self, strike: Number, band: Band) -> Number:
        """Today's value of S_T − K, paid if the log return ends in the band."""
        return self._forward(strike, self.share.mass(band), self.cash.mass(band))

    def image_value(self, strike: Number, band: Band, barrier: Number) -> Number:
        """The part of `value` that comes from paths which touched the barrier."""
        share, cash = self.share.image_mass(band, barrier), self.cash.image_mass(band, barrier)
        return self._forward(strike, share, cash)

    def _forward(self, strike: Number, share_mass: Number, cash_mass: Number) -> Number:
        market = self.market
        return market.prepaid_forward * share_mass - strike * market.discount * cash_mass
