"""Whole paths of a basket, for pictures."""

from dataclasses import dataclass

import numpy as np

from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.noise import generator
from pricing.methods.monte_carlo.paths import MAX_POINTS, checked_request
from pricing.models import Basket


@dataclass(frozen=True)
class BasketPaths:
    """`spots[path, share, date]` at `times[date]`."""

    times: Array
    spots: Array

    @property
    def worst(self) -> Array:
        """The lowest price, by path and date."""
        return self.spots.min(axis=1)

    @property
    def laggard(self) -> Array:
        """Which share has the lowest price, by path and date."""
        return self.spots.argmin(axis=1)


def basket_paths(
    basket: Basket, expiry: float, *, steps: int, paths: int, seed: int
) -> BasketPaths:
    """Risk-neutral paths on equal steps. With one seed, they bend smoothly as inputs change."""
    asked = checked_request(basket, expiry, steps=steps, paths=paths, seed=seed)
    shape = asked.paths, len(basket.shares), asked.steps
    if np.prod(shape) > MAX_POINTS:
        raise InputError(
            f"paths × shares × steps must be at most {MAX_POINTS:,}, not {np.prod(shape):,}."
        )
    if any(share.pays_dividends_by(asked.expiry) for share in basket.shares):
        raise UnsupportedError("A basket's paths take no discrete dividends. Use dividend_yield.")
    motion, times = Motion.of(basket), np.linspace(0.0, asked.expiry, asked.steps + 1)
    vols, growths = motion.vols[:, None], (motion.rate - motion.yields)[:, None]
    shocks = motion.mixing @ generator(asked.seed).standard_normal(shape)
    walks = np.sqrt(times[1]) * np.pad(shocks.cumsum(axis=-1), ((0, 0), (0, 0), (1, 0)))
    returns = (growths - vols**2 / 2) * times + vols * walks
    return BasketPaths(times, motion.spots[:, None] * np.exp(returns))
