"""What the smile adds to the flat-vol price, against the barrier level and against the skew."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Longer, effort
from barrier_lab.topics.smile import cost
from pricing import SSVI, Array, Barrier, InputError, LocalVol, price, varied
from pricing.smile import (
    UnsettledError,
    deviation,
    flat_model,
    heston_price,
    prices_without_heston,
)
from pricing.workings import LADDER, Size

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
    cases: tuple[cost.Case, ...]
    flat: Array
    shares: dict[str, Array]

    @property
    def lacks_heston(self) -> Array:
        return np.isnan(self.shares["heston"])


def by_barrier(option: Barrier, market: LocalVol) -> Corrections | None:
    outwards = deviation(market, option.expiry) * (1 if option.is_up else -1)
    reach = 2.2 + abs(market.carry * option.expiry / outwards)
    candidates = market.spot * np.exp(
        min(reach, 2 / abs(outwards)) * outwards * np.linspace(0.02, 1, 200)
    )
    flat = price(varied(option, barrier=candidates), flat_model(option, market)).value
    usable = candidates[flat > 1.01 * _least_price(option, market)]
    if len(usable) < 2:
        return None
    levels = np.sort(np.geomspace(usable[0], usable[-1], _LEVELS))
    cases = {level: (replace(option, barrier=level), market) for level in levels}
    found = _corrections(cases, is_rough=effort.current().is_dragging)
    # Other surfaces spend the time on their local vol, so Heston waits for the button.
    has_time = isinstance(market.surface, SSVI) and abs(outwards) <= _QUICK_DEVIATION
    if found and has_time and cost.work(found.cases) <= cost.QUICK_WORK:
        return _with_heston(found, effort.full_or_rough(_QUICK_GRIDS, _QUICK_GRIDS[:1]))
    return found


def by_skew(option: Barrier, market: LocalVol) -> Corrections | None:
    """Without Heston, whose fit at every skew takes too long for a slider."""
    assert isinstance(market.surface, SSVI)
    cases = {}
    for skew in _SKEWS:
        with suppress(InputError):  # that surface would have arbitrage
            cases[100 * skew] = option, replace(market, surface=replace(market.surface, skew=skew))
    return _corrections(cases)


def with_heston_on_request(found: Corrections) -> tuple[Corrections, Longer | None]:
    """The Heston points still missing are priced, on finer grids, at the press of a button."""
    missing = found.lacks_heston
    if not missing.any() or effort.current().is_long_run:
        return _with_heston(found, _FINE_GRIDS), None
    return found, Longer("Add Heston's curve" if missing.all() else "Add Heston's missing points")


# Each point is kept, so a drag that leaves the curves where they are solves nothing.
_prices = lru_cache(maxsize=512)(prices_without_heston)


@lru_cache(maxsize=512)
def _has_value(option: Barrier, market: LocalVol) -> bool:
    return price(option, flat_model(option, market)).value > _least_price(option, market)


@lru_cache(maxsize=512)
def _heston(case: cost.Case, grids: tuple[Size, ...], flat: float) -> float:
    agreement = _AGREEMENT * flat if len(grids) > 1 else np.inf  # a drag has one grid
    try:
        return heston_price(*case, grids, absolute=agreement)
    except UnsettledError:
        return np.nan


def _corrections(cases: dict[float, cost.Case], *, is_rough: bool = False) -> Corrections | None:
    x = [at for at, case in cases.items() if _has_value(*case)]
    if len(x) < 2:
        return None
    cost.require_affordable([cases[at] for at in x])
    x = [*x[: -1 : effort.full_or_rough(1, 3)], x[-1]]
    rows = []
    for done, at in enumerate(x):
        effort.current().report(done / len(x))
        found = _prices(*cases[at], cost.ROUGH_GRID if is_rough else None)
        rows.append((found.flat, found.vanna_volga, found.local_vol, np.nan))
    flat, *others = np.array(rows).T
    names = ("vanna_volga", "local_vol", "heston")
    shares = {name: values / flat - 1 for name, values in zip(names, others, strict=True)}
    return Corrections(np.array(x), tuple(cases[at] for at in x), flat, shares)


def _with_heston(found: Corrections, grids: tuple[Size, ...]) -> Corrections:
    shares, missing = found.shares["heston"].copy(), np.flatnonzero(found.lacks_heston)
    for done, index in enumerate(missing):
        effort.current().report(done / len(missing))
        flat = found.flat[index]
        shares[index] = _heston(found.cases[index], grids, flat) / flat - 1
    return replace(found, shares=found.shares | {"heston": shares})


def _least_price(option: Barrier, market: LocalVol) -> float:
    share = _LEAST_KNOCK_OUT if option.knocks_out else _LEAST_KNOCK_IN
    return share * market.spot * min(deviation(market, option.expiry), 1.0)
