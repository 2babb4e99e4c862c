"""Engine: the exact price and Greeks of a European barrier option checked on fixing dates."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Barrier
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim
from pricing.methods.curves import (
    as_greeks,
    as_rows,
    only_greeks,
    only_price,
)
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.jumps import Jumps
from pricing.methods.quadrature.fixings import Fixings, step_lengths
from pricing.methods.quadrature.increments import ConstantVol, described
from pricing.methods.quadrature.recursion import panel_width
from pricing.methods.quadrature.settings import MAX_FIXINGS, Quadrature
from pricing.numeric import Numbers
from pricing.results import Greeks, Price
from pricing.varying import varied

MAX_SPOTS = 1_000
_MAX_JUMPS = 1_000
_MAX_PANELS, _MAX_WORK = 2_000, 2e6  # the work is panels × fixings
_MOST_SPOTS_WITH_JUMPS = 100  # on one grid: each draws on every panel, which takes memory
_WIDEST_PROFILE = 200  # steps' deviations between the spots that share one grid


def refusal(option: Barrier, model: ConstantVol, method: Quadrature) -> str | None:
    if option.fixings is None:
        return "continuous monitoring"
    if option.exercise != "european":
        return f"{option.exercise.title()} exercise"
    increments = described(model, option.expiry)
    if any(dividend.cash for dividend in increments.dividends):
        return "cash dividends"
    lengths = step_lengths(Claim.written(option))
    if len(lengths) > MAX_FIXINGS:
        return f"more than {MAX_FIXINGS:,} fixings"
    if lengths.min() * MAX_FIXINGS < option.expiry * (1 - 1e-9):
        return f"a wait for a fixing or the expiry of under 1/{MAX_FIXINGS:,} of the option's life"
    return _too_much_work(increments.jumps, model.vol, lengths) if increments.jumps else None


def _too_much_work(jumps: Jumps, vol: float, lengths: Array) -> str | None:
    """Jumps spread spot far beyond the panels that its vol alone would need."""
    life = float(lengths.sum())
    laws = (jumps, jumps.in_shares)
    if max(law.intensity for law in laws) * life > _MAX_JUMPS:
        return f"more than {_MAX_JUMPS:,} jumps in the option's life, on average"
    span = max(sum(law.mirrored(way).reach(vol, life, 1e-11) for way in (-1, 1)) for law in laws)
    if span >= panel_width(vol, lengths) * min(_MAX_PANELS, _MAX_WORK / len(lengths)):
        return "jumps this large beside the vol between fixings"
    return None


def refusal_at_spots(
    option: Barrier, model: ConstantVol, method: Quadrature, spots: Array
) -> str | None:
    return refusal(option, model, method)


def price(option: Barrier, model: ConstantVol, method: Quadrature) -> Price:
    return only_price(price_at_spots(option, model, method, np.array([model.spot])))


def greeks(option: Barrier, model: ConstantVol, method: Quadrature) -> Greeks:
    return only_greeks(greeks_at_spots(option, model, method, np.array([model.spot])))


def price_at_spots(
    option: Barrier, model: ConstantVol, method: Quadrature, spots: Array
) -> Price[Array]:
    runs = _runs(option, model, spots)
    return Price(value=np.concatenate([_prices(option, model, run) for run in runs]))


def greeks_at_spots(
    option: Barrier, model: ConstantVol, method: Quadrature, spots: Array
) -> Greeks[Array]:
    return as_greeks([_greeks(option, model, run) for run in _runs(option, model, spots)])


def prices_by_spot(option: Barrier, model: ConstantVol, spots: Numbers) -> Array:
    """The price at each of `spots`. Spots that lie close together cost no more than one."""
    if shape := common_shape(option, model):
        raise InputError(f"Fields must be single numbers here, not arrays of shape {shape}.")
    if term := refusal(option, model, Quadrature()):
        raise UnsupportedError(f"Quadrature does not price {term}.")
    checked = np.ravel(varied(model, spot=spots).spot)
    if not 0 < len(checked) <= MAX_SPOTS:
        raise InputError(f"spots must hold 1 to {MAX_SPOTS:,} numbers, not {len(checked):,}.")
    rising, picks = np.unique(checked, return_inverse=True)
    return price_at_spots(option, model, Quadrature(), rising).value[picks]


def _runs(option: Barrier, model: ConstantVol, spots: Array) -> Iterator[Array]:
    """Runs of the rising `spots` that are close enough to share one grid."""
    step = model.vol * math.sqrt(step_lengths(Claim.written(option)).mean())
    logs, first = np.log(spots), 0
    most = _MOST_SPOTS_WITH_JUMPS if described(model, option.expiry).jumps else MAX_SPOTS
    while first < len(spots):
        last = int(logs.searchsorted(logs[first] + _WIDEST_PROFILE * step * (step > 1e-12)))
        last = min(max(last, first + 1), first + most)
        yield spots[first:last]
        first = last


def _prices(option: Barrier, model: ConstantVol, spots: Array) -> Array:
    market = replace(Market.plain(model, option.expiry), spot=spots)
    return np.maximum(_value(option, model, market), np.zeros(len(spots)))


def _greeks(option: Barrier, model: ConstantVol, spots: Array) -> Array:
    market = Market.with_derivatives(varied(model, spot=spots), option.expiry)
    return as_rows(market.greeks(_value(option, model, market)), spots)


def _value(option: Barrier, model: ConstantVol, market: Market) -> Number:
    return Fixings(option, described(model, option.expiry), market).value()
