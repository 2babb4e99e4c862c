from barrier_lab.listings.formula import formula_price


def down_and_out_call(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> float:
    """The exact price, with the barrier monitored continuously."""
    return formula_price(
        spot, strike, barrier, expiry, vol, rate, dividend_yield, up=False
    )
