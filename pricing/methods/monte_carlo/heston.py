"""Steps of the Heston model by Andersen's quadratic-exponential scheme.

The next variance is drawn from a law with the exact mean and variance that is never negative and
can rest on zero, so the scheme holds up when the Feller condition fails. The price's noise is then
split into its regression on that draw and an independent rest. Nothing is divided by ξ or κ, so
ξ = 0 is Black-Scholes exactly, and each step keeps the forward exactly.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import exprel, log_ndtr

from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo.diffusion import Step, fair_quadratic
from pricing.methods.monte_carlo.noise import Noise
from pricing.models.heston import StochasticVariance

_SWITCH = 1.5  # of variance / mean², above which the law gets its mass at zero
_TINY = 1e-100


@dataclass(frozen=True)
class StochasticVol:
    """`extra_vol` is added to both √v0 and √theta."""

    model: StochasticVariance
    growth: Numeric
    times: Array
    extra_vol: float = 0.0

    def steps(self, noise: Noise) -> Iterator[Step]:
        level = np.full(noise.size, self._raised(self.model.v0))
        shocks = noise.motions(self.times, 2)
        for length, (own, shared) in zip(np.diff(self.times).tolist(), shocks, strict=True):
            level, step = self._step(level, length, own, shared)
            yield step

    def _raised(self, variance: float) -> float:
        return (math.sqrt(variance) + self.extra_vol) ** 2 if self.extra_vol else variance

    def _step(self, v: Array, length: float, own: Array, shared: Array) -> tuple[Array, Step]:
        kappa, xi, rho = self.model.kappa, self.model.xi, self.model.rho
        theta = self._raised(self.model.theta)
        decay = math.exp(-kappa * length)
        memory = length * float(exprel(-kappa * length))  # ∫ exp(−κu) du over the step
        end_weight = memory / (1 + decay)
        base = theta * max(length - 2 * end_weight, 0.0) + end_weight * v

        mean = v * decay + (theta * kappa * memory + _TINY)
        # The next variance's deviation, and its covariance with ∫√v dZ, both per unit of ξ.
        deviation = np.sqrt(v * (decay * memory) + (theta * kappa * memory**2 / 2 + _TINY))
        covariance = v * (decay * length) + theta * max(memory - decay * length, 0.0)
        loading = rho * covariance / deviation
        explained = np.minimum(loading * loading / (base + end_weight * mean + _TINY), 1.0)
        loading -= (xi * end_weight / 2) * explained * deviation  # from the drift −½∫v dt

        ratio, shock = _next_variance(xi * deviation / mean, loading, shared)
        following = mean * ratio
        variance = base + end_weight * following
        rest = (1 - explained) * variance
        move = shock + np.sqrt(rest) * own + (self.growth * length - rest / 2)
        return following, Step(move, variance, rho * xi * length)


def _next_variance(spread: Array, loading: Array, z: Array) -> tuple[Array, Array]:
    """A draw with mean 1 and deviation `spread`, and the move it causes in the log price.

    The move is `loading` times the standardised draw, less what makes its exponential average 1.
    """
    # That average exists only below this cap, which long steps with ρ > 0 can reach.
    loading = np.minimum(loading, 1 / (spread + _TINY))
    ratio, shock = _quadratic(np.minimum(spread, math.sqrt(_SWITCH)), loading, z)
    wide = np.flatnonzero(spread > math.sqrt(_SWITCH))
    if wide.size:
        ratio[wide], shock[wide] = _exponential(spread[wide], loading[wide], z[wide])
    return ratio, shock


def _quadratic(spread: Array, loading: Array, z: Array) -> tuple[Array, Array]:
    """(centre + width·z)², with centre² + width² = 1."""
    centre_squared = np.sqrt(1 - spread * spread / 2)
    centre, scale = np.sqrt(centre_squared), np.sqrt(0.5 / (1 + centre_squared))
    width = spread * scale
    linear, square = 2 * loading * scale * centre, loading * scale * width
    return np.square(centre + width * z), fair_quadratic(linear, square, z)


def _exponential(spread: Array, loading: Array, z: Array) -> tuple[Array, Array]:
    """Zero, or else with chance `positive` an exponential draw."""
    positive = 2 / (1 + spread * spread)
    ratio = np.maximum(np.log(positive) - log_ndtr(-z), 0.0) / positive
    slope = loading / spread
    return ratio, slope * ratio - np.log1p(slope * positive / (positive - slope))
