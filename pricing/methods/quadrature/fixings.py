"""A European barrier option on fixing dates, as expectations over a stopped walk.

As in the closed forms, a payoff is a share leg less a cash leg, each a chance under its own law.
Chances stay between 0 and 1, so no vol or price scale can overflow.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Barrier
from pricing.fields import Array
from pricing.methods.claim import SAME_DATE, Claim
from pricing.methods.formula import jet
from pricing.methods.formula.images import Band, Law
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import vanilla_value
from pricing.methods.quadrature.recursion import REACH, Walk
from pricing.models import BlackScholes


def step_lengths(claim: Claim) -> Array:
    """The wait for each fixing, and then for the expiry if that is none."""
    if isinstance(claim.fixings, int):
        return np.full(claim.fixings, claim.expiry / claim.fixings)
    lengths = np.diff([0.0, *claim.fixing_times, claim.expiry])
    if len(lengths) > 1 and lengths[-1] <= SAME_DATE * claim.expiry:
        lengths = lengths[:-1]
    # Waits that differ only by rounding are made equal, so that they share their weights.
    return np.round(lengths / claim.expiry, 14) * claim.expiry if claim.expiry else lengths


@dataclass(frozen=True)
class Fixings:
    option: Barrier
    model: BlackScholes
    market: Market

    def value(self) -> Number:
        option, market = self.option, self.market
        past = self._certain_outcomes()
        if past is not None:
            return self._certain_value(past)

        sign, strike = option.vanilla.sign, option.strike
        alive = Band(0.0 if self._checks == len(self._lengths) else None, None)
        strike_position = self._inward * jet.log_ratio(strike, option.barrier)
        paid = alive & Band.beyond(strike_position, upward=sign * self._inward > 0)

        def cash_payoff(law: Law) -> Number:
            survives = 1.0 if alive.low is None else law.mass(alive)
            return -sign * strike * law.mass(paid) - option.rebate * survives

        # The value is counted net of the rebate, which makes it zero past the barrier. A rebate
        # due at the hit then shows up as the interest lost for each step that it is not paid.
        owed = option.rebate * option.pays_rebate_at_hit
        net = self._walk(-0.5).expectation(cash_payoff, market.rate, owed)
        if not paid.is_empty:
            chance = self._walk(0.5).expectation(lambda law: law.mass(paid))
            net = net + sign * self._ex_dividend.prepaid_forward * chance
        if not option.knocks_out:
            return self._vanilla() - net
        return net + option.rebate * (1.0 if option.pays_rebate_at_hit else market.discount)

    def _certain_outcomes(self) -> Array | None:
        """Whether spot is past the barrier at each fixing, or None if the first hit is in doubt."""
        market = self.market
        times = self._times[: self._checks, None]
        growth = jet.value_of(market.carry) * times + np.cumsum(self._drops)[: self._checks, None]
        position = jet.value_of(self._start)[[0, -1]] + self._inward * growth
        deviation = jet.value_of(market.vol) * np.sqrt(times) * (not market.is_certain)
        doubt = deviation * (REACH + deviation / 2)
        past = np.all(position <= -doubt, axis=1)
        is_clear = past | np.all(position > doubt, axis=1) | np.maximum.accumulate(past)
        return past if is_clear.all() else None

    def _certain_value(self, past: Array) -> Number:
        option = self.option
        if past.any() != option.knocks_out:
            return self._vanilla()
        paid = self._times[past.argmax()] if option.pays_rebate_at_hit else option.expiry
        return option.rebate * jet.exp(-self.market.rate * paid)

    def _walk(self, tilt: float) -> Walk:
        """The walk under the cash law (tilt −½) or the share law (tilt +½)."""
        market = self.market
        return Walk(
            start=self._start,
            drift=(market.carry + tilt * jet.square(market.vol)) * self._inward,
            vol=market.vol,
            lengths=self._lengths,
            jumps=self._inward * self._drops,
        )

    def _vanilla(self) -> Number:
        return vanilla_value(self.option.vanilla.sign, self.option.strike, self._ex_dividend)

    @property
    def _inward(self) -> int:
        """The direction in which log spot moves away from the barrier."""
        return -1 if self.option.is_up else 1

    @cached_property
    def _claim(self) -> Claim:
        return Claim.written(self.option)

    @property
    def _checks(self) -> int:
        return len(self._claim.fixing_times)

    @cached_property
    def _lengths(self) -> Array:
        return step_lengths(self._claim)

    @cached_property
    def _times(self) -> Array:
        return np.array([*self._claim.fixing_times, self.option.expiry])[: len(self._lengths)]

    @cached_property
    def _start(self) -> Number:
        return self._inward * jet.log_ratio(self.market.spot, self.option.barrier)

    @cached_property
    def _drops(self) -> Array:
        """The log of what dividends leave of the price, between each fixing and the one before."""
        drops = np.zeros(len(self._lengths))
        for dividend in self.model.dividends_until(self.option.expiry):
            step = self._times[:-1].searchsorted(dividend.time - SAME_DATE * self.option.expiry)
            drops[step] += math.log1p(-dividend.fraction)
        return drops

    @cached_property
    def _ex_dividend(self) -> Market:
        return replace(self.market, spot=self.market.spot * math.exp(self._drops.sum()))
