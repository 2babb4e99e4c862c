"""The reflection principle: mirrored paths, the law of those that survive, and the first touch."""

import math
from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier
from pricing.foundations.checks import random_market
from pricing.foundations.lognormal import Lognormal
from pricing.foundations.walks import brownian_walk
from pricing.methods.formula import normal
from pricing.methods.formula.barrier import Wall
from pricing.methods.formula.market import Market
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.monte_carlo.noise import generator
from pricing.methods.monte_carlo.paths import sample_paths
from pricing.models import BlackScholes
from pricing.numeric import Array, Like

_LARGEST_EXPONENT = 700.0


def capped_exp(exponent: Like) -> Like:
    """At small vol an image's weight passes the largest float; this stops just short."""
    return np.exp(np.minimum(exponent, _LARGEST_EXPONENT))


@dataclass(frozen=True)
class Twins:
    """A path that touches the barrier and comes back, and its reflection from the touch on."""

    times: Array
    path: Array
    reflection: Array
    touch: int  # the index of the first touch


@dataclass(frozen=True)
class Sample:
    """Simulated paths: the ends of the survivors, and how many first touched in each step."""

    paths: int
    times: Array
    survivors: Array
    touches: Array


@dataclass(frozen=True)
class Mirror:
    """The barrier of a live option, seen as a mirror for the log price."""

    option: Barrier
    model: BlackScholes

    def __post_init__(self) -> None:
        random_market(self.option, self.model)

    @property
    def law(self) -> Lognormal:
        return Lognormal.at_expiry(self.option, self.model)

    @property
    def mu(self) -> float:
        """(r − q)/σ² − ½: the drift of the log price per unit of variance."""
        return self.model.carry / self.model.vol**2 - 0.5

    @property
    def height(self) -> float:
        """ln(H/S)."""
        return math.log(self.option.barrier / self.model.spot)

    @property
    def weight(self) -> float:
        """(H/S)^(2μ), which multiplies the image."""
        return float(capped_exp(2 * self.mu * self.height))

    def reflect(self, level: Like) -> Like:
        return self.option.barrier**2 / level

    def odds(self, final: float) -> float:
        """How much likelier a touching path that ends at `final` is than its reflection."""
        return float(capped_exp(2 * self.mu * math.log(final / self.option.barrier)))

    def image_density(self, levels: Array) -> Array:
        """The weighted law from the mirrored spot: on the live side, the paths that touched."""
        law = self.law
        score = law.score(levels) - 2 * self.height / law.deviation
        weighted = capped_exp(
            2 * self.mu * self.height - score**2 / 2 - np.log(levels * law.deviation)
        )
        return normal.PEAK * weighted

    def surviving_density(self, levels: Array) -> Array:
        left = np.maximum(self.law.density(levels) - self.image_density(levels), 0.0)
        return np.where(self.option.is_breached(levels), 0.0, left)

    @property
    def ends_past_chance(self) -> float:
        return float(self.law.chance_beyond(self.option.barrier, 1 if self.option.is_up else -1))

    def touch_chance(self, time: Like) -> Like:
        """Of a touch by `time`."""
        wall = Wall(Market.plain(self.model, time), self.option.barrier, self.option.is_up)
        return wall.touch_probability()

    def touch_density(self, times: Array) -> Array:
        """Of the time of the first touch, per year. Times must be positive."""
        variances = self.model.vol**2 * times
        score = (self.height - self.mu * variances) / np.sqrt(variances)
        return abs(self.height) / (times * np.sqrt(variances)) * normal.pdf(score)

    @property
    def likeliest_touch_time(self) -> float:
        """The peak of `touch_density`, which may lie after expiry."""
        root = math.hypot(3, 2 * self.mu * self.height)
        return 2 * self.height**2 / (self.model.vol**2 * (3 + root))

    @property
    def ever_touch_chance(self) -> float:
        return min(self.weight, 1.0)

    def twins(self, steps: int, seed: int) -> Twins:
        """A Brownian bridge to a point past the barrier must touch it, however far away it is."""
        walk = brownian_walk(1.0, steps, seed)
        towards, deviation = math.copysign(1, self.height), self.law.deviation
        end = self.height + towards * deviation * generator(seed + 1).uniform(0.4, 1.1)
        logs = deviation * (walk.values - walk.times * walk.values[-1]) + walk.times * end
        touch = int(np.argmax(towards * (logs - self.height) >= 0))
        crossing = self.model.spot * np.exp(logs)
        crossing[touch] = self.option.barrier
        returning = np.append(crossing[:touch], self.reflect(crossing[touch:]))
        return Twins(walk.times * self.option.expiry, returning, crossing, touch)

    def simulate(self, *, paths: int, steps: int, seed: int) -> Sample:
        """Touches between dates are drawn with the chance that a bridge has of one."""
        drawn = sample_paths(self.model, self.option.expiry, steps=steps, paths=paths, seed=seed)
        room = np.log(self.option.barrier / drawn.spots.T) * (1 if self.option.is_up else -1)
        chance = touch_chance(room[:-1], room[1:], self.law.deviation**2 / steps)
        touched = generator(seed + 1).random(chance.shape) < chance
        dead = touched.any(axis=0)
        first = np.bincount(touched.argmax(axis=0)[dead], minlength=steps)
        return Sample(paths, drawn.times, drawn.spots[~dead, -1], first)
