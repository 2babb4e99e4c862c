"""How far to move each input for the Greeks of a claim on one share."""

import math

from pricing.methods.claim import Claim
from pricing.methods.monte_carlo.bends import Course, bends
from pricing.methods.monte_carlo.differences import Bumps, Stencils
from pricing.methods.monte_carlo.simulation import Simulation
from pricing.methods.monte_carlo.stepping import corridor_width


def stencils_for(simulation: Simulation, *, fades: bool) -> Stencils:
    claim, dynamics, dates = simulation.claim, simulation.dynamics, simulation.stepping.dates
    spot, expiry = simulation.model.spot, claim.expiry
    is_bridged = simulation.method.bridge and any(date.is_watched for date in dates.dates)
    is_digital = claim.binary is not None and claim.binary.strike is not None
    vol = dynamics.typical_vol(expiry)
    course = Course(spot, dynamics.growth - vol**2 / 2, vol, dynamics.spread)
    looks = dates.dates if simulation.method.bridge else dates.ends
    levels = [wall.level for wall in claim.walls]
    found = bends(course, levels, looks, is_bridged=is_bridged)

    # A window that opens later is nearly a cliff if it is short, and so is a dividend's drop.
    has_edge = any(date.is_fixing for date in dates.dates)
    has_cliffs = is_digital or (bool(levels) and (not is_bridged or has_edge))
    bumps = Bumps(has_cliffs=has_cliffs, method=simulation.method)
    deviation = min(found.spot, corridor_width(claim) / math.pi)
    return Stencils(
        bumps.spot(spot, deviation, *_room(claim, spot), fades=fades),
        bumps.vol(found.vol),
        bumps.rate(dynamics.spread(expiry), expiry),
        bumps.time(found.time, dates.first_date),
    )


def _room(claim: Claim, spot: float) -> tuple[float, float]:
    """How far spot can move down and up before it crosses a barrier. On one, it is past it."""
    below = above = math.inf
    for wall in claim.walls if claim.is_watched_today else ():
        if wall.is_up == wall.is_breached(spot):
            below = min(below, spot - wall.level)
        else:
            above = min(above, wall.level - spot)
    return below, above
