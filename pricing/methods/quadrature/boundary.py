"""The exercise boundary of an American put with strike 1, from its integral equation.

The put is the European plus the interest earned, less the yield lost, whenever spot is below the
boundary B (Kim). Its delta is −1 on B, so with τ years left and d± taken from B(τ) to the level,

    e^(−qτ) N(d₊) + ∫₀^τ q e^(−qu) N(d₊) du = ∫₀^τ (r − q B(τ − u)) e^(−ru) n(d₋) / (B(τ) σ√u) du,

where the level is the strike in the first term and B(τ − u) in the integrals. As in Andersen, Lake
and Offengenden, the depth of ln B below its value at expiry is a Chebyshev polynomial. Here
the equation is solved at the nodes by Newton's method.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dgesv
from scipy.special import ndtr

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.formula.normal import PEAK

_DEGREE = 24
_NODES = (1 - np.cos(np.pi * np.arange(_DEGREE + 1) / _DEGREE)) / 2
_BARYCENTRIC = (-1.0) ** np.arange(_DEGREE + 1) * np.r_[0.5, np.ones(_DEGREE - 1), 0.5]
# u = τ·sin²(angle) removes the square roots at both ends of the integrals.
_roots, _weights = np.polynomial.legendre.leggauss(40)
_ANGLES, _ANGLE_WEIGHTS = np.pi / 4 * (_roots + 1), np.pi / 4 * _weights
_MAX_ROUNDS = 40
_SETTLED = 1e-7  # Newton's method leaves about the square of its last step


@dataclass(frozen=True)
class Put:
    """Its rate is positive, or zero with a negative yield, so that it has one boundary."""

    vol: float
    rate: float
    dividend_yield: float

    @property
    def settling_speed(self) -> float:
        """How fast, per year of life, the put approaches the perpetual."""
        return self.rate + (self._drift / self.vol) ** 2 / 2

    @property
    def start(self) -> float:
        """−ln B at expiry, where interest balances yield or else at the strike."""
        return math.log(self.dividend_yield / self.rate) if self.dividend_yield > self.rate else 0.0

    def rough_depths(self, times: Array) -> Array:
        """A curve with about the right start, which levels off at the perpetual's boundary."""
        root = math.sqrt(2 * self.settling_speed) * self.vol
        is_rising = self._drift > 0
        power = (
            (root + self._drift) / self.vol**2
            if is_rising
            else 2 * self.rate / (root - self._drift)
        )
        deepest = max(math.log1p(1 / max(power, 1e-12)) - self.start, 1e-12)
        deviation = self.vol * np.sqrt(times)
        earned = (max(self.rate - self.dividend_yield, 0) + self.rate * deviation) * times
        from_strike = np.sqrt(2 * np.log(1.5 + deviation / (5 * earned)))
        early = deviation * np.maximum(from_strike - self.start / deviation, 0.64)
        return -deepest * np.expm1(-early / deepest)

    @property
    def _drift(self) -> float:
        return self.rate - self.dividend_yield - self.vol**2 / 2


@dataclass(frozen=True)
class Clock:
    """Collocation times, crowded near expiry. The boundary flattens over about `scale` years."""

    expiry: float
    scale: float

    @cached_property
    def times(self) -> Array:
        return self.scale * np.sinh(_NODES[1:] ** 2 * self._end) ** 2

    def weights(self, times: Array) -> Array:
        """What each node adds to the polynomial at `times`. The node at expiry adds nothing."""
        shares = np.sqrt(np.arcsinh(np.sqrt(times / self.scale)) / self._end)
        gaps = np.subtract.outer(shares, _NODES)
        terms = _BARYCENTRIC / np.where(gaps == 0, 1e-100, gaps)
        return terms[..., 1:] / terms.sum(axis=-1, keepdims=True)

    @cached_property
    def inner(self) -> tuple[Array, Array, Array]:
        """Each node's integral: the waits u, their weights, and `weights` at τ − u."""
        times = self.times[:, None]
        waits = times * np.sin(_ANGLES) ** 2
        return waits, times * np.sin(2 * _ANGLES) * _ANGLE_WEIGHTS, self.weights(times - waits)

    @property
    def _end(self) -> float:
        return math.asinh(math.sqrt(self.expiry / self.scale))


def solve(put: Put, clock: Clock, guess: Array | None = None) -> Array:
    """How far ln B lies below its value at expiry, at each of the clock's times."""
    depths = put.rough_depths(clock.times) if guess is None else guess
    with np.errstate(all="ignore"):  # a search that goes astray ends in the refusal below
        for _ in range(_MAX_ROUNDS):
            misses, slopes = _equation(put, clock, depths)
            step = dgesv(slopes, -misses)[2] / depths
            largest = np.abs(step).max()
            depths = depths * (1 + np.clip(step, -0.3, 0.3))
            if largest < _SETTLED and np.abs(misses).max() < 1e-3:
                return depths
    raise UnsupportedError("Quadrature cannot find this exercise boundary. Use FiniteDifference.")


def _equation(put: Put, clock: Clock, depths: Array) -> tuple[Array, Array]:
    """The log of one side over the other at each node, and its derivatives in the depths."""
    vol, rate, income = put.vol, put.rate, put.dividend_yield
    times, (waits, lengths, weights) = clock.times, clock.inner
    growth = rate - income + vol**2 / 2
    level = put.start + depths

    deviation = vol * np.sqrt(times)
    at_strike = (growth * times - level) / deviation
    european = np.exp(-income * times) * ndtr(at_strike)
    european_slope = -PEAK * np.exp(-income * times - at_strike**2 / 2) / deviation

    later, spread = weights @ depths, vol * np.sqrt(waits)
    fall = later - depths[:, None]
    plus = (fall + growth * waits) / spread
    kept = lengths * np.exp(-income * waits)
    density = kept * PEAK * np.exp(-(plus**2) / 2) / spread
    lost, lost_slope = (income * kept * ndtr(plus)).sum(axis=1), income * density
    # e^(−ru) n(d₋) / B(τ) = e^(−qu) n(d₊) / B(τ − u)
    interest = rate * np.exp(put.start + later)
    earned = (interest - income) * density
    earned_slope = -earned * plus / spread

    # Each term goes on the side where it is positive.
    on_left = income > 0
    left = european + lost * on_left
    right = earned.sum(axis=1) - lost * (not on_left)
    by_fall = lost_slope / (left if on_left else right)[:, None] - earned_slope / right[:, None]
    by_later = by_fall - interest * density / right[:, None]
    slopes = (by_later[:, None] @ weights)[:, 0]
    slopes += np.diag(european_slope / left - by_fall.sum(axis=1))
    return np.log(left / right), slopes
