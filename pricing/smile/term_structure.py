"""Vol that depends on the date but not on spot: a price under it, and vega by maturity.

The option's life is cut into equal periods, each with its own vol. The implied variance of a
maturity is the average variance of the periods before it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Vanilla
from pricing.errors import InputError, UnsupportedError
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.models import BlackScholes
from pricing.numeric import Array, Numeric
from pricing.smile.scenarios import SharedGrid

MAX_PERIODS = 60
_BUMP = 1e-7  # of the vol. On one grid, even so small a difference is clear of noise


@dataclass(frozen=True, kw_only=True)
class _ByPeriod(Dynamics):
    expiry: float
    vols: Array

    @property
    def is_flat(self) -> bool:
        return False

    def vol(self, spot: Numeric, time: Numeric) -> Numeric:
        period = np.asarray(time * len(self.vols) / self.expiry).astype(int)
        return self.vols[period] * np.ones_like(spot)


def price_with_vols(option: Vanilla | Barrier, model: BlackScholes, vols: Sequence[float]) -> float:
    """The price when vol depends on time.

    option: a `Vanilla` or a `Barrier`.
    model: a `BlackScholes`, for everything but the vol.
    vols: decimals, one for each equal period of the option's life.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> [round(price_with_vols(option, model, vols), 2) for vols in ([0.1, 0.3], [0.3, 0.1])]
    [0.83, 1.07]
    """
    return float(curve_with_vols(option, model, vols)[0])


def vega_by_maturity(option: Vanilla | Barrier, model: BlackScholes, periods: int = 4) -> Array:
    """The vega to each maturity's implied vol while the others stay, per 1.00 of vol.

    They add up to the usual vega.

    option: a `Vanilla` or a `Barrier`.
    model: a `BlackScholes`.
    periods: how many equally spaced maturities. The last is the expiry.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> vega_by_maturity(option, BlackScholes(spot=100, vol=0.2, rate=0.05), 2).round(1)
    array([  1.6, -14.9])
    """
    return vega_curves(option, model, periods)[:, 0]


def curve_with_vols(
    option: Vanilla | Barrier,
    model: BlackScholes,
    vols: Sequence[float],
    spots: Array | None = None,
) -> Array:
    """`price_with_vols` at each of the rising, untouched `spots`."""
    given = np.ravel(fields.checked_number("vols", vols, above=0, at_most=fields.MAX_VOL))
    _check(model, "The number of vols", len(given))
    flat = replace(model, vol=math.sqrt(np.mean(given**2)))
    return _values(option, flat, [given], spots)[0]


def vega_curves(
    option: Vanilla | Barrier, model: BlackScholes, periods: int, spots: Array | None = None
) -> Array:
    """`vega_by_maturity`, with a column for each of the rising, untouched `spots`."""
    _check(model, "periods", periods)
    bumps = _BUMP * np.eye(periods + 1, periods)  # the last row bumps nothing
    totals = (model.vol * (1 + bumps)) ** 2 * np.arange(1, periods + 1)
    values = _values(option, model, list(np.sqrt(np.diff(totals, prepend=0.0))), spots)
    return (values[:-1] - values[-1]) / (_BUMP * model.vol)


def _values(
    option: Vanilla | Barrier, flat: BlackScholes, schedules: list[Array], spots: Array | None
) -> Array:
    span = () if spots is None else (spots[0], spots[-1])
    grid = SharedGrid.of(option, flat, span=span, periods=len(schedules[0]))
    each = (_ByPeriod(flat, expiry=option.expiry, vols=vols) for vols in schedules)
    return np.array([grid.read(vols, flat.spot if spots is None else spots)[0] for vols in each])


def _check(model: object, name: str, periods: object) -> None:
    if not isinstance(model, BlackScholes):
        raise UnsupportedError(f"model must be BlackScholes(...), not {fields.shown(model)}.")
    if not (isinstance(periods, int | np.integer) and 1 <= int(periods) <= MAX_PERIODS):
        raise InputError(
            f"{name} must be a whole number from 1 to {MAX_PERIODS}, not {fields.shown(periods)}."
        )
