"""A contract in a market, and the ways to price it wrongly.

No formula is written here. A wrong price is the library's right price of a different contract or
market, or the textbook's blocks put together differently.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pricing import Barrier, Binomial, BlackScholes, Formula, analysis, foundations, price, workings
from pricing.foundations import Block

Array = NDArray[np.float64]
Numbers = float | Array

_LONGEST_EXPIRY, _HIGHEST_VOL, _HIGHEST_RATE = 300.0, 10.0, 1.0  # that the library takes
_FEW_STEPS = 12  # up to here the shifted barrier is a poor stand-in for the exact price
_STRIKES = 81


@dataclass(frozen=True)
class Trade:
    option: Barrier
    model: BlackScholes
    exact_fixings: int = 400  # with more fixings than this, the shifted barrier stands in

    def value(self, **terms: Any) -> Any:
        """The right price, with these terms of the contract changed."""
        return (self.with_terms(**terms) if terms else self)._value

    @cached_property
    def _value(self) -> Any:
        is_exact = 0 < self.option.fixing_count <= self.exact_fixings
        return price(self.option, self.model, None if is_exact else Formula()).value

    @cached_property
    def rough(self) -> "Trade":
        """Quick to price many times, since the shifted barrier stands in for many fixings."""
        return replace(self, exact_fixings=_FEW_STEPS)

    def with_terms(self, **terms: Any) -> "Trade":
        return replace(self, option=replace(self.option, **terms))

    def moved(self, **inputs: Numbers) -> Any:
        """The price with another `vol`, `carry` (r − q), discount `rate` or `expiry`."""
        model = self.model
        now = {"vol": model.vol, "carry": model.carry, "rate": model.rate}
        vol, carry, rate, expiry = (now | {"expiry": self.option.expiry} | inputs).values()
        is_in_range = (
            expiry <= _LONGEST_EXPIRY
            and np.max(vol) <= _HIGHEST_VOL
            and np.max(np.abs(rate) + np.abs(carry)) <= _HIGHEST_RATE
        )
        # A price depends on time only through σ²T, rT and qT, so a vol of 2,000% can be priced.
        stretch = 1.0 if is_in_range else _LONGEST_EXPIRY / (expiry or 1.0)
        market: dict[str, Any] = {
            "vol": vol / stretch**0.5,
            "rate": rate / stretch,
            "dividend_yield": (rate - carry) / stretch,
        }
        other = replace(self, model=replace(model, **market))
        if np.ndim(vol):
            other = replace(other, exact_fixings=0)
        return other.value(expiry=min(expiry * stretch, _LONGEST_EXPIRY))

    @property
    def variance(self) -> float:
        return self.model.vol**2

    @property
    def deviation(self) -> float:
        """σ√T."""
        return self.model.vol * math.sqrt(self.option.expiry)

    @property
    def is_live(self) -> bool:
        return bool(self.option.fixings) or not self.option.is_breached(self.model.spot)

    @property
    def vanilla(self) -> float:
        return price(self.option.vanilla, self.model).value

    @property
    def chance_alive(self) -> float:
        """That the option is alive at expiry."""
        level = self.shifted_level(self.option.fixing_count or math.inf)
        watched = replace(self.option, barrier=level, fixings=None)
        touch = float(analysis.touch_probability(watched, self.model))
        return 1 - touch if self.option.knocks_out else touch

    def shifted_level(self, steps: Numbers, shifts: Numbers = 1.0) -> Any:
        """The barrier moved away from spot by `shifts` times βσ√Δt."""
        once = replace(self.option, fixings=1)
        return workings.shifted_level(once, shifts * self.model.vol / np.sqrt(steps))

    def shifted(self, steps: Numbers, shifts: float) -> Any:
        return self.value(barrier=self.shifted_level(steps, shifts), fixings=None)

    def checked_at(self, steps: Array) -> Array:
        """The price if the barrier is checked only at each of these numbers of dates."""
        if len(steps) == 1:
            return np.array([self.value(fixings=int(steps[0]))])
        values: Array = np.array(self.shifted(steps, 1.0))
        for few in np.unique(steps[steps <= _FEW_STEPS]):
            values[steps == few] = self.value(fixings=int(few))
        return values

    def on_plain_tree(self, steps: Array) -> Array:
        """For many counts at once, the formula with the barrier on the first layer past it."""
        if len(steps) == 1:
            return np.array([price(self.option, self.model, Binomial(steps=int(steps[0]))).value])
        height = math.log(self.option.barrier / self.model.spot)
        layer = np.copysign(self.deviation / np.sqrt(steps), height)
        values: Array = self.value(
            barrier=self.model.spot * np.exp(np.ceil(height / layer) * layer)
        )
        return values

    def by_formula(
        self, change: Callable[[str, Block], Block] | None = None, *, other_branch: bool = False
    ) -> float:
        """The textbook's formula, with each block changed or the other branch's blocks chosen."""
        level = self.shifted_level(self.option.fixing_count or math.inf)
        option = replace(self.option, barrier=level, fixings=None)
        working = foundations.with_every_block(option, self.model)
        recipe = working.recipe
        if other_branch:
            wants_higher = option.is_reverse == (option.right == "call")
            recipe = foundations.recipe(
                replace(option, strike=level * (2 if wants_higher else 0.5))
            )
        blocks = {n: change(n, b) if change else b for n, b in working.blocks.items()}
        return working.rebate + sum(sign * blocks[name].value for name, sign in recipe.items())

    def payoff_deviation(self) -> float:
        """The standard deviation of one path's discounted payoff, roughly.

        The mean square of a payoff is twice the integral of its price over strikes further out.
        """
        option, model = self.option, self.model
        reach = math.log(model.spot / option.strike) + model.carry * option.expiry
        sign = option.vanilla.sign
        far = sign * (max(sign * reach, 0) + 6 * self.deviation)
        strikes = option.strike * np.exp(np.linspace(0, np.clip(far, -30, 30), _STRIKES))
        prices = replace(self, exact_fixings=0).value(strike=strikes, rebate=0.0)
        area = abs(np.sum((prices[1:] + prices[:-1]) / 2 * np.diff(strikes)))
        spread = math.sqrt(max(2 * model.discount(option.expiry) * area - prices[0] ** 2, 0.0))
        return math.hypot(spread, option.rebate / 2)

    @cached_property
    def error_scale(self) -> float:
        """What a method's errors are in proportion to. Parity brings in the opposite type's."""
        opposite = self.with_terms(kind=opposite_kind(self.option), rebate_at=None)
        floor = 0.03 * self.model.spot * self.deviation
        return self.payoff_deviation() + 0.25 * opposite.payoff_deviation() + floor


def opposite_kind(option: Barrier) -> str:
    return f"{'up' if option.is_up else 'down'}-and-{'in' if option.knocks_out else 'out'}"
