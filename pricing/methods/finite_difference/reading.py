"""Today's value, delta and gamma, read off solved grids."""

import math

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.curves import in_batches
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.plan import Plan
from pricing.methods.finite_difference.sampling import interpolate
from pricing.methods.finite_difference.solver import Solver
from pricing.methods.holding import combined, held_branch, pasting_gamma

_POINTS = 6


def read(solver: Solver, spots: Array) -> Array:
    """Value, delta, gamma and depth of holding on (see `held_branch`), and the gain from jumps.

    That gain is their term in the pricing equation.
    """
    found, jumps = _held(solver, spots), solver.dynamics.jumps
    gain = _gain(solver, spots, found[0], found[1]) if jumps else np.zeros(len(spots))
    return np.vstack([found, gain])


def _gain(solver: Solver, spots: Array, value: Array, delta: Array | float) -> Array:
    jumps = solver.dynamics.jumps
    assert jumps
    after = np.concatenate([solver.after_jump(batch) for batch in in_batches(spots)])
    return jumps.intensity * (after - value) - jumps.growth * spots * delta


def _held(solver: Solver, spots: Array) -> Array:
    layer, vanilla = solver.solve().smooth_part(), solver.claim.vanilla
    if vanilla is None or not layer.has_boundary:
        return np.vstack([interpolate(layer.spots, layer.values, spots, _POINTS), spots])
    dynamics, plan = solver.dynamics, solver.plan

    def gamma_at(level: float) -> float:
        vol = float(dynamics.vol(level, 0.0))
        gamma = pasting_gamma(vanilla, dynamics.rate, dynamics.carry, vol, level)
        if not dynamics.jumps:
            return gamma
        at = np.array([level])
        return (
            gamma - 2 * _gain(solver, at, vanilla.payoff(at), vanilla.sign)[0] / (vol * level) ** 2
        )

    step = plan.dates[0].time / plan.counts[0]
    memory = float(dynamics.vol(dynamics.model.spot, 0.0)) * math.sqrt(step / 10)
    return held_branch(layer.spots, layer.values, vanilla, spots, memory, gamma_at)


def theta_on_nodes(solver: Solver, spots: Array) -> Array:
    """Theta from the grid's own equation, between jumps and away from an exercise boundary.

    Against a strong drift, the terms in delta and gamma all but cancel next to a barrier. Here they
    cancel on the nodes, before any error of interpolation comes in.
    """
    layer = solver.solve().smooth_part()
    down, up = (np.ravel(weights)[1:-1] for weights in layer.stencil.weights(np.zeros(1)))
    rises = np.diff(layer.values)
    thetas = solver.dynamics.rate * layer.values[1:-1] - (up * rises[1:] - down * rises[:-1])
    inside = np.clip(spots, layer.spots[1], layer.spots[-2])
    theta, slope, bend = interpolate(layer.spots[1:-1], thetas, inside)
    return theta + (spots - inside) * (slope + (spots - inside) * bend / 2)


def extrapolated(
    claim: Claim, dynamics: Dynamics, plans: list[tuple[float, Plan]], spots: Array | None = None
) -> Array:
    """`read`, combined over the grids: a column for each of `spots`, or today's spot alone."""
    at = np.array([dynamics.model.spot]) if spots is None else spots
    found = [read(Solver(claim, dynamics, plan), at) for _, plan in plans]
    total = combined([weight for weight, _ in plans], found, at)
    return total[:, 0] if spots is None else total
