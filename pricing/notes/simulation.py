"""A note's value from its payments on simulated paths. It uses no option formula, so checks them.

Each path is weighted by its chance of a touch between steps, so there is no step bias.
"""

import math
from itertools import product

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.monte_carlo.diffusion import ConstantVol
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.models import Basket, BlackScholes
from pricing.notes.coupon_note import CouponNote
from pricing.notes.long_combo import LongCombo
from pricing.notes.markets import is_simulated, require_plain_market
from pricing.notes.note import Note

MAX_DEVIATION = 2.0  # σ√T
MAX_STEPS = 2_520  # a block of paths is held whole


def refusal(note: Note | LongCombo, model: BlackScholes | Basket, method: MonteCarlo) -> str | None:
    if _needs_search(note, model):
        return None
    model = require_plain_market(note, model)
    if model.vol * math.sqrt(note.expiry) > MAX_DEVIATION:
        return f"vol × √expiry above {MAX_DEVIATION:g}, where the value rests on very rare paths"
    return f"more than {MAX_STEPS:,} steps" if (method.steps or 1) > MAX_STEPS else None


def _needs_search(note: Note | LongCombo, model: BlackScholes | Basket) -> bool:
    return isinstance(note, CouponNote) and (is_simulated(model) or note.knock_in == "daily")


def tally(note: Note | LongCombo, model: BlackScholes | Basket, method: MonteCarlo) -> Tally:
    """Call `.price()` on the result. Steps are rounded up so that every date falls on one."""
    if isinstance(note, CouponNote) and _needs_search(note, model):
        return note.simulate(model, method).tally
    if term := refusal(note, model, method):
        raise UnsupportedError(f"A note's simulation does not price {term}.")
    return _bridged_tally(note, require_plain_market(note, model), method)


def _bridged_tally(note: Note | LongCombo, model: BlackScholes, method: MonteCarlo) -> Tally:
    dates = len(note.dates) if isinstance(note, Note) else 1
    stride = math.ceil((method.steps or 1) / dates)
    steps = stride * dates
    diffusion = ConstantVol(model.vol, model.carry, np.linspace(0, note.expiry, steps + 1))
    variance = model.vol**2 * note.expiry / steps if method.bridge else 0.0
    discount = model.discount(note.expiry)

    def sample(noise: Noise) -> tuple[Numeric, Array]:
        moves = [np.zeros(noise.size), *(step.move for step in diffusion.steps(noise))]
        logs = np.cumsum(moves, axis=0)
        path = np.exp(logs[stride::stride])

        def histories(level: float | None, is_up: bool) -> list[tuple[bool, Array]]:
            """Touched or not, each with its chance on every path."""
            if level is None:
                return [(False, np.ones(1))]
            room = (math.log(level) - logs) * (1 if is_up else -1)
            missed = np.prod(1 - touch_chance(room[:-1], room[1:], variance), axis=0)
            return [(False, missed), (True, 1 - missed)]

        paid: Numeric
        if isinstance(note, Note):
            paid = sum(
                chance * note.present_value(path, model, touched=touched)
                for touched, chance in histories(note.barrier, note.barrier_is_up)
            )
        else:
            # Each leg heeds one barrier, so it does no harm to treat the two as independent.
            lower, upper = (level and level / model.spot for level in (note.lower, note.upper))
            final = model.spot * path[-1]
            paid = discount * sum(
                p * q * note.payoff(final, lower_touched=below, upper_touched=above)
                for (below, p), (above, q) in product(
                    histories(lower, False), histories(upper, True)
                )
            )
        return paid, path[-1]

    growth = math.exp(model.carry * note.expiry)
    return estimator.tally(sample, method, steps=steps, control_mean=growth)
