"""Engine: vanillas, digitals, touches and barriers on a grid in spot alone."""

from dataclasses import replace

import numpy as np

from pricing.contracts import Vanilla
from pricing.fields import Array
from pricing.methods import order
from pricing.methods.certain import rebate_today, value_along_forward
from pricing.methods.claim import Claim, Option, dividends_due
from pricing.methods.curves import as_greeks, as_rows, only_greeks, only_price
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.limits import beyond_reach, certain_value, flat, needs_grid
from pricing.methods.finite_difference.plan import plans
from pricing.methods.finite_difference.reading import extrapolated
from pricing.methods.finite_difference.scouting import layouts, scouted
from pricing.methods.finite_difference.sensitivities import grid_greeks
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.formula.market import Market
from pricing.models import EquityModel
from pricing.results import Greeks, Price
from pricing.varying import varied

MAX_DATES = 5_000  # fixings, exercise dates and dividends together
MAX_GROWTH = 30.0  # |r − q|·T


def refusal(option: Option, model: EquityModel, method: FiniteDifference) -> str | None:
    return refusal_at_spots(option, model, method, np.array([model.spot]))


def price(option: Option, model: EquityModel, method: FiniteDifference) -> Price:
    return only_price(price_at_spots(option, model, method, np.array([model.spot])))


def greeks(option: Option, model: EquityModel, method: FiniteDifference) -> Greeks:
    return only_greeks(greeks_at_spots(option, model, method, np.array([model.spot])))


def shares_a_solve(option: Option, model: EquityModel, method: FiniteDifference) -> bool:
    """A smile moves with spot, so each spot has its own equation."""
    return Dynamics(model).is_flat


def refusal_at_spots(
    option: Option, model: EquityModel, method: FiniteDifference, spots: Array
) -> str | None:
    if isinstance(option, Vanilla) and option.is_perpetual:
        return "a perpetual option"
    if method.variance_nodes is not None:
        return "with variance_nodes, which only the Heston grid has"
    claim = Claim.written(option)
    dates = len(claim.fixing_times) + len(claim.exercise_dates)
    if dates + len(dividends_due(model, option.expiry)) > MAX_DATES:
        return f"more than {MAX_DATES:,} fixings and dividends, counting exercise dates"
    if abs(model.carry) * option.expiry > MAX_GROWTH:
        return f"a drift |rate − dividend_yield| × expiry above {MAX_GROWTH:g}"
    terms = (beyond_reach(layout) for layout, _ in layouts(option, model, spots))
    return next(filter(None, terms), None)


def price_at_spots(
    option: Option, model: EquityModel, method: FiniteDifference, spots: Array
) -> Price[Array]:
    runs = layouts(option, model, spots)
    return Price(value=np.concatenate([_values(option, *run, method) for run in runs]))


def greeks_at_spots(
    option: Option, model: EquityModel, method: FiniteDifference, spots: Array
) -> Greeks[Array]:
    return as_greeks([_greeks(*run, method) for run in layouts(option, model, spots)])


def _values(option: Option, layout: Layout, spots: Array, method: FiniteDifference) -> Array:
    claim, model = layout.claim, layout.model
    if claim.is_touched(model.spot):
        return rebate_today(claim, Market.plain(flat(layout), claim.expiry), 0.0, spots)
    if not needs_grid(layout):
        return np.array([certain_value(layout)])
    if method != FiniteDifference():
        return _solved(layout, spots, method)

    def european_on_grid() -> Array:
        return _solved(replace(layout, claim=claim.european()), spots, method)

    exact = order.vanilla_after_touch(option, model, spots)
    values = _solved(layout, spots, method) if exact is None else exact
    return order.kept(values, option, model, spots, european_on_grid)


def _solved(layout: Layout, spots: Array, method: FiniteDifference) -> Array:
    claim = layout.claim
    grids = plans(scouted(layout), method)
    value, _, _, depth, _ = extrapolated(claim, Dynamics(layout.model), grids, spots)
    paid_now = claim.payoff(spots) if claim.is_american and not claim.knocks_in else 0.0
    return np.where(depth > 0, np.maximum(value, paid_now), paid_now)


def _greeks(layout: Layout, spots: Array, method: FiniteDifference) -> Array:
    claim = layout.claim
    if needs_grid(layout):
        layout = scouted(layout)
        return grid_greeks(layout, plans(layout, method), spots)
    if claim.is_touched(layout.model.spot):
        market = Market.with_derivatives(varied(flat(layout), spot=spots), claim.expiry)
        return as_rows(market.greeks(rebate_today(claim, market, 0.0, market.spot)), spots)
    market = Market.with_derivatives(flat(layout), claim.expiry)
    return as_rows(market.greeks(value_along_forward(claim, layout.dates, market)), spots)
