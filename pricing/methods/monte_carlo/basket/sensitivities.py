"""Greeks of a claim on a basket: for moves in all shares, in each alone, and in correlation."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.basket.block import Market
from pricing.methods.monte_carlo.basket.bumps import BasketBumps
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.differences import GREEKS, Stencils, with_bumps
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.results import Price

_MANY_SHARES = 4


def in_parallel(
    trade: Trade, method: MonteCarlo, names: Collection[str] = GREEKS
) -> tuple[Stencils, dict[str, Array]]:
    """The trade's rows by group for each Greek, when the same is added to every spot or vol."""
    motion, stencils = trade.motion, BasketBumps(trade, method).parallel()

    def market(shift: Shift) -> Market:
        spots, vols = motion.spots + shift.spot, motion.vols + shift.vol
        moved = replace(motion, spots=spots, vols=vols, rate=motion.rate + shift.rate)
        return Market(moved, shift.time)

    def run(shifts: Sequence[Shift]) -> Array:
        trade.check_work(method, len(shifts))
        return trade.means_in([market(shift) for shift in shifts], method)

    return stencils, stencils.estimates(run, names)


def one_by_one(trade: Trade, method: MonteCarlo, weights: Array) -> list[Price]:
    """Of the trade's rows in these `weights`: each share's delta, each share's vega, and last the
    slope in the average correlation.
    """
    motion, bumps, count = trade.motion, BasketBumps(trade, method), len(trade.motion.spots)
    trade.check_work(method, 4 * count + 3)
    twins, in_spot, in_vol = zip(*map(bumps.alone, range(count)), strict=True)
    slopes = [("spots", *each) for each in zip(twins, in_spot, strict=True)]
    slopes += [("vols", *each) for each in zip(twins, in_vol, strict=True)]
    if count > 1:
        slopes.append(("correlations", *bumps.correlation()))
    moved = [
        _moved(motion, name, offset * direction)
        for name, direction, stencil in slopes
        for offset in stencil.offsets[1:]
    ]
    bounds = _bounds(motion, in_spot, in_vol) if trade.search and count >= _MANY_SHARES else []
    markets = [Market(each) for each in (*bounds, motion, *moved)]
    means = weights @ trade.means_in(markets, method)[len(bounds) :]

    found = []
    for (_, direction, stencil), pair in zip(slopes, np.split(means[1:], len(slopes)), strict=True):
        sharers = direction.sum() if direction.ndim == 1 else 1
        groups = stencil.derivative(np.array([means[0], *pair])) / sharers
        found.append(with_bumps(Tally(groups, unmet=trade.unmet(method)), [(stencil, 1)]))
    if count == 1:
        found.append(Price(value=0.0, stderr=0.0))
    elif bumps.has_cusp:
        found[-1] = replace(found[-1], stderr=math.inf)
    return found


def _moved(motion: Motion, name: str, change: Array) -> Motion:
    return replace(motion, **{name: getattr(motion, name) + change})


def _bounds(motion: Motion, in_spot: Sequence[Stencil], in_vol: Sequence[Stencil]) -> list[Motion]:
    """Markets with every bump made at once, each way. Searched first, they settle most paths."""
    spots, vols = (np.array([each.offsets for each in both]) for both in (in_spot, in_vol))
    return [
        _moved(_moved(motion, "spots", spots.max(axis=1)), "vols", vols.min(axis=1)),
        _moved(_moved(motion, "spots", spots.min(axis=1)), "vols", vols.max(axis=1)),
    ]
