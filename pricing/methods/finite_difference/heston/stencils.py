"""Weights that turn values at nodes into derivatives."""

import numpy as np
from scipy.special import factorial

from pricing.fields import Array


def polynomial_weights(nodes: Array, points: Array, width: int, shift: int = 0) -> Array:
    """Weights for a function and its first two derivatives, of shape (3, points, nodes).

    They fit a polynomial through the `width` nodes nearest each point, or `shift` nodes further up.
    """
    first = np.clip(np.searchsorted(nodes, points) - width // 2 + shift, 0, len(nodes) - width)
    used = first[:, None] + np.arange(width)
    offsets = nodes[used] - points[:, None]
    scale = np.abs(offsets).max(axis=1, keepdims=True)
    orders = np.arange(width)
    taylor = (offsets / scale)[..., None] ** orders / factorial(orders)
    local = np.linalg.inv(taylor)[:, :3] / scale[..., None] ** orders[:3, None]
    weights = np.zeros((3, len(points), len(nodes)))
    weights[:, np.arange(len(points))[:, None], used] = local.swapaxes(0, 1)
    return weights


def even_weights(nodes: Array, points: Array, width: int, shift: int = 0) -> Array:
    """The same for an even function, known at `nodes` that start from zero."""
    ghosts = width // 2
    weights = polynomial_weights(np.append(-nodes[ghosts:0:-1], nodes), points, width, shift)
    weights[..., ghosts + 1 : 2 * ghosts + 1] += weights[..., ghosts - 1 :: -1]
    return weights[..., ghosts:]


def spot_differences(spots: Array) -> tuple[Array, Array]:
    """S·∂S and S²·∂SS as weights on the node below, the node itself and the node above.

    Both are exact for a value linear in S, which is what it is taken to be at the two ends.
    """
    down, up = 1 - spots[:-2] / spots[1:-1], spots[2:] / spots[1:-1] - 1
    slope, bend = np.zeros((2, 3, len(spots)))
    bend[0, 1:-1], bend[2, 1:-1] = 2 / (down * (down + up)), 2 / (up * (down + up))
    slope[0, 1:-1], slope[2, 1:-1] = -bend[0, 1:-1] * up / 2, bend[2, 1:-1] * down / 2
    slope[2, 0], slope[0, -1] = 1 / (spots[1] / spots[0] - 1), 1 / (spots[-2] / spots[-1] - 1)
    for weights in (slope, bend):
        weights[1] = -weights[0] - weights[2]
    return slope, bend
