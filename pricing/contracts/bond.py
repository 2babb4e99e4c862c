"""Zero-coupon and coupon bonds."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import cast

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts.mismatch import first_where
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import (
    Field,
    HasNumbers,
    N,
    Numbers,
    default,
    record,
)

MAX_COUPONS = 5_000
_SAME_DATE = 1e-12  # years: 3 × 0.1 is a coupon at maturity 0.3, though it rounds above it


@record
class Bond(HasNumbers[N]):
    """Fixed payments. Its price is the full (dirty) one, with every listed coupon, even today's.

    maturity: in years.
    face: the amount that is repaid at maturity.
    coupons: (time in years, amount) pairs.

    >>> bond = Bond(maturity=2, face=100, coupons=[(1, 5), (2, 5)])
    >>> round(price(bond, Vasicek(rate=0.03, speed=0.4, level=0.05, vol=0.01)), 2)
    102.5
    """

    maturity: Field[N]
    face: Field[N] = default(1.0)
    coupons: Sequence[tuple[N | float, N | float]] = ()

    def __post_init__(self) -> None:
        fields.years(self, "maturity")
        fields.number(self, "face", at_least=0)
        coupons = _checked_coupons(self.coupons)
        object.__setattr__(self, "coupons", coupons)
        common_shape(self)
        for time, _ in coupons:
            late = time > self.maturity + _SAME_DATE
            if np.any(late):
                date, maturity = first_where(late, time, self.maturity)
                raise InputError(
                    f"a time in coupons must be at most the maturity ({maturity}), not {date}."
                )

    @property
    def payments(self) -> tuple[tuple[Numeric, Numeric], ...]:
        """Every (time, amount) that is paid, with the face last."""
        coupons = cast("tuple[tuple[Numeric, Numeric], ...]", self.coupons)  # as they were checked
        return (*coupons, (self.maturity, self.face))


def level_coupons(
    maturity: float, yearly_amount: float, per_year: int = 1
) -> tuple[tuple[float, float], ...]:
    """Equal coupons, counted back from maturity, that are still to come."""
    count = math.ceil(maturity * per_year - _SAME_DATE) if yearly_amount else 0
    amount = yearly_amount / per_year
    return tuple((maturity - back / per_year, amount) for back in reversed(range(count)))


def _checked_coupons(
    given: Iterable[tuple[Numbers, Numbers]],
) -> tuple[tuple[Numeric, Numeric], ...]:
    try:
        pairs = [(time, amount) for time, amount in islice(given, MAX_COUPONS + 1)]
    except (TypeError, ValueError):
        raise InputError(f"coupons must be (time, amount) pairs, not {given!r:.60}.") from None
    if len(pairs) > MAX_COUPONS:
        raise InputError(f"coupons must be at most {MAX_COUPONS:,} pairs, not more.")
    return tuple(
        (
            fields.checked_number("a time in coupons", time, at_least=0, hint=fields.IN_YEARS),
            fields.checked_number("an amount in coupons", amount, at_least=0),
        )
        for time, amount in pairs
    )
