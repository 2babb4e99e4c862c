"""Quantities and contracts that belong with a barrier option."""

from dataclasses import replace
from typing import cast, overload

import numpy as np

from pricing.contracts import Barrier, Touch, terms
from pricing.methods.formula.normal import cdf
from pricing.models import BlackScholes
from pricing.numeric import Floats, Like, N, Numbers, Numeric
from pricing.valuation import price

_ALL_BUT_A_WINDOW = (terms.LISTED_FIXINGS, terms.BERMUDAN, terms.PAYS_ASSET)


def twin(option: Barrier[N]) -> Barrier[N]:
    """The knock-in of a knock-out, or the knock-out of a knock-in, with no rebate."""
    direction = "up" if option.is_up else "down"
    kind = f"{direction}-and-{'in' if option.knocks_out else 'out'}"
    return replace(option, kind=kind, rebate=0.0, rebate_at=None)


def touch_bet(
    option: Barrier[N] | Touch[N],
    kind: str = "one-touch",
    *,
    pay_at: str = "expiry",
    payout: float = 1.0,
) -> Touch[N]:
    """A one-touch or no-touch on the option's barrier, up to its expiry."""
    terms.require_honoured(option, "A touch", _ALL_BUT_A_WINDOW)
    direction = "up" if option.is_up else "down"
    bet = Touch(
        kind=kind,
        direction=direction,
        barrier=option.barrier,
        expiry=option.expiry,
        pay_at=pay_at,
        payout=payout,
    )
    return cast("Touch[N]", bet)


@overload
def touch_probability(option: Barrier, model: BlackScholes) -> float: ...  # type: ignore[overload-overlap]
@overload
def touch_probability(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Floats: ...
def touch_probability(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Numeric:
    """The risk-neutral chance that spot touches the barrier at any time up to expiry."""
    return np.minimum(price(touch_bet(option), model).value / model.discount(option.expiry), 1.0)


@overload
def finish_past_probability(option: Barrier, model: BlackScholes) -> float: ...  # type: ignore[overload-overlap]
@overload
def finish_past_probability(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Floats: ...
def finish_past_probability(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Numeric:
    """The risk-neutral chance that spot is on or past the barrier at expiry."""
    deviation = model.vol * np.sqrt(option.expiry)
    median = np.log(model.spot / option.barrier) + model.carry * option.expiry - deviation**2 / 2
    past_by = median if option.is_up else -median
    is_random = deviation > 0
    return np.where(is_random, cdf(past_by / np.where(is_random, deviation, 1.0)), past_by >= 0)[()]


def payoff(option: Barrier, final_spot: Like, *, touched: bool) -> Like:
    """What the holder receives in all, if the barrier was or was not touched on the way."""
    if touched == option.knocks_out:
        return option.rebate + np.zeros_like(final_spot, dtype=float)
    return option.vanilla.payoff(final_spot)


def cliff(option: Barrier) -> float:
    """The jump in the payoff on the barrier at expiry: just untouched, minus touched.

    Delta spikes as expiry nears exactly when this is not zero.
    """
    terms.require_honoured(option, "The cliff", _ALL_BUT_A_WINDOW)
    level = option.barrier
    jump = payoff(option, level, touched=False) - payoff(option, level, touched=True)
    # A rebate of 0.04 fills the cliff from 1.08 to 1.12, though not in floating point.
    return 0.0 if abs(jump) < 1e-14 * level else float(jump)
