"""The vanna-volga adjustment: a desk's rule of thumb, and not a model.

Price the option at the at-the-money vol. Find the three vanillas (25-delta put, at the money,
25-delta call) that have its vega, vanna and volga, and add what the smile charges for them. The
hedge is not needed after a touch, so that charge is scaled by the chance of no touch. Desks differ
on the scaling, and no choice of it is free of arbitrage.
"""

import math
from dataclasses import dataclass
from typing import Generic, overload

import numpy as np
from scipy.special import ndtri

from pricing.analysis.relatives import touch_bet
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Touch, Vanilla, terms
from pricing.errors import InputError, UnsupportedError
from pricing.models import BlackScholes, LocalVol
from pricing.numeric import Array, Figure, Floats, Numbers, Numeric
from pricing.valuation import greeks, price
from pricing.varying import varied

AnyOption = Vanilla[Numbers] | Barrier[Numbers] | Touch[Numbers]

_QUARTER_DELTA = float(ndtri(0.75))
_LEAST_DEVIATION = 1e-6


@dataclass(frozen=True, kw_only=True)
class VannaVolga(Generic[Figure]):
    value: Figure  # the adjusted price
    flat_value: Figure  # Black-Scholes at the at-the-money vol
    survival: Figure  # the chance of no touch at that vol; 1 for a vanilla


@overload
def vanna_volga(option: Vanilla | Barrier | Touch, market: LocalVol) -> VannaVolga: ...  # type: ignore[overload-overlap]
@overload
def vanna_volga(option: AnyOption, market: LocalVol) -> VannaVolga[Floats]: ...
def vanna_volga(option: AnyOption, market: LocalVol) -> VannaVolga[Numeric]:
    """The adjusted price, from three points of `market`'s smile at the option's expiry.

    Strike, barrier, rebate and payout may be arrays. The result is kept at or above zero and, for a
    barrier with no rebate, at or below the adjusted vanilla, so in + out = vanilla still holds.
    """
    check_option(option)
    if not isinstance(market, LocalVol) or common_shape(market):
        raise InputError(f"market must be a LocalVol with no array fields, not {market!r:.60}.")
    expiry = float(option.expiry)
    strikes = pillar_strikes(market, expiry)
    return adjusted(option, Pillars(market, expiry, strikes, market.implied_vol(strikes, expiry)))


def adjusted(option: AnyOption, smile: "Pillars") -> VannaVolga[Numeric]:
    """For an option that has passed `check_option`, and expires with the pillars."""
    discount = smile.flat.discount(option.expiry)
    flat_value = price(option, smile.flat).value
    if isinstance(option, Vanilla):
        value = np.maximum(flat_value + smile.charge(option), 0.0)
        return VannaVolga(value=_plain(value), flat_value=flat_value, survival=1.0)

    no_touch = touch_bet(option, "no-touch")
    survival = price(no_touch, smile.flat).value / discount
    value = flat_value + survival * smile.charge(option)
    most: Numeric = math.inf
    if isinstance(option, Barrier):
        on_vanilla = smile.charge(option.vanilla)
        if not option.knocks_out:  # after a touch it is the vanilla, and needs that one's hedge
            value = value + (1 - survival) * on_vanilla
        vanilla = np.maximum(price(option.vanilla, smile.flat).value + on_vanilla, 0.0)
        most = np.where(option.rebate > 0, math.inf, vanilla)
    else:
        most = option.payout * (np.maximum(discount, 1.0) if option.pay_at == "hit" else discount)
    value = np.clip(value, 0.0, most)
    return VannaVolga(value=_plain(value), flat_value=flat_value, survival=_plain(survival))


def _plain(value: Numeric) -> Numeric:
    return value if np.ndim(value) else float(value)


class Pillars:
    """What the market charges, over the flat price, for a unit each of vega, vanna and volga.

    It is read from three vanillas, of which the middle one is at the money.
    """

    def __init__(
        self, market: LocalVol | BlackScholes, expiry: float, strikes: Array, vols: Array
    ) -> None:
        vol = float(vols[1])
        self.flat = BlackScholes(
            spot=market.spot, vol=vol, rate=market.rate, dividend_yield=market.dividend_yield
        )
        self._unit_prices: Array = np.zeros(3)
        if vol * math.sqrt(expiry) > _LEAST_DEVIATION:
            calls = Vanilla(right="call", strike=strikes, expiry=expiry)
            smiling = varied(self.flat, vol=vols)
            extra = price(calls, smiling).value - price(calls, self.flat).value
            self._unit_prices = np.linalg.solve(self._exposures(calls), extra)

    def charge(self, option: AnyOption) -> Numeric:
        if not self._unit_prices.any():  # a flat smile, for which the Greeks are wasted work
            return 0.0
        return self._exposures(option) @ self._unit_prices

    def _exposures(self, option: AnyOption) -> Array:
        found = greeks(option, self.flat)
        return np.stack([found.vega, found.vanna * self.flat.spot, found.volga], axis=-1)


def pillar_strikes(market: LocalVol, expiry: float) -> Array:
    """The strikes of the 25-delta put, the delta-neutral straddle and the 25-delta call.

    Deltas are forward deltas, at the vol of the vanilla struck at the forward.
    """
    deviation = market.surface.implied_vol(0.0, expiry) * math.sqrt(expiry)
    moneyness = deviation * (deviation / 2 + _QUARTER_DELTA * np.array([-1.0, 0.0, 1.0]))
    return market.spot * np.exp(market.carry * expiry + moneyness)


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
