"""How many steps a claim is simulated on, and the other steps that measure their bias."""

import math
from dataclasses import replace
from typing import NamedTuple

from pricing.methods.claim import Claim
from pricing.methods.monte_carlo.dynamics import Dynamics
from pricing.methods.monte_carlo.schedule import MOST_STEPS, Schedule, daily_steps, schedule
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.models import EquityModel

_MOST_CORRIDOR_STEPS = 64
_MUCH_COARSER = 0.7  # of the steps


class Stepping(NamedTuple):
    """The bias of the `dates` is about `factor` times the change on going to the `other` ones."""

    dates: Schedule
    other: Schedule | None = None
    factor: float = 0.0


def stepping(claim: Claim, dynamics: Dynamics[EquityModel], method: MonteCarlo) -> Stepping:
    """The steps asked for, or else those that the model needs."""
    if not claim.expiry:
        return Stepping(schedule(claim.dates(dynamics.model), 1))
    # A vanilla counts as bridged too, so that it meets the same paths as its barrier twins.
    is_bridged = method.bridge and not claim.fixings
    needed = dynamics.steps_needed(claim.expiry, is_bridged=is_bridged)
    steps = method.steps or max(min(needed, MOST_STEPS), _for_the_barriers(claim, dynamics, method))
    if isinstance(claim.fixings, int):
        steps = claim.fixings * math.ceil(steps / claim.fixings)
    is_graded = not (method.steps or dynamics.is_exact or (claim.is_continuous and not is_bridged))
    dates = schedule(claim.dates(dynamics.model), steps, starts_finely=is_graded)
    if dynamics.is_exact or (not method.steps and dates.steps >= needed * _margin(method)):
        return Stepping(dates)
    if claim.is_continuous and not method.bridge:
        # The steps are then the contract's fixings, so they stay in any other schedule.
        looks = [replace(end, is_fixing=end.is_fixing or end.is_watched) for end in dates.ends]
        dates = replace(dates, dates=[replace(look, is_watched=False) for look in looks])
    return with_check(dates)


def with_check(dates: Schedule) -> Stepping:
    """The bias is taken to be in proportion to the length of a step."""
    if (coarser := dates.coarser()).steps <= _MUCH_COARSER * dates.steps:
        return Stepping(dates, coarser, coarser.steps / (dates.steps - coarser.steps))
    finer = dates.finer()
    return Stepping(replace(dates, drawn_at=finer.times), finer, 2.0)


def _margin(method: MonteCarlo) -> float:
    """With this many times the steps needed, their bias is too small to be worth measuring."""
    return max(2 * math.sqrt(method.paths / MonteCarlo.paths) * (4 if method.sobol else 1), 1.0)


def _for_the_barriers(claim: Claim, dynamics: Dynamics[EquityModel], method: MonteCarlo) -> int:
    """Daily with no bridge. A step much wider than a corridor would need many mirror images."""
    if claim.is_continuous and not method.bridge:
        return daily_steps(claim.expiry)
    widths = dynamics.typical_vol(claim.expiry) * math.sqrt(claim.expiry) / corridor_width(claim)
    return math.ceil(min((widths / 3) ** 2, _MOST_CORRIDOR_STEPS))


def corridor_width(claim: Claim) -> float:
    """In logs, and infinite unless there are two walls."""
    return claim.upper.distance(claim.lower.level) if claim.lower and claim.upper else math.inf
