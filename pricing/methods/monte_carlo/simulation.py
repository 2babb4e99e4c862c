"""One claim's discounted payoffs on simulated paths, in today's market or a shifted one."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import DoubleTouch, Vanilla
from pricing.fields import Array
from pricing.methods.claim import Claim, Option, dividends_due
from pricing.methods.formula import jet
from pricing.methods.monte_carlo import models
from pricing.methods.monte_carlo.corridor import CorridorWatch, images_needed, width_of
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import Schedule, schedule
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.walk import Ending, Walk
from pricing.methods.monte_carlo.watch import Watch
from pricing.models import BlackScholes, EquityModel

Simulated = Option | DoubleTouch

_PILOT_SHARE = 16
_PILOT_PATHS = (512, 8_192)  # fewest and most


@dataclass(frozen=True)
class Simulation:
    claim: Claim
    model: EquityModel
    method: MonteCarlo

    @classmethod
    def of(cls, option: Simulated, model: EquityModel, method: MonteCarlo) -> "Simulation":
        """Once the barrier is touched, or on the day of expiry, there is no noise to simulate."""
        claim = Claim.of(option, model)
        if claim.expiry == 0 or claim.is_touched(model.spot):
            model = BlackScholes(
                spot=model.spot, vol=0.0, rate=model.rate, dividend_yield=model.dividend_yield
            )
        return cls(claim, model, method)

    @cached_property
    def dates(self) -> Schedule:
        """The steps asked for, or else those that the model needs."""
        claim, method = self.claim, self.method
        steps, finely = method.steps, False
        if not steps:
            # A vanilla counts as bridged too, so that it meets the same paths as its barrier twins.
            is_bridged = method.bridge and not claim.fixings
            steps = models.steps_needed(self.model, claim.expiry, is_bridged=is_bridged)
            finely = is_bridged and steps > 1
            if claim.is_continuous and not method.bridge:
                steps = max(steps, models.daily_steps(claim.expiry))
        dividends = dividends_due(self.model, claim.expiry)
        return schedule(
            claim.expiry, steps, claim.fixings, dividends, window=claim.window, starts_finely=finely
        )

    @property
    def work(self) -> float:
        """Steps and jumps on the average path, and a corridor's mirror images."""
        claim, model = self.claim, self.model
        work = self.dates.steps + models.expected_jumps(model, claim.expiry)
        if claim.lower and claim.upper:
            variance = models.typical_vol(model, claim.expiry) ** 2 * claim.expiry
            work += 2 * images_needed(variance, width_of(claim))
        return work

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
        paid, discount = self._held(ending), np.exp(ending.log_weight - ending.interest)
        if watch is None:
            return paid + claim.cash_if_missed * discount, ending
        paid *= watch.hit if claim.knocks_in else watch.alive
        if at_hit := self._paid_at_hit:
            paid += at_hit * watch.paid_at_hit * np.exp(ending.log_weight)
        elif claim.cash_if_hit or claim.cash_if_missed:
            paid += (claim.cash_if_hit * watch.hit + claim.cash_if_missed * watch.alive) * discount
        return paid, ending

    @property
    def _paid_at_hit(self) -> float:
        """The cash, or the shares' value today."""
        claim = self.claim
        return claim.paid_at_hit * (claim.cash_if_hit + claim.shares_if_hit * self.model.spot)

    def _held(self, ending: Ending) -> Array:
        """What the vanilla or the binary pays, barrier aside."""
        vanilla, binary, spot = self.claim.vanilla, self.claim.binary, self.model.spot
        if vanilla:
            return exercised(vanilla, spot, ending.returns, ending)
        if binary is None:
            return np.zeros_like(ending.returns)
        log_scale = ending.log_weight - ending.interest
        paid = binary.shares * spot * np.exp(ending.returns + log_scale)
        paid += binary.cash * np.exp(log_scale)
        if binary.strike is None:
            return paid
        past = binary.sign * (ending.returns - jet.log_ratio(binary.strike, spot))
        return paid * np.heaviside(past, 0.5)

    def _watch(self, walk: Walk, noise: Noise) -> Watch | CorridorWatch | None:
        claim = self.claim

        def side(level: float, *, is_up: bool) -> Watch:
            return Watch(
                noise,
                float(jet.log_ratio(level, self.model.spot)),
                is_up=is_up,
                interest=walk.interest if self._paid_at_hit else None,
                in_shares=claim.shares_if_hit > 0,
                spots=np.shape(walk.start)[:-1],
                doubt=walk.shift.doubt,
            )

        if claim.lower and claim.upper:
            lower, upper = side(claim.lower.level, is_up=False), side(claim.upper.level, is_up=True)
            return CorridorWatch(claim, lower, upper)
        return None if claim.barrier is None else side(claim.barrier, is_up=claim.is_up)


def exercised(option: Vanilla, spot: float, returns: Array, ending: Ending) -> Array:
    """The vanilla's payoff at these log returns, weighted and discounted to today."""
    # Weight and discount go into the exponent, where they stop a huge return from overflowing.
    log_scale = ending.log_weight - ending.interest
    share, cash = spot * np.exp(returns + log_scale), option.strike * np.exp(log_scale)
    return np.maximum(share - cash if option.sign > 0 else cash - share, 0.0)
