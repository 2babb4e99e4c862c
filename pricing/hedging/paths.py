"""Price paths to hedge along, with the moment and the price at which each touches the barrier."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Vanilla
from pricing.errors import InputError
from pricing.fields import Array
from pricing.hedging.desk import MAX_STEPS, Option, require_option
from pricing.labels import require_same_labels
from pricing.models import BlackScholes


@dataclass(frozen=True, kw_only=True)
class Paths:
    """What `simulate` and `observed` return. Grids have one row a date, one column a path.

    option: the one whose barrier was watched.
    times: evenly spaced dates from the sale to expiry, in years.
    spots: a grid of prices.
    touch_row: each path's first row on or after the touch, or one past the last if there is none.
    touch_time: the moment of the touch, in years, or the expiry if there is none.
    touch_spot: where the desk can trade then: the barrier, or beyond it after a gap.
    implied: a grid of implied vols, if they move.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> observed(option, [100, 110, 121, 115]).touch_row
    array([2])
    """

    option: Option
    times: Array
    spots: Array
    touch_row: Array
    touch_time: Array
    touch_spot: Array
    implied: Array | None = None

    @property
    def steps(self) -> int:
        return self.times.size - 1

    @property
    def count(self) -> int:
        return self.spots.shape[1]

    @property
    def touched(self) -> Array:
        return self.touch_row <= self.steps

    def pick(self, index: int) -> Paths:
        """One of the paths, counting from 0."""
        if not isinstance(index, int | np.integer) or not 0 <= index < self.count:
            raise InputError(
                f"index must be a whole number from 0 to {self.count - 1:,}, not {index!r:.60}."
            )
        grids = {name: x for name, x in vars(self).items() if name not in ("option", "times")}
        return replace(
            self, **{name: x[..., [index]] for name, x in grids.items() if x is not None}
        )

    def implied_at_touch(self) -> Array:
        """The latest implied vol known at each touch."""
        assert self.implied is not None
        row = np.minimum(self.touch_row, self.steps)
        return self.implied[row - (self.touch_time < self.times[row]), np.arange(self.count)]

    def seen_by(self, option: Option, model: BlackScholes) -> Paths:
        """These paths for `option`, which is the one watched, a relative of it or a vanilla."""
        starts = {"expiry": (option.expiry, self.times[-1]), "spot": (model.spot, self.spots[0, 0])}
        if self.implied is not None:
            starts["vol"] = (model.vol, self.implied[0, 0])
        for name, (given, ours) in starts.items():
            if given != ours:
                raise InputError(f"{name} must be {ours:.12g}, as in the paths, not {given:.12g}.")
        if isinstance(option, Vanilla):
            return untouched(option, self.spots, self.implied)
        if _watch(option) != _watch(self.option):
            raise InputError(
                "paths must be made for an option with the same barrier, direction and fixings."
            )
        return self


def _watch(option: Option) -> tuple[object, ...]:
    return (option.barrier, option.is_up, option.fixings) if isinstance(option, Barrier) else ()


def untouched(option: Option, spots: Array, implied: Array | None) -> Paths:
    dates, count = spots.shape
    return Paths(
        option=option,
        times=np.linspace(0.0, option.expiry, dates),
        spots=spots,
        touch_row=np.full(count, dates),
        touch_time=np.full(count, option.expiry),
        touch_spot=spots[-1],
        implied=implied,
    )


def watched_on_dates(option: Option, spots: Array, implied: Array | None) -> Paths:
    """Paths that touch only where a date's own price is on or past the barrier."""
    paths = untouched(option, spots, implied)
    if not isinstance(option, Barrier):
        return paths
    breached = option.is_breached(spots)
    if option.fixings is not None:
        if paths.steps % option.fixing_count:
            raise InputError(
                f"steps must be a multiple of the {option.fixing_count:,} fixings, "
                f"not {paths.steps:,}."
            )
        dates = np.arange(paths.steps + 1)
        breached[(dates == 0) | (dates % (paths.steps // option.fixing_count) > 0)] = False
    row = first_row(breached)
    last = np.minimum(row, paths.steps)
    fill = spots[last, np.arange(paths.count)]
    return replace(paths, touch_row=row, touch_time=paths.times[last], touch_spot=fill)


def first_row(flags: Array) -> Array:
    """The first true row of each column, or the number of rows if there is none."""
    return np.where(flags.any(axis=0), flags.argmax(axis=0), len(flags))


def observed(option: Option, closes: object, implied: object = None) -> Paths:
    """One given path, as `Paths`. The touch is the first close on or past the barrier.

    option: a `Barrier` or a `Vanilla`.
    closes: prices, evenly spaced from the sale to expiry. Nothing is known between them.
    implied: the implied vol at each close, as decimals.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> observed(option, [100, 110, 121, 115]).touch_spot
    array([121.])
    """
    require_option(option)
    spots = fields.checked_number("closes", closes, above=0)
    if not isinstance(spots, np.ndarray) or spots.ndim != 1 or not 2 <= spots.size <= MAX_STEPS + 1:
        raise InputError(
            f"closes must be a list of 2 to {MAX_STEPS + 1:,} prices, not shape {np.shape(spots)}."
        )
    if implied is None:
        return watched_on_dates(option, spots[:, None], None)
    vols = fields.checked_number("implied", implied, at_least=0, at_most=fields.MAX_VOL)
    require_same_labels([("closes", spots), ("implied", vols)])
    if not isinstance(vols, np.ndarray) or vols.shape != spots.shape:
        raise InputError(
            f"implied must hold one vol for each of {spots.size:,} closes, not {np.size(vols):,}."
        )
    return watched_on_dates(option, spots[:, None], vols[:, None])
