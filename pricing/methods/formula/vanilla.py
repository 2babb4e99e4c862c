"""The Black-Scholes value of a European call or put."""

import numpy as np

from pricing.methods.formula import jet, normal
from pricing.methods.formula.images import Band, Laws
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market


def vanilla_value(sign: int, strike: Number, market: Market) -> Number:
    """`sign` is +1 for a call and −1 for a put."""
    in_the_money = Band.beyond(jet.log_ratio(strike, market.spot), upward=sign > 0)
    value = sign * Laws(market.with_noise()).value(strike, in_the_money)
    if jet.some(market.is_certain):
        value = jet.where(market.is_certain, certain_value(sign, strike, market), value)
    return value


def chance_in_the_money(sign: int, strike: Number, market: Market, *, in_shares: bool) -> Number:
    """N(±d₂), or N(±d₁) under the law that prices a share. A tie with the strike counts half."""
    level = jet.log_ratio(strike, market.spot)
    law = Laws(market.with_noise()).of(in_shares=in_shares)
    chance = law.mass(Band.beyond(level, upward=sign > 0))
    if not jet.some(market.is_certain):
        return chance
    growth = jet.value_of(market.carry) * jet.value_of(market.time)
    certain = np.heaviside(sign * (growth - jet.value_of(level)), 0.5)
    return jet.where(market.is_certain, certain, chance)


def certain_value(sign: int, strike: Number, market: Market) -> Number:
    """The limit as σ√T goes to zero: the discounted payoff at the forward.

    With the forward exactly on the strike, delta is the mean of its two sides and vega keeps its
    limit. Gamma and the decay in theta have no finite limit there, and are left out.
    """
    share, cash = market.prepaid_forward, strike * market.discount
    gain = sign * (share - cash)
    value = gain * np.heaviside(jet.value_of(gain), 0.5)
    on_strike = jet.value_of(gain) == 0
    if jet.some(on_strike):
        deviation = market.vol * np.sqrt(jet.value_of(market.time))
        value = value + 0.5 * (share + cash) * deviation * (normal.PEAK * on_strike)
    return value
