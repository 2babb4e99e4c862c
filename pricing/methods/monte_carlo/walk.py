"""Takes a block of paths from today to expiry, keeping only what the payoff needs."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pricing.methods.monte_carlo import models, tilt
from pricing.methods.monte_carlo.diffusion import Diffusion
from pricing.methods.monte_carlo.jumps import Jumps
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import Schedule, after_dividends
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shift
from pricing.methods.monte_carlo.watch import EVERY, Lookout
from pricing.models import EquityModel
from pricing.models.jumps import LognormalJumps
from pricing.numeric import Array, Flags, Numeric

_NO_JUMPS_BELOW = 1e-100  # expected jumps: the wait for the first would overflow


class Ending(NamedTuple):
    """Log returns at expiry, the same without dividend drops, and the log of each path's weight.

    `interest` is the rate times the life. `early_jumps` counts each path's up to the first date.
    """

    returns: Array
    before_dividends: Array
    log_weight: Numeric
    interest: float
    early_jumps: Numeric


@dataclass(frozen=True)
class Walk:
    """`start` is today's log return. A column of them walks several spots on the same noise."""

    model: EquityModel
    dates: Schedule
    bridge: bool
    shift: Shift = UNSHIFTED
    start: Numeric = 0.0

    def interest(self, time: Numeric) -> Numeric:
        """What 1 grows by, in logs, from today to this time of the schedule."""
        return (self.model.rate + self.shift.rate) * self.dates.delayed(time, self.shift.time)

    def run(self, noise: Noise, watch: Lookout | None) -> Ending:
        dates, times = self.dates, self.dates.times
        steps = self._diffusion.steps(noise)
        is_tilted = tilt.is_needed(self.model, times[-1])
        leans = noise.uniform() < 0.5 if is_tilted else False
        jumps = self._jumps(noise, leans)

        returns = origin = self._origin(noise)
        drops: Numeric = 0.0
        early_jumps: Numeric = 0.0
        if watch and 0 in dates.watched:
            watch.look(EVERY, returns, 0.0)
        for index, step in enumerate(steps, start=1):
            start, end = times[index - 1], times[index]
            continuous = watch if index in dates.watched else None
            bridged = continuous if self.bridge and index - 1 in dates.watched else None
            if is_tilted:
                step = step._replace(move=step.move + leans * step.variance)
            if jumps:
                returns = jumps.cross(returns, step, start, end, bridged)
                early_jumps = jumps.count.copy() if end == dates.first_date else early_jumps
            else:
                if bridged:
                    bridged.follow(EVERY, returns, step, start, end - start)
                returns = returns + step.move
            # A window that opens on a dividend date sees only the price after the drop.
            if continuous and not bridged and index - 1 in dates.watched:
                continuous.look(EVERY, returns, end)

            if due := dates.dividends.get(index):
                after = after_dividends(returns, self.model.spot, due)
                returns, drops = after, drops + (after - returns)
            opens = continuous and index - 1 not in dates.watched
            if watch and (dates.is_fixing[index] or opens or (continuous and due)):
                watch.look(EVERY, returns, end)
        undropped = returns - drops
        log_weight = tilt.log_weight(undropped - origin - self._growth) if is_tilted else 0.0
        return Ending(returns, undropped, log_weight, float(self.interest(times[-1])), early_jumps)

    @cached_property
    def _diffusion(self) -> Diffusion:
        times = np.asarray(self.dates.delayed(self.dates.times, self.shift.time))
        return models.diffusion(self.model, times, self.shift, self.start)

    @property
    def _growth(self) -> float:
        """The log of the forward over spot. Added time has the jumps' drift, but not the jumps."""
        model, delay = self.model, self.shift.time
        jump_drift = model.jump_drift if isinstance(model, LognormalJumps) else 0.0
        return (model.carry + self.shift.rate) * (self.dates.times[-1] + delay) - jump_drift * delay

    def _origin(self, noise: Noise) -> Array:
        origin = self.start + np.zeros(noise.size)
        if self.shift.jump and isinstance(self.model, LognormalJumps):
            (aside,) = noise.rng.spawn(1)  # leaves the paths' own draws as they were
            origin += aside.normal(self.model.jump_mean, self.model.jump_vol, noise.size)
        return origin

    def _jumps(self, noise: Noise, leans: Flags) -> Jumps | None:
        expected = models.expected_jumps(self.model, self.dates.times[-1])
        if isinstance(self.model, LognormalJumps) and expected > _NO_JUMPS_BELOW:
            return Jumps(self.model, noise, leans)
        return None
