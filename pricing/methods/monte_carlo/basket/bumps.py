"""How far to move each input for the Greeks of a claim on a basket."""

import math
from functools import cached_property

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.bends import Bends, Course, bends
from pricing.methods.monte_carlo.differences import Bumps, Stencils
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.stencil import Stencil

_ROUNDING = 1e-9
_TWINS = math.sqrt(_ROUNDING)  # shares that part more slowly than this vol are taken as one
_NARROWEST, _NARROWEST_WITH_CLIFFS = 0.02, 0.25  # of the usual bumps


class BasketBumps:
    def __init__(self, trade: Trade, method: MonteCarlo) -> None:
        self._trade, self._motion, has_cliffs = trade, trade.motion, trade.search is not None
        least = _NARROWEST_WITH_CLIFFS if has_cliffs else _NARROWEST
        self._narrowing = min(max(2 * self._crossing(), least), 1.0)
        self._bumps = Bumps(has_cliffs=has_cliffs, method=method)

    def parallel(self) -> Stencils:
        """For the same move in every share."""
        motion, timeline, bumps = self._motion, self._trade.timeline, self._bumps
        each = np.array([self._bends(share) for share in range(len(motion.spots))])
        lowest = int(np.argmin(motion.spots))
        each[:, 0] *= motion.spots / motion.spots[lowest]
        spot, vol, time = each.min(axis=0).tolist()
        deviation = self._narrowing * motion.vols.min() * math.sqrt(timeline.expiry)
        return Stencils(
            spot=bumps.spot(motion.spots[lowest], spot, *self._room(lowest)),
            vol=bumps.vol(vol),
            rate=bumps.rate(deviation, timeline.expiry),
            time=bumps.time(time, timeline.first_date),
        )

    def alone(self, share: int) -> tuple[Array, Stencil, Stencil]:
        """Marks the share and its twins, with their stencils in spot and in vol.

        The lowest price has a kink where twins part, so they move together and share the result.
        """
        parting, found = self._parting[share], self._bends(share)
        twins = parting < _TWINS
        nearest = float(parting[~twins].min(initial=math.inf))
        deviation = min(found.spot, nearest * math.sqrt(self._trade.first_review or 1.0))
        spot = self._bumps.spot(self._motion.spots[share], deviation, *self._room(share))
        return twins, spot.cheaper, self._bumps.vol(min(found.vol, nearest)).cheaper

    def correlation(self) -> tuple[Array, Stencil]:
        """Every pair closes the same share of its gap to 1, which leaves a correlation matrix.

        The direction is scaled to raise the average correlation by 1.
        """
        matrix, vols = self._motion.correlations, self._motion.vols
        count = len(matrix)
        gap = float((1 - matrix).sum()) / (count * (count - 1))
        direction = 1 - np.eye(count) if gap < _ROUNDING else (1 - matrix) / gap
        # The value bends like a square root on the way to where two shares would be twins.
        speed = 2 * np.outer(vols, vols) * direction
        to_twins = (self._parting[speed > 0] ** 2 / speed[speed > 0]).min(initial=math.inf)
        scale = min(float(to_twins), 0.5) if to_twins > _ROUNDING else 0.5
        central = self._bumps.correlation(scale, below=math.inf, above=gap)
        lowest = np.linalg.eigvalsh(matrix - 2 * abs(central.step) * direction)[0]
        if lowest > -_ROUNDING:
            return direction, central
        return direction, self._bumps.correlation(scale, below=0.0, above=gap)

    @property
    def has_cusp(self) -> bool:
        """Whether twins part if the correlation falls, which gives the value an infinite slope."""
        motion = self._motion
        twins = (self._parting < _TWINS) & (motion.vols > 0)
        are_as_one = motion.correlations.min() > 1 - _ROUNDING and self._trade.timeline.expiry > 0
        return bool(are_as_one and np.triu(twins, 1).any())

    @cached_property
    def _parting(self) -> Array:
        """For each pair, the vol at which they drift apart, or its like if they start apart."""
        motion, expiry = self._motion, self._trade.timeline.expiry
        logs = np.log(motion.spots)
        gaps = (
            np.abs(logs - logs[:, None]) + np.abs(motion.yields - motion.yields[:, None]) * expiry
        )
        return np.maximum(self._relative_vols(), gaps / math.sqrt(expiry or 1.0))

    def _relative_vols(self) -> Array:
        vols, matrix = self._motion.vols, self._motion.correlations
        return np.sqrt(np.abs(vols**2 + vols[:, None] ** 2 - 2 * matrix * np.outer(vols, vols)))

    def _crossing(self) -> float:
        """The spread of the level at which two shares cross, as a share of the calmer one's.

        The law of the lowest price has an edge there, which is sharp at a correlation of ±1.
        """
        vols, relative = self._motion.vols, self._relative_vols()
        spreads = np.maximum(vols, vols[:, None]) * np.sqrt(1 - self._motion.correlations**2)
        return float((spreads[relative > _TWINS] / relative[relative > _TWINS]).min(initial=1.0))

    def _bends(self, share: int) -> Bends:
        trade, motion, timeline = self._trade, self._motion, self._trade.timeline
        vol, drift = float(motion.vols[share]), float(motion.drifts[share])
        course = Course(motion.spots[share], drift, vol, lambda time: vol * math.sqrt(time))
        levels = [trade.search.barrier] if trade.search else []
        spot, vol, time = bends(course, levels, timeline.dates, is_bridged=timeline.is_continuous)
        spot, time = min(spot, course.spread(trade.first_review)), min(time, trade.first_review)
        return Bends(*(self._narrowing * each for each in (spot, vol, time)))

    def _room(self, share: int) -> tuple[float, float]:
        """How far a share can move down and up before that changes whether there is a touch."""
        search, spots = self._trade.search, self._motion.spots
        if search is None or not self._trade.timeline.checked[0]:
            return math.inf, math.inf
        gap = float(spots[share] - search.barrier)
        if spots.min() < search.barrier if search.is_up else spots.min() <= search.barrier:
            return math.inf, -gap if spots[share] == spots.min() else math.inf
        return gap, math.inf
