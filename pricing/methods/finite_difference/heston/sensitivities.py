"""Greeks from the grid of spot and variance. Shifts of the vol and the rate keep its meshes."""

import math
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.curves import exercised
from pricing.methods.finite_difference.heston.boundary import OnNodes, near_boundary
from pricing.methods.finite_difference.heston.plan import Plan
from pricing.methods.finite_difference.heston.solver import Today
from pricing.methods.finite_difference.sampling import interpolate
from pricing.methods.finite_difference.sensitivities import rate_shift
from pricing.methods.holding import Edge, edges, pasting_gamma

_SHIFT = 2e-3  # of the vol
_BERMUDAN_SHIFT = 1e-2
_TINY_SHIFT = 1e-5
# An exercise boundary moves node by node. That leaves the nodes rough over about one step's move of
# spot, and the vol must shift by enough to average over it. Both are over √steps.
_ROUGH, _BOUNDARY_SHIFT = 0.55, 0.18
_WIDER = 3  # times that shift, where it cannot bring the boundary to the spots


class Sensitivities(NamedTuple):
    held: Array  # the seven Greeks of holding on, with a column for each spot
    is_held: Array
    boundaries: list[float]  # of exercise, near the spots

    def greeks(self, plan: Plan) -> Array:
        vanilla = plan.claim.vanilla
        return np.where(self.is_held, self.held, exercised(vanilla)) if vanilla else self.held


def sensitivities(plan: Plan) -> Sensitivities:
    claim, spots = plan.claim, plan.spots
    base = plan.solve(for_gamma=True)
    today = plan.extrapolated(base)
    boundaries = _boundaries(plan, base[-1])
    gaps = [np.abs(spots - edge.level).min() / length for edge, length in boundaries]
    found, vol_step = _on_nodes(plan, today, min(gaps, default=1) < 1 / 2)
    value, vega, theta, rho, volga = (
        interpolate(found.nodes, row, spots, points=7) for row in found[1:]
    )
    gamma = interpolate(today.nodes, today.for_gamma, spots, points=7)[2]
    held = np.array([value[1], gamma, vega[0], theta[0], rho[0], vega[1], volga[0]])
    if not (claim.vanilla and plan.meshes[0].has_boundary):
        return Sensitivities(held, np.full(len(spots), True), [])

    figures = np.vstack([held, plan.held(base[-1])[3]])
    for edge, length in boundaries:
        rough = _ROUGH * length / math.sqrt(plan.steps)
        if fit := near_boundary(found, claim.vanilla, edge, spots, rough, vol_step):
            figures = np.where(*fit, figures)
    near = [edge.level for (edge, _), gap in zip(boundaries, gaps, strict=True) if gap < 1]
    return Sensitivities(figures[:-1], figures[-1] > 0, near)


def _on_nodes(plan: Plan, base: Today, is_near_boundary: bool) -> tuple[OnNodes, float]:
    """The Greeks that need no difference in spot, and the shift of the vol that gave them."""
    claim, model = plan.claim, plan.dynamics.model

    def shifted(vol: float = 0.0, rate: float = 0.0, time: float = 0.0) -> Array:
        return plan.extrapolated(plan.solve(vol, rate, time)).values

    share = _BERMUDAN_SHIFT if claim.may_stop_early else _SHIFT
    if plan.meshes[0].has_boundary:
        share = _BOUNDARY_SHIFT / math.sqrt(plan.steps)
    step = share * math.sqrt(model.mean_variance(claim.expiry))
    if plan.meshes[0].has_boundary and not is_near_boundary:
        step *= _WIDER
    higher, lower = shifted(vol=step), shifted(vol=-step)
    vega, volga = (higher - lower) / (2 * step), (higher - 2 * base.values + lower) / step**2

    deviation = plan.dynamics.deviation(claim.expiry)
    if claim.may_stop_early:
        rise = rate_shift(claim, model, deviation, share)
        rho = (shifted(rate=rise) - shifted(rate=-rise)) / (2 * rise)
    else:  # the values are smooth in the rate, so one side is enough
        rise = rate_shift(claim, model, deviation, _TINY_SHIFT)
        rho = (shifted(rate=rise) - base.values) / rise
    theta = base.thetas
    if plan.meshes[0].has_boundary:  # the last steps are too rough to read it from
        wait = 2 * share * plan.meshes[0].dates[0].time
        theta = (shifted(time=wait) - shifted(time=-wait)) / (2 * wait)
    return OnNodes(base.nodes, base.values, vega, theta, rho, volga), step


def _boundaries(plan: Plan, today: Today) -> list[tuple[Edge, float]]:
    """Each exercise boundary, and the move of spot from it over which delta changes by much."""
    claim, model = plan.claim, plan.dynamics.model
    if not (claim.vanilla and plan.meshes[0].has_boundary):
        return []
    vol, found = math.sqrt(model.mean_variance(claim.expiry)), []
    for edge in edges(today.nodes, today.values, claim.vanilla):
        typical = edge.level * min(plan.dynamics.deviation(claim.expiry), 1.0)
        gamma = pasting_gamma(claim.vanilla, model.rate, model.carry, vol, edge.level)
        found.append((edge, 1 / max(1 / typical, 1.4 * gamma)))
    return found
