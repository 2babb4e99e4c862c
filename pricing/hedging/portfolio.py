"""Portfolios of European options, and their value on a later date under a possibly moved smile."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import overload

import numpy as np

from pricing import fields
from pricing.hedging.desk import require_scalars
from pricing.methods.formula import jet
from pricing.methods.formula.jet import Jet, Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.numeric import Array, Floats, Numeric

_VOL_FLOOR = 0.25  # of the at-the-money vol, so that a steep skew never takes a vol below zero
_ROUNDING = 1e-13
_INSTRUMENTS = ("call", "put", "digital call", "digital put", "bond")


@dataclass(frozen=True, kw_only=True)
class SmileMove:
    """The smile on the day of the touch: σ(K) = σ + vol + skew·ln(K/S).

    vol: added to every vol, a decimal.
    skew: −0.2 puts a strike 10% below spot about two vol points higher.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> f"{leak(strip_hedge(option, model), option, model, 0.5, SmileMove(skew=-0.2)):.2f}"
    '0.45'
    """

    vol: float = 0.0
    skew: float = 0.0

    def __post_init__(self) -> None:
        fields.number(self, "vol", at_least=-fields.MAX_VOL, at_most=fields.MAX_VOL)
        fields.number(self, "skew", at_least=-5, at_most=5)
        require_scalars(self)

    def vol_at(self, strike: Number, spot: Number, model: BlackScholes) -> Number:
        level = max(model.vol + self.vol, 0.0)
        if not self.skew or not level:
            return level
        return jet.maximum(level + self.skew * jet.log_ratio(strike, spot), _VOL_FLOOR * level)


UNMOVED = SmileMove()


@dataclass(frozen=True, kw_only=True)
class Leg:
    """One position in a static hedge.

    instrument: "call", "put", "digital call", "digital put" or "bond". A digital pays 1 if it
        ends in the money, and a bond pays 1.
    strike: a price. A bond has none.
    expiry: in years.
    quantity: negative if it is sold.

    >>> leg = Leg(instrument="call", strike=100, expiry=1, quantity=2)
    >>> f"{Portfolio((leg,)).cost(BlackScholes(spot=100, vol=0.2, rate=0.05)):.2f}"
    '20.90'
    """

    instrument: str
    strike: float | None
    expiry: float
    quantity: float

    def __post_init__(self) -> None:
        fields.choice(self, "instrument", _INSTRUMENTS)

    @overload
    def unit_value(  # type: ignore[overload-overlap]
        self, model: BlackScholes, spot: float, time: float = 0.0, move: SmileMove = UNMOVED
    ) -> float: ...
    @overload
    def unit_value(
        self, model: BlackScholes, spot: Numeric, time: Numeric = 0.0, move: SmileMove = UNMOVED
    ) -> Floats: ...
    def unit_value(
        self, model: BlackScholes, spot: Numeric, time: Numeric = 0.0, move: SmileMove = UNMOVED
    ) -> Numeric:
        """The value of one unit, `time` years from today: its payoff at expiry, and then zero."""
        left = np.maximum(self.expiry - time, 0.0)
        value = self._value(model, spot, left, move)
        return np.where(time <= self.expiry, value, 0.0) + np.zeros(np.shape(spot))

    def _value(self, model: BlackScholes, spot: Number, left: Number, move: SmileMove) -> Number:
        if self.instrument == "bond":
            return model.discount(left)
        sign = 1 if self.instrument.endswith("call") else -1
        is_digital = self.instrument.startswith("digital")
        # A digital is the slope of the vanilla in strike, which brings in the slope of the smile.
        strike = Jet(self.strike, {"strike": 1.0}) if is_digital else self.strike
        vol = move.vol_at(strike, spot, model)
        value = vanilla_value(
            sign, strike, Market(spot, vol, model.rate, model.dividend_yield, left)
        )
        return -sign * jet.partials_of(value).get("strike", 0.0) if is_digital else value


@dataclass(frozen=True)
class Portfolio:
    """A static hedge. `cost(model)` is its value today.

    legs: a tuple of `Leg`.

    >>> bought = Leg(instrument="call", strike=100, expiry=1, quantity=1)
    >>> sold = Leg(instrument="call", strike=120, expiry=1, quantity=-1)
    >>> f"{Portfolio((bought, sold)).cost(BlackScholes(spot=100, vol=0.2, rate=0.05)):.2f}"
    '7.20'
    """

    legs: tuple[Leg, ...]

    @classmethod
    def netted(cls, legs: Iterable[Leg]) -> Portfolio:
        """With legs on the same instrument merged, and those that cancel dropped."""
        totals: dict[tuple[str, float | None, float], float] = {}
        for leg in legs:
            key = (leg.instrument, leg.strike, leg.expiry)
            total = totals.get(key, 0.0) + leg.quantity
            totals[key] = total if abs(total) > _ROUNDING * abs(leg.quantity) else 0.0
        return cls(
            tuple(
                Leg(instrument=instrument, strike=strike, expiry=expiry, quantity=quantity)
                for (instrument, strike, expiry), quantity in totals.items()
                if quantity
            )
        )

    def leg_values(
        self, model: BlackScholes, spot: Numeric, time: Numeric = 0.0, move: SmileMove = UNMOVED
    ) -> Array:
        """One row for each leg: its quantity times its unit value."""
        shape = np.broadcast_shapes(np.shape(spot), np.shape(time))
        values = [leg.quantity * leg.unit_value(model, spot, time, move) for leg in self.legs]
        return np.reshape(np.array(values), (len(self.legs), *shape))

    @overload
    def value(  # type: ignore[overload-overlap]
        self, model: BlackScholes, spot: float, time: float = 0.0, move: SmileMove = UNMOVED
    ) -> float: ...
    @overload
    def value(
        self, model: BlackScholes, spot: Numeric, time: Numeric = 0.0, move: SmileMove = UNMOVED
    ) -> Floats: ...
    def value(
        self, model: BlackScholes, spot: Numeric, time: Numeric = 0.0, move: SmileMove = UNMOVED
    ) -> Numeric:
        return self.leg_values(model, spot, time, move).sum(axis=0)

    def cost(self, model: BlackScholes) -> float:
        """What it costs to buy today."""
        return float(self.value(model, model.spot))
