"""The autocallable's terms as a backward induction, written once for every method."""

from typing import NamedTuple

import numpy as np

from pricing.notes.autocall.schedule import Chain, Schedule, losses
from pricing.numeric import Array


class Expected(NamedTuple):
    """Each has a column for each spot. The first three have a row for each row of weights."""

    calls: Array  # the weight of the review at which the call comes
    coupons: Array  # the weights of the reviews that pay, times the coupons that each pays
    owed: Array  # what each coupon already missed adds to that
    losses: Array  # the two rows of `losses`, if the put is sure to be live
    escapes: Array  # the part of those that comes from paths with no touch


def expected(schedule: Schedule, chain: Chain, weights: Array, *, is_touched: bool) -> Expected:
    """`weights` has a column for each review: discount factors, say, or the identity."""
    count, last = len(weights), len(schedule.reviews) - 1
    is_at_maturity = schedule.fixings is not None and len(schedule.fixings) == 1 and not is_touched
    ceiling = schedule.ceilings[-1]
    if is_at_maturity:
        ceiling = min(ceiling, np.nextafter(schedule.barrier, np.inf))
    values = np.zeros((3 * count + 2, len(chain.logs(last))))
    values[-2:] = losses(chain.logs(last)) * (1 - chain.above(last, ceiling))
    for review in range(last, -1, -1):
        calls, coupons, owed = values[:-2].reshape(3, count, -1)
        is_called = chain.above(review, schedule.triggers[review])
        earns = chain.above(review, schedule.coupon_barriers[review])
        weight = weights[:, review, None]
        due = weight * earns + owed * ((1 - earns) * schedule.memory)
        lost = values[-2:] if review == last else values[-2:] * (1 - is_called)
        called = calls + (weight - calls) * is_called
        values = chain.back(review, np.vstack((called, due + coupons * (1 - is_called), due, lost)))
    calls, coupons, owed = values[:-2].reshape(3, count, -1)
    escapes = 0 * values[-2:] if is_touched or is_at_maturity else chain.untouched()
    return Expected(calls, coupons, owed, values[-2:], escapes)
