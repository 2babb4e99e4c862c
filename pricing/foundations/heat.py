"""A knock-out as heat in a rod whose end, the barrier, is held at zero.

With x = ln(S/H) and τ = σ²·(time left)/2, put V = exp(−μx − (μ² + 2r/σ²)τ)·u. The Black-Scholes
equation becomes ∂u/∂τ = ∂²u/∂x², which cannot tell x from −x. So the payoff's heat and an equal
cold source at its mirror image cancel at x = 0 for ever.
"""

from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier, terms
from pricing.foundations.assembly import live_payoff_value
from pricing.foundations.mirror import Mirror, capped_exp
from pricing.models import BlackScholes
from pricing.numeric import Array, Like, Numeric
from pricing.varying import varied


@dataclass(frozen=True)
class Rod:
    """The knock-out on `option`'s barrier, with no rebate. `x` and `time_left` broadcast."""

    option: Barrier
    model: BlackScholes

    def __post_init__(self) -> None:
        terms.require_honoured(self.option, "This derivation")

    def position(self, spot: Like) -> Like:
        return np.log(spot / self.option.barrier)

    def spot_at(self, x: Like) -> Like:
        return self.option.barrier * np.exp(x)

    def clock(self, time_left: Like) -> Like:
        """τ."""
        return self.model.vol**2 * time_left / 2

    def heat_per_value(self, x: Array, time_left: Numeric) -> Array:
        """u/V."""
        mu = Mirror(self.option, self.model).mu
        return capped_exp(
            mu * x + mu**2 * self.clock(np.asarray(time_left)) + self.model.rate * time_left
        )

    def hot(self, x: Array, time_left: Numeric) -> Array:
        """The payoff on the live side, spreading along a rod with no end."""
        option = varied(self.option, expiry=time_left)
        value = live_payoff_value(option, varied(self.model, spot=self.spot_at(x)))
        return value * self.heat_per_value(x, time_left)

    def cold(self, x: Array, time_left: Numeric) -> Array:
        return -self.hot(-x, time_left)

    def value(self, x: Array, time_left: Numeric) -> Array:
        """Hot plus cold, changed back into the knock-out's value."""
        heat = np.maximum(self.hot(x, time_left) + self.cold(x, time_left), 0.0)
        is_live = x < 0 if self.option.is_up else x > 0
        return np.where(is_live, heat / self.heat_per_value(x, time_left), 0.0)
