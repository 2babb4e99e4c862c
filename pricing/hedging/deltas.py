"""Deltas for many paths at once.

At one date and one vol, delta is a smooth function of log spot, so thousands of paths need only a
short table of exact deltas and gammas, with cubics between its nodes. Where the table would be too
coarse (close to expiry, or at tiny vol), or vol differs between paths, every delta is exact.
"""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array, Numeric
from pricing.hedging.desk import Book
from pricing.methods.formula import jet
from pricing.methods.formula.jet import Jet, Number
from pricing.methods.formula.market import Market

Valuer = Callable[[Market], Number]

_NODES = 128
_WIDEST_GAP = 0.2  # between nodes, as a share of the distance over which delta changes
_BATCH = 8_192  # keeps the formula's intermediate arrays in the processor's cache


def exact_deltas(book: Book, value: Valuer, spots: Array, vols: Numeric, times: Array) -> Array:
    """One delta for each entry of the flat arrays. `vols` may be a single number."""
    deltas = np.empty(spots.size)
    for start in range(0, spots.size, _BATCH):
        part = slice(start, start + _BATCH)
        # A key other than "spot" asks the jet for the first derivative alone.
        spot = Jet(spots[part], {"delta": 1.0})
        market = book.market(
            spot, vols[part] if isinstance(vols, np.ndarray) else vols, times[part]
        )
        deltas[part] = jet.partials_of(value(market)).get("delta", 0.0)
    return deltas


def deltas_where(
    wanted: Array, book: Book, value: Valuer, spots: Array, vols: Numeric, times: Array
) -> Array:
    """Deltas on a grid of dates by paths, and zero where they are not `wanted`."""
    deltas = np.zeros(spots.shape)
    left = wanted.copy()
    busy = np.flatnonzero(np.count_nonzero(wanted, axis=1) > 2 * _NODES)
    if busy.size and not isinstance(vols, np.ndarray):
        logs = [np.log(spots[row, wanted[row]]) for row in busy]
        low, high = np.array([(x.min(), x.max()) for x in logs]).T
        gap = (high - low) / (_NODES - 1)
        fine = (gap > 0) & (gap < _WIDEST_GAP * _feature_width(book, vols, times[busy]))
        chosen = np.flatnonzero(fine)
        tables = _cubics(book, value, low[chosen], gap[chosen], vols, times[busy[chosen]])
        for i, table in zip(chosen, tables, strict=True):
            deltas[busy[i], wanted[busy[i]]] = _look_up(table, (logs[i] - low[i]) / gap[i])
        left[busy[chosen]] = False
    rows, columns = np.nonzero(left)
    vols = vols[rows, columns] if isinstance(vols, np.ndarray) else vols
    deltas[rows, columns] = exact_deltas(book, value, spots[rows, columns], vols, times[rows])
    return deltas


def _feature_width(book: Book, vol: float, times: Array) -> Array:
    """In log spot: σ√τ, or the thinner layer that a strong drift presses against the barrier."""
    deviation = vol * np.sqrt(np.maximum(book.option.expiry - times, 0.0))
    drift = abs(book.model.carry) + vol**2 / 2
    return np.minimum(deviation, vol**2 / (2 * drift)) if drift else deviation


def _cubics(book: Book, value: Valuer, low: Array, gap: Array, vol: float, times: Array) -> Array:
    """Hermite coefficients, highest power first, with shape (dates, 4, intervals)."""
    if not times.size:
        return np.empty((0, 4, _NODES - 1))
    # The end nodes sit a hair inside, so that rounding cannot carry one across the barrier.
    places = np.clip(np.arange(_NODES), 1e-7, _NODES - 1 - 1e-7)
    nodes = np.exp(low[:, None] + gap[:, None] * places)
    market = book.market(Jet(nodes, {"spot": nodes}), vol, times[:, None])
    greeks = market.greeks(value(market))
    delta, slope = greeks.delta, greeks.gamma * nodes * gap[:, None]
    rise, start, end = np.diff(delta), slope[:, :-1], slope[:, 1:]
    return np.stack([start + end - 2 * rise, 3 * rise - 2 * start - end, start, delta[:, :-1]], 1)


def _look_up(table: Array, place: Array) -> Array:
    interval = np.minimum(place.astype(np.intp), _NODES - 2)
    x = place - interval
    a, b, c, d = table.take(interval, axis=1)
    return ((a * x + b) * x + c) * x + d
