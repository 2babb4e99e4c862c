"""One barrier option under each way of allowing for the smile."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Generic, cast, overload

import numpy as np

from pricing.contracts import Barrier, terms
from pricing.errors import InputError, UnsupportedError
from pricing.methods import Method
from pricing.methods.finite_difference.heston.engine import quick_value
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.refinement import LADDER
from pricing.models import BlackScholes, LocalVol
from pricing.numeric import Figure, Floats, Numbers, Numeric
from pricing.smile.calibration import HestonFit, calibrate_heston
from pricing.smile.vanna_volga import adjustment
from pricing.valuation import price

# Two grids in a row must agree to this share of the price, or of spot's typical move.
_OF_PRICE, _OF_MOVE = 3e-3, 2e-5


class UnsettledError(UnsupportedError):
    """No two of the grids tried agree on Heston's price."""


@dataclass(frozen=True, kw_only=True)
class ModelPrices(Generic[Figure]):
    """What `compare_models` returns: five prices of one option.

    flat: Black-Scholes at the implied vol of the option's own strike.
    vanna_volga: None where that rule gives a price that no model allows.
    local_vol: under the market's local vol.
    heston: under a Heston model that is fitted to the surface over the option's life.
    twin: under the local vol that has exactly that Heston model's vanillas.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> f"{compare_models(option, market).flat:.2f}"
    '1.05'
    """

    flat: Figure
    vanna_volga: Figure | None
    local_vol: Figure
    heston: Figure | None = None
    twin: Figure | None = None


@lru_cache(maxsize=128)
def fit_over_life(market: LocalVol, expiry: float) -> HestonFit:
    """Heston fitted at four dates up to `expiry`, since later vanillas cannot matter.

    The first is within three months, or nothing would pin down today's variance.
    """
    return calibrate_heston(market, np.linspace(min(expiry, 1) / 4, expiry, 4).tolist())


def flat_model(option: Barrier, market: LocalVol) -> BlackScholes:
    """The flat vol that gives the option's own vanilla its market price."""
    return BlackScholes(
        spot=market.spot,
        vol=cast("float", market.implied_vol(option.strike, option.expiry)),
        rate=market.rate,
        dividend_yield=market.dividend_yield,
    )


def deviation(market: LocalVol, expiry: float) -> float:
    """The at-the-money standard deviation of the log return."""
    return float(market.surface.implied_vol(0.0, expiry)) * math.sqrt(expiry)


@overload
def prices_without_heston(  # type: ignore[overload-overlap]
    option: Barrier, market: LocalVol, method: Method | None = None
) -> ModelPrices: ...
@overload
def prices_without_heston(
    option: Barrier[Numbers], market: LocalVol, method: Method | None = None
) -> ModelPrices[Floats]: ...
def prices_without_heston(
    option: Barrier[Numbers], market: LocalVol, method: Method | None = None
) -> ModelPrices[Numeric]:
    """The three prices that need no fit. The barrier may be an array. `method` is local vol's.

    For charts, so vanna-volga's is NaN where the rule breaks down.
    """
    rule = adjustment(option, market)
    return ModelPrices(
        flat=price(option, flat_model(cast("Barrier", option), market)).value,
        vanna_volga=np.where(rule.fails, np.nan, rule.unchecked.value)[()],
        local_vol=price(option, market, method).value,
    )


def compare_models(
    option: Barrier, market: LocalVol, grids: Sequence[Size] | None = None
) -> ModelPrices:
    """One option's price under five treatments of one smile, as `ModelPrices`.

    option: a European `Barrier` that is watched continuously.
    market: a `LocalVol`.
    grids: Heston grids, tried in turn until two in a row agree. None is the usual list.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> found = compare_models(option, market)
    >>> f"{found.flat:.1f} {found.local_vol:.1f} {found.heston:.1f}"
    '1.0 1.7 2.3'
    """
    found = prices_without_heston(option, market)
    if np.ndim(found.flat):
        raise InputError("option must have no array fields; prices_without_heston takes them.")
    resolution = _OF_MOVE * market.spot * deviation(market, option.expiry)
    grids = LADDER[1:] if grids is None else grids
    heston = heston_price(option, market, grids, absolute=resolution, relative=_OF_PRICE)
    twin = LocalVol.from_model(fit_over_life(market, option.expiry).model)
    rule = None if math.isnan(found.vanna_volga or 0.0) else found.vanna_volga
    return replace(found, vanna_volga=rule, heston=heston, twin=price(option, twin).value)


def heston_price(
    option: Barrier,
    market: LocalVol,
    grids: Sequence[Size],
    *,
    absolute: float,
    relative: float = 0.0,
) -> float:
    """The price under the fitted Heston, on the first of `grids` that agrees with the one before.

    No single grid can be trusted: on a steep surface a coarse one may be out by a tenth.
    """
    terms.require_honoured(option, "The comparison")
    heston, earlier = fit_over_life(market, option.expiry).model, math.inf
    for size in grids:
        value = quick_value(option, heston, size)
        if abs(value - earlier) <= max(absolute, relative * value):
            return value
        earlier = value
    raise UnsettledError(
        "Heston's price does not settle as its grid is refined on this surface. Bring the skew or "
        "the curvature nearer zero."
    )
