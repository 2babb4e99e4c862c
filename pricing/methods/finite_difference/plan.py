"""Chooses the grid and the time steps for a claim."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim, Date
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.grid import Grid
from pricing.methods.finite_difference.landing import Landing
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.settings import (
    MAX_CELLS,
    MAX_NODES,
    MAX_STEPS,
    FiniteDifference,
)
from pricing.methods.finite_difference.stepping import IMPLICITNESS, Stencil, Steps
from pricing.methods.jumps import Jumps
from pricing.models import EquityModel

DAMPED_STEPS = 2
# Halving cells and steps leaves a quarter of the error, so these weights cancel it.
RICHARDSON = (-1 / 3, 4 / 3)

_STEPS, _AMERICAN_STEPS, _LOCAL_VOL_STEPS = 24, 36, 64
_LEAST_STEPS_BETWEEN_DATES, _LEAST_STEPS_BESIDE_A_WALL = 4, 12
_ALONE = 4  # how much finer a grid is when there is no second one to extrapolate with
_EXPLICIT_NODES = 300
_IMPLICIT_STEPS = 4_000
_MAX_NODES_WITH_JUMPS, _MAX_CELLS_WITH_JUMPS = 3_000, 10_000_000  # jumps join every pair of nodes
_DEFAULT = FiniteDifference()


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One grid, and the number of steps that leads up to each date."""

    grid: Grid
    dates: list[Date]
    counts: Array
    scheme: str = "crank-nicolson"
    damped_steps: int = DAMPED_STEPS
    is_graded: bool = False  # short steps next to a date, where an exercise boundary moves fast
    starts_finely: bool = False  # short steps next to today, where a local vol changes fast

    def halved(self) -> "Plan":
        return replace(self, grid=self.grid.halved(), counts=2 * self.counts)

    def steps(self, number: int) -> Steps:
        """The steps back from date `number` to the date before it, or to today."""
        end, start = self.dates[number].time, self.dates[number - 1].time if number else 0.0
        shares, implicitness = self._patterns[int(self.counts[number]), number == 0]
        return Steps(start + (end - start) * (1 - shares), implicitness)

    def landing(self, jumps: Jumps, nodes: slice) -> Landing:
        """Kept, since every period and every shift for a Greek has the same one."""
        key = (jumps, nodes.start, nodes.stop)
        if key not in self._landings:
            self._landings[key] = Landing.quickest(self.grid.spots[nodes], jumps)
        return self._landings[key]

    @cached_property
    def _landings(self) -> dict[object, Landing]:
        return {}

    @cached_property
    def _patterns(self) -> dict[tuple[int, bool], tuple[Array, Array]]:
        kinds = {(int(count), number == 0) for number, count in enumerate(self.counts)}
        return {kind: self._pattern(*kind) for kind in kinds}

    def _pattern(self, count: int, reaches_today: bool) -> tuple[Array, Array]:
        marks = np.arange(count + 1.0)
        if self.scheme == "crank-nicolson":
            # Rannacher's start: two implicit half steps replace each of the first few steps.
            damped = set(range(min(self.damped_steps, count)))
            if self.is_graded and reaches_today and self.damped_steps:
                # A moving boundary rings all the way, so a long step near today is damped too.
                damped |= {count - 1, 3 * count // 4} if self.starts_finely else {count - 1}
            extra = [step + 0.5 for step in damped]
            if self.is_graded and reaches_today and self.damped_steps:
                extra += [count - 1 / 4, count - 1 / 8]  # theta is the change over the last of them
            marks = np.sort([*marks, *extra])
        implicitness = np.where(marks[1:] - marks[:-1] < 1, 1.0, IMPLICITNESS[self.scheme])
        shares = (marks / count) ** (2 if self.is_graded else 1)
        if self.starts_finely and reaches_today:
            shares = 1 - (1 - shares) ** 2
        return shares, implicitness


def plans(layout: Layout, method: FiniteDifference) -> list[tuple[float, Plan]]:
    """The grids to solve on, each with its weight in the answer."""
    if method == _DEFAULT:
        coarse = _plan(layout, layout.grid(layout.size), _chosen_counts(layout), method)
        fine = coarse.halved()
        if excess := _excess(fine, layout):
            raise UnsupportedError(f"FiniteDifference gives up: {excess}")
        coarse = replace(coarse, grid=replace(coarse.grid, finer=fine.grid))
        return list(zip(RICHARDSON, (coarse, fine), strict=True))
    plan = single_plan(layout, method)
    if excess := _excess(plan, layout):
        raise InputError(excess)
    return [(1.0, plan)]


def rough_plan(layout: Layout) -> Plan:
    """A cheap grid, good enough to show where the holder exercises."""
    counts = np.maximum(_chosen_counts(layout) // 4, 2)
    return _plan(layout, layout.grid(max(layout.size // 2, 40)), counts, _DEFAULT)


def single_plan(layout: Layout, method: FiniteDifference) -> Plan:
    is_explicit = method.scheme == "explicit"
    most = _MAX_NODES_WITH_JUMPS - 100 if layout.dynamics.jumps else MAX_NODES
    size = method.nodes or (_EXPLICIT_NODES if is_explicit else min(_ALONE * layout.size, most))
    # The smallest cell sets the longest stable explicit step, so that scheme gets even cells.
    grid = layout.even_grid(size) if is_explicit else layout.grid(size)
    if grid.size > 2 * MAX_NODES:
        raise InputError(f"Even cells across so narrow a corridor need {grid.size:,} nodes.")
    if method.steps:
        counts = _share_out(method.steps, layout.periods)
    elif method.scheme == "implicit":
        counts = np.maximum(_share_out(_IMPLICIT_STEPS, layout.periods), _chosen_counts(layout))
    else:
        counts = _ALONE * _chosen_counts(layout)
    if is_explicit:
        needed = stable_steps(grid, layout.claim, layout.model)
        if method.steps is None:
            # At the very limit the shortest wave never fades; at twice the steps it goes at once.
            counts = np.maximum(_share_out(2 * needed, layout.periods), counts)
        elif method.steps < needed:
            raise InputError(
                f"steps must be at least {needed:,} for the explicit scheme to be stable on "
                f"{size:,} nodes, not {method.steps:,}. Use fewer nodes or another scheme."
            )
    return _plan(layout, grid, counts, method)


def stable_steps(grid: Grid, claim: Claim, model: EquityModel) -> int:
    """The fewest explicit steps with which each new value is an average of three old ones."""
    times = claim.expiry * np.linspace(0.005, 1, 50) ** 2
    dynamics = Dynamics(model)
    down, up = Stencil(dynamics, grid.spots).weights(times)
    leaving = np.max(down + up) + (dynamics.jumps.intensity if dynamics.jumps else 0.0)
    return max(math.ceil(claim.expiry * leaving), 1)


def _plan(layout: Layout, grid: Grid, counts: Array, method: FiniteDifference) -> Plan:
    may_vary = method.scheme == "crank-nicolson"
    return Plan(
        grid=grid,
        dates=layout.dates,
        counts=counts,
        scheme=method.scheme,
        # Cells that crowd for one date are too fine for the long steps before another.
        damped_steps=DAMPED_STEPS + (layout.claim.is_continuous and len(layout.dates) > 1),
        is_graded=may_vary and layout.has_boundary,
        starts_finely=may_vary and not layout.dynamics.is_flat,
    )


def _share_out(steps: int, periods: Array) -> Array:
    """Steps for each period, rounded up so that every date ends a step."""
    return np.maximum(np.ceil(steps * periods / periods.sum() - 1e-9), 1).astype(int)


def _chosen_counts(layout: Layout) -> Array:
    steps = (_AMERICAN_STEPS if layout.has_boundary else _STEPS) * layout.effort
    if not layout.dynamics.is_flat:
        # A whole share is a cliff as high as spot, where a call's is only its gain.
        steps *= _LOCAL_VOL_STEPS / _STEPS * (2 if layout.claim.pays_shares else 1)
    # A date restarts the error, so a short period needs more than its share of the steps.
    ends = np.cumsum(layout.periods)
    shares = np.maximum(layout.periods / ends[-1], 0.85 * np.sqrt(layout.periods / ends))
    least = _LEAST_STEPS_BETWEEN_DATES * (2 if layout.has_boundary else 1)
    if layout.claim.is_continuous and (layout.claim.window or layout.claim.exercise_dates):
        least = max(least, _LEAST_STEPS_BESIDE_A_WALL)
    return np.maximum(np.ceil(steps * shares - 1e-9), least).astype(int)


def _excess(plan: Plan, layout: Layout) -> str | None:
    """The limit on work that the plan passes, if any."""
    nodes, steps = plan.grid.size, int(plan.counts.sum())
    needs = f"this {plan.scheme} grid needs {nodes:,} nodes and {steps:,} steps."
    if steps > MAX_STEPS + len(plan.dates) or nodes * (steps - len(plan.dates)) > MAX_CELLS:
        return (
            f"steps must be at most {MAX_STEPS:,} and nodes × steps at most {MAX_CELLS:,}, "
            f"but {needs}"
        )
    is_large = nodes > _MAX_NODES_WITH_JUMPS or nodes * steps > _MAX_CELLS_WITH_JUMPS
    if is_large and layout.dynamics.jumps:
        return (
            f"with jumps, nodes must be at most {_MAX_NODES_WITH_JUMPS:,} and nodes × steps at "
            f"most {_MAX_CELLS_WITH_JUMPS:,}, but {needs}"
        )
    return None
