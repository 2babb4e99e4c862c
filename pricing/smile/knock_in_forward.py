"""A forward that costs nothing and keeps some of a good move, until a barrier is touched.

A buyer of the foreign currency buys a call, and pays for it by selling a down-and-in put with the
same strike. A seller buys a put and sells an up-and-in call. After a touch the pair is a forward.
"""

import numpy as np
from scipy.optimize.elementwise import find_root

from pricing.contracts import Barrier, Vanilla
from pricing.numeric import Array, Like
from pricing.smile.fx_quotes import FxSmile


def forward_legs(
    strike: Like, barrier: Like, expiry: float, *, buys: bool
) -> tuple[Vanilla[Like], Barrier[Like]]:
    """What is bought, and what is sold."""
    right, kind, other = ("call", "down-and-in", "put") if buys else ("put", "up-and-in", "call")
    return (
        Vanilla(right=right, strike=strike, expiry=expiry),
        Barrier(kind=kind, right=other, strike=strike, barrier=barrier, expiry=expiry),
    )


def zero_cost_strikes(smile: FxSmile, barriers: Array, *, buys: bool) -> Array:
    """For each barrier; NaN where it is so remote that no strike on the smile will do."""

    def cost(strikes: Array, levels: Array) -> Array:
        bought, sold = forward_legs(strikes, levels, smile.expiry, buys=buys)
        return np.asarray(smile.price(bought).value - smile.price(sold).value)

    # At the forward, the vanilla costs at least the knock-in. A hair inside, it costs more.
    low, high = smile.span
    ends = (0.9999 * smile.forward, high) if buys else (low, 1.0001 * smile.forward)
    found = find_root(cost, ends, args=(barriers,), tolerances={"xrtol": 1e-8})
    return np.where(found.success, found.x, np.nan)
