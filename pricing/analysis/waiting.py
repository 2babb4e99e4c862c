"""What holding a call to expiry gains over exercising it now, by put-call parity."""

from dataclasses import dataclass, replace
from typing import Generic, cast, overload

import numpy as np

from pricing.contracts import Vanilla
from pricing.models import BlackScholes
from pricing.numeric import Figure, Floats, Numbers, Numeric
from pricing.valuation import price


@dataclass(frozen=True)
class Gains(Generic[Figure]):
    insurance: Figure  # the holder may still walk away, which is a put
    interest: Figure  # the strike is paid later
    dividends: Figure  # negative: the yield goes to whoever has the share meanwhile

    @property
    def total(self) -> Figure:
        """The European call, less S − K."""
        return cast("Figure", np.add(np.add(self.insurance, self.interest), self.dividends))


@overload
def gains_from_waiting(call: Vanilla, model: BlackScholes) -> Gains: ...  # type: ignore[overload-overlap]
@overload
def gains_from_waiting(call: Vanilla, model: BlackScholes[Numbers]) -> Gains[Floats]: ...
def gains_from_waiting(call: Vanilla, model: BlackScholes[Numbers]) -> Gains[Numeric]:
    """For a share whose only dividend is its continuous yield."""
    return Gains(
        insurance=price(
            replace(call, right="put", exercise="european", exercise_dates=None), model
        ).value,
        interest=-call.strike * np.expm1(-model.rate * call.expiry) * np.ones_like(model.spot),
        dividends=model.spot * np.expm1(-model.dividend_yield * call.expiry),
    )
