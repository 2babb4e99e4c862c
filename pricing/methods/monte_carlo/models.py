"""What the simulation needs to know about each model."""

import math

from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo import tilt
from pricing.methods.monte_carlo.diffusion import ConstantVol, Diffusion
from pricing.methods.monte_carlo.heston import StochasticVol
from pricing.methods.monte_carlo.local_vol import TabulatedVol
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shift
from pricing.models import BlackScholes, EquityModel, LocalVol, Merton
from pricing.models.heston import StochasticVariance
from pricing.models.jumps import LognormalJumps

MOST_STEPS = 2_000  # that the engine chooses by itself
TRADING_DAYS = 252

_LEAST_STEPS = 48
_STEPS_A_YEAR = 24.0
_LEAST_VARIANCE = 1e-4


def diffusion(
    model: EquityModel, times: Array, shift: Shift = UNSHIFTED, start: Numeric = 0.0
) -> Diffusion:
    if isinstance(model, LocalVol):
        return TabulatedVol(model, times, shift, start)
    growth = model.carry - (model.jump_drift if isinstance(model, LognormalJumps) else 0.0)
    if isinstance(model, StochasticVariance):
        return StochasticVol(model, growth + shift.rate, times, shift.vol)
    return ConstantVol(model.vol + shift.vol, growth + shift.rate, times)


def has_skew(model: EquityModel) -> bool:
    """Whether vol moves with the price, which makes the bridge approximate."""
    if isinstance(model, StochasticVariance):
        return bool(model.rho * model.xi)
    return isinstance(model, LocalVol)


def typical_vol(model: EquityModel, horizon: float) -> float:
    """Of the diffusion, from today to `horizon`."""
    if isinstance(model, LocalVol):
        return float(model.local_vol(model.spot * math.exp(model.carry * horizon / 2), horizon / 2))
    if isinstance(model, StochasticVariance):
        return math.sqrt(max(model.mean_variance(horizon), 0.0))
    return model.vol


def steps_needed(model: EquityModel, expiry: float, *, is_bridged: bool = False) -> int:
    """Enough steps to leave the bias inside the error of the default number of paths."""
    if isinstance(model, BlackScholes | Merton):
        return 1
    a_year = _STEPS_A_YEAR
    if isinstance(model, StochasticVariance):
        # Within a step the variance should neither revert nor wander by much of its own size.
        typical = max((model.v0 + model.theta) / 2, _LEAST_VARIANCE)
        wandering = (4 if is_bridged else 2) * model.xi**2 / typical
        a_year = max(a_year, 2 * model.kappa, wandering)
    return min(max(math.ceil(a_year * expiry), _LEAST_STEPS), MOST_STEPS)


def daily_steps(years: float) -> int:
    """For a continuous barrier with no bridge."""
    return min(max(math.ceil(TRADING_DAYS * years), 1), MOST_STEPS)


def expected_jumps(model: EquityModel, expiry: float) -> float:
    """On the average simulated path."""
    if not isinstance(model, LognormalJumps):
        return 0.0
    leaning = model.jump_drift / 2 if tilt.is_needed(model, expiry) else 0.0
    return (model.intensity + leaning) * expiry
