"""Engine: American calls and puts that never expire.

With no clock, the holder exercises when spot first reaches some level L. For a put, 1 paid at that
moment is worth (L/S)ⁿ today, where n solves  ½σ² n(n + 1) − (r − q) n − r = 0.  The put is then
worth (K − L)(L/S)ⁿ, which is greatest at L = K·n/(n + 1).

A call is a put on the strike, paid for with a share: swap S with K, and r with q.

With r < 0 the strike is better received later, so a put far in the money is held too, and it is
exercised only between two levels, one from each root. With no such roots its value is infinite.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Vanilla
from pricing.errors import UnsupportedError
from pricing.methods.formula import jet, proportional_dividends
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

_STEEPEST = 1e30  # stands in for n = ∞, when spot cannot fall
_FLATTEST = 1e-30  # a smaller n counts as 0: waiting costs nothing, and the option is never used


def refusal(option: Vanilla[Number], model: BlackScholes[Number], method: Formula) -> str | None:
    if not option.is_perpetual:
        return proportional_dividends.refusal(option, model, method) or "a finite expiry"
    if model.pays_dividends_by(option.expiry):
        return "a perpetual option with discrete dividends"
    if np.any(_Put.of(option, Market.plain(model, 0.0)).is_unbounded):
        cause = "rate" if option.right == "put" else "dividend_yield"
        return f"a perpetual {option.right} whose negative {cause} makes its value infinite"
    return None


def price(option: Vanilla[Number], model: BlackScholes[Number], method: Formula) -> Price[Number]:
    return Price(value=_Put.of(option, Market.plain(model, 0.0)).value())


def greeks(option: Vanilla[Number], model: BlackScholes[Number], method: Formula) -> Greeks[Number]:
    """A put that is never exercised (r = 0) has no finite rho, which is left out."""
    market = Market.with_derivatives(model, 0.0)
    return market.greeks(_Put.of(option, market).value())


def exercise_levels(option: Vanilla[Number], model: BlackScholes[Number]) -> tuple[Number, Number]:
    """The option is exercised while spot is between these two: the one nearer the strike first.

    The second is 0 for a put and ∞ for a call, unless the rate (for a call, the yield) is negative.
    If the option is never exercised, so is the first.
    """
    if term := refusal(option, model, Formula()):
        raise UnsupportedError(f"The perpetual formula does not price {term}.")
    put = _Put.of(option, Market.plain(model, 0.0))
    near, far = (np.asarray(power / (power + 1)) for power in put.powers)
    with np.errstate(divide="ignore"):
        return option.strike * near**-option.sign, option.strike * far**-option.sign


def value_if_exercised_at(
    level: Number, option: Vanilla[Number], model: BlackScholes[Number]
) -> Number:
    """The value to a holder who exercises once spot is at `level` or further in the money."""
    put = _Put.of(option, Market.plain(model, 0.0))
    power = put.powers[0] + (option.right == "call")
    distance = option.sign * np.log(level / model.spot)
    waiting = option.payoff(level) * np.exp(-power * np.maximum(distance, 0.0))
    return np.where(distance > 0, waiting, option.payoff(model.spot))


@dataclass(frozen=True)
class _Put:
    market: Market
    strike: Number

    @classmethod
    def of(cls, option: Vanilla[Number], market: Market) -> "_Put":
        if option.right == "put":
            return cls(market, option.strike)
        rates = {"rate": market.dividend_yield, "dividend_yield": market.rate}
        return cls(replace(market, spot=option.strike, **rates), market.spot)

    def value(self) -> Number:
        near, far = self.powers
        value = self.strike - self.market.spot
        moneyness = jet.log_ratio(self.market.spot, self.strike)
        for power, side in ((far, -1), (near, 1)):
            is_used = jet.value_of(power) > 0
            power = jet.where(is_used, power, 1.0)
            distance = moneyness + jet.log_ratio(power + 1, power)  # ln(S/L)
            waits = is_used & (side * jet.value_of(distance) > 0)
            held = self.strike / (power + 1) * jet.exp(-power * jet.where(waits, distance, 0.0))
            value = jet.where(waits, held, value)
        # With n = ∞ the strike itself is the level, and there is nothing to wait for.
        is_worthless = (jet.value_of(near) >= _STEEPEST) & (jet.value_of(moneyness) >= 0)
        value = jet.where(is_worthless, 0.0, value)
        return jet.where(jet.value_of(near) > 0, value, self.strike)

    @property
    def is_unbounded(self) -> Number:
        has_two_roots = (jet.value_of(self._drift) > 0) & (jet.value_of(self._discriminant) >= 0)
        return (jet.value_of(self.market.rate) < 0) & np.logical_not(has_two_roots)

    @cached_property
    def powers(self) -> tuple[Number, Number]:
        """The larger root n, and the smaller one where it is positive (otherwise 0)."""
        variance, rate, drift = jet.square(self.market.vol), self.market.rate, self._drift
        is_apart = jet.value_of(self._discriminant) > _FLATTEST**4
        root = jet.where(is_apart, jet.sqrt(jet.where(is_apart, self._discriminant, 1.0)), 0.0)
        # Of the two forms of a quadratic's root, each is used where it does not cancel.
        rises = jet.value_of(drift) >= 0
        near = _ratio(
            jet.where(rises, root + drift, 2 * rate), jet.where(rises, variance, root - drift)
        )
        is_negative = jet.value_of(rate) < 0
        far = _ratio(
            jet.where(is_negative, -2 * rate, 0.0), jet.where(is_negative, root + drift, 1)
        )
        return near, far

    @cached_property
    def _drift(self) -> Number:
        return self.market.carry - 0.5 * jet.square(self.market.vol)

    @cached_property
    def _discriminant(self) -> Number:
        return jet.square(self._drift) + 2 * self.market.rate * jet.square(self.market.vol)


def _ratio(top: Number, bottom: Number) -> Number:
    """top / bottom for numbers that are not negative, from 0 up to the stand-in for ∞."""
    is_huge = jet.value_of(top) >= _STEEPEST * jet.value_of(bottom)
    is_huge = is_huge | (jet.value_of(bottom) < _FLATTEST**3)
    is_tiny = jet.value_of(top) < _FLATTEST * jet.value_of(bottom)
    ratio = top / jet.where(is_huge, 1.0, bottom)
    return jet.where(is_tiny, 0.0, jet.where(is_huge, _STEEPEST, ratio))
