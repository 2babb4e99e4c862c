"""Engine: bonds under a known rate curve, Vasicek or CIR. A bond is a sum of zeros.

For a bond the underlying is today's short rate r. So delta is ∂V/∂r, and rho is the same number;
gamma is ∂²V/∂r², and vega, vanna and volga are in the short rate's vol. Under a known curve,
r moves the whole curve in parallel.
"""

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Bond
from pricing.contracts.mismatch import first_where
from pricing.errors import InputError
from pricing.methods.formula import jet
from pricing.methods.formula.affine import exponents
from pricing.methods.formula.jet import Jet, Number
from pricing.methods.formula.settings import Formula
from pricing.models.short_rate import CIR, RateCurve, Vasicek
from pricing.results import Greeks, Price

RateModel = Vasicek[Number] | CIR[Number] | RateCurve

MAX_LOG_PRICE = 600.0  # leaves the Greeks room below the largest float


def price(bond: Bond[Number], model: RateModel, method: Formula) -> Price[Number]:
    times, amounts = _payments(bond, model)
    return Price(value=np.sum(amounts * np.exp(log_discount(model, times)), axis=0))


def greeks(bond: Bond[Number], model: RateModel, method: Formula) -> Greeks[Number]:
    times, amounts = _payments(bond, model)
    shift, time = Jet(0.0, {"spot": 1.0}), Jet(times, {"time": -1.0})
    if isinstance(model, RateCurve):
        # The curve stays on the calendar, so a day's passing drops the area at its near end.
        exponent = Jet(-model.integral(times), {"time": model.rate}) - shift * times
    else:
        a, b = exponents(model, Jet(model.vol, {"vol": 1.0}), time)
        exponent = -a - b * (shift + model.rate)
    _check_size(exponent.value, times)
    values = jet.exp(exponent) * amounts

    def total(key: object) -> Number:
        return np.sum(np.broadcast_to(values.partials.get(key, 0.0), values.value.shape), axis=0)

    return Greeks(
        delta=total("spot"),
        gamma=total(("spot", "spot")),
        vega=total("vol"),
        theta=total("time"),
        rho=total("spot"),
        vanna=total(("spot", "vol")),
        volga=total(("vol", "vol")),
    )


def log_discount(model: RateModel, time: Number) -> Number:
    """The log of today's price of 1 paid at `time`."""
    if isinstance(model, RateCurve):
        exponent = -model.integral(time)
    else:
        a, b = exponents(model, model.vol, time)
        exponent = -a - b * model.rate
    _check_size(exponent, time)
    return exponent


def zero_yield(model: RateModel, maturity: Number) -> Number:
    """The continuously compounded yield of a zero. At no maturity it is the short rate."""
    is_due = np.equal(maturity, 0)
    years = np.where(is_due, 1.0, maturity)
    return np.where(is_due, model.rate, -log_discount(model, maturity) / years)[()]


def _payments(bond: Bond[Number], model: RateModel) -> tuple[Number, Number]:
    """Times and amounts along a new first axis, ahead of the axes of any array fields."""
    rank = len(common_shape(bond, model))
    times, amounts = (
        np.stack(np.broadcast_arrays(*column, np.empty((1,) * rank))[:-1])
        for column in zip(*bond.payments, strict=True)
    )
    return times, amounts


def _check_size(exponent: Number, time: Number) -> None:
    """Vasicek's rate can go far below zero, and then the price grows like exp(σ²T³/6)."""
    too_large = exponent > MAX_LOG_PRICE
    if np.any(too_large):
        maturity, power = first_where(too_large, time, exponent)
        raise InputError(
            f"maturity {maturity} is too long for this vol and speed: the price would be "
            f"exp({float(power):,.0f}), and at most exp({MAX_LOG_PRICE:.0f}) is allowed. "
            "A short rate's vol is a decimal: one point a year is 0.01."
        )
