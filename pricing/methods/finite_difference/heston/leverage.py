"""Calibrates the leverage of `LocalStochastic`, by moving the chances of spot and variance forward.

Each step needs L² = σ² / E[v | S], and takes that mean from the chances themselves. They move by
the transpose of the pricing equation. Spot is measured against its forward, so rates play no part.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from scipy.linalg import lapack
from scipy.special import ndtr

from pricing.errors import UnsupportedError
from pricing.fields import MAX_VOL, Array, Numeric
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.equation import Linear, variance_parts
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.stencils import spot_differences
from pricing.methods.finite_difference.heston.variance_axis import VarianceAxis, even_axis
from pricing.models import Heston, LocalStochastic
from pricing.models.surfaces import Surface

SIZES = Size(221, 24, 48), Size(241, 32, 128), Size(281, 40, 320)
_WANTED, _USABLE = 3e-4, 2e-3  # errors in the implied vols at expiry
_CHECKED = np.linspace(-1.5, 1.5, 7)  # strikes, in standard deviations
_TRUSTED = 1e-5  # the chance in each tail, where the mean of the variance is held flat
_LEAST_MEAN = 0.02  # of the variance's mean over all spots
_CROWDING = 1.2  # nodes crowd within a standard deviation over this
_WEIGHT = 1 / 3  # of the implicit parts; a half would never damp the starting spike


@dataclass(frozen=True, eq=False)
class Leverage:
    surface: Surface
    moneyness: Array
    times: Array
    means: Array  # E[v | moneyness], with a row for each time
    chances: Array  # of each moneyness at the last time

    def over(self, moneyness: Array, start: float, end: float) -> Array:
        """The root of L²'s mean over a step. Its middle would miss a smile that changes quickly."""
        nodes, times, integrals = self._table
        row = np.clip(times.searchsorted([start, end], side="right"), 1, len(times) - 1)
        share = ([start, end] - times[row - 1]) / (times[row] - times[row - 1])
        before, after = integrals[row - 1] + share[:, None] * (integrals[row] - integrals[row - 1])
        return np.sqrt(np.interp(moneyness, nodes, np.maximum(after - before, 0.0)) / (end - start))

    @cached_property
    def _table(self) -> tuple[Array, Array, Array]:
        """∫L² dt, at twice the nodes and times."""
        nodes, times = _halved(self.moneyness), _halved(self.times)
        means = _halved(_halved(self.means.T).T)
        squares = _step_variances(self.surface, nodes, times) * 2 / (means[:-1] + means[1:])
        integrals = np.cumsum(squares * np.diff(times)[:, None], axis=0)
        return nodes, times, np.vstack([np.zeros_like(nodes), integrals])

    def vol_errors(self, moneyness: Array) -> Array:
        """The model's implied vols at the last time less the surface's, as price over vega."""
        root = math.sqrt(self.times[-1])
        # A strike on a node is priced best, so the errors are found there and interpolated.
        first, last = self.moneyness.searchsorted([moneyness.min(), moneyness.max()])
        nodes = self.moneyness[max(first - 1, 0) : last + 1]
        calls = np.maximum(np.exp(self.moneyness) - np.exp(nodes)[:, None], 0.0) @ self.chances
        deviation = self.surface.implied_vol(nodes, self.times[-1]) * root
        d1 = deviation / 2 - nodes / deviation
        wanted = ndtr(d1) - np.exp(nodes) * ndtr(d1 - deviation)
        vegas = root * np.exp(-d1 * d1 / 2) / math.sqrt(2 * math.pi)
        return np.interp(moneyness, nodes, (calls - wanted) / np.maximum(vegas, 1e-3 * root))


def leverage_of(model: LocalStochastic, expiry: float) -> Leverage:
    """On the first of `SIZES` that reprices the vanillas at `expiry`."""
    process = replace(model.variance_process, spot=1.0, rate=0.0, dividend_yield=0.0)
    found, error = _best(model.smile.surface, process, expiry)
    if not error <= _USABLE:
        raise UnsupportedError(
            f"No leverage was found that keeps this smile: the best misses its vols by "
            f"{100 * error:.2g} points. Lower mixing, or bring heston's xi or rho nearer zero."
        )
    return found


@lru_cache(maxsize=64)
def _best(surface: Surface, process: Heston, expiry: float) -> tuple[Leverage, float]:
    vol = float(surface.implied_vol(0.0, expiry))
    for size in SIZES:
        found = _calibrated(surface, process, expiry, size)
        error = float(np.abs(found.vol_errors(_CHECKED * vol * math.sqrt(expiry))).max())
        if error <= _WANTED:
            break
    return found, error


