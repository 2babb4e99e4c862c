"""Where to sample a curve so that nothing near the barrier is missed."""

import numpy as np

from barrier_lab.kit import effort
from pricing import Array, Barrier, BlackScholes

TINY_GAP = 1e-7  # "at the barrier, but not yet touched", as a share of the barrier


def just_inside(option: Barrier, share: float = TINY_GAP) -> float:
    """A spot on the live side, `share` of the barrier away from it."""
    return option.barrier * (1 - share if option.is_up else 1 + share)


def spot_range(option: Barrier, model: BlackScholes) -> tuple[float, float]:
    """Spot, strike and barrier, with room on the live side for the option to fade or grow."""
    levels = (model.spot, option.strike, option.barrier)
    room = float(np.clip(2 * model.vol * np.sqrt(option.expiry), 0.04, 0.7))
    below, above = (room, room / 6) if option.is_up else (room / 5, room * 0.8)
    return min(levels) * np.exp(-below), max(levels) * np.exp(above)


def held(low: float, high: float) -> tuple[float, float]:
    """This range of spots, or the one on screen during a drag, so that no curve stops short."""
    spots = effort.current().held_spots
    return (max(spots[0], 1e-3 * low), spots[1]) if spots else (low, high)


def crowded(low: float, high: float, near: float, points: int) -> Array:
    """Points from low to high, a third of them crowding in on `near` from both sides."""
    offsets = np.geomspace(1e-4, 0.2, points // 6) * (high - low)
    close = [near - offsets, near * (1 + np.array([-TINY_GAP, 0, TINY_GAP])), near + offsets]
    grid = np.concatenate([np.linspace(low, high, points - points // 3), *close])
    return np.unique(grid[(grid >= low) & (grid <= high)])


def spot_grid(option: Barrier, model: BlackScholes, points: int = 300) -> Array:
    """Spots across `spot_range`, dense at the barrier, including today's spot and the strike."""
    grid = crowded(*held(*spot_range(option, model)), option.barrier, points)
    return np.union1d(grid, [model.spot, option.strike])


def time_grid(expiry: float, points: int) -> Array:
    """Times left from almost none to `expiry`, dense near the end of the option's life."""
    return expiry * np.linspace(0.04, 1, points) ** 2
