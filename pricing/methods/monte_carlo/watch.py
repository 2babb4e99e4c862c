"""Keeps track of which paths have touched the barrier, and when."""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo.bridge import discount_to_touch, touch_chance
from pricing.methods.monte_carlo.diffusion import Step
from pricing.methods.monte_carlo.noise import Noise

Members = slice | Array  # which paths of the block
EVERY = slice(None)
Interest = Callable[[Numeric], Numeric]  # from a time to the rate times that time

# The share by which a doubted bridge's variance grows, where the skew is as steep as the step is
# wide. It moves prices by about the bias found against converged grids at 24 steps.
_DOUBT = 0.1


class Watch:
    """`alive` is each path's chance of not having touched, given its simulated points.

    Carrying the chance, instead of tossing a coin with it, gives the same mean with less noise.
    With `interest`, `paid_at_hit` gathers today's value of 1 paid at the touch. Paths lie along
    the last axis, and there is a row for each of `spots`, if that is given.
    """

    def __init__(
        self,
        noise: Noise,
        height: float,
        *,
        is_up: bool,
        interest: Interest | None = None,
        spots: tuple[int, ...] = (),
        doubt: bool = False,
    ) -> None:
        self.alive = np.ones((*spots, noise.size))
        self.paid_at_hit = np.zeros_like(self.alive)
        self._noise, self._height, self._is_up = noise, height, is_up
        self._interest, self._doubt = interest, doubt

    def look(self, who: Members, returns: Array, time: Numeric) -> None:
        """Check the barrier at one instant."""
        touched = self.alive[..., who] * (self._distance(returns) <= 0)
        if self._interest:
            self.paid_at_hit[..., who] += touched * np.exp(-self._interest(time))
        self.alive[..., who] -= touched

    def follow(self, who: Members, returns: Array, step: Step, now: Numeric, span: Numeric) -> None:
        """Check the barrier all through a step that starts from `returns` and lasts `span`."""
        start, end = self._distance(returns), self._distance(returns + step.move)
        variance = _bridge_variance(step, self._height - returns)
        if self._doubt and step.skew is not None:
            variance = variance + _DOUBT * np.minimum(step.skew**2, variance)
        touched = self.alive[..., who] * touch_chance(start, end, variance)
        if self._interest:
            noise, so_far = self._noise, self._interest(now)
            z = noise.normal() if who is EVERY else noise.rng.standard_normal(start.shape[-1])
            within = discount_to_touch(start, end, variance, self._interest(now + span) - so_far, z)
            self.paid_at_hit[..., who] += touched * (np.exp(-so_far) * within)
        self.alive[..., who] -= touched

    def _distance(self, returns: Array) -> Array:
        return self._height - returns if self._is_up else returns - self._height


def _bridge_variance(step: Step, to_barrier: Array) -> Numeric:
    """The constant variance under which a touch is as likely as under the step's skew.

    Measured as ∫dx/σ, the path has unit vol. With a variance linear in x, that distance from either
    end to the barrier is the log distance over the mean of the vols at the two places.
    """
    if step.skew is None:
        return step.variance
    half = step.move / 2
    at_start, at_end, at_barrier = (
        np.sqrt(np.maximum(step.variance + step.skew * from_middle, 0.0))
        for from_middle in (-half, half, to_barrier - half)
    )
    return (at_start + at_barrier) * (at_end + at_barrier) / 4
