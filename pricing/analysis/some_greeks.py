"""One or two of a barrier option's Greeks over a large grid, without paying for all seven.

They come from the same formula as `greeks`, with derivatives carried for one input only. Within a
millionth of the barrier, where vega is next to zero, `greeks` keeps more of its digits.
"""

from dataclasses import replace

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Barrier
from pricing.methods.formula import jet
from pricing.methods.formula.barrier import barrier_value
from pricing.methods.formula.jet import Jet
from pricing.methods.formula.market import Market
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.models import BlackScholes
from pricing.numeric import Floats, Numbers
from pricing.valuation import greeks


def delta_and_gamma(
    option: Barrier[Numbers], model: BlackScholes[Numbers]
) -> tuple[Floats, Floats]:
    if not _has_formula(option, model):
        found = greeks(option, model)
    else:
        spot = Jet(model.spot, {"spot": model.spot})
        market = replace(Market.plain(model, option.expiry), spot=spot)
        found = market.greeks(barrier_value(option, market, option.barrier))
    zero = np.zeros(common_shape(option, model))
    return found.delta + zero, found.gamma + zero


def vega(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> Floats:
    if not _has_formula(option, model):
        return greeks(option, model).vega
    # A key other than "vol" asks the jet for the first derivative alone.
    market = replace(Market.plain(model, option.expiry), vol=Jet(model.vol, {"vega": 1.0}))
    partials = jet.partials_of(barrier_value(option, market, option.barrier))
    return partials.get("vega", 0.0) + np.zeros(common_shape(option, model))


def _has_formula(option: Barrier[Numbers], model: BlackScholes[Numbers]) -> bool:
    is_plain = isinstance(option, Barrier) and isinstance(model, BlackScholes)
    return is_plain and option.fixings is None and not unpriced_term(option, model)
