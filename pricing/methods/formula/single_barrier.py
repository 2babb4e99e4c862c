"""Engine: European vanillas, digitals, continuous barriers and touches under Black-Scholes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from pricing.contracts import Barrier, Digital, Touch, Vanilla, terms
from pricing.methods.formula import jet
from pricing.methods.formula.barrier import barrier_value, touch_value
from pricing.methods.formula.digital import european_value
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

Option = Vanilla[Number] | Barrier[Number] | Touch[Number] | Digital[Number]

_VERY_NEAR = 1e-5  # as a share of the distance over which the value changes


def refusal(option: Option, model: BlackScholes[Number], method: Formula) -> str | None:
    return unpriced_term(option, model, (terms.PAYS_ASSET,)) or (
        "fixings" if getattr(option, "fixings", 0) else None
    )


def unpriced_term(
    option: object, model: BlackScholes[Number], honours: Collection[str] = ()
) -> str | None:
    """The term, if any, that puts an option beyond the lognormal formulas."""
    if term := terms.unhonoured(option, honours):
        return term
    if getattr(option, "exercise", None) == "american":
        return "American exercise"
    if not model.dividends:
        return None
    expiry = getattr(option, "underlying", option).expiry  # type: ignore[attr-defined]
    return "discrete dividends" if model.pays_dividends_by(expiry) else None


def price(option: Option, model: BlackScholes[Number], method: Formula) -> Price[Number]:
    return Price(value=jet.floored(_value(option, Market.plain(model, option.expiry))))


def greeks(option: Option, model: BlackScholes[Number], method: Formula) -> Greeks[Number]:
    found = _greeks(option, model)
    if isinstance(option, Vanilla) or option.barrier is None:
        return found
    return _refined_near_barrier(found, option, model)


def _value(option: Option, market: Market) -> Number:
    if isinstance(option, Barrier):
        return barrier_value(option, market, option.barrier)
    if isinstance(option, Touch):
        return touch_value(option, market)
    return european_value(option, market)


def _greeks(option: Option, model: BlackScholes[Number]) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, market))


def _refined_near_barrier(
    found: Greeks, option: Barrier | Touch | Digital, model: BlackScholes
) -> Greeks[Number]:
    """Keep relative accuracy in the Greeks that vanish on the barrier.

    Very near to it, the value and its image agree to so many digits that their difference is
    mostly rounding. There the exact Greeks on the barrier and at two nearby live spots are
    interpolated, which is good to about 1e-8 of the result.
    """
    level: Number = option.barrier
    distance = np.abs(jet.log_ratio(level, model.spot))
    if not np.any((distance > 0) & (distance < _VERY_NEAR)):
        return found
    deviation = model.vol * np.sqrt(option.expiry)
    strike_gap = np.abs(np.log(getattr(option, "strike", level) / level))
    steepness = deviation + deviation**2 + np.abs(model.carry) * option.expiry + strike_gap
    margin = _VERY_NEAR * deviation**2 / np.maximum(steepness, np.finfo(float).tiny)
    close = np.logical_not(option.is_breached(model.spot)) & (distance < margin)
    if not np.any(close):
        return found

    step = np.where(close, 10 * margin, 1e-3) * (-1 if option.is_up else 1)
    spots = [option.barrier * np.exp(multiple * step) for multiple in range(3)]
    on, near, far = (_greeks(option, replace(model, spot=spot)) for spot in spots)
    x, x1, x2 = (jet.log_ratio(spot, option.barrier) for spot in (model.spot, *spots[1:]))
    mended = {}
    for name in ("vega", "theta", "rho", "volga"):
        base = getattr(on, name)
        slope1, slope2 = (getattr(near, name) - base) / x1, (getattr(far, name) - base) / x2
        curve = base + x * (slope1 + (slope2 - slope1) * (x - x1) / (x2 - x1))
        mended[name] = np.where(close, curve, getattr(found, name))
    return replace(found, **mended)
