"""One expiry's smile as the FX market quotes it: at the money, risk reversal and butterfly."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import overload

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Touch, Vanilla
from pricing.errors import InputError
from pricing.implied import implied_vol
from pricing.models import BlackScholes
from pricing.models.surfaces.base import ArbitrageError
from pricing.numeric import Floats, Numbers, Numeric
from pricing.smile import fx_deltas
from pricing.smile.pillars import AnyOption, Pillars
from pricing.smile.vanna_volga import Adjustment, VannaVolga, check_option

_QUOTED_DELTA = 0.25
_DEVIATIONS = (1e-4, 2.0)  # σ√T of each quoted vanilla


@dataclass(frozen=True, kw_only=True)
class FxSmile:
    """One expiry's smile, from the three quotes of the currency market.

    Everything else is priced by vanna-volga, which gives the three quotes back exactly.

    market: a `BlackScholes` with spot, the at-the-money vol, the domestic rate and, as its yield,
        the foreign rate.
    expiry: in years.
    risk_reversal: the 25-delta call's vol less the put's, a decimal.
    butterfly: the mean of those two vols less the at-the-money vol, a decimal.
    delta: "spot", "forward", "spot-adjusted" or "forward-adjusted". An adjusted delta allows for
        a premium that is paid in the foreign currency.
    at_the_money: "delta-neutral" or "forward".

    >>> market = BlackScholes(spot=1.08, vol=0.07, rate=0.04, dividend_yield=0.02)
    >>> smile = FxSmile(market=market, expiry=1, risk_reversal=-0.005, butterfly=0.003)
    >>> f"{smile.implied_vol(1.15):.4f}"
    '0.0701'
    """

    market: BlackScholes
    expiry: float
    risk_reversal: float = 0.0
    butterfly: float = 0.0
    delta: str = "spot"
    at_the_money: str = "delta-neutral"

    def __post_init__(self) -> None:
        market = self.market
        if not isinstance(market, BlackScholes) or common_shape(market) or market.dividends:
            raise InputError(
                "market must be a BlackScholes with no arrays and no discrete dividends, "
                f"not {fields.shown(market)}."
            )
        for name in "expiry", "risk_reversal", "butterfly":
            object.__setattr__(self, name, fields.checked_float(name, getattr(self, name)))
        fields.years(self, "expiry")
        fields.choice(self, "delta", fx_deltas.DELTAS)
        fields.choice(self, "at_the_money", fx_deltas.AT_THE_MONEY)
        self._check_quotes()

    @property
    def forward(self) -> float:
        return fx_deltas.forward_of(self.market, self.expiry)

    @property
    def vols(self) -> tuple[float, float, float]:
        """Of the 25-delta put, at the money, and of the 25-delta call."""
        wings = self.market.vol + self.butterfly
        return wings - self.risk_reversal / 2, self.market.vol, wings + self.risk_reversal / 2

    @cached_property
    def strikes(self) -> tuple[float, float, float]:
        """In the same order. Each delta is measured at that option's own vol."""
        put, call = (
            fx_deltas.strike_at(
                sign, _QUOTED_DELTA, replace(self.market, vol=vol), self.expiry, self.delta
            )
            for sign, vol in ((-1, self.vols[0]), (1, self.vols[2]))
        )
        if self.at_the_money == "forward":
            return put, self.forward, call
        return put, fx_deltas.neutral_strike(self.market, self.expiry, self.delta), call

    @property
    def span(self) -> tuple[float, float]:
        """The strikes around the money between which the vanillas' prices hold no arbitrage."""
        return self._pillars.span

    @overload
    def implied_vol(self, strike: float) -> float: ...  # type: ignore[overload-overlap]
    @overload
    def implied_vol(self, strike: Numbers) -> Floats: ...
    def implied_vol(self, strike: Numbers) -> Numeric:
        """The smile, for strikes within `span`."""
        hint = "Beyond that, these quotes give no smile."
        low, high = self.span
        strikes = fields.checked_number("strike", strike, at_least=low, at_most=high, hint=hint)
        calls: Vanilla[Numbers] = Vanilla(right="call", strike=strikes, expiry=self.expiry)
        return implied_vol(calls, self.market, self._pillars.value(calls))

    @overload
    def price(self, option: Vanilla | Barrier | Touch) -> VannaVolga: ...  # type: ignore[overload-overlap]
    @overload
    def price(self, option: AnyOption) -> VannaVolga[Floats]: ...
    def price(self, option: AnyOption) -> VannaVolga[Numeric]:
        """As `vanna_volga`. Its `flat_value` is what desks call the theoretical value."""
        return self.adjustment(option).checked()

    def adjustment(self, option: AnyOption) -> Adjustment:
        """The rule's workings, for charts that show where it fails."""
        check_option(option)
        if not math.isclose(float(option.expiry), self.expiry):
            raise InputError(f"expiry must be the smile's, {self.expiry:g}, not {option.expiry:g}.")
        return Adjustment(option, self._pillars)

    @cached_property
    def _pillars(self) -> Pillars:
        return Pillars(self.market, self.expiry, np.array(self.strikes), np.array(self.vols))

    def _check_quotes(self) -> None:
        least, most = _DEVIATIONS
        for name, vol in zip(("put", "straddle", "call"), self.vols, strict=True):
            if not least <= vol * math.sqrt(self.expiry) <= most:
                raise InputError(
                    f"The quotes give the {name} a vol of {vol:.2%}, but vol × √expiry must be "
                    f"from {least:g} to {most:g}."
                )
        put, middle, call = self.strikes
        if not put < middle < call:
            raise InputError(
                f"The quotes' strikes must rise from put to call, but are {put:.5g}, {middle:.5g} "
                f"and {call:.5g}. Try a forward delta, or a shorter expiry."
            )
        if not self.span[0] <= put < call <= self.span[1]:
            raise ArbitrageError(
                "The smile through these quotes would give a spread or a butterfly of vanillas a "
                "negative price.",
                f"Bring risk_reversal ({self.risk_reversal:g}) or butterfly ({self.butterfly:g}) "
                "nearer zero.",
            )
