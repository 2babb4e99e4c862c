"""Steps under local vol, by a second-order Taylor scheme that keeps the forward exactly.

A step in the log price is a quadratic in one normal draw. Its coefficients need σ and its first
two derivatives, which are tabulated once and looked up by every path.
"""

import math
from collections.abc import Iterator

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.diffusion import Step, fair_quadratic
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.shift import Shifts
from pricing.models import LocalVol

_MAX_ROWS = 512  # with more steps than this, neighbouring steps share a row of the table
_NODES = 1025
_REACH = 4.0  # nodes lie at width·sinh(u) from the forward, for u within ±_REACH
_MAX_WIDTH = 1.0
_MIN_WIDTH = 1e-6
# Bounds on the Taylor terms, which mean nothing where vol changes greatly within one step.
_MAX_STRETCH = 0.5
_MAX_SQUARE = 0.2


class TabulatedVol:
    """Under any `shifts`, σ stays the same function of price and time."""

    def __init__(self, model: LocalVol, times: Array, shifts: Shifts) -> None:
        self._growth, self._times = model.carry, times
        self._extra_growth, self._start = shifts.rate, shifts.start
        count = len(times) - 1
        # The vol changes fastest near today, so the first steps keep a row each.
        edges = np.unique(np.rint(count * np.linspace(0, 1, _MAX_ROWS + 1) ** 2)).astype(int)
        edges = edges if count > _MAX_ROWS else np.arange(count + 1)
        self._rows = np.repeat(np.arange(len(edges) - 1), np.diff(edges))
        middles = (times[edges[:-1], None] + times[edges[1:], None]) / 2
        forwards = model.spot * np.exp(model.carry * middles)
        typical = model.local_vol(forwards, middles) * np.sqrt(middles)
        self._widths = np.clip(typical, _MIN_WIDTH, _MAX_WIDTH)

        u = np.linspace(-_REACH, _REACH, _NODES)
        spacing = self._widths * np.cosh(u) * (u[1] - u[0])
        vol = model.local_vol(forwards * np.exp(self._widths * np.sinh(u)), middles)
        vol = np.broadcast_to(vol + shifts.vol, spacing.shape)
        slope = np.gradient(vol, axis=1) / spacing
        curvature = np.gradient(slope, axis=1) / spacing
        # Measured from the forward, the log price has drift −σ²/2.
        stretch = vol * (curvature - 3 * slope) / 4
        self._table = np.stack((vol, slope, stretch), axis=1)

    def steps(self, noise: Noise) -> Iterator[Step]:
        times = self._times
        from_forward = self._start + np.zeros(noise.size)
        for row, length, z in zip(self._rows, np.diff(times), noise.increments(times), strict=True):
            u = np.arcsinh(from_forward / self._widths[row])
            node = (u * ((_NODES - 1) / (2 * _REACH)) + _NODES / 2).astype(np.intp)
            vol, slope, stretch = self._table[row].take(node, axis=1, mode="clip")

            linear = vol * (1 + np.clip(stretch * length, -_MAX_STRETCH, _MAX_STRETCH))
            linear *= math.sqrt(length)
            square = np.clip(vol * slope * (length / 2), -_MAX_SQUARE, _MAX_SQUARE)
            move = fair_quadratic(linear, square, z) + self._extra_growth * length
            from_forward = from_forward + move
            variance = np.square(linear + square * z)  # at the middle of the move
            yield Step(move + self._growth * length, variance, 4 * square)
