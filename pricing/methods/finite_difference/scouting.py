"""Turns an array of spots into layouts, each of which one grid can serve."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Option
from pricing.methods.curves import by_side, centred
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.limits import needs_grid
from pricing.methods.finite_difference.plan import rough_plan
from pricing.methods.finite_difference.solver import Solver
from pricing.methods.holding import edges
from pricing.models import EquityModel

_WIDEST = 8.0  # in log spot
_MOST_DEVIATIONS = 400.0


def layouts(option: Option, model: EquityModel, spots: Array) -> Iterator[tuple[Layout, Array]]:
    """Runs of the rising `spots`, in order. A run with no grid is one spot, or knocked out."""
    for side, run in by_side(option, model, spots):
        yield from _runs(Claim.of(option, side), side, run)


def _runs(claim: Claim, model: EquityModel, spots: Array) -> Iterator[tuple[Layout, Array]]:
    if len(spots) == 1 or claim.is_touched(model.spot):
        yield Layout(claim, model), spots
        return
    layout = Layout(claim, model, span=(spots[0], spots[-1]))
    width = math.log(spots[-1]) - math.log(spots[0])
    if width < min(_WIDEST, _MOST_DEVIATIONS * layout.deviation) and needs_grid(layout):
        yield layout, spots
        return
    for half in spots[: len(spots) // 2], spots[len(spots) // 2 :]:
        yield from _runs(claim, centred(model, half), half)


def scouted(layout: Layout) -> Layout:
    """The layout, told by a rough solve where exercise will bend the value most sharply."""
    claim = layout.claim
    may_kink = any(d.is_exercise or (claim.is_american and d.dividends) for d in layout.dates)
    if not claim.vanilla or not (layout.has_boundary or may_kink):
        return layout
    solver = Solver(claim, Dynamics(layout.model), rough_plan(layout))
    layer = solver.solve().smooth_part()
    layer = solver.vanilla if claim.knocks_in else layer
    found = edges(layer.spots, layer.values, claim.vanilla) if layer.has_boundary else []
    # A boundary with another between it and every spot has no bearing on them.
    spots = (layout.model.spot, *layout.span, *layout.cover)
    levels = [edge.level for edge in found]
    first, last = np.searchsorted(levels, [min(spots), max(spots)])
    boundaries = tuple(levels[max(first - 1, 0) : last + 1][:3])
    kinks = tuple(tuple(left[:2]) for left in reversed(solver.all_kinks))
    return replace(layout, boundaries=boundaries, all_kinks=kinks)
