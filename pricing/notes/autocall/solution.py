"""An autocallable's legs, chances and Greeks, at one spot or at many."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pricing.notes.autocall.dynamics import SOLVERS, Solver
from pricing.notes.autocall.induction import Expected, expected
from pricing.notes.autocall.schedule import Schedule
from pricing.notes.endings import Endings
from pricing.notes.markets import Share
from pricing.numeric import Array

_BUMP = 1e-3  # of the standard deviation up to the next date
_LEAST_BUMP = 1e-7


@dataclass(frozen=True)
class Holding:
    """A note in a market. `start` is the starting price, and `period` the years between reviews."""

    schedule: Schedule
    model: Share
    start: float
    period: float
    owed: int
    touched: bool

    @cached_property
    def solver(self) -> Solver:
        return SOLVERS[type(self.model)](self.model, self.schedule, self.start)

    def logs(self, spots: Array) -> Array:
        return np.log(spots / self.start)

    def has_knocked_in(self, logs: Array) -> NDArray[np.bool_]:
        """Today is not a fixing."""
        return self.touched | ((logs <= self.schedule.barrier) & (self.schedule.fixings is None))

    def expected(
        self, logs: Array, weights: Array, is_in: NDArray[np.bool_], vol_shift: float = 0.0
    ) -> tuple[Array, Array, Array]:
        """The calls, the coupons and the losses. `is_in` marks spots whose put has knocked in."""
        starts, places = np.unique(logs, return_inverse=True)
        runs = [
            expected(self.schedule, chain, weights, is_touched=bool(is_in.all()))
            for chain in self.solver.chains(starts, vol_shift)
        ]
        found = Expected(*(np.hstack(rows)[:, places] for rows in zip(*runs, strict=True)))
        lost = np.clip(found.losses - found.escapes * ~is_in, 0.0, 1.0)
        return found.calls, np.maximum(found.coupons + self.owed * found.owed, 0.0), lost

    def rows(self, logs: Array, is_in: NDArray[np.bool_], vol_shift: float = 0.0) -> Array:
        """The face, annuity and loss, then the chances of the next call, any call and a loss."""
        discounts = np.exp(-self.model.rate * self.schedule.reviews)
        weights = np.array([discounts, np.arange(len(discounts)) == 0, np.ones_like(discounts)])
        calls, coupons, (chance, fall) = self.expected(logs, weights, is_in, vol_shift)
        face = calls[0] + np.maximum(1 - calls[2], 0.0) * discounts[-1]
        return np.array([face, self.period * coupons[0], fall * discounts[-1], *calls[1:], chance])


def today(holding: Holding) -> Array:
    """`Holding.rows` at the model's spot."""
    logs = holding.logs(np.array([holding.model.spot]))
    return holding.rows(logs, holding.has_knocked_in(logs))[:, 0]


def endings(holding: Holding) -> Endings:
    logs, each = holding.logs(np.array([holding.model.spot])), np.eye(len(holding.schedule.reviews))
    calls, coupons, lost = holding.expected(logs, each, holding.has_knocked_in(logs))
    return Endings(np.clip(calls[:, 0], 0.0, 1.0), lost.item(0), lost.item(1), coupons[:, 0])


def with_greeks(holding: Holding, spots: Array, *, vega: bool = True) -> Array:
    """`Holding.rows`, and their delta, gamma and vega by central differences.

    With no vol, they are those of the one certain ending.
    """
    schedule, vol, logs = holding.schedule, holding.solver.vol, holding.logs(spots)
    is_in = holding.has_knocked_in(logs)
    first = (schedule.reviews if schedule.fixings is None or holding.touched else schedule.fixings)[
        0
    ]
    bumps = np.full(len(spots), _BUMP * vol * math.sqrt(first))
    centres = logs
    if schedule.fixings is None:  # the value has a kink at the barrier, which no bump may cross
        centres = np.where(is_in, logs, np.maximum(logs, schedule.barrier + 2 * bumps))
    bumps = np.maximum(bumps, _LEAST_BUMP)
    moved = np.concatenate([logs, centres + np.log1p(-bumps), centres, centres + np.log1p(bumps)])
    level, down, middle, up = np.split(holding.rows(moved, np.tile(is_in, 4)), 4, axis=1)
    nearby = holding.start * np.exp(centres)
    moves, zero = bumps * nearby, np.zeros_like(level)
    if not vol:  # upwards only, since a share that sits on the trigger is called
        return np.array([level, (up - middle) / moves, zero, zero])
    gamma = (up - 2 * middle + down) / moves / moves
    delta, slope = (up - down) / (2 * moves) + gamma * (spots - nearby), zero
    if vega:
        shifts = [share * vol for share in holding.solver.vol_shifts]
        low, high = (holding.rows(logs, is_in, shift) if shift else level for shift in shifts)
        slope = (high - low) / (shifts[1] - shifts[0])
    return np.array([level, delta, gamma, slope])
