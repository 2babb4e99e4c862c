"""What the four notes share."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.notes.legs import (
    FACE,
    Leg,
    Risk,
    SumOfLegs,
    option_risk,
)
from pricing.notes.markets import Market, Share, one_share, require_single, with_spread
from pricing.numeric import Array, Flags, Floats, Numeric

MAX_LEVEL = 20.0
MAX_TERM = 1e6  # a coupon or participation beyond this counts as no solution
_TODAY = 1e-9  # of the life: a date this close to today differs from it only by rounding
LEVEL_HINT = "Levels are multiples of the starting price: 70% is 0.7."


@dataclass(frozen=True, kw_only=True)
class Note(SumOfLegs):
    """What the four notes share: a face value of 100, valued on any day of their life.

    Levels are multiples of the starting price, and the barrier is watched continuously unless a
    field says otherwise. A value is that of the payments still to come, so it includes what has
    accrued. Call `value(model)`, `legs(model)`, `risk(model)` or `fair(model)`, and not `price`.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.
    start: the starting price, or None for spot. Under a `Basket`, it may list one for each share.
    age: the years since issue. `expiry` stays the whole life, and a date that falls today is past.
    touched: the barrier has been touched since issue.
    issuer_spread: the issuer's credit spread, a decimal. It discounts every payment.

    >>> note = ReverseConvertible(expiry=1, barrier=0.7, coupon=0.06)
    >>> round(note.value(BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    99.27
    """

    expiry: float
    barrier: float
    start: float | Sequence[float] | None = None
    age: float = 0.0
    touched: bool = False
    issuer_spread: float = 0.0

    free_term: ClassVar[str]  # the field that `fair` solves for
    barrier_is_up: ClassVar[bool] = False

    def __post_init__(self) -> None:
        fields.years(self, "expiry")
        self._check_levels("barrier")
        fields.number(self, self.free_term, at_least=0, at_most=MAX_TERM)
        self._check_holding()
        self._check_terms()
        require_single(self)

    def _check_holding(self) -> None:
        fields.years(self, "age")
        fields.flag(self, "touched")
        fields.number(self, "issuer_spread", at_least=0, at_most=1, hint="100 bp is 0.01.")
        if self.start is not None:
            fields.number(self, "start", above=0)
            self._keep_as_list("start")
        require_single(self)
        if self.age and self.age >= self.expiry * (1 - 2 * _TODAY):
            raise InputError(
                f"age must be less than expiry ({self.expiry:g}), not {self.age:g}: expiry is the "
                "note's whole life, and a note that has reached it has been repaid."
            )

    @property
    def time_left(self) -> float:
        return self.expiry - self.age

    def times_left(self, count: int) -> Array:
        """The years from today to those of `count` equally spaced dates that are still to come."""
        shares = np.arange(1, count + 1) / count
        if self.age:
            shares = shares[shares > self.age / self.expiry + _TODAY]
        return self.expiry * shares - self.age

    def starts(self, shares: Sequence[Share]) -> list[float]:
        """The starting price of each."""
        if not isinstance(self.start, Sequence):
            return [self.start or share.spot for share in shares]
        if len(self.start) != len(shares):
            raise InputError(
                f"start must list one price for each share ({len(shares)}), not {len(self.start)}."
            )
        return list(self.start)

    def legs(self, model: Market) -> tuple[Leg, ...]:
        return self._legs(*self.discounted(model))

    def discounted(self, model: Market) -> tuple[Share, float]:
        """One share's model with the issuer's spread in its discounting, and its starting price."""
        share = one_share(self, model)
        return with_spread(share, self.issuer_spread), self.starts([share])[0]

    def leg_risks(self, model: Market) -> tuple[Risk, ...]:
        share, _ = self.discounted(model)
        return tuple(option_risk(leg, share) for leg in self.legs(model))

    def margin(self, model: Market, price: float = FACE) -> float:
        """What a buyer who pays `price` gives beyond the note's value, on a face of 100."""
        return fields.checked_float("price", price, above=0) - self.value(model)

    def fair(self, model: Market, price: float = FACE) -> Self | None:
        """This note with its free term set to make it worth `price`, or None if no value does."""
        term = self._fair_term(model, float(fields.checked_number("price", price, above=0)))
        return None if term is None else self.with_term(term)

    @property
    def term(self) -> float:
        return getattr(self, self.free_term)

    def with_term(self, term: float) -> Self:
        change: dict[str, Any] = {self.free_term: term}
        return replace(self, **change)

    @abstractmethod
    def payoff(self, final: Numeric, *, touched: Flags) -> Floats:
        """All that the holder is paid, if the share ends at `final` times its starting price."""

    @property
    def dates(self) -> Array:
        """The equally spaced dates on which the share's price counts, ending at expiry."""
        return np.array([self.expiry])

    def present_value(self, path: Array, model: Share, *, touched: bool) -> Array:
        """What is left to pay, discounted. `path` has a row of levels for each date to come."""
        return model.discount(self.time_left) * self.payoff(path[-1], touched=touched)

    @abstractmethod
    def _legs(self, model: Share, start: float) -> tuple[Leg, ...]: ...

    @abstractmethod
    def _check_terms(self) -> None: ...

    def _fair_term(self, model: Market, price: float) -> float | None:
        """For a note whose value is a straight line in its free term."""
        # Leg by leg, so that a tiny slope is not lost in the rounding of the bond.
        without, with_one = self.with_term(0.0).legs(model), self.with_term(1.0).legs(model)
        slope = sum(one.value - zero.value for zero, one in zip(without, with_one, strict=True))
        budget = price - sum(leg.value for leg in without)
        if abs(budget) < 1e-13 * price:
            return 0.0
        return budget / slope if 0 < budget <= slope * MAX_TERM else None

    def _keep_as_list(self, name: str) -> None:
        """A checked array becomes a tuple, so that the note can be compared and cached."""
        given = getattr(self, name)
        if np.ndim(given) > 1 or not np.size(given):
            raise InputError(
                f"{name} must be a number or a list of them, not {fields.shown(given)}."
            )
        if np.ndim(given):
            object.__setattr__(self, name, tuple(given.tolist()))

    def _check_levels(self, *names: str) -> None:
        for name in names:
            fields.number(self, name, above=0, at_most=MAX_LEVEL, hint=LEVEL_HINT)
