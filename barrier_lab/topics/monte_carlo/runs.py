"""The simulations behind each view."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import CannotShow, Longer, Text, effort
from barrier_lab.kit.effort import Progress
from pricing import Array, Barrier, BlackScholes, MonteCarlo, Quadrature, price, workings
from pricing.analysis import hit_chance
from pricing.workings import Z95, Paths, Tally, sample_paths

PATHS_DRAWN = 24
STEP_COUNTS = (1, 2, 4, 8, 16, 32, 64, 128)
TECHNIQUES = {
    "Plain": {},
    "Antithetic": {"antithetic": True},
    "Control": {"control": True},
    "Antithetic and control": {"antithetic": True, "control": True},
    "Sobol": {"sobol": True},
    "All three": {"antithetic": True, "control": True, "sobol": True},
}

_POINTS_DRAWN = 360
_AT_ONCE = 6_000_000  # paths × steps that run without asking
_WHILE_DRAGGING = 1_000_000


@dataclass(frozen=True)
class Estimates:
    """Values with the half-widths of their 95% intervals."""

    values: Array
    margins: Array

    @classmethod
    def of(cls, tallies: Sequence[Tally]) -> "Estimates":
        found = np.array([(p.value, p.stderr) for p in (tally.price() for tally in tallies)])
        return cls(np.maximum(found[:, 0], 0.0), Z95 * found[:, 1])

    def cover(self, truth: float) -> Array:
        return np.abs(self.values - truth) <= self.margins + 1e-10 * truth


@dataclass(frozen=True)
class Fates:
    """Finely drawn paths, of which the simulation sees every `stride`th point."""

    paths: Paths
    stride: int
    is_seen: Array
    is_missed: Array


def fates(option: Barrier, model: BlackScholes, steps: int, seed: int) -> Fates:
    stride = math.ceil(_POINTS_DRAWN / steps)
    paths = sample_paths(model, option.expiry, steps=steps * stride, paths=PATHS_DRAWN, seed=seed)
    breached = option.is_breached(paths.spots)
    is_seen = np.any(breached[:, ::stride], axis=1)
    return Fates(paths, stride, is_seen, breached.any(axis=1) & ~is_seen)


def touch_chances(option: Barrier, model: BlackScholes, steps: int) -> tuple[float, float]:
    """The chance of a touch, and of one that shows on a step."""
    if option.is_breached(model.spot):
        return 1.0, 1.0
    ever = hit_chance(option, model)
    return ever, min(hit_chance(replace(option, fixings=steps), model), ever)


@lru_cache(maxsize=256)
def plain_limit(option: Barrier, model: BlackScholes, steps: int) -> float:
    """Where plain stepping settles with endless paths: the price with one fixing a step."""
    if option.is_breached(model.spot):  # unlike the fixings, the simulation looks at today
        return price(option, model).value
    return price(replace(option, fixings=steps), model, Quadrature()).value


def by_steps(method: MonteCarlo) -> list[MonteCarlo]:
    """Plain stepping at each step count, then the bridge at each."""
    return [replace(method, steps=n, bridge=b) for b in (False, True) for n in STEP_COUNTS]


def by_technique(method: MonteCarlo) -> list[MonteCarlo]:
    plain = replace(method, antithetic=False, control=False, sobol=False)
    return [replace(plain, **switches) for switches in TECHNIQUES.values()]


def simulate(option: Barrier, model: BlackScholes, methods: Sequence[MonteCarlo]) -> list[Tally]:
    """Run them now if that is quick. Otherwise offer a button, and stop the view until then."""
    costs = np.array([_cost(option, method) for method in methods])
    if costs.sum() <= _AT_ONCE:
        share = effort.full_or_rough(1.0, min(_WHILE_DRAGGING / costs.sum(), 1.0))
        fewer = (replace(each, paths=max(round(share * each.paths), 100)) for each in methods)
        return [_tally(option, model, method) for method in fewer]
    if not effort.current().is_long_run:
        why = "This many paths and steps take a moment, so the simulation waits for you."
        raise CannotShow(Longer("Run the simulation"), Text(why))
    done, tallies, report = 0.0, [], effort.current().report
    for method, share in zip(methods, costs / costs.sum(), strict=True):
        tallies.append(workings.tally(option, model, method, _part_of(report, done, share)))
        done += share
    return tallies


def running(tally: Tally) -> tuple[Array, Estimates]:
    """The estimate as the paths come in, and the number of paths at each stage."""
    groups = len(tally.payoffs)
    stages = np.unique(np.geomspace(min(10, groups), groups, 70).round().astype(int))
    return stages * tally.paths_per_group, Estimates.of([tally.first(n) for n in stages])


def _cost(option: Barrier, method: MonteCarlo) -> float:
    """In bridged steps."""
    times_the_hit = option.pays_rebate_at_hit and option.rebate > 0
    per_step = (1.6 if times_the_hit else 1.0) if method.bridge else 0.6
    return method.paths * ((method.steps or 1) + 1) * (per_step + 0.3 * method.sobol)


def _part_of(report: Progress, start: float, share: float) -> Progress:
    return lambda done: report(start + share * done)


@lru_cache(maxsize=256)
def _tally(option: Barrier, model: BlackScholes, method: MonteCarlo) -> Tally:
    return workings.tally(option, model, method)
