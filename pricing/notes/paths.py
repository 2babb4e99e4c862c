"""Paths of one share under any model of a note, with each one's chance of missing a barrier."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.monte_carlo.dynamics import Dynamics, dynamics_of
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import UNSHIFTED, Shifts
from pricing.methods.monte_carlo.watch import under_skew
from pricing.models import EquityModel
from pricing.notes.markets import Share
from pricing.numeric import Array

_FIRST_STEPS = 8  # a smile changes fastest near today, so the first step is cut into these


@dataclass(frozen=True)
class Steps:
    """The `times` that are stepped on, which hold every one of `dates` and of any `fixings`."""

    dynamics: Dynamics[EquityModel]
    times: Array
    dates: Array
    fixings: Array | None
    is_bridged: bool

    @classmethod
    def of(cls, model: Share, dates: Array, fixings: Array | None, method: MonteCarlo) -> "Steps":
        dynamics, expiry = dynamics_of(model), float(dates[-1])
        is_bridged = method.bridge and fixings is None
        steps = method.steps or dynamics.steps_needed(expiry, is_bridged=is_bridged)
        marks = dates if fixings is None else np.union1d(dates, fixings)
        times = [np.zeros(1)]
        for before, after in zip([0.0, *marks[:-1]], marks, strict=True):
            count = math.ceil(steps * (after - before) / expiry - 1e-9) if expiry else 1
            times.append(np.linspace(before, after, max(count, 1) + 1)[1:])
        if expiry and not (dynamics.is_exact or method.steps):
            times.insert(1, times[1][0] * np.linspace(0, 1, _FIRST_STEPS + 1)[1:-1] ** 2)
        return cls(dynamics, np.concatenate(times), dates, fixings, is_bridged)

    @property
    def count(self) -> int:
        return len(self.times) - 1


class Walk:
    """Draws blocks of paths. Under `shifts` with several starts, results have a row for each."""

    def __init__(self, steps: Steps, shifts: Shifts = UNSHIFTED) -> None:
        self._steps, self._start = steps, shifts.start
        self._diffusion = steps.dynamics.diffusion(steps.times, shifts)

    def drawn(
        self, noise: Noise, barriers: Sequence[tuple[float, bool]]
    ) -> tuple[Array, list[Array]]:
        """Prices over spot, by date, and the chance of missing each barrier.

        A barrier is a level over spot, and whether it is an upper one.
        """
        steps, times = self._steps, self._steps.times[1:]
        is_watched = np.isin(times, times if steps.fixings is None else steps.fixings)
        logs, kept = self._start + np.zeros(noise.size), []
        missed = [np.ones_like(logs) for _ in barriers]
        moves = self._diffusion.steps(noise)
        for step, is_date, is_seen in zip(
            moves, np.isin(times, steps.dates), is_watched, strict=True
        ):
            for chance, (level, is_up) in zip(missed, barriers, strict=True) if is_seen else ():
                to_wall, sign = math.log(level) - logs, 1 if is_up else -1
                room = sign * (to_wall - step.move)
                if steps.fixings is not None:
                    chance *= room > 0
                    continue
                skew, variance = step.skew, step.variance
                variance = variance if skew is None else under_skew(step, skew, to_wall)
                chance *= 1 - touch_chance(sign * to_wall, room, variance * steps.is_bridged)
            logs = logs + step.move
            if is_date:
                kept.append(logs)
        return np.exp(np.minimum(kept, 100.0)), missed
