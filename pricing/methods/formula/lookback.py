"""Engine: continuously monitored lookbacks under Black-Scholes.

Every lookback is an amount already locked in, plus the value of the extreme moving beyond a level
L. That second part is a strip of one-touches, one at each level H past L:

    exp(−rT)·E[(max S − L)⁺] = ∫ one-touch(H) dH.

A path touches H if it ends past H, or if it touches and comes back. Integrating the first kind
gives the vanilla struck at L, and the second kind gives the `_comeback` below.
"""

import math

import numpy as np

from pricing.contracts import Lookback
from pricing.methods.formula import jet, normal
from pricing.methods.formula.images import Band, Laws
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.shifted_barrier import BETA
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

_SERIES_WITHIN = 0.1  # of zero carry, where the closed form tends to 0/0
_SERIES_TERMS = 6


def refusal(option: Lookback[Number], model: BlackScholes[Number], method: Formula) -> str | None:
    return unpriced_term(option, model)


def price(option: Lookback[Number], model: BlackScholes[Number], method: Formula) -> Price[Number]:
    return Price(value=np.maximum(_value(option, Market.plain(model, option.expiry)), 0.0))


def greeks(
    option: Lookback[Number], model: BlackScholes[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, market))


def split(option: Lookback[Number], market: Market) -> tuple[Number, Number]:
    """The value if the extreme never moved again, and the level past which it earns more."""
    side, spot = option.side, jet.value_of(market.spot)
    extreme = option.extreme_so_far(spot)
    # With no noise, a spot that sits on the extreme carries it along as a new option's does.
    follows = option.extreme is None or market.is_certain & (extreme == spot)
    extreme = jet.where(follows, market.spot, extreme)
    if option.strike is None:
        return side * (extreme * market.discount - market.prepaid_forward), extreme
    level = jet.where(side * (jet.value_of(extreme) - option.strike) > 0, extreme, option.strike)
    return side * (level - option.strike) * market.discount, level


def sampled_value(option: Lookback[Number], model: BlackScholes[Number], fixings: Number) -> Number:
    """The value when the price is read on `fixings` dates, by Broadie, Glasserman and Kou.

    It is an approximation: the sampled extreme falls short of the true one by about βσ√Δt.
    """
    market = Market.plain(model, option.expiry)
    locked_in, level = split(option, market)
    shortfall = np.exp(option.side * BETA * market.deviation / np.sqrt(fixings))
    return locked_in + _strip(option.side, level * shortfall, market) / shortfall


def _value(option: Lookback[Number], market: Market) -> Number:
    locked_in, level = split(option, market)
    return locked_in + _strip(option.side, level, market)


def _strip(side: int, level: Number, market: Market) -> Number:
    """Today's value of the distance by which the extreme goes beyond `level`."""
    height = jet.log_ratio(level, market.spot)
    comeback = _comeback(side, level, height, market.with_noise())
    if np.any(market.is_certain):
        comeback = jet.where(market.is_certain, _certain_comeback(side, height, market), comeback)
    return vanilla_value(side, level, market) + comeback


def _comeback(side: int, level: Number, height: Number, market: Market) -> Number:
    """σ²/2(r − q) × (a share if spot ends past L, less L in cash if it touches L and returns)."""
    distance = side * height / market.deviation
    growth = side * market.carry * market.time / market.deviation
    centre = distance - 0.5 * side * market.deviation
    is_small = np.abs(jet.value_of(growth)) * (1 + np.abs(jet.value_of(centre))) < _SERIES_WITHIN

    value: Number = 0.0
    if not np.all(is_small):
        laws = Laws(market)
        ends_past = laws.share.mass(Band.beyond(height, upward=side > 0))
        returns = laws.cash.image_mass(Band.beyond(height, upward=side < 0), height)
        gap = market.prepaid_forward * ends_past - level * market.discount * returns
        value = gap * market.deviation / (2 * jet.where(is_small, 1.0, growth))
    if np.any(is_small):
        g = jet.where(is_small, growth, 0.0)
        weight = jet.exp(g * (centre + side * market.deviation - 0.5 * g))
        series = market.spot * market.discount * market.deviation * weight * _tail_slope(centre, g)
        value = jet.where(is_small, series, value)
    return value


def _tail_slope(c: Number, g: Number) -> Number:
    """exp(−c²/2)·(M(c − g) − M(c + g))/2g by Taylor's series in g, for the scaled tail M.

    Its derivatives follow from M⁽ⁿ⁺¹⁾ = c·M⁽ⁿ⁾ + n·M⁽ⁿ⁻¹⁾.
    """
    derivatives = [normal.cdf(-c)]
    derivatives.append(c * derivatives[0] - normal.PEAK * jet.exp(-0.5 * jet.square(c)))
    for n in range(1, 2 * _SERIES_TERMS - 1):
        derivatives.append(c * derivatives[n] + n * derivatives[n - 1])
    total: Number = 0.0
    for n in range(2 * _SERIES_TERMS - 1, 0, -2):
        total = total * jet.square(g) - derivatives[n] / math.factorial(n)
    return total


def _certain_comeback(side: int, height: Number, market: Market) -> Number:
    """The leading term as σ√T goes to zero. It is worth nothing, but it has vega or volga."""
    distance = side * jet.value_of(height)
    time = jet.value_of(market.time)
    growth = side * jet.value_of(market.carry) * time
    drifts = np.abs(growth) > jet.value_of(market.vol) * np.sqrt(time)
    on_level = market.spot * market.discount * (distance == 0)
    gap = market.prepaid_forward * (growth > distance) - on_level * (growth < 0)
    drifting = gap * jet.square(market.vol) / (2 * side * jet.where(drifts, market.carry, 1.0))
    return jet.where(drifts, drifting, on_level * market.vol * (normal.PEAK * np.sqrt(time)))
