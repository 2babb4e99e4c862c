"""Calls and puts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import field

import numpy as np

from pricing import fields
from pricing.contracts.dates import NOT_BROADCAST, checked_dates
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import (
    Field,
    HasNumbers,
    N,
    elementwise,
    record,
)

RIGHTS = ("call", "put")
EXERCISES = ("european", "american", "bermudan")


@record
class Vanilla(HasNumbers[N]):
    """The right to buy (call) or sell (put) at the strike.

    right: "call" or "put".
    strike: a price.
    expiry: in years. An American option with `math.inf` is perpetual.
    exercise: "european", "american" or "bermudan".
    exercise_dates: a Bermudan's dates, in years. It may be exercised at expiry too.

    >>> put = Vanilla(right="put", strike=100, expiry=1, exercise="american")
    >>> round(price(put, BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    6.09
    """

    right: str
    strike: Field[N]
    expiry: Field[N]
    exercise: str = "european"
    exercise_dates: Sequence[float] | None = field(default=None, metadata=NOT_BROADCAST)

    def __post_init__(self) -> None:
        fields.choice(self, "right", RIGHTS)
        fields.choice(self, "exercise", EXERCISES)
        fields.positive(self, "strike")
        if not (self.exercise == "american" and self.is_perpetual):
            fields.years(self, "expiry")
        dates = checked_exercise_dates(self.exercise, self.exercise_dates, self.expiry)
        object.__setattr__(self, "exercise_dates", dates)

    @property
    def is_perpetual(self) -> bool:
        return isinstance(self.expiry, float) and self.expiry == math.inf

    @property
    def sign(self) -> int:
        """+1 for a call and −1 for a put: the payoff is max(sign · (S − K), 0)."""
        return 1 if self.right == "call" else -1

    @elementwise
    def payoff(self, spot: Numeric) -> Numeric:
        return np.maximum(self.sign * (spot - self.strike), 0.0)


def checked_exercise_dates(
    exercise: str, given: object, expiry: Numeric
) -> tuple[float, ...] | None:
    if exercise == "bermudan":
        if given is None:
            raise InputError("exercise_dates must list times for Bermudan exercise, not None.")
        return checked_dates("exercise_dates", given, expiry)
    if given is not None:
        raise InputError(f"exercise must be 'bermudan' with exercise_dates, not {exercise!r}.")
    return None
