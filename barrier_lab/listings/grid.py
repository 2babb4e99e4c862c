"""A knock-out option by Crank-Nicolson. Spot must be on the live side."""

import numpy as np
from scipy.linalg import solve_banded


def grid_prices(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
    up: bool = True, call: bool = True,
    steps: int = 100, cells: int = 1000, rannacher: bool = True,
) -> tuple[np.ndarray, np.ndarray]:
    side, sign = (1 if up else -1), (1 if call else -1)
    far = np.log(spot) - side * 6 * vol * np.sqrt(expiry)
    x, dx = np.linspace(far, np.log(barrier), cells + 1, retstep=True)
    a, b = vol**2 / 2 / dx**2, (rate - dividend_yield - vol**2 / 2) / 2 / dx
    row = np.array([a + b, -2 * a - rate, a - b])  # next, own, previous node
    spots, time_left = np.exp(x), 0.0
    values = np.maximum(sign * (spots - strike), 0)
    values[-1] = 0  # the last node is on the barrier
    schedule = [(expiry / steps, 0.5)] * steps  # (dt, the implicit share)
    if rannacher:  # four implicit half steps replace the first two steps
        schedule[:2] = [(expiry / steps / 2, 1.0)] * 4
    for dt, theta in schedule:
        change = np.convolve(values, row, "valid")  # at each inner node
        known = values[1:-1] + (1 - theta) * dt * change
        time_left += dt
        forward = spots[0] * np.exp((rate - dividend_yield) * time_left)
        values[0] = max(sign * (forward - strike), 0) / np.exp(rate * time_left)
        known[0] += theta * dt * row[2] * values[0]
        bands = np.outer([0, 1, 0] - theta * dt * row, np.ones(cells - 1))
        values[1:-1] = solve_banded((1, 1), bands, known)
    return spots[::side], values[::side]  # in rising order of spot
