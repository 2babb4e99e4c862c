"""What becomes of the smile when spot moves, and the delta that each rule implies.

Each rule gives a surface after the move, and the option is priced under that surface's local vol.
Before the move they are one surface, so they agree on today's price.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple

import numpy as np

from pricing.contracts import Barrier, Vanilla
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.models import SSVI, LocalVol
from pricing.models.surfaces.base import Surface
from pricing.numeric import Array, Figure, Numeric
from pricing.smile.forward import vols_on_grid
from pricing.smile.scenarios import SharedGrid, ssvi_of

_BUMP = 1e-6  # of a standard deviation. On one grid, even so small a difference is clear of noise


@dataclass(frozen=True, kw_only=True)
class ByRule(Generic[Figure]):
    """What `smile_deltas` returns: a figure for each rule of how the smile moves with spot.

    sticky_strike: each strike keeps its implied vol.
    sticky_moneyness: each ratio of strike to spot keeps its implied vol.
    local_vol: σ(S, t) stays the same function.

    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> found = smile_deltas(Vanilla(right="call", strike=100, expiry=1), market)
    >>> found.local_vol < found.sticky_strike < found.sticky_moneyness
    True
    """

    sticky_strike: Figure
    sticky_moneyness: Figure
    local_vol: Figure


@dataclass(frozen=True)
class _SameByStrike(Surface):
    """`surface` as it is seen from a spot that has moved by `shift` in logs."""

    surface: SSVI
    shift: float

    def implied_vol(self, moneyness: Numeric, expiry: Numeric) -> Array:
        return self.surface.implied_vol(moneyness + self.shift, expiry)

    def local_variance(self, moneyness: Numeric, time: Numeric) -> Array:
        before = self.surface.implied_variance(moneyness + self.shift, time)
        return replace(before, moneyness=moneyness).local_variance


class _Moved(NamedTuple):
    sticky_strike: LocalVol
    sticky_moneyness: LocalVol


def _moved(market: LocalVol, spot: float) -> _Moved:
    carried = replace(market, spot=spot)
    by_strike = _SameByStrike(ssvi_of(market), math.log(spot / market.spot))
    return _Moved(replace(carried, surface=by_strike), carried)


def smile_deltas(option: Vanilla | Barrier, market: LocalVol) -> ByRule:
    """The delta under each rule of how the smile moves with spot, as `ByRule`.

    option: a European `Vanilla` or `Barrier`.
    market: a `LocalVol` whose surface is an `SSVI`.

    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> call = Vanilla(right="call", strike=100, expiry=1)
    >>> f"{smile_deltas(call, market).sticky_strike:.2f}"
    '0.63'
    """
    ssvi_of(market)
    grid = SharedGrid.of(option, market)
    value, delta, _ = grid.read(Dynamics(market), market.spot)[:, 0]
    # Delta is that of the fixed local vol, plus what the local vol's own change does at this spot.
    step = _BUMP * grid.layout.deviation * market.spot
    by_strike, by_moneyness = (
        float(delta + (grid.read(Dynamics(each), market.spot)[0, 0] - value) / step)
        for each in _moved(market, market.spot + step)
    )
    return ByRule(sticky_strike=by_strike, sticky_moneyness=by_moneyness, local_vol=float(delta))


def prices_after_move(
    option: Vanilla | Barrier, market: LocalVol, spots: Array, solves: int
) -> ByRule[Array]:
    """For a chart: the price just after spot moves to each of the rising, untouched `spots`.

    The sticky rules need a solve for each spot. Their gap to local vol is smooth, so it is solved
    on a coarse grid at so many even steps, and a spline joins them.
    """
    from scipy.interpolate import CubicSpline  # too slow to load with `import pricing`

    repriced, step = np.linspace(spots[0], spots[-1], solves, retstep=True)
    repriced = repriced[np.abs(repriced - market.spot) > step / 10]
    grid = SharedGrid.of(option, market, span=(spots[0], spots[-1]))
    held, coarse = grid.read(Dynamics(market), spots)[0], grid.coarse
    gaps = {market.spot: [0.0, 0.0]}
    for spot, base in zip(repriced, coarse.read(Dynamics(market), repriced)[0], strict=True):
        gaps[spot] = [coarse.read(Dynamics(m), spot)[0, 0] - base for m in _moved(market, spot)]
    known = sorted(gaps)
    joined = CubicSpline(known, [gaps[spot] for spot in known])(spots)
    by_strike, by_moneyness = np.maximum(held + joined.T, 0.0)
    return ByRule(sticky_strike=by_strike, sticky_moneyness=by_moneyness, local_vol=held)


def smiles_after_move(
    market: LocalVol, spot: float, strikes: Array, expiry: float
) -> ByRule[Array]:
    """The implied vols at rising `strikes`, just after spot moves to `spot`."""
    by_strike, by_moneyness = (each.implied_vol(strikes, expiry) for each in _moved(market, spot))
    held = vols_on_grid(market, strikes, expiry, spot)
    return ByRule(sticky_strike=by_strike, sticky_moneyness=by_moneyness, local_vol=held)
