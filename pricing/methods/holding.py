"""Reads an American value off nodes, right up to the exercise boundary.

Gamma, vanna and volga jump at the boundary, so no polynomial and no shift of the vol may reach
across it. What is read is the value of holding on, continued smoothly into the exercise region,
together with how far inside the holding region each spot lies.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.early_exercise import earnings
from pricing.methods.finite_difference.sampling import interpolate

_ROUNDING = 1e-11
_SAME_BOUNDARY = 0.01  # of spot
_NO_BOUNDARY = 1e3  # the depth, in units of spot, when there is none


class Edge(NamedTuple):
    """An exercise boundary: the last exercised node, and where the value leaves the payoff."""

    node: int
    outward: int  # +1 if the option is held above it
    level: float
    sag: float  # the premium there, which is below zero by up to gamma · cell² / 8


def is_exercised(values: Array, floor: Array, spots: Array) -> Array:
    return (floor > 0) & (values - floor <= _ROUNDING * np.maximum(floor, spots))


def edges(nodes: Array, values: Array, vanilla: Vanilla, margin: int = 0) -> list[Edge]:
    """The boundaries in rising order. An end node alone is a barrier, and no boundary.

    With a `margin` of 1, no exercised node is trusted to lie on the curve of holding on.
    """
    exercised = is_exercised(values, vanilla.payoff(nodes), nodes)
    exercised[[0, -1]] = exercised[[1, -2]]
    premium = values - vanilla.sign * (nodes - vanilla.strike)
    found = []
    for left in np.flatnonzero(exercised[1:] != exercised[:-1]).tolist():
        node, outward = (left, 1) if exercised[left] else (left + 1, -1)
        node += outward * margin
        held = slice(node, None, outward)
        is_clear = len(nodes[held]) >= 4 and not exercised[held][1:3].any()
        shift, sag = _lowest(nodes[held][:4], premium[held][:4], margin) if is_clear else (0.0, 0.0)
        found.append(Edge(node, outward, nodes[node] + shift, sag))
    return found


def pasting_gamma(vanilla: Vanilla, rate: float, carry: float, vol: float, level: float) -> float:
    """Gamma on a boundary at `level`, from the pricing equation: theta is zero there."""
    return 2 * earnings(vanilla, rate, carry, level) / (vol * level) ** 2


def held_branch(
    nodes: Array,
    values: Array,
    vanilla: Vanilla,
    spots: Array,
    memory: float,
    gamma_at: Callable[[float], float] | None = None,
    margin: int = 0,
) -> Array:
    """Value, delta, gamma and depth of holding on. Depth is negative where exercise is better.

    The sag at a boundary comes and goes as it moves between nodes. It is taken out, and so is the
    error that it leaves in gamma if `gamma_at` knows better. Both fade over `memory`, the relative
    move of spot in the time that the boundary takes to cross a cell or two.
    """
    found = edges(nodes, values, vanilla, margin)
    sign, zero = vanilla.sign, np.zeros(len(spots))
    best = np.array([sign * (spots - vanilla.strike), sign + zero, zero, -_NO_BOUNDARY * spots])
    for below, above in zip([None, *found], [*found, None], strict=True):
        first, last = below.node if below else 0, above.node if above else len(nodes) - 1
        sides = [edge for edge in (below, above) if edge]
        if sides and sides[0].outward != (1 if below else -1):
            continue
        if last - first < 1:
            continue
        if not sides and is_exercised(values[1], vanilla.payoff(nodes[1]), nodes[1]):
            continue
        inside = np.clip(spots, nodes[first], nodes[last])
        run = slice(first, last + 1)
        levels = np.clip([edge.level for edge in sides], nodes[first], nodes[last])
        fitted = interpolate(nodes[run], values[run], np.append(inside, levels), points=5)
        (value, delta, gamma), on_edges = fitted[:, : len(spots)], fitted[2, len(spots) :]
        beyond, depth = spots - inside, _NO_BOUNDARY * spots
        value, delta = value + beyond * (delta + beyond * gamma / 2), delta + beyond * gamma
        for edge, on_edge in zip(sides, on_edges, strict=True):
            distance = edge.outward * (spots - edge.level)
            fade = np.exp(-np.maximum(distance, 0) / (memory * edge.level))
            value, depth = value - edge.sag * fade, np.minimum(depth, distance)
            if gamma_at:
                gamma = gamma + (gamma_at(edge.level) - on_edge) * fade
        best = np.where(depth > best[3], [value, delta, gamma, depth], best)
    return best


def combined(weights: Sequence[float], readings: Sequence[Array], spots: Array) -> Array:
    """The weighted sum of readings whose fourth row is the depth, from coarse to fine.

    Where the grids see different exercise regions, the finest judges alone.
    """
    total, coarse, fine = np.tensordot(weights, readings, axes=1), readings[0], readings[-1]
    agree = np.abs(fine[3] - coarse[3]) < _SAME_BOUNDARY * spots
    total = np.where(agree | (np.minimum(coarse[3], fine[3]) > 0), total, fine)
    total[3] = np.where(agree, total[3], fine[3])
    return total


def _lowest(nodes: Array, premium: Array, margin: int) -> tuple[float, float]:
    """Where the cubic through four points is least, from the first of them, and its value there."""
    cell = nodes[1] - nodes[0]
    powers = np.vander((nodes - nodes[0]) / cell, increasing=True)
    start, slope, bend, twist = np.linalg.solve(powers, premium).tolist()
    spread = bend * bend - 3 * slope * twist
    if bend <= 0 or spread <= 0:
        return 0.0, 0.0
    at = min(max(-slope / (bend + spread**0.5), -1.0 - margin), 1.0)
    return at * cell, min(start + at * (slope + at * (bend + at * twist)), 0.0)
