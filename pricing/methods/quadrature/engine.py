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
    theta_from_equation,
)
from pricing.methods.formula import jet
from pricing.methods.formula.market import Market
from pricing.methods.quadrature.fixings import Fixings, step_lengths
from pricing.methods.quadrature.settings import MAX_FIXINGS, Quadrature
from pricing.models import BlackScholes
from pricing.numeric import Numbers
from pricing.results import Greeks, Price
from pricing.varying import varied

MAX_SPOTS = 1_000
_WIDEST_PROFILE = 200  # steps' deviations between the spots that share one grid


def refusal(option: Barrier, model: BlackScholes, method: Quadrature) -> str | None:
    if option.fixings is None:
        return "continuous monitoring"
    if option.exercise != "european":
        return f"{option.exercise.title()} exercise"
    if any(dividend.cash for dividend in model.dividends_until(option.expiry)):
        return "cash dividends"
    lengths = step_lengths(Claim.written(option))
    if len(lengths) > MAX_FIXINGS:
        return f"more than {MAX_FIXINGS:,} fixings"
    if lengths.min() * MAX_FIXINGS < option.expiry * (1 - 1e-9):
        return f"a wait for a fixing or the expiry of under 1/{MAX_FIXINGS:,} of the option's life"
    return None


def refusal_at_spots(
    option: Barrier, model: BlackScholes, method: Quadrature, spots: Array
) -> str | None:
    return refusal(option, model, method)


def price(option: Barrier, model: BlackScholes, method: Quadrature) -> Price:
    return only_price(price_at_spots(option, model, method, np.array([model.spot])))


def greeks(option: Barrier, model: BlackScholes, method: Quadrature) -> Greeks:
    return only_greeks(greeks_at_spots(option, model, method, np.array([model.spot])))


def price_at_spots(
    option: Barrier, model: BlackScholes, method: Quadrature, spots: Array
) -> Price[Array]:
    runs = _runs(option, model, spots)
    return Price(value=np.concatenate([_prices(option, model, run) for run in runs]))


def greeks_at_spots(
    option: Barrier, model: BlackScholes, method: Quadrature, spots: Array
) -> Greeks[Array]:
    return as_greeks([_greeks(option, model, run) for run in _runs(option, model, spots)])


def prices_by_spot(option: Barrier, model: BlackScholes, spots: Numbers) -> Array:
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


def _runs(option: Barrier, model: BlackScholes, spots: Array) -> Iterator[Array]:
    """Runs of the rising `spots` that are close enough to share one grid."""
    step = model.vol * math.sqrt(step_lengths(Claim.written(option)).mean())
    logs, first = np.log(spots), 0
    while first < len(spots):
        last = int(logs.searchsorted(logs[first] + _WIDEST_PROFILE * step * (step > 1e-12)))
        last = min(max(last, first + 1), first + MAX_SPOTS)
        yield spots[first:last]
        first = last


def _prices(option: Barrier, model: BlackScholes, spots: Array) -> Array:
    market = replace(Market.plain(model, option.expiry), spot=spots)
    return np.maximum(Fixings(option, model, market).value(), np.zeros(len(spots)))


def _greeks(option: Barrier, model: BlackScholes, spots: Array) -> Array:
    market = Market.with_derivatives(varied(model, spot=spots), option.expiry)
    value = Fixings(option, model, replace(market, time=option.expiry)).value()
    found = market.greeks(value)
    theta = theta_from_equation(
        model, model.vol, spots, jet.value_of(value), found.delta, found.gamma
    )
    return as_rows(replace(found, theta=theta), spots)
