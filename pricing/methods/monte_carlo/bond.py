"""Engine: a bond as the mean of its payments, each discounted along a simulated short rate.

With the bridge, the area under the rate within a step is given its mean and variance for the
step's two ends, which is exact for Vasicek. Without it the area is a plain trapezium.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pricing import fields
from pricing.contracts import Bond
from pricing.fields import Array
from pricing.methods.dates import Date
from pricing.methods.formula.affine import exponents
from pricing.methods.formula.bond import log_discount
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.differences import GREEKS, RUNS, Stencils
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import Schedule, schedule
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.short_rate import RateDynamics, RateWalk
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.methods.monte_carlo.stepping import Stepping, with_check
from pricing.models.short_rate import CIR, Vasicek
from pricing.results import Greeks, Price

_STEPS_A_YEAR = 12
_DEFAULT_STEPS = (16, 1_200)  # fewest and most
_BUMP = 2e-3  # of the scale over which the value bends in the rate and the vol
_NEGLIGIBLE = 1e-100
_MOST_CONVEXITY = 4.5  # half the variance of the area under the rate
_MOST_GROWTH = 100.0  # of the log of a risk-neutral rate that is pushed away from its level


def refusal(bond: Bond, model: Vasicek | CIR, method: MonteCarlo) -> str | None:
    _, pull = model.pricing_drift(model.vol)
    if -pull * bond.maturity > _MOST_GROWTH:
        return "a risk_price that makes the risk-neutral rate explode"
    undriven, _ = exponents(replace(model, level=0.0, risk_price=0.0), model.vol, bond.maturity)
    if -undriven > _MOST_CONVEXITY:
        return "so much vol over this maturity, where the value rests on very rare paths"
    return None


def price(bond: Bond, model: Vasicek | CIR, method: MonteCarlo) -> Price:
    found = tally(bond, model, method).price()
    return Price(value=max(found.value, 0.0), stderr=found.stderr)


def greeks(bond: Bond, model: Vasicek | CIR, method: MonteCarlo) -> Greeks:
    """The short rate stands for spot, so rho is delta. Theta comes from the pricing equation."""
    plain, steps = replace(method, control=False), _stepping(bond, model, method)
    estimator.check_work(method.paths, RUNS * steps.dates.steps)
    scale, is_cir = 1 / max(bond.maturity, 1.0), RateDynamics.of(model).is_square_root
    lowest, highest = (0.0, fields.RATE_RANGE[1]) if is_cir else fields.RATE_RANGE
    rate = Stencil.within(scale, _BUMP, 5, below=model.rate - lowest, above=highest - model.rate)
    vol = Stencil.within(scale, _BUMP, 5, below=model.vol, above=fields.MAX_VOL - model.vol)
    stencils = Stencils(spot=rate, vol=vol, rate=rate, time=rate)
    push, pull = model.pricing_drift(model.vol)
    variance = model.vol**2 * (model.rate if is_cir else 1.0)

    def tallies(dates: Schedule) -> dict[str, Tally]:
        def run(shifts: Sequence[Shift]) -> Array:
            moved = (
                replace(model, rate=model.rate + s.spot, vol=model.vol + s.vol) for s in shifts
            )
            return np.array([_tally(bond, market, plain, dates).payoffs for market in moved])

        found = stencils.estimates(run, [name for name in GREEKS if name not in {"rho", "theta"}])
        change = (push - pull * model.rate) * found["delta"] + variance / 2 * found["gamma"]
        found |= {"rho": found["delta"], "theta": model.rate * found["value"] - change}
        return {name: Tally(groups) for name, groups in found.items()}

    found = tallies(steps.dates)
    if steps.other:
        other = tallies(steps.other)
        found = {name: each.checked(other[name], steps.factor) for name, each in found.items()}
    return stencils.greeks(found)


def tally(bond: Bond, model: Vasicek | CIR, method: MonteCarlo) -> Tally:
    steps = _stepping(bond, model, method)
    found = _tally(bond, model, method, steps.dates)
    if steps.other:
        return found.checked(_tally(bond, model, method, steps.other), steps.factor)
    return found


def _stepping(bond: Bond, model: Vasicek | CIR, method: MonteCarlo) -> Stepping:
    """The bias of a plain trapezium is asked for, so it is left out of the error."""
    times = sorted({bond.maturity, *(float(time) for time, _ in bond.payments)})
    steps = method.steps or default_steps(bond, model, bridge=method.bridge)
    dates = schedule([Date(time=time) for time in times], steps)
    is_inexact = method.bridge and RateDynamics.of(model).is_square_root and bond.maturity > 0
    return with_check(dates) if is_inexact else Stepping(dates)


def _tally(bond: Bond, model: Vasicek | CIR, method: MonteCarlo, dates: Schedule) -> Tally:
    log_discount(model, bond.maturity)  # only to refuse a price too large for a float
    due: dict[float, float] = defaultdict(float)
    for time, amount in bond.payments:
        due[float(time)] += float(amount)
    times = dates.times if bond.maturity else dates.times[:1]
    walk = RateWalk(model, times)
    push, pull = model.pricing_drift(model.vol)

    def sample(noise: Noise) -> tuple[Array, Array]:
        """The control is the payoff's first-order change with the area, which has mean zero."""
        paid, control = np.full(noise.size, due.get(0.0, 0.0)), np.zeros(noise.size)
        mean, mean_area = model.rate, 0.0
        deviation, extra_area, convexity = np.zeros((3, noise.size))
        for time, step in zip(times[1:], walk.steps(dates.noise(noise)), strict=True):
            weight, slack = _bridge(pull, step.length) if method.bridge else (step.length / 2, 0)
            means, deviations = mean + step.mean, deviation + step.deviation
            mean_area += weight * means + push * pull * slack
            extra_area += weight * deviations
            convexity += _convexity(model, weight, slack, means + deviations)
            mean, deviation = step.mean, step.deviation
            if time in due:
                paid += due[time] * np.exp(convexity - mean_area - extra_area)
                control -= due[time] * math.exp(-mean_area) * extra_area
        return paid, control

    return estimator.tally(sample, method, steps=len(times) - 1, control_mean=0.0)


