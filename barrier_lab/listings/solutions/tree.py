from barrier_lab.listings.tree import tree_price


def up_and_out_call(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> float:
    """The price on a tree of at most 1,000 steps, monitored continuously."""
    # Ask for fewer, because aligning the tree adds steps.
    return tree_price(
        spot, strike, barrier, expiry, vol, rate, dividend_yield, steps=850
    )
