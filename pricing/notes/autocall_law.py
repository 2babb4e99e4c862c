"""How an autocallable ends, by carrying the law of the log return from one date to the next.

Two densities are carried on Gauss-Legendre nodes, and both are cut off at the trigger on each date:
that of all paths not yet called, and that of those which have also never touched the barrier.
Their difference at expiry is what the put pays on. A third counts the coupons that memory owes.
Distances are in standard deviations of one step, measured from the mean path, so the nodes suit
any vol.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.formula import normal
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.notes.autocall_daily import survivors
from pricing.notes.endings import Endings

_REACH = 8.0  # standard deviations kept on each side of the mean
_PANEL = 2.0
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
# A strong drift squeezes the untouched density into a thin layer at the barrier.
_NEAR_BARRIER = np.array([0, 1 / 256, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 1])
LEAST_DEVIATION = 1e-12


class Terms(NamedTuple):
    """Levels are multiples of the starting price. `fixings` is None, 1 or a multiple of `dates`."""

    expiry: float
    dates: int
    trigger: float
    barrier: float
    fixings: int | None
    coupon_barrier: float
    memory: bool


@lru_cache(maxsize=32)
def endings(terms: Terms, carry: float, vol: float, spot: float) -> Endings:
    """`spot` is a multiple of the starting price."""
    dates, step = terms.dates, terms.expiry / terms.dates
    deviation, drift = vol * math.sqrt(step), (carry - vol**2 / 2) * step
    means = math.log(spot) + drift * np.arange(dates + 1)
    if deviation < LEAST_DEVIATION:
        return _certain_endings(terms, means)
    levels = terms.trigger, terms.barrier, terms.coupon_barrier
    tops, walls, hurdles = ((math.log(level) - means) / deviation for level in levels)
    last_top = min(tops[-1], -means[-1] / deviation)

    called, coupons = np.zeros((2, dates))
    points, alive, owed = np.zeros(1), np.ones(1), np.zeros(1)
    untouched = np.full(1, float(terms.barrier < 1))
    for date in range(1, dates + 1):
        due = alive + owed
        called[date - 1] = alive @ normal.cdf(points - tops[date])
        coupons[date - 1] = due @ normal.cdf(points - hurdles[date])
        top = tops[date] if date < dates else last_top
        nodes, weights = _nodes(_REACH * math.sqrt(date), top, walls[date], hurdles[date])
        moves = weights[:, None] * normal.pdf(nodes[:, None] - points)
        if terms.fixings is None:
            touches = touch_chance(points - walls[date - 1], nodes[:, None] - walls[date], 1.0)
            untouched = (moves * (1 - touches)) @ untouched
        owed = (moves @ due) * (nodes < hurdles[date]) * terms.memory
        points, alive = nodes, moves @ alive

    def chance_and_fall(points: Array, masses: Array) -> Array:
        falls = -np.expm1(np.minimum(means[-1] + points, _REACH))  # far points hold no mass
        return np.array([masses.sum(), masses @ falls])

    if terms.fixings is None:
        lost = chance_and_fall(deviation * points, np.maximum(alive - untouched, 0.0))
    elif terms.fixings == 1:
        lost = chance_and_fall(deviation * points, alive * (points < walls[-1]))
    else:
        safe_points, safe = _never_fixed_under(terms.fixings, walls, np.append(tops[:-1], last_top))
        lost = chance_and_fall(deviation * points, alive)
        lost -= chance_and_fall(deviation * safe_points, safe)
    chance, fall = np.clip(lost, 0.0, 1.0).tolist()
    return Endings(called, chance, fall, coupons)


def _never_fixed_under(fixings: int, walls: Array, tops: Array) -> tuple[Array, Array]:
    """Points and masses at expiry, in this module's units."""
    days = fixings // (len(walls) - 1)
    daily_tops = np.full(fixings, np.inf)
    daily_tops[days - 1 :: days] = tops[1:]
    daily_walls, scale = np.linspace(walls[0], walls[-1], fixings + 1)[1:], math.sqrt(days)
    points, masses = survivors(scale * daily_walls, scale * daily_tops)
    return points / scale, masses


def _nodes(reach: float, top: float, wall: float, hurdle: float) -> tuple[Array, Array]:
    """Nodes and weights from −reach to `top`, with a panel's edge on each of the two barriers."""
    top = min(top, reach)
    if top <= -reach:
        return np.zeros(0), np.zeros(0)
    even = np.linspace(-reach, top, math.ceil((top + reach) / _PANEL) + 1)
    edges = np.union1d(even, np.clip([*(wall + _NEAR_BARRIER), hurdle], -reach, top))
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + _NODES)).ravel(), (halves * _WEIGHTS).ravel()


def calls_and_coupons(reached: Array, earns: Array, *, memory: bool) -> tuple[Array, Array]:
    """By date, on the first axis: whether the call comes then, and how many coupons are paid.

    The arguments say where the share is at or above the trigger, and the coupon barrier.
    """
    called, coupons = np.zeros_like(reached), np.zeros(reached.shape)
    alive, due = np.ones_like(reached[0]), np.ones(reached.shape[1:])
    for date in range(len(reached)):
        called[date], coupons[date] = alive & reached[date], due * (alive & earns[date])
        alive = alive & ~reached[date]
        if memory:
            due = due - coupons[date] + 1
    return called, coupons


def _certain_endings(terms: Terms, path: Array) -> Endings:
    reached, earns = (path[1:] >= math.log(at) for at in (terms.trigger, terms.coupon_barrier))
    called, coupons = calls_and_coupons(reached, earns, memory=terms.memory)
    # The path is straight, so it is lowest at the first or the last moment that is watched.
    first = path[0] + (path[-1] - path[0]) / terms.fixings if terms.fixings else min(path[0], 0.0)
    loses = not reached.any() and min(first, path[-1]) <= math.log(terms.barrier) and path[-1] < 0
    return Endings(1.0 * called, float(loses), -math.expm1(path[-1]) if loses else 0.0, coupons)
