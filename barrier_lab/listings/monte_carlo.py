"""A knock-out option by Monte Carlo simulation."""

import numpy as np


def simulated_price(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
    up: bool = True, call: bool = True,
    steps: int = 16, paths: int = 100_000, seed: int = 1, bridge: bool = True,
) -> tuple[float, float]:
    """The price and its standard error."""
    side, sign = (1 if up else -1), (1 if call else -1)
    rng, dt = np.random.default_rng(seed), expiry / steps
    drift = rate - dividend_yield - vol**2 / 2
    x = np.full(paths, np.log(spot / barrier))  # zero on the barrier
    alive = np.ones(paths)
    for _ in range(steps):
        z = rng.standard_normal(paths)
        before, x = x, x + drift * dt + vol * np.sqrt(dt) * z
        alive *= side * x < 0
        if bridge:  # the chance of no touch between the two points
            product = np.maximum(before * x, 0)
            alive *= 1 - np.exp(-2 * product / (vol**2 * dt))
    payoffs = np.maximum(sign * (barrier * np.exp(x) - strike), 0)
    values = np.exp(-rate * expiry) * alive * payoffs
    return float(values.mean()), float(values.std(ddof=1) / paths**0.5)
