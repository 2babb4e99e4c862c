"""Each method run on the same contract, at the reader's sizes and from small to large."""

import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from barrier_lab.kit import Inputs, Number, shared
from barrier_lab.topics.common.contract import barrier_of
from pricing import (
    Array,
    Barrier,
    Binomial,
    BlackScholes,
    FiniteDifference,
    Formula,
    InputError,
    Like,
    Method,
    MonteCarlo,
    Trinomial,
    UnsupportedError,
    price,
)
from pricing.workings import lattice_of, lattices, prices_by_steps

_ROUNDING = 1e-13  # of spot: an error this small is the computer's, not the method's
_LEAST_POINTS = 4  # to fit a slope
_TREE_STEPS = np.unique(np.geomspace(10, 2_000, 90).astype(int))
_SIZES = {"nodes": (16, 32, 64, 128, 256, 512), "paths": (2**7, 2**9, 2**11, 2**13, 2**15, 2**17)}
STEPS = Number("steps", "Tree steps", 200, low=1, high=10_000, step=10)
NODES = Number("nodes", "Grid nodes", 200, low=10, high=1_000, step=10)
PATHS = Number("paths", "Paths", 100_000, low=100, high=400_000, step=10_000)


@dataclass(frozen=True)
class Contender:
    name: str
    colour: str
    size: Number[int]
    method: Callable[[int, int], Method]  # from a size and a seed
    dash: str = "solid"


CONTENDERS = (
    Contender("Binomial", "second", STEPS, lambda n, _: Binomial(steps=n)),
    Contender("Aligned binomial", "fourth", STEPS, lambda n, _: Binomial(steps=n, align=True)),
    Contender("Trinomial", "third", STEPS, lambda n, _: Trinomial(steps=n)),
    Contender(
        "Finite differences",
        "barrier",
        NODES,
        lambda n, _: FiniteDifference(nodes=n, steps=n // 2),
    ),
    Contender("Monte Carlo", "option", PATHS, lambda n, seed: MonteCarlo(paths=n, seed=seed)),
    Contender(
        "Monte Carlo, Sobol",
        "option",
        PATHS,
        lambda n, seed: MonteCarlo(paths=n, seed=seed, sobol=True),
        dash="dot",
    ),
)


@dataclass(frozen=True)
class Run:
    value: float
    stderr: float | None
    error: float
    seconds: float
    size: int  # as really used: an aligned tree adds steps
    work: int

    @property
    def typical_error(self) -> float:
        return abs(self.error) if self.stderr is None else self.stderr


Outcome = Run | str  # the text says why the method declined


@dataclass(frozen=True)
class Curve:
    work: Array
    errors: Array

    @property
    def gain(self) -> float | None:
        """By how much 100 times the work divides the error, on a fitted straight line."""
        if len(self.work) < _LEAST_POINTS:
            return None
        return float(100 ** -np.polyfit(np.log(self.work), np.log(self.errors), 1)[0])


def chosen_runs(inputs: Inputs) -> dict[Contender, Outcome]:
    """Each method at the reader's sizes."""
    option, model = barrier_of(inputs)
    return {
        c: run(option, model, c.method(inputs[c.size], inputs[shared.SEED])) for c in CONTENDERS
    }


@lru_cache(maxsize=64)
def curves(
    option: Barrier, model: BlackScholes, seed: int, is_rough: bool
) -> dict[Contender, Curve]:
    """Each method from small to large, leaving out runs that declined or made no error.

    A rough curve has fewer trees, and leaves out the largest grids and simulations.
    """
    found = {}
    for contender in CONTENDERS:
        if isinstance(tree := contender.method(_TREE_STEPS[0], seed), Binomial | Trinomial):
            pairs = _tree_errors(option, model, tree, _TREE_STEPS[:: 3 if is_rough else 1])
        else:
            sizes = _SIZES[contender.size.name][: -2 if is_rough else None]
            runs = (run(option, model, contender.method(n, seed)) for n in sizes)
            pairs = {r.work: r.typical_error for r in runs if isinstance(r, Run)}
        if erring := [(work, error) for work, error in sorted(pairs.items()) if error]:
            found[contender] = Curve(*np.transpose(erring))
    return found


@lru_cache(maxsize=512)
def run(option: Barrier, model: BlackScholes, method: Method) -> Outcome:
    _warm_up()
    wall, cpu = time.perf_counter(), time.thread_time()
    try:
        result = price(option, model, method)
    except (InputError, UnsupportedError) as refusal:
        term = re.search(r"does not price (.*?)\. Methods", str(refusal))
        return f"Cannot price {term[1]}" if term else str(refusal)
    wall, cpu = time.perf_counter() - wall, time.thread_time() - cpu
    size = _size(option, model, method)
    return Run(
        value=result.value,
        stderr=None if result.stderr is None else _unless_rounding(result.stderr, option, model),
        error=_unless_rounding(result.value - exact(option, model), option, model),
        # Wall time counts other readers' work, and CPU time ticks too coarsely on Windows.
        seconds=min(wall, cpu or wall),
        size=size,
        work=_work(method, size),
    )


def typical_error(option: Barrier, model: BlackScholes, method: Method) -> float:
    outcome = run(option, model, method)
    if isinstance(outcome, str):
        raise UnsupportedError(outcome)
    return outcome.typical_error


@lru_cache(maxsize=64)
def exact(option: Barrier, model: BlackScholes) -> float:
    return price(option, model, Formula()).value


def _tree_errors(
    option: Barrier, model: BlackScholes, tree: Binomial | Trinomial, counts: Array
) -> dict[int, float]:
    try:
        steps = lattices(option, model, tree, counts).steps
        steps, first = np.unique(steps, return_index=True)
        values = prices_by_steps(option, model, tree, counts[first])
    except (InputError, UnsupportedError):
        return {}
    errors = np.abs(_unless_rounding(values - exact(option, model), option, model))
    return {_work(tree, int(n)): error for n, error in zip(steps, errors, strict=True)}


def _unless_rounding(gap: Like, option: Barrier, model: BlackScholes) -> Like:
    return gap * (abs(gap) > _ROUNDING * max(model.spot, exact(option, model)))


def _size(option: Barrier, model: BlackScholes, method: Method) -> int:
    if isinstance(method, Binomial | Trinomial):
        try:
            return int(lattice_of(option, model, method).steps)
        except UnsupportedError:  # the price is certain, so no tree was built
            return method.steps
    return getattr(method, "nodes", None) or getattr(method, "paths", 1)


def _work(method: Method, size: int) -> int:
    if isinstance(method, Binomial):
        return (size + 1) * (size + 2) // 2
    if isinstance(method, Trinomial):
        return (size + 1) ** 2
    return size * (getattr(method, "steps", None) or 1)


@cache
def _warm_up() -> None:
    """A method's first run imports its code, which should not count as its time."""
    option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    for contender in CONTENDERS:
        price(option, BlackScholes(spot=100, vol=0.2), contender.method(16, 0))
