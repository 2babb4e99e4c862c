"""All-or-nothing options."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pricing import fields
from pricing.contracts.barrier import KINDS
from pricing.contracts.touch import PAYS
from pricing.contracts.vanilla import RIGHTS
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import Field, Flags, HasNumbers, N, OptionalField, default, elementwise, record


@record
class Digital(HasNumbers[N]):
    """Pays at expiry if spot ends above the strike (call) or below it (put), and half if on it.

    right: "call" or "put".
    strike: a price.
    expiry: in years.
    payout: an amount of cash, or a number of shares.
    pays: "cash" or "asset".
    kind, barrier: both or neither. The kind is "up-and-out", "up-and-in", "down-and-out" or
        "down-and-in", and the barrier is a price that is watched continuously.

    >>> bet = Digital(right="call", strike=100, expiry=1)
    >>> round(price(bet, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    0.5323
    """

    right: str
    strike: Field[N]
    expiry: Field[N]
    payout: Field[N] = default(1.0)
    pays: str = "cash"
    kind: str | None = None
    barrier: OptionalField[N] = default(None)

    def __post_init__(self) -> None:
        fields.choice(self, "right", RIGHTS)
        fields.choice(self, "pays", PAYS)
        fields.choice(self, "kind", (None, *KINDS))
        fields.positive(self, "strike")
        fields.years(self, "expiry")
        fields.number(self, "payout", at_least=0)
        if self.barrier is not None:
            fields.positive(self, "barrier")
        if (self.kind is None) != (self.barrier is None):
            given, missing = ("kind", "barrier") if self.kind else ("barrier", "kind")
            raise InputError(
                f"{missing} must be given with {given}, not None: a digital has both or neither."
            )

    @property
    def sign(self) -> int:
        """+1 for a call and −1 for a put."""
        return 1 if self.right == "call" else -1

    @property
    def is_up(self) -> bool:
        return self.kind in ("up-and-out", "up-and-in")

    @property
    def knocks_out(self) -> bool:
        return self.kind in ("up-and-out", "down-and-out")

    @property
    def plain(self) -> Digital[N]:
        """The same digital without the barrier."""
        return replace(self, kind=None, barrier=None)

    @elementwise
    def payoff(self, spot: Numeric) -> Numeric:
        """What the plain digital pays, valued in cash."""
        each = spot if self.pays == "asset" else 1.0
        return self.payout * each * np.heaviside(self.sign * (spot - self.strike), 0.5)

    @elementwise
    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past the barrier; never, if there is none."""
        if self.barrier is None:
            return np.zeros(np.shape(spot), dtype=bool)
        return spot >= self.barrier if self.is_up else spot <= self.barrier
