"""Engine: prices under `LocalStochastic`, on the grid of spot and variance.

There are no Greeks: they depend on what is recalibrated when an input moves.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pricing.contracts import Digital, Vanilla
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Option
from pricing.methods.finite_difference.heston.dynamics import Dynamics
from pricing.methods.finite_difference.heston.engine import refusal_of_settings
from pricing.methods.finite_difference.heston.leverage import Leverage, leverage_of, reach
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.run import Run
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.formula import surface_vanilla
from pricing.methods.formula.settings import Formula
from pricing.models import LocalStochastic
from pricing.results import Price


@dataclass(frozen=True, kw_only=True)
class _Mixed(Dynamics):
    """Spot spreads as it does under the smile, whatever the variance does."""

    whole: LocalStochastic
    horizon: float

    has_leverage = True

    def leverage(self, spots: Array, start: float, end: float) -> Array:
        return self._leverage.over(self.whole.smile.moneyness(spots, (start + end) / 2), start, end)

    def deviation(self, time: float) -> float:
        return self._vol * math.sqrt(time)

    def log_range(self, expiry: float, share: float = 1.0) -> tuple[float, float]:
        fall, rise = np.array(reach(self.whole.smile.surface, expiry)) * min(2 * share**0.5, 1.2)
        travel = self.drift * share * expiry
        return fall + min(travel, 0), rise + max(travel, 0)

    @cached_property
    def _vol(self) -> float:
        return float(self.whole.smile.surface.implied_vol(0.0, self.horizon))

    @cached_property
    def _leverage(self) -> Leverage:
        return leverage_of(self.whole, self.horizon)


@dataclass(frozen=True)
class _Run(Run):
    mixed: LocalStochastic = field(kw_only=True)

    @cached_property
    def dynamics(self) -> Dynamics:
        mixed = self.mixed
        return _Mixed(mixed.variance_process, whole=mixed, horizon=self.option.expiry)

    def plain_values(self, plain: Vanilla | Digital) -> Array:
        return np.atleast_1d(surface_vanilla.price(plain, self.mixed.smile, Formula()).value)


def refusal(option: Option, model: LocalStochastic, method: FiniteDifference) -> str | None:
    return refusal_of_settings(option, method) or _run(option, model).refusal()


def price(option: Option, model: LocalStochastic, method: FiniteDifference) -> Price:
    return Price(value=_run(option, model).values(method)[0])


def quick_mixed_value(option: Option, model: LocalStochastic, size: Size) -> float:
    """The price from one pair of grids, the finer of this size: a fixed cost, for charts."""
    if term := refusal(option, model, FiniteDifference()):
        raise UnsupportedError(f"Under LocalStochastic, FiniteDifference does not price {term}.")
    return float(_run(option, model).values(size)[0])


def _run(option: Option, model: LocalStochastic) -> Run:
    return _Run(option, model.smile, np.array([model.smile.spot]), mixed=model)
