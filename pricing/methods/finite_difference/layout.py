"""Where a grid must reach, and where its nodes should crowd."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.fields import SAME_DATE
from pricing.methods.finite_difference.grid import Crowding, Grid
from pricing.methods.finite_difference.spread import MAX_REACH, Spread
from pricing.methods.finite_difference.thin_layers import SOON, thin_layers

_WEIGHT = 8.0  # cells per width at each centre of crowding
_LEAST_CELLS, _MAX_CELLS = 60, 5_000


@dataclass(frozen=True)
class Layout(Spread):
    """`cover` lists more spots to crowd around."""

    cover: tuple[float, ...] = ()
    span: tuple[float, ...] = ()  # the least and greatest spot to be read, if not today's alone
    boundaries: tuple[float, ...] = ()  # of exercise today, roughly
    all_kinks: tuple[tuple[float, ...], ...] = ()  # that exercise leaves on each date, roughly

    @property
    def kinks(self) -> tuple[float, ...]:
        """Those of the first date."""
        return self.all_kinks[0] if self.all_kinks else ()

    @property
    def decay(self) -> float:
        """The chance of staying in a corridor falls like exp(−decay)."""
        lower, upper = self.claim.lower, self.claim.upper
        if not (lower and upper):
            return 0.0
        return (math.pi * self.deviation / upper.distance(lower.level)) ** 2 / 2

    @property
    def effort(self) -> float:
        """How many times the usual number of steps a strong drift or a wide spread calls for."""
        swelling = min(-self.model.rate * self.claim.expiry, MAX_REACH) * self.claim.is_american
        growth = max(abs(self.model.carry) * self.claim.expiry, swelling)
        return max(1, self.travel, 5 * growth, 2 * self.whole_deviation, min(self.decay / 3, 6))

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
        for wall in self.claim.walls:
            if not low < (x := self._log(wall.level)) < high:
                continue
            if self.claim.is_always_watched and not self.claim.knocks_in:
                low, high = (low, x) if wall.is_up else (x, high)
            else:
                low, high = min(low, x - below / 3), max(high, x + above / 3)
        return low, high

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
        walls = [wall.level for wall in self.claim.walls if wall.level in on_grid]
        levels = walls or on_grid or [self.model.spot]
        return Grid.through(
            low, high, spot=self.model.spot, levels=levels, size=size, crowding=crowding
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
        if not self.dynamics.is_flat:  # a short-dated smile bends sharply
            centres.append((0.0, layer / 8, _WEIGHT))
        centres += [
            (self._log(level), min(scale / 8, layer / 2), _WEIGHT) for level in self.boundaries
        ]
        for wall in claim.walls:
            width, weight = min(scale / 2, layer), _WEIGHT
            if not claim.is_always_watched:
                between_looks = scale * self._root_share(self._shortest_look)
                width = min(between_looks, width if claim.is_continuous else scale)
                weight = 2 * _WEIGHT
            if self.decay > 1:
                width /= math.sqrt(self.decay)
            centres.append((self._log(wall.level), width, weight))
        if self.dynamics.jumps:
            centres.append((0.0, self.whole_deviation, along_path))
        # Volga feels how a kink that has had little time to spread moves between nodes.
        if self.dates[0].time <= claim.expiry * SOON:
            width = scale * self._root_share(self.dates[0].time)
            centres += [(self._log(kink), width, 2 * _WEIGHT) for kink in self.kinks]
        margin = 2 * scale
        kept = [centre for centre in centres if low - margin <= centre[0] <= high + margin]
        crowding = Crowding(*np.array(kept).T)
        ages = thin_layers(claim, self.dates, self.all_kinks)
        for level, age in sorted(ages.items(), key=lambda item: item[1]):
            x, width = self._log(level), scale * self._root_share(age)
            if low - margin <= x <= high + margin and crowding.density(x) * width < _WEIGHT:
                kept.append((x, width, 1.5 * _WEIGHT))
                crowding = Crowding(*np.array(kept).T)
        return crowding

    @property
    def _shortest_look(self) -> float:
        """The least time that a jump at the barrier has to spread before it is read or cut."""
        times = [0.0, *(self.claim.window or self.claim.fixing_times)]
        return min((gap for gap in np.diff(times).tolist() if gap), default=self.claim.expiry)

    def _root_share(self, time: float) -> float:
        return math.sqrt(max(time / self.claim.expiry, SAME_DATE))
