"""Two barriers at once: which side a bridge leaves by first."""

import math

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.claim import Claim
from pricing.methods.monte_carlo.bridge import discount_to_touch
from pricing.methods.monte_carlo.diffusion import Step
from pricing.methods.monte_carlo.watch import Members, Watch

_REACH = 7.0  # in standard deviations of a step: images further off add less than exp(−24)
_ALL_GONE = 1e-11
_TINY = 1e-200
_NEGLIGIBLE = -300.0


def width_of(claim: Claim) -> float:
    lower, upper = claim.walls
    return upper.distance(lower.level)


def images_needed(variance: float, width: float) -> int:
    return 2 + int(_REACH * math.sqrt(variance) / width)


class CorridorWatch:
    """Keeps a watch on each side, whose `alive` falls only by the touches that came first."""

    def __init__(self, claim: Claim, lower: Watch, upper: Watch) -> None:
        self._sides, self._width = (lower, upper), width_of(claim)
        self._paying = [
            side
            for side, wall in zip(self._sides, claim.walls, strict=True)
            if wall.cash == claim.cash_if_hit
        ]

    @property
    def alive(self) -> Array:
        return self._alive(slice(None))

    @property
    def hit(self) -> Array:
        return np.sum([side.hit for side in self._paying], axis=0)

    @property
    def paid_at_hit(self) -> Array:
        return np.sum([side.paid_at_hit for side in self._paying], axis=0)

    def look(self, who: Members, returns: Array, time: Numeric) -> None:
        alive = self._alive(who)
        for side in self._sides:
            side.record(who, alive * (side.distance(returns) <= 0), time)

    def follow(self, who: Members, returns: Array, step: Step, now: Numeric, span: Numeric) -> None:
        alive, timing = self._alive(who), self._sides[0].timing(who, returns, now, span)
        if alive.max() < _ALL_GONE:
            return
        exits = [self._exit(side, returns, step, timing) for side in self._sides]
        total = exits[0][0] + exits[1][0]
        # Under a skew the two sides are bridged at different vols, and need not add up.
        ends = np.minimum(*(side.distance(returns + step.move) for side in self._sides))
        scale = alive / np.where((ends <= 0) | (total > 1), np.maximum(total, _TINY), 1.0)
        for side, (chance, discounted) in zip(self._sides, exits, strict=True):
            side.record(who, scale * chance, now, scale * discounted)

    def _alive(self, who: Members) -> Array:
        lower, upper = self._sides
        return np.maximum(lower.alive[..., who] + upper.alive[..., who] - 1, 0.0)

    def _exit(
        self, side: Watch, returns: Array, step: Step, timing: tuple[Numeric, Array] | None
    ) -> tuple[Array, Array]:
        """The chance of leaving by this side first, and the same discounted to the step's start.

        By reflection it is a sum of single touches from mirror images of the start, in turn added
        and taken away.
        """
        start = np.clip(side.distance(returns), 0.0, self._width)
        end = side.distance(returns + step.move)
        variance = np.maximum(side.bridge_variance(step, returns), _TINY)
        chance, discounted = np.zeros((2, *start.shape))
        for n in range(images_needed(float(np.max(variance)), self._width)):
            sign, image = (
                (-1, (n + 1) * self._width - start) if n % 2 else (1, n * self._width + start)
            )
            further = (image - start) * (image + start) / 2 + image * np.abs(end) + start * end
            term = sign * np.exp(np.maximum(-further / variance, _NEGLIGIBLE))
            chance += term
            if timing:
                discounted += term * discount_to_touch(image, end, variance, *timing)
        return np.maximum(chance, 0.0), discounted
