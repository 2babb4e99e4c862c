import numpy as np
from scipy.special import ndtr  # the normal distribution function


def implied_vol(
    price: float, spot: float, strike: float, expiry: float, rate: float,
    dividend_yield: float,
) -> float:
    """The Black-Scholes vol, in per cent, at which a call has this price."""
    share = spot * np.exp(-dividend_yield * expiry)
    cash = strike * np.exp(-rate * expiry)

    def call(vol: float) -> float:
        sd = vol * np.sqrt(expiry)
        d1 = np.log(share / cash) / sd + sd / 2
        return share * ndtr(d1) - cash * ndtr(d1 - sd)

    low, high = 1e-6, 10.0
    if not call(low) < price < call(high):
        raise ValueError("No vol gives this price.")
    while high - low > 1e-10:  # bisection: the price rises with vol
        middle = (low + high) / 2
        low, high = (middle, high) if call(middle) < price else (low, middle)
    return 100 * (low + high) / 2
