"""Each model as the grid of spot and variance sees it. To add a model, register its description."""

import math
from dataclasses import dataclass, replace
from functools import singledispatch

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.jumps import Jumps
from pricing.models import Bates, Heston

Model = Heston | Bates

_DEVIATIONS = 5.0  # from the forward to a far edge, before allowing for fat tails
_RARE = 1e-5  # a bound on the chance that jumps carry spot past a far edge
_MAX_REACH = 25.0  # in log spot


@dataclass(frozen=True)
class Dynamics:
    """The coefficients of the equation. Greeks shift the vol or the rate and keep the mesh."""

    model: Model
    jumps: Jumps | None = None
    vol_shift: float = 0.0  # of √v0 and √theta together, as for the vanilla
    rate_shift: float = 0.0

    has_leverage = False

    def leverage(self, spots: Array, start: float, end: float) -> Array:
        """Spot's vol over √v, during a step."""
        return np.ones_like(spots)

    def shifted(self, vol: float = 0.0, rate: float = 0.0) -> "Dynamics":
        return replace(self, vol_shift=vol, rate_shift=rate)

    @property
    def rate(self) -> float:
        return self.model.rate + self.rate_shift

    @property
    def drift(self) -> float:
        """The growth of spot between jumps."""
        return self.model.carry + self.rate_shift - (self.jumps.growth if self.jumps else 0.0)

    @property
    def v0(self) -> float:
        return (math.sqrt(self.model.v0) + self.vol_shift) ** 2

    @property
    def theta(self) -> float:
        return (math.sqrt(self.model.theta) + self.vol_shift) ** 2

    def deviation(self, time: float) -> float:
        """The typical size of the log return, without its jumps."""
        return math.sqrt(self.model.mean_variance(time) * time)

    def log_range(self, expiry: float, share: float = 1.0) -> tuple[float, float]:
        """How far log spot can fall and rise with any chance that matters.

        That is by `expiry`, or within any period that lasts for this `share` of the time to it.
        """
        model, typical = self.model, self.deviation(expiry)
        spread = typical * (_DEVIATIONS + typical / 2)
        # The tails are exponential, and longer on the side where spot's move raises the variance.
        tail = 2 * model.xi * expiry / (1 + model.kappa * expiry / 2)

        def reach(direction: int) -> float:
            noise = (spread + tail * (1.2 + direction * model.rho)) * math.sqrt(share)
            if self.jumps:
                leap = self.jumps.mirrored(direction).reach(0.0, share * expiry, _RARE)
                noise = math.hypot(noise, leap)
            return max(direction * self.drift, 0) * share * expiry + min(noise, _MAX_REACH)

        return -reach(-1), reach(1)


@singledispatch
def described(model: object) -> Dynamics:
    raise UnsupportedError(f"The grid of spot and variance does not cover {type(model).__name__}.")


@described.register
def _(model: Heston) -> Dynamics:
    return Dynamics(model)


@described.register
def _(model: Bates) -> Dynamics:
    return Dynamics(model, Jumps.of(model))
