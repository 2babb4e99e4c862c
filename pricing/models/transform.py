"""The moments E[exp(s·X)] of X = ln(S/F) under Heston and Bates, for complex s.

Their logarithm is linear in the two variances: v0·D + κθ·∫D dt, plus a term for jumps, where

    dD/dt = q − b·D + ξ²D²/2,    D(0) = 0,    q = s(s − 1)/2,    b = κ − ρξs.
"""

from functools import singledispatch
from typing import NamedTuple

import numpy as np
from scipy.special import log1p

from pricing.errors import UnsupportedError
from pricing.fields import Array, Numeric
from pricing.models.heston import Heston
from pricing.models.jumps import Bates

_TINY = 1e-100


class Loadings(NamedTuple):
    """What one unit of v0 and of theta adds to the log moment, and how that grows with time."""

    v0: Array
    theta: Array
    v0_growth: Array
    theta_growth: Array


def loadings(s: Array, time: Numeric, kappa: Numeric, xi: Numeric, rho: Numeric) -> Loadings:
    """The solution of the equation above. The arguments broadcast.

    Nothing here divides by ξ or grows with time, and the logarithm stays on its principal branch
    along Re s = 1/2, so one form serves ξ = 0, κ = 0 and any expiry.
    """
    q, b = s * (s - 1) / 2, kappa - rho * xi * s
    # This is b² − 2ξ²q, multiplied out so that nothing cancels when |ρ| = 1.
    d = np.sqrt(kappa**2 + xi * s * (xi - 2 * kappa * rho - xi * s * (1 - rho) * (1 + rho)))
    span = time * _ratio(-np.expm1(-d * time), d * time)
    limit = 2 * q / np.where(np.abs(b + d) < _TINY, 1.0, b + d)  # D after a long time
    y = xi**2 * limit * span / 2
    on_v0 = q * span / (1 + y)
    return Loadings(
        v0=on_v0,
        theta=kappa * limit * (time - span * _ratio(log1p(y), y)),
        v0_growth=q * np.exp(-d * time) / (1 + y) ** 2,
        theta_growth=kappa * on_v0,
    )


@singledispatch
def jump_growth(model: object, s: Array) -> Numeric:
    """What jumps add to the log moment each year, net of the drift that pays for them."""
    raise UnsupportedError(f"The Fourier integral does not cover {type(model).__name__}.")


@jump_growth.register
def _(model: Heston, s: Array) -> Numeric:
    return 0.0


@jump_growth.register
def _(model: Bates, s: Array) -> Numeric:
    one_jump = s * (model.jump_mean + s * model.jump_vol**2 / 2)
    return model.intensity * np.expm1(one_jump) - s * model.jump_drift


def _ratio(top: Array, bottom: Array) -> Array:
    """top / bottom, for a pair whose ratio tends to 1 as both vanish."""
    vanishes = np.abs(bottom) < _TINY
    return np.where(vanishes, 1.0, top / np.where(vanishes, 1.0, bottom))
