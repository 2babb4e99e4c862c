"""Jumps at their exact times, however long the steps are."""

import numpy as np
from scipy.special import ndtri

from pricing.methods.monte_carlo.bridge import bridge_step
from pricing.methods.monte_carlo.diffusion import Step
from pricing.methods.monte_carlo.keyed import keyed_uniforms, path_keys
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.watch import EVERY, Watch
from pricing.models.jumps import LognormalJumps
from pricing.numeric import Array, Flags


class Jumps:
    """Each path's next jump: when it comes, and the normal draw behind its size.

    Later draws are keyed, so a path meets the same jumps on any steps and under any contract.
    `leans` marks the paths that follow the tilted law.
    """

    def __init__(self, model: LognormalJumps, noise: Noise, leans: Flags) -> None:
        self._model, self._keys = model, path_keys(noise)
        self._means = np.broadcast_to(model.jump_mean + leans * model.jump_vol**2, noise.size)
        wait = np.exp(-model.log_mean_jump * leans) / model.intensity
        self._waits = np.broadcast_to(wait, noise.size)
        self._times = -np.log(noise.uniform()) * wait
        self._normals = noise.normal()
        self.count = np.zeros(noise.size)  # so far, on each path

    def one_more(self) -> Array:
        """The size of a jump that each path does not otherwise meet."""
        z = ndtri(keyed_uniforms(self._keys, np.zeros_like(self.count), 1)[0])
        return self._model.jump_mean + self._model.jump_vol * z

    def cross(
        self, returns: Array, step: Step, start: float, end: float, watch: Watch | None
    ) -> None:
        """Move `returns` on to the `end` of a step, with any jumps that fall inside it.

        For a `watch`, the diffusion is pinned down at each jump time and bridged in between, and
        a jump that lands on or past the barrier is a touch at that time.
        """
        move = step.move.copy() if watch else step.move
        now = np.full(self.count.size, start)
        who = np.flatnonzero(self._times < end)
        while who.size:
            time = self._times[who]
            self.count[who] += 1
            draws = keyed_uniforms(self._keys[who], self.count[who], 3)
            at = returns[..., who]
            if watch:
                span, left, whole = time - now[who], end - now[who], step.of(who)
                variance = whole.variance * left / (end - start)
                moved = bridge_step(move[..., who], span / left, variance, ndtri(draws[0]))
                watch.follow(who, at, whole.part(moved, span / (end - start)), now[who], span)
                at += moved
                move[..., who] -= moved
                now[who] = time
            at += self._means[who] + self._model.jump_vol * self._normals[who]
            returns[..., who] = at
            if watch:
                watch.look(who, at, time)
            self._times[who] = time = time - np.log(draws[1]) * self._waits[who]
            self._normals[who] = ndtri(draws[2])
            who = who[time < end]
        if watch:
            left = end - now
            watch.follow(EVERY, returns, step.part(move, left / (end - start or 1.0)), now, left)
        returns += move
