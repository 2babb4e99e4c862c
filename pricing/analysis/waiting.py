"""What holding a call to expiry gains over exercising it now, by put-call parity."""

from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Numeric
from pricing.models import BlackScholes
from pricing.valuation import price


@dataclass(frozen=True)
class Gains:
    insurance: Numeric  # the holder may still walk away, which is a put
    interest: Numeric  # the strike is paid later
    dividends: Numeric  # negative: the yield goes to whoever has the share meanwhile

    @property
    def total(self) -> Numeric:
        """The European call, less S − K."""
        return self.insurance + self.interest + self.dividends


def gains_from_waiting(call: Vanilla, model: BlackScholes) -> Gains:
    """For a share whose only dividend is its continuous yield."""
    return Gains(
        insurance=price(
            replace(call, right="put", exercise="european", exercise_dates=None), model
        ).value,
        interest=-call.strike * np.expm1(-model.rate * call.expiry) * np.ones_like(model.spot),
        dividends=model.spot * np.expm1(-model.dividend_yield * call.expiry),
    )
