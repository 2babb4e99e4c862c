"""The bivariate normal distribution function, to about 1e-16, for numbers or jets."""

import numpy as np
from scipy.special import ndtr, owens_t

from pricing.methods.formula import jet, normal
from pricing.methods.formula.jet import Jet, Number

_FAR = 40.0  # beyond this many deviations the tail underflows
_NEAR = 1e-100  # stands in for zero, which Owen's formula divides by


def joint_cdf(x: Number, y: Number, correlation: Number, complement: Number) -> Number:
    """P(X ≤ x, Y ≤ y) for two standard normals.

    `complement` is √(1 − correlation²) as a plain number, which the caller knows more accurately
    than a subtraction would give it. The correlation must not depend on spot or vol.
    """
    locked = complement == 0
    value = _joint_cdf(x, y, correlation, np.where(locked, 1.0, complement))
    if np.any(locked):
        same = normal.cdf(jet.minimum(x, y))
        opposite = normal.cdf(x) - normal.cdf(jet.minimum(x, -y))
        value = jet.where(locked, jet.where(jet.value_of(correlation) > 0, same, opposite), value)
    return value


def _joint_cdf(x: Number, y: Number, correlation: Number, complement: Number) -> Number:
    h, k, rho = _clipped(jet.value_of(x)), _clipped(jet.value_of(y)), jet.value_of(correlation)
    # (k − ρh)/√(1 − ρ²), arranged so that nothing cancels as ρ nears ±1.
    sign = np.where(rho < 0, -1.0, 1.0)
    shortfall = sign * complement / (1 + np.abs(rho))
    k_given_h = (k - sign * h) / complement + shortfall * h
    h_given_k = (h - sign * k) / complement + shortfall * k
    wedges = owens_t(h, k_given_h / h) + owens_t(k, h_given_k / k)
    value = 0.5 * (ndtr(h) + ndtr(k) - (h * k < 0)) - wedges
    if not any(isinstance(argument, Jet) for argument in (x, y, correlation)):
        return value

    # Taylor's expansion to second order carries exactly the derivatives that a jet holds.
    along_x, along_y = normal.pdf(h) * ndtr(k_given_h), normal.pdf(k) * ndtr(h_given_k)
    density = normal.pdf(h) * normal.pdf(k_given_h) / complement
    dx, dy, d_rho = (argument - jet.value_of(argument) for argument in (x, y, correlation))
    dx2, dy2 = jet.square(dx), jet.square(dy)
    edges = (dx - dx2 * (0.5 * h)) * along_x + (dy - dy2 * (0.5 * k)) * along_y
    return edges + (d_rho + dx * dy - (dx2 + dy2) * (0.5 * rho)) * density + value


def _clipped(z: Number) -> Number:
    return np.where(np.abs(z) < _NEAR, _NEAR, np.clip(z, -_FAR, _FAR))
