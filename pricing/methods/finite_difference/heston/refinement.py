"""Solves on finer and finer pairs of meshes, until the price or every Greek stops moving."""

import math

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.plan import Plan
from pricing.methods.finite_difference.heston.sensitivities import Sensitivities, sensitivities

# The finer mesh of each pair.
LADDER = (
    Size(49, 15, 20),
    Size(81, 19, 36),
    Size(121, 24, 56),
    Size(181, 32, 88),
    Size(271, 44, 140),
    Size(401, 58, 224),
    Size(601, 76, 360),
)
# The error that is left is usually about a quarter of the last move.
_SETTLED = 2e-5  # of the claim's scale: 0.002 at a spot of 100
_PRECISE = 1e-5
_SETTLED_GREEKS = np.array([[2e-3]] * 5 + [[1e-2]] * 2)  # of each one's size plus a typical size
_WITH_BOUNDARY = 3  # times that
_USABLE = 2.5  # times what is settled, once there is no finer mesh
_AFFORDABLE = 4_000_000  # cells; after a mesh this large, settled is good enough
_LARGEST = 8_000_000  # cells; a mesh this large is the last for Greeks, and twice it for a price
_FAR = 3.0  # times what is settled: a move that one more mesh is unlikely to settle
_MOST_PACE = 5.0
_SLOWEST = 0.3  # the ratio of two moves at third order, which a corner can impose


def settled_values(claim: Claim, dynamics: Dynamics, spots: Array) -> Array:
    scale, values = _scale(claim, spots), []
    for size in LADDER:
        plan = Plan.pair(claim, dynamics, spots, size)
        values.append(plan.values())
        if len(values) < 3:
            continue
        moves = np.diff(values[-3:], axis=0)
        earlier, last = np.max(np.abs(moves) / scale, axis=1)
        allowed = _PRECISE if _is_precise(claim) and plan.cells < _AFFORDABLE else _SETTLED
        # Two meshes can agree by luck, so the move before must have been small as well.
        if max(last, earlier / 6) <= allowed or plan.cells > 2 * _LARGEST:
            break
    _require_usable(last / _SETTLED, "price")
    return values[-1] if claim.is_american else values[-1] + _still_to_come(*moves)


def settled_greeks(claim: Claim, dynamics: Dynamics, spots: Array) -> Array:
    """A price settles long before its Greeks do, so each of them is watched.

    Two meshes do not agree on all seven by luck, so one small move is enough.
    """
    typical = _typical_greeks(claim, dynamics, spots)
    has_boundary = claim.has_boundary(dynamics.model)
    allowed = _SETTLED_GREEKS * (_WITH_BOUNDARY if has_boundary else 1)

    def solved(size: Size, pace: float, before: Sensitivities | None) -> tuple[Plan, Sensitivities]:
        plan = Plan.pair(claim, dynamics, spots, size, before.boundaries if before else (), pace)
        return plan, sensitivities(plan)

    def move(before: Sensitivities, found: Sensitivities) -> float:
        change = np.abs(found.held - before.held) * (found.is_held | before.is_held)
        return float(np.max(change / (allowed * (np.abs(found.held) + typical))))

    pace, (_, found) = 1.0, solved(LADDER[1], 1, None)
    for number, size in enumerate(LADDER[2:]):
        before = found
        plan, found = solved(size, pace, before)
        last = move(before, found)
        # An exercise boundary slows the convergence, so that an early move understates the error.
        if (number >= has_boundary and last <= 1) or (number and plan.cells > _LARGEST):
            break
        if number == 0 and last > _FAR and not has_boundary:
            # A strong correlation leaves a sharp front, which needs more steps and no more nodes.
            in_time = move(before, solved(LADDER[1], 2, None)[1])
            if in_time > max(_FAR, last / 2):
                pace = min(math.sqrt(in_time / 2), _MOST_PACE)
                _, found = solved(size, pace, before)
    _require_usable(last, "Greeks")
    return found.greeks(plan)


def _still_to_come(earlier: Array, last: Array) -> Array:
    """The sum of all further moves, where they shrink in a steady ratio (Aitken)."""
    ratio = last / np.where(earlier == 0, np.inf, earlier)
    ratio = np.clip(ratio, 0.0, _SLOWEST)
    return last * ratio / (1 - ratio)


def _require_usable(move: float, figure: str) -> None:
    if not move <= _USABLE:
        raise UnsupportedError(
            f"FiniteDifference does not settle on the {figure} for these parameters: its two "
            f"finest grids differ by {move / _USABLE:.2g} times what it accepts. Give nodes, "
            f"variance_nodes and steps to take the answer of one grid."
        )


def _is_precise(claim: Claim) -> bool:
    """Claims with dates, or that pay whole shares, go further. The rest are wanted quickly."""
    return bool(claim.window or claim.exercise_dates or claim.pays_shares)


def _scale(claim: Claim, spots: Array) -> Array:
    """The size of what the claim delivers."""
    shares = [abs(claim.leg.shares) if claim.leg else 0.0, *(wall.shares for wall in claim.walls)]
    cash = [claim.binary.cash if claim.binary else 0.0, *(wall.cash for wall in claim.walls)]
    return np.maximum(max(shares) * spots, max(*cash, claim.cash_if_missed, 1e-200))


def _typical_greeks(claim: Claim, dynamics: Dynamics, spots: Array) -> Array:
    """About half of what each Greek comes to at the money, for those that pass through zero."""
    expiry, deviation = claim.expiry, dynamics.deviation(claim.expiry)
    vol, move = deviation / math.sqrt(expiry), spots * deviation
    worth = 0.2 * _scale(claim, spots) * (min(deviation, 1.0) if claim.vanilla else 1.0)
    units = move, move**2, vol, expiry, deviation / expiry, move * vol, vol**2
    return np.array([worth / unit for unit in units])
