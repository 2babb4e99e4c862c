"""Options with a barrier on each side."""

from __future__ import annotations

from typing import cast

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts.mismatch import first_where
from pricing.contracts.vanilla import RIGHTS, Vanilla
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import Field, Flags, HasNumbers, N, elementwise, record


@record
class DoubleBarrier(HasNumbers[N]):
    """A European call or put that ends, or begins, when spot touches either barrier.

    kind: "knock-out" or "knock-in".
    right: "call" or "put".
    strike, lower, upper: prices. Both barriers are watched continuously.
    expiry: in years.

    >>> option = DoubleBarrier(
    ...     kind="knock-out", right="call", strike=100, lower=80, upper=120, expiry=1
    ... )
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    1.1147
    """

    kind: str
    right: str
    strike: Field[N]
    lower: Field[N]
    upper: Field[N]
    expiry: Field[N]

    def __post_init__(self) -> None:
        fields.choice(self, "kind", ("knock-out", "knock-in"))
        fields.choice(self, "right", RIGHTS)
        fields.positive(self, "strike", "lower", "upper")
        fields.years(self, "expiry")
        check_corridor(self.lower, self.upper)
        common_shape(self)

    @property
    def knocks_out(self) -> bool:
        return self.kind == "knock-out"

    @property
    def vanilla(self) -> Vanilla[N]:
        vanilla = Vanilla(right=self.right, strike=self.strike, expiry=self.expiry)
        return cast("Vanilla[N]", vanilla)

    @elementwise
    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past either barrier."""
        return (spot <= self.lower) | (spot >= self.upper)


def check_corridor(lower: Numeric, upper: Numeric) -> None:
    common_shape(lower=lower, upper=upper)
    crossed = lower >= upper
    if np.any(crossed):
        given, limit = first_where(crossed, lower, upper)
        raise InputError(f"lower must be below upper ({limit}), not {given}.")
