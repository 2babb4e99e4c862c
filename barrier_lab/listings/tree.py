"""A knock-out option on a Cox-Ross-Rubinstein binomial tree."""

import numpy as np


def tree_price(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
    up: bool = True, call: bool = True,
    steps: int = 500, aligned: bool = True,
) -> float:
    side, sign = (1 if up else -1), (1 if call else -1)
    gap = side * np.log(barrier / spot)
    if gap <= 0:
        return 0.0  # already knocked out
    if aligned:  # add steps until a layer is only just past the barrier
        layers = np.ceil(gap / (vol * np.sqrt(expiry / steps)))
        steps = int(expiry * (layers * vol / gap) ** 2)
    dt = expiry / steps
    u = np.exp(vol * np.sqrt(dt))
    p = (np.exp((rate - dividend_yield) * dt) - 1 / u) / (u - 1 / u)
    discount = np.exp(-rate * dt)
    spots = spot * u ** np.arange(-steps, steps + 1)  # every layer
    alive = side * (barrier - spots) > 1e-12 * barrier  # allow for rounding
    values = (alive * np.maximum(sign * (spots - strike), 0))[::2]
    for back in range(1, steps + 1):
        values = discount * (p * values[1:] + (1 - p) * values[:-1])
        values *= alive[back:-back:2]
    return float(values[0])
