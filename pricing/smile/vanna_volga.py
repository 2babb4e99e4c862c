"""The vanna-volga adjustment: a desk's rule of thumb, and not a model.

Price the option at the at-the-money vol. Find the three vanillas (25-delta put, at the money,
25-delta call) that have its vega, vanna and volga, and add what the smile charges for them. The
hedge is not needed after a touch, so that charge is scaled by the chance of no touch. Desks differ
on the scaling, and no choice of it is free of arbitrage.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Generic, overload

import numpy as np

from pricing.analysis.relatives import touch_bet
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Touch, Vanilla, terms
from pricing.errors import InputError, UnsupportedError
from pricing.labels import position
from pricing.models import LocalVol
from pricing.numeric import Figure, Flags, Floats, Numbers, Numeric
from pricing.smile.pillars import AnyOption, Pillars, pillar_strikes
from pricing.valuation import price
from pricing.varying import varied

_NEGLIGIBLE = 1e-4  # of a payout, or of spot's typical move
_NEARER = np.linspace(0, 1, 17)[1:]  # shares of the way to the barrier


@dataclass(frozen=True, kw_only=True)
class VannaVolga(Generic[Figure]):
    """What `vanna_volga` returns.

    value: the adjusted price.
    flat_value: Black-Scholes at the at-the-money vol.
    survival: the chance of no touch at that vol, which is 1 for a vanilla.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> f"{vanna_volga(option, market).survival:.2f}"
    '0.59'
    """

    value: Figure
    flat_value: Figure
    survival: Figure


@overload
def vanna_volga(option: Vanilla | Barrier | Touch, market: LocalVol) -> VannaVolga: ...  # type: ignore[overload-overlap]
@overload
def vanna_volga(option: AnyOption, market: LocalVol) -> VannaVolga[Floats]: ...
def vanna_volga(option: AnyOption, market: LocalVol) -> VannaVolga[Numeric]:
    """A price adjusted by three points of the smile at its expiry, as `VannaVolga`.

    It is a desk's approximation, and not a model. In + out = vanilla still holds. Where the rule
    gives a price that no model allows, it raises `UnsupportedError`.

    option: a `Vanilla`, `Barrier` or `Touch`. Strike, barrier, rebate and payout may be arrays.
    market: a `LocalVol`.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> round(vanna_volga(option, market).value, 3)
    1.358
    """
    return adjustment(option, market).checked()


def adjustment(option: AnyOption, market: LocalVol) -> Adjustment:
    check_option(option)
    if not isinstance(market, LocalVol) or common_shape(market):
        raise InputError(f"market must be a LocalVol with no array fields, not {market!r:.60}.")
    expiry = float(option.expiry)
    strikes = pillar_strikes(market, expiry)
    return Adjustment(option, Pillars(market, expiry, strikes, market.implied_vol(strikes, expiry)))


@dataclass(frozen=True)
class Adjustment:
    """The rule, for an option that has passed `check_option` and expires with the pillars."""

    option: AnyOption
    smile: Pillars

    def checked(self) -> VannaVolga[Numeric]:
        for cause, where in self._faults.items():
            if np.any(where):
                raise UnsupportedError(
                    f"Vanna-volga breaks down on this smile{position(where)}: {cause}. Price the "
                    "option under a model, such as LocalVol or Heston."
                )
        return self.unchecked

    @cached_property
    def unchecked(self) -> VannaVolga[Numeric]:
        """Held within the bounds of any price, for charts that show where the rule fails."""
        value = np.clip(self._raw, *self._bounds(self.smile.value))
        return VannaVolga(value=_plain(value), flat_value=self._flat, survival=self._survival)

    @property
    def fails(self) -> Flags:
        return reduce(operator.or_, self._faults.values(), False)

    @cached_property
    def _flat(self) -> Numeric:
        return self.smile.flat_value(self.option)

    @cached_property
    def _survival(self) -> Numeric:
        if isinstance(self.option, Vanilla):
            return 1.0
        no_touch = self.smile.flat_value(touch_bet(self.option, "no-touch"))
        return _plain(no_touch / self.smile.flat.discount(self.option.expiry))

    @cached_property
    def _raw(self) -> Numeric:
        option, smile = self.option, self.smile
        value = self._flat + self._survival * smile.charge(option)
        if isinstance(option, Barrier) and not option.knocks_out:
            # After a touch it is the vanilla, and needs that one's hedge.
            value = value + (1 - self._survival) * smile.charge(option.vanilla)
        return value

    def _bounds(self, value_of: Callable[[Vanilla[Numbers]], Numeric]) -> tuple[Numeric, Numeric]:
        """The least and the most that any model allows, given these prices of vanillas."""
        option, flat = self.option, self.smile.flat
        if isinstance(option, Vanilla):
            return price(option, replace(flat, vol=0.0)).value, math.inf
        if isinstance(option, Barrier):
            return 0.0, np.where(
                option.rebate > 0, math.inf, np.maximum(value_of(option.vanilla), 0)
            )
        discount = flat.discount(option.expiry)
        return 0.0, option.payout * (
            np.maximum(discount, 1) if option.pay_at == "hit" else discount
        )

    @cached_property
    def _faults(self) -> dict[str, Flags]:
        """Each way in which the rule offers something for nothing, and where it does."""
        option, smile = self.option, self.smile
        if smile.is_flat:
            return {}
        faults = {}
        if isinstance(option, Touch):
            slack = _NEGLIGIBLE * option.payout
        else:
            slack, (low, high) = _NEGLIGIBLE * smile.flat.spot * smile.deviation, smile.limits
            cause = f"its vanillas hold arbitrage outside strikes of {low:.5g} to {high:.5g}"
            faults[cause] = np.logical_or(option.strike < low, option.strike > high)
        # Passing a bound is harmless only if the flat price all but sits on it as well.
        (least, most), flat_bounds = self._bounds(smile.value), self._bounds(smile.flat_value)
        under, over = least - self._raw, self._raw - most
        rooms = self._flat - flat_bounds[0], flat_bounds[1] - self._flat
        faults["its price is below what any model allows"] = (under > 0) & (
            under + rooms[0] > slack
        )
        faults["its price is above what any model allows"] = (over > 0) & (
            over + np.where(over > 0, rooms[1], 0.0) > slack
        )
        if not isinstance(option, Vanilla):
            cause = "it makes a touch of this barrier likelier than a touch of a nearer one"
            faults[cause] = self._gain_from_nearer(option) > slack
        return faults

    def _gain_from_nearer(self, option: Barrier[Numbers] | Touch[Numbers]) -> Numeric:
        """The most by which a nearer barrier moves the price in the wrong direction."""
        spot, rank = self.smile.flat.spot, len(common_shape(option))
        levels = spot * (option.barrier / spot) ** _NEARER.reshape(-1, *[1] * rank)
        moved: AnyOption
        if isinstance(option, Barrier):  # a rebate pulls the other way
            moved, wants_touch = varied(option, barrier=levels, rebate=0.0), not option.knocks_out
        else:
            moved = varied(replace(option, pay_at="expiry"), barrier=levels)
            wants_touch = option.kind == "one-touch"
        values = np.asarray(Adjustment(moved, self.smile).unchecked.value)
        return np.max((1 if wants_touch else -1) * (values[-1] - values), axis=0)


def _plain(value: Numeric) -> Numeric:
    return value if np.ndim(value) else float(value)


def check_option(option: object) -> None:
    if not isinstance(option, Vanilla | Barrier | Touch):
        raise InputError(f"option must be a Vanilla, Barrier or Touch, not {option!r:.60}.")
    if np.ndim(option.expiry):
        raise InputError("expiry must be a single number, not an array: it picks the smile.")
    terms.require_honoured(option, "vanna_volga")
    if getattr(option, "exercise", None) == "american":
        raise UnsupportedError("vanna_volga does not price American exercise.")
    if getattr(option, "fixings", None):
        raise UnsupportedError("vanna_volga does not price fixings.")
