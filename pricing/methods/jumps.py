"""Lognormal jumps as grids and integrals see them."""

import math
from dataclasses import dataclass

import numpy as np

from pricing.models.jumps import LognormalJumps
from pricing.numeric import Array, Like

_TILTS = np.geomspace(1e-2, 1e3, 100)[:, None]  # over which Chernoff's bound is made tightest


@dataclass(frozen=True)
class Jumps:
    """`intensity` a year, each of which adds a normal(mean, vol²) to log spot."""

    intensity: float
    mean: float
    vol: float

    @classmethod
    def of(cls, model: LognormalJumps) -> "Jumps | None":
        """None if they never come, or never move the price."""
        if not (model.intensity and (model.jump_mean or model.jump_vol)):
            return None
        return cls(model.intensity, model.jump_mean, model.jump_vol)

    @property
    def growth(self) -> float:
        """What they add to the growth of spot, which the drift between them gives back."""
        return self.intensity * math.expm1(self.mean + self.vol**2 / 2)

    @property
    def variance(self) -> float:
        """What they add to the variance of log spot in a year."""
        return self.intensity * (self.mean**2 + self.vol**2)

    @property
    def in_shares(self) -> "Jumps":
        """The jumps when each path is weighted by its price."""
        return Jumps(self.intensity + self.growth, self.mean + self.vol**2, self.vol)

    def mirrored(self, direction: int) -> "Jumps":
        """The jumps of `direction` × log spot."""
        return Jumps(self.intensity, direction * self.mean, self.vol)

    def reach(self, vol: float, time: Like, chance: float) -> Like:
        """A rise that they and a driftless diffusion pass by `time` with less than this chance."""
        exponents = np.minimum(_TILTS * self.mean + (_TILTS * self.vol) ** 2 / 2, 200.0)
        rates: Array = self.intensity * np.maximum(np.expm1(exponents), 0.0)
        bounds = ((rates + (_TILTS * vol) ** 2 / 2) * time - math.log(chance)) / _TILTS
        return bounds.min(axis=0).reshape(np.shape(time))[()]
