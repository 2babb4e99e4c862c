"""The static hedge by a strip of maturities (Derman, Ergener and Kani).

Start with what the option pays if the barrier is never touched. Then work back from expiry: at each
of n dates, add options struck at the barrier and expiring on the next date, just enough to make the
portfolio worth what is owed on the barrier. They pay nothing on the live side, and have expired by
the dates already matched, so no step undoes an earlier one. The quantities depend on the model.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular, toeplitz

from pricing import fields
from pricing.contracts import Barrier
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.hedging.portfolio import Leg, Portfolio
from pricing.hedging.static import leak, rebate_bond, require_static, settled, vanilla_leg
from pricing.models import BlackScholes

MAX_MATURITIES = 1_000

_LEAST_UNIT_VALUE = 1e-9  # of the barrier: cheaper legs would be needed by the billion


@dataclass(frozen=True)
class _Strip:
    maturities: int

    def __post_init__(self) -> None:
        fields.whole_number(self, "maturities", at_least=1, at_most=MAX_MATURITIES)


def strip_hedge(option: Barrier, model: BlackScholes, maturities: int = 12) -> Portfolio:
    """A `Portfolio` of vanillas that matches the option on its barrier at evenly spaced dates.

    This is Derman, Ergener and Kani's hedge, for any of the eight types, with any rebate, rate and
    yield. The longest legs come first.

    option: a European `Barrier` that is watched continuously.
    model: a `BlackScholes`.
    maturities: how many dates are matched.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> len(strip_hedge(option, BlackScholes(spot=100, vol=0.2, rate=0.05), 12).legs)
    13
    """
    base, expiries, quantities = _solve(option, model, maturities)
    strip = [
        Leg(instrument=_right(option), strike=option.barrier, expiry=expiry, quantity=quantity)
        for expiry, quantity in zip(expiries.tolist(), quantities.tolist(), strict=True)
    ]
    return Portfolio((*base.legs, *reversed(strip)))


def strip_cost(option: Barrier, model: BlackScholes, maturities: int) -> float:
    """The cost of `strip_hedge`, with the whole strip valued in one pass.

    option: a European `Barrier` that is watched continuously.
    model: a `BlackScholes`.
    maturities: how many dates are matched. With more, the cost tends to the option's price.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(strip_cost(option, BlackScholes(spot=100, vol=0.2, rate=0.05), 200), 2)
    1.19
    """
    base, expiries, quantities = _solve(option, model, maturities)
    units = _unit_values(option, model, model.spot, expiries)
    return base.cost(model) + float(quantities @ units)


def matched_dates(option: Barrier, maturities: int) -> Array:
    """The dates on which the strip leaks nothing: today, and each expiry but the last."""
    return np.linspace(0.0, option.expiry, _Strip(maturities).maturities + 1)[:-1]


def _solve(option: Barrier, model: BlackScholes, maturities: int) -> tuple[Portfolio, Array, Array]:
    require_static(option, model)
    dates, nothing = matched_dates(option, maturities), np.empty(0)
    if option.is_breached(model.spot):
        return settled(option), nothing, nothing
    base = _base(option)
    gaps = leak(base, option, model, dates)
    if option.expiry == 0 or not np.any(gaps):
        return base, nothing, nothing
    expiries = np.append(dates[1:], option.expiry)
    units = _unit_values(option, model, option.barrier, expiries)
    if units[0] < _LEAST_UNIT_VALUE * option.barrier:
        raise UnsupportedError(
            f"At vol {model.vol:g} an option struck at the barrier is worth next to nothing there, "
            "so no strip of them can hedge. Raise vol or expiry."
        )
    # A leg's value on the barrier depends only on the time it has left.
    worth = toeplitz(np.zeros_like(units), units)
    np.fill_diagonal(worth, units[0])
    return base, expiries, solve_triangular(worth, -gaps)


def _base(option: Barrier) -> Portfolio:
    """The legs that match the option at expiry on the live side."""
    pays_outwards = option.is_up == (option.right == "call")
    pays_only_beyond = pays_outwards and not option.is_reverse
    # A vanilla that pays only beyond the barrier is all of the knock-in and none of the knock-out.
    legs = [vanilla_leg(option)] if option.knocks_out != pays_only_beyond else []
    if not option.knocks_out:
        legs.append(rebate_bond(option, option.expiry))
    return Portfolio.netted(legs)


def _right(option: Barrier) -> str:
    return "call" if option.is_up else "put"


def _unit_values(option: Barrier, model: BlackScholes, spot: float, lives: Array) -> Array:
    leg = Leg(instrument=_right(option), strike=option.barrier, expiry=option.expiry, quantity=1.0)
    return leg.unit_value(model, spot, option.expiry - lives)
