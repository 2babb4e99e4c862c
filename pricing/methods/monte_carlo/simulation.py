"""One claim's discounted payoffs on simulated paths, in today's market or a shifted one."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.claim import Claim, dividends_due
from pricing.methods.formula import jet
from pricing.methods.monte_carlo import models
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import Schedule, schedule
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.walk import Ending, Walk
from pricing.methods.monte_carlo.watch import Watch
from pricing.models import EquityModel

_PILOT_SHARE = 16
_PILOT_PATHS = (512, 8_192)  # fewest and most


@dataclass(frozen=True)
class Simulation:
    claim: Claim
    model: EquityModel
    method: MonteCarlo

    @cached_property
    def dates(self) -> Schedule:
        """The steps asked for, or else those that the model needs."""
        claim, method = self.claim, self.method
        dividends = dividends_due(self.model, claim.expiry)
        if method.steps:
            return schedule(claim.expiry, method.steps, claim.fixings, dividends)
        # A vanilla counts as bridged too, so that it meets the same paths as its barrier twins.
        is_bridged = method.bridge and not claim.fixings
        steps = models.steps_needed(self.model, claim.expiry, is_bridged=is_bridged)
        finely = is_bridged and steps > 1
        if claim.is_continuous and not method.bridge:
            steps = max(steps, models.daily_steps(claim.expiry))
        return schedule(claim.expiry, steps, claim.fixings, dividends, starts_finely=finely)

    @property
    def work(self) -> float:
        """Steps and jumps on the average path."""
        return self.dates.steps + models.expected_jumps(self.model, self.claim.expiry)

    @property
    def pilot(self) -> MonteCarlo | None:
        """A small run that shows how far a doubted bridge moves the result. None if it is exact."""
        method = self.method
        if not (self.claim.is_continuous and method.bridge and models.has_skew(self.model)):
            return None
        fewest, most = _PILOT_PATHS
        paths = min(max(method.paths // _PILOT_SHARE, fewest), most, method.paths)
        return replace(method, paths=paths, control=False, sobol=False)

    def run(self, walk: Walk, noise: Noise) -> tuple[Array, Ending]:
        """Each path's payoff, weighted and discounted to today, and how the paths ended."""
        claim, watch = self.claim, self._watch(walk, noise)
        ending = walk.run(noise, watch)
        if claim.vanilla:
            paid = exercised(claim.vanilla, self.model.spot, ending.returns, ending)
        else:
            paid = np.zeros_like(ending.returns)
        if watch is None:
            return paid, ending
        paid *= 1 - watch.alive if claim.knocks_in else watch.alive
        if claim.cash_if_hit and claim.paid_at_hit:
            paid += claim.cash_if_hit * watch.paid_at_hit * np.exp(ending.log_weight)
        elif claim.cash_if_hit or claim.cash_if_missed:
            cash = claim.cash_if_hit * (1 - watch.alive) + claim.cash_if_missed * watch.alive
            paid += cash * np.exp(ending.log_weight - ending.interest)
        return paid, ending

    def _watch(self, walk: Walk, noise: Noise) -> Watch | None:
        claim = self.claim
        if claim.barrier is None:
            return None
        return Watch(
            noise,
            float(jet.log_ratio(claim.barrier, self.model.spot)),
            is_up=claim.is_up,
            interest=walk.interest if claim.paid_at_hit and claim.cash_if_hit else None,
            spots=np.shape(walk.start)[:-1],
            doubt=walk.shift.doubt,
        )


def exercised(option: Vanilla, spot: float, returns: Array, ending: Ending) -> Array:
    """The vanilla's payoff at these log returns, weighted and discounted to today."""
    # Weight and discount go into the exponent, where they stop a huge return from overflowing.
    log_scale = ending.log_weight - ending.interest
    share, cash = spot * np.exp(returns + log_scale), option.strike * np.exp(log_scale)
    return np.maximum(share - cash if option.sign > 0 else cash - share, 0.0)
