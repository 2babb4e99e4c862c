"""Finite differences that keep to one side of a boundary when it is near."""

import math
from typing import NamedTuple

import numpy as np

from pricing.fields import Array

_RARE = 2.0  # over the scale: how fast the value of a rare outcome grows, against its stated size
_RISE = 1.5  # each derivative is taken to be this over the scale times the one before


class Stencil(NamedTuple):
    """Values are wanted at `step` times each of `places`, of which the first is zero.

    `scale` is the distance over which the value bends. If it `has_cliffs`, a path's payoff can
    change at once between two places.
    """

    step: float
    places: tuple[int, ...]
    scale: float
    has_cliffs: bool = False

    @classmethod
    def within(
        cls,
        scale: float,
        share: float,
        points: int = 3,
        *,
        below: float = math.inf,
        above: float = math.inf,
        has_cliffs: bool = False,
    ) -> "Stencil":
        """With a step of that `share` of the scale: central if there is room `below` and `above`.

        A one-sided difference has the larger error, so it takes half the step.
        """
        step = share * scale
        if points // 2 * step < min(below, above):
            return cls(step, (0, 1, -1, 2, -2)[:points], scale, has_cliffs)
        step = min(step / 2, max(below, above) / points)
        return cls(step if above >= below else -step, tuple(range(points)), scale, has_cliffs)

    @property
    def offsets(self) -> Array:
        return self.step * np.array(self.places)

    @property
    def cheaper(self) -> "Stencil":
        """Three points in place of five, at half the step to make up for the lower order."""
        is_long = len(self.places) > 3
        return self._replace(step=self.step / 2, places=self.places[:3]) if is_long else self

    @property
    def is_central(self) -> bool:
        return min(self.places) < 0

    @property
    def grain(self) -> float:
        """The move over which a rare outcome comes or goes."""
        return abs(self.step) if self.has_cliffs else self.scale / _RARE

    def weights(self, order: int = 1) -> Array:
        """Of the values at the offsets, in that derivative of the polynomial through them."""
        inverse = np.linalg.inv(np.vander(self.places, increasing=True))
        return inverse[order] * (math.factorial(order) / self.step**order)

    def derivative(self, values: Array) -> Array:
        """Of `values` whose first axis follows the offsets."""
        return np.tensordot(self.weights()[1:], values[1:] - values[0], axes=1)

    def error(self, order: int = 1) -> float:
        """The share by which that derivative may be out."""
        rate = _RISE / self.scale
        return abs(self.weights(order) @ np.expm1(rate * self.offsets) / rate**order - 1)
