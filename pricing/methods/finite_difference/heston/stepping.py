"""Steps back in time by the modified Craig-Sneyd scheme: one direction implicit at a time."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.finite_difference.heston.equation import Equation, Linear

_DAMPING = 1 - math.sqrt(0.5)  # the implicit weight at which the shortest waves die in one step
_SAME_LENGTH = 1e-9


class Walls(NamedTuple):
    """What watched walls bring, with a row for each time."""

    values: Array  # on each wall
    income: Array  # a year at each node, from jumps past them


@dataclass
class Stepper:
    """Moves arrays of (variance, spot). `floor` is what exercise pays, if it is allowed."""

    equation: Equation
    floor: Array | None = None
    _solvers: deque[tuple[float, Linear]] = field(default_factory=lambda: deque(maxlen=16))

    def march(self, values: Array, times: Array, walls: Walls | None) -> Iterator[Array]:
        """The values at each of the falling `times`."""
        ends, floor = self.equation.spot.ends, self.floor
        if walls:
            values = values.copy()
            values[:, ends] = walls.values[0]
        yield values
        # Ikonen and Toivanen's splitting for American exercise: this is how fast value must be
        # added to keep it at or above the payoff. It is corrected after each of the two stages.
        support: Array | float = 0.0
        for step, (start, end) in enumerate(pairwise(times.tolist()), 1):
            length = start - end
            whole, corrector, implicit = self._parts(end, length)
            change = whole(values)
            if floor is not None:
                change += support
            change *= length
            if walls:
                change += length / 2 * (walls.income[step - 1] + walls.income[step])
                change[:, ends] = on_walls = walls.values[step] - values[:, ends]
            guess = implicit(change)
            if floor is not None:
                lift = np.maximum(floor - values - guess, -length * support)
                lift[:, ends] = 0.0
                support, change = support + lift / length, change + lift
            change += length / 2 * corrector(guess)
            if walls:
                change[:, ends] = on_walls
            values = values + implicit(change)
            if floor is not None:
                held = values - length * support
                values = np.maximum(held, floor)
                support = (values - held) / length
                support[:, ends] = 0.0
            yield values

    def _parts(self, end: float, length: float) -> tuple[Linear, Linear, Linear]:
        if not self.equation.dynamics.has_leverage:
            return *self._operators, self._implicit(length)
        frozen = Stepper(self.equation.during(end, end + length))
        return *frozen._operators, frozen._implicit(length)

    @cached_property
    def _weight(self) -> float:
        """A strong correlation needs more to be stable (in 't Hout and Mishra), up to a third."""
        return max(_DAMPING, (1 + abs(self.equation.correlation)) / 6)

    @cached_property
    def _operators(self) -> tuple[Linear, Linear]:
        return self.equation.operator(), self.equation.operator(along=1 - 2 * self._weight)

    def _implicit(self, length: float) -> Linear:
        """Dates repeat a few lengths of step, so the last few sets of factors are kept."""
        for known, solver in self._solvers:
            if math.isclose(length, known, rel_tol=_SAME_LENGTH):
                return solver
        solver = self.equation.implicit_solver(self._weight * length)
        self._solvers.appendleft((length, solver))
        return solver
