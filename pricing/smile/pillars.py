"""The three vanillas from which vanna-volga reads a smile, and the vanillas that they imply."""

import math
from functools import cached_property

import numpy as np
from scipy.special import ndtri

from pricing.contracts import Barrier, Touch, Vanilla
from pricing.models import BlackScholes, LocalVol
from pricing.numeric import Array, Numbers, Numeric
from pricing.valuation import greeks, price
from pricing.varying import varied

AnyOption = Vanilla[Numbers] | Barrier[Numbers] | Touch[Numbers]

_QUARTER_DELTA = float(ndtri(0.75))
_LEAST_DEVIATION = 1e-6
_SEARCHED = np.linspace(-3.5, 3.5, 141)  # standard deviations from the at-the-money strike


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
        self.deviation = vol * math.sqrt(expiry)
        self._expiry, self._searched = expiry, strikes[1] * np.exp(self.deviation * _SEARCHED)
        self._unit_prices: Array = np.zeros(3)
        if self.deviation > _LEAST_DEVIATION:
            calls = Vanilla(right="call", strike=strikes, expiry=expiry)
            extra = price(calls, varied(self.flat, vol=vols)).value - self.flat_value(calls)
            self._unit_prices = np.linalg.solve(self._exposures(calls), extra)

    @property
    def is_flat(self) -> bool:
        return not self._unit_prices.any()

    def flat_value(self, option: AnyOption) -> Numeric:
        return price(option, self.flat).value

    def charge(self, option: AnyOption) -> Numeric:
        return 0.0 if self.is_flat else self._exposures(option) @ self._unit_prices

    def value(self, vanilla: Vanilla[Numbers]) -> Numeric:
        return self.flat_value(vanilla) + self.charge(vanilla)

    @cached_property
    def span(self) -> tuple[float, float]:
        """The strikes around the money between which the vanillas' prices hold no arbitrage."""
        strikes, flat, expiry = self._searched, self.flat, self._expiry
        forward = flat.spot * math.exp(flat.carry * expiry)
        calls = self.value(Vanilla(right="call", strike=strikes, expiry=expiry))
        calls = np.asarray(calls / flat.discount(expiry))
        slopes = np.diff(calls) / np.diff(strikes)
        is_sound = (np.diff(slopes) > 0) & (slopes[:-1] > -1) & (slopes[1:] < 0)
        is_sound &= (calls > np.maximum(forward - strikes, 0))[1:-1]
        faults, middle = np.flatnonzero(~np.pad(is_sound, 1)), len(strikes) // 2
        low, high = faults[faults <= middle].max() + 1, faults[faults >= middle].min() - 1
        return float(strikes[low]), float(strikes[high])

    @property
    def limits(self) -> tuple[float, float]:
        """`span`, left open on a side where the search found no arbitrage."""
        low, high = self.span
        return low * (low > self._searched[1]), high if high < self._searched[-2] else math.inf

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
