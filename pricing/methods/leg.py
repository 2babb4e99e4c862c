"""What a vanilla, a digital or a touch on the share pays at expiry."""

from dataclasses import dataclass

import numpy as np

from pricing.numeric import Like


@dataclass(frozen=True, kw_only=True)
class Leg:
    """Cash and shares, paid if sign · (S − strike) > 0, or whatever S is if there is no strike."""

    cash: float = 0.0
    shares: float = 0.0
    sign: int = 1
    strike: float | None = None

    def share_paid(self, spot: Like) -> Like:
        """1 in the money and 0 out of it. Exactly on the strike it is ½."""
        depth = 1 + 0 * spot if self.strike is None else self.sign * (spot - self.strike)
        return np.heaviside(depth, 0.5)

    def payoff(self, spot: Like) -> Like:
        return (self.cash + self.shares * spot) * self.share_paid(spot)
