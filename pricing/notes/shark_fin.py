"""A bond whose interest is spent on up-and-out calls."""

from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Touch
from pricing.models import BlackScholes
from pricing.notes.legs import FACE, Leg, bond_leg, option_leg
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

    def _legs(self, model: BlackScholes) -> tuple[Leg, ...]:
        level = self.barrier * model.spot
        call = Barrier(
            kind="up-and-out", right="call", strike=model.spot, barrier=level, expiry=self.expiry
        )
        legs = (
            bond_leg(FACE * self.protection, self.expiry, model),
            option_leg(FACE * self.participation / model.spot, call, model),
        )
        if not self.rebate:
            return legs
        touch = Touch(kind="one-touch", direction="up", barrier=level, expiry=self.expiry)
        return (*legs, Leg("One-touch", FACE * self.rebate, price(touch, model).value, touch))
