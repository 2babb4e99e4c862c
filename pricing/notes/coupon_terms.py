"""What the reverse convertible and the autocallable share: coupons paid for by a sold put."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.methods.monte_carlo.schedule import TRADING_DAYS
from pricing.notes.endings import Payments
from pricing.notes.legs import FACE, Leg
from pricing.notes.markets import Share
from pricing.notes.note import Note
from pricing.numeric import Array, Flags, Numeric

KNOCK_INS = ("always", "daily", "maturity")
MAX_DAILY_YEARS = 30


@dataclass(frozen=True, kw_only=True)
class CouponTerms(Note):
    """The put knocks in at a barrier that is watched "always", "daily" or at "maturity" only."""

    coupon: float = 0.0
    knock_in: str = "always"

    free_term = "coupon"

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.choice(self, "knock_in", KNOCK_INS)
        if self.knock_in == "daily" and self.expiry > MAX_DAILY_YEARS:
            raise InputError(
                f"expiry must be at most {MAX_DAILY_YEARS} with knock_in='daily', "
                f"not {self.expiry:g}."
            )
        if self.touched and self.knock_in == "maturity":
            raise InputError(
                "touched must be False with knock_in='maturity': only the last price counts."
            )

    @property
    def fixings(self) -> int | None:
        """As in `Barrier`. Daily is about 252 a year, with a whole number between two `dates`."""
        if self.knock_in == "daily":
            periods = len(self.dates)
            return periods * max(round(TRADING_DAYS * self.expiry / periods), 1)
        return 1 if self.knock_in == "maturity" else None

    @property
    def reviews_left(self) -> Array:
        """The years from today to each of `dates` that is still to come."""
        return self.times_left(len(self.dates))

    @property
    def fixings_left(self) -> Array | None:
        return None if self.fixings is None else self.times_left(self.fixings)

    @property
    def put_strike(self) -> float:
        return 1.0

    def present_value(self, path: Array, model: Share, *, touched: bool) -> Array:
        paid = self.payments_on(path, model.rate, self.reviews_left)
        loss = paid.loss * self._knocked_in(path[-1], touched) / self.put_strike
        return FACE * (paid.face + self.coupon * paid.annuity - loss)

    @abstractmethod
    def payments_on(self, path: Array, rate: float, times: Array) -> Payments:
        """`path` has a row of levels for each of `reviews_left`, discounted from `times`."""

    @abstractmethod
    def worst_of_legs(self, face: float, annuity: float, loss: float) -> tuple[Leg, ...]:
        """From the averages of `payments_on`, with every share starting at 100."""

    def _knocked_in(self, final: Numeric, touched: Flags) -> Array:
        """At maturity only, earlier touches do not count."""
        return np.asarray(final <= self.barrier if self.knock_in == "maturity" else touched)
