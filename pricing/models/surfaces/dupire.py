"""Dupire's formula, written in implied variance.

    local variance = (price of a calendar spread) / (price of a butterfly),

each measured against its Black-Scholes price. A surface is free of arbitrage where neither is
negative, which is exactly where it has a local vol.
"""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from pricing.fields import Array, Numeric
from pricing.models.surfaces.base import Surface

_LEAST_BUTTERFLY = 1e-9


@dataclass(frozen=True)
class ImpliedVariance:
    """v = (implied vol)² and its derivatives at moneyness k and expiry t."""

    moneyness: Numeric
    expiry: Numeric
    value: Array
    slope: Array  # ∂v/∂k
    bend: Array  # ∂²v/∂k²
    calendar: Array  # ∂(v·t)/∂t

    @property
    def butterfly(self) -> Array:
        """The density of the price at expiry, over the lognormal one at the same implied vol."""
        k, t = self.moneyness, self.expiry
        tilt = self.slope / np.maximum(self.value, np.finfo(float).tiny)
        return (
            (1 - k * tilt / 2) ** 2
            - t * self.slope * (tilt + t * self.slope / 4) / 4
            + t * self.bend / 2
        )

    @property
    def local_variance(self) -> Array:
        return self.calendar / np.maximum(self.butterfly, _LEAST_BUTTERFLY)


class SmoothSurface(Surface):
    """A surface whose implied variance has known derivatives."""

    @abstractmethod
    def implied_variance(self, moneyness: Numeric, expiry: Numeric) -> ImpliedVariance: ...

    def implied_vol(self, moneyness: Numeric, expiry: Numeric) -> Array:
        return np.sqrt(self.implied_variance(moneyness, expiry).value)

    def local_variance(self, moneyness: Numeric, time: Numeric) -> Array:
        return self.implied_variance(moneyness, time).local_variance
