"""Which grids to solve on: finer and finer pairs, until the price stops moving."""

from dataclasses import dataclass

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.heston.mesh import Mesh, Size, build_mesh, deviation
from pricing.methods.finite_difference.heston.solver import solve
from pricing.methods.finite_difference.plan import RICHARDSON
from pricing.methods.holding import combined
from pricing.models import Heston

# The finer grid of each pair.
LADDER = (
    Size(49, 15, 20),
    Size(81, 20, 36),
    Size(121, 26, 56),
    Size(181, 34, 88),
    Size(271, 44, 140),
    Size(401, 58, 224),
    Size(601, 76, 360),
)
_SETTLED = 2e-5  # of the claim's scale: 0.002 at a spot of 100
_USABLE = 5e-5
_PRECISE = 2e-6  # leaves an error of about half that: 1e-4 at a spot of 100
_AFFORDABLE = 4_000_000  # cells; after a grid this large, settled is good enough
_NODES_FOR_VOLGA = 44  # a second derivative in vol needs more variance nodes than a price


@dataclass(frozen=True)
class Plan:
    """Grids, each with its weight in the answer, and the spots at which they are read."""

    grids: tuple[tuple[float, Mesh], ...]
    spots: Array

    @property
    def cells(self) -> int:
        mesh = self.grids[-1][1]
        return mesh.grid.size * len(mesh.variance.y) * int(mesh.counts.sum())

    def solve(self, claim: Claim, model: Heston) -> Array:
        found = [solve(claim, model, mesh, self.spots) for _, mesh in self.grids]
        return combined([weight for weight, _ in self.grids], found, self.spots)


def one_grid(claim: Claim, model: Heston, size: Size, spots: Array) -> Plan:
    return Plan(((1.0, build_mesh(claim, model, size, spots)),), spots)


def pair_of_grids(claim: Claim, model: Heston, size: Size, spots: Array) -> Plan:
    """Richardson in spot and time. Variance is of fourth order already, so both share its nodes."""
    half = size._replace(nodes=(size.nodes + 1) // 2, steps=size.steps // 2)
    coarse = build_mesh(claim, model, half, spots)
    return Plan(tuple(zip(RICHARDSON, (coarse, coarse.halved()), strict=True)), spots)


def refined(claim: Claim, model: Heston, spots: Array, for_greeks: bool) -> tuple[Plan, Array]:
    """The first plan on the ladder that agrees with those before it, and its solution."""
    scale = _scale(claim, spots)
    values: list[Array] = []
    for rung, size in enumerate(LADDER):
        variance_nodes = max(size.variance_nodes, _NODES_FOR_VOLGA * for_greeks)
        plan = pair_of_grids(claim, model, size._replace(variance_nodes=variance_nodes), spots)
        solution = plan.solve(claim, model)
        values.append(value_of(solution, claim, spots))
        if len(values) >= 3:
            # Two grids can agree by luck, so the move before must have been small as well.
            earlier_move, move = (np.abs(np.diff(values[-3:], axis=0)) / scale).max(axis=1)
            is_fine = not for_greeks or rung >= _least_rung(claim, model, solution[3] / spots)
            goes_on = not for_greeks and _is_precise(claim) and plan.cells < _AFFORDABLE
            if is_fine and max(move, earlier_move / 4) <= (_PRECISE if goes_on else _SETTLED):
                return plan, solution
    if move <= _USABLE:
        return plan, solution
    gap = np.abs(values[-1] - values[-2]).max()
    raise UnsupportedError(
        f"FiniteDifference does not settle for these Heston parameters: its two finest grids "
        f"differ by {gap:.2g}. Use MonteCarlo, or give nodes, variance_nodes and steps to "
        f"accept the answer of one grid."
    )


def value_of(solution: Array, claim: Claim, spots: Array) -> Array:
    if not claim.is_american:
        return solution[0]
    return np.maximum(np.where(solution[3] > 0, solution[0], 0.0), claim.payoff(spots))


def _is_precise(claim: Claim) -> bool:
    """Claims with dates, or that pay whole shares, go further. The rest are wanted quickly."""
    return bool(claim.window or claim.exercise_dates or claim.pays_shares)


def _least_rung(claim: Claim, model: Heston, depths: Array) -> int:
    """An American price settles before its Greeks do, above all next to the exercise boundary."""
    if not claim.has_boundary(model):
        return 0
    return 4 if np.abs(depths).min() < deviation(model, claim.expiry) / 3 else 3


def _scale(claim: Claim, spots: Array) -> Array:
    """The size of what the claim delivers."""
    shares = max(abs(claim.leg.shares) if claim.leg else 0.0, claim.shares_if_hit)
    binary = claim.binary.cash if claim.binary else 0.0
    return np.maximum(shares * spots, max(binary, claim.cash_if_hit, claim.cash_if_missed, 1e-300))
