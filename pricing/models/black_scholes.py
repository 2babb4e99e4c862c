"""Lognormal prices with constant vol."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.models.equity import Equity
from pricing.numeric import (
    Field,
    Flags,
    HasNumbers,
    N,
    default,
    elementwise,
    record,
)


@record
class Dividend(HasNumbers[N]):
    """A drop in the price from S to max(S·(1 − fraction) − cash, 0).

    time: in years. On the date of a fixing or the expiry, the drop comes first.
    fraction: a decimal: 2% of the price is 0.02.
    cash: an amount for each share.

    >>> model = BlackScholes(spot=100, vol=0.2, dividends=[Dividend(time=0.5, fraction=0.02)])
    >>> round(price(Vanilla(right="call", strike=100, expiry=1), model), 2)
    6.93
    """

    time: Field[N]
    fraction: Field[N] = default(0.0)
    cash: Field[N] = default(0.0)

    def __post_init__(self) -> None:
        fields.number(self, "time", above=0, at_most=fields.MAX_YEARS, hint=fields.IN_YEARS)
        fields.number(self, "fraction", at_least=0, below=1, hint="3% of the price is 0.03.")
        fields.number(self, "cash", at_least=0)

    def is_paid_by(self, expiry: Numeric) -> Flags:
        return self.time <= expiry * (1 + fields.SAME_DATE)

    @elementwise
    def price_after(self, spot: Numeric) -> Numeric:
        return np.maximum(spot * (1 - self.fraction) - self.cash, 0.0)


@record
class BlackScholes(Equity[N]):
    """dS/S = (r − q) dt + σ dW between dividend dates.

    spot: today's price.
    rate, dividend_yield: r and q, continuously compounded decimals: 5% is 0.05.
    vol: σ, a yearly decimal: 20% is 0.2.
    dividends: any number of `Dividend`.

    A number may be a list or an array, and then so is the result.

    >>> model = BlackScholes(spot=[90, 100, 110], vol=0.2, rate=0.05)
    >>> round(price(Vanilla(right="call", strike=100, expiry=1), model), 2)
    array([ 5.09, 10.45, 17.66])
    """

    vol: Field[N]
    dividends: Sequence[Dividend[N]] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.volatility(self, "vol")
        if type(self.dividends) is tuple and not self.dividends:
            return
        given = tuple(self.dividends) if isinstance(self.dividends, Iterable) else (None,)
        if not all(isinstance(dividend, Dividend) for dividend in given):
            raise InputError(
                f"dividends must be a sequence of Dividend, not {fields.shown(self.dividends)}."
            )
        object.__setattr__(self, "dividends", given)

    def dividends_until(self: BlackScholes, expiry: float) -> list[Dividend]:
        """The dividends paid up to and including `expiry`, in date order. For scalar fields."""
        due = (dividend for dividend in self.dividends if dividend.is_paid_by(expiry))
        return sorted(due, key=lambda dividend: dividend.time)

    def pays_dividends_by(self, expiry: Numeric) -> bool:
        """Whether any dividend moves the price by `expiry`, for any element of any arrays."""
        return any(
            np.any(paid.is_paid_by(expiry) & (paid.cash + paid.fraction > 0))
            for paid in self.dividends
        )
