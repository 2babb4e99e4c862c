"""Stochastic variance."""

from __future__ import annotations

from scipy.special import exprel

from pricing import fields
from pricing.fields import Numeric
from pricing.models.equity import Equity
from pricing.numeric import Field, Flags, N, derived, elementwise, record


@record
class StochasticVariance(Equity[N]):
    """dv = κ(θ − v) dt + ξ√v dZ, where dZ has correlation ρ with the price's own noise."""

    v0: Field[N]
    kappa: Field[N]
    theta: Field[N]
    xi: Field[N]
    rho: Field[N]

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("v0", "theta"):
            fields.number(self, name, at_least=0, at_most=25, hint="It is a variance: 20% is 0.04.")
        fields.number(self, "kappa", at_least=0, at_most=1000)
        fields.number(self, "xi", at_least=0, at_most=10)
        fields.number(self, "rho", at_least=-1, at_most=1)

    @elementwise
    def mean_variance(self, time: Numeric) -> Numeric:
        """The expected variance, averaged from today to `time`."""
        return self.theta + (self.v0 - self.theta) * exprel(-self.kappa * time)

    @derived
    def meets_feller(self) -> Flags:
        """Whether 2κθ ≥ ξ², which keeps the variance away from zero."""
        return 2 * self.kappa * self.theta >= self.xi**2


@record
class Heston(StochasticVariance[N]):
    """dS/S = (r − q) dt + √v dW, with dv = κ(θ − v) dt + ξ√v dZ and dW dZ = ρ dt (Heston, 1993).

    spot: today's price.
    rate, dividend_yield: r and q, continuously compounded decimals: 5% is 0.05.
    v0, theta: the variance today and in the long run: a vol of 20% is 0.04.
    kappa: the speed at which variance returns to theta, per year.
    xi: the vol of variance.
    rho: the correlation of spot and variance, from −1 to 1.

    >>> model = Heston(spot=100, v0=0.04, theta=0.04, kappa=1.5, xi=0.4, rho=-0.7)
    >>> round(price(Vanilla(right="call", strike=100, expiry=1), model), 2)
    7.29
    """
