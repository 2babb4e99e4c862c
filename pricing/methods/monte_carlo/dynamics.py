"""Each model of a share, described once for simulation. One that is not described is refused."""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo.diffusion import ConstantVol, Diffusion
from pricing.methods.monte_carlo.heston import StochasticVol
from pricing.methods.monte_carlo.local_vol import TabulatedVol
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shifts
from pricing.models import Bates, BlackScholes, EquityModel, Heston, LocalVol, Merton
from pricing.models.jumps import LognormalJumps

Model = TypeVar("Model", bound=EquityModel, covariant=True)

_LEAST_STEPS = 48
_STEPS_A_YEAR = 24.0
_LEAST_VARIANCE = 1e-4
_WIDE = 1.0  # the `width` from which paths are tilted
_NO_JUMPS_BELOW = 1e-100  # a year: the wait for the first would overflow
_MAX_LOG_PRICE = 600.0


@dataclass(frozen=True)
class Dynamics(ABC, Generic[Model]):
    """A diffusion, and any `jumps` on top of it."""

    model: Model
    jumps: LognormalJumps | None = None

    is_exact = False  # at any length of step

    @abstractmethod
    def diffusion(self, times: Array, shifts: Shifts = UNSHIFTED) -> Diffusion: ...

    @abstractmethod
    def typical_vol(self, horizon: float) -> float:
        """Of the diffusion, from today to `horizon`."""

    def steps_needed(self, expiry: float, *, is_bridged: bool = False) -> int:
        """Enough steps to leave little bias beside the error of the default number of paths."""
        return 1 if self.is_exact else max(math.ceil(_STEPS_A_YEAR * expiry), _LEAST_STEPS)

    def spread(self, horizon: float) -> float:
        """The log move within which the law of the price at `horizon` changes shape."""
        return self.typical_vol(horizon) * math.sqrt(horizon)

    def refusal(self, expiry: float) -> str | None:
        return None

    @property
    def vol_today(self) -> float | None:
        """Given if vol is tied to the calendar, so that theta must come from the equation."""
        return None

    @property
    def jump_drift(self) -> float:
        return self.jumps.jump_drift if self.jumps else 0.0

    @property
    def growth(self) -> float:
        """The price's expected rate of growth between jumps."""
        return self.model.carry - self.jump_drift

    def width(self, expiry: float) -> float:
        """About ln E[M²], where M is the final price over the forward. At constant vol, σ²T."""
        width = self.typical_vol(expiry) ** 2
        if jumps := self.jumps:
            squared_jump = math.expm1(2 * jumps.log_mean_jump + jumps.jump_vol**2)
            width += jumps.intensity * squared_jump - 2 * jumps.jump_drift
        return width * expiry

    def is_tilted(self, expiry: float) -> bool:
        """Whether half the paths lean towards high prices: see `tilt`."""
        return self.is_exact and self.width(expiry) > _WIDE

    def expected_jumps(self, expiry: float) -> float:
        """On the average simulated path."""
        if not self.jumps:
            return 0.0
        return (self.jumps.intensity + self.is_tilted(expiry) * self.jump_drift / 2) * expiry


class _Lognormal(Dynamics[BlackScholes | Merton]):
    is_exact = True

    def diffusion(self, times: Array, shifts: Shifts = UNSHIFTED) -> Diffusion:
        return ConstantVol(self.model.vol + shifts.vol, self.growth + shifts.rate, times)

    def typical_vol(self, horizon: float) -> float:
        return self.model.vol


class _Stochastic(Dynamics[Heston | Bates]):
    def diffusion(self, times: Array, shifts: Shifts = UNSHIFTED) -> Diffusion:
        return StochasticVol(self.model, self.growth + shifts.rate, times, shifts.vol)

    def typical_vol(self, horizon: float) -> float:
        return math.sqrt(max(self.model.mean_variance(horizon), 0.0))

    def steps_needed(self, expiry: float, *, is_bridged: bool = False) -> int:
        """Within a step the variance should neither revert nor wander by much of its own size."""
        model = self.model
        typical = max((model.v0 + model.theta) / 2, _LEAST_VARIANCE)
        a_year = max(2 * model.kappa, (4 if is_bridged else 2) * model.xi**2 / typical)
        return max(math.ceil(a_year * expiry), super().steps_needed(expiry))

    def width(self, expiry: float) -> float:
        """E[M²] becomes infinite when the solution of B′ = 1 + (2ρξ − κ)B + ξ²B²/2 does."""
        xi, pull = self.model.xi, 2 * self.model.rho * self.model.xi - self.model.kappa
        root = cmath.sqrt(pull**2 - 2 * xi**2) or _LEAST_VARIANCE
        if root.imag:
            explodes = expiry * root.imag >= 2 * math.atan2(root.imag, pull)
        else:
            explodes = pull * math.tanh(expiry * root.real / 2) > root.real
        return math.inf if explodes and self.typical_vol(expiry) else super().width(expiry)

    def spread(self, horizon: float) -> float:
        """Paths whose variance stays low give the law a peak, narrower than its deviation."""
        model, variance = self.model, max(self.typical_vol(horizon) ** 2, _LEAST_VARIANCE)
        wandering = model.xi**2 * horizon / (1 + model.kappa * horizon) ** 2 / variance
        return super().spread(horizon) / math.sqrt(1 + wandering)


class _Local(Dynamics[LocalVol]):
    def diffusion(self, times: Array, shifts: Shifts = UNSHIFTED) -> Diffusion:
        return TabulatedVol(self.model, times, shifts)

    def typical_vol(self, horizon: float) -> float:
        model, middle = self.model, horizon / 2
        return float(model.local_vol(model.spot * math.exp(model.carry * middle), middle))

    def refusal(self, expiry: float) -> str | None:
        """Vol is looked up by price, which must fit in a float."""
        growth = self.model.carry * expiry
        if max(abs(math.log(self.model.spot) + growth), abs(growth)) > _MAX_LOG_PRICE:
            return "a forward beyond the range of floating point"
        return None

    @property
    def vol_today(self) -> float:
        return float(self.model.local_vol(self.model.spot, 0.0))


def _jumps(model: LognormalJumps) -> LognormalJumps | None:
    return model if model.intensity > _NO_JUMPS_BELOW else None


# By exact type: a model that extends one of these does not move as its parent does.
_DESCRIPTIONS: dict[type, Callable[[Any], Dynamics[EquityModel]]] = {
    BlackScholes: _Lognormal,
    Merton: lambda model: _Lognormal(model, _jumps(model)),
    Heston: _Stochastic,
    Bates: lambda model: _Stochastic(model, _jumps(model)),
    LocalVol: _Local,
}


def dynamics_of(model: EquityModel) -> Dynamics[EquityModel]:
    if describe := _DESCRIPTIONS.get(type(model)):
        return describe(model)
    known = ", ".join(kind.__name__ for kind in _DESCRIPTIONS)
    raise UnsupportedError(
        f"MonteCarlo does not simulate {type(model).__name__}. It simulates {known}."
    )
