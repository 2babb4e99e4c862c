"""Engine: continuously monitored double barriers under Black-Scholes.

A knock-out is its payoff on the paths that stay inside the corridor. A knock-in is its payoff on
the paths that end outside it, and on those that end inside after a touch.
"""

from pricing.contracts import DoubleBarrier
from pricing.lazy import lazy
from pricing.methods.formula import jet
from pricing.methods.formula.edges import Edges
from pricing.methods.formula.images import Band
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.results import Greeks, Price


def refusal(
    option: DoubleBarrier[Number], model: BlackScholes[Number], method: Formula
) -> str | None:
    return unpriced_term(option, model)


def price(
    option: DoubleBarrier[Number], model: BlackScholes[Number], method: Formula
) -> Price[Number]:
    return Price(value=jet.floored(Walls.plain(option, model).value()))


def greeks(
    option: DoubleBarrier[Number], model: BlackScholes[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(Walls(option, market).value())


class Walls(Edges):
    """An option's two barriers, seen from today's spot."""

    def __init__(self, option: DoubleBarrier[Number], market: Market) -> None:
        super().__init__(option.lower, option.upper, market)
        self.option = option

    @classmethod
    def plain(cls, option: DoubleBarrier[Number], model: BlackScholes[Number]) -> "Walls":
        return cls(option, Market.plain(model, option.expiry))

    def value(self) -> Number:
        option, laws, corridor = self.option, self.laws, self.corridor
        share, cash = (corridor.masses(law, self.paid_inside) for law in (laws.share, laws.cash))
        if option.knocks_out:
            value = self.payoff_value(share[0], cash[0])
        else:
            value = self.payoff_value(share[1], cash[1])
            paid = Band.beyond(self._strike, upward=self._sign > 0)
            for outside in (Band(None, corridor.low), Band(corridor.high, None)):
                value = value + self._sign * laws.value(option.strike, paid & outside)
        if not jet.some(self.is_settled):
            return value
        is_vanilla = self.surely_touches != option.knocks_out
        vanilla = vanilla_value(self._sign, option.strike, self.market)
        return jet.where(self.is_settled, vanilla * is_vanilla, value)

    def payoff_value(self, share_mass: Number, cash_mass: Number) -> Number:
        """Today's value of the payoff on in-the-money paths that have these two masses."""
        market = self.laws.market
        cash = self.option.strike * market.discount * cash_mass
        return self._sign * (market.prepaid_forward * share_mass - cash)

    @lazy
    def paid_inside(self) -> Band:
        """The part of the corridor that is in the money."""
        low, high = self.corridor.low, self.corridor.high
        strike = jet.minimum(jet.maximum(self._strike, low), high)
        return Band(strike, high) if self._sign > 0 else Band(low, strike)

    @lazy
    def _strike(self) -> Number:
        return jet.log_ratio(self.option.strike, self.market.spot)

    @property
    def _sign(self) -> int:
        return 1 if self.option.right == "call" else -1
