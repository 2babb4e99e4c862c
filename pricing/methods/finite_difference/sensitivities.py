"""Greeks from a grid.

Delta and gamma come from the nodes, and theta from the equation. The others shift the vol or the
rate on the same grid. A local vol shifts in parallel for vega, and stays the same function of spot
and time for the rest.
"""

import math
from dataclasses import replace

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.curves import exercised, theta_from_equation
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.plan import Plan
from pricing.methods.finite_difference.reading import extrapolated, theta_on_nodes
from pricing.methods.finite_difference.solver import Solver
from pricing.models import EquityModel

_SHIFT = 1.5e-3  # of the vol
# An exercise boundary moves node by node. Wider shifts average over that, and volga needs most.
_BOUNDARY_SHIFT = 5e-3
# Dates an instant apart need tiny cells, whose rounding a narrow shift would magnify.
_INSTANT, _INSTANT_SHIFT = 1e-7, 8e-3
_WIDER, _WIDEST = 4, 10  # times that, for volga near the boundary or a kink, and elsewhere
_KINK_MOVE = 0.05  # the shift near a kink, as a share of how far it has spread
_SOONEST = 1e-3
_NEAR = 0.25  # deviations
_STEEP = 2.0  # deviations of drift, past which a barrier has a thin boundary layer
_LAYERS = 4  # how many times that layer's width it is felt over
_LEAST_RATE = 1e-3
_MOST_VOLS_KEPT = 5_000_000


def grid_greeks(layout: Layout, grids: list[tuple[float, Plan]], spots: Array) -> Array:
    # A kink left by exercise on an early date must move by much less than spot can until then.
    soon = math.sqrt(layout.periods[0] / layout.claim.expiry) if layout.kinks else 1.0
    share = _BOUNDARY_SHIFT * max(soon, 0.1) if layout.has_boundary else _SHIFT
    if layout.periods.min() < _INSTANT * layout.claim.expiry:
        share = max(share, _INSTANT_SHIFT)
    distances = np.abs(np.log(np.divide.outer(spots, layout.kinks))).min(axis=1, initial=np.inf)
    is_at_kink = distances < (6 * soon + _KINK_MOVE) * layout.deviation
    is_at_kink &= _KINK_MOVE * soon < share
    if is_at_kink.any() and soon < _SOONEST:
        raise UnsupportedError(
            f"FiniteDifference gives no Greeks with exercise due within {_SOONEST**2:g} of the "
            "option's life, and spot so near the level at which it pays."
        )
    found = np.empty((7, len(spots)))
    for chosen, size in (is_at_kink, _KINK_MOVE * soon), (~is_at_kink, share):
        if chosen.any():
            found[:, chosen] = _by_shifts(layout, grids, spots[chosen], size, soon)
    return found


def _by_shifts(
    layout: Layout, grids: list[tuple[float, Plan]], spots: Array, share: float, soon: float
) -> Array:
    claim, model = layout.claim, layout.model

    cells = sum(plan.grid.size * plan.counts.sum() for _, plan in grids)
    dynamics = Dynamics(model, known_vols={} if cells <= _MOST_VOLS_KEPT else None)

    def shifted(vol: float = 0.0, rate: float = 0.0) -> Array:
        return extrapolated(claim, replace(dynamics, vol_shift=vol, rate_shift=rate), grids, spots)

    value, delta, gamma, depth, from_jumps = shifted()
    vol_step = share * layout.vol
    rate_step = rate_shift(claim, model, layout.deviation, share)
    higher, lower = shifted(vol=vol_step), shifted(vol=-vol_step)
    vega, vanna = (higher - lower)[:2] / (2 * vol_step)
    volga = (higher[0] - 2 * value + lower[0]) / vol_step**2
    if layout.has_boundary:
        is_near = (depth < _NEAR * min(layout.deviation, 1) * spots) | (soon < _NEAR)
        for wanted, times in (is_near & (depth > 0), _WIDER), (~is_near, _WIDEST):
            if wanted.any():
                wide = shifted(vol=times * vol_step)[0] + shifted(vol=-times * vol_step)[0]
                volga = np.where(wanted, (wide - 2 * value) / (times * vol_step) ** 2, volga)
    rho = (shifted(rate=rate_step)[0] - shifted(rate=-rate_step)[0]) / (2 * rate_step)
    vol_now = dynamics.vol(spots, 0.0)
    theta = theta_from_equation(model, vol_now, spots, value, delta, gamma) - from_jumps
    if layout.travel > _STEEP and claim.is_watched_today:
        layer = _LAYERS * layout.deviation / layout.travel
        is_steep = np.array([claim.distance(spot) < layer for spot in spots.tolist()])
        if (is_steep := is_steep & ((depth > layer * spots) | (not layout.has_boundary))).any():
            steady = sum(
                w * theta_on_nodes(Solver(claim, dynamics, plan), spots) for w, plan in grids
            )
            landed = from_jumps + (dynamics.carry - dynamics.drift) * spots * delta
            theta = np.where(is_steep, steady - landed, theta)
    held = np.array([delta, gamma, vega, theta, rho, vanna, volga])
    return np.where(depth > 0, held, exercised(claim.vanilla)) if claim.vanilla else held


def rate_shift(claim: Claim, model: EquityModel, deviation: float, share: float) -> float:
    """The step for rho, which moves the forward by a small `share` of its deviation."""
    step = share / 4 * min(deviation, 1) / claim.expiry
    if not claim.may_stop_early:
        return step
    # Where to exercise turns on the rate's size beside the yield, however short the expiry.
    size = max(abs(model.rate), abs(model.dividend_yield), _LEAST_RATE)
    return min(step, 4 * share * min(deviation, 1) * size)