@lru_cache(maxsize=64)
def reach(surface: Surface, expiry: float) -> tuple[float, float]:
    """The moneyness that lies five standard deviations below and above, by the local vols."""
    ends, times = np.zeros(2), expiry * np.array([[0.1], [0.4], [0.7], [1.0]])
    for _ in range(10):
        deviation = np.sqrt(_local_variance(surface, ends, times).mean(axis=0) * expiry)
        ends = np.clip(ends + deviation * ([-0.5, 0.5] * (1 + deviation / 10)), -25, 25)
    return float(ends[0]), float(ends[1])


def _local_variance(surface: Surface, moneyness: Array, time: Numeric) -> Array:
    return np.clip(surface.local_variance(moneyness, time), 0.0, MAX_VOL**2)


def _step_variances(surface: Surface, moneyness: Array, times: Array) -> Array:
    return _local_variance(surface, moneyness, (times[:-1, None] + times[1:, None]) / 2)


def _halved(rows: Array) -> Array:
    """With a row midway between each two."""
    finer = np.repeat(rows, 2, axis=0)
    return (finer[:-1] + finer[1:]) / 2


def _calibrated(surface: Surface, process: Heston, expiry: float, size: Size) -> Leverage:
    width = float(surface.implied_vol(0.0, expiry)) * math.sqrt(expiry) / _CROWDING
    low, high = np.arcsinh(np.array(reach(surface, expiry)) / width)
    step = (high - low) / (size.nodes - 1)
    today = max(round(-low / step), 1)
    moneyness = width * np.sinh(step * (np.arange(size.nodes) - today))
    axis = even_axis(process, expiry, size.variance_nodes)
    forward = _Forward(process, axis, moneyness)

    times = expiry * np.linspace(0, 1, size.steps + 1) ** 2
    locals_ = _step_variances(surface, moneyness, _halved(times))
    locals_ = (locals_[::2] + locals_[1::2]) / 2
    chances = np.zeros((len(axis.y), size.nodes))
    chances[:, today] = axis.weights_at(process.v0)
    means = [np.full(size.nodes, process.v0)]
    for (start, end), local in zip(pairwise(times.tolist()), locals_, strict=True):
        trial = forward.step(chances, local / means[-1], end - start)
        middle = (means[-1] + forward.mean_variance(trial)) / 2
        chances = forward.step(chances, local / middle, end - start)
        means.append(forward.mean_variance(chances))
    return Leverage(surface, moneyness, times, np.array(means), chances.sum(axis=0))


class _Forward:
    """The scheme of `stepping`, with every part transposed. Arrays are of (variance, spot)."""

    def __init__(self, process: Heston, axis: VarianceAxis, moneyness: Array) -> None:
        self._variances, self._moneyness = axis.nodes, moneyness
        self._variance, self._cross = (part.T for part in variance_parts(Dynamics(process), axis))
        self._slope, self._bend = spot_differences(np.exp(moneyness))
        self._inverse = lru_cache(maxsize=1)(self._inverted)

    def mean_variance(self, chances: Array) -> Array:
        total, weighted = chances.sum(axis=0), self._variances @ chances
        below = np.cumsum(total)
        known = (below > _TRUSTED) & (below - total < 1 - _TRUSTED) & (total > _TRUSTED / 100)
        means = np.interp(self._moneyness, self._moneyness[known], weighted[known] / total[known])
        return np.clip(means, _LEAST_MEAN * weighted.sum(), self._variances[-1])

    def step(self, chances: Array, squared_leverage: Array, length: float) -> Array:
        bands = self._variances[:, None] / 2 * (squared_leverage * self._bend)[:, None]
        slope = np.sqrt(squared_leverage) * self._slope

        def rate(values: Array, along: float) -> Array:
            own = _spread(bands * values) + self._variance @ values
            return along * own + self._cross @ _spread(slope[:, None] * values)

        implicit = self._implicit(bands, _WEIGHT * length)
        change = length * rate(chances, 1.0)
        return chances + implicit(change + length / 2 * rate(implicit(change), 1 - 2 * _WEIGHT))

    def _implicit(self, bands: Array, step: float) -> Linear:
        below, on, above = -step * bands.reshape(3, -1)
        *factors, _ = lapack.dgttrf(above[:-1], 1 + on, below[1:])
        inverse = self._inverse(step)

        def solve(values: Array) -> Array:
            return lapack.dgttrs(*factors, (inverse @ values).ravel())[0].reshape(values.shape)

        return solve

    def _inverted(self, step: float) -> Array:
        return np.linalg.inv(np.eye(len(self._variance)) - step * self._variance)


def _spread(moved: Array) -> Array:
    """Adds up what each node sends to the node below, to itself and to the node above."""
    down, total, up = moved
    total[:, :-1] += down[:, 1:]
    total[:, 1:] += up[:, :-1]
    return total