def default_steps(bond: Bond, model: Vasicek | CIR, *, bridge: bool) -> int:
    """One where a step is exact. Otherwise monthly, and finer at vols and speeds that need it."""
    if bridge and not RateDynamics.of(model).is_square_root:
        return 1
    fewest, most = _DEFAULT_STEPS
    pace = max(1.0, 2 * model.vol, model.speed / 2)
    return min(max(math.ceil(_STEPS_A_YEAR * pace * bond.maturity), fewest), most)


def _convexity(model: Vasicek | CIR, weight: float, slack: float, ends: Array) -> Array | float:
    """What the area's variance within a step adds to the log discount. `ends` is r₀ + r₁."""
    variance = model.vol**2 * slack
    if not RateDynamics.of(model).is_square_root or variance < _NEGLIGIBLE:
        return variance / 2
    # CIR's area is never negative, so it is taken as gamma, not normal: no discount exceeds 1.
    scale = variance / (2 * weight)
    return ends * (weight * (1 - math.log1p(scale) / scale))


def _bridge(pull: float, length: float) -> tuple[float, float]:
    """For a mean-reverting step with known ends: each end's weight in the area, and the area's
    variance per unit of σ². With no pull they are Δt/2 and Δt³/12.
    """
    x = pull * length
    if abs(x) < 0.01:
        share = 1 / 12 - x**2 / 120 + 17 * x**4 / 20160
    else:
        share = (x - 2 * math.tanh(x / 2)) / x**3
    return length * (1 - share * x * x) / 2, share * length**3
