"""How far to move each input for the Greeks of a claim on one share."""

import math

from pricing.methods.claim import Claim
from pricing.methods.monte_carlo import models
from pricing.methods.monte_carlo.corridor import width_of
from pricing.methods.monte_carlo.differences import Bumps
from pricing.methods.monte_carlo.simulation import Simulation
from pricing.methods.monte_carlo.stencil import Stencil


def stencils_for(simulation: Simulation, *, fades: bool) -> tuple[Stencil, ...]:
    """For spot, vol, rate and time."""
    claim, model, dates = simulation.claim, simulation.model, simulation.dates
    is_bridged = claim.is_continuous and simulation.method.bridge and len(dates.watched) > 1
    is_digital = claim.binary is not None and claim.binary.strike is not None
    has_cliffs = is_digital or (claim.barrier is not None and not is_bridged)
    bumps = Bumps(has_cliffs=has_cliffs, paths=simulation.method.paths)
    vol = models.typical_vol(model, claim.expiry)

    # The value bends over the time to the first check, or to the barrier if that takes longer.
    horizon, is_watched = dates.first_date, claim.barrier is not None and 0 in dates.watched
    levels = [wall.level for wall in claim.walls]
    gaps = [level - model.spot for level in levels if level is not None]
    if gaps and not (is_bridged and is_watched) and not dates.dividends:
        distance = min(abs(math.log(level / model.spot)) for level in levels if level)
        soonest = dates.times[1] if is_watched else dates.first_date
        horizon = min(max(soonest, (distance / max(vol, 1e-100)) ** 2), claim.expiry)
    deviation = models.typical_vol(model, horizon) * math.sqrt(horizon)
    if claim.lower and claim.upper:
        deviation = min(deviation, width_of(claim) / math.pi)
    below, above = _room(claim, model.spot, gaps) if is_watched else (math.inf, math.inf)
    return (
        bumps.spot(model.spot, deviation, below, above, fades=fades),
        bumps.vol(vol),
        bumps.rate(vol * math.sqrt(claim.expiry), claim.expiry),
        bumps.time(horizon, dates.first_date),
    )


def _room(claim: Claim, spot: float, gaps: list[float]) -> tuple[float, float]:
    """How far spot can move down and up before it crosses a barrier. On one, it is past it."""
    is_over = claim.upper is not None and (claim.lower is None or spot >= claim.upper.level)
    under = [-gap for gap in gaps if gap < 0 or (gap == 0 and is_over)]
    over = [gap for gap in gaps if gap > 0 or (gap == 0 and not is_over)]
    return min(under, default=math.inf), min(over, default=math.inf)
