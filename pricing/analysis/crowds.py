"""Paths for a picture whose averages must agree with the price of a continuous upper barrier."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from pricing.methods.monte_carlo.exotics import bridge_maximum
from pricing.methods.monte_carlo.noise import generator
from pricing.methods.monte_carlo.paths import Paths, sample_paths
from pricing.models import BlackScholes


def crowd(model: BlackScholes, expiry: float, *, steps: int, paths: int, seed: int) -> Paths:
    """Paths that end at evenly spaced quantiles, in random order, and show their true highs.

    Each path's high is drawn between its dates and moved onto one of them, so the path touches a
    level exactly when a continuous one would. It takes two steps or more, and no dividend dates.
    """
    drawn = sample_paths(model, expiry, steps=steps, paths=paths, seed=seed)
    logs = np.log(drawn.spots / model.spot)
    ranks = logs[:, -1].argsort().argsort()
    variance = model.vol**2 * expiry
    ends = model.carry * expiry - variance / 2 + np.sqrt(variance) * ndtri((ranks + 0.5) / paths)
    # A Brownian bridge is independent of its end, so a straight line moves it to a new one.
    logs += np.outer(ends - logs[:, -1], drawn.times / expiry)
    moves = np.diff(logs)
    luck = generator(seed + 1).standard_exponential(moves.shape)
    highs = logs[:, :-1] + bridge_maximum(moves, variance / steps, luck)
    logs[np.arange(paths), np.maximum(highs.argmax(axis=1), 1)] = highs.max(axis=1)
    return replace(drawn, spots=model.spot * np.exp(logs))
