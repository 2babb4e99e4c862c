"""Engine: double touches under Black-Scholes."""

from pricing.contracts import DoubleBarrier, DoubleTouch
from pricing.methods.formula import jet
from pricing.methods.formula.corridor import survival, touch_chance
from pricing.methods.formula.edges import Edges
from pricing.methods.formula.first_exit import discounted_exit
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.models import BlackScholes
from pricing.results import Greeks, Price


def refusal(
    option: DoubleTouch[Number], model: BlackScholes[Number], method: Formula
) -> str | None:
    return unpriced_term(option, model)


def price(
    option: DoubleTouch[Number], model: BlackScholes[Number], method: Formula
) -> Price[Number]:
    return Price(value=jet.floored(_value(option, Market.plain(model, option.expiry))))


def greeks(
    option: DoubleTouch[Number], model: BlackScholes[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, market))


def touch_values(
    option: DoubleBarrier[Number], model: BlackScholes[Number]
) -> tuple[Number, Number]:
    """The double no-touch and double one-touch on the option's barriers, paying 1 at expiry."""
    no_touch, one_touch = (
        DoubleTouch(kind=kind, lower=option.lower, upper=option.upper, expiry=option.expiry)
        for kind in ("no-touch", "one-touch")
    )
    return price(no_touch, model, Formula()).value, price(one_touch, model, Formula()).value


def _value(option: DoubleTouch[Number], market: Market) -> Number:
    edges = Edges(option.lower, option.upper, market)
    at_hit = option.pay_at == "hit"
    if option.kind == "no-touch" or (option.kind == "one-touch" and not at_hit):
        value = _chance(edges, of_touch=option.kind == "one-touch")
    else:
        sides = {"lower-first": [False], "upper-first": [True], "one-touch": [False, True]}
        value = sum(_exit(edges, upward=side, at_hit=at_hit) for side in sides[option.kind])
    return option.payout * (1.0 if at_hit else market.discount) * value


def _chance(edges: Edges, *, of_touch: bool) -> Number:
    law, corridor = edges.laws.cash, edges.corridor
    series = touch_chance if of_touch else survival
    chance = series(corridor.low * law.scale, corridor.high * law.scale, law.drift)
    if not jet.some(edges.is_settled):
        return chance
    return jet.where(edges.is_settled, 1.0 * (edges.surely_touches == of_touch), chance)


def _exit(edges: Edges, *, upward: bool, at_hit: bool) -> Number:
    """The chance of leaving by one side, or today's value of 1 paid at that moment."""
    law, corridor, market = edges.laws.cash, edges.corridor, edges.market
    rate = market.rate if at_hit else 0.0
    level, other = (corridor.high, corridor.low) if upward else (corridor.low, corridor.high)
    towards = 1.0 if upward else -1.0
    value = discounted_exit(
        towards * level * law.scale,
        -towards * other * law.scale,
        towards * law.drift,
        rate * edges.laws.market.time,
    )
    if not jet.some(edges.is_settled):
        return value
    leaves = edges.surely_leaves(upward=upward)
    travels = leaves > edges.is_touched
    arrival = jet.where(travels, level / jet.where(travels, market.carry, 1.0), 0.0)
    return jet.where(edges.is_settled, jet.exp(-rate * arrival) * (1.0 * leaves), value)
