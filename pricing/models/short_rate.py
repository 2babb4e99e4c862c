"""The short rate: mean-reverting and random, or known in advance.

`speed` and `level` describe the real world. Prices use the risk-neutral drift, which is the real
drift less (market price of risk) × (the rate's own noise). Bonds fall when the rate rises, so it
is a negative `risk_price` that pays their holders a premium and lifts long yields.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.labels import require_same_labels
from pricing.numeric import (
    Field,
    Flags,
    HasNumbers,
    Like,
    N,
    default,
    derived,
    record,
)

MAX_SPEED = 1e6
MAX_RISK_PRICE = 10.0
MAX_CURVE_POINTS = 10_000


@record
class ShortRate(HasNumbers[N]):
    rate: Field[N]
    speed: Field[N]
    level: Field[N]
    vol: Field[N]
    risk_price: Field[N] = default(0.0)

    def __post_init__(self) -> None:
        fields.rates(self, "rate", "level")
        fields.number(self, "speed", at_least=0, at_most=MAX_SPEED)
        fields.volatility(self, "vol")
        fields.number(self, "risk_price", at_least=-MAX_RISK_PRICE, at_most=MAX_RISK_PRICE)


@record
class Vasicek(ShortRate[N]):
    """A short rate with dr = speed·(level − r) dt + vol dW (Vasicek, 1977). It prices a `Bond`.

    rate, level: the short rate today and in the long run, as decimals: 5% is 0.05.
    speed: of the return to that level, per year.
    vol: of the rate, a yearly decimal: one percentage point is 0.01.
    risk_price: the market price of risk. It takes risk_price·vol off the risk-neutral drift.

    >>> model = Vasicek(rate=0.03, speed=0.4, level=0.05, vol=0.01)
    >>> round(price(Bond(maturity=5), model), 4)
    0.8137
    """

    def pricing_drift(self: Vasicek, vol: float) -> tuple[float, float]:
        """(push, pull) such that the risk-neutral drift at this `vol` is push − pull·r."""
        return self.speed * self.level - self.risk_price * vol, self.speed


@record
class CIR(ShortRate[N]):
    """A short rate with dr = speed·(level − r) dt + vol·√r dW (Cox, Ingersoll and Ross, 1985).

    It is never negative. It prices a `Bond`.

    rate, level: the short rate today and in the long run, as decimals: 5% is 0.05.
    speed: of the return to that level, per year.
    vol: times √r, this is the yearly vol of the rate.
    risk_price: times √r, the market price of risk. It takes risk_price·vol·r off the
        risk-neutral drift.

    >>> model = CIR(rate=0.03, speed=0.4, level=0.05, vol=0.05)
    >>> round(price(Bond(maturity=5), model), 4)
    0.8137
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("rate", "level"):
            fields.number(self, name, at_least=0, hint="For negative rates use Vasicek.")

    def pricing_drift(self: CIR, vol: float) -> tuple[float, float]:
        """(push, pull) such that the risk-neutral drift at this `vol` is push − pull·r."""
        return self.speed * self.level, self.speed + self.risk_price * vol

    @derived
    def feller_vol(self) -> Numeric:
        """√(2·speed·level). Up to this vol a positive rate never touches zero."""
        return np.sqrt(2 * self.speed * self.level)

    @derived
    def meets_feller(self) -> Flags:
        return self.vol <= self.feller_vol * (1 + 1e-12)  # equality survives rounding


@dataclass(frozen=True, kw_only=True)
class RateCurve:
    """A short rate known in advance: straight between the points, and flat outside them.

    times: in years, rising.
    rates: the short rate at each time, as decimals. They are not zero-coupon yields.

    >>> round(price(Bond(maturity=5), RateCurve(times=[0, 5], rates=[0.03, 0.05])), 4)
    0.8187
    """

    times: Sequence[float] = field(metadata={"broadcast": False})
    rates: Sequence[float] = field(metadata={"broadcast": False})

    def __post_init__(self) -> None:
        fields.years(self, "times")
        fields.rates(self, "rates")
        require_same_labels(vars(self).items())
        times, rates = np.atleast_1d(self.times, self.rates)
        if times.ndim != 1 or times.shape != rates.shape or not 0 < times.size <= MAX_CURVE_POINTS:
            raise InputError(
                f"times and rates must be two lists of the same length, from 1 to "
                f"{MAX_CURVE_POINTS:,}, not of shapes {times.shape} and {rates.shape}."
            )
        if np.any(np.diff(times) <= 0):
            raise InputError(f"times must be increasing, not {times.tolist()!r:.60}.")
        object.__setattr__(self, "times", tuple(times.tolist()))
        object.__setattr__(self, "rates", tuple(rates.tolist()))

    @property
    def rate(self) -> float:
        """Today's short rate."""
        return self.rates[0]

    def rate_at(self, time: Like) -> Like:
        return np.interp(time, self.times, self.rates)

    def integral(self, time: Like) -> Like:
        """The area under the curve from today to `time`."""
        knots = np.union1d([0.0], self.times)
        rates = self.rate_at(knots)
        areas = np.append(0.0, np.cumsum(np.diff(knots) * (rates[1:] + rates[:-1]) / 2))
        last = np.searchsorted(knots, time, side="right") - 1
        return areas[last] + (time - knots[last]) * (rates[last] + self.rate_at(time)) / 2
