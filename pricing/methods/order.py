"""Keeps a grid's small error from breaking an order that holds in every model.

More rights are never worth less: American ≥ Bermudan ≥ European, perpetual ≥ finite, and a vanilla
≥ the same with a barrier, less its rebate. Each relative is priced as `price` would price it.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

import numpy as np

from pricing.contracts import Barrier, Digital, DoubleBarrier, Vanilla
from pricing.contracts.terms import unhonoured
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim, Option
from pricing.methods.early_exercise import european_if_equal
from pricing.methods.engines import ENGINES
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.formula.settings import Formula
from pricing.models import EquityModel
from pricing.varying import varied

_EXACT = tuple(takewhile(lambda engine: engine.method is not FiniteDifference, ENGINES))


def kept(
    values: Array,
    option: Option,
    model: EquityModel,
    spots: Array,
    european_on_grid: Callable[[], Array],
) -> Array:
    """`values`, moved no further than the order demands."""
    claim = Claim.of(option, model)
    discount = model.discount(claim.expiry)
    if_hit = max((wall.cash for wall in claim.walls), default=0.0)
    if_hit *= max(discount, 1) if claim.paid_at_hit else discount
    most_cash = max(if_hit, claim.cash_if_missed * discount)
    if claim.leg is None and not claim.pays_shares:
        return np.minimum(values, most_cash)
    if (freer := _freer(option)) and (ceiling := exact_values(freer, model, spots)) is not None:
        values = np.minimum(values, ceiling + most_cash)
    if isinstance(option, Vanilla | Barrier) and claim.may_stop_early:
        european = replace(option, exercise="european", exercise_dates=None)
        floor = exact_values(european, model, spots)
        values = np.maximum(values, european_on_grid() if floor is None else floor)
    return values


def vanilla_after_touch(option: Option, model: EquityModel, spots: Array) -> Array | None:
    """The exact value of an American knock-in that has become its vanilla, if there is one."""
    claim = Claim.of(option, model)
    if isinstance(option, Barrier) and not claim.walls and claim.is_american:
        return exact_values(option.vanilla, model, spots)
    return None


def _freer(option: Option) -> Option | None:
    """The contract with one restriction less."""
    if isinstance(option, Barrier | DoubleBarrier):
        return option.vanilla
    if isinstance(option, Digital) and option.kind:
        return option.plain
    if isinstance(option, Vanilla) and option.exercise == "bermudan":
        return replace(option, exercise="american", exercise_dates=None)
    if isinstance(option, Vanilla) and option.exercise == "american":
        return replace(option, expiry=math.inf)
    return None


def exact_values(option: Option, model: EquityModel, spots: Array) -> Array | None:
    """The values by a formula or an integral, if one applies."""
    terms = european_if_equal(option, model)
    for engine in _EXACT:
        method = engine.method()
        if not engine.covers(terms, model) or unhonoured(terms, engine.honours):
            continue
        if engine.module.refusal(terms, model, method):
            continue
        with suppress(UnsupportedError):
            if engine.method is not Formula:
                return engine.module.price_at_spots(terms, model, method, spots).value
            market = model if len(spots) == 1 else varied(model, spot=spots)
            return engine.module.price(terms, market, method).value + np.zeros(len(spots))
    return None
