"""Keeps track of which paths have touched a barrier, and of what that has paid."""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.claim import Claim, Wall
from pricing.methods.monte_carlo.bridge import discount_to_touch, first_exit, touch_chance
from pricing.methods.monte_carlo.diffusion import Step, of_paths
from pricing.methods.monte_carlo.noise import Noise

Members = slice | Array  # which paths of the block
EVERY = slice(None)
Interest = Callable[[Numeric], Numeric]  # from a time to the rate times that time

_CLEAR = 16.0  # a path is left alone in a step whose chance of a touch is below exp(−_CLEAR)
_ALL_GONE = 1e-11  # the chance of being in a corridor is found to about this
_TINY = 1e-200
_MAX_LOG = 300.0


class Watch:
    """`alive` is each path's chance of not having touched, given its simulated points.

    Carrying the chance, instead of tossing a coin with it, gives the same mean with less noise.
    `paid` gathers what the walls pay: its value today if it is paid at the hit. Paths lie along
    the last axis, after any `rows`. It `screens` out distant paths if steps are many and short.
    """

    def __init__(
        self,
        claim: Claim,
        spot: float,
        noise: Noise,
        interest: Interest,
        *,
        rows: tuple[int, ...] = (),
        screens: bool = False,
    ) -> None:
        self.alive = np.ones((*rows, noise.size))
        self.paid = np.zeros(self.alive.shape)
        self.starts_today = claim.is_watched_today
        self._heights = {wall: wall.towards * wall.distance(spot) for wall in claim.walls}
        self._spot, self._screens = spot, screens
        self.pays = any(wall.cash or wall.shares for wall in claim.walls)
        self._interest = interest if claim.paid_at_hit and self.pays else None
        # Places a touch within its step. A path is first touched once, so one draw serves it.
        self._timing = noise.aside().standard_normal(noise.size) if self._interest else None
        self._is_live = np.ones(noise.size, dtype=bool)

    def look(self, who: Members, returns: Array, time: Numeric) -> None:
        """Check the barriers at one instant."""
        for wall, height in self._heights.items():
            is_clear = returns < height if wall.is_up else returns > height
            if wall.cash or wall.shares:
                self._pay(wall, who, self.alive[..., who] * ~is_clear, returns, time)
            self.alive[..., who] *= is_clear

    def follow(self, who: Members, returns: Array, step: Step, now: Numeric, span: Numeric) -> None:
        """Check the barriers all through a step that starts from `returns` and lasts `span`."""
        if self._screens and who is EVERY:
            who = self._near(returns, step)
            returns, step = returns.take(who, axis=-1), step.of(who)
            now, span = of_paths(now, who), of_paths(span, who)
        alive = self.alive[..., who]
        if alive.max(initial=0.0) < (_ALL_GONE if len(self._heights) > 1 else _TINY):
            return
        timing = None
        if self._interest and self._timing is not None:
            timing = self._interest(now + span) - self._interest(now), self._timing[who]
        exits = self._exits(returns, step, timing)
        for (wall, height), (_, discounted) in zip(self._heights.items(), exits, strict=True):
            if wall.cash or wall.shares:
                self._pay(wall, who, alive * discounted, height, now)
        kept = 1 - exits[0][0] if len(exits) == 1 else np.maximum(1 - exits[0][0] - exits[1][0], 0)
        self.alive[..., who] = alive = alive * kept
        if self._screens:
            self._is_live[who] = np.atleast_2d(alive).any(axis=0)

    def _pay(self, wall: Wall, who: Members, chance: Array, at: Numeric, time: Numeric) -> None:
        amount: Numeric = wall.cash
        if wall.shares:
            amount = amount + wall.shares * self._spot * np.exp(np.minimum(at, _MAX_LOG))
        if self._interest:
            amount = amount * np.exp(-self._interest(time))
        self.paid[..., who] += chance * amount

    def _near(self, returns: Array, step: Step) -> Array:
        """The live paths that may touch in this step, in any row."""
        is_near = np.zeros_like(self._is_live)
        for wall, height in self._heights.items():
            nearest = np.max if wall.is_up else np.min
            start = np.maximum(wall.towards * (height - _over_rows(nearest, returns)), 0.0)
            end = start - wall.towards * _over_rows(nearest, step.move)
            variance = step.variance
            if step.skew is not None:
                variance = variance + np.maximum(wall.towards * step.skew, 0.0) * start
            is_near |= start * end <= (_CLEAR / 2) * _over_rows(np.max, variance)
        return np.flatnonzero(is_near & self._is_live)

    def _exits(
        self, returns: Array, step: Step, timing: tuple[Numeric, Array] | None
    ) -> list[tuple[Array, Array]]:
        """For each wall: the chance of hitting it first, and that discounted to the start."""
        sides = []
        for wall, height in self._heights.items():
            to_wall = height - returns
            start, end = to_wall, to_wall - step.move
            variance = step.variance if step.skew is None else under_skew(step, step.skew, to_wall)
            sides.append((start, end, variance) if wall.is_up else (-start, -end, variance))
        if len(sides) == 1:
            chance = touch_chance(*sides[0])
            return [(chance, chance * discount_to_touch(*sides[0], *timing) if timing else chance)]
        lower, upper = self._heights.values()
        exits = [first_exit(*side, upper - lower, timing) for side in sides]
        # Under a skew the two sides are bridged at different vols, and need not add up.
        total, is_out = exits[0][0] + exits[1][0], np.minimum(sides[0][1], sides[1][1]) <= 0
        scale = 1 / np.where(is_out | (total > 1), np.maximum(total, _TINY), 1.0)
        return [(scale * chance, scale * discounted) for chance, discounted in exits]


def _over_rows(reduce: Callable[..., Array], values: Numeric) -> Numeric:
    return reduce(values, axis=0) if np.ndim(values) > 1 else values


def under_skew(step: Step, skew: Numeric, to_barrier: Array) -> Array:
    """The constant variance under which a touch is as likely as under the step's skew.

    Measured as ∫dx/σ, the path has unit vol. With a variance linear in x, that distance from either
    end to the barrier is the log distance over the mean of the vols at the two places.
    """
    half = step.move / 2
    at_start, at_end, at_barrier = (
        np.sqrt(np.maximum(step.variance + skew * from_middle, 0.0))
        for from_middle in (-half, half, to_barrier - half)
    )
    return (at_start + at_barrier) * (at_end + at_barrier) / 4
