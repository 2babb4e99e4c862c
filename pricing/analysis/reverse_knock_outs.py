"""An up-and-out call or a down-and-out put, in the money at its barrier, taken apart.

A call is a put and a forward, and the same goes for their knock-ins. So, in any model,

    knock-out = vanilla − knock-in of the other right − forward received after a touch.

With no carry and no jumps that forward is worth |H − K| one-touches. If the smile is symmetric too,
the knock-in is worth K/H vanillas struck at H²/K, the strike's mirror image.
"""

from dataclasses import dataclass, replace

import numpy as np

from pricing.analysis.relatives import touch_bet, twin
from pricing.contracts import AnyContract, Barrier
from pricing.errors import InputError
from pricing.models import BlackScholes
from pricing.numeric import Array, Numbers
from pricing.valuation import price


@dataclass(frozen=True, kw_only=True)
class ReverseParts:
    """Values today. `mirror` stands in for `knock_in`, and `touches` for `forward`."""

    mirror_strike: float
    vanilla: Array
    mirror: Array
    touches: Array
    knock_in: Array
    forward: Array

    @property
    def spread(self) -> Array:
        return self.vanilla - self.mirror

    @property
    def estimate(self) -> Array:
        return self.spread - self.touches

    @property
    def exact(self) -> Array:
        return self.vanilla - self.knock_in - self.forward


def is_reverse_knock_out(option: Barrier) -> bool:
    """Whether it dies just where it would have paid most."""
    runs_into_barrier = option.is_up == (option.right == "call")
    return option.knocks_out and runs_into_barrier and not option.is_breached(option.strike)


def reverse_parts(option: Barrier, model: BlackScholes[Numbers]) -> ReverseParts:
    if not is_reverse_knock_out(option) or option.rebate or option.fixings:
        raise InputError(
            "option must be an up-and-out call or a down-and-out put that is in the money at its "
            "barrier, with no rebate and no fixings."
        )

    def value(contract: AnyContract) -> Array:
        return np.asarray(price(contract, model).value)

    strike, barrier, bet = option.strike, option.barrier, touch_bet(option)
    mirror = replace(option.vanilla, strike=barrier**2 / strike)
    cash, share = value(bet), value(replace(bet, pays="asset"))
    return ReverseParts(
        mirror_strike=mirror.strike,
        vanilla=value(option.vanilla),
        mirror=strike / barrier * value(mirror),
        touches=abs(barrier - strike) * cash,
        knock_in=value(replace(twin(option), right="put" if option.is_up else "call")),
        forward=option.vanilla.sign * (share - strike * cash),
    )
