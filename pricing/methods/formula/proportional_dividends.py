"""Engine: European vanillas and plain digitals on a share that pays fractions of its price.

Each dividend scales the final price by 1 − fraction whatever its date, so the option is the usual
one on a smaller spot. A barrier sees the price in between, and has no such formula.
"""

import math
from dataclasses import replace

import numpy as np

from pricing.contracts import Digital, Vanilla
from pricing.methods.formula.digital import beyond_european, european_value
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

_LEAST_KEPT = 1e-150  # so that thousands of dividends cannot round spot to zero


def refusal(
    option: Vanilla[Number] | Digital[Number], model: BlackScholes[Number], method: Formula
) -> str | None:
    if term := beyond_european(option):
        return term
    if any(np.any(paid.is_paid_by(option.expiry) & (paid.cash > 0)) for paid in model.dividends):
        return "cash dividends"
    return None


def price(
    option: Vanilla[Number] | Digital[Number], model: BlackScholes[Number], method: Formula
) -> Price[Number]:
    return Price(value=np.maximum(_value(option, model, Market.plain(model, option.expiry)), 0.0))


def greeks(
    option: Vanilla[Number] | Digital[Number], model: BlackScholes[Number], method: Formula
) -> Greeks[Number]:
    market = Market.with_derivatives(model, option.expiry)
    return market.greeks(_value(option, model, market))


def _value(
    option: Vanilla[Number] | Digital[Number], model: BlackScholes[Number], market: Market
) -> Number:
    kept = math.prod(1 - paid.fraction * paid.is_paid_by(option.expiry) for paid in model.dividends)
    smaller = replace(market, spot=market.spot * np.maximum(kept, _LEAST_KEPT))
    return european_value(option, smaller)
