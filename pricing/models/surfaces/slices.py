"""One SSVI smile for each expiry, joined so that no date has arbitrage.

With k = ln(K/F), a slice has three numbers: θ at the money, and wings a (right) and b (left).

    implied variance · t = (θ + sk + √((θ + sk)² + ab·k²)) / 2,    s = (a − b)/2.

With ψ = (a + b)/2, it has no butterfly arbitrage if max(a, b) < 4 and ψ·max(a, b) ≤ 4θ (Gatheral
and Jacquier, 2014). Slices do not cross if θ, a and b rise and ψ/θ does not (Hendriks and Martini,
2019). Straight lines between such slices keep all of this, and so do parabolas that round the
corners. The rounding keeps local vol continuous in time, which grids need for their accuracy.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pricing.fields import Array, Numeric
from pricing.models.surfaces.dupire import ImpliedVariance, SmoothSurface

if TYPE_CHECKING:
    from scipy.interpolate import PPoly

STEEPEST_WING = 3.99
_SOONEST = 1e-12  # years; the smile has a limit as time goes to zero


@dataclass(frozen=True, kw_only=True)
class Slices(SmoothSurface):
    """Made by `fit_quotes`. Each of `corners` is (θ, a, b) at the same place in `times`.

    After the last corner, θ grows in proportion to time and the wings stay as they are.
    """

    times: tuple[float, ...]
    corners: tuple[tuple[float, ...], ...]

    def implied_variance(self, moneyness: Numeric, expiry: Numeric) -> ImpliedVariance:
        time, k = np.maximum(expiry, _SOONEST), moneyness
        # Per year, so that they give the implied variance itself.
        theta, right, left = np.moveaxis(self._path(time), -1, 0) / time
        d_theta, d_right, d_left = np.moveaxis(self._path(time, 1), -1, 0)
        skew, wings = (right - left) / 2, right * left
        line = theta + skew * k
        root = np.sqrt(line * line + wings * k * k)
        value = (line + root) / 2
        d_line, d_wings = d_theta + (d_right - d_left) / 2 * k, d_right * left + right * d_left
        return ImpliedVariance(
            moneyness,
            expiry,
            value=value,
            slope=(skew * value + wings * k / 2) / root,
            bend=wings * theta**2 / (2 * root**3),
            calendar=(d_line * value + d_wings * k * k / 4) / root,
        )

    @cached_property
    def _path(self) -> "PPoly":
        afterwards = np.array([self.corners[-1][0] / self.times[-1], 0.0, 0.0])
        return rounded_path(np.array(self.times), np.array(self.corners), afterwards)


def total_variance(slices: Array, moneyness: Array) -> Array:
    """Implied variance times t. The last axis of `slices` holds θ, a and b."""
    theta, right, left = np.moveaxis(slices, -1, 0)
    line = theta + (right - left) / 2 * moneyness
    return (line + np.sqrt(line * line + right * left * moneyness**2)) / 2


def corner_times(expiries: Array) -> Array:
    """The last corner comes so late that its rounding begins after the last expiry."""
    return np.append(expiries[:-1], expiries[-1] + np.diff(expiries, prepend=0)[-1] / 2)


def rounded_path(times: Array, corners: Array, afterwards: Array) -> "PPoly":
    """From zero by each row of `corners`, and then on at the slope `afterwards`."""
    from scipy.interpolate import PPoly

    gaps = np.diff(times, prepend=0)
    slopes = np.vstack([np.diff(corners, axis=0, prepend=0) / gaps[:, None], afterwards])
    reach = np.minimum(gaps, np.append(gaps[1:], np.inf)) / 3
    knots = np.r_[0, np.column_stack([times - reach, times + reach]).ravel(), 2 * times[-1]]
    at_knots = np.repeat(slopes, 2, axis=0)
    turning = np.diff(at_knots, axis=0) / np.diff(knots)[:, None]
    return PPoly(np.array([turning, at_knots[:-1]]), knots).antiderivative()
