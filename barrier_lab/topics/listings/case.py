"""The reader's contract as a listing's arguments, if so short a program can price it."""

import math
from dataclasses import dataclass
from typing import Any

from barrier_lab.kit import VIEW, CannotShow, Inputs, Offer, words
from barrier_lab.topics.common.contract import barrier_of, require_untouched
from barrier_lab.topics.common.never_pays import require_a_payoff
from pricing import Barrier, BlackScholes, price

# In standard deviations of log spot at expiry. A nearer barrier needs a very long tree.
_NEAREST, _FURTHEST, _MOST_DRIFT = 0.04, 3, 2
_DEVIATIONS = (0.001, 1.5)
_LEAST_PRICE = 1e-6  # as a share of spot


@dataclass(frozen=True)
class KnockOut:
    option: Barrier
    model: BlackScholes
    exact: float

    @property
    def arguments(self) -> dict[str, Any]:
        option, model = self.option, self.model
        return {
            "spot": model.spot, "strike": option.strike, "barrier": option.barrier,
            "expiry": option.expiry, "vol": model.vol, "rate": model.rate,
            "dividend_yield": model.dividend_yield, "up": option.is_up,
            "call": option.right == "call",
        }  # fmt: skip


def knock_out_of(inputs: Inputs) -> KnockOut:
    option, model = barrier_of(inputs)
    require_untouched(inputs)
    if not option.knocks_out:
        why = (
            "This code prices knock-outs. For a knock-in, price the knock-out with the same "
            "terms, and subtract it from the vanilla."
        )
        twin = {"kind": option.kind.replace("-in", "-out")}
        raise CannotShow(Offer(why, "Show the knock-out", twin, keep=True))
    require_a_payoff(option, inputs[VIEW])
    exact = price(option, model).value
    if cause := _beyond_a_listing(option, model, exact):
        why = f"This short code is written for ordinary cases, and here {cause}."
        raise CannotShow(Offer(why, "Use the lesson's example", {"view": inputs[VIEW]}))
    return KnockOut(option, model, exact)


def _beyond_a_listing(option: Barrier, model: BlackScholes, exact: float) -> str | None:
    deviation = model.vol * math.sqrt(option.expiry)
    if deviation < _DEVIATIONS[0]:
        return "there is almost no vol or no time left"
    if deviation > _DEVIATIONS[1]:
        return "spot spreads very widely before expiry"
    gap = abs(math.log(option.barrier / model.spot)) / deviation
    if gap < _NEAREST:
        return "spot is very close to the barrier"
    if gap > _FURTHEST:
        return f"the barrier is over {words.level(_FURTHEST)} standard deviations from spot"
    if abs(model.rate - model.dividend_yield) * option.expiry > _MOST_DRIFT * deviation:
        return "the drift is much stronger than the vol"
    return "the option is worth almost nothing" if exact < _LEAST_PRICE * model.spot else None
