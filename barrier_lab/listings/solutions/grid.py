import numpy as np

from barrier_lab.listings.grid import grid_prices


def up_and_out_delta(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> float:
    """A call's delta, from a grid with at most 50 time steps."""
    # Rannacher's start adds two steps.
    spots, values = grid_prices(
        spot, strike, barrier, expiry, vol, rate, dividend_yield, steps=48
    )
    deltas = np.gradient(values, spots, edge_order=2)
    return float(np.interp(spot, spots, deltas))
