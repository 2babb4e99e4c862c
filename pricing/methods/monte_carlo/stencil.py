"""Finite differences that keep to one side of a boundary when it is near."""

import math
from typing import NamedTuple

import numpy as np

from pricing.fields import Array

_RISE = 1.5  # each derivative is taken to be this over the scale times the one before


class Stencil(NamedTuple):
    """Values are wanted at `step` times each of `places`, of which the first is zero.

    `scale` is the distance over which the value bends.
    """

    step: float
    places: tuple[int, ...]
    scale: float

    @classmethod
    def within(
        cls,
        scale: float,
        share: float,
        points: int = 3,
        *,
        below: float = math.inf,
        above: float = math.inf,
    ) -> "Stencil":
        """With a step of that `share` of the scale: central if there is room `below` and `above`.

        A one-sided difference has the larger error, so it takes half the step.
        """
        step = share * scale
        if points // 2 * step < min(below, above):
            return cls(step, (0, 1, -1, 2, -2)[:points], scale)
        step = min(step / 2, max(below, above) / points)
        return cls(step if above >= below else -step, tuple(range(points)), scale)

    @property
    def offsets(self) -> Array:
        return self.step * np.array(self.places)

    @property
    def cheaper(self) -> "Stencil":
        """Three points in place of five, at half the step to make up for the lower order."""
        return Stencil(self.step / 2, self.places[:3], self.scale) if len(self.places) > 3 else self

    def derivative(self, values: Array, order: int = 1) -> Array:
        """Of the polynomial through `values`, whose first axis follows the offsets."""
        changes = np.tensordot(self._weights(order)[1:], values[1:] - values[0], axes=1)
        return changes / self.step**order

    def error(self, order: int = 1) -> float:
        """The share by which `derivative` may be out."""
        rise = np.expm1(_RISE * self.offsets / self.scale)
        return abs(self._weights(order) @ rise / (_RISE * self.step / self.scale) ** order - 1)

    def _weights(self, order: int) -> Array:
        return math.factorial(order) * np.linalg.inv(np.vander(self.places, increasing=True))[order]
