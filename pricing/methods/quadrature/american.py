"""Engine: an American vanilla as the European plus an integral over its exercise region.

The boundary does not depend on spot, so one solve serves any number of spots. A call's boundary is
the mirror image of a put's with the rate and the yield swapped.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods.curves import (
    as_greeks,
    as_rows,
    exercised,
    in_batches,
    only_greeks,
    only_price,
    theta_from_equation,
)
from pricing.methods.early_exercise import waiting_always_pays
from pricing.methods.formula import jet, normal, perpetual
from pricing.methods.formula.jet import Jet, Key, Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.settings import Formula
from pricing.methods.formula.vanilla import vanilla_value
from pricing.methods.quadrature import boundary
from pricing.methods.quadrature.recursion import total
from pricing.methods.quadrature.settings import Quadrature
from pricing.models import BlackScholes
from pricing.results import Greeks, Price
from pricing.varying import varied

_LEAST_DEVIATION = 1e-4
_MAX_SETTLING = 200.0  # lives of the approach to the perpetual; the integrands narrow as it grows
_MAX_GROWTH = 3.0  # −q·T for a put; beyond it the terms of the equation cancel
_LEAST_INCOME = 1e-7  # a year; below it the boundary is too remote to find
_NEAREST = 1e-6  # deviations from the boundary at which gamma's integral is still resolved
_SHIFT = 1e-3


def refusal(option: Vanilla, model: BlackScholes, method: Quadrature) -> str | None:
    if option.exercise != "american" or waiting_always_pays(option, model):
        return "a vanilla that has no exercise boundary"
    if option.is_perpetual:
        return "a perpetual option"
    if model.pays_dividends_by(option.expiry):
        return "American exercise with discrete dividends"
    put = _as_put(option, model)
    if put.rate < 0:
        return "the two exercise boundaries that negative rates bring"
    if model.vol * math.sqrt(option.expiry) < _LEAST_DEVIATION:
        return "American exercise with next to no vol or time"
    if max(put.rate, -put.dividend_yield) < _LEAST_INCOME:
        return "American exercise that earns next to nothing"
    grows_too_much = -put.dividend_yield * option.expiry > _MAX_GROWTH
    if grows_too_much or put.settling_speed * option.expiry > _MAX_SETTLING:
        return "American exercise under so strong a drift"
    return None


def refusal_at_spots(
    option: Vanilla, model: BlackScholes, method: Quadrature, spots: Array
) -> str | None:
    return refusal(option, model, method)


def price(option: Vanilla, model: BlackScholes, method: Quadrature) -> Price:
    return only_price(price_at_spots(option, model, method, np.array([model.spot])))


def greeks(option: Vanilla, model: BlackScholes, method: Quadrature) -> Greeks:
    return only_greeks(greeks_at_spots(option, model, method, np.array([model.spot])))


def price_at_spots(
    option: Vanilla, model: BlackScholes, method: Quadrature, spots: Array
) -> Price[Array]:
    region = _Region(option, model)
    return Price(value=np.concatenate([_values(region, batch) for batch in in_batches(spots)]))


def greeks_at_spots(
    option: Vanilla, model: BlackScholes, method: Quadrature, spots: Array
) -> Greeks[Array]:
    region = _Region(option, model)
    return as_greeks([_greeks(region, batch) for batch in in_batches(spots)])


def _perpetual(option: Vanilla, model: BlackScholes, spots: Array) -> Array | float:
    """The value of the same option with no expiry, or infinity if there is no formula for it."""
    forever = replace(option, expiry=math.inf)
    if perpetual.refusal(forever, model, Formula()):
        return math.inf
    return perpetual.price(forever, varied(model, spot=spots), Formula()).value


def _as_put(option: Vanilla, model: BlackScholes) -> boundary.Put:
    rates = (model.rate, model.dividend_yield)
    return boundary.Put(model.vol, *rates[:: -option.sign])


@dataclass(frozen=True)
class _Region:
    """Where the option is exercised. Levels are of ln(B / strike)."""

    option: Vanilla
    model: BlackScholes

    def distance(self, spots: Array) -> Array:
        """The log move from each spot to today's boundary: zero or less once it is exercised."""
        moneyness = self.option.sign * np.log(spots / self.option.strike)
        return self._put.start + self._depths[-1] - moneyness

    def held_value(self, market: Market, levels: Number) -> Number:
        sign, strike = self.option.sign, self.option.strike
        waits, lengths = (column[:, None] for column in self._waits)
        spread = market.vol * np.sqrt(waits)
        ahead = (market.carry * waits - levels) / spread
        centre = jet.log_ratio(market.spot, strike) * (sign / spread) + sign * ahead
        income = market.dividend_yield * lengths * np.exp(-market.dividend_yield * waits)
        interest = market.rate * lengths * jet.exp(-market.rate * waits)
        shares = total(income * normal.cdf(centre + sign / 2 * spread))
        cash = total(interest * normal.cdf(centre - sign / 2 * spread))
        return vanilla_value(sign, strike, market) + sign * (market.spot * shares - strike * cash)

    @cached_property
    def levels(self) -> Array:
        return self._levels(self._put, self._depths)

    @cached_property
    def levels_with_derivatives(self) -> Jet:
        put = self._put

        def shifted(name: str, step: float) -> Array:
            moved = replace(put, **{name: getattr(put, name) + step})
            return self._levels(moved, boundary.solve(moved, self._clock, self._depths))

        step = _SHIFT * put.vol
        higher, lower = shifted("vol", step), shifted("vol", -step)
        partials: dict[Key, Number] = {
            "vol": (higher - lower) / (2 * step),
            ("vol", "vol"): (higher - 2 * self.levels + lower) / step**2,
        }
        # The boundary's start has a kink at r = q and the rate may be zero, so shift one way only.
        name = "rate" if self.option.right == "put" else "dividend_yield"
        side = 1 if (put.dividend_yield > put.rate) != (name == "rate") else -1
        step = side * _SHIFT**2 * max(put.rate, -put.dividend_yield)
        partials["rate"] = (shifted(name, step) - self.levels) / step
        return Jet(self.levels, partials)

    def _levels(self, put: boundary.Put, depths: Array) -> Array:
        return self.option.sign * (put.start + self._weights @ depths)[:, None]

    @cached_property
    def _put(self) -> boundary.Put:
        return _as_put(self.option, self.model)

    @cached_property
    def _clock(self) -> boundary.Clock:
        expiry = self.option.expiry
        return boundary.Clock(expiry, scale=expiry / (1 + self._put.settling_speed * expiry))

    @cached_property
    def _depths(self) -> Array:
        return boundary.solve(self._put, self._clock)

    @cached_property
    def _weights(self) -> Array:
        return self._clock.weights(np.maximum(self.option.expiry - self._waits[0], 0.0))

    @cached_property
    def _waits(self) -> tuple[Array, Array]:
        """Times from today and their weights: the trapezoid rule in the log odds of the time.

        Next to the boundary nearly all of gamma comes from the first instants.
        """
        expiry = self.option.expiry
        step = 0.45 / max(1, math.sqrt(self._put.settling_speed * expiry) / 2)
        odds = np.exp(np.arange(2 * math.log(_NEAREST) - 6, 20, step))
        return expiry * odds / (1 + odds), expiry * step * odds / (1 + odds) ** 2


def _values(region: _Region, spots: Array) -> Array:
    option, model = region.option, region.model
    market = replace(Market.plain(model, option.expiry), spot=spots)
    held = np.where(region.distance(spots) > 0, region.held_value(market, region.levels), 0.0)
    european = vanilla_value(option.sign, option.strike, market)
    most = _perpetual(option, model, spots)
    return np.maximum(np.minimum(held, most), np.maximum(european, option.payoff(spots)))


def _greeks(region: _Region, spots: Array) -> Array:
    """Derivatives are carried through the integral, the boundary's own among them."""
    option, model, distance = region.option, region.model, region.distance(spots)
    nearest = _NEAREST * model.vol * math.sqrt(option.expiry)
    spots = spots * np.exp(-option.sign * np.maximum(nearest - distance, 0.0))
    market = Market.with_derivatives(varied(model, spot=spots), option.expiry)
    market = replace(market, time=option.expiry)
    value = region.held_value(market, region.levels_with_derivatives)
    held = market.greeks(value)
    theta = theta_from_equation(model, model.vol, spots, value.value, held.delta, held.gamma)
    return np.where(distance > 0, as_rows(replace(held, theta=theta), spots), exercised(option))
