from barrier_lab.listings.monte_carlo import simulated_price


def up_and_out_vega(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
) -> float:
    """The change in a call's price for one point (0.01) of vol."""
    # One seed for both runs, so that their sampling errors nearly cancel.
    bump = 0.002
    lower, higher = (
        simulated_price(
            spot, strike, barrier, expiry, each, rate, dividend_yield,
            steps=1, paths=1_000_000, seed=1,
        )[0]
        for each in (vol - bump, vol + bump)
    )
    return 0.01 * (higher - lower) / (2 * bump)
