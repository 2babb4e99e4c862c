"""A barrier price put together from two values that know nothing of a barrier.

Let U(S) be the value of the payoff, paid only if spot ends on the live side. Then

    knock-out = U(S) − (H/S)^(2μ) · U(H²/S),    knock-in = vanilla − knock-out.
"""

import math
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from pricing.analysis.relatives import touch_bet
from pricing.contracts import Barrier, Touch
from pricing.foundations.checks import require_plain
from pricing.foundations.mirror import Mirror
from pricing.methods.formula.images import Band, Laws
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes
from pricing.numeric import Floats, Numbers, Numeric
from pricing.valuation import price


def paying_range(option: Barrier) -> tuple[float, float] | None:
    """The final spots that are in the money and on the live side, or None if there are none."""
    low, high = (option.strike, math.inf) if option.right == "call" else (0.0, option.strike)
    if option.is_up:
        high = min(high, option.barrier)
    else:
        low = max(low, option.barrier)
    return (low, high) if low < high else None


def _band(ends: tuple[float, float], spot: Numeric) -> Band:
    return Band(*(np.log(end / spot) if 0 < end < math.inf else None for end in ends))


def live_payoff_value(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Floats:
    """U. Spot and expiry may be arrays, and spot may be on either side of the barrier."""
    require_plain(option, model)
    market, ends = Market.plain(model, option.expiry), paying_range(cast("Barrier", option))
    if ends is None:
        return np.asarray(0.0 * model.spot * option.expiry)
    spread = Laws(market.with_noise()).value(option.strike, _band(ends, model.spot))
    forward = market.prepaid_forward / market.discount
    certain = (
        market.discount * option.vanilla.payoff(forward) * ~np.asarray(option.is_breached(forward))
    )
    return np.where(market.is_certain, certain, np.maximum(option.vanilla.sign * spread, 0.0))


def rebate_unit(option: Barrier) -> Touch:
    """The contract that pays 1 whenever the option pays its rebate."""
    kind = "one-touch" if option.knocks_out else "no-touch"
    return touch_bet(option, kind, pay_at="hit" if option.pays_rebate_at_hit else "expiry")


@dataclass(frozen=True)
class Assembly:
    """Each number on the way to the price, in order."""

    vanilla: float
    ends_past: float  # the part of the vanilla that is paid past the barrier
    live: float  # the rest of it: U(S)
    mirror_spot: float  # H²/S
    mirrored: float  # U(H²/S)
    mu: float
    weight: float  # (H/S)^(2μ)
    image: float  # weight × mirrored, in a form that holds when the weight overflows
    rebate: float
    knocks_out: bool

    @property
    def knock_out(self) -> float:
        return max(self.live - self.image, 0.0)

    @property
    def knock_in(self) -> float:
        return self.ends_past + self.image

    @property
    def total(self) -> float:
        return (self.knock_out if self.knocks_out else self.knock_in) + self.rebate


def assemble(option: Barrier, model: BlackScholes) -> Assembly:
    mirror, ends = Mirror(option, model), paying_range(option)
    mirror_spot = mirror.reflect(model.spot)
    live = mirrored = image = 0.0
    if ends is not None:
        live = float(live_payoff_value(option, model))
        mirrored = float(live_payoff_value(option, replace(model, spot=mirror_spot)))
        laws = Laws(Market.plain(model, option.expiry))
        spread = laws.image_value(option.strike, _band(ends, model.spot), mirror.height)
        image = max(option.vanilla.sign * float(spread), 0.0) + 0.0
    facing_away = replace(option, kind="down-and-out" if option.is_up else "up-and-out")
    return Assembly(
        vanilla=price(option.vanilla, model).value,
        ends_past=float(live_payoff_value(facing_away, model)),
        live=live,
        mirror_spot=mirror_spot,
        mirrored=mirrored,
        mu=mirror.mu,
        weight=mirror.weight,
        image=image,
        rebate=option.rebate * price(rebate_unit(option), model).value,
        knocks_out=option.knocks_out,
    )
