"""The priced parts of a note, their Greeks, and the search for the term that makes them add up."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pricing.contracts import Barrier, Touch, Vanilla, WorstOf
from pricing.notes.markets import Market, Share
from pricing.results import Price
from pricing.valuation import greeks, price

FACE = 100.0


@dataclass(frozen=True)
class Leg:
    """One part of a note, from `note.legs(model)`. Its `value` is quantity × unit_value.

    name: in words.
    quantity: negative if it is sold.
    unit_value: today's value of one.
    contract: the option that `price` takes, if the leg is one.

    >>> note = ReverseConvertible(expiry=1, barrier=0.7, coupon=0.06)
    >>> put = note.legs(BlackScholes(spot=100, vol=0.2, rate=0.05))[-1]
    >>> put.name, round(put.value, 2)
    ('Down-and-in put', -1.56)
    """

    name: str
    quantity: float
    unit_value: float
    contract: Vanilla | Barrier | Touch | WorstOf | None = None

    @property
    def value(self) -> float:
        return self.quantity * self.unit_value + 0.0


class Risk(NamedTuple):
    """What `note.risk(model)` returns, with every strike, barrier and trigger held fixed.

    delta, gamma: plain derivatives in spot.
    vega: per 1.00 of vol.

    >>> note = ReverseConvertible(expiry=1, barrier=0.7, coupon=0.06)
    >>> round(note.risk(BlackScholes(spot=100, vol=0.2, rate=0.05)).delta, 2)
    0.18
    """

    delta: float = 0.0
    gamma: float = 0.0
    vega: float = 0.0

    @property
    def stderr(self) -> Risk | None:
        """The standard errors, if these were simulated."""
        return None


class SimulatedRisk(Risk):
    errors: Risk

    @classmethod
    def of(cls, found: Sequence[Price]) -> SimulatedRisk:
        risk = cls(*(each.value + 0.0 for each in found))
        risk.errors = Risk(*(each.stderr or 0.0 for each in found))
        return risk

    @property
    def stderr(self) -> Risk | None:
        return vars(self).get("errors")  # a copy with other figures has none

    def __repr__(self) -> str:
        return f"{repr(Risk(*self)).removesuffix(')')}, stderr={self.stderr!r})"


def option_risk(leg: Leg, model: Market) -> Risk:
    """Exact, from the leg's contract. A leg with none is taken to be sure cash."""
    if leg.contract is None:
        return Risk()
    found = greeks(leg.contract, model)
    return Risk(*(leg.quantity * getattr(found, name) + 0.0 for name in Risk._fields))


def total_risk(risks: tuple[Risk, ...]) -> Risk:
    return Risk(*map(sum, zip(*risks, strict=True)))


def option_leg(quantity: float, option: Vanilla | Barrier, model: Share) -> Leg:
    name = f"{getattr(option, 'kind', 'vanilla')} {option.right}".capitalize()
    return Leg(name, quantity, price(option, model).value, option)


def bond_leg(amount: float, expiry: float, model: Share) -> Leg:
    return Leg("Zero-coupon bond", amount, float(model.discount(expiry)))


def rising_root(gap: Callable[[float], float], low: float, high: float) -> float | None:
    """Where a function that never falls crosses zero, or None if it does not in (low, high]."""
    from scipy.optimize import brentq  # slow to import

    if not gap(low) < 0 <= gap(high):
        return None
    return brentq(gap, low, high, xtol=1e-14 * high, maxiter=500)


class SumOfLegs(ABC):
    """A product whose value and risk are those of its legs."""

    @abstractmethod
    def legs(self, model: Market) -> tuple[Leg, ...]:
        """What it is made of, each priced."""

    def value(self, model: Market) -> float:
        return sum(leg.value for leg in self.legs(model))

    def leg_risks(self, model: Market) -> tuple[Risk, ...]:
        """Of each leg, if spot or vol moves with the starting price and every level held fixed."""
        return tuple(option_risk(leg, model) for leg in self.legs(model))

    def risk(self, model: Market) -> Risk:
        return total_risk(self.leg_risks(model))
