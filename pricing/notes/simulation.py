"""A note's value from its payments on simulated paths. It uses no option formula, so checks them.

Each path is weighted by its chance of a touch between steps, so there is no step bias.
"""

import math
from itertools import product

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.notes.coupon_note import CouponNote
from pricing.notes.long_combo import LongCombo
from pricing.notes.markets import Market, is_basket, one_share
from pricing.notes.note import Note
from pricing.notes.paths import Steps, Walk

MAX_DEVIATION = 2.0  # σ√T
MAX_STEPS = 2_520


def refusal(note: Note | LongCombo, model: Market, method: MonteCarlo) -> str | None:
    if _has_own_simulation(note, model):
        return None
    left = note.time_left if isinstance(note, Note) else note.expiry
    if dynamics_of(one_share(note, model)).typical_vol(left) * math.sqrt(left) > MAX_DEVIATION:
        return f"vol × √expiry above {MAX_DEVIATION:g}, where the value rests on very rare paths"
    return f"more than {MAX_STEPS:,} steps" if (method.steps or 1) > MAX_STEPS else None


def _has_own_simulation(note: Note | LongCombo, model: Market) -> bool:
    return isinstance(note, CouponNote) and (is_basket(model) or note.knock_in == "daily")


def tally(note: Note | LongCombo, model: Market, method: MonteCarlo) -> Tally:
    """Call `.price()` on the result. Steps are rounded up so that every date falls on one."""
    if isinstance(note, CouponNote) and _has_own_simulation(note, model):
        return note.simulate(model, method).tally
    if term := refusal(note, model, method):
        raise UnsupportedError(f"A note's simulation does not price {term}.")
    levels: list[float | None]
    if isinstance(note, Note):
        (share, start), dates = note.discounted(model), note.times_left(len(note.dates))
        levels, sides = [note.barrier * start], [note.barrier_is_up]
    else:
        share, start, dates = one_share(note, model), 1.0, np.array([note.expiry])
        levels, sides = [note.lower, note.upper], [False, True]
    # A leg with no barrier pays the same on both histories, so any level will do for it.
    barriers = [((at or share.spot) / share.spot, up) for at, up in zip(levels, sides, strict=True)]
    steps = Steps.of(share, dates, None, method)
    walk = Walk(steps)

    def sample(noise: Noise) -> tuple[Numeric, Array]:
        growth, missed = walk.drawn(noise, barriers)
        path = growth * (share.spot / start)
        histories = [((False, chance), (True, 1 - chance)) for chance in missed]
        paid: Numeric
        if isinstance(note, Note):
            paid = sum(
                chance * note.present_value(path, share, touched=touched or note.touched)
                for touched, chance in histories[0]
            )
        else:
            # Each leg heeds one barrier, so it does no harm to treat the two as independent.
            paid = share.discount(note.expiry) * sum(
                p * q * note.payoff(path[-1], lower_touched=below, upper_touched=above)
                for (below, p), (above, q) in product(*histories)
            )
        return paid, growth[-1]

    forward = math.exp(share.carry * dates[-1])
    return estimator.tally(sample, method, steps=steps.count, control_mean=forward)
