"""Prices that jump."""

from __future__ import annotations

from typing import cast

import numpy as np

from pricing import fields
from pricing.fields import Numeric
from pricing.models.black_scholes import BlackScholes
from pricing.models.equity import Equity
from pricing.models.heston import StochasticVariance
from pricing.numeric import Field, N, derived, record


@record
class LognormalJumps(Equity[N]):
    """`intensity` jumps a year on average; the log of each is normal(jump_mean, jump_vol²)."""

    intensity: Field[N]
    jump_mean: Field[N]
    jump_vol: Field[N]

    def __post_init__(self) -> None:
        super().__post_init__()
        in_logs = "It is of the log jump, as a decimal: 10% is about 0.1."
        fields.number(self, "intensity", at_least=0, at_most=1000, hint="It is jumps a year.")
        fields.number(self, "jump_mean", at_least=-10, at_most=2, hint=in_logs)
        fields.number(self, "jump_vol", at_least=0, at_most=2, hint=in_logs)

    @derived
    def log_mean_jump(self) -> Numeric:
        """The log of the average factor by which a jump multiplies the price."""
        return self.jump_mean + self.jump_vol**2 / 2

    @derived
    def jump_drift(self) -> Numeric:
        """The growth that jumps add on average, which the drift gives back."""
        return self.intensity * np.expm1(self.log_mean_jump)

    @derived
    def jump_variance(self) -> Numeric:
        """What jumps add to the variance of the log return in a year."""
        return self.intensity * (self.jump_mean**2 + self.jump_vol**2)


@record
class Merton(LognormalJumps[N]):
    """Black-Scholes with lognormal jumps (Merton, 1976).

    spot: today's price.
    rate, dividend_yield: r and q, continuously compounded decimals: 5% is 0.05.
    vol: between jumps, a yearly decimal.
    intensity: the average number of jumps a year.
    jump_mean, jump_vol: the mean and standard deviation of the log of a jump, as decimals.

    >>> model = Merton(spot=100, vol=0.2, intensity=0.5, jump_mean=-0.1, jump_vol=0.1)
    >>> round(price(Vanilla(right="call", strike=100, expiry=1), model), 2)
    8.77
    """

    vol: Field[N]

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.volatility(self, "vol")

    def at_equal_variance(self) -> BlackScholes[N]:
        """The model without jumps whose log return has the same variance."""
        vol = np.sqrt(self.vol**2 + self.jump_variance)
        flat = BlackScholes(
            spot=self.spot, vol=vol, rate=self.rate, dividend_yield=self.dividend_yield
        )
        return cast("BlackScholes[N]", flat)


@record
class Bates(LognormalJumps[N], StochasticVariance[N]):
    """`Heston` with the lognormal jumps of `Merton` (Bates, 1996).

    spot: today's price.
    rate, dividend_yield: r and q, continuously compounded decimals: 5% is 0.05.
    v0, theta: the variance today and in the long run: a vol of 20% is 0.04.
    kappa: the speed at which variance returns to theta, per year.
    xi: the vol of variance.
    rho: the correlation of spot and variance, from −1 to 1.
    intensity: the average number of jumps a year.
    jump_mean, jump_vol: the mean and standard deviation of the log of a jump, as decimals.

    >>> variance = dict(v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
    >>> model = Bates(spot=100, intensity=0.5, jump_mean=-0.1, jump_vol=0.1, **variance)
    >>> round(price(Vanilla(right="call", strike=100, expiry=1), model), 2)
    8.29
    """
