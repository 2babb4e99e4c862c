"""Where the nodes go in spot, variance and time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Date, Wall
from pricing.methods.finite_difference.grid import Crowding, Grid
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.spot_axis import SpotAxis
from pricing.methods.finite_difference.heston.variance_axis import VarianceAxis, variance_axis
from pricing.methods.jumps import Jumps

_LEAST_SHARE = 0.25  # of the steps, between two dates
_LEAST_AMONG_FIXINGS = 0.045  # so that their steps, too, grow as the meshes are refined
_GROWING = 1 / 3  # of the steps between two dates
_SHORTEST = 1e-8  # of the expiry: a shorter period has no visible effect to resolve


class Size(NamedTuple):
    nodes: int
    variance_nodes: int
    steps: int


@dataclass(frozen=True)
class Mesh:
    grid: Grid  # of spot, with each wall on a node
    walls: tuple[Wall, ...]
    jumps: Jumps | None
    variance: VarianceAxis
    dates: list[Date]
    counts: Array  # of the steps that lead up to each date
    has_boundary: bool
    instant: float  # a time in which spot hardly leaves its cell, on the coarsest of a pair
    today: float = 0.0

    def halved(self) -> "Mesh":
        return replace(self, grid=self.grid.halved(), counts=2 * self.counts)

    def paced(self, pace: float) -> "Mesh":
        return replace(self, counts=np.append(round(pace * self.counts[0]), self.counts[1:]))

    def later(self, time: float) -> "Mesh":
        """With today this much later, and the steps to the first date shortened to fit."""
        return replace(self, today=time)

    @property
    def cells(self) -> int:
        return self.grid.size * len(self.variance.y) * int(self.counts.sum())

    def axis(self, is_watched: bool) -> SpotAxis:
        return self._axes[is_watched]

    def follows_exercise(self, number: int) -> bool:
        """Whether this date comes an instant after an exercise date."""
        before, date = self.dates[number - 1], self.dates[number]
        return number > 0 and before.is_exercise and date.time - before.time < self.instant

    @cached_property
    def times(self) -> list[Array]:
        """For each date, falling times from it to the one before, or to today.

        Short first steps smooth a kink or a jump. A moving exercise boundary rings all the way,
        so then the last steps are short as well. Otherwise they are equal, as all the few steps
        between fixings are, and equal steps share their factors.
        """
        return [self._times(number) for number in range(len(self.dates))]

    def _times(self, number: int) -> Array:
        end, start = self.dates[number].time, self.dates[number - 1].time if number else self.today
        done = np.arange(self.counts[number] + 1) / self.counts[number]
        if not (number and self.dates[number].is_fixing):
            done = np.sin(np.pi / 2 * done) ** 2 if self.has_boundary else _eased(done)
        return end - (end - start) * done

    @cached_property
    def _axes(self) -> tuple[SpotAxis, SpotAxis]:
        return SpotAxis(self.grid, (), self.jumps), SpotAxis(self.grid, self.walls, self.jumps)


def _eased(done: Array) -> Array:
    """From 0 to 1, on a parabola and then on its tangent."""
    early = np.minimum(done, _GROWING)
    return early * (2 * done - early) / (_GROWING * (2 - _GROWING))


def build_mesh(
    claim: Claim, dynamics: Dynamics, size: Size, spots: Array, boundaries: Sequence[float] = ()
) -> Mesh:
    """A mesh to be read at `spots`, which rise, and next to these exercise `boundaries`."""
    model = dynamics.model
    dates = claim.dates(model)
    periods = np.diff([0.0, *(date.time for date in dates)]) / claim.expiry
    grid = _grid(claim, dynamics, size.nodes, spots, dates, periods, boundaries)
    return Mesh(
        grid,
        claim.walls,
        dynamics.jumps,
        variance_axis(claim, model, size.variance_nodes),
        dates,
        _counts(claim, dynamics, size.steps, dates, periods),
        claim.has_boundary(model),
        instant=claim.expiry * (grid.interval / 8) ** 2,
    )


def _counts(
    claim: Claim, dynamics: Dynamics, steps: int, dates: list[Date], periods: Array
) -> Array:
    """A date restarts the error, so a short period needs more than its share of the steps."""
    least = np.clip(2 / len(dates), _LEAST_AMONG_FIXINGS, _LEAST_SHARE)
    shares = np.maximum(np.sqrt(periods) * [0.75 if date.is_fixing else 1 for date in dates], least)
    shares[0] = max(math.sqrt(periods[0]), 2 * _LEAST_SHARE)  # the Greeks are read from it
    counts = steps * shares
    if dynamics.jumps:  # they are explicit, so a step may hold no more than about one
        counts = np.maximum(counts, 2 * dynamics.jumps.intensity * claim.expiry * periods)
    return np.ceil(counts).astype(int)


def _grid(
    claim: Claim,
    dynamics: Dynamics,
    count: int,
    spots: Array,
    dates: list[Date],
    periods: Array,
    boundaries: Sequence[float],
) -> Grid:
    """Nodes that crowd at the spots, at the strike and most of all at the walls."""
    spot = dynamics.model.spot
    typical = min(dynamics.deviation(claim.expiry), 2.0)
    least, greatest = np.log(spots[[0, -1]] / spot)
    low, high = np.add(dynamics.log_range(claim.expiry), (least, greatest))
    soon = typical * math.sqrt(max(periods[0], 1e-4))
    feels_date = dates[0].is_exercise or abs(claim.distance(spot)) < 8 * soon
    width = max(min(soon if feels_date else typical, typical / 4), (greatest - least) / 3)
    crowds = [((least + greatest) / 2, width)]
    crowds += [(math.log(level / spot), typical / 20) for level in boundaries]

    # A check leaves a layer at the wall, as thin as spot's move in the period before it.
    briefest = math.sqrt(max(periods.min(), _SHORTEST))
    unwatched = max(periods * [not date.is_watched for date in dates])
    if claim.knocks_in and claim.exercise_dates:
        unwatched = 1.0  # its vanilla is solved on the same grid
    fall, rise = dynamics.log_range(claim.expiry, unwatched) if unwatched else (0.0, 0.0)
    for wall in claim.walls:
        at = np.log(wall.level / spot)
        crowds.append((at, typical * min(briefest / 2, 1 / 12)))
        if wall.is_up:
            high = max(at, greatest) + rise if unwatched else at
            low = min(low, at - 2 * typical) if unwatched else low
        else:
            low = min(at, least) + fall if unwatched else at
            high = max(high, at + 2 * typical) if unwatched else high

    levels = [wall.level for wall in claim.walls]
    strike = claim.leg.strike if claim.leg else None
    if strike and low < math.log(strike / spot) < high:
        crowds.append((math.log(strike / spot), typical / 4))
        levels = levels or [strike]
    centres, widths = np.array(crowds).T
    crowding = Crowding(centres, widths, np.ones(len(crowds)))
    return Grid.through(
        low, high, spot=spot, levels=levels or [spot], size=count, crowding=crowding
    )
