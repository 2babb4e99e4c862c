"""Every Black-Scholes vol that gives a price which need not rise with vol."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Contract
from pricing.errors import InputError, UnsupportedError
from pricing.fields import MAX_VOL, Array, checked_float
from pricing.implied import flat_twin
from pricing.methods import Formula, MonteCarlo
from pricing.models import EquityModel
from pricing.valuation import price

# A price bends on the scale of the vol itself, so the scan is even in its logarithm.
_FORMULA_SCAN = np.append(0.0, np.geomspace(1e-9, MAX_VOL, 801))
_SOLVER_SCAN = np.append(0.0, np.geomspace(1e-3, MAX_VOL, 37))
# Prices that differ by less than this share of the largest are not told apart.
_FORMULA_NOISE, _SOLVER_NOISE = 1e-14, 1e-6
_ROUNDING = 1e-14  # of spot: what a solver leaves of a price that is exactly zero
_USUAL_VOL = 0.2
_JUMP = 1e-3  # of the largest price: a "root" that misses by more is a jump across the value


def implied_vols(contract: Contract, model: EquityModel, value: float) -> tuple[float, ...]:
    """Every Black-Scholes vol that gives a price, as a rising tuple of decimals. It may be empty.

    Where a range of vols gives it, the least stands for them all.

    contract: an option on one share, with no arrays.
    model: gives the spot, rate, yield and dividends. Its vol is not used.
    value: the option's price.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> [round(vol, 4) for vol in implied_vols(option, model, 5.0)]
    [0.0356, 0.0672]
    """
    flat = replace(flat_twin(model), vol=_USUAL_VOL)
    target = checked_float("value", value)
    if shape := common_shape(contract, flat):
        raise InputError(
            f"implied_vols takes single numbers, not arrays of shape {shape}: "
            "each price has its own count of vols."
        )
    method = price(contract, flat).method
    if isinstance(method, MonteCarlo):
        raise UnsupportedError("implied_vols does not invert a price that is only simulated.")

    def excess(vol: float) -> float:
        return float(price(contract, replace(flat, vol=vol), method)) - target

    if isinstance(method, Formula):
        vols = _FORMULA_SCAN
        found = price(contract, replace(flat, vol=vols), method).value - target
    else:
        vols, found = _scanned(excess)
    largest = float(np.max(found + target))
    noise = largest * (_FORMULA_NOISE if isinstance(method, Formula) else _SOLVER_NOISE)
    is_rounding = (
        not isinstance(method, Formula) and max(largest, abs(target)) < _ROUNDING * flat.spot
    )
    if is_rounding or np.all(np.abs(found) <= noise):
        raise InputError(
            f"Every vol gives a value of {target:.10g}: this price does not depend on vol."
        )
    points = sorted([*zip(vols, found, strict=True), *_turns(excess, vols, found, noise)])
    if not target or getattr(contract, "exercise", None) != "american":
        points = _without_a_limit(points, noise, is_zero=not target)
    roots = _roots(excess, points, noise)
    return tuple(float(vol) for vol in roots if abs(excess(vol)) <= _JUMP * largest)


def _scanned(excess: Callable[[float], float]) -> tuple[Array, Array]:
    """Without the extreme vols that the method declines."""
    found = {}
    for vol in _SOLVER_SCAN:
        with suppress(UnsupportedError):
            found[vol] = excess(vol)
    return np.array(list(found)), np.array(list(found.values()))


def _turns(
    excess: Callable[[float], float], vols: Array, found: Array, noise: float
) -> Iterator[tuple[float, float]]:
    """The tips of peaks and troughs that may reach zero between two points of the scan."""
    from scipy.optimize import minimize_scalar  # too slow to load with `import pricing`

    side, middle = np.sign(found[1:-1]), np.abs(found[1:-1])
    before, after = side * found[:-2] - middle, side * found[2:] - middle
    depth = np.maximum(before, after)
    is_turn = (np.minimum(before, after) >= 0) & (depth > np.maximum(middle, noise))
    for at in np.flatnonzero(is_turn):
        tip = minimize_scalar(
            lambda vol, sign=side[at]: sign * excess(vol),
            bounds=(vols[at], vols[at + 2]),
            options={"xatol": 1e-9 * vols[at + 2]},
        )
        yield tip.x, side[at] * tip.fun


def _without_a_limit(
    points: list[tuple[float, float]], noise: float, is_zero: bool
) -> list[tuple[float, float]]:
    """Less the highest vols, if there the price only tends to the value and never passes it."""
    last = max(at for at, (_, gap) in enumerate(points) if abs(gap) > noise)
    side, gaps = np.sign(points[last][1]), [gap for _, gap in points[last + 1 :]]
    only_tends = is_zero or (len(gaps) > 1 and all(side * gap >= 0 for gap in gaps))
    return points[: last + 1] if only_tends else points


def _roots(
    excess: Callable[[float], float], points: list[tuple[float, float]], noise: float
) -> Iterator[float]:
    from scipy.optimize import brentq

    def side(point: tuple[float, float]) -> float:
        return np.sign(point[1]) if abs(point[1]) > noise else 0.0

    runs = [(sign, list(run)) for sign, run in groupby(points, side)]
    for at, (sign, run) in enumerate(runs):
        first = run[0][0]
        if at == 0:
            if not sign:
                yield first
            continue
        last_sign, last = runs[at - 1][0], runs[at - 1][1][-1][0]
        if last_sign and (sign or len(run) > 1):
            # A price that levels off on the value reaches it once the gap is only noise.
            edge = 0.0 if sign else last_sign * noise
            yield brentq(lambda vol, edge=edge: excess(vol) - edge, last, first, xtol=1e-14 * first)
        elif last_sign:
            yield first
