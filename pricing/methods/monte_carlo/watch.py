"""Keeps track of which paths have touched the barrier, and when."""

from collections.abc import Callable
from typing import Protocol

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
_MAX_LOG = 300.0


class Lookout(Protocol):
    """What a walk tells about its paths."""

    def look(self, who: Members, returns: Array, time: Numeric) -> None: ...

    def follow(
        self, who: Members, returns: Array, step: Step, now: Numeric, span: Numeric
    ) -> None: ...


class Watch:
    """`alive` is each path's chance of not having touched, given its simulated points.

    Carrying the chance, instead of tossing a coin with it, gives the same mean with less noise.
    With `interest`, `paid_at_hit` gathers today's value of 1 paid at the touch or, `in_shares`, of
    the share then over its spot. Paths lie along the last axis, with a row for each of `spots`.
    """

    def __init__(
        self,
        noise: Noise,
        height: float,
        *,
        is_up: bool,
        interest: Interest | None = None,
        in_shares: bool = False,
        spots: tuple[int, ...] = (),
        doubt: bool = False,
    ) -> None:
        self.alive = np.ones((*spots, noise.size))
        self.paid_at_hit = np.zeros_like(self.alive)
        self._noise, self._height, self._is_up = noise, height, is_up
        self._interest, self._in_shares, self._doubt = interest, in_shares, doubt

    @property
    def hit(self) -> Array:
        return 1 - self.alive

    def look(self, who: Members, returns: Array, time: Numeric) -> None:
        """Check the barrier at one instant."""
        touched = self.alive[..., who] * (self.distance(returns) <= 0)
        self.record(who, touched, time, touched * self._payment(returns))

    def follow(self, who: Members, returns: Array, step: Step, now: Numeric, span: Numeric) -> None:
        """Check the barrier all through a step that starts from `returns` and lasts `span`."""
        start, end = self.distance(returns), self.distance(returns + step.move)
        variance = self.bridge_variance(step, returns)
        paid = touched = self.alive[..., who] * touch_chance(start, end, variance)
        if timing := self.timing(who, returns, now, span):
            within = discount_to_touch(start, end, variance, *timing)
            paid = touched * within * self._payment(self._height)
        self.record(who, touched, now, paid)

    def record(
        self, who: Members, touched: Array, time: Numeric, paid: Array | None = None
    ) -> None:
        """Take away these chances of a touch, which pay what is worth `paid` (or 1) at `time`."""
        if self._interest:
            discount = np.exp(-self._interest(time))
            self.paid_at_hit[..., who] += discount * (touched if paid is None else paid)
        self.alive[..., who] -= touched

    def timing(
        self, who: Members, returns: Array, now: Numeric, span: Numeric
    ) -> tuple[Numeric, Array] | None:
        """If a touch is paid at once: the step's interest, and the draws that place it in time."""
        if not self._interest:
            return None
        noise = self._noise
        z = noise.normal() if who is EVERY else noise.rng.standard_normal(returns.shape[-1])
        return self._interest(now + span) - self._interest(now), np.asarray(z)

    def distance(self, returns: Array) -> Array:
        return self._height - returns if self._is_up else returns - self._height

    def bridge_variance(self, step: Step, returns: Array) -> Numeric:
        if step.skew is None:
            return step.variance
        variance = _under_skew(step, step.skew, self._height - returns)
        return variance + _DOUBT * np.minimum(step.skew**2, variance) if self._doubt else variance

    def _payment(self, returns: Numeric) -> Numeric:
        return np.exp(np.minimum(returns, _MAX_LOG)) if self._in_shares else 1.0


def _under_skew(step: Step, skew: Numeric, to_barrier: Array) -> Array:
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
