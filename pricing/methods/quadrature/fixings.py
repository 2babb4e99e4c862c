"""A European barrier option on fixing dates, as expectations over a stopped walk.

As in the closed forms, a payoff is a share leg less a cash leg, each a chance under its own law.
Chances stay between 0 and 1, so no vol or price scale can overflow.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Barrier
from pricing.fields import SAME_DATE, Array
from pricing.methods.claim import Claim
from pricing.methods.formula import jet
from pricing.methods.formula.images import Band, Law
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import vanilla_value
from pricing.methods.quadrature.increments import Increments
from pricing.methods.quadrature.recursion import REACH, Walk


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
    increments: Increments
    market: Market

    def value(self) -> Number:
        option, market = self.option, self.market
        past = self._certain_outcomes()
        if past is not None:
            return self._certain_value(past)

        sign, strike = option.vanilla.sign, option.strike
        alive = Band(0.0 if self._checks == len(self._lengths) else None, None)
        paid = alive & self._in_the_money

        def cash_payoff(law: Law) -> Number:
            survives = 1.0 if alive.low is None else law.mass(alive)
            return -sign * strike * law.mass(paid) - option.rebate * survives

        # The value is counted net of the rebate, which makes it zero past the barrier. A rebate
        # due at the hit then shows up as the interest lost for each step that it is not paid.
        owed = option.rebate * option.pays_rebate_at_hit
        net = self._walk(in_shares=False).expectation(cash_payoff, market.rate, owed)
        if not paid.is_empty:
            chance = self._walk(in_shares=True).expectation(lambda law: law.mass(paid))
            net = net + sign * self._ex_dividend.prepaid_forward * chance
        if not option.knocks_out:
            return self._vanilla() - net
        return net + option.rebate * (1.0 if option.pays_rebate_at_hit else market.discount)

    def _certain_outcomes(self) -> Array | None:
        """Whether spot is past the barrier at each fixing, or None if the first hit is in doubt."""
        market = self.market
        if self.increments.jumps:
            return None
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
        return option.rebate * jet.exp(-self.market.rate * (paid + self._delay))

    def _walk(self, *, in_shares: bool) -> Walk:
        """The walk under the cash law or the share law."""
        market, jumps = self.market, self.increments.jumps
        drift = market.carry + (0.5 if in_shares else -0.5) * jet.square(market.vol)
        if jumps:
            drift = drift - jumps.growth
            jumps = (jumps.in_shares if in_shares else jumps).mirrored(self._inward)
        return Walk(
            start=self._start,
            drift=drift * self._inward,
            vol=market.vol,
            lengths=self._lengths,
            shifts=self._inward * self._drops,
            jumps=jumps,
            delay=self._delay,
        )

    def _vanilla(self) -> Number:
        option, market = self.option, self._ex_dividend
        if not self.increments.jumps:
            return vanilla_value(option.vanilla.sign, option.strike, market)
        lengths, shifts = np.array([option.expiry]), self._inward * self._drops.sum(keepdims=True)
        walks = (self._walk(in_shares=in_shares) for in_shares in (False, True))
        cash, share = (
            replace(walk, lengths=lengths, shifts=shifts).expectation(
                lambda law: law.mass(self._in_the_money)
            )
            for walk in walks
        )
        worth = market.prepaid_forward * share - option.strike * market.discount * cash
        return option.vanilla.sign * worth

    @property
    def _in_the_money(self) -> Band:
        option = self.option
        strike = self._inward * jet.log_ratio(option.strike, option.barrier)
        return Band.beyond(strike, upward=option.vanilla.sign * self._inward > 0)

    @property
    def _delay(self) -> Number:
        """The dates stay on the calendar, so as time passes only the first wait shortens."""
        return self.market.time - self.option.expiry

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
        for dividend in self.increments.dividends:
            step = self._times[:-1].searchsorted(dividend.time - SAME_DATE * self.option.expiry)
            drops[step] += math.log1p(-dividend.fraction)
        return drops

    @cached_property
    def _ex_dividend(self) -> Market:
        return replace(self.market, spot=self.market.spot * math.exp(self._drops.sum()))
