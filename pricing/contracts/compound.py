"""Options on options."""

from __future__ import annotations

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts.mismatch import first_where
from pricing.contracts.vanilla import RIGHTS, Vanilla
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import Field, HasNumbers, N, elementwise, record


@record
class Compound(HasNumbers[N]):
    """The right to buy or sell another option.

    right: "call" or "put".
    strike: the price of that option, if it is bought or sold.
    expiry: in years.
    underlying: a `Vanilla`. Its expiry also counts from today.

    >>> call = Vanilla(right="call", strike=100, expiry=1)
    >>> option = Compound(right="call", strike=5, expiry=0.5, underlying=call)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    6.55
    """

    right: str
    strike: Field[N]
    expiry: Field[N]
    underlying: Vanilla[N]

    def __post_init__(self) -> None:
        fields.choice(self, "right", RIGHTS)
        fields.number(self, "strike", at_least=0)
        fields.years(self, "expiry")
        if not isinstance(self.underlying, Vanilla):
            raise InputError(f"underlying must be a Vanilla, not {self.underlying!r:.60}.")
        common_shape(self)
        late = self.expiry > self.underlying.expiry
        if np.any(late):
            own, limit = first_where(late, self.expiry, self.underlying.expiry)
            raise InputError(
                f"expiry must be at most the underlying's expiry ({limit}), not {own}."
            )

    @property
    def sign(self) -> int:
        """+1 for a call on the underlying option and −1 for a put on it."""
        return 1 if self.right == "call" else -1

    @elementwise
    def payoff(self, underlying_value: Numeric) -> Numeric:
        """What the right is worth at its own expiry, given the underlying option's value then."""
        return np.maximum(self.sign * (underlying_value - self.strike), 0.0)
