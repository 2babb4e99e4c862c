from barrier_lab.listings.monte_carlo import simulated_price


def up_and_out_call(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> tuple[float, float]:
    """The price and its standard error, with 12 evenly spaced fixings."""
    # One step for each fixing. A touch between two does not count.
    return simulated_price(
        spot, strike, barrier, expiry, vol, rate, dividend_yield,
        steps=12, paths=400_000, bridge=False,
    )
