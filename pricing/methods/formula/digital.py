"""Digitals under Black-Scholes: a bond or a share, times the chance of being paid it."""

from pricing.contracts import Digital, Vanilla
from pricing.methods.formula.barrier import Wall
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import chance_in_the_money, vanilla_value


def digital_value(option: Digital[Number], market: Market) -> Number:
    in_shares = option.pays == "asset"
    if option.barrier is None:
        chance = chance_in_the_money(option.sign, option.strike, market, in_shares=in_shares)
    else:
        wall = Wall(market, option.barrier, option.is_up)
        knock = wall.pays_untouched if option.knocks_out else wall.pays_touched
        chance = knock(option.sign, option.strike, in_shares=in_shares)
    return option.payout * market.delivered(in_shares=in_shares) * chance


def european_value(option: Vanilla[Number] | Digital[Number], market: Market) -> Number:
    if isinstance(option, Digital):
        return digital_value(option, market)
    return vanilla_value(option.sign, option.strike, market)


def beyond_european(option: Vanilla[Number] | Digital[Number]) -> str | None:
    """The term, if any, that makes the payoff depend on more than the final price."""
    if isinstance(option, Digital):
        return None if option.barrier is None else "a digital with a barrier"
    return "American exercise" if option.exercise == "american" else None
