"""Jumps at their exact times, however long the steps are."""

import numpy as np

from pricing.methods.monte_carlo.bridge import bridge_step
from pricing.methods.monte_carlo.diffusion import Step
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.watch import EVERY, Lookout, Members
from pricing.models.jumps import LognormalJumps
from pricing.numeric import Array, Flags


class Jumps:
    """Each path's next jump: when it comes, and the normal draw behind its size.

    `leans` marks the paths that follow the tilted law.
    """

    def __init__(self, model: LognormalJumps, noise: Noise, leans: Flags) -> None:
        self._vol, self._rng = model.jump_vol, noise.rng
        self._means = np.broadcast_to(model.jump_mean + leans * model.jump_vol**2, noise.size)
        wait = np.exp(-model.log_mean_jump * leans) / model.intensity
        self._waits = np.broadcast_to(wait, noise.size)
        self._times = -np.log(noise.uniform()) * wait
        self._normals = noise.normal()
        self.count = np.zeros(noise.size)  # so far, on each path

    def cross(
        self, returns: Array, step: Step, start: float, end: float, watch: Lookout | None
    ) -> Array:
        """The log returns at the `end` of a step, with any jumps that fall inside it.

        For a `watch`, the diffusion is pinned down at each jump time and bridged in between, and
        a jump that lands on or past the barrier is a touch at that time.
        """
        returns, move = returns.copy(), step.move.copy()
        now = np.full(move.size, start)
        variance = np.broadcast_to(step.variance, move.size)

        def piece(who: Members, moved: Array, span: Array) -> Step:
            share = span / (end - start)
            skew = None if step.skew is None else np.broadcast_to(step.skew, now.size)[who] * share
            return Step(moved, variance[who] * share, skew)

        who = np.flatnonzero(self._times < end)
        while who.size:
            # Drawn even with no watch, so that a vanilla meets the same jumps as its barrier twin.
            time, z = self._times[who], self._rng.standard_normal(who.size)
            if watch:
                span, left = time - now[who], piece(who, move[who], end - now[who])
                moved = bridge_step(left.move, span / (end - now[who]), left.variance, z)
                watch.follow(who, returns[..., who], piece(who, moved, span), now[who], span)
                returns[..., who] += moved
                move[who] -= moved
                now[who] = time
            returns[..., who] += self._means[who] + self._vol * self._normals[who]
            self.count[who] += 1
            if watch:
                watch.look(who, returns[..., who], time)
            self._times[who] += self._rng.standard_exponential(who.size) * self._waits[who]
            self._normals[who] = self._rng.standard_normal(who.size)
            who = who[self._times[who] < end]
        if watch:
            watch.follow(EVERY, returns, piece(EVERY, move, end - now), now, end - now)
        return returns + move
