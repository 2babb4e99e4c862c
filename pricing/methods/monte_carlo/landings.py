"""Where spot is at the moment it first breaches a barrier, when it can jump."""

from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier, Touch, terms
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array, Numeric
from pricing.methods.claim import Claim
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.estimator import check_work
from pricing.methods.monte_carlo.noise import Noise, generator
from pricing.methods.monte_carlo.paths import checked_request
from pricing.methods.monte_carlo.schedule import MOST_STEPS, schedule
from pricing.methods.monte_carlo.walk import Walk
from pricing.methods.monte_carlo.watch import Members, Watch
from pricing.models import Bates, Merton


@dataclass(frozen=True)
class Landings:
    """A breach by diffusion happens on the barrier itself; only a jump overshoots.

    `overshoots` are the jumps' distances past the barrier, as shares of the barrier, and `chances`
    is the probability that each stands for.
    """

    touch_chance: float
    overshoots: Array
    chances: Array

    @property
    def share_by_jump(self) -> float:
        """Of all breaches."""
        return min(float(self.chances.sum()) / self.touch_chance, 1.0) if self.chances.size else 0.0

    @property
    def mean_overshoot(self) -> float:
        """Of the breaches by jump."""
        return np.average(self.overshoots, weights=self.chances) if self.chances.size else 0.0

    def overshoot_quantile(self, share: float) -> float:
        """The overshoot that this share of the breaches by jump stay within."""
        if not self.chances.size:
            return 0.0
        found = np.quantile(self.overshoots, share, weights=self.chances, method="inverted_cdf")
        return float(found)


class _Recorder(Watch):
    """A bridged walk looks at single instants only just after jumps, so each find is a landing."""

    def __init__(self, claim: Claim, spot: float, noise: Noise, walk: Walk) -> None:
        super().__init__(claim, spot, noise, walk.interest)
        self.landed, self.chances = np.zeros(noise.size), np.zeros(noise.size)

    def look(self, who: Members, returns: Array, time: Numeric) -> None:
        before = self.alive[who].copy()
        super().look(who, returns, time)
        lost = before - self.alive[who]
        self.chances[who] += lost
        self.landed[who] += returns * (lost > 0)


def landings(option: Barrier | Touch, model: Merton | Bates, *, paths: int, seed: int) -> Landings:
    """Simulate the first breach of the option's barrier, watched continuously."""
    terms.require_honoured(option, "The record of landings", (terms.PAYS_ASSET,))
    if getattr(option, "fixings", None):
        raise UnsupportedError("Landings are for a barrier watched continuously, not at fixings.")
    if np.ndim(option.barrier):
        raise InputError("barrier must be a single number here, not an array.")
    asked = checked_request(model, option.expiry, steps=1, paths=paths, seed=seed)
    claim, dynamics = Claim.written(option), dynamics_of(model)
    steps = min(dynamics.steps_needed(option.expiry, is_bridged=True), MOST_STEPS)
    dates = schedule(claim.dates(model), steps, starts_finely=not dynamics.is_exact)
    check_work(asked.paths, dates.steps + dynamics.expected_jumps(option.expiry))
    if option.is_breached(model.spot):
        return Landings(1.0, np.empty(0), np.empty(0))

    noise = Noise(generator(asked.seed), asked.paths)
    walk, (wall,) = Walk(dynamics, dates, bridge=True), claim.walls
    height, watch = (
        wall.towards * wall.distance(model.spot),
        _Recorder(claim, model.spot, noise, walk),
    )
    weights = np.exp(walk.run(noise, watch).log_weight) / asked.paths
    chances = watch.chances * weights
    by_jump = chances > 0
    return Landings(
        touch_chance=min(float(np.sum((1 - watch.alive) * weights)), 1.0),
        overshoots=np.abs(np.expm1(watch.landed[by_jump] - height)),
        chances=chances[by_jump],
    )
