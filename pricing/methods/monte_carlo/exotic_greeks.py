"""Greeks of lookbacks, double barriers and compounds, by simulating each shifted market."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pricing import fields
from pricing.contracts import Compound, DoubleBarrier, Lookback
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.differences import RUNS, Bumps, as_greeks, differences
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.models import BlackScholes
from pricing.results import Greeks

Option = Lookback | DoubleBarrier | Compound
Simulate = Callable[[Option, BlackScholes, MonteCarlo, float], Tally]


def greeks(option: Option, model: BlackScholes, method: MonteCarlo, simulate: Simulate) -> Greeks:
    if model.vol * option.expiry == 0:
        raise UnsupportedError(
            f"MonteCarlo gives no Greeks of a {type(option).__name__} at zero vol or zero expiry, "
            "where there is nothing to simulate. Formula does."
        )
    steps = method.steps or 1
    estimator.check_work(method.paths, RUNS * steps)
    plain = replace(method, control=False)

    def run(shift: Shift, moves: Array) -> Array:
        market = replace(model, vol=model.vol + shift.vol, rate=model.rate + shift.rate)
        later = _later(option, shift.time)
        markets = (replace(market, spot=model.spot + move, dividends=()) for move in moves)
        return np.array([simulate(later, each, plain, shift.time).payoffs for each in markets])

    bumps = Bumps(
        has_cliffs=isinstance(option, DoubleBarrier) and not method.bridge, paths=method.paths
    )
    horizon = option.expiry if method.bridge else option.expiry / steps
    deviation = model.vol * math.sqrt(horizon)
    if isinstance(option, DoubleBarrier):
        deviation = min(deviation, math.log(option.upper / option.lower) / math.pi)
    last_date = option.underlying.expiry if isinstance(option, Compound) else option.expiry
    vol, rate = bumps.vol(model.vol), bumps.rate(deviation, last_date)
    lowest, highest = fields.RATE_RANGE
    found = differences(
        run,
        spot=bumps.spot(model.spot, deviation, *_room(option, model.spot)),
        vol=Stencil.within(
            vol.step, len(vol.places), below=model.vol, above=fields.MAX_VOL - model.vol
        ),
        rate=Stencil.within(rate.step, below=model.rate - lowest, above=highest - model.rate),
        time=bumps.time(horizon, option.expiry / steps),
    )
    return as_greeks({name: Tally(groups).price() for name, groups in found.items()})


def _later(option: Option, time: float) -> Option:
    if isinstance(option, Compound):
        underlying = replace(option.underlying, expiry=option.underlying.expiry + time)
        return replace(option, expiry=option.expiry + time, underlying=underlying)
    return replace(option, expiry=option.expiry + time)


def _room(option: Option, spot: float) -> tuple[float, float]:
    """How far spot can move down and up before the value changes its form."""
    floors: list[float] = []  # levels that count as below spot when it is on them
    ceilings: list[float] = []
    if isinstance(option, DoubleBarrier):
        floors, ceilings = [option.upper], [option.lower]
    elif isinstance(option, Lookback):
        level = option.strike if option.extreme is None else option.extreme
        if level is not None:
            (ceilings if option.tracks_maximum else floors).append(level)
    under = [x for x in floors if x <= spot] + [x for x in ceilings if x < spot]
    over = [x for x in floors if x > spot] + [x for x in ceilings if x >= spot]
    return spot - max(under, default=0.0), min(over, default=math.inf) - spot
