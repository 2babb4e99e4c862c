"""Takes a block of paths from today to expiry, keeping only what the payoff needs."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pricing.methods.monte_carlo import tilt
from pricing.methods.monte_carlo.diffusion import Diffusion
from pricing.methods.monte_carlo.dynamics import Dynamics
from pricing.methods.monte_carlo.jumps import Jumps
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import Schedule, after_dividends
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shifts
from pricing.methods.monte_carlo.watch import EVERY, Watch
from pricing.models import EquityModel
from pricing.numeric import Array, Numeric


class Ending(NamedTuple):
    """Log returns at expiry, the same without dividend drops, and the log of each path's weight.

    `interest` is the rate times the life. `early_jumps` counts each path's up to the first date.
    """

    returns: Array
    before_dividends: Array
    log_weight: Numeric
    interest: Numeric
    early_jumps: Numeric


@dataclass(frozen=True)
class Walk:
    """Paths lie along the last axis, with a row for each of the `shifts`."""

    dynamics: Dynamics[EquityModel]
    dates: Schedule
    bridge: bool
    shifts: Shifts = UNSHIFTED

    def interest(self, time: Numeric) -> Numeric:
        """What 1 grows by, in logs, from today to this time of the schedule."""
        rate = self.dynamics.model.rate + self.shifts.rate
        return rate * self.dates.delayed(time, self.shifts.time)

    def run(self, noise: Noise, watch: Watch | None) -> Ending:
        dynamics, dates, times = self.dynamics, self.dates, self.dates.times
        steps = self._diffusion.steps(dates.noise(noise))
        is_tilted = dynamics.is_tilted(times[-1])
        leans = noise.uniform() < 0.5 if is_tilted else False
        jumps = Jumps(dynamics.jumps, noise, leans) if dynamics.jumps else None

        origin = self.shifts.start + np.zeros(noise.size)
        if jumps and np.any(self.shifts.jump):
            origin += self.shifts.jump * jumps.one_more()
        returns = origin.copy()
        drops: Numeric = 0.0
        early_jumps: Numeric = 0.0
        if watch and watch.starts_today:
            watch.look(EVERY, returns, 0.0)
        for start, date, step in zip(times[:-1], dates.ends, steps, strict=True):
            bridged = watch if date.is_watched and self.bridge else None
            if is_tilted:
                step = step._replace(move=step.move + leans * step.variance)
            if jumps:
                jumps.cross(returns, step, start, date.time, bridged)
                early_jumps = jumps.count.copy() if date.time == dates.first_date else early_jumps
            else:
                if bridged:
                    bridged.follow(EVERY, returns, step, start, date.time - start)
                returns += step.move
            if watch and date.is_watched and not bridged:
                watch.look(EVERY, returns, date.time)

            if date.dividends:
                after = after_dividends(returns, dynamics.model.spot, date.dividends)
                returns, drops = after, drops + (after - returns)
            if watch and (date.is_fixing or (date.is_watched and date.dividends)):
                watch.look(EVERY, returns, date.time)
        undropped = returns - drops
        log_weight = tilt.log_weight(undropped - origin - self._growth) if is_tilted else 0.0
        return Ending(returns, undropped, log_weight, self.interest(times[-1]), early_jumps)

    @cached_property
    def _diffusion(self) -> Diffusion:
        times = np.asarray(self.dates.delayed(self.dates.times, self.shifts.time))
        return self.dynamics.diffusion(times, self.shifts)

    @property
    def _growth(self) -> Numeric:
        """The log of the forward over spot. Added time has the jumps' drift, but not the jumps."""
        carry, delay = self.dynamics.model.carry + self.shifts.rate, self.shifts.time
        return carry * (self.dates.times[-1] + delay) - self.dynamics.jump_drift * delay
