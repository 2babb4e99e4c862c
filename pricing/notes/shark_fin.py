"""A bond whose interest is spent on up-and-out calls."""

from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Touch
from pricing.notes.legs import FACE, Leg, bond_leg, option_leg
from pricing.notes.markets import Share
from pricing.notes.note import Note
from pricing.numeric import Flags, Floats, Numeric
from pricing.valuation import price


@dataclass(frozen=True, kw_only=True)
class SharkFin(Note):
    """A protected note that follows a rise in the share, unless an upper barrier is touched.

    expiry: in years.
    barrier: a multiple of the starting price: 130% is 1.3.
    participation: the fraction of the rise that is paid.
    protection: the fraction of the face value that is repaid whatever happens.
    rebate: the fraction of the face value that is paid after a touch, in place of the rise.
    start: the starting price, or None for spot.
    age: the years since issue. `expiry` stays the whole life, and a date that falls today is past.
    touched: the barrier has been touched since issue.
    issuer_spread: the issuer's credit spread, a decimal. It discounts every payment.

    >>> note = SharkFin(expiry=1, barrier=1.3)
    >>> round(note.fair(BlackScholes(spot=100, vol=0.2, rate=0.05)).participation, 2)
    1.46
    """

    participation: float = 1.0
    protection: float = 1.0
    rebate: float = 0.0

    free_term = "participation"
    barrier_is_up = True

    def _check_terms(self) -> None:
        for name in ("protection", "rebate"):
            fields.number(self, name, at_least=0, at_most=2, hint="90% of the face is 0.9.")

    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        rise = self.participation * np.maximum(final - 1, 0.0)
        return FACE * (self.protection + np.where(touched, self.rebate, rise))

    def _legs(self, model: Share, start: float) -> tuple[Leg, ...]:
        level, left = self.barrier * start, self.time_left
        bond, calls = (
            bond_leg(FACE * self.protection, left, model),
            FACE * self.participation / start,
        )
        if self.touched:
            rebate = Leg("One-touch, already touched", FACE * self.rebate, bond.unit_value)
            legs = bond, Leg("Up-and-out call, knocked out", calls, 0.0)
            return (*legs, rebate) if self.rebate else legs
        call = Barrier(kind="up-and-out", right="call", strike=start, barrier=level, expiry=left)
        legs = bond, option_leg(calls, call, model)
        if not self.rebate:
            return legs
        touch = Touch(kind="one-touch", direction="up", barrier=level, expiry=left)
        return (*legs, Leg("One-touch", FACE * self.rebate, price(touch, model).value, touch))
