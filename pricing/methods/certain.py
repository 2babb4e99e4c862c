"""The limit of no noise, where spot follows the forward and no tree or grid is needed."""

from dataclasses import dataclass, replace

import numpy as np

from pricing.methods.claim import Claim, Date
from pricing.methods.formula import jet
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import certain_value


def value_along_forward(claim: Claim, dates: list[Date], market: Market) -> Number:
    """The claim's value. A market made of jets gives exact Greeks."""
    walk = _Walk(claim, market)
    if claim.is_touched(jet.value_of(market.spot)):
        return rebate_today(claim, market, 0.0, market.spot)
    spot, start = market.spot, 0.0
    for date in dates:
        end = market.time - (claim.expiry - date.time)
        after = spot * jet.exp(market.carry * (end - start))
        if date.is_watched and not walk.is_hit and claim.is_breached(jet.value_of(after)):
            level = claim.nearest_wall(jet.value_of(after)).level
            hit = start + jet.log_ratio(level, spot) / market.carry
            walk.drift(spot, start, hit)
            if not claim.knocks_in:
                return jet.maximum(rebate_today(claim, market, hit, level), walk.best)
            walk.is_hit, spot, start = True, level, hit
        walk.drift(spot, start, end)
        spot, start = after, end
        for dividend in date.dividends:
            spot = jet.maximum(0.0, spot * (1 - dividend.fraction) - dividend.cash)
        if date.is_fixing and date.dividends:
            walk.drift(spot, end, end)  # the moment between the drop and the fixing
        if (date.is_fixing or date.is_watched) and claim.is_breached(jet.value_of(spot)):
            if not claim.knocks_in:
                return jet.maximum(rebate_today(claim, market, end, spot), walk.best)
            walk.is_hit = True
        if date.is_exercise:
            walk.consider(spot, end)
    if claim.leg is None or not walk.holds_vanilla:
        return claim.cash_if_missed * market.discount
    if claim.vanilla is None:
        leg = claim.leg
        return (leg.cash + leg.shares * spot) * market.discount * leg.share_paid(jet.value_of(spot))
    undrifted = replace(market, spot=spot * jet.exp(-market.carry * market.time))
    at_expiry = certain_value(claim.vanilla.sign, claim.vanilla.strike, undrifted)
    return jet.maximum(at_expiry, walk.best)


def rebate_today(claim: Claim, market: Market, time: Number, spot: Number) -> Number:
    """Today's value of what a hit at this time and spot brings. All spots are past one wall."""
    wall = claim.nearest_wall(float(np.ravel(jet.value_of(spot))[0]))
    paid = time if claim.paid_at_hit else market.time
    return (wall.cash + wall.shares * spot) * jet.exp(-market.rate * paid)


@dataclass
class _Walk:
    claim: Claim
    market: Market
    is_hit: bool = False
    best: Number = 0.0  # today's value of the best exercise so far

    @property
    def holds_vanilla(self) -> bool:
        return self.is_hit == self.claim.knocks_in

    def consider(self, spot: Number, time: Number) -> None:
        vanilla = self.claim.vanilla
        if vanilla and self.holds_vanilla:
            gain = vanilla.sign * (spot - vanilla.strike)
            self.best = jet.maximum(self.best, gain * jet.exp(-self.market.rate * time))

    def drift(self, spot: Number, start: Number, end: Number) -> None:
        """Consider exercise at both ends of a stretch, and where interest balances yield."""
        vanilla, market = self.claim.vanilla, self.market
        if vanilla is None or not (self.claim.is_american and self.holds_vanilla):
            return
        times = [start, end]
        interest, income = market.rate * vanilla.strike, market.dividend_yield * spot
        signs = np.sign(jet.value_of(interest)) * np.sign(jet.value_of(income))
        if signs > 0 and jet.value_of(market.carry) != 0:
            balance = start + jet.log(interest / income) / market.carry
            if jet.value_of(start) < jet.value_of(balance) < jet.value_of(end):
                times.append(balance)
        for time in times:
            self.consider(spot * jet.exp(market.carry * (time - start)), time)
