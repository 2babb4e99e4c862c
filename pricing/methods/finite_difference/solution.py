"""More than one number from one solve: values across spot and time, and the exercise boundary."""

from dataclasses import dataclass, replace

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Vanilla
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array, Numeric, checked_float
from pricing.methods.claim import Claim, Option
from pricing.methods.early_exercise import break_even
from pricing.methods.finite_difference import engine
from pricing.methods.finite_difference.dynamics import Dynamics, described
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.limits import needs_grid
from pricing.methods.finite_difference.plan import Plan, plans
from pricing.methods.finite_difference.sampling import interpolate
from pricing.methods.finite_difference.scouting import scouted
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.finite_difference.solver import Solver
from pricing.methods.holding import is_exercised
from pricing.models import EquityModel

MAX_KEPT = 20_000_000  # values in one solution


@dataclass(frozen=True)
class Solution:
    """`values[i, j]` is the value at `times[i]` and `spots[j]`, if the barrier was not yet hit.

    Times run from today to expiry. A fixing or dividend date has two rows: just before it, then
    just after. The last row is just before expiry. A continuous barrier is the first or last spot.
    """

    times: Array
    spots: Array
    values: Array

    @classmethod
    def on(cls, plan: Plan, claim: Claim, model: EquityModel) -> "Solution":
        if (size := plan.grid.size * int(plan.counts.sum())) > MAX_KEPT:
            raise InputError(f"A solution may hold at most {MAX_KEPT:,} values, not {size:,}.")
        layer = Solver(claim, Dynamics(model), plan, keeps_history=True).solve()
        return cls(np.array(layer.times[::-1]), layer.spots, np.array(layer.history[::-1]))

    def across(self, spots: Numeric, row: int = 0) -> Array:
        """Value, delta and gamma in one row, at spots within the grid."""
        return interpolate(self.spots, self.values[row], spots)

    def at(self, spot: float, time: float, *, after: bool = False) -> float:
        """The value at any time. On a date, it is the one just before unless `after` is set."""
        found = int(np.searchsorted(self.times, time, "right" if after else "left"))
        rows = min(max(found, 1), len(self.times) - 1) + np.array([-1, 0])
        return float(np.interp(time, self.times[rows], [self.across(spot, i)[0] for i in rows]))


@dataclass(frozen=True)
class ExerciseBoundary:
    """At each time the holder exercises between `spots`, the edge nearer the strike, and `far`.

    `far` is 0 for a put and ∞ for a call, unless a barrier or a negative rate ends the region
    sooner. Both are NaN at times when no spot is worth exercising at.
    """

    times: Array
    spots: Array
    far: Array


def solve(
    option: Option,
    model: EquityModel,
    method: FiniteDifference | None = None,
    *,
    cover: tuple[float, ...] = (),
) -> Solution:
    """The method's finest grid, made to reach the spots in `cover` as well as today's."""
    method = method or FiniteDifference()
    layout = scouted(grid_layout(option, model, method, cover))
    return Solution.on(plans(layout, method)[-1][1], layout.claim, model)


def exercise_boundary(option: Vanilla | Barrier, model: EquityModel) -> ExerciseBoundary:
    """Where an American option is exercised. A knock-in's is its vanilla's, once it is in."""
    if getattr(option, "exercise", None) != "american":
        raise InputError(f"option must have exercise='american', not {option!r:.60}.")
    vanilla = option.vanilla if isinstance(option, Barrier) else option
    if not (isinstance(option, Barrier) and option.knocks_out):
        option = vanilla
        if described(model).is_flat and not common_shape(option, model):
            model = replace(model, spot=vanilla.strike)
    layout = grid_layout(option, model)
    solution = solve(option, model, cover=(vanilla.strike, break_even(vanilla, model)))
    rows = slice(None) if layout.dates[-1].dividends else slice(-1)
    edges = np.full((len(solution.times[rows]), 2), np.nan)
    if layout.claim.is_american:
        into_the_money = slice(None, None, vanilla.sign)
        spots = solution.spots[into_the_money]
        floor = vanilla.payoff(spots)
        is_walled = any(wall.level == spots[-1] for wall in layout.claim.walls)
        end = spots[-1] if is_walled else np.inf if vanilla.sign > 0 else 0
        edges[:] = [_edges(spots, row[into_the_money], floor, end) for row in solution.values[rows]]
    return ExerciseBoundary(solution.times[rows], *edges.T)


def grid_layout(
    option: Option,
    model: EquityModel,
    method: FiniteDifference | None = None,
    cover: tuple[float, ...] = (),
) -> Layout:
    """The layout of a grid for these inputs, or an error that says why there is none."""
    if not isinstance(option, Option):
        raise UnsupportedError(
            "A grid solution needs a Vanilla, Barrier, Digital or Touch, "
            "a DoubleBarrier or a DoubleTouch."
        )
    described(model)  # refuses a model that the grid does not know
    if shape := common_shape(option, model):
        raise InputError(f"A grid solution needs scalar fields, not arrays of shape {shape}.")
    if term := engine.refusal(option, model, method or FiniteDifference()):
        raise UnsupportedError(f"FiniteDifference does not price {term}.")
    cover = tuple(checked_float("cover", spot, above=0) for spot in cover)
    layout = Layout(Claim.of(option, model), model, cover)
    if not needs_grid(layout):
        raise UnsupportedError(
            "There is no grid to show: the option has knocked out, or with so little vol or time "
            "its spot simply follows the forward."
        )
    return layout


def _edges(spots: Array, values: Array, floor: Array, end: float) -> tuple[float, float]:
    """Both ends of the first run of exercised nodes. Spots run deeper into the money."""
    exercised = is_exercised(values, floor, spots)
    if not exercised.any():
        return np.nan, np.nan
    first = int(np.argmax(exercised))
    beyond = np.flatnonzero(~exercised[first:])
    near = _between_nodes(spots, values - floor, first, -1)
    if not len(beyond):
        return near, end
    return near, _between_nodes(spots, values - floor, first + int(beyond[0]) - 1, 1)


def _between_nodes(spots: Array, premium: Array, node: int, outward: int) -> float:
    """Smooth pasting makes the premium a parabola, so its square root points at the boundary."""
    inner, held, second, third = node + outward * np.array([-1, 1, 2, 3])
    if min(inner, third) < 0 or max(inner, third) >= len(spots):
        return spots[node]
    near, far = np.sqrt(np.maximum(premium[[second, third]], 0.0))
    if far <= near:
        return spots[node]
    root = spots[second] - near * (spots[third] - spots[second]) / (far - near)
    return float(np.clip(root, *sorted(spots[[inner, held]])))
