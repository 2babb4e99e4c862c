"""Greeks from the Heston grid. Vol shifts √v0 and √theta together, as for the vanilla."""

import math
from dataclasses import replace

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.curves import exercised
from pricing.methods.finite_difference.heston.mesh import deviation
from pricing.methods.finite_difference.heston.refinement import Plan
from pricing.methods.finite_difference.sensitivities import rate_shift
from pricing.models import Heston


def grid_greeks(claim: Claim, model: Heston, plan: Plan, solution: Array) -> Array:
    """Shifts reuse the grids that gave `solution`."""
    value, delta, gamma, depth, theta = solution
    # An exercise boundary moves node by node, and a wider shift averages over that.
    share = 1e-2 if claim.may_stop_early else 2e-3
    vol_step = share * math.sqrt(model.mean_variance(claim.expiry))
    rate_step = rate_shift(claim, model, deviation(model, claim.expiry), share)
    higher, lower = (plan.solve(claim, _shifted(model, vol=h)) for h in (vol_step, -vol_step))
    dearer, cheaper = (plan.solve(claim, _shifted(model, rate=h)) for h in (rate_step, -rate_step))
    vega, vanna = (higher - lower)[:2] / (2 * vol_step)
    rho = (dearer[0] - cheaper[0]) / (2 * rate_step)
    if claim.has_boundary(model):
        vol_step *= 4
        higher, lower = (plan.solve(claim, _shifted(model, vol=h)) for h in (vol_step, -vol_step))
    volga = (higher[0] - 2 * value + lower[0]) / vol_step**2
    if claim.is_american and claim.barrier is None:
        theta = np.minimum(theta, 0.0)  # more time never harms an American vanilla
    held = np.array([delta, gamma, vega, theta, rho, vanna, volga])
    return np.where(depth > 0, held, exercised(claim.vanilla)) if claim.vanilla else held


def _shifted(model: Heston, vol: float = 0.0, rate: float = 0.0) -> Heston:
    # Set past the field checks, so that a model at the edge of its range still has Greeks.
    shifted = replace(model)
    vars(shifted).update(
        v0=(math.sqrt(model.v0) + vol) ** 2,
        theta=(math.sqrt(model.theta) + vol) ** 2,
        rate=model.rate + rate,
    )
    return shifted
