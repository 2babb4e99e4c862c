"""Reverse convertibles and autocallables on one share whose vol moves, by simulation.

The share is quoted at `START` on the day of issue, and rows are those of the basket's trade.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.differences import with_bumps
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shifts
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.legs import FACE
from pricing.notes.markets import Share
from pricing.notes.paths import Steps, Walk
from pricing.notes.worst_of import START
from pricing.numeric import Array
from pricing.results import Price

_BUMP = 0.15  # of the distance over which the value bends
_LEAST_SCALE = 1e-4


def means(note: CouponTerms, share: Share, method: MonteCarlo, shifts: Shifts = UNSHIFTED) -> Array:
    """Start × row × group, with no first axis unless `shifts` has several starts."""
    dates, moved = note.reviews_left, share.spot / START
    steps = Steps.of(share, dates, note.fixings_left, method)
    estimator.check_work(method.paths, steps.count)
    walk, barriers = Walk(steps, shifts), [(note.barrier / moved, False)] * (not note.touched)

    def rows(path: Array, missed: Array) -> Array:
        found = note.payments_on(path, share.rate, dates)
        loses = (found.loss > 0) * (1 - missed)
        control = np.maximum(note.put_strike - path[-1], 0.0) * share.discount(dates[-1])
        legs = found.face, found.annuity, found.loss * loses
        return np.vstack((*legs, control, loses, found.called, found.coupons))

    def sample(noise: Noise) -> Array:
        paths, chances = walk.drawn(noise, barriers)
        missed = chances[0] if chances else 0 * paths[0]
        if missed.ndim == 1:
            return rows(moved * paths, missed)
        return np.array([rows(moved * paths[:, at], each) for at, each in enumerate(missed)])

    return estimator.group_means(sample, method)


def unmet(note: CouponTerms, method: MonteCarlo) -> float:
    size = FACE * abs(1 - note.barrier / note.put_strike)
    return estimator.unmet_error(size, method) if note.time_left else 0.0


def greeks(
    note: CouponTerms, share: Share, method: MonteCarlo, parts: Sequence[Array], per_unit: float
) -> list[list[Price]]:
    """As for a basket. A move of 1 in the real spot moves the quoted one by `per_unit`."""
    steps = Steps.of(share, note.reviews_left, note.fixings_left, method)
    dynamics, spot, below, above = steps.dynamics, share.spot / per_unit, math.inf, math.inf
    if note.fixings is None and not note.touched:  # the value has a kink at the barrier
        gap = spot - START * note.barrier / per_unit
        below, above = (gap, above) if gap > 0 else (below, -gap)
    scale = spot * min(max(dynamics.spread(float(steps.dates[0])), _LEAST_SCALE), 1.0)
    in_spot = Stencil.within(scale, _BUMP, below=below, above=above, has_cliffs=True)
    vol = max(dynamics.typical_vol(note.time_left), _LEAST_SCALE)
    lowest = math.sqrt(min(getattr(share, name, vol**2) for name in ("v0", "theta")))
    in_vol = Stencil.within(vol, _BUMP / 2, below=lowest, has_cliffs=True)

    starts = replace(UNSHIFTED, start=np.log1p(in_spot.offsets / spot)[:, None])
    by_spot = means(note, share, method, starts)[:, :3]
    shifted = (means(note, share, method, Shifts(vol=by))[:3] for by in in_vol.offsets[1:])
    by_vol = np.array([by_spot[0], *shifted])

    def greek(weights: Array, stencil: Stencil, order: int, values: Array) -> Price:
        groups = stencil.weights(order) @ (weights @ (values - values[0]))
        tally = Tally(groups, unmet=unmet(note, method) * bool(weights[-1]))
        return with_bumps(tally, [(stencil, order)])

    wanted = (in_spot, 1, by_spot), (in_spot, 2, by_spot), (in_vol, 1, by_vol)
    return [[greek(weights, *each) for each in wanted] for weights in parts]
