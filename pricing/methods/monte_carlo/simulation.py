"""One claim's discounted payoffs on simulated paths, in today's market or a shifted one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.claim import Claim, Option
from pricing.methods.formula import jet
from pricing.methods.monte_carlo.bridge import images_needed
from pricing.methods.monte_carlo.dynamics import Dynamics, dynamics_of
from pricing.methods.monte_carlo.estimator import unmet_error
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shifts
from pricing.methods.monte_carlo.stepping import Stepping, corridor_width, stepping
from pricing.methods.monte_carlo.walk import Ending, Walk
from pricing.methods.monte_carlo.watch import Watch
from pricing.models import BlackScholes, EquityModel

_SCREENED_FROM = 8  # steps
_IN_REACH, _FAR_FLUNG = 2.5, 4.0  # standard deviations


@dataclass(frozen=True)
class Simulation:
    claim: Claim
    dynamics: Dynamics[EquityModel]
    method: MonteCarlo
    stepping: Stepping

    @classmethod
    def of(cls, option: Option, model: EquityModel, method: MonteCarlo) -> "Simulation":
        """Once the barrier is touched, or on the day of expiry, there is no noise to simulate."""
        claim, dynamics = Claim.of(option, model), dynamics_of(model)
        if claim.expiry == 0 or claim.is_touched(model.spot):
            market = {name: getattr(model, name) for name in ("spot", "rate", "dividend_yield")}
            dynamics = dynamics_of(BlackScholes(**market, vol=0.0))
        return cls(claim, dynamics, method, stepping(claim, dynamics, method))

    @property
    def model(self) -> EquityModel:
        return self.dynamics.model

    @property
    def work(self) -> float:
        """Steps and jumps on the average path, and a corridor's mirror images."""
        claim, steps = self.claim, self.stepping.dates.steps
        variance = self.dynamics.typical_vol(claim.expiry) ** 2 * claim.expiry
        images = 2 * images_needed(variance, corridor_width(claim)) * (len(claim.walls) > 1)
        return steps + self.dynamics.expected_jumps(claim.expiry) + images

    @property
    def check(self) -> "Simulation | None":
        """The same paths on other steps, if the bias of the steps is to be measured."""
        other = self.stepping.other
        return replace(self, stepping=Stepping(other)) if other else None

    @property
    def unmet(self) -> float:
        """As in `Tally`, from about what a path changes by if it meets a strike or barrier."""
        claim, spot = self.claim, self.model.spot
        width = self.dynamics.width(claim.expiry)
        if not (width > 0 and claim.levels) or (self.method.sobol and self._is_all_in_reach):
            return 0.0
        sizes = [claim.cash_if_missed, *(wall.cash + wall.shares * spot for wall in claim.walls)]
        if claim.vanilla:
            in_the_money = (claim.vanilla.payoff(wall.level) for wall in claim.walls)
            sizes += [claim.vanilla.strike * min(math.sqrt(width), 1.0), *in_the_money]
        elif claim.binary:
            sizes.append(claim.binary.cash + claim.binary.shares * spot)
        size = float(max(sizes) * self.model.discount(claim.expiry))
        return unmet_error(size * self._most_survival, self.method)

    @property
    def _most_survival(self) -> float:
        """Of a far-flung path. Every bridge's chance fades as spot nears a watched barrier."""
        claim, spread = self.claim, self.dynamics.spread(self.claim.expiry)
        if not (claim.is_watched_today and self.method.bridge and spread):
            return 1.0
        end = _FAR_FLUNG + abs(self.dynamics.growth) * claim.expiry / spread
        return min(2 * end * claim.distance(self.model.spot) / spread, 1.0)

    @property
    def _is_all_in_reach(self) -> bool:
        """Whether no outcome is rare. A tiny spread between Sobol groups is then to be believed."""
        claim, spot = self.claim, self.model.spot
        gaps = [abs(float(jet.log_ratio(level, spot))) for level in claim.levels]
        furthest = max(gaps) + abs(self.dynamics.growth) * claim.expiry
        is_plain = not claim.walls or (len(claim.walls) == 1 and claim.is_always_watched)
        return is_plain and furthest < _IN_REACH * self.dynamics.spread(claim.expiry)

    def walk(self, shifts: Shifts = UNSHIFTED) -> Walk:
        return Walk(self.dynamics, self.stepping.dates, self.method.bridge, shifts)

    def run(self, walk: Walk, noise: Noise) -> tuple[Array, Ending]:
        """Each path's payoff, weighted and discounted to today, and how the paths ended."""
        claim, watch = self.claim, None
        if claim.walls:
            rows, screens = np.shape(walk.shifts.start)[:-1], walk.dates.steps >= _SCREENED_FROM
            watch = Watch(claim, self.model.spot, noise, walk.interest, rows=rows, screens=screens)
        ending = walk.run(noise, watch)
        paid, discount = self._held(ending), np.exp(ending.log_weight - ending.interest)
        if watch is None:
            return paid + claim.cash_if_missed * discount, ending
        paid *= 1 - watch.alive if claim.knocks_in else watch.alive
        if claim.cash_if_missed:
            paid += claim.cash_if_missed * discount * watch.alive
        if watch.pays:
            paid += watch.paid * (np.exp(ending.log_weight) if claim.paid_at_hit else discount)
        return paid, ending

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


def exercised(option: Vanilla, spot: float, returns: Array, ending: Ending) -> Array:
    """The vanilla's payoff at these log returns, weighted and discounted to today."""
    # Weight and discount go into the exponent, where they stop a huge return from overflowing.
    log_scale = ending.log_weight - ending.interest
    share, cash = spot * np.exp(returns + log_scale), option.strike * np.exp(log_scale)
    return np.maximum(share - cash if option.sign > 0 else cash - share, 0.0)
