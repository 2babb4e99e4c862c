"""Engine: European vanillas and plain digitals under local vol, read off its surface.

There are no Greeks here: a surface gives today's prices, and not how they move with spot.
"""

from dataclasses import replace

import numpy as np

from pricing.contracts import Digital, Vanilla
from pricing.methods.formula import fourier, jet, normal
from pricing.methods.formula.digital import beyond_european, european_value
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.models import Heston, LocalVol
from pricing.models.surfaces import HestonSurface, SmoothSurface
from pricing.results import Price


def refusal(
    option: Vanilla[Number] | Digital[Number], model: LocalVol[Number], method: Formula
) -> str | None:
    if source := _source(model):
        return fourier.refusal(option, source, method)
    if isinstance(option, Digital) and not isinstance(model.surface, SmoothSurface):
        return "a digital on a surface with no known slope"
    return beyond_european(option)


def price(
    option: Vanilla[Number] | Digital[Number], model: LocalVol[Number], method: Formula
) -> Price[Number]:
    if source := _source(model):
        return fourier.price(option, source, method)
    vol = model.implied_vol(option.strike, option.expiry)
    market = Market(model.spot, vol, model.rate, model.dividend_yield, option.expiry)
    value = european_value(option, market)
    if isinstance(option, Digital) and isinstance(model.surface, SmoothSurface):
        value = value + _from_skew(option, model, model.surface, market)
    return Price(value=jet.floored(value))


def _from_skew(
    option: Digital[Number], model: LocalVol[Number], surface: SmoothSurface, market: Market
) -> Number:
    """A digital call is minus the call's slope in strike, which includes vega times the skew."""
    moneyness = model.moneyness(option.strike, option.expiry)
    deviation = np.where(market.is_certain, 1.0, market.deviation)
    variance_slope = surface.implied_variance(moneyness, option.expiry).slope * option.expiry
    density = normal.pdf(moneyness / deviation + deviation / 2)
    in_cash = -option.sign * market.discount * density * variance_slope / (2 * deviation)
    paid_at_strike = option.payout * (option.strike if option.pays == "asset" else 1.0)
    return np.where(market.is_certain, 0.0, paid_at_strike * in_cash)


def _source(model: LocalVol[Number]) -> Heston[Number] | None:
    """The Heston model, if any, whose vanilla prices the surface stands for."""
    if not isinstance(model.surface, HestonSurface):
        return None
    return replace(
        model.surface.model, spot=model.spot, rate=model.rate, dividend_yield=model.dividend_yield
    )
