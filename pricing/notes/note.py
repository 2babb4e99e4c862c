"""What the four notes share."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from pricing import fields
from pricing.models import Basket, BlackScholes
from pricing.notes.legs import (
    FACE,
    Leg,
    SumOfLegs,
)
from pricing.notes.markets import require_plain_market, require_single
from pricing.numeric import Array, Flags, Floats, Numeric

MAX_LEVEL = 20.0
MAX_TERM = 1e6  # a coupon or participation beyond this counts as no solution
LEVEL_HINT = "Levels are multiples of the starting price: 70% is 0.7."


@dataclass(frozen=True, kw_only=True)
class Note(SumOfLegs):
    """What the four notes share: a face value of 100, priced on the day of issue.

    The model's spot is the starting price, and levels are multiples of it. The barrier is watched
    continuously unless a field says otherwise, and the issuer is taken to be sure to pay. Call
    `value(model)`, `legs(model)`, `risk(model)` or `fair(model)`, and not `price`.

    expiry: in years.
    barrier: a multiple of the starting price: 70% is 0.7.

    >>> note = ReverseConvertible(expiry=1, barrier=0.7, coupon=0.06)
    >>> round(note.value(BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    99.27
    """

    expiry: float
    barrier: float

    free_term: ClassVar[str]  # the field that `fair` solves for
    barrier_is_up: ClassVar[bool] = False

    def __post_init__(self) -> None:
        fields.years(self, "expiry")
        self._check_levels("barrier")
        fields.number(self, self.free_term, at_least=0, at_most=MAX_TERM)
        self._check_terms()
        require_single(self)

    def legs(self, model: BlackScholes | Basket) -> tuple[Leg, ...]:
        return self._legs(require_plain_market(self, model))

    def fair(self, model: BlackScholes | Basket, price: float = FACE) -> Self | None:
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

    def present_value(self, path: Array, model: BlackScholes, *, touched: bool) -> Array:
        """All that is paid, discounted. `path` has a row of levels for each of `dates`."""
        return model.discount(self.expiry) * self.payoff(path[-1], touched=touched)

    @abstractmethod
    def _legs(self, model: BlackScholes) -> tuple[Leg, ...]: ...

    @abstractmethod
    def _check_terms(self) -> None: ...

    def _fair_term(self, model: BlackScholes | Basket, price: float) -> float | None:
        """For a note whose value is a straight line in its free term."""
        # Leg by leg, so that a tiny slope is not lost in the rounding of the bond.
        without, with_one = self.with_term(0.0).legs(model), self.with_term(1.0).legs(model)
        slope = sum(one.value - zero.value for zero, one in zip(without, with_one, strict=True))
        budget = price - sum(leg.value for leg in without)
        if abs(budget) < 1e-13 * price:
            return 0.0
        return budget / slope if 0 < budget <= slope * MAX_TERM else None

    def _check_levels(self, *names: str) -> None:
        for name in names:
            fields.number(self, name, above=0, at_most=MAX_LEVEL, hint=LEVEL_HINT)
