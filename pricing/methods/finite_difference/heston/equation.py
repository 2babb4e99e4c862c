"""The three parts of Heston's equation on a mesh. With τ the time to expiry,

    ∂V/∂τ = [v S²/2 ∂SS + (r − q) S ∂S − r] V  +  [ξ² v/2 ∂vv + κ(θ − v) ∂v] V  +  ρ ξ v S ∂Sv V.

Values are arrays of (variance, spot). Spot has three-point differences, so that all its lines form
one tridiagonal system. Variance has few nodes and five-point differences, as a small full matrix.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from pricing.fields import Array
from pricing.methods.finite_difference.heston.mesh import VarianceAxis
from pricing.methods.finite_difference.heston.stencils import spot_differences
from pricing.models import Heston

Solver = Callable[[Array], Array]


class Equation:
    def __init__(self, model: Heston, spots: Array, axis: VarianceAxis, wall: int | None) -> None:
        """`wall` is the end of `spots`, if any, whose values stay as they are set."""
        variances = axis.nodes
        slope, bend = spot_differences(spots)
        discount = np.zeros_like(slope)
        discount[1] = model.rate
        if wall is not None:
            slope[:, wall] = discount[:, wall] = 0.0
        drift = model.carry * slope - discount
        self._spot = (variances[:, None] * bend[:, None] / 2 + drift[:, None]).reshape(3, -1)
        self._spot_slope = np.tile(slope, len(variances))

        rise, curve = axis.differences
        pull = model.kappa * (model.theta - variances)
        pull[-1] = min(pull[-1], 0.0)  # nothing flows in from above the top node
        self._variance = model.xi**2 / 2 * curve + _drift(axis, pull, model.xi)
        self._cross = model.rho * model.xi * variances[:, None] * rise
        self._cross[-1] = 0.0

    def along_spot(self, values: Array) -> Array:
        return _banded_product(self._spot, values)

    def along_variance(self, values: Array) -> Array:
        return self._variance @ values

    def across(self, values: Array) -> Array:
        return self._cross @ _banded_product(self._spot_slope, values)

    def implicit_solver(self, step: float) -> Solver:
        """Applies (1 − step·along_spot)⁻¹ and then (1 − step·along_variance)⁻¹."""
        below, on, above = -step * self._spot
        *factors, _ = lapack.dgttrf(below[1:], 1 + on, above[:-1])
        inverse = np.linalg.inv(np.eye(len(self._variance)) - step * self._variance)

        def solve(values: Array) -> Array:
            return inverse @ lapack.dgttrs(*factors, values.ravel())[0].reshape(values.shape)

        return solve


def _drift(axis: VarianceAxis, pull: Array, xi: float) -> Array:
    """pull·∂v, leaning upwind where the pull crosses a cell faster than the variance diffuses.

    Centred differences would leave a sawtooth there that nothing damps, and volga magnifies it.
    """
    carried, diffused = pull * np.gradient(axis.nodes), xi**2 * axis.nodes
    centred_share = np.cos(np.arctan2(carried, diffused))[:, None]
    below, above = axis.leaning_slopes
    upwind = np.where(pull[:, None] < 0, below, above)
    return pull[:, None] * (upwind + centred_share * (axis.differences[0] - upwind))


def _banded_product(bands: Array, values: Array) -> Array:
    flat = values.ravel()
    product = bands[1] * flat
    product[1:] += bands[0, 1:] * flat[:-1]
    product[:-1] += bands[2, :-1] * flat[1:]
    return product.reshape(values.shape)
