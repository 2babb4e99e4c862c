"""Nodes in log spot: crowded where the value bends, with one on each of one or two levels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.numeric import Array, Like, Numeric

_NEWTON_STEPS = 3
_LEAST_CELLS_BETWEEN = 4
_FAN = np.linspace(-1, 1, 81)[:, None]


@dataclass(frozen=True)
class Crowding:
    """A smooth map from x = ln(S / spot) to a count of cells.

    Each centre adds weight · asinh((x − centre) / width): cells of width / weight near it, which
    grow in proportion to the distance further out.
    """

    centres: Array
    widths: Array
    weights: Array

    def count(self, x: Like) -> Like:
        return np.dot(np.arcsinh(self._distances(x)), self.weights)

    def density(self, x: Like) -> Like:
        return (1 / np.sqrt(1 + self._distances(x) ** 2)) @ (self.weights / self.widths)

    def invert(self, counts: Array, span: float) -> Array:
        """The points with these counts, which lie within `span` of every centre."""
        fan = np.sinh(_FAN * np.arcsinh(span / self.widths))
        table = np.sort((self.centres + self.widths * fan).ravel())
        x = np.interp(counts, self.count(table), table)
        for _ in range(_NEWTON_STEPS):
            x -= (self.count(x) - counts) / self.density(x)
        return x

    def _distances(self, x: Numeric) -> Array:
        return np.subtract.outer(x, self.centres) / self.widths


@dataclass(frozen=True)
class Grid:
    """`size` nodes at equal intervals of the count, with node number `anchor` on `level`.

    A corridor's grid has a second such node, further up: `other` is its number and its level.
    """

    spot: float
    crowding: Crowding
    level: float
    anchor: int
    size: int
    interval: float
    span: float
    other: tuple[int, float] | None = None
    finer: "Grid | None" = None  # has these nodes and one inside every cell, so both share the work

    @classmethod
    def between(
        cls, low: float, high: float, *, spot: float, level: float, size: int, crowding: Crowding
    ) -> "Grid":
        """From about `low` to about `high` in log spot. An end that is the level stays exact."""
        x = np.log(level / spot)
        first, at_level, last = crowding.count(np.array([low, x, high]))
        interval = (last - first) / (size - 1)
        anchor = round((at_level - first) / interval)
        if low < x < high:
            anchor = min(max(anchor, 2), size - 3)
        return cls(spot, crowding, level, anchor, size, interval, span=4 * (high - low))

    @classmethod
    def through(
        cls,
        low: float,
        high: float,
        *,
        spot: float,
        levels: Sequence[float],
        size: int,
        crowding: Crowding,
    ) -> "Grid":
        """As `between`, with a node on each of one or two rising levels. Two may change `size`."""
        grid = cls.between(low, high, spot=spot, level=levels[0], size=size, crowding=crowding)
        if len(levels) == 1:
            return grid
        logs = np.log(np.array(levels) / spot)
        first, lower, upper, last = crowding.count(np.array([low, *logs, high]))
        cells = max(round((upper - lower) / grid.interval), _LEAST_CELLS_BETWEEN)
        interval = (upper - lower) / cells
        anchor = max(round((lower - first) / interval), 2) if low < logs[0] else 0
        beyond = max(round((last - upper) / interval), 2) if logs[1] < high else 0
        size, other = anchor + cells + beyond + 1, (anchor + cells, levels[1])
        return replace(grid, anchor=anchor, size=size, interval=interval, other=other)

    @property
    def nodes_on(self) -> dict[float, int]:
        """The number of the node on each level that has one."""
        return {self.level: self.anchor} | ({self.other[1]: self.other[0]} if self.other else {})

    @cached_property
    def logs(self) -> Array:
        if self.finer:
            return self.finer.logs[::2]
        counts = self._count_at_level + self.interval * (np.arange(self.size) - self.anchor)
        return self.crowding.invert(counts, self.span)

    @cached_property
    def spots(self) -> Array:
        spots = self.spot * np.exp(self.logs)
        for level, node in self.nodes_on.items():
            spots[node] = level
        return spots

    def position(self, spot: Like) -> Like:
        """The node number at `spot`, with a fraction if it lies between nodes."""
        count = self.crowding.count(np.log(spot / self.spot))
        return self.anchor + (count - self._count_at_level) / self.interval

    def halved(self) -> "Grid":
        """The same nodes, with a new one inside every cell."""
        anchor, size, interval = 2 * self.anchor, 2 * self.size - 1, self.interval / 2
        other = self.other and (2 * self.other[0], self.other[1])
        return replace(self, anchor=anchor, size=size, interval=interval, other=other, finer=None)

    @cached_property
    def _count_at_level(self) -> float:
        return self.crowding.count(np.log(self.level / self.spot))
