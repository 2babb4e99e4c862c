"""What the simulation needs to know about a claim on a basket."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.basket.block import Block, Market
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo

# Rows of discounted payments, with a column for each path. Only the price needs them in full.
Paid = Callable[[Block, Market, bool], Array]


@dataclass(frozen=True)
class Trade:
    """`first_review` is the first date on which the prices decide a payment.

    `size` is about what a path's value changes by if it meets a strike or barrier.
    """

    motion: Motion
    timeline: Timeline
    search: Search | None
    paid: Paid
    first_review: float
    size: float

    def check_work(self, method: MonteCarlo, runs: int = 1) -> None:
        """Each share on each knot is a step, and so is each of the first 12 rounds of halving."""
        timeline = self.timeline
        rounds = math.log2(len(timeline.times) - 1) + min(timeline.depth, 12)
        steps = len(timeline.knots) - 1 + rounds
        estimator.check_work(method.paths, runs * steps * len(self.motion.spots))

    def unmet(self, method: MonteCarlo) -> float:
        """As in `Tally`."""
        is_uncertain = self.motion.vols.any() and self.timeline.expiry > 0
        return estimator.unmet_error(self.size, method) if is_uncertain else 0.0

    def means(self, method: MonteCarlo) -> Array:
        """Row × group, today and in full."""
        today = Market(self.motion)
        return estimator.group_means(
            lambda noise: self.paid(self._block(noise), today, True), method
        )

    def means_in(self, markets: Sequence[Market], method: MonteCarlo) -> Array:
        """Market × row × group."""

        def sample(noise: Noise) -> Array:
            block = self._block(noise)
            return np.array([self.paid(block, market, False) for market in markets])

        return estimator.group_means(sample, method)

    def _block(self, noise: Noise) -> Block:
        return Block(self.motion, self.timeline, self.search, noise)
