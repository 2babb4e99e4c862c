"""Where a grid must reach, and where its nodes should crowd."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.methods.finite_difference.grid import Crowding, Grid
from pricing.methods.finite_difference.spread import MAX_REACH, Spread
from pricing.models import LocalVol

_WEIGHT = 8.0  # cells per width at each centre of crowding
_EARLY_DATES = 3
_LEAST_CELLS, _MAX_CELLS = 60, 5_000


@dataclass(frozen=True)
class Layout(Spread):
    """`cover` lists more spots to crowd around."""

    cover: tuple[float, ...] = ()
    span: tuple[float, ...] = ()  # the least and greatest spot to be read, if not today's alone
    boundaries: tuple[float, ...] = ()  # of exercise today, roughly
    kinks: tuple[float, ...] = ()  # that exercise on the first date leaves, roughly

    @property
    def effort(self) -> float:
        """How many times the usual number of steps a strong drift or a wide spread calls for."""
        swelling = min(-self.model.rate * self.claim.expiry, MAX_REACH) * self.claim.is_american
        growth = max(abs(self.model.carry) * self.claim.expiry, swelling)
        return max(1, self.travel, 5 * growth, 2 * self.deviation)

    @cached_property
    def size(self) -> int:
        """The number of nodes on the coarser of the two default grids."""
        low, high = self._crowding.count(np.array(self.edges))
        cells = max(high - low, _LEAST_CELLS) * (1.5 if self.has_boundary else 1)
        return min(math.ceil(cells), _MAX_CELLS) + 1

    def grid(self, size: int) -> Grid:
        return self._grid(size, self._crowding)

    def even_grid(self, size: int) -> Grid:
        low, high = self.edges
        return self._grid(size, Crowding(np.zeros(1), np.array([1e3 * (high - low)]), np.ones(1)))

    @cached_property
    def edges(self) -> tuple[float, float]:
        starts = [self._log(spot) for spot in (self.model.spot, *self.cover, *self.span)]
        below, above = self._reach(-1), self._reach(1)
        low = min(self._forward_path(min(starts) - below))
        high = max(self._forward_path(max(starts))) + above
        if self.claim.barrier is None or not low < (wall := self._log(self.claim.barrier)) < high:
            return low, high
        if self.claim.is_always_watched and not self.claim.knocks_in:
            return (low, wall) if self.claim.is_up else (wall, high)
        return min(low, wall - below / 3), max(high, wall + above / 3)

    @cached_property
    def stations(self) -> list[float]:
        """Points about two deviations apart along the forward's path, today's spot among them.

        Other spots add their paths only if these pass near a level; elsewhere the value is linear.
        """
        spacing = 2 * self.deviation
        numbers = self._steps_along(0.0)
        if self.span:
            first, last = (round(self._log(spot) / spacing) for spot in self.span)
            marks = [
                self._log(level) / spacing
                for level in (*self._landmarks, *self.boundaries, *self.kinks)
            ]
            for start in range(first, last + 1):
                path = self._steps_along(start * spacing)
                low, high = min(path) - 1.5 - self.travel / 2, max(path) + 1.5 + self.travel / 2
                if any(low < mark < high for mark in marks):
                    numbers |= path
        return [number * spacing for number in sorted(numbers)]

    def _grid(self, size: int, crowding: Crowding) -> Grid:
        low, high = self.edges
        on_grid = [level for level in self.claim.levels if low <= self._log(level) <= high]
        level = on_grid[-1] if on_grid else self.model.spot
        return Grid.between(
            low, high, spot=self.model.spot, level=level, size=size, crowding=crowding
        )

    @cached_property
    def _crowding(self) -> Crowding:
        claim, (low, high) = self.claim, self.edges
        scale = min(self.deviation, 1.0)
        # Against a drift, the value climbs away from a boundary within a layer this thin.
        layer = scale / max(2 * self.travel, 1)
        along_path = max(_WEIGHT, 0.7 * self.travel)  # keeps central differences monotone
        centres = [(x, scale, along_path) for x in self.stations]
        centres += [(self._log(spot), scale / 4, _WEIGHT / 2) for spot in self.cover]
        if claim.leg and claim.leg.strike:
            width = min(scale / 2, layer) if self.has_boundary else scale / 2
            centres.append((self._log(claim.leg.strike), width, _WEIGHT))
        if isinstance(self.model, LocalVol):  # a short-dated smile bends sharply
            centres.append((0.0, layer / 8, _WEIGHT))
        centres += [
            (self._log(level), min(scale / 8, layer / 2), _WEIGHT) for level in self.boundaries
        ]
        if claim.barrier is not None:
            width, weight = min(scale / 2, layer), _WEIGHT
            if not claim.is_always_watched:
                between_looks = scale * self._root_share(self._shortest_look)
                width = min(between_looks, width if claim.is_continuous else scale)
                weight = 2 * _WEIGHT
            centres.append((self._log(claim.barrier), width, weight))
        centres += self._early_breaks(scale)
        margin = 2 * scale
        kept = [centre for centre in centres if low - margin <= centre[0] <= high + margin]
        return Crowding(*np.array(kept).T)

    def _early_breaks(self, scale: float) -> list[tuple[float, float, float]]:
        """What a date soon after today does to the value has had no time to be smoothed away."""
        found, earlier = [], []
        for date in self.dates[:_EARLY_DATES]:
            if date.time > self.claim.expiry / 4:
                break
            earlier.append(date)
            levels = []
            if self.claim.barrier and (date.is_fixing or date.is_watched):
                level = self.claim.barrier
                for passed in reversed(earlier):
                    level = passed.price_before(level)
                levels += [level] if level != self.claim.barrier else []
                levels += [self.claim.barrier] if date.dividends or date.is_exercise else []
            width = scale * self._root_share(date.time)
            found += [(self._log(level), width, _WEIGHT) for level in levels]
            if len(earlier) == 1:  # volga feels how such a kink moves between nodes
                found += [(self._log(kink), width, 2 * _WEIGHT) for kink in self.kinks]
        return found

    @property
    def _shortest_look(self) -> float:
        """The least time that a jump at the barrier has to spread before it is read or cut."""
        times = [0.0, *(self.claim.window or self.claim.fixing_times)]
        return min((gap for gap in np.diff(times).tolist() if gap), default=self.claim.expiry)

    def _root_share(self, time: float) -> float:
        return math.sqrt(max(time / self.claim.expiry, 1e-6))
