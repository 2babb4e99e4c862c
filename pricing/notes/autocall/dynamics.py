"""The method that suits each model of one share. A model with none here is simulated."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pricing.errors import UnsupportedError
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.models import BlackScholes, LocalVol
from pricing.notes.autocall.certain import Certain
from pricing.notes.autocall.grid import OnGrid
from pricing.notes.autocall.integral import Integral
from pricing.notes.autocall.schedule import Chain, Schedule
from pricing.numeric import Array, Numeric

LEAST_DEVIATION = 1e-12
_MOST_DRIFT = 10.0  # deviations, beyond which the grid would blur the path
_WIDEST = 100.0  # deviations of a period between the spots that share one set of nodes


class Solver(NamedTuple):
    """`chains` takes rising log prices and a shift in vol. Each chain serves one run of them."""

    vol: float  # typical, and zero if there is too little to count
    chains: Callable[[Array, float], list[Chain]]
    vol_shifts: tuple[float, float] = (-1e-3, 1e-3)  # for vega, as shares of the vol


def _constant_vol(model: BlackScholes, schedule: Schedule, start: float) -> Solver:
    root = math.sqrt(np.diff(schedule.reviews, prepend=0.0).max())
    if model.vol * root < LEAST_DEVIATION:
        return Solver(0.0, lambda starts, shift: [Certain(schedule, starts, model.carry)])

    def chains(starts: Array, shift: float) -> list[Chain]:
        vol = model.vol + shift
        bands = np.floor((starts - starts[0]) / (_WIDEST * model.vol * root))
        runs = np.split(starts, np.flatnonzero(np.diff(bands)) + 1)
        return [Integral(schedule, run, model.carry - vol**2 / 2, vol) for run in runs]

    return Solver(model.vol, chains)


def _local_vol(model: LocalVol, schedule: Schedule, start: float) -> Solver:
    expiry = float(schedule.reviews[-1])
    known: dict[tuple[bytes, bytes], Numeric] = {}
    vol = float(model.local_vol(model.spot, expiry / 2))
    if vol * math.sqrt(expiry) < LEAST_DEVIATION:
        return Solver(0.0, lambda starts, shift: [Certain(schedule, starts, model.carry)])
    if abs(model.carry) * math.sqrt(expiry) > _MOST_DRIFT * vol:
        raise UnsupportedError(
            f"A note's grid does not price a drift of more than {_MOST_DRIFT:g} standard "
            "deviations over the time left. Use simulate(model)."
        )

    def chains(starts: Array, shift: float) -> list[Chain]:
        return [OnGrid(schedule, starts, Dynamics(model, shift, known_vols=known), start)]

    # The grid does not move with the vol, so a very small shift one way is enough.
    return Solver(vol, chains, (0.0, 1e-5))


SOLVERS: dict[type, Callable[[Any, Schedule, float], Solver]] = {
    BlackScholes: _constant_vol,
    LocalVol: _local_vol,
}
