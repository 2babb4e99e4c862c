"""Where the shift fails: with spot next to the barrier."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.discrete_monitoring.prices import Prices, both_prices, fixed_of, of
from pricing import Array, Barrier, BlackScholes, Formula, price, varied
from pricing.workings import BETA, prices_by_spot, shifted_level


@dataclass(frozen=True)
class NearBarrier:
    spots: Array
    exact: Array
    shifted: Array
    continuous: Array
    on_barrier: int  # an index into the arrays


def near_barrier(option: Barrier, model: BlackScholes) -> NearBarrier:
    """From five typical moves between fixings on the live side to three past the barrier."""
    move = min(abs(np.log(shifted_level(option, model.vol) / option.barrier)) / BETA, 0.25)
    *ends, shifted = option.barrier * np.exp(
        np.array([-5, 3, BETA]) * (move if option.is_up else -move)
    )
    spots = np.union1d(np.geomspace(*grids.held(*sorted(ends)), 161), [option.barrier, shifted])
    markets = varied(model, spot=spots)
    return NearBarrier(
        spots=spots,
        exact=prices_by_spot(option, model, spots),
        shifted=price(option, markets, Formula()).value,
        continuous=price(replace(option, fixings=None), markets).value,
        on_barrier=int(np.searchsorted(spots, option.barrier)),
    )


def view(inputs: Inputs) -> Scene:
    option, model = fixed_of(inputs)
    found = of(option, model)
    near = near_barrier(option, model)
    values = Chart(x="Spot", y=PRICE.axis, alt="Exact and approximate prices near the barrier")
    values.line(near.spots, near.exact, "Exact", "third")
    values.line(near.spots, near.shifted, "Shifted", "second", dash="dot")
    values.line(near.spots, near.continuous, "Continuous", "ink", dash="dash", width=1.5)
    errors = Chart(
        x="Spot", y="Shifted minus exact (currency)", alt="The shift's error near the barrier"
    )
    errors.line(near.spots, near.shifted - near.exact, "Error of the shift", "second", fill=True)
    if near.spots.min() <= model.spot <= near.spots.max():
        values.spot(model.spot, found.exact)
        errors.spot(model.spot, found.shifted - found.exact)
    for chart in values, errors:
        chart.barrier(option.barrier, option.is_up)
    python = both_prices(option, replace(model, spot=option.barrier))
    return Scene(Charts(values, errors), Reading(near_sentence(model, near, found)), python=python)


def near_sentence(model: BlackScholes, near: NearBarrier, found: Prices) -> str:
    errors, on = np.abs(near.shifted - near.exact), near.on_barrier
    worst = int(np.argmax(errors))
    if errors[worst] < 1e-10 * model.spot:
        return "Near the barrier the shifted and exact prices agree for this contract."
    return (
        f"With spot on the barrier, **the exact price is {words.money(near.exact[on])} and the "
        f"shifted barrier gives {words.money(near.shifted[on])}**. The largest error on the chart "
        f"is {words.money(errors[worst])}, at spot {words.level(near.spots[worst], 5)}. At spot "
        f"{words.level(model.spot)} the error is {words.money(abs(found.shifted - found.exact))}."
    )
