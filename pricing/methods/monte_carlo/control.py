"""The control variate: a claim with a known price, paid on the same paths."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import cast

import numpy as np

from pricing.contracts import Barrier, DoubleBarrier, Vanilla
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Option, dividends_due
from pricing.methods.formula.european import european_price
from pricing.methods.monte_carlo.simulation import exercised
from pricing.methods.monte_carlo.walk import Ending
from pricing.models import BlackScholes, EquityModel

_LEAST_LEFT = 0.01  # of the share's value, when cash dividends would take it all
_MAX_GROWTH = 100.0  # in logs, of a dividend's value today


class Control:
    """A barrier option's vanilla, and otherwise the share itself as a multiple of its forward.

    Either is written on a share that pays no discrete dividends but has the same forward.
    """

    def __init__(self, option: Option, model: EquityModel) -> None:
        self._expiry, self._model = option.expiry, _without_dividends(model, option.expiry)
        self.vanilla: Vanilla | None = None
        self.mean = 1.0
        if isinstance(option, Barrier | DoubleBarrier):
            # Where the vanilla's formula declines, the share still serves.
            with suppress(InputError, UnsupportedError):
                self.mean = european_price(option.vanilla, self._model)
                self.vanilla = option.vanilla

    def paid(self, ending: Ending) -> Array:
        returns, model = ending.before_dividends, self._model
        if self.vanilla:
            return exercised(self.vanilla, model.spot, returns, ending)
        return np.exp(returns + (ending.log_weight - model.carry * self._expiry))


def _without_dividends(model: EquityModel, expiry: float) -> EquityModel:
    if not (due := dividends_due(model, expiry)):
        return model
    spot = model.spot
    for dividend in due:
        cash_today = dividend.cash * math.exp(min(-model.carry * dividend.time, _MAX_GROWTH))
        spot = spot * (1 - dividend.fraction) - cash_today
    spot = max(spot, _LEAST_LEFT * model.spot)
    return replace(cast("BlackScholes", model), spot=spot, dividends=())
