"""Where spot can go in a claim's life: its dates, the forward's path and the spread around it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Date
from pricing.methods.early_exercise import break_even
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.models import EquityModel

MAX_REACH = 20.0  # in log spot: a martingale grows e²⁰-fold with a chance below e⁻²⁰

_DEVIATIONS = 6.0  # from the forward to an edge
_STRAY = 1e-7  # the most that the chance of jumping past an edge may be
_PROBES = (np.arange(12) + 0.5) / 12  # a local vol is sampled at their squares, as shares of life


@dataclass(frozen=True)
class Spread:
    """Distances are in x = ln(S / spot)."""

    claim: Claim
    model: EquityModel

    @cached_property
    def dynamics(self) -> Dynamics:
        return Dynamics(self.model)

    @cached_property
    def dates(self) -> list[Date]:
        return self.claim.dates(self.model)

    @cached_property
    def periods(self) -> Array:
        times = np.array([0.0, *(date.time for date in self.dates)])
        return times[1:] - times[:-1]

    @cached_property
    def has_boundary(self) -> bool:
        return self.claim.has_boundary(self.model)

    @cached_property
    def vol(self) -> float:
        """A typical vol, which sets the scale of the grid."""
        if self.dynamics.is_flat:
            return float(self.dynamics.vol(self.model.spot, 0.0))
        return float(self._local_vols(np.zeros(1))[0]) if self.claim.expiry else 0.0

    @cached_property
    def deviation(self) -> float:
        return self.vol * math.sqrt(self.claim.expiry)

    @property
    def whole_deviation(self) -> float:
        """Of log spot at expiry, jumps included."""
        jumps = self.dynamics.jumps
        return math.sqrt(self.deviation**2 + (jumps.variance if jumps else 0.0) * self.claim.expiry)

    @property
    def travel(self) -> float:
        """How many standard deviations the drift covers."""
        return abs(self.dynamics.drift) * self.claim.expiry / self.deviation

    def _steps_along(self, start: float) -> set[int]:
        path = [round(x / (2 * self.deviation)) for x in self._forward_path(start)]
        runs = {(min(ends), max(ends)) for ends in zip(path[::2], path[1::2], strict=True)}
        return {number for first, last in runs for number in range(first, last + 1)}

    def _forward_path(self, x: float) -> list[float]:
        """Where the forward from `x` is at both ends of each stretch between drops, and at last."""
        path, start = [], 0.0
        for date in self._drops:
            path += [x, x + self.dynamics.drift * (date.time - start)]
            x, start = path[-1], date.time
            if date.dividends:
                after = date.price_after(self.model.spot * math.exp(x))
                x = max(self._log(after) if after > 0 else -math.inf, min(x, self._bottom))
        return [*path, x, x]

    @cached_property
    def _drops(self) -> list[Date]:
        return [date for date in self.dates[:-1] if date.dividends] + self.dates[-1:]

    @cached_property
    def _landmarks(self) -> list[float]:
        """The levels near which the value is not linear in spot."""
        cash = [paid.cash for date in self._drops for paid in date.dividends if paid.cash]
        levels = [*self.claim.levels, *cash]
        if self.claim.vanilla and self.claim.may_stop_early:
            levels.append(break_even(self.claim.vanilla, self.model))
        return levels

    @cached_property
    def _bottom(self) -> float:
        """Below this the value is linear in spot, so a cash dividend need not be followed there."""
        smallest = max(self._log(min(self._landmarks, default=self.model.spot)), -MAX_REACH)
        kept = sum(math.log1p(-paid.fraction) for date in self.dates for paid in date.dividends)
        growth = max(self.model.carry, 0) * self.claim.expiry
        return smallest + max(kept, -MAX_REACH) - growth - self._reach(-1)

    def _reach(self, direction: int) -> float:
        """How far spot may stray from the forward."""
        reach = min(self.deviation * (_DEVIATIONS + self.deviation / 2), MAX_REACH)
        if jumps := self.dynamics.jumps:
            laws = (law.mirrored(direction) for law in (jumps, jumps.in_shares))
            far = max(law.reach(self.vol, self.claim.expiry, _STRAY) for law in laws)
            reach = min(max(reach, far + self.deviation**2 / 2), MAX_REACH)
        if self.dynamics.is_flat:
            return reach
        # Count deviations at the vol met on the way out, which a skew makes far higher.
        x = np.linspace(0, min(8 * reach, MAX_REACH), 33)
        vols = self._local_vols(direction * (x[1:] + x[:-1]) / 2)
        deviations = np.cumsum(np.diff(x) / np.maximum(vols, 1e-8)) / math.sqrt(self.claim.expiry)
        return max(float(np.interp(_DEVIATIONS, deviations, x[1:])), reach / 2)

    def _local_vols(self, x: Array) -> Array:
        times = self.claim.expiry * _PROBES[:, None] ** 2
        vols = self.dynamics.vol(self.model.spot * np.exp(x + self.model.carry * times), times)
        return np.sqrt(np.average(vols**2, axis=0, weights=_PROBES))

    def _log(self, level: float) -> float:
        return float(np.log(level / self.model.spot))
