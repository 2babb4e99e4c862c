"""American Greeks next to the exercise boundary, where the nodes are too rough to read.

The premium over exercise grows as the square of the distance from the boundary. So its square root
w is nearly straight, in spot and in every other input, and passes smoothly through zero. It is
fitted where the nodes are smooth, a little way inside, and the Greeks follow from premium = w².
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.holding import Edge

_SPAN = 4  # the far end of the fitted nodes, as a multiple of the rough zone's width
_LEAST_NODES = 6


class OnNodes(NamedTuple):
    nodes: Array
    value: Array
    vega: Array
    theta: Array
    rho: Array
    volga: Array


def near_boundary(
    found: OnNodes, vanilla: Vanilla, edge: Edge, spots: Array, rough: float, vol_step: float
) -> tuple[Array, Array] | None:
    """Which of `spots` the fit is for, and at all of them the seven Greeks and the depth.

    Nodes within `rough` of the edge are left out, and so are those which the shifts of the vol by
    `vol_step` bring close to it. None if too few nodes remain.
    """
    inward = OnNodes(*(row[:: edge.outward] for row in found))
    depths = edge.outward * (inward.nodes - edge.level)
    premium = inward.value - vanilla.sign * (inward.nodes - vanilla.strike)
    is_smooth = (depths > rough) & (premium > vol_step * np.abs(inward.vega))
    first = int(is_smooth.argmax())
    count = max(int(depths.searchsorted(_SPAN * depths[first])) - first, _LEAST_NODES)
    count = min(count, int(np.append(is_smooth[first:], False).argmin()))
    if count < _LEAST_NODES:
        return None
    used = slice(first, first + count)
    nodes, _, vega, theta, rho, volga = (row[used] for row in inward)
    root = np.sqrt(premium[used])

    def fitted(figures: Array, degree: int = 2) -> Polynomial:
        return Polynomial.fit(nodes, figures, degree, w=root)

    w, by_vol = fitted(root, 3), fitted(vega / (2 * root))
    by_time, by_rate = fitted(theta / (2 * root)), fitted(rho / (2 * root))
    by_vol_twice = fitted((volga / 2 - (vega / (2 * root)) ** 2) / root)
    slope = w.deriv()
    halves = (
        w * slope,
        (w * slope).deriv(),
        w * by_vol,
        w * by_time,
        w * by_rate,
        (w * by_vol).deriv(),
        by_vol**2 + w * by_vol_twice,
    )
    greeks = np.array([2 * half(spots) for half in halves])
    greeks[0] += vanilla.sign
    away = edge.outward * (spots - edge.level)
    is_near = (away > -depths[first]) & (away < depths[first + count // 2])
    return is_near, np.vstack([greeks, w(spots)])
