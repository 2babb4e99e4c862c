"""What checking only at fixings changes: the chance of a touch, and which paths escape."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pricing.analysis.relatives import touch_probability
from pricing.contracts import Barrier, terms
from pricing.fields import Array
from pricing.methods.monte_carlo.paths import sample_paths
from pricing.models import BlackScholes
from pricing.valuation import price

_LEAST_STEPS = 360
_LEAST_STEPS_PER_FIXING = 4
_POINTS_DRAWN = 600_000


@dataclass(frozen=True)
class Escapes:
    """Paths that are on or past the barrier at some date, but at no fixing."""

    times: Array
    fixings: slice  # picks the fixing dates out of `times`
    spots: Array  # a row for each path; paths that end in the money come first, deepest first
    drawn: int  # how many paths were looked through


def hit_chance(option: Barrier, model: BlackScholes) -> float:
    """The risk-neutral chance of a touch, under the option's own monitoring."""
    if option.fixings is None and option.window is None:
        return float(touch_probability(option, model))
    # With its strike on the barrier, this knock-out can pay nothing but its rebate.
    all_rebate = replace(
        option,
        kind="up-and-out" if option.is_up else "down-and-out",
        right="call" if option.is_up else "put",
        strike=option.barrier,
        rebate=1.0,
        rebate_at="expiry",
        exercise="european",
        exercise_dates=None,
    )
    paid = price(all_rebate, model).value
    return min(float(paid / model.discount(option.expiry)), 1.0)


def escapes(option: Barrier, model: BlackScholes, seed: int) -> Escapes:
    """Simulate paths of a model with no dividend dates, and keep those that the fixings miss."""
    terms.require_honoured(option, "The search for escapes")
    count = option.fixing_count or 1
    between = max(math.ceil(_LEAST_STEPS / count), _LEAST_STEPS_PER_FIXING)
    drawn = max(_POINTS_DRAWN // (count * between), 1)
    paths = sample_paths(model, option.expiry, steps=count * between, paths=drawn, seed=seed)
    fixings = slice(between, None, between)
    is_past = option.is_breached(paths.spots)
    spots = paths.spots[is_past.any(axis=1) & ~is_past[:, fixings].any(axis=1)]
    depth = spots.max(axis=1) if option.is_up else -spots.min(axis=1)
    order = np.lexsort((-depth, option.vanilla.payoff(spots[:, -1]) == 0))
    return Escapes(paths.times, fixings, spots[order], drawn)
