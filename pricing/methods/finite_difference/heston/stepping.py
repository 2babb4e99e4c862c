"""Steps back in time by the modified Craig-Sneyd scheme: one direction implicit at a time."""

from dataclasses import dataclass

import numpy as np

from pricing.fields import Array
from pricing.methods.finite_difference.heston.equation import Equation

_IMPLICIT = 1 / 3  # the least weight that is stable at every correlation, and the most accurate


@dataclass
class Stepper:
    """Values as an array of (variance, spot), and what exercise pays if it is allowed."""

    equation: Equation
    values: Array
    floor: Array | None = None
    # Under American exercise: how fast value must be added to keep it at or above the payoff.
    support: Array | float = 0.0

    def step(self, length: float, wall: int | None = None, at_wall: float = 0.0) -> None:
        """One step, after which the column `wall` holds `at_wall`."""
        equation, values = self.equation, self.values
        implicit = equation.implicit_solver(_IMPLICIT * length)
        explicit = length * (self._sides(values) + equation.across(values) + self.support)
        if wall is not None:
            explicit[:, wall] = at_wall - values[:, wall]
        guess = implicit(explicit)
        correction = (0.5 - _IMPLICIT) * self._sides(guess) + 0.5 * equation.across(guess)
        self.values = values + implicit(explicit + length * correction)
        if self.floor is not None:  # Ikonen and Toivanen's splitting
            held = self.values - length * self.support
            self.values = np.maximum(held, self.floor)
            self.support = (self.values - held) / length
        if wall is not None:
            self.values[:, wall] = at_wall

    def _sides(self, values: Array) -> Array:
        return self.equation.along_spot(values) + self.equation.along_variance(values)
