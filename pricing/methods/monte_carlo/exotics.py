"""Engine: lookbacks and compound options under Black-Scholes.

Nothing here uses the closed forms of these contracts, so each is a check on the other. With the
bridge, every estimate is unbiased at any number of steps. Without it, the price is looked at only
on the steps, which prices the discretely sampled contract.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pricing.contracts import Compound, Lookback, Vanilla
from pricing.fields import Array, Numeric
from pricing.methods.formula.market import Market
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.methods.monte_carlo import estimator, exotic_greeks
from pricing.methods.monte_carlo.diffusion import ConstantVol, Step
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import TRADING_DAYS
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

Option = Lookback | Compound

_MOST_DEFAULT_STEPS = 2_520
_TILT_FROM = 1.5  # σ√T from which a share's value rests on paths that are rarely drawn
MAX_DEVIATION = 6.0  # σ√T beyond which even tilted paths miss them
_MAX_LOG = 600.0


def refusal(option: Option, model: BlackScholes, method: MonteCarlo) -> str | None:
    if model.vol * math.sqrt(option.expiry) > MAX_DEVIATION:
        return f"vol × √expiry above {MAX_DEVIATION:g}, where the value rests on very rare paths"
    return unpriced_term(option.underlying if isinstance(option, Compound) else option, model)


def price(option: Option, model: BlackScholes, method: MonteCarlo) -> Price:
    found = tally(option, model, method).price()
    # A control's correction can take a worthless option's estimate just below zero.
    return replace(found, value=max(found.value, 0.0))


def greeks(option: Option, model: BlackScholes, method: MonteCarlo) -> Greeks:
    steps = method.steps or _default_steps(option, bridge=method.bridge)
    return exotic_greeks.greeks(option, model, replace(method, steps=steps), tally)


def tally(
    option: Option, model: BlackScholes, method: MonteCarlo, added_time: float = 0.0
) -> Tally:
    """`added_time` is the part of the expiry that goes to the first step alone, for theta."""
    steps = method.steps or _default_steps(option, bridge=method.bridge)
    times = np.linspace(added_time, option.expiry, steps + 1)
    times[0] = 0.0
    # At high vol, paths are drawn halfway between those that matter to cash and to a share.
    variance = model.vol**2 * option.expiry
    is_tilted = variance > _TILT_FROM**2
    growth = model.carry + 0.5 * model.vol**2 * is_tilted
    diffusion = ConstantVol(model.vol, growth, times)
    control = _control(option, model)
    wait = control.expiry - option.expiry

    def sample(noise: Noise) -> tuple[Array, Array]:
        path = diffusion.steps(noise)
        if isinstance(option, Compound):
            final = _spots(model, sum(step.move for step in path))
            known = _vanilla(control, model, final, wait)
            paid = option.payoff(known)
        else:
            final, paid = _lookback(option, model, path, noise, method.bridge)
            known = control.payoff(final)
        weight: Numeric = model.discount(option.expiry)
        if is_tilted:
            surprise = np.log(final / model.spot) - model.carry * option.expiry
            weight = weight * np.exp(-surprise / 2 - variance / 8)
        return weight * paid, weight * known

    mean = float(_vanilla(control, model, np.asarray(model.spot), control.expiry))
    found = estimator.tally(sample, method, steps=steps, control_mean=mean)
    size = model.spot * min(math.sqrt(variance), 1.0)
    return replace(found, unmet=estimator.unmet_error(size, method))


def _default_steps(option: Option, *, bridge: bool) -> int:
    """Daily for a lookback with no bridge."""
    if isinstance(option, Compound) or bridge:
        return 1
    return max(1, math.ceil(min(TRADING_DAYS * option.expiry, _MOST_DEFAULT_STEPS)))


def _control(option: Option, model: BlackScholes) -> Vanilla:
    return option.underlying if isinstance(option, Compound) else option.vanilla(model.spot)


def _vanilla(option: Vanilla, model: BlackScholes, spot: Array, time: float) -> Array:
    market = Market(spot, model.vol, model.rate, model.dividend_yield, time)
    return vanilla_value(option.sign, option.strike, market)


def _spots(model: BlackScholes, returns: Array | int) -> Array:
    return model.spot * np.exp(np.clip(returns, -_MAX_LOG, _MAX_LOG))


def bridge_maximum(move: Array, variance: Numeric, exponential: Array) -> Array:
    """A step's highest point, drawn by solving touch chance = exp(−`exponential`) for the level."""
    return (move + np.sqrt(move * move + 2 * variance * exponential)) / 2


def _lookback(
    option: Lookback, model: BlackScholes, path: Iterator[Step], noise: Noise, bridge: bool
) -> tuple[Array, Array]:
    """Final prices and payoffs. Log returns are signed so that the extreme is a maximum."""
    side = option.side
    position = best = np.zeros(noise.size)
    for step in path:
        move = rise = side * step.move
        if bridge:
            rise = bridge_maximum(move, step.variance, -np.log(noise.uniform()))
        best, position = np.maximum(best, position + rise), position + move
    so_far = option.extreme_so_far(model.spot)
    extreme = side * np.maximum(side * so_far, side * _spots(model, side * best))
    final = _spots(model, side * position)
    return final, option.payoff(final, extreme)
