"""Engine: discrete fixings by the Broadie-Glasserman-Kou approximation.

A barrier checked every Δt is priced as a continuous one moved away from spot by exp(βσ√Δt).
"""

import math

import numpy as np
from scipy.special import zeta

from pricing.contracts import Barrier, terms
from pricing.methods.formula import jet
from pricing.methods.formula.barrier import barrier_value
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

BETA = float(-zeta(0.5) / math.sqrt(2 * math.pi))


def shifted_level(option: Barrier[Number], vol: Number) -> Number:
    """The continuous barrier that stands in for the option's fixings."""
    terms.require_honoured(option, "The shifted barrier")
    if option.fixings is None:
        return option.barrier
    away = 1 if option.is_up else -1
    return option.barrier * jet.exp(
        vol * (away * BETA * np.sqrt(option.expiry / option.fixing_count))
    )


def refusal(option: Barrier[Number], model: BlackScholes[Number], method: Formula) -> str | None:
    return unpriced_term(option, model)


def price(option: Barrier[Number], model: BlackScholes[Number], method: Formula) -> Price[Number]:
    return Price(value=np.maximum(_value(option, Market.plain(model, option.expiry)), 0.0))


def greeks(option: Barrier[Number], model: BlackScholes[Number], method: Formula) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, market))


def _value(option: Barrier[Number], market: Market) -> Number:
    return barrier_value(option, market, shifted_level(option, market.vol))
