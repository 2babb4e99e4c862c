"""The paths of an autocallable that are neither called nor knocked in, carried from day to day.

Distances are in standard deviations of one day, measured from the mean path. The nodes are the same
every day, so a step is one convolution, and a level cuts a panel by changing that panel's weights.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial import legendre

from pricing.fields import Array
from pricing.methods.formula import normal

_REACH = 7.0  # standard deviations of the whole life kept on each side of the mean
_BAND = 4  # panels, each two wide, that a day's move can cross
_ORDER = 8
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# The integral, from a panel's lower edge, of the polynomial that is 1 on one node, 0 on the rest.
_INTEGRALS = legendre.legint(np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1)), lbnd=-1)


def survivors(walls: Array, tops: Array) -> tuple[Array, Array]:
    """Points and their masses on the last day, of paths that stayed between each wall and top."""
    panels = math.ceil(_REACH * math.sqrt(len(walls))) + 1
    points = (2 * np.arange(panels) - panels + 1)[:, None] + _NODES
    sources = (2 * np.arange(-_BAND, _BAND + 1)[:, None] + _NODES).ravel()
    kernel = normal.pdf(sources[:, None] - _NODES)

    padded = np.zeros((panels + 2 * _BAND, _ORDER))
    masses = padded[_BAND:-_BAND]
    neighbours = sliding_window_view(padded.ravel(), sources.size)[::_ORDER]
    density = normal.pdf(points)
    lows, highs = _cuts(walls, panels), _cuts(np.maximum(tops, walls), panels)
    for low, under_low, high, under_high in zip(*lows, *highs, strict=True):
        masses[:] = 0.0
        masses[low:high] = density[low:high] * _WEIGHTS
        masses[low] -= density[low] * under_low
        masses[high] += density[high] * under_high
        density = neighbours.copy() @ kernel
    return points.ravel(), masses.ravel()


def _cuts(levels: Array, panels: int) -> tuple[Array, Array]:
    """The panel that holds each level, and that panel's weights for the part under the level."""
    places = np.clip((levels + panels) / 2, 0, panels)
    panel = np.minimum(places.astype(int), panels - 1)
    return panel, legendre.legval(2 * (places - panel) - 1, _INTEGRALS).T
