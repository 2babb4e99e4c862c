"""Engine: European vanillas and plain digitals under Merton's jump diffusion.

Given n jumps the log return is normal, with variance σ²T + n·jump_vol². So the value is a sum of
Black-Scholes values, each weighted by the Poisson chance of its n. Vega is to the diffusion's σ.
"""

import math

import numpy as np
from scipy.special import gammaln, xlogy

from pricing.broadcasting import Shape, common_shape
from pricing.contracts import Digital, Vanilla
from pricing.errors import InputError
from pricing.fields import Array
from pricing.methods.formula import jet
from pricing.methods.formula.digital import beyond_european
from pricing.methods.formula.jet import Jet, Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.vanilla import chance_in_the_money, vanilla_value
from pricing.models import Merton
from pricing.results import Greeks, Price

MAX_WORK = 50_000_000  # terms × array elements

_AT_ONCE = 20_000  # terms × elements held in memory
_NEGLIGIBLE = 1e-100  # a ratio at which the smaller of share and strike no longer counts
_SMALLEST = 1e-300


def refusal(
    option: Vanilla[Number] | Digital[Number], model: Merton[Number], method: Formula
) -> str | None:
    return beyond_european(option)


def price(
    option: Vanilla[Number] | Digital[Number], model: Merton[Number], method: Formula
) -> Price[Number]:
    return Price(value=np.maximum(_value(option, model, Market.plain(model, option.expiry)), 0.0))


def greeks(
    option: Vanilla[Number] | Digital[Number], model: Merton[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, model, market))


def _value(
    option: Vanilla[Number] | Digital[Number], model: Merton[Number], market: Market
) -> Number:
    shape = common_shape(option, model)
    elements = math.prod(shape)
    if not elements:
        return 0.0
    counts = _likely_counts(model, option.expiry)
    if counts.size * elements > MAX_WORK:
        raise InputError(
            f"Terms × array elements must be at most {MAX_WORK:,}, not {counts.size:,} × "
            f"{elements:,}. The terms grow with intensity × expiry."
        )
    total: Number = 0.0
    batch = max(_AT_ONCE // elements, 1)
    for first in range(0, counts.size, batch):
        n = counts[first : first + batch].reshape(-1, *[1] * len(shape))
        total = total + _summed(_term(n, option, model, market), (len(n), *shape))
    return total


def _likely_counts(model: Merton[Number], expiry: Number) -> Array:
    """Every n with any weight: for the strike's leg, and for the share's, which favours rises."""
    windows = []
    for intensity in (model.intensity, model.intensity + model.jump_drift):
        least, most = (max(pick(intensity * expiry), 0.0) for pick in (np.min, np.max))
        low, high = least - 9 * math.sqrt(least), most + 9 * math.sqrt(most) + 12
        windows.append(np.arange(max(math.floor(low), 0), math.ceil(high), dtype=float))
    return np.union1d(*windows)


def _term(
    n: Array, option: Vanilla[Number] | Digital[Number], model: Merton[Number], market: Market
) -> Number:
    """P(n jumps) × the Black-Scholes value with the forward multiplied by exp(lift).

    A lift above zero is moved into the Poisson weight, so that nothing overflows.
    """
    lift = n * model.log_mean_jump - model.jump_drift * market.time
    rises = jet.value_of(lift) > 0
    intensity = model.intensity * np.exp(model.log_mean_jump * rises)
    smaller = jet.exp(jet.where(rises, -lift, lift))
    share = market.prepaid_forward * jet.where(rises, 1.0, smaller)
    cash = option.strike * market.discount * jet.where(rises, smaller, 1.0)
    floor = np.maximum(_NEGLIGIBLE * (jet.value_of(share) + jet.value_of(cash)), _SMALLEST)
    share, cash = jet.maximum(share, floor), jet.maximum(cash, floor)

    from_jumps = n * model.jump_vol**2
    variance = jet.square(market.vol) * market.time + from_jumps
    is_random = jet.value_of(variance) > 1e-100
    deviation = jet.where(
        is_random,
        jet.sqrt(jet.where(is_random, variance, 1.0)),
        market.vol * np.sqrt(option.expiry),
    )
    market_given_n = Market(share, deviation, 0.0, 0.0, 1.0)
    if isinstance(option, Vanilla):
        given_n = vanilla_value(option.sign, cash, market_given_n)
    else:
        in_shares = option.pays == "asset"
        chance = chance_in_the_money(option.sign, cash, market_given_n, in_shares=in_shares)
        given_n = option.payout * (share if in_shares else cash / option.strike) * chance
    return _poisson(n, intensity * market.time) * given_n


def _poisson(n: Array, mean: Number) -> Number:
    at = jet.value_of(mean)

    def chance(count: Array) -> Array:
        return np.exp(xlogy(np.maximum(count, 0), at) - at - gammaln(count + 1))

    if not isinstance(mean, Jet):
        return chance(n)
    exactly, one_fewer = chance(n), chance(n - 1)
    return mean.chain(exactly, one_fewer - exactly, chance(n - 2) - 2 * one_fewer + exactly)


def _summed(terms: Number, shape: Shape) -> Number:
    def total(part: Number) -> Number:
        return np.broadcast_to(part, shape).sum(axis=0)

    if not isinstance(terms, Jet):
        return total(terms)
    return Jet(total(terms.value), {key: total(part) for key, part in terms.partials.items()})
