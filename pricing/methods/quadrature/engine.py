"""Engine: the exact price and Greeks of a European barrier option checked on fixing dates.

As in the closed forms, a payoff is a share leg less a cash leg, each a chance under its own law.
Chances stay between 0 and 1, so no vol or price scale can overflow.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pricing.broadcasting import common_shape
from pricing.contracts import Barrier
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array, Numeric
from pricing.methods.formula import jet
from pricing.methods.formula.images import Band, Law
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import vanilla_value
from pricing.methods.quadrature.recursion import REACH, Walk
from pricing.methods.quadrature.settings import MAX_FIXINGS, Quadrature
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

MAX_SPOTS = 1_000
_SAME_DATE = 1e-12  # a dividend this close to a fixing, relative to its time, is on it
_WIDEST_PROFILE = 200  # steps' deviations between the spots that share one grid


def refusal(option: Barrier, model: BlackScholes, method: Quadrature) -> str | None:
    if option.fixings is None:
        return "continuous monitoring"
    if option.exercise == "american":
        return "American exercise"
    if any(dividend.cash for dividend in model.dividends_until(option.expiry)):
        return "cash dividends"
    if option.fixing_count > MAX_FIXINGS:
        return f"more than {MAX_FIXINGS:,} fixings"
    return None


def price(option: Barrier, model: BlackScholes, method: Quadrature) -> Price:
    return Price(value=_prices(option, model, np.array([model.spot]))[0])


def greeks(option: Barrier, model: BlackScholes, method: Quadrature) -> Greeks:
    market = Market.with_derivatives(model, option.expiry)
    value = _Fixings(option, model, replace(market, time=option.expiry)).value()
    found = Greeks(**{name: np.sum(greek) for name, greek in vars(market.greeks(value)).items()})
    # Nothing is checked before the first fixing, so today the Black-Scholes equation holds.
    drift = model.carry * model.spot * found.delta
    diffusion = model.vol**2 * model.spot * (model.spot * found.gamma) / 2
    return replace(found, theta=model.rate * np.sum(jet.value_of(value)) - drift - diffusion)


def prices_by_spot(option: Barrier, model: BlackScholes, spots: ArrayLike) -> Array:
    """The price at each of `spots`. Spots that lie close together cost no more than one."""
    if shape := common_shape(option, model):
        raise InputError(f"Fields must be single numbers here, not arrays of shape {shape}.")
    if term := refusal(option, model, Quadrature()):
        raise UnsupportedError(f"Quadrature does not price {term}.")
    checked = np.ravel(replace(model, spot=spots).spot)
    if not 0 < len(checked) <= MAX_SPOTS:
        raise InputError(f"spots must hold 1 to {MAX_SPOTS:,} numbers, not {len(checked):,}.")
    step = model.vol * math.sqrt(option.expiry / (option.fixing_count or 1))
    together = np.ptp(np.log(checked)) < _WIDEST_PROFILE * step and step > 1e-12
    groups = [checked] if together else checked[:, None]
    return np.concatenate([_prices(option, model, group) for group in groups])


def _prices(option: Barrier, model: BlackScholes, spots: Array) -> Array:
    market = replace(Market.plain(model, option.expiry), spot=spots)
    return np.maximum(_Fixings(option, model, market).value(), np.zeros(len(spots)))


@dataclass(frozen=True)
class _Fixings:
    option: Barrier
    model: BlackScholes
    market: Market

    def value(self) -> Numeric:
        option, market = self.option, self.market
        past = self._certain_outcomes()
        if past is not None:
            return self._certain_value(past)

        sign, strike = option.vanilla.sign, option.strike
        alive = Band(0.0, None)
        strike_position = self._inward * jet.log_ratio(strike, option.barrier)
        paid = alive & Band.beyond(strike_position, upward=sign * self._inward > 0)

        def cash_payoff(law: Law) -> Numeric:
            return -sign * strike * law.mass(paid) - option.rebate * law.mass(alive)

        # The value is counted net of the rebate, which makes it zero past the barrier. A rebate
        # due at the hit then shows up as the interest lost for each step that it is not paid.
        discount = jet.exp(-market.rate * self._step_time)
        lost_interest = option.rebate * (discount - 1) * option.pays_rebate_at_hit
        net = self._walk(-0.5).expectation(cash_payoff, discount, lost_interest)
        if not paid.is_empty:
            chance = self._walk(0.5).expectation(lambda law: law.mass(paid))
            net = net + sign * self._ex_dividend.prepaid_forward * chance
        if not option.knocks_out:
            return self._vanilla() - net
        return net + option.rebate * (1.0 if option.pays_rebate_at_hit else market.discount)

    def _certain_outcomes(self) -> Array | None:
        """Whether spot is past the barrier at each fixing, or None if the first hit is in doubt."""
        market = self.market
        times = self._step_time * np.arange(1, len(self._drops) + 1)[:, None]
        growth = jet.value_of(market.carry) * times + np.cumsum(self._drops)[:, None]
        position = jet.value_of(self._start) + self._inward * growth
        deviation = jet.value_of(market.vol) * np.sqrt(times) * (not market.is_certain)
        doubt = deviation * (REACH + deviation / 2)
        past = np.all(position <= -doubt, axis=1)
        is_clear = past | np.all(position > doubt, axis=1) | np.maximum.accumulate(past)
        return past if is_clear.all() else None

    def _certain_value(self, past: Array) -> Numeric:
        option = self.option
        if past.any() != option.knocks_out:
            return self._vanilla()
        paid = (past.argmax() + 1) * self._step_time if option.pays_rebate_at_hit else option.expiry
        return option.rebate * jet.exp(-self.market.rate * paid)

    def _walk(self, tilt: float) -> Walk:
        """The walk under the cash law (tilt −½) or the share law (tilt +½)."""
        market = self.market
        return Walk(
            start=self._start,
            drift=(market.carry + tilt * jet.square(market.vol)) * (self._inward * self._step_time),
            deviation=market.vol * math.sqrt(self._step_time),
            jumps=self._inward * self._drops,
        )

    def _vanilla(self) -> Numeric:
        return vanilla_value(self.option.vanilla.sign, self.option.strike, self._ex_dividend)

    @property
    def _inward(self) -> int:
        """The direction in which log spot moves away from the barrier."""
        return -1 if self.option.is_up else 1

    @property
    def _step_time(self) -> float:
        return self.option.expiry / len(self._drops)

    @cached_property
    def _start(self) -> Numeric:
        return self._inward * jet.log_ratio(self.market.spot, self.option.barrier)

    @cached_property
    def _drops(self) -> Array:
        """The log of what dividends leave of the price, between each fixing and the one before."""
        drops = np.zeros(self.option.fixing_count or 1)
        for dividend in self.model.dividends_until(self.option.expiry):
            fixing = math.ceil(dividend.time / self.option.expiry * len(drops) * (1 - _SAME_DATE))
            drops[max(fixing, 1) - 1] += math.log1p(-dividend.fraction)
        return drops

    @cached_property
    def _ex_dividend(self) -> Market:
        return replace(self.market, spot=self.market.spot * math.exp(self._drops.sum()))
