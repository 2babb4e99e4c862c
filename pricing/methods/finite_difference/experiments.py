"""Grids that go wrong on purpose, each measured against the formula.

These are for European barriers with no fixings or discrete dividends. `price` runs none of them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pricing.contracts import Barrier
from pricing.fields import Array
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.grid import Grid
from pricing.methods.finite_difference.layer import Layer
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.plan import Plan, stable_steps
from pricing.methods.finite_difference.reading import extrapolated
from pricing.methods.finite_difference.solution import grid_layout
from pricing.methods.finite_difference.solver import Solver
from pricing.methods.formula import single_barrier
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes
from pricing.varying import varied


@dataclass(frozen=True)
class ExplicitRuns:
    """Today's values on one even grid, with a row for each number of steps."""

    limit: int  # the fewest steps that are sure to be stable
    steps: Array
    spots: Array
    values: Array
    exact: Array

    @property
    def errors(self) -> Array:
        return np.abs(self.values - self.exact).max(axis=1)


@dataclass(frozen=True)
class Ringing:
    """Today's gamma at the inner nodes."""

    spots: Array
    undamped: Array
    damped: Array
    exact: Array


def explicit_runs(
    option: Barrier, model: BlackScholes, nodes: int, shares: Sequence[float]
) -> ExplicitRuns:
    """The explicit scheme with these shares of the steps that it needs, most steps first."""
    layout = grid_layout(option, model)
    grid = layout.even_grid(nodes)
    limit = stable_steps(grid, layout.claim, model)
    counts = sorted({max(round(share * limit), 1) for share in shares}, reverse=True)
    layers = [_solve(layout, _plan(layout, grid, count, "explicit")) for count in counts]
    spots = layers[0].spots
    exact = single_barrier.price(option, varied(model, spot=spots), Formula()).value
    values = np.array([layer.values for layer in layers])
    return ExplicitRuns(limit, np.array(counts), spots, values, exact)


def ringing(option: Barrier, model: BlackScholes, nodes: int, steps: int) -> Ringing:
    """Crank-Nicolson on one even grid, without and with its implicit first steps."""
    layout = grid_layout(option, model)
    plan = _plan(layout, layout.even_grid(nodes), steps)
    undamped, damped = _solve(layout, replace(plan, damped_steps=0)), _solve(layout, plan)
    spots = damped.spots[1:-1]
    exact = single_barrier.greeks(option, varied(model, spot=spots), Formula()).gamma
    return Ringing(spots, _gamma(undamped), _gamma(damped), exact)


def price_on_node(option: Barrier, model: BlackScholes, nodes: int, steps: int) -> float:
    """The price on an even grid that has a node on the barrier."""
    layout = grid_layout(option, model)
    return _price(layout, _plan(layout, layout.even_grid(nodes), steps))


def barrier_seen(option: Barrier, model: BlackScholes, nodes: int) -> float:
    """The first node on or past the barrier, when the even grid has a node on spot instead."""
    cell = _cell(grid_layout(option, model), nodes)
    distance = math.log(option.barrier / model.spot)
    return model.spot * math.exp(math.copysign(math.ceil(abs(distance) / cell) * cell, distance))


def price_off_node(option: Barrier, model: BlackScholes, nodes: int, steps: int) -> float:
    """The price on that grid, where the option cannot die until the node past the barrier."""
    cell = _cell(grid_layout(option, model), nodes)
    layout = grid_layout(replace(option, barrier=barrier_seen(option, model, nodes)), model)
    low, high = layout.edges
    return _price(layout, _plan(layout, layout.even_grid(round((high - low) / cell) + 1), steps))


def prices_as_grid_halves(
    option: Barrier, model: BlackScholes, nodes: int, steps: int, scheme: str, grids: int
) -> Array:
    """The price on the usual crowded grid, then with cells and steps halved again and again."""
    layout = grid_layout(option, model)
    plan, found = _plan(layout, layout.grid(nodes), steps, scheme), []
    for _ in range(grids):
        found.append(_price(layout, plan))
        plan = plan.halved()
    return np.array(found)


def _plan(layout: Layout, grid: Grid, steps: int, scheme: str = "crank-nicolson") -> Plan:
    return Plan(grid=grid, dates=layout.dates, counts=np.array([steps]), scheme=scheme)


def _solve(layout: Layout, plan: Plan) -> Layer:
    return Solver(layout.claim, Dynamics(layout.model), plan).solve()


def _price(layout: Layout, plan: Plan) -> float:
    return float(extrapolated(layout.claim, Dynamics(layout.model), [(1.0, plan)])[0])


def _cell(layout: Layout, nodes: int) -> float:
    low, high = layout.edges
    return (high - low) / (nodes - 1)


def _gamma(layer: Layer) -> Array:
    slopes = np.diff(layer.values) / np.diff(layer.spots)
    return 2 * np.diff(slopes) / (layer.spots[2:] - layer.spots[:-2])
