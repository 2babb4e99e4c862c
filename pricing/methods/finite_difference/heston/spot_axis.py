"""A run of a grid's spot nodes, with what the equation needs of them whatever the shifts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Wall
from pricing.methods.finite_difference.grid import Grid
from pricing.methods.finite_difference.heston.stencils import spot_differences
from pricing.methods.finite_difference.landing import Landing
from pricing.methods.jumps import Jumps


@dataclass(frozen=True)
class SpotAxis:
    """The nodes up to and on `walls`, whose values are given. With none, the whole grid."""

    grid: Grid
    walls: tuple[Wall, ...]
    jumps: Jumps | None

    @cached_property
    def nodes(self) -> slice:
        on = {wall.is_up: self.grid.nodes_on[wall.level] for wall in self.walls}
        return slice(on.get(False, 0), on.get(True, self.grid.size - 1) + 1)

    @cached_property
    def spots(self) -> Array:
        return self.grid.spots[self.nodes]

    @cached_property
    def ends(self) -> slice:
        """The walls' columns."""
        last = len(self.spots) - 1
        columns = [last * wall.is_up for wall in self.walls]
        return slice(columns[0], columns[-1] + 1, last) if columns else slice(0)

    @cached_property
    def differences(self) -> tuple[Array, Array]:
        return spot_differences(self.spots)

    @cached_property
    def jump_gain(self) -> Array | None:
        """`values @ jump_gain` is what jumps add in a year, if those past a wall end at nothing."""
        if self.jumps is None:
            return None
        spots, landing = self.spots, self._landing
        gain = landing.inside - np.eye(len(spots))
        for is_up in {False, True} - {wall.is_up for wall in self.walls}:
            # Past a far edge the value follows the line through the last two nodes.
            (cash, shares), (end, inner) = self._outside(is_up), (-1, -2) if is_up else (0, 1)
            further = (shares - cash * spots[end]) / (spots[end] - spots[inner])
            gain[:, end] += cash + further
            gain[:, inner] -= further
        return self.jumps.intensity * gain.T

    def jump_income(self, at_walls: Array) -> Array:
        """What jumps past the walls bring in a year, at each node.

        `at_walls` has a row for each time, and holds the value of a hit on each wall.
        """
        income = np.zeros((len(at_walls), len(self.spots)))
        if self.jumps is None:
            return income
        for wall, paid in zip(self.walls, at_walls.T, strict=True):
            cash, shares = self._outside(wall.is_up)
            income += np.outer(paid, cash) + wall.shares * (shares - wall.level * cash)
        return self.jumps.intensity * income

    def _outside(self, is_up: bool) -> Array:
        """The chance of landing past this end, and the mean of spot over those landings."""
        return self._landing.outside.T[2:] if is_up else self._landing.outside.T[:2]

    @cached_property
    def _landing(self) -> Landing:
        assert self.jumps
        return Landing.on(self.spots, self.jumps)
