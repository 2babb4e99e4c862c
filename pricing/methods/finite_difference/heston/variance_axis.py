"""The nodes in variance, and the differences between them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import exprel

from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.heston.dynamics import Model
from pricing.methods.finite_difference.heston.stencils import even_weights

_NEAR_TODAY = 0.15  # in y
_SOON = 0.1  # of the expiry


@dataclass(frozen=True)
class VarianceAxis:
    """Nodes v = (unit · sinh y)² at even steps in y, from y = 0.

    A value that is smooth in v is even in y, so centred differences reach right down to v = 0.
    """

    unit: float
    y: Array
    today: int | None = None  # the node on v0, if one has to be

    def following(self, v0: float) -> "VarianceAxis":
        """The axis stretched to keep its node on a shifted v0."""
        if self.today is None:
            return self
        return replace(self, unit=math.sqrt(v0) / math.sinh(self.y[self.today]))

    @cached_property
    def nodes(self) -> Array:
        return (self.unit * np.sinh(self.y)) ** 2

    @cached_property
    def _rise(self) -> Array:
        """dv/dy as a column, past the first node, where it is zero."""
        return self.unit**2 * np.sinh(2 * self.y[1:, None])

    @cached_property
    def differences(self) -> tuple[Array, Array]:
        """∂v and v·∂vv as matrices. At the top the value is taken as linear in v."""
        y = self.y
        runs = (y[:-3], 7), (y[-3:-2], 5), (y[-2:], 3)  # stencils narrow towards the top
        _, by_y, by_y_twice = np.concatenate([even_weights(y, *run) for run in runs], axis=1)
        rise, turn = self._rise, 2 * self.unit**2 * np.cosh(2 * y)
        slope = np.vstack([by_y_twice[0] / turn[0], by_y[1:] / rise])
        bend = np.zeros_like(slope)
        bend[1:-1] = ((by_y_twice - turn[:, None] * slope)[1:] / rise**2)[:-1]
        return slope, self.nodes[:, None] * bend

    @cached_property
    def leaning_slopes(self) -> tuple[Array, Array]:
        """∂v from eight nodes, with the odd one below and with it above."""
        y, centred = self.y, self.differences[0]
        rise, width = self._rise, min(8, len(y))
        below, above = (even_weights(y, y[1:], width, shift)[1] / rise for shift in (0, 1))
        return np.vstack([centred[0], below]), np.vstack([centred[0], above])

    def weights_at(self, variance: float) -> Array:
        point = np.array([math.asinh(math.sqrt(variance) / self.unit)])
        return even_weights(self.y, point, width=min(8, len(self.y)))[0, 0]


def even_axis(model: Model, expiry: float, count: int) -> VarianceAxis:
    """From zero to a level that the variance all but never reaches."""
    at_expiry = model.theta + (model.v0 - model.theta) * math.exp(-model.kappa * expiry)
    vol_range = model.xi / 2 * math.sqrt(expiry * exprel(-model.kappa * expiry))
    highest = 1.4 * math.sqrt(max(model.v0, at_expiry)) + 3.5 * vol_range
    unit = math.sqrt(model.mean_variance(expiry))
    return VarianceAxis(unit, np.linspace(0, math.asinh(highest / unit), count))


def variance_axis(claim: Claim, model: Model, count: int) -> VarianceAxis:
    expiry, even = claim.expiry, even_axis(model, claim.expiry, count)
    unit, top, today = even.unit, even.y[-1], math.asinh(math.sqrt(model.v0) / even.unit)
    chooses_soon = min(claim.exercise_dates, default=expiry) < _SOON * expiry
    if not (claim.has_boundary(model) or chooses_soon) or today < 2 * top / count:
        return even
    # An exercise boundary cuts across the rows, so they crowd at v0 and one is read alone.
    below, above = math.asinh(today / _NEAR_TODAY), math.asinh((top - today) / _NEAR_TODAY)
    node = min(max(round((count - 1) * below / (below + above)), 2), count - 3)
    y = today + _NEAR_TODAY * np.sinh(below * (np.arange(count) / node - 1))
    return VarianceAxis(unit, y - y[0], node)
