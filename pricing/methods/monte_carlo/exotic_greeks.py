"""Greeks of lookbacks and compounds, by simulating each shifted market."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pricing import fields
from pricing.contracts import Compound, Lookback
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.differences import RUNS, Bumps, Stencils
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.models import BlackScholes
from pricing.results import Greeks

Option = Lookback | Compound
Simulate = Callable[[Option, BlackScholes, MonteCarlo, float], Tally]

_SHIFTED = ("spot", "vol", "rate")


def greeks(option: Option, model: BlackScholes, method: MonteCarlo, simulate: Simulate) -> Greeks:
    if model.vol * option.expiry == 0:
        raise UnsupportedError(
            f"MonteCarlo gives no Greeks of a {type(option).__name__} at zero vol or zero expiry, "
            "where there is nothing to simulate. Formula does."
        )
    steps = method.steps or 1
    estimator.check_work(method.paths, RUNS * steps)
    plain = replace(method, control=False)

    def means(shift: Shift) -> Array:
        moved = {name: getattr(model, name) + getattr(shift, name) for name in _SHIFTED}
        market = replace(model, **moved, dividends=())
        return simulate(_later(option, shift.time), market, plain, shift.time).payoffs

    def run(shifts: Sequence[Shift]) -> Array:
        return np.array([means(shift) for shift in shifts])

    bumps = Bumps(has_cliffs=False, method=method)
    horizon = option.expiry if method.bridge else option.expiry / steps
    deviation, drift = model.vol * math.sqrt(horizon), abs(model.carry - model.vol**2 / 2)
    # A drift confines the effect of a lookback's extreme to a thin layer.
    layer = model.vol**2 / (2 * drift) if drift and isinstance(option, Lookback) else math.inf
    last_date = option.underlying.expiry if isinstance(option, Compound) else option.expiry
    lowest, highest = fields.RATE_RANGE
    stencils = Stencils(
        bumps.spot(model.spot, min(deviation, layer), *_room(option, model.spot)),
        bumps.vol(model.vol, below=model.vol, above=fields.MAX_VOL - model.vol),
        bumps.rate(deviation, last_date, below=model.rate - lowest, above=highest - model.rate),
        bumps.time(min(horizon, deviation / drift) if drift else horizon, option.expiry / steps),
    )
    unmet = estimator.unmet_error(model.spot * min(deviation, 1.0), method)
    found = stencils.estimates(run)
    return stencils.greeks({name: Tally(each, unmet=unmet) for name, each in found.items()})


def _later(option: Option, time: float) -> Option:
    if isinstance(option, Compound):
        underlying = replace(option.underlying, expiry=option.underlying.expiry + time)
        return replace(option, expiry=option.expiry + time, underlying=underlying)
    return replace(option, expiry=option.expiry + time)


def _room(option: Option, spot: float) -> tuple[float, float]:
    """How far spot can move down and up before the value changes its form."""
    if isinstance(option, Compound):
        return spot, math.inf
    level = option.strike if option.extreme is None else option.extreme
    if level is None:
        return spot, math.inf
    is_over = level > spot or (level == spot and option.tracks_maximum)
    return (spot, level - spot) if is_over else (spot - level, math.inf)
