"""A payment on the paths that are neither called nor knocked in, carried back from day to day.

Distances are in standard deviations of one day, measured from the mean path. The nodes are the same
every day, so a step is one convolution, and a level cuts a panel by changing that panel's weights.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial import legendre

from pricing.fields import Array
from pricing.methods.formula import normal

_REACH = 6.5  # standard deviations followed
_BAND = 4  # panels, each two wide, that a day's move can cross
_ORDER = 8
_DAYS_AT_ONCE = 64
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# The integral, from a panel's lower edge, of the polynomial that is 1 on one node, 0 on the rest.
_INTEGRALS = legendre.legint(np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1)), lbnd=-1)
_KERNEL = normal.pdf((2 * np.arange(-_BAND, _BAND + 1)[:, None] + _NODES).reshape(-1, 1) - _NODES)


def weighted_values(
    starts: Array, walls: Array, tops: Array, payoff: Callable[[Array], Array]
) -> tuple[Array, Array]:
    """Points on the first day, and at each its quadrature weight times the expected `payoff`.

    `starts` rise, and are where paths may be on the day before. A path must then stay between
    each day's wall and top. The last top is finite.
    """
    reach, capped = _REACH * math.sqrt(len(walls)), np.flatnonzero(np.isfinite(tops))
    # Further above the next top than this, a path is sure to be called.
    margin = _REACH * math.sqrt(np.diff(capped, prepend=-1).max())
    bottom = max(starts[0] - reach, walls.min())
    panels = math.ceil((min(starts[-1] + reach, tops[capped].max() + margin) - bottom) / 2)
    if panels < 1:
        return np.zeros(0), payoff(np.zeros(0))
    # Rows of values lie end to end, with empty panels between them, and so share each product.
    points = bottom + (2 * np.arange(panels + _BAND) + 1)[:, None] + _NODES
    values = payoff(points)
    padded = np.zeros((len(values) * len(points) + 2 * _BAND, _ORDER))
    masses, flat = padded[_BAND:-_BAND].reshape(values.shape), values.reshape(-1, _ORDER)
    neighbours = sliding_window_view(padded.ravel(), len(_KERNEL))[::_ORDER]
    lows, highs = (np.clip((at - bottom) / 2, 0, panels) for at in (walls, np.maximum(tops, walls)))
    for end in range(len(walls), 0, -_DAYS_AT_ONCE):
        days = slice(max(end - _DAYS_AT_ONCE, 0), end)
        for weights in _weights_between(lows[days], highs[days], len(points))[::-1]:
            np.multiply(values, weights, out=masses)
            np.dot(neighbours.copy(), _KERNEL, out=flat)
    return points.ravel(), masses.reshape(len(values), -1)


def _weights_between(lows: Array, highs: Array, panels: int) -> Array:
    """Day × panel × node, for an integral between two places that are counted in panels."""
    places, days, numbers = np.array([lows, highs]), np.arange(len(lows)), np.arange(panels)
    low, high = whole = places.astype(int)
    under_low, under_high = legendre.legvander(2 * (places - whole) - 1, _ORDER) @ _INTEGRALS
    weights = ((low[:, None] <= numbers) & (numbers < high[:, None]))[..., None] * _WEIGHTS
    weights[days, low] -= under_low
    weights[days, high] += under_high
    return weights
