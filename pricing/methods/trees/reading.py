"""Reads today's value at spot off a batch of trees."""

import numpy as np

from pricing.fields import Array
from pricing.methods.trees.counting import european_values
from pricing.methods.trees.lattice import Lattice
from pricing.methods.trees.rollback import values_today

# Counting rounds to a share of a node's own price, which a few taller layers would make huge.
_TALLEST_COUNTED = 1.5


def layer_values(lattice: Lattice, layers: Array) -> Array:
    """Today's values, with a row of `layers` for each tree."""
    values = np.empty(layers.shape)
    has_dates = lattice.claim.may_stop_early or lattice.claim.window is not None
    counted = (lattice.height < _TALLEST_COUNTED) & (not has_dates)
    for tree in np.flatnonzero(~counted).tolist():
        values[tree] = values_today(lattice[tree], layers[tree])
    if counted.any():
        repeated = lattice[np.repeat(np.flatnonzero(counted), layers.shape[1])]
        found = european_values(repeated, layers[counted].ravel())
        values[counted] = found.reshape(-1, layers.shape[1])
    return values


def spot_values(lattice: Lattice) -> Array:
    """Each tree's price."""
    values = np.empty(len(lattice.steps))
    on_node = lattice.spot_layer == 0
    if on_node.any():
        values[on_node] = layer_values(lattice[on_node], np.zeros((on_node.sum(), 1), int))[:, 0]
    if not on_node.all():
        values[~on_node] = _between_layers(lattice[~on_node])
    return values


def _between_layers(lattice: Lattice) -> Array:
    """Interpolate through four layers, none of them past the barrier."""
    top = np.minimum(lattice.wall_today, 2)
    values = layer_values(lattice, top[:, None] - np.arange(4))
    depth = top - lattice.spot_layer

    def parabola(one: Array, two: Array, three: Array, at: Array | float) -> Array:
        return one + (at - 1) * (two - one + (at - 2) * (three - 2 * two + one) / 2)

    # The parabola through the lower three layers misses the top one, and the miss fades with
    # depth like a cubic. But next to a barrier that spot drifts away from, it fades like
    # exp(−2·drift·distance/σ²), which at small vol is far quicker than any cubic.
    model = lattice.model
    drift_away = -lattice.towards * (model.carry - model.vol**2 / 2)
    decay = 2 * drift_away * lattice.height / model.vol**2
    is_steep = (top == lattice.wall_today) & (decay > 0.01)
    fade = np.exp(-np.where(is_steep, decay, 1.0))
    steep = np.exp(-np.where(is_steep, decay, 1.0) * depth) - parabola(
        fade, fade**2, fade**3, depth
    )
    cubic = (1 - depth) * (2 - depth) * (3 - depth) / 6
    share_of_miss = np.where(is_steep, steep / (1 - fade) ** 3, cubic)

    at_top, one, two, three = values.T
    miss = at_top - parabola(one, two, three, 0.0)
    value = parabola(one, two, three, depth) + miss * share_of_miss
    # On a coarse tree a curve can overshoot, so it is kept between the two layers around spot.
    around = np.take_along_axis(values, top[:, None] - np.arange(2), axis=1)
    value = np.clip(value, around.min(axis=1), around.max(axis=1))
    if lattice.claim.is_american and not lattice.claim.knocks_in:
        return np.maximum(value, lattice.claim.payoff(model.spot))
    return value
