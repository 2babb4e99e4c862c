"""Where the nodes go in spot, variance and time."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from pricing.fields import Array
from pricing.methods.claim import Claim, Date
from pricing.methods.finite_difference.grid import Crowding, Grid
from pricing.methods.finite_difference.heston.stencils import even_weights
from pricing.models import Heston

_DEVIATIONS = 5.0  # from the forward to a far edge, before allowing for fat tails
_MAX_REACH = 25.0  # in log spot
_LEAST_SHARE = 0.25  # of the steps, between two dates
_NEAR_TODAY = 0.15  # in y


class Size(NamedTuple):
    nodes: int
    variance_nodes: int
    steps: int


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
        _, by_y, by_y_twice = np.concatenate(
            [even_weights(y, y[:-2], width=5), even_weights(y, y[-2:], width=3)], axis=1
        )
        rise, turn = self._rise, 2 * self.unit**2 * np.cosh(2 * y)
        slope = np.vstack([by_y_twice[0] / turn[0], by_y[1:] / rise])
        bend = np.zeros_like(slope)
        bend[1:-1] = ((by_y_twice - turn[:, None] * slope)[1:] / rise**2)[:-1]
        return slope, self.nodes[:, None] * bend

    @cached_property
    def leaning_slopes(self) -> tuple[Array, Array]:
        """∂v from six nodes, with the odd one below and with it above."""
        y, centred = self.y, self.differences[0]
        rise, width = self._rise, min(6, len(y))
        below, above = (even_weights(y, y[1:], width, shift)[1] / rise for shift in (0, 1))
        return np.vstack([centred[0], below]), np.vstack([centred[0], above])

    def weights_at(self, variance: float) -> Array:
        point = np.array([math.asinh(math.sqrt(variance) / self.unit)])
        return even_weights(self.y, point, width=min(6, len(self.y)))[0, 0]


@dataclass(frozen=True)
class Mesh:
    grid: Grid  # of spot, with the barrier on a node
    variance: VarianceAxis
    dates: list[Date]
    counts: Array  # of the steps that lead up to each date
    has_boundary: bool

    def halved(self) -> "Mesh":
        return replace(self, grid=self.grid.halved(), counts=2 * self.counts)

    def times(self, number: int) -> Array:
        """Falling times from date `number` to the one before, or to today.

        Short first steps smooth a kink or a jump. A moving exercise boundary rings all the way,
        so then the last steps are short as well.
        """
        end, start = self.dates[number].time, self.dates[number - 1].time if number else 0.0
        even = np.linspace(0, 1, self.counts[number] + 1)
        return end - (end - start) * (np.sin(np.pi / 2 * even) if self.has_boundary else even) ** 2


def build_mesh(claim: Claim, model: Heston, size: Size, spots: Array) -> Mesh:
    """A mesh to be read at `spots`, which rise."""
    dates = claim.dates(model)
    periods = np.diff([0.0, *(date.time for date in dates)])
    # A date restarts the error, so a short period needs more than its share of the steps.
    shares = np.maximum(np.sqrt(periods / claim.expiry), _LEAST_SHARE)
    return Mesh(
        _grid(claim, model, size.nodes, spots),
        _variance_axis(claim, model, size.variance_nodes),
        dates,
        np.ceil(size.steps * shares).astype(int),
        claim.has_boundary(model),
    )


def deviation(model: Heston, expiry: float) -> float:
    """The typical size of the log return."""
    return math.sqrt(model.mean_variance(expiry) * expiry)


def log_range(model: Heston, expiry: float) -> tuple[float, float]:
    """How far ln(S / spot) can fall and rise with any chance that matters."""
    typical = deviation(model, expiry)
    spread = typical * (_DEVIATIONS + typical / 2)
    # The tails are exponential, and longer on the side where a move in spot raises the variance.
    tail = 2 * model.xi * expiry / (1 + model.kappa * expiry / 2)
    drift = model.carry * expiry
    return (
        min(drift, 0) - min(spread + tail * (1.2 - model.rho), _MAX_REACH),
        max(drift, 0) + min(spread + tail * (1.2 + model.rho), _MAX_REACH),
    )


def _grid(claim: Claim, model: Heston, count: int, spots: Array) -> Grid:
    """Nodes that crowd at the spots, at the strike and most of all at the barrier."""
    typical = min(deviation(model, claim.expiry), 2.0)
    least, greatest = np.log(spots[[0, -1]] / model.spot)
    low, high = np.add(log_range(model, claim.expiry), (least, greatest))
    first_date = min(
        (time for time in (*(claim.window or ()), *claim.exercise_dates[:1]) if time),
        default=claim.expiry,
    )
    soon = math.sqrt(max(first_date / claim.expiry, 1e-4))
    crowds = [((least + greatest) / 2, max(typical * min(soon, 1 / 4), (greatest - least) / 3))]
    level = model.spot
    strike = claim.leg.strike if claim.leg else None
    if strike and low < math.log(strike / model.spot) < high:
        level = strike
    if claim.barrier is not None:
        level, wall = claim.barrier, np.log(claim.barrier / model.spot)
        if claim.is_always_watched and not (claim.knocks_in and claim.exercise_dates):
            low, high = (low, wall) if claim.is_up else (wall, high)
        else:
            low, high = min(low, wall - 2 * typical), max(high, wall + 2 * typical)
        crowds.append((wall, typical * min(soon / 2, 1 / 12)))
    if strike and low < math.log(strike / model.spot) < high:
        crowds.append((math.log(strike / model.spot), typical / 4))
    centres, widths = np.array(crowds).T
    crowding = Crowding(centres, widths, np.ones(len(crowds)))
    return Grid.between(low, high, spot=model.spot, level=level, size=count, crowding=crowding)


def _variance_axis(claim: Claim, model: Heston, count: int) -> VarianceAxis:
    """From zero to a level that the variance all but never reaches."""
    expiry = claim.expiry
    at_expiry = model.theta + (model.v0 - model.theta) * math.exp(-model.kappa * expiry)
    vol_range = model.xi / 2 * math.sqrt(expiry * exprel(-model.kappa * expiry))
    highest = 1.4 * math.sqrt(max(model.v0, at_expiry)) + 3.5 * vol_range
    unit = 0.7 * math.sqrt(model.mean_variance(expiry))
    top, today = math.asinh(highest / unit), math.asinh(math.sqrt(model.v0) / unit)
    if not claim.has_boundary(model) or today < 2 * top / count:
        return VarianceAxis(unit, np.linspace(0, top, count))
    # An exercise boundary cuts across the rows, so they crowd at v0 and one is read alone.
    below, above = math.asinh(today / _NEAR_TODAY), math.asinh((top - today) / _NEAR_TODAY)
    node = min(max(round((count - 1) * below / (below + above)), 2), count - 3)
    y = today + _NEAR_TODAY * np.sinh(below * (np.arange(count) / node - 1))
    return VarianceAxis(unit, y - y[0], node)
