"""What a vanilla, a digital or a touch on the share pays at expiry."""

from dataclasses import dataclass

import numpy as np

from pricing.fields import Numeric


@dataclass(frozen=True, kw_only=True)
class Leg:
    """Cash and shares, paid if sign · (S − strike) > 0, or whatever S is if there is no strike."""

    cash: float = 0.0
    shares: float = 0.0
    sign: int = 1
    strike: float | None = None

    def share_paid(self, spot: Numeric) -> Numeric:
        """1 in the money and 0 out of it. Exactly on the strike it is ½."""
        return 1.0 if self.strike is None else np.heaviside(self.sign * (spot - self.strike), 0.5)

    def payoff(self, spot: Numeric) -> Numeric:
        return (self.cash + self.shares * spot) * self.share_paid(spot)
