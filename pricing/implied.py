"""The Black-Scholes vol that reproduces a vanilla's price."""

from __future__ import annotations

from dataclasses import replace
from typing import overload

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Vanilla
from pricing.errors import InputError
from pricing.fields import MAX_VOL, Numeric, checked_number, shown
from pricing.labels import position
from pricing.models import AnyEquityModel, BlackScholes, EquityModel, LocalStochastic
from pricing.models.equity import Equity
from pricing.numeric import Floats, Numbers
from pricing.roots import first_root
from pricing.valuation import price

_ROUNDING = 1e-13  # a price this close to the zero-vol value, relative to spot, is that value
_CEILINGS = (0.5, 2.0, MAX_VOL)  # tried in turn, since a grid is slow at a huge vol


@overload
def implied_vol(vanilla: Vanilla, model: EquityModel, value: float) -> float: ...  # type: ignore[overload-overlap]
@overload
def implied_vol(vanilla: Vanilla[Numbers], model: AnyEquityModel, value: Numbers) -> Floats: ...
def implied_vol(vanilla: Vanilla[Numbers], model: AnyEquityModel, value: Numbers) -> Numeric:
    """The Black-Scholes vol that gives a price, as a decimal.

    If a range of vols gives it, as for a put that is exercised at once, this is the least.

    vanilla: a `Vanilla`.
    model: gives the spot, rate, yield and dividends. Its vol is not used.
    value: the option's price.

    >>> call = Vanilla(right="call", strike=100, expiry=1)
    >>> round(implied_vol(call, BlackScholes(spot=100, vol=0.2, rate=0.05), 12.0), 4)
    0.2411
    """
    if not isinstance(vanilla, Vanilla):
        raise InputError(
            f"vanilla must be a Vanilla, not {shown(vanilla)}. Other prices need not rise with "
            "vol, so they may have two implied vols or none: use implied_vols."
        )
    flat = flat_twin(model)
    target = checked_number("value", value)
    checked_number("expiry", np.minimum(vanilla.expiry, 1), above=0, hint="Vol needs time to act.")
    shape = common_shape(vanilla, flat, value=target)

    def excess(vol: Floats) -> Floats:
        return price(vanilla, replace(flat, vol=vol)).value - target

    lowest = excess(np.zeros(shape))
    for ceiling in _CEILINGS:
        highest = excess(np.full(shape, ceiling))
        if np.all((highest >= 0) & (lowest <= _ROUNDING * flat.spot)):
            break
    impossible = (lowest > _ROUNDING * flat.spot) | (highest < 0)
    if np.any(impossible):
        given, least, most = (
            np.extract(impossible, np.broadcast_to(figure, shape))[0]
            for figure in (target, lowest + target, highest + target)
        )
        raise InputError(
            f"value must be from {least:.10g} (zero vol) to {most:.10g} (vol {MAX_VOL:.0%}), "
            f"not {given:.10g}{position(impossible)}."
        )
    vol = first_root(excess, lowest, highest, ceiling)
    return vol if shape else float(vol)


def flat_twin(model: AnyEquityModel | LocalStochastic[Numbers]) -> BlackScholes[Numbers]:
    """Black-Scholes with the model's spot, rate, yield and dividends, and no vol."""
    if isinstance(model, LocalStochastic):
        model = model.smile
    if not isinstance(model, Equity):
        raise InputError(f"model must be a model with a spot, not {shown(model)}.")
    return BlackScholes(
        spot=model.spot,
        vol=0.0,
        rate=model.rate,
        dividend_yield=model.dividend_yield,
        dividends=getattr(model, "dividends", ()),
    )
