"""The surface of Heston's own vanilla prices.

Its local variance is the average of Heston's variance over the paths that pass through a given
spot at a given time (Gyöngy). Dupire's ratio gives that average as two Fourier transforms,

    σ²(k, t) = ∫ M·∂ₜln M / q · exp(−iuk) du  /  ∫ M · exp(−iuk) du,

with M the moment at s = 1/2 + iu and q = s(s − 1)/2. Both are tabulated by FFT, one date a row.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pricing import fields
from pricing.fields import Array, Numeric
from pricing.models.heston import Heston
from pricing.models.surfaces.base import Surface
from pricing.models.surfaces.heston_vols import implied_vols
from pricing.models.transform import loadings

# Rows and columns are even in asinh(t) and asinh(k): close together near today and the forward.
_ROW_STEP = 0.12
_COLUMN_STEP = 0.02
_FURTHEST = 1500.0  # no ratio of two floats has a larger logarithm
_TRUSTED = 1e-8  # densities below this share of the peak are too near the rounding error
_SIZES = 2 ** np.arange(7, 15)
_PADDING = 4


@dataclass(frozen=True)
class HestonSurface(Surface):
    """Made by `LocalVol.from_model`. `model` has spot 1 and no rates, so its forward is 1."""

    model: Heston

    def implied_vol(self, moneyness: Numeric, expiry: Numeric) -> Array:
        return implied_vols(self.model, *np.broadcast_arrays(moneyness, expiry))

    def local_variance(self, moneyness: Numeric, time: Numeric) -> Array:
        time_unit, moneyness_unit = _units(self.model)
        row = np.arcsinh(np.minimum(time, fields.MAX_YEARS) / time_unit) / _ROW_STEP
        table = _table(self.model, 8 * (int(np.max(row, initial=0) + 1) // 8 + 1))
        width = table.shape[1]
        bounded = np.clip(moneyness, -_FURTHEST, _FURTHEST)
        column = np.arcsinh(bounded / moneyness_unit) / _COLUMN_STEP + width // 2
        i, j = row.astype(int), column.astype(int)
        corner, along = i * width + j, column - j
        earlier, later = (
            table.take(start) * (1 - along) + table.take(start + 1) * along
            for start in (corner, corner + width)
        )
        return earlier + (row - i) * (later - earlier)


@lru_cache(maxsize=64)
def _units(model: Heston) -> tuple[float, float]:
    """A time over which the variance changes little, and how far spot moves in it."""
    variance = max(model.v0, 1e-4)
    rate_of_change = max(model.xi**2 / variance, model.kappa * max(1, model.theta / variance), 1)
    time = max(0.25 / rate_of_change, 1e-4)
    return time, 2 * math.sqrt(variance * time)


@lru_cache(maxsize=16)
def _table(model: Heston, rows: int) -> Array:
    return np.array([_row(model, index) for index in range(rows)])


@lru_cache(maxsize=1024)
def _row(model: Heston, index: int) -> Array:
    time_unit, moneyness_unit = _units(model)
    half_width = int(math.asinh(_FURTHEST / moneyness_unit) / _COLUMN_STEP) + 2
    moneyness = moneyness_unit * np.sinh(_COLUMN_STEP * np.arange(-half_width, half_width + 1))
    # Today spot has no density to divide by, so the first row is taken a moment later.
    time = time_unit * math.sinh(_ROW_STEP * max(index, 0.05))
    expected = model.theta + (model.v0 - model.theta) * math.exp(-model.kappa * time)
    if model.xi == 0 or model.mean_variance(time) * time < 1e-28:
        return np.full_like(moneyness, expected)
    known, variance = _conditional_variance(model, time)
    # Beyond the trusted range Heston's local variance is close to a straight line in k.
    reach = max(len(known) // 20, 1)
    left = (variance[0] - variance[reach]) / (known[reach] - known[0])
    right = (variance[-1] - variance[-1 - reach]) / (known[-1] - known[-1 - reach])
    return (
        np.interp(moneyness, known, np.maximum(variance, 0.0))
        + max(left, 0.0) * np.maximum(known[0] - moneyness, 0.0)
        + max(right, 0.0) * np.maximum(moneyness - known[-1], 0.0)
    )


def _conditional_variance(model: Heston, time: float) -> tuple[Array, Array]:
    """The moneyness range where the density can be trusted, and E[v | k] along it."""
    period = _period(model, time)
    cutoffs = 2 * np.pi / period * _SIZES
    exponent, _ = _log_moment(model, time, np.append(0.0, cutoffs))
    has_decayed = exponent[1:].real - exponent[0].real < -25
    size = _SIZES[np.argmax(has_decayed)] if has_decayed.any() else _SIZES[-1]
    exponent, weight = _log_moment(model, time, 2 * np.pi / period * np.arange(size))
    if not has_decayed.any():
        # Blurring k slightly makes the series end smoothly, and keeps both transforms positive.
        exponent = exponent - 25 * (np.arange(size) / size) ** 2
    moment = np.exp(exponent - exponent[0].real)
    points = _PADDING * size
    spectra = np.conj([moment, moment * weight])
    density, weighted = np.fft.fftshift(np.fft.irfft(spectra, points), axes=1)
    peak = int(np.argmax(density))
    doubtful = np.flatnonzero(density < _TRUSTED * density[peak])
    first = doubtful[doubtful < peak].max(initial=points // 8) + 1
    last = doubtful[doubtful > peak].min(initial=points - points // 8)
    moneyness = (np.arange(first, last) - points // 2) * period / points
    return moneyness, weighted[first:last] / density[first:last]


def _period(model: Heston, time: float) -> float:
    """A range of k so wide that the tails which the FFT wraps around are negligible."""
    deviation = math.sqrt(model.mean_variance(time) * time)
    # The tails are exponential, on a scale that grows with the variance's own random range.
    memory = time / (1 + model.kappa * time / 2)
    return 24 * deviation + min(24 * model.xi * memory, 100.0)


def _log_moment(model: Heston, time: float, u: Array) -> tuple[Array, Array]:
    """ln M and ∂ₜln M / q."""
    load = loadings(0.5 + 1j * u, time, model.kappa, model.xi, model.rho)
    growth = model.v0 * load.v0_growth + model.theta * load.theta_growth
    return model.v0 * load.v0 + model.theta * load.theta, -2 * growth / (u * u + 0.25)
