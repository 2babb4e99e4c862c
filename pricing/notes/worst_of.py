"""Reverse convertibles and autocallables on the worst of several shares, by simulation."""

import math
from collections.abc import Sequence

import numpy as np

from pricing.fields import Array
from pricing.methods import MonteCarlo
from pricing.methods.monte_carlo.basket import sensitivities
from pricing.methods.monte_carlo.basket.block import Block, Market
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.estimator import Tally
from pricing.models import Basket
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.legs import FACE, Risk
from pricing.results import Price

START = 100.0  # at which every share is quoted on the day of issue


def greeks(
    note: CouponTerms, basket: Basket, method: MonteCarlo, parts: Sequence[Array]
) -> list[list[Price]]:
    """The fields of `Risk`, for each set of weights on the face, the annuity and the loss."""
    held = trade(note, basket, method)
    stencils, found = sensitivities.in_parallel(held, method, Risk._fields)

    def greek(weights: Array, name: str) -> Price:
        unmet = held.unmet(method) * bool(weights[-1])  # of the put
        return stencils.price(name, Tally(weights @ found[name], unmet=unmet))

    return [[greek(weights, name) for name in Risk._fields] for weights in parts]


def trade(note: CouponTerms, basket: Basket, method: MonteCarlo) -> Trade:
    search, dates = None if note.touched else Search(START * note.barrier), note.reviews_left
    fixings = () if note.fixings_left is None else note.fixings_left
    today = Timeline.of(dates, method, fixings=fixings, window=(0.0, note.time_left))
    reviews = np.maximum(np.searchsorted(today.times[today.knots], dates), 1)

    def paid(block: Block, market: Market, is_full: bool) -> Array:
        times, logs, rate = block.times(market), block.log_prices(market), market.motion.rate
        levels = np.exp(np.minimum(logs.min(axis=1)[reviews] - math.log(START), 100.0))
        found = note.payments_on(levels, rate, times[reviews])
        loses = found.loss > 0
        if search:
            loses = np.isfinite(block.touches(market, logs, loses))
        legs = found.face, found.annuity, found.loss * loses
        if not is_full:
            return np.array(legs)
        finals = np.exp(np.minimum(logs[-1] - math.log(START), math.log(note.put_strike)))
        control = (note.put_strike - finals.mean(axis=0)) * math.exp(-rate * times[-1])
        return np.vstack((*legs, control, loses, found.called, found.coupons))

    size = FACE * abs(1 - note.barrier / note.put_strike)
    return Trade(Motion.of(basket), today, search, paid, float(dates[0]), size)
