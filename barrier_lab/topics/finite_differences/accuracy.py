"""How the error falls: with the barrier on and off a node, and by scheme."""

from dataclasses import dataclass

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, Barrier, BlackScholes, price
from pricing.workings import (
    RICHARDSON,
    barrier_seen,
    price_off_node,
    price_on_node,
    prices_as_grid_halves,
)

_PLACEMENT_NODES = np.arange(30, 97, 2)
# A drag keeps all the coarse grids, since the sentence quotes the worst of them.
_ROUGH_NODES = np.r_[_PLACEMENT_NODES[:12], _PLACEMENT_NODES[12::3]]
_PLACEMENT_STEPS = 20
_COARSEST_NODES, _COARSEST_STEPS, _GRIDS = 26, 10, 6
_COLOURS = {"Implicit": "second", "Crank-Nicolson": "option", "Extrapolated": "third"}
_PLACEMENT_CODE = """
from pricing.workings import price_off_node, price_on_node

exact = price(option, model).value
off, on = (run(option, model, nodes, steps) - exact for run in (price_off_node, price_on_node))
print(f"{off:+.2g} between nodes, {on:+.2g} on a node")
"""
_ORDER_CODE = """
from pricing.workings import prices_as_grid_halves

exact = price(option, model).value
implicit, crank_nicolson = (  # the error on each grid of the chart
    abs(prices_as_grid_halves(option, model, nodes, steps, scheme, grids) - exact)
    for scheme in ("implicit", "crank-nicolson")
)
print(f"{implicit[-1]:.3g} {crank_nicolson[-1]:.3g}")
"""


@dataclass(frozen=True)
class Placement:
    nodes: Array
    on: Array
    off: Array
    exact: float

    @property
    def worst(self) -> int:
        return int(np.argmax(np.abs(self.off - self.exact)))


def placement(option: Barrier, model: BlackScholes) -> Placement:
    counts = effort.full_or_rough(_PLACEMENT_NODES, _ROUGH_NODES)
    on, off = (
        np.array([run(option, model, nodes, _PLACEMENT_STEPS) for nodes in counts.tolist()])
        for run in (price_on_node, price_off_node)
    )
    return Placement(counts, on, off, price(option, model).value)


def on_and_off(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    found = placement(option, model)
    alt = "Price against the number of nodes, with the barrier on a node and between nodes"
    chart = Chart(x="Nodes, evenly spaced in log spot", y=PRICE.axis, alt=alt, height=380)
    chart.line(found.nodes, found.off, "Barrier between nodes", "second", mode="lines+markers")
    chart.line(found.nodes, found.on, "Barrier on a node", mode="lines+markers")
    ends = found.nodes[[0, -1]]
    chart.line(ends, [found.exact] * 2, "Formula", "ink", width=1.5, dash="dash")
    nodes = int(found.nodes[found.worst])
    errors = [run[found.worst] - found.exact for run in (found.off, found.on)]
    off, on = (words.number(error, 2, signed=True) for error in errors)
    sentence = (
        f"A grid sees the barrier only at the first node past it. On {nodes} nodes that is at "
        f"{words.level(barrier_seen(option, model, nodes), 5)}, not "
        f"{words.level(option.barrier)}, and the error is **{off}**. Slide the same grid until a "
        f"node lies on the barrier, and the error is **{on}**."
    )
    prints = f"{errors[0]:+.2g} between nodes, {errors[1]:+.2g} on a node"
    python = snippet(
        _PLACEMENT_CODE, prints=prints, option=option, model=model, nodes=nodes,
        steps=_PLACEMENT_STEPS,
    )  # fmt: skip
    return Scene(Charts(chart), Reading(sentence), python=python)


def errors_by_scheme(option: Barrier, model: BlackScholes, exact: float) -> dict[str, Array]:
    implicit, second = (
        prices_as_grid_halves(option, model, _COARSEST_NODES, _COARSEST_STEPS, scheme, _GRIDS)
        for scheme in ("implicit", "crank-nicolson")
    )
    combined = np.column_stack([second[:-1], second[1:]]) @ RICHARDSON
    found = zip(_COLOURS, (implicit, second, combined), strict=True)
    return {name: np.abs(run - exact) for name, run in found}


def order(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    errors = errors_by_scheme(option, model, price(option, model).value)
    halvings = 2 ** np.arange(_GRIDS)
    nodes, steps = (_COARSEST_NODES - 1) * halvings + 1, _COARSEST_STEPS * halvings
    chart = Chart(
        x="Nodes × steps",
        y="Error (currency)",
        alt="Error against grid size for each scheme, on log scales",
        height=380,
        log_x=True,
        log_y=True,
    )
    sizes = [f"{across} × {along}" for across, along in zip(nodes, steps, strict=True)]
    chart.layout["xaxis"] |= {"tickvals": nodes.tolist(), "ticktext": sizes}
    chart.layout["yaxis"]["exponentformat"] = "power"
    for name, error in errors.items():
        drawn = np.maximum(error, 1e-16 * model.spot)  # a log axis has no zero
        chart.line(nodes[-len(error) :], drawn, name, _COLOURS[name], mode="lines+markers")
        chart.stands_for(y=error, x_axis="Nodes")
    python = snippet(
        _ORDER_CODE, prints=f"{errors['Implicit'][-1]:.3g} {errors['Crank-Nicolson'][-1]:.3g}",
        option=option, model=model, nodes=_COARSEST_NODES, steps=_COARSEST_STEPS, grids=_GRIDS,
    )  # fmt: skip
    return Scene(Charts(chart), Reading(order_sentence(errors)), python=python)


def order_sentence(errors: dict[str, Array]) -> str:
    implicit, second, combined = errors.values()
    if not (implicit[-1] and second[-1]) or np.ptp(second) == 0:
        return "Every grid gives the exact price here, so there is no error to shrink."
    gains = [words.number(run[-2] / run[-1], 2) for run in (implicit, second)]
    return (
        f"The last halving of cells and steps divides the implicit error by **{gains[0]}** and "
        f"Crank-Nicolson's by **{gains[1]}**; first order means 2, and second order 4. "
        f"Extrapolating from two grids takes the error from {words.number(second[-1], 2)} to "
        f"{words.number(combined[-1], 2)}."
    )
