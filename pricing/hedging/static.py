"""Static hedges: buy a portfolio once, and trade again only at the touch.

A portfolio hedges a barrier option if it pays the same at expiry on the live side, and is worth
what the seller owes at every moment on the barrier. The gap between those two is the leak.
"""

from __future__ import annotations

import numpy as np

from pricing.contracts import Barrier, terms
from pricing.errors import InputError, UnsupportedError
from pricing.hedging.desk import owed_if_never_touched, owed_once_touched, require_hedgeable
from pricing.hedging.paths import Paths
from pricing.hedging.portfolio import UNMOVED, Leg, Portfolio, SmileMove
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes
from pricing.numeric import Array, Like
from pricing.valuation import price


def require_static(option: Barrier, model: BlackScholes) -> None:
    require_hedgeable(option, model)
    if not isinstance(option, Barrier):
        raise InputError(f"option must be a Barrier, not {option!r:.60}.")
    if option.fixings is not None:
        raise UnsupportedError("Static hedges do not cover fixings: they unwind on the barrier.")


def vanilla_leg(option: Barrier) -> Leg:
    return Leg(instrument=option.right, strike=option.strike, expiry=option.expiry, quantity=1.0)


def rebate_bond(option: Barrier, expiry: float) -> Leg:
    return Leg(instrument="bond", strike=None, expiry=expiry, quantity=option.rebate)


def settled(option: Barrier) -> Portfolio:
    """The hedge of an option whose barrier is touched already: simply what is owed."""
    due = 0.0 if option.pays_rebate_at_hit else option.expiry
    return Portfolio.netted(
        [rebate_bond(option, due) if option.knocks_out else vanilla_leg(option)]
    )


def owed_at_touch(
    option: Barrier, model: BlackScholes, spot: float | Like, time: Like, move: SmileMove = UNMOVED
) -> Like:
    """The rebate of a knock-out, or the cost of the vanilla that a knock-in has become."""
    terms.require_honoured(option, "Hedging")
    vol = move.vol_at(option.strike, spot, model)
    left = np.maximum(option.expiry - time, 0.0)
    return owed_once_touched(option, Market(spot, vol, model.rate, model.dividend_yield, left))


def leak(
    hedge: Portfolio, option: Barrier, model: BlackScholes, time: Like, move: SmileMove = UNMOVED
) -> Like:
    """What the seller gains by unwinding a static hedge on the barrier. A perfect one gives zero.

    hedge: a `Portfolio`.
    option: a European `Barrier` that is watched continuously.
    model: a `BlackScholes`.
    time: of the touch, in years from the sale. It may be an array.
    move: a `SmileMove`, made by then.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> f"{leak(symmetry_hedge(option, model), option, model, 0.5):.2f}"
    '-0.60'
    """
    owed = owed_at_touch(option, model, option.barrier, time, move)
    return hedge.value(model, option.barrier, time, move) - owed


def leak_by_leg(
    hedge: Portfolio, option: Barrier, model: BlackScholes, times: Array, move: SmileMove = UNMOVED
) -> Array:
    """Row k is the leak of the first k legs alone, from none of them to all."""
    values = hedge.leg_values(model, option.barrier, times, move)
    totals = np.cumsum(np.vstack([np.zeros(times.size), values]), axis=0)
    return totals - owed_at_touch(option, model, option.barrier, times, move)


def static_pnl(
    hedge: Portfolio, option: Barrier, model: BlackScholes, paths: Paths, move: SmileMove = UNMOVED
) -> Array:
    """Sell the option at its formula price, buy a hedge, and unwind at the touch or at expiry.

    Returns the seller's profit on each path, in money of the day of sale. Legs that expire early
    are taken to pay nothing, as those struck at an untouched barrier do.

    hedge: a `Portfolio`.
    option: a European `Barrier` that is watched continuously.
    model: a `BlackScholes`.
    paths: from `simulate` or `observed`.
    move: a `SmileMove`, made by the time of the touch.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> paths = simulate(option, model, paths=100, steps=50)
    >>> static_pnl(strip_hedge(option, model), option, model, paths).shape
    (100,)
    """
    require_static(option, model)
    paths = paths.seen_by(option, model)
    if paths.implied is not None:
        raise InputError("paths must have no moving implied vol here: pass a SmileMove as move.")
    hit, spot, time = paths.touched, paths.touch_spot, paths.touch_time
    left_over = np.empty(paths.count)
    left_over[hit] = hedge.value(model, spot[hit], time[hit], move) - owed_at_touch(
        option, model, spot[hit], time[hit], move
    )
    lasting = Portfolio(tuple(leg for leg in hedge.legs if leg.expiry >= option.expiry))
    payoff = lasting.value(model, spot[~hit], option.expiry)
    left_over[~hit] = payoff - owed_if_never_touched(option, spot[~hit])
    return price(option, model).value - hedge.cost(model) + left_over * model.discount(time)
