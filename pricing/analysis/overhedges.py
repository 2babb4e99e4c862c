"""What a desk books in place of a cliff: a spread for a digital, a shifted barrier for a knock-out.

Each never pays less than the contract, so it costs more. In return its delta has a limit.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import erf

from pricing.analysis.some_greeks import delta_and_gamma
from pricing.contracts import Barrier, Digital, Vanilla
from pricing.models import BlackScholes, LocalVol
from pricing.numeric import Array, Numbers, Numeric
from pricing.valuation import greeks, price
from pricing.varying import varied

_RUNGS = np.linspace(0, 1, 21)


def spread_legs(
    digital: Digital[Numbers], width: Numeric
) -> tuple[Vanilla[Numbers], Vanilla[Numbers]]:
    """The vanillas to buy and to sell, `payout / width` of each, to cover a plain cash digital."""
    sold: Vanilla[Numbers] = Vanilla(
        right=digital.right, strike=digital.strike, expiry=digital.expiry
    )
    return varied(sold, strike=digital.strike - digital.sign * width), sold


def spread_value(
    digital: Digital[Numbers], width: Numeric, model: BlackScholes[Numbers] | LocalVol
) -> Array:
    bought, sold = (price(leg, model).value for leg in spread_legs(digital, width))
    return np.asarray(digital.payout / width * (bought - sold))


def spread_delta(digital: Digital[Numbers], width: Numeric, model: BlackScholes[Numbers]) -> Array:
    bought, sold = (greeks(leg, model).delta for leg in spread_legs(digital, width))
    return np.asarray(digital.payout / width * (bought - sold))


def peak_digital_delta(digital: Digital, model: BlackScholes, time_left: Numeric) -> Array:
    """The size of delta at the spot where it is largest, which is where d₁ = 0."""
    deviation = model.vol * np.sqrt(2 * math.pi * time_left)
    held = digital.payout * np.exp(-model.dividend_yield * time_left)
    return np.asarray(held / (digital.strike * deviation))


def peak_spread_delta(
    digital: Digital, width: Numeric, model: BlackScholes, time_left: Numeric
) -> Array:
    """The same for the spread. It is where the two strikes' d₁ are equal and opposite."""
    gap = np.abs(np.log1p(-digital.sign * width / digital.strike))
    between = erf(gap / (model.vol * np.sqrt(8 * time_left)))
    return np.asarray(digital.payout / width * np.exp(-model.dividend_yield * time_left) * between)


def largest_spread_delta(digital: Digital, widths: Array, model: BlackScholes) -> Array:
    """Over every spot and date. It is `payout / width`, or a little more under a negative yield."""
    at_expiry = digital.payout / widths
    if model.dividend_yield >= 0:
        return at_expiry
    earlier = _highest(
        lambda times: peak_spread_delta(digital, widths[:, None], model, times),
        _time_to_move(widths / digital.strike, model),
        digital.expiry,
    )
    return np.maximum(at_expiry, earlier)


def pushed_out(option: Barrier[Numbers], shift: Numeric) -> Barrier[Numbers]:
    """A knock-out with its barrier that fraction further from spot."""
    return varied(option, barrier=option.barrier * (1 + (shift if option.is_up else -shift)))


def largest_unwind(option: Barrier, shifts: Array, model: BlackScholes) -> Array:
    """The largest size, over every date, of the shifted option's delta on the true barrier."""
    booked, touching = pushed_out(option, shifts[:, None]), varied(model, spot=option.barrier)
    return _highest(
        lambda times: np.abs(delta_and_gamma(varied(booked, expiry=times), touching)[0]),
        _time_to_move(shifts, model),
        option.expiry,
    )


def _time_to_move(shares_of_spot: Array, model: BlackScholes) -> Array:
    return (shares_of_spot / model.vol) ** 2


def _highest(size: Callable[[Array], Array], typical: Array, expiry: float) -> Array:
    """Row by row, over times left from far below `typical` up to `expiry`, closing in twice."""
    low = np.log(np.minimum(typical, expiry) / 1000)
    high, rows = np.full_like(low, math.log(expiry)), np.arange(len(low))
    for _ in range(3):
        logs = low[:, None] + (high - low)[:, None] * _RUNGS
        sizes = size(np.exp(logs))
        best = sizes.argmax(axis=1)
        low, high = (logs[rows, np.clip(best + step, 0, len(_RUNGS) - 1)] for step in (-1, 1))
    return sizes[rows, best]
