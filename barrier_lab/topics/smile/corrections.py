"""What the smile adds to the flat-vol price, against the barrier level and against the skew."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Longer, effort
from pricing import SSVI, Barrier, InputError, LocalVol, price
from pricing.fields import Array
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.refinement import LADDER
from pricing.smile.comparison import (
    UnsettledError,
    deviation,
    flat_model,
    heston_price,
    prices_without_heston,
)

Case = tuple[Barrier, LocalVol]

_LEVELS = 6
_SKEWS = np.arange(-40, 41, 10) / 100
_QUICK_GRIDS, _FINE_GRIDS = LADDER[:2], LADDER[1:6]
_QUICK_DEVIATION = 0.7
_AGREEMENT = 0.015  # of the flat price, between two grids; the finer is then within about 0.01
# The least flat price, as a share of spot's typical move, of which a percentage is clear of the
# grids' error. A knock-in is a difference of two prices, so it needs more.
_LEAST_KNOCK_OUT, _LEAST_KNOCK_IN = 2e-3, 1e-2


@dataclass(frozen=True)
class Corrections:
    """Each model's price over the flat one, less 1. Heston's is NaN where it is not yet known."""

    x: Array
    cases: tuple[Case, ...]
    flat: Array
    shares: dict[str, Array]

    @property
    def lacks_heston(self) -> Array:
        return np.isnan(self.shares["heston"])


def by_barrier(option: Barrier, market: LocalVol) -> Corrections | None:
    # The curve is the same wherever today's barrier is, so moving it costs nothing.
    return _by_barrier(replace(option, barrier=market.spot), market)


def by_skew(option: Barrier, market: LocalVol) -> Corrections | None:
    """Without Heston, whose fit at every skew takes too long for a slider."""
    assert isinstance(market.surface, SSVI)
    unskewed = replace(market.surface, skew=0.0, curvature=0.0)
    step = effort.drafted(1, 2)
    return _by_skew(option, replace(market, surface=unskewed), market.surface.curvature, step)


def with_heston_on_request(found: Corrections) -> tuple[Corrections, Longer | None]:
    """The Heston points still missing are priced, on finer grids, at the press of a button."""
    missing = found.lacks_heston
    if not missing.any() or effort.current().is_patient:
        return _with_heston(found, _FINE_GRIDS, effort.current().report), None
    return found, Longer("Add Heston's curve" if missing.all() else "Add Heston's missing points")


@lru_cache(maxsize=64)
def _by_barrier(option: Barrier, market: LocalVol) -> Corrections | None:
    outwards = deviation(market, option.expiry) * (1 if option.is_up else -1)
    reach = 2.2 + abs(market.carry * option.expiry / outwards)
    candidates = market.spot * np.exp(
        min(reach, 2 / abs(outwards)) * outwards * np.linspace(0.02, 1, 200)
    )
    flat = price(replace(option, barrier=candidates), flat_model(option, market)).value
    usable = candidates[flat > 1.01 * _least_price(option, market)]
    if len(usable) < 2:
        return None
    levels = np.sort(np.geomspace(usable[0], usable[-1], _LEVELS))
    cases = [(replace(option, barrier=level), market) for level in levels]
    prices = prices_without_heston(replace(option, barrier=levels), market)
    found = _corrections(levels, cases, prices.flat, prices.vanna_volga, prices.local_vol)
    # Other surfaces spend the time on their local vol, so Heston waits for the button.
    has_time = isinstance(market.surface, SSVI) and abs(outwards) <= _QUICK_DEVIATION
    return _with_heston(found, _QUICK_GRIDS) if found and has_time else found


@lru_cache(maxsize=64)
def _by_skew(
    option: Barrier, unskewed: LocalVol, curvature: float, step: int
) -> Corrections | None:
    assert isinstance(unskewed.surface, SSVI)
    markets = {}
    for skew in _SKEWS[::step]:
        with suppress(InputError):  # that surface would have arbitrage
            surface = replace(unskewed.surface, skew=skew, curvature=curvature)
            markets[100 * skew] = replace(unskewed, surface=surface)
    cases = [(option, market) for market in markets.values()]
    each = (prices_without_heston(*case) for case in cases)
    rows = np.reshape([(p.flat, p.vanna_volga, p.local_vol) for p in each], (-1, 3))
    return _corrections(np.array(list(markets)), cases, *rows.T)


def _corrections(
    x: Array, cases: list[Case], flat: Array, vanna_volga: Array, local_vol: Array
) -> Corrections | None:
    kept = np.flatnonzero(flat > np.array([_least_price(*case) for case in cases]))
    if len(kept) < 2:
        return None
    prices = {"vanna_volga": vanna_volga, "local_vol": local_vol, "heston": np.full(len(x), np.nan)}
    shares = {name: values[kept] / flat[kept] - 1 for name, values in prices.items()}
    return Corrections(x[kept], tuple(cases[i] for i in kept), flat[kept], shares)


def _with_heston(
    found: Corrections, grids: tuple[Size, ...], report: effort.Progress = float
) -> Corrections:
    shares, missing = found.shares["heston"].copy(), np.flatnonzero(found.lacks_heston)
    for done, index in enumerate(missing):
        report(done / len(missing))
        flat = found.flat[index]
        with suppress(UnsettledError):
            value = heston_price(*found.cases[index], grids, absolute=_AGREEMENT * flat)
            shares[index] = value / flat - 1
    return replace(found, shares=found.shares | {"heston": shares})


def _least_price(option: Barrier, market: LocalVol) -> float:
    share = _LEAST_KNOCK_OUT if option.knocks_out else _LEAST_KNOCK_IN
    return share * market.spot * min(deviation(market, option.expiry), 1.0)
