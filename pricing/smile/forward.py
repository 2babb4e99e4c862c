"""Every strike's vanilla under a local vol, from one solve of Dupire's forward equation.

    ∂C/∂T = ½σ²(K, T) K² ∂²C/∂K² − (r − q) K ∂C/∂K − qC,    C(K, 0) = max(S − K, 0).

That is the pricing equation of a put struck at S, with K for its spot, r and q swapped, and the
vol's calendar run backwards. So the backward solver does the work.
"""

from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Vanilla
from pricing.implied import implied_vol
from pricing.methods import FiniteDifference
from pricing.methods.claim import Claim
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.plan import plans
from pricing.methods.finite_difference.reading import extrapolated
from pricing.models import BlackScholes, LocalVol
from pricing.numeric import Array, Numeric


@dataclass(frozen=True, kw_only=True)
class _Reversed(Dynamics):
    market: LocalVol
    expiry: float

    @property
    def is_flat(self) -> bool:
        return False

    def vol(self, spot: Numeric, time: Numeric) -> Numeric:
        return self.market.local_vol(spot, np.maximum(self.expiry - time, 0.0))


def vols_on_grid(
    market: LocalVol, strikes: Array, expiry: float, spot: float | None = None
) -> Array:
    """The implied vols that σ(S, t) gives at rising `strikes`, from today's spot or from `spot`."""
    start = market.spot if spot is None else spot
    typical = float(market.surface.implied_vol(0.0, expiry))
    dual = BlackScholes(
        spot=start, vol=typical, rate=market.dividend_yield, dividend_yield=market.rate
    )
    claim = Claim.of(Vanilla(right="put", strike=start, expiry=expiry), dual)
    layout = Layout(claim, dual, cover=(start,), span=(strikes[0], strikes[-1]))
    grids = [(w, replace(plan, is_graded=True)) for w, plan in plans(layout, FiniteDifference())]
    values = extrapolated(claim, _Reversed(dual, market=market, expiry=expiry), grids, strikes)[0]
    flat = BlackScholes(spot=start, vol=0, rate=market.rate, dividend_yield=market.dividend_yield)
    # With next to no time value, the grid's error can take a price under its value at zero vol.
    least = flat.discount(expiry) * np.maximum(start * np.exp(flat.carry * expiry) - strikes, 0.0)
    calls = Vanilla(right="call", strike=strikes, expiry=expiry)
    return implied_vol(calls, flat, np.maximum(values, least))
