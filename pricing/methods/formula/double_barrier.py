"""Engine: continuously monitored double barriers under Black-Scholes.

A knock-out is its payoff on the paths that stay inside the corridor. A knock-in is its payoff on
the paths that end outside it, and on those that end inside after a touch.
"""

from dataclasses import dataclass

import numpy as np

from pricing.contracts import DoubleBarrier
from pricing.fields import Numeric
from pricing.lazy import lazy
from pricing.methods.formula import jet
from pricing.methods.formula.corridor import Corridor
from pricing.methods.formula.images import Band, Laws
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.results import Greeks, Price


def refusal(option: DoubleBarrier, model: BlackScholes, method: Formula) -> str | None:
    return unpriced_term(option, model)


def price(option: DoubleBarrier, model: BlackScholes, method: Formula) -> Price:
    return Price(value=np.maximum(Walls.plain(option, model).value(), 0.0))


def greeks(option: DoubleBarrier, model: BlackScholes, method: Formula) -> Greeks:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(Walls(option, market).value())


def touch_values(option: DoubleBarrier, model: BlackScholes) -> tuple[Numeric, Numeric]:
    """The double no-touch and double one-touch on the option's barriers, paying 1 at expiry."""
    walls = Walls.plain(option, model)
    survived, touched = walls.chances()
    return walls.market.discount * survived, walls.market.discount * touched


@dataclass(frozen=True)
class Walls:
    """An option's two barriers, seen from today's spot."""

    option: DoubleBarrier
    market: Market

    @classmethod
    def plain(cls, option: DoubleBarrier, model: BlackScholes) -> "Walls":
        return cls(option, Market.plain(model, option.expiry))

    def value(self) -> Numeric:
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
        is_vanilla = self._surely_touches != option.knocks_out
        vanilla = vanilla_value(self._sign, option.strike, self.market)
        return jet.where(self.is_settled, vanilla * is_vanilla, value)

    def chances(self) -> tuple[Numeric, Numeric]:
        """The risk-neutral chances of no touch, and of a touch. For plain markets."""
        low, high, law = self.corridor.low, self.corridor.high, self.laws.cash
        survived, touched = self.corridor.masses(law, Band(low, high))
        touched = touched + law.mass(Band(None, low)) + law.mass(Band(high, None))
        return (
            np.where(self.is_settled, 1.0 - self._surely_touches, np.clip(survived, 0, 1)),
            np.where(self.is_settled, self._surely_touches, np.clip(touched, 0, 1)),
        )

    def payoff_value(self, share_mass: Numeric, cash_mass: Numeric) -> Numeric:
        """Today's value of the payoff on in-the-money paths that have these two masses."""
        market = self.laws.market
        cash = self.option.strike * market.discount * cash_mass
        return self._sign * (market.prepaid_forward * share_mass - cash)

    @lazy
    def laws(self) -> Laws:
        return Laws(self.market.with_noise())

    @lazy
    def corridor(self) -> Corridor:
        """With stand-in barriers where one is already touched."""
        low, high = (
            jet.where(self._is_touched, stand_in, jet.log_ratio(level, self.market.spot))
            for level, stand_in in ((self.option.lower, -1.0), (self.option.upper, 1.0))
        )
        return Corridor(low, high, self.laws.market.deviation)

    @lazy
    def paid_inside(self) -> Band:
        """The part of the corridor that is in the money."""
        low, high = self.corridor.low, self.corridor.high
        strike = jet.minimum(jet.maximum(self._strike, low), high)
        return Band(strike, high) if self._sign > 0 else Band(low, strike)

    @lazy
    def is_settled(self) -> Numeric:
        """Where it is already known whether there is a touch."""
        return self._is_touched | self.market.is_certain

    @lazy
    def _is_touched(self) -> Numeric:
        return self.option.is_breached(jet.value_of(self.market.spot))

    @lazy
    def _surely_touches(self) -> Numeric:
        """Where `is_settled`: whether spot has touched, or the forward will."""
        growth = jet.value_of(self.market.carry) * jet.value_of(self.market.time)
        low, high = jet.value_of(self.corridor.low), jet.value_of(self.corridor.high)
        return self._is_touched | (growth <= low) | (growth >= high)

    @lazy
    def _strike(self) -> Numeric:
        return jet.log_ratio(self.option.strike, self.market.spot)

    @property
    def _sign(self) -> int:
        return 1 if self.option.right == "call" else -1
