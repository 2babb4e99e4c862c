"""Options on the highest or lowest price reached."""

from __future__ import annotations

from typing import cast

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts.mismatch import first_where
from pricing.contracts.vanilla import RIGHTS, Vanilla
from pricing.errors import InputError
from pricing.numeric import (
    Field,
    HasNumbers,
    Like,
    N,
    Numeric,
    OptionalField,
    default,
    elementwise,
    record,
)


@record
class Lookback(HasNumbers[N]):
    """An option on the highest or lowest price of its life, watched continuously.

    right: "call" or "put".
    expiry: in years.
    strike: with a price, a call on the maximum or a put on the minimum. With None, the holder
        buys at the minimum (call) or sells at the maximum (put).
    extreme: the maximum or minimum so far. With None the option starts today: the extreme is
        spot, and follows spot in delta and gamma.

    >>> option = Lookback(right="call", expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    17.22
    """

    right: str
    expiry: Field[N]
    strike: OptionalField[N] = default(None)
    extreme: OptionalField[N] = default(None)

    def __post_init__(self) -> None:
        fields.choice(self, "right", RIGHTS)
        fields.years(self, "expiry")
        for name in ("strike", "extreme"):
            if getattr(self, name) is not None:
                fields.positive(self, name)

    @property
    def tracks_maximum(self) -> bool:
        return (self.right == "put") == (self.strike is None)

    @property
    def side(self) -> int:
        """+1 if the payoff depends on the maximum, −1 if on the minimum."""
        return 1 if self.tracks_maximum else -1

    @elementwise
    def extreme_so_far(self, spot: Numeric) -> Numeric:
        """The running extreme. Today's price counts, so it cannot lie beyond the extreme."""
        if self.extreme is None:
            return spot
        common_shape(extreme=self.extreme, spot=spot)
        wrong = self.side * (self.extreme - spot) < 0
        if np.any(wrong):
            extreme, today = first_where(wrong, self.extreme, spot)
            bound, name = ("least", "maximum") if self.tracks_maximum else ("most", "minimum")
            style = "floating" if self.strike is None else "fixed"
            raise InputError(
                f"extreme must be at {bound} spot ({today}), not {extreme}: "
                f"for a {style}-strike {self.right} it is the running {name}."
            )
        return self.extreme

    def vanilla(self, spot: float) -> Vanilla[N]:
        """The vanilla at the same strike. A floating strike stands at the extreme so far."""
        strike = self.extreme_so_far(spot) if self.strike is None else self.strike
        vanilla = Vanilla(right=self.right, strike=strike, expiry=self.expiry)
        return cast("Vanilla[N]", vanilla)

    def payoff(self: Lookback, final: Like, extreme: Like) -> Like:
        """What is paid, given the price at expiry and the extreme over the whole life."""
        strike = final if self.strike is None else self.strike
        return np.maximum(self.side * (extreme - strike), 0.0)
