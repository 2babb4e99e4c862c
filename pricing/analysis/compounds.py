"""A compound option's two premiums, and its use as the hedge of a bid that may be lost."""

from dataclasses import replace
from typing import cast

import numpy as np

from pricing.contracts import Compound, terms
from pricing.models import BlackScholes
from pricing.numeric import Array, Like, Numbers
from pricing.valuation import price
from pricing.varying import varied


def underlying_then(option: Compound, model: BlackScholes, spots: Array) -> Array:
    """The underlying option's value on the first expiry."""
    terms.require_honoured(option, "A compound option")
    aged = replace(option.underlying, expiry=option.underlying.expiry - option.expiry)
    return price(aged, varied(model, spot=spots)).value


def all_in(option: Compound[Numbers], model: BlackScholes, premium: Like) -> Like:
    """What the underlying is bought or sold for if exercised, net of the premium, valued today."""
    return cast("Like", option.strike * model.discount(option.expiry) + option.sign * premium)


def tender_outcomes(
    option: Compound, model: BlackScholes, spots: Array
) -> tuple[Array, dict[str, Array]]:
    """Profit on the day of the award: of the job's need for currency, and of each hedge."""
    inner, growth = option.underlying, 1 / model.discount(option.expiry)
    wait = inner.expiry - option.expiry
    gain = spots * np.exp(model.carry * wait) - model.spot * np.exp(model.carry * inner.expiry)
    forward, worth = inner.sign * model.discount(wait) * gain, underlying_then(option, model, spots)
    return -forward, {
        "Forward": forward,
        "Vanilla": worth - growth * price(inner, model).value,
        "Compound": option.payoff(worth) - growth * price(option, model).value,
    }
