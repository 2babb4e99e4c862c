"""Each model as the quadrature sees it. To add a model, register its description.

The quadrature needs a log spot whose moves are independent of where it is: a drift, the model's
constant `vol`, and whatever is described here.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import singledispatch

from pricing.errors import UnsupportedError
from pricing.methods.jumps import Jumps
from pricing.models import BlackScholes, Dividend, Merton

ConstantVol = BlackScholes | Merton


@dataclass(frozen=True, kw_only=True)
class Increments:
    jumps: Jumps | None = None
    dividends: Sequence[Dividend] = ()  # up to the expiry, in order


@singledispatch
def described(model: object, expiry: float) -> Increments:
    raise UnsupportedError(f"The quadrature does not cover {type(model).__name__}.")


@described.register
def _(model: BlackScholes, expiry: float) -> Increments:
    return Increments(dividends=model.dividends_until(expiry))


@described.register
def _(model: Merton, expiry: float) -> Increments:
    return Increments(jumps=Jumps.of(model) if expiry else None)
