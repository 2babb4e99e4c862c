"""The strike that a quoted delta stands for, under each of the FX market's four conventions.

With φ = ±1 for a call or a put, the size of a forward delta is N(φd₁). A premium paid in the
foreign currency is itself part of the hedge, which leaves (K/F)·N(φd₂). A spot delta is either one
times the foreign discount factor.
"""

import math

from scipy.optimize import brentq
from scipy.special import log_ndtr, ndtri

from pricing.errors import InputError
from pricing.models import BlackScholes

DELTAS = ("spot", "forward", "spot-adjusted", "forward-adjusted")
AT_THE_MONEY = ("delta-neutral", "forward")

_FAR = 37.0  # standard deviations
_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2


def forward_of(model: BlackScholes, expiry: float) -> float:
    return model.spot * math.exp(model.carry * expiry)


def neutral_strike(model: BlackScholes, expiry: float, delta: str) -> float:
    """Where a call's delta and a put's cancel."""
    half_variance = model.vol**2 * expiry / 2
    away = -half_variance if delta.endswith("adjusted") else half_variance
    return forward_of(model, expiry) * math.exp(away)


def strike_at(sign: int, size: float, model: BlackScholes, expiry: float, delta: str) -> float:
    """The strike of the call (+1) or put (−1) whose delta has this size, at `model`'s vol."""
    deviation = model.vol * math.sqrt(expiry)
    target = size * math.exp(model.dividend_yield * expiry) if delta.startswith("spot") else size
    if delta.endswith("adjusted"):
        d2 = _adjusted_d2(sign, target, deviation)
    else:
        d2 = sign * float(ndtri(target)) - deviation if target < 1 else None
    if d2 is None:
        raise InputError(
            f"No {'call' if sign > 0 else 'put'} has a {delta} delta of {size:g} at this vol, "
            "expiry and foreign rate."
        )
    return forward_of(model, expiry) * math.exp(-deviation * (d2 + deviation / 2))


def _adjusted_d2(sign: int, target: float, deviation: float) -> float | None:
    def excess(d2: float) -> float:
        return float(log_ndtr(sign * d2)) - deviation * (d2 + deviation / 2) - math.log(target)

    def slope_of_call(d2: float) -> float:
        return math.exp(-(d2**2) / 2 - _LOG_ROOT_TWO_PI - log_ndtr(d2)) - deviation

    # A call's adjusted delta rises and then falls with strike. The market means the higher strike.
    highest = brentq(slope_of_call, -_FAR, _FAR) if sign > 0 and slope_of_call(-_FAR) > 0 else _FAR
    if excess(-_FAR) * excess(highest) > 0:
        return None
    return float(brentq(excess, -_FAR, highest, xtol=1e-14))
