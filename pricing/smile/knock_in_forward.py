"""A forward that costs nothing and keeps some of a good move, until a barrier is touched.

A buyer of the foreign currency buys a call, and pays for it by selling a down-and-in put with the
same strike. A seller buys a put and sells an up-and-in call. After a touch the pair is a forward.
"""

import numpy as np

from pricing.contracts import Barrier, Vanilla
from pricing.numeric import Array, Like
from pricing.smile.fx_quotes import FxSmile

_ROUNDS, _TRIED = 3, 17  # then a straight line finds the strike to well within a pip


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
        legs = forward_legs(strikes, levels, smile.expiry, buys=buys)
        bought, sold = (smile.adjustment(leg).unchecked.value for leg in legs)
        return np.asarray(bought - sold)

    # At the forward, the vanilla costs at least the knock-in. A hair inside, it costs more.
    low, high = smile.span
    ends = (0.9999 * smile.forward, high) if buys else (low, 1.0001 * smile.forward)
    # A call costs much the same for one strike as for many, so each round tries a whole row.
    start, end = (np.full((len(barriers), 1), each) for each in ends)
    for _ in range(_ROUNDS):
        strikes = start + (end - start) * np.linspace(0, 1, _TRIED)
        costs = cost(strikes, barriers[:, None])
        crosses = (costs[:, :-1] > 0) != (costs[:, 1:] > 0)
        pair = crosses.argmax(axis=1)[:, None] + [0, 1]
        start, end = np.hsplit(np.take_along_axis(strikes, pair, axis=1), 2)
    before, after = np.take_along_axis(costs, pair, axis=1).T
    share = before / np.where(crosses.any(axis=1), before - after, np.nan)
    return start[:, 0] + share * (end - start)[:, 0]
