"""A share whose dividends are spent on a down-and-out put."""

import math
from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier
from pricing.models import Basket, BlackScholes
from pricing.notes.legs import (
    FACE,
    Leg,
    Risk,
    option_leg,
    option_risk,
    rising_root,
)
from pricing.notes.markets import require_plain_market
from pricing.notes.note import MAX_LEVEL, Note
from pricing.numeric import Flags, Floats, Numeric


@dataclass(frozen=True, kw_only=True)
class BonusCertificate(Note):
    """Follows the share, but pays at least a bonus level if a lower barrier is never touched.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    bonus: a multiple of the starting price.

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

    def leg_risks(self, model: BlackScholes | Basket) -> tuple[Risk, ...]:
        model = require_plain_market(self, model)
        share, put = self.legs(model)
        return Risk(delta=share.value / model.spot), option_risk(put, model)

    def _legs(self, model: BlackScholes) -> tuple[Leg, ...]:
        shares = FACE / model.spot
        put = Barrier(
            kind="down-and-out",
            right="put",
            strike=self.bonus * model.spot,
            barrier=self.barrier * model.spot,
            expiry=self.expiry,
        )
        prepaid = model.spot * math.exp(-model.dividend_yield * self.expiry)
        return Leg("Share without dividends", shares, prepaid), option_leg(shares, put, model)

    def _fair_term(self, model: BlackScholes | Basket, price: float) -> float | None:
        # At or under the barrier the put can never pay, so such a level is no bonus at all.
        def surplus(bonus: float) -> float:
            return self.with_term(bonus).value(model) - price

        if surplus(self.barrier) > -1e-13 * price:
            return None
        return rising_root(surplus, self.barrier, MAX_LEVEL)
