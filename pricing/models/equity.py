"""What every model of a share, index or exchange rate has in common."""

from __future__ import annotations

import numpy as np

from pricing import fields
from pricing.fields import Numeric
from pricing.numeric import Field, HasNumbers, N, default, derived, elementwise, record


@record
class Equity(HasNumbers[N]):
    """Today's price, and the continuously compounded rate and yield that set its drift."""

    spot: Field[N]
    rate: Field[N] = default(0.0)
    dividend_yield: Field[N] = default(0.0)

    def __post_init__(self) -> None:
        fields.positive(self, "spot")
        fields.rates(self, "rate", "dividend_yield")

    @derived
    def carry(self) -> Numeric:
        """The risk-neutral growth rate r − q."""
        return self.rate - self.dividend_yield

    @elementwise
    def discount(self, time: Numeric) -> Numeric:
        return np.exp(-self.rate * time)
