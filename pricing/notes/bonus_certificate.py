"""A share whose dividends are spent on a down-and-out put."""

import math
from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier
from pricing.notes.legs import (
    FACE,
    Leg,
    Risk,
    option_leg,
    option_risk,
    rising_root,
)
from pricing.notes.markets import Market, Share
from pricing.notes.note import MAX_LEVEL, Note
from pricing.numeric import Flags, Floats, Numeric


@dataclass(frozen=True, kw_only=True)
class BonusCertificate(Note):
    """Follows the share, but pays at least a bonus level if a lower barrier is never touched.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    bonus: a multiple of the starting price.
    start: the starting price, or None for spot.
    age: the years since issue. `expiry` stays the whole life, and a date that falls today is past.
    touched: the barrier has been touched since issue.
    issuer_spread: the issuer's credit spread, a decimal. It discounts every payment.

    >>> note = BonusCertificate(expiry=1, barrier=0.7, bonus=1.1)
    >>> f"{note.payoff(0.9, touched=False):.0f} or {note.payoff(0.9, touched=True):.0f}"
    '110 or 90'
    """

    bonus: float = 1.0

    free_term = "bonus"

    def _check_terms(self) -> None:
        self._check_levels("bonus")

    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        return FACE * np.maximum(final, np.where(touched, 0.0, self.bonus))

    def leg_risks(self, model: Market) -> tuple[Risk, ...]:
        (market, _), (share, put) = self.discounted(model), self.legs(model)
        return Risk(delta=share.value / market.spot), option_risk(put, market)

    def _legs(self, model: Share, start: float) -> tuple[Leg, ...]:
        shares = FACE / start
        prepaid = model.spot * math.exp(-model.dividend_yield * self.time_left)
        share = Leg("Share without dividends", shares, prepaid)
        if self.touched:
            return share, Leg("Down-and-out put, knocked out", shares, 0.0)
        put = Barrier(
            kind="down-and-out",
            right="put",
            strike=self.bonus * start,
            barrier=self.barrier * start,
            expiry=self.time_left,
        )
        return share, option_leg(shares, put, model)

    def _fair_term(self, model: Market, price: float) -> float | None:
        # At or under the barrier the put can never pay, so such a level is no bonus at all.
        def surplus(bonus: float) -> float:
            return self.with_term(bonus).value(model) - price

        if surplus(self.barrier) > -1e-13 * price:
            return None
        return rising_root(surplus, self.barrier, MAX_LEVEL)
