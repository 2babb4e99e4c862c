"""What hedging forces on a price: the Black-Scholes equation, and put-call parity."""

import math
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, overload

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import checked_float
from pricing.foundations.checks import require_plain
from pricing.models import BlackScholes
from pricing.numeric import Array, Figure, Floats, Numbers, Numeric
from pricing.valuation import greeks, price


class PdeTerms(NamedTuple, Generic[Figure]):
    """Money per year. The four add to zero."""

    decay: Figure  # ∂V/∂t
    convexity: Figure  # ½σ²S² ∂²V/∂S²
    carry: Figure  # (r − q)S ∂V/∂S
    funding: Figure  # −rV


@overload
def pde_terms(option: Vanilla, model: BlackScholes) -> PdeTerms: ...  # type: ignore[overload-overlap]
@overload
def pde_terms(option: Vanilla[Numbers], model: BlackScholes[Numbers]) -> PdeTerms[Floats]: ...
def pde_terms(option: Vanilla[Numbers], model: BlackScholes[Numbers]) -> PdeTerms[Numeric]:
    require_plain(option, model)
    found = greeks(option, model)
    return PdeTerms(
        decay=found.theta,
        convexity=0.5 * (model.vol * model.spot) ** 2 * found.gamma,
        carry=model.carry * model.spot * found.delta,
        funding=-model.rate * price(option, model).value,
    )


class Position(NamedTuple):
    """One leg of a trade. A negative quantity is sold, or borrowed."""

    asset: str
    quantity: float
    cash_today: float
    at_expiry: Array


@dataclass(frozen=True)
class Parity:
    """C − P = S·exp(−qT) − K·exp(−rT), set against a quoted call."""

    strike: float
    call: float
    put: float
    shares: float  # held today, which grow to one share as dividends are reinvested
    share_value: float
    bond_value: float  # of the strike, paid at expiry

    @classmethod
    def of(cls, option: Vanilla, model: BlackScholes) -> "Parity":
        require_plain(option, model)
        call, put = (price(replace(option, right=side), model).value for side in ("call", "put"))
        shares = math.exp(-model.dividend_yield * option.expiry)
        bond = option.strike * float(model.discount(option.expiry))
        return cls(option.strike, call, put, shares, shares * model.spot, bond)

    @property
    def forward_value(self) -> float:
        return self.share_value - self.bond_value

    def arbitrage(self, quote: float, finals: Array) -> tuple[Position, ...]:
        """Sell the dearer of the quoted call and its copy, and buy the other."""
        quote = checked_float("quote", quote, at_least=0)
        side = 1.0 if quote >= self.call else -1.0
        return (
            Position("call", -side, side * quote, -side * np.maximum(finals - self.strike, 0.0)),
            Position("put", side, -side * self.put, side * np.maximum(self.strike - finals, 0.0)),
            Position("share", side * self.shares, -side * self.share_value, side * finals),
            Position(
                "cash",
                -side * self.bond_value,
                side * self.bond_value,
                np.full_like(finals, -side * self.strike, dtype=float),
            ),
        )
