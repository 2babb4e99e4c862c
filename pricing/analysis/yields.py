"""What a yield is made of, and how a bond's price moves with time and with the rate."""

from dataclasses import replace

import numpy as np

from pricing.contracts import Bond
from pricing.methods.formula.bond import RateModel, zero_yield
from pricing.methods.formula.rate_law import expected_average_rate, mean_rate
from pricing.models.short_rate import CIR, RateCurve, Vasicek
from pricing.numeric import Array, Like
from pricing.valuation import price


def risk_premium(model: RateModel, maturity: Like) -> Like:
    """What the market price of risk adds to a yield."""
    if isinstance(model, RateCurve):
        return 0.0 * maturity
    return zero_yield(model, maturity) - zero_yield(replace(model, risk_price=0.0), maturity)


def yield_parts(model: Vasicek | CIR, maturity: Like) -> tuple[Like, Like, Like]:
    """The expected average rate, the effect of convexity, and the risk premium."""
    expected, premium = expected_average_rate(model, maturity), risk_premium(model, maturity)
    return expected, zero_yield(model, maturity) - premium - expected, premium


def price_through_life(bond: Bond, model: RateModel, days: Array) -> Array:
    """On each of `days`, if the rate follows its mean. A payment due that day is included."""
    dates, amounts = np.array(bond.payments).T[:, :, None]
    left = np.maximum(dates - days, 0)
    if isinstance(model, RateCurve):
        discounts = np.exp(model.integral(days) - model.integral(days + left))
    else:
        discounts = price(Bond(maturity=left), replace(model, rate=mean_rate(model, days))).value
    return np.sum(amounts * discounts * (dates >= days), axis=0)


def shifted(model: RateModel, by: float) -> RateModel:
    """With today's rate moved, or the whole of a known curve."""
    if isinstance(model, RateCurve):
        return replace(model, rates=tuple(rate + by for rate in model.rates))
    return replace(model, rate=model.rate + by)
