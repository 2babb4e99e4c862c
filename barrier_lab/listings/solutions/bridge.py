from barrier_lab.listings.monte_carlo import simulated_price


def down_and_out_put(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> tuple[float, float]:
    """The price and its standard error, monitored continuously."""
    # The bridge is exact for a step of any length, so one step is enough.
    return simulated_price(
        spot, strike, barrier, expiry, vol, rate, dividend_yield,
        up=False, call=False, steps=1, paths=1_000_000,
    )
