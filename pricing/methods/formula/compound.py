"""Engine: European options on European options under Black-Scholes (Geske's formula).

The first option is exercised on one side of a critical spot, where the underlying option is worth
exactly the first strike. The holder then pays that strike, and gets the underlying's payoff if it
too ends in the money: two correlated events, hence a bivariate normal.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pricing.contracts import Compound
from pricing.methods.formula import jet, normal
from pricing.methods.formula.bivariate import joint_cdf
from pricing.methods.formula.jet import Jet, Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

_FARTHEST = 200.0  # a forward grows exp(200)-fold with a chance below exp(−200)


def refusal(option: Compound[Number], model: BlackScholes[Number], method: Formula) -> str | None:
    return unpriced_term(option.underlying, model)


def price(option: Compound[Number], model: BlackScholes[Number], method: Formula) -> Price[Number]:
    market = Market.plain(model, option.underlying.expiry)
    return Price(value=np.maximum(_value(option, market), 0.0))


def greeks(
    option: Compound[Number], model: BlackScholes[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.underlying.expiry)
    return market.greeks(_value(option, market))


def critical_spot(option: Compound[Number], model: BlackScholes[Number]) -> float | None:
    """The spot, on the first expiry, at which the underlying is worth the first strike.

    None if there is none: the strike is zero, or more than a put can ever be worth. For scalars.
    """
    moneyness, exists = _critical_moneyness(option, model.vol, model.rate)
    wait = option.underlying.expiry - option.expiry
    spot = option.underlying.strike * np.exp(moneyness - model.carry * wait)
    return float(spot) if exists else None


def exercise_probability(option: Compound[Number], model: BlackScholes[Number]) -> float:
    """The risk-neutral chance that the first option is exercised. For scalars."""
    market = Market.plain(model, option.underlying.expiry)
    first = _until_decision(option, market)
    moneyness, exists = _critical_moneyness(option, model.vol, model.rate)
    if first.is_certain or not exists:
        return float(_value(option, market) > 0)
    ahead = _log_moneyness(option, market) - moneyness
    direction = option.sign * option.underlying.sign
    return float(normal.cdf(direction * (ahead / first.deviation - 0.5 * first.deviation)))


def _value(option: Compound[Number], market: Market) -> Number:
    first = _until_decision(option, market)
    moneyness, exists = _critical_moneyness(option, market.vol, jet.value_of(market.rate))
    is_decided = np.logical_not(exists) | first.is_certain
    value = _geske(option, first.with_noise(), market.with_noise(), moneyness, is_decided)
    if np.any(is_decided):
        value = jet.where(is_decided, _decided(option, first, market, exists), value)
    return value


def _until_decision(option: Compound[Number], market: Market) -> Market:
    """The market up to the first expiry. Both expiries draw nearer together."""
    return replace(market, time=market.time - option.underlying.expiry + option.expiry)


def _log_moneyness(option: Compound[Number], market: Market) -> Number:
    """ln(forward / strike) of the underlying."""
    return jet.log_ratio(market.spot, option.underlying.strike) + market.carry * market.time


def _geske(
    option: Compound[Number], first: Market, second: Market, critical: Number, unused: Number
) -> Number:
    inner = option.underlying
    outer_sign, inner_sign = option.sign, inner.sign
    correlation = outer_sign * jet.sqrt(jet.where(unused, 0.5, first.time / second.time))
    wait = inner.expiry - option.expiry
    complement = np.sqrt(np.where(unused, 0.5, wait / jet.value_of(second.time)))
    moneyness = _log_moneyness(option, second)

    def chances(tilt: float) -> tuple[Number, Number]:
        """Of the first exercise and of both; `tilt` is +½ to price a share and −½ for cash."""
        exercised = (moneyness - critical) / first.deviation + tilt * first.deviation
        exercised = exercised * (outer_sign * inner_sign)
        paid = (moneyness / second.deviation + tilt * second.deviation) * inner_sign
        return normal.cdf(exercised), joint_cdf(exercised, paid, correlation, complement)

    (_, share_both), (cash_first, cash_both) = chances(0.5), chances(-0.5)
    underlying = second.prepaid_forward * share_both - inner.strike * second.discount * cash_both
    return outer_sign * (inner_sign * underlying - option.strike * first.discount * cash_first)


def _decided(
    option: Compound[Number], first: Market, second: Market, has_critical: Number
) -> Number:
    """The value when it is already known today whether the first option will be exercised."""
    underlying = vanilla_value(option.underlying.sign, option.underlying.strike, second)
    gain = underlying - option.strike * first.discount
    # With no critical spot, the underlying always beats a zero strike and never beats any other.
    is_dearer = np.where(has_critical, np.heaviside(jet.value_of(gain), 0.5), option.strike == 0)
    value = gain * (is_dearer if option.sign > 0 else is_dearer - 1)
    # A tie keeps the vega of an option struck at the forward.
    tie_slope = normal.PEAK * np.sqrt(jet.value_of(first.time)) * (is_dearer == 0.5)
    return value + second.prepaid_forward * first.vol * tie_slope


def _critical_moneyness(
    option: Compound[Number], vol: Number, rate: Number
) -> tuple[Number, Number]:
    """ln(forward / strike) of the underlying at the critical spot, and where there is one.

    The value is stationary in the critical spot, so only volga feels it move, and only through
    its first derivative in vol.
    """
    sign, wait = option.underlying.sign, option.underlying.expiry - option.expiry
    target = option.strike / option.underlying.strike * np.exp(rate * wait)
    exists = (target > 0) & ((target < 1) | (sign > 0))
    target = np.where(exists, target, 0.5)

    def excess(moneyness: Number, vol: Number, wait: Number, target: Number) -> Number:
        return vanilla_value(sign, 1.0, Market(jet.exp(moneyness), vol, 0.0, 0.0, wait)) - target

    # Deep in the money the option beats its target, and 40 deviations out it is worth nothing.
    deviation = jet.value_of(vol) * np.sqrt(wait)
    inside = np.log1p(sign * target) + sign
    outside = -sign * np.minimum(deviation * (40 + deviation / 2) + 1, _FARTHEST)
    root = _root(excess, inside, outside, (jet.value_of(vol), wait, target))
    if not isinstance(vol, Jet):
        return root, exists
    slopes = jet.partials_of(excess(Jet(root, {"spot": 1.0}), vol, wait, target))
    moves = (root != outside) & (np.abs(slopes["spot"]) > 1e-300)
    drift = -slopes.get("vol", 0.0) * moves / np.where(moves, slopes["spot"], 1.0)
    return Jet(root, {"vol": drift}), exists


def _root(
    function: Callable[..., Number], inside: Number, outside: Number, args: tuple[Number, ...]
) -> Number:
    """Where `function`, positive at `inside`, falls to zero; `outside` if it has not by then."""
    from scipy.optimize import brentq, elementwise  # slow to import

    if not any(np.ndim(argument) for argument in args):  # ten times faster for one number
        if function(outside, *args) >= 0:
            return outside
        return brentq(function, inside, outside, args, xtol=1e-15, maxiter=500)
    bracket = np.minimum(inside, outside), np.maximum(inside, outside)
    found = elementwise.find_root(
        function, bracket, args=args, tolerances={"xatol": 1e-15, "fatol": 0.0}
    )
    return np.where(found.success, found.x, outside)
