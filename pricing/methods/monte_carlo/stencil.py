"""Finite differences that keep to one side of a boundary when it is near."""

import math
from typing import NamedTuple

import numpy as np

from pricing.fields import Array


class Stencil(NamedTuple):
    """Values are wanted at `step` times each of `places`, of which the first is zero."""

    step: float
    places: tuple[int, ...]

    @classmethod
    def within(
        cls, step: float, points: int = 3, *, below: float = math.inf, above: float = math.inf
    ) -> "Stencil":
        """Central if there is that much room `below` and `above`, and otherwise one-sided.

        A one-sided difference has the larger error, so it takes half the step.
        """
        if points // 2 * step < min(below, above):
            return cls(step, (0, 1, -1, 2, -2)[:points])
        step = min(step / 2, max(below, above) / points)
        return cls(step if above >= below else -step, tuple(range(points)))

    @property
    def offsets(self) -> Array:
        return self.step * np.array(self.places)

    @property
    def cheaper(self) -> "Stencil":
        """Three points in place of five, at half the step to make up for the lower order."""
        return Stencil(self.step / 2, self.places[:3]) if len(self.places) > 3 else self

    def derivative(self, values: Array, order: int = 1) -> Array:
        """Of the polynomial through `values`, whose first axis follows the offsets."""
        weights = np.linalg.inv(np.vander(self.places, increasing=True))[order]
        changes = np.tensordot(weights[1:], values[1:] - values[0], axes=1)
        return changes * (math.factorial(order) / self.step**order)
