"""Options with a barrier on each side."""

from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts.culprits import first_where
from pricing.contracts.vanilla import RIGHTS, Vanilla
from pricing.errors import InputError
from pricing.fields import Numeric


@dataclass(frozen=True, kw_only=True)
class DoubleBarrier:
    """A European call or put that dies, or comes alive, when spot touches either barrier."""

    kind: str
    right: str
    strike: Numeric
    lower: Numeric
    upper: Numeric
    expiry: Numeric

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
    def vanilla(self) -> Vanilla:
        return Vanilla(right=self.right, strike=self.strike, expiry=self.expiry)

    def is_breached(self, spot: Numeric) -> Numeric:
        """Whether `spot` is on or past either barrier."""
        return (spot <= self.lower) | (spot >= self.upper)


def check_corridor(lower: Numeric, upper: Numeric) -> None:
    common_shape(lower=lower, upper=upper)
    crossed = lower >= upper
    if np.any(crossed):
        culprit, limit = first_where(crossed, lower, upper)
        raise InputError(f"lower must be below upper ({limit}), not {culprit}.")
