"""A knock-out option in closed form, by reflection."""

import numpy as np
from scipy.special import ndtr  # the normal distribution function


def formula_price(
    spot: float, strike: float, barrier: float, expiry: float,
    vol: float, rate: float, dividend_yield: float,
    up: bool = True, call: bool = True, weighted: bool = True,
) -> float:
    side, sign = (1 if up else -1), (1 if call else -1)
    if side * (barrier - spot) <= 0:
        return 0.0  # already knocked out
    drift, sd = rate - dividend_yield - vol**2 / 2, vol * np.sqrt(expiry)
    # The range of log spot at expiry that is both alive and paid.
    live = (-np.inf, np.log(barrier)) if up else (np.log(barrier), np.inf)
    pays = (np.log(strike), np.inf) if call else (-np.inf, np.log(strike))
    ends = np.clip(pays, *live)

    def value(start: float) -> float:  # of that payoff, with no barrier
        d2 = (np.log(start) + drift * expiry - ends) / sd
        share = start * np.exp(-dividend_yield * expiry) * ndtr(d2 + sd)
        cash = strike * np.exp(-rate * expiry) * ndtr(d2)
        return sign * ((share[0] - share[1]) - (cash[0] - cash[1]))

    image = value(barrier**2 / spot)
    if weighted:  # drift makes a path and its mirror image unequal
        image *= (barrier / spot) ** (2 * drift / vol**2)
    return float(value(spot) - image)
