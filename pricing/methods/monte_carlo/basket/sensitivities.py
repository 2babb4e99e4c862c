"""Greeks of a claim on a basket: for moves in all shares, in each alone, and in correlation.

Every function gives the trade's rows by group, from which a value and its error can be read.
"""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.differences import GREEKS, Bumps, Stencils
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.stencil import Stencil

_PARALLEL_RUNS = 29  # at most
_LEAST_VOL = 1e-9
_ROUNDING = 1e-9


def in_parallel(
    trade: Trade, method: MonteCarlo, names: Collection[str] = GREEKS
) -> tuple[Stencils, dict[str, Array]]:
    """The value and the seven Greeks, when the same amount is added to every spot or vol."""
    trade.check_work(method, _PARALLEL_RUNS)
    motion, timeline, bumps = trade.motion, trade.timeline, _bumps(trade, method)

    def means(shift: Shift) -> Array:
        spots, vols = motion.spots + shift.spot, motion.vols + shift.vol
        moved = replace(motion, spots=spots, vols=vols, rate=motion.rate + shift.rate)
        return trade.means(method, moved, shift.time)

    def run(shifts: Sequence[Shift]) -> Array:
        return np.array([means(shift) for shift in shifts])

    horizon, vol = _horizon(trade), float(motion.vols.min())
    lowest = int(np.argmin(motion.spots))
    stencils = Stencils(
        spot=bumps.spot(motion.spots[lowest], vol * math.sqrt(horizon), *_room(trade, lowest)),
        vol=bumps.vol(vol),
        rate=bumps.rate(vol * math.sqrt(timeline.expiry), timeline.expiry),
        time=bumps.time(horizon, timeline.first_date),
    )
    return stencils, stencils.estimates(run, names)


def one_by_one(trade: Trade, method: MonteCarlo) -> tuple[Array, Array, Array]:
    """Each share's delta, each share's vega, and the slope in the average correlation."""
    motion, bumps, horizon = trade.motion, _bumps(trade, method), _horizon(trade)
    trade.check_work(method, 4 * len(motion.spots) + 3)
    base = trade.means(method)

    def slope(stencil: Stencil, moved: Callable[[float], Motion]) -> Array:
        others = (trade.means(method, moved(offset)) for offset in stencil.offsets[1:])
        return stencil.derivative(np.array([base, *others]))

    def delta_and_vega(share: int) -> Array:
        # The lowest price has a kink where twins part, so they move together and share the result.
        twins, vol = _twins_and_vol(motion, share, trade.timeline.expiry)
        spot = bumps.spot(motion.spots[share], vol * math.sqrt(horizon), *_room(trade, share))
        delta = slope(spot.cheaper, lambda h: replace(motion, spots=motion.spots + h * twins))
        vega = slope(
            bumps.vol(vol).cheaper, lambda h: replace(motion, vols=motion.vols + h * twins)
        )
        return np.array([delta, vega]) / twins.sum()

    deltas, vegas = np.swapaxes([delta_and_vega(i) for i in range(len(motion.spots))], 0, 1)
    if len(motion.spots) == 1:
        return deltas, vegas, np.zeros_like(base)
    direction, stencil = _correlation_shift(motion.correlations, bumps)
    by_correlation = slope(
        stencil, lambda h: replace(motion, correlations=motion.correlations + h * direction)
    )
    return deltas, vegas, by_correlation


def _bumps(trade: Trade, method: MonteCarlo) -> Bumps:
    return Bumps(has_cliffs=trade.search is not None, paths=method.paths)


def _horizon(trade: Trade) -> float:
    """The value bends over the time to the first date, or to the barrier if that takes longer."""
    timeline, motion = trade.timeline, trade.motion
    if trade.search is None or timeline.is_continuous:
        return timeline.first_date
    distances = np.log(motion.spots / trade.search.barrier) / np.maximum(motion.vols, _LEAST_VOL)
    reach = max(float(np.abs(distances).min()) ** 2, timeline.times[1])
    return min(reach, timeline.times[timeline.knots[1]])


def _room(trade: Trade, share: int) -> tuple[float, float]:
    """How far a share can move down and up before that changes whether the barrier is touched."""
    if trade.search is None or not trade.timeline.checked[0]:
        return math.inf, math.inf
    spots, barrier, is_up = trade.motion.spots, trade.search.barrier, trade.search.is_up
    gap = float(spots[share] - barrier)
    if spots.min() < barrier if is_up else spots.min() <= barrier:
        return math.inf, -gap if spots[share] == spots.min() else math.inf
    return gap, math.inf


def _twins_and_vol(motion: Motion, share: int, expiry: float) -> tuple[Array, float]:
    """Marks the shares that always equal this one. The vol is its own or, if less, how fast the
    next most similar share parts from it.
    """
    vols, own = motion.vols, motion.vols[share]
    spreads = np.sqrt(np.abs(vols**2 + own**2 - 2 * motion.correlations[share] * vols * own))
    gaps = np.abs(np.log(motion.spots / motion.spots[share]))
    gaps += np.abs(motion.yields - motion.yields[share]) * expiry
    parting = np.maximum(spreads, gaps / math.sqrt(expiry or 1.0))
    twins = parting < math.sqrt(_ROUNDING)
    return twins, float(parting[~twins].min(initial=own))


def _correlation_shift(matrix: Array, bumps: Bumps) -> tuple[Array, Stencil]:
    """Every pair closes the same share of its gap to 1, which always leaves a correlation matrix.

    The direction is scaled to raise the average correlation by 1.
    """
    count = len(matrix)
    gap = float((1 - matrix).sum()) / (count * (count - 1))
    if gap < _ROUNDING:
        return 1 - np.eye(count), bumps.correlation(below=1.0, above=0.0)
    direction = (1 - matrix) / gap
    central = bumps.correlation(below=math.inf, above=gap)
    can_fall = np.linalg.eigvalsh(matrix - 2 * central.step * direction)[0] > -_ROUNDING
    return direction, central if can_fall else bumps.correlation(below=0.0, above=gap)
