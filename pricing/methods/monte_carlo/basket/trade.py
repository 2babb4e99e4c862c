"""What the simulation needs to know about a claim on a basket."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from pricing.fields import Array
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo


@dataclass(frozen=True)
class Trade:
    """`paid` draws rows of discounted payments, with a column for each path."""

    motion: Motion
    timeline: Timeline
    search: Search | None
    paid: Callable[[Motion, Timeline, Noise], Array]

    def check_work(self, method: MonteCarlo, runs: int = 1) -> None:
        """Each share on each knot is a step, and so is each round of halving."""
        steps = len(self.timeline.knots) - 1 + math.log2(len(self.timeline.times) - 1)
        estimator.check_work(method.paths, runs * steps * len(self.motion.spots))

    def means(self, method: MonteCarlo, motion: Motion | None = None, delay: float = 0.0) -> Array:
        """Row × group: today, or in another market, or with more time before the first date."""
        moving, timeline = motion or self.motion, self.timeline.delayed(delay)
        return estimator.group_means(lambda noise: self.paid(moving, timeline, noise), method)
