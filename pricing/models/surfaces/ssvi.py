"""A whole implied-vol surface from four numbers: Gatheral and Jacquier's surface SVI.

With θ(t) the at-the-money implied variance times t, and k = ln(K/F),

    implied variance · t = θ(t) · f(z),    z = 2k / (1 + θ(t)/θ(1)),
    f(z) = (1 + αz + √((1 + αz)² + β²z²)) / 2.

Every expiry has the same hyperbola f, stretched wider as variance builds up. At one year z = k.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import exprel

from pricing import fields
from pricing.errors import InputError
from pricing.fields import Array, Numeric
from pricing.models.surfaces.base import ArbitrageError
from pricing.models.surfaces.dupire import ImpliedVariance, SmoothSurface

_SETTLING = 2.0  # per year: how fast forward variance moves from its short to its long level
_SEARCH_EXPIRIES = np.geomspace(1e-3, fields.MAX_YEARS, 72)
_SEARCH_WINGS = np.sinh(np.linspace(-9, 9, 181))


@dataclass(frozen=True, kw_only=True)
class SSVI(SmoothSurface):
    """Gatheral and Jacquier's surface of implied vols. One with arbitrage anywhere is refused.

    Near the forward, one-year implied vol is level + skew·k + curvature·k²/2, with k = ln(K/F).

    level: that vol at the forward, a decimal.
    skew: −0.2 adds about two vol points to a strike 10% lower.
    curvature: raises both wings.
    term_slope: the rise in at-the-money vol from the shortest expiries to one year, a decimal.

    >>> market = LocalVol(spot=100, surface=SSVI(level=0.2, skew=-0.2))
    >>> market.implied_vol([90, 100, 110], 1).round(3)
    array([0.221, 0.2  , 0.181])
    """

    level: float
    skew: float = 0.0
    curvature: float = 0.0
    term_slope: float = 0.0

    def __post_init__(self) -> None:
        fields.volatility(self, "level")
        fields.number(self, "skew", at_least=-10, at_most=10, hint="A steep equity skew is -0.3.")
        fields.number(self, "curvature", at_least=-1000, at_most=1000)
        fields.number(self, "term_slope", at_least=-fields.MAX_VOL, at_most=fields.MAX_VOL)
        for name, value in vars(self).items():
            if np.ndim(value):
                raise InputError(f"{name} must be a single number, not an array.")
        self._check_shape()
        self._check_calendar()
        self._check_butterflies()

    def implied_variance(self, moneyness: Numeric, expiry: Numeric) -> ImpliedVariance:
        short, long = self._forward_variances
        at_the_money = long + (short - long) * exprel(-_SETTLING * expiry)
        forward = long + (short - long) * np.exp(-_SETTLING * expiry)
        stretch = self._stretch(at_the_money * expiry)
        alpha, beta_squared = self._hyperbola
        z = moneyness * stretch
        line, pull = 1 + alpha * z, beta_squared * z
        root = np.sqrt(line * line + pull * z)
        height = (line + root) / 2
        slope = (alpha * height + pull / 2) / root
        return ImpliedVariance(
            moneyness,
            expiry,
            value=at_the_money * height,
            slope=at_the_money * stretch * slope,
            bend=at_the_money * stretch**2 * beta_squared / 2 / (root * root * root),
            calendar=forward * (height - z * slope * (1 - stretch / 2)),
        )

    @property
    def _is_flat(self) -> bool:
        return self.skew == 0 and self.curvature == 0

    @property
    def _hyperbola(self) -> tuple[float, float]:
        """α and β²."""
        if self._is_flat:
            return 0.0, 0.0
        alpha = 2 * self.skew / self.level
        return alpha, alpha**2 + 4 * self.curvature / self.level

    def _stretch(self, total_variance: Numeric) -> Numeric:
        return 1.0 if self._is_flat else 2 / (1 + total_variance / self.level**2)

    @property
    def _forward_variances(self) -> tuple[float, float]:
        """At-the-money forward variance now and in the long run."""
        short = (self.level - self.term_slope) ** 2
        return short, short + (self.level**2 - short) / (1 - float(exprel(-_SETTLING)))

    def _check_shape(self) -> None:
        if self.term_slope > self.level:
            raise InputError(
                f"term_slope must be at most level ({self.level:g}), not {self.term_slope:g}: "
                "the shortest expiries would have negative vol."
            )
        if self._is_flat:
            return
        if self.level < 1e-6:
            raise InputError(
                f"level must be at least 1e-06 when there is skew or curvature, not {self.level:g}."
            )
        least = 0.0 - self.skew**2 / self.level
        if self.curvature <= least or self._hyperbola[1] <= 0:
            raise InputError(
                f"curvature must be above -skew²/level = {least:.4g}, not {self.curvature:g}: "
                "implied variance would not stay positive in the wings."
            )

    def _check_calendar(self) -> None:
        # f − z·f′ is positive, so total variance rises at every strike just when θ does.
        short, long = self._forward_variances
        if long < 0:
            turn = math.log(1 - short / long) / _SETTLING
            raise ArbitrageError(
                f"The surface has calendar arbitrage beyond {turn:.3g} years: at the money, a "
                "longer option would cost less than a shorter one.",
                f"With level {self.level:g}, term_slope must be at least "
                f"{self._least_term_slope:.4g}, not {self.term_slope:g}.",
            )

    @property
    def _least_term_slope(self) -> float:
        return self.level * (1 - float(exprel(-_SETTLING)) ** -0.5) + 0.0

    def _check_butterflies(self) -> None:
        if self._is_flat:
            return
        moneyness, expiry, price = self._cheapest_butterfly()
        if price < 0:
            raise ArbitrageError(
                f"The surface has butterfly arbitrage at expiry {expiry:.3g} years, strike "
                f"{_as_share_of_forward(moneyness)}: a butterfly there would have a negative "
                "price.",
                f"Bring skew ({self.skew:g}) or curvature ({self.curvature:g}) nearer zero.",
            )

    def _cheapest_butterfly(self) -> tuple[float, float, float]:
        """Moneyness, expiry and `butterfly` at the worst point: a wide search, then closer ones."""
        alpha, beta_squared = self._hyperbola
        steepness = alpha**2 + beta_squared
        # The hyperbola turns at its vertex, sharply if β is small, so the search crowds there.
        vertex, width = -alpha / steepness, math.sqrt(beta_squared) / steepness
        expiries, z = _SEARCH_EXPIRIES, vertex + width * _SEARCH_WINGS
        for _ in range(3):
            times = expiries[:, None]
            total = self.implied_variance(0.0, times).value * times
            moneyness = z / self._stretch(total)
            prices = self.implied_variance(moneyness, times).butterfly
            row, column = np.unravel_index(np.argmin(prices), prices.shape)
            worst = float(moneyness[row, column]), float(expiries[row]), float(prices[row, column])
            expiries, z = _around(expiries, int(row)), _around(z, int(column))
        return worst


def _around(points: Array, index: int) -> Array:
    return np.linspace(points[max(index - 2, 0)], points[min(index + 2, len(points) - 1)], 25)


def _as_share_of_forward(moneyness: float) -> str:
    if abs(moneyness) > 4:
        return f"exp({moneyness:.3g}) times the forward"
    return f"{math.exp(moneyness):.0%} of the forward"
