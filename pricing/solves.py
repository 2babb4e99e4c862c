"""Cuts arrays into the solves that a numerical engine makes, and puts the results together."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from types import ModuleType
from typing import NamedTuple

import numpy as np

from pricing.broadcasting import Shape, common_shape, element
from pricing.contracts import AnyContract
from pricing.fields import Array
from pricing.labels import position
from pricing.methods import Method
from pricing.models import AnyEquityModel, AnyModel, EquityModel
from pricing.numeric import Numeric
from pricing.results import Greeks, Price

MAX_SOLVES = 1_000
MAX_ELEMENTS = 1_000_000

Result = Price[Numeric] | Greeks[Numeric]


class Solve(NamedTuple):
    """One call of an engine, with scalar fields, and the elements of the answer that it gives."""

    contract: AnyContract
    model: AnyModel
    places: Array | int = 0  # flat positions in the answer
    spots: Array | None = None  # rising and distinct, if the engine takes them all at once
    picks: Array | None = None  # for each place, its position in `spots`

    def refusal(self, engine: ModuleType, method: Method) -> str | None:
        if self.spots is not None and hasattr(engine, "refusal_at_spots"):
            return engine.refusal_at_spots(self.contract, self.model, method, self.spots)
        if not hasattr(engine, "refusal"):
            return None
        if self.spots is None:
            return engine.refusal(self.contract, self.model, method)
        terms = (engine.refusal(each.contract, each.model, method) for each in self.spot_by_spot())
        return next(filter(None, terms), None)

    def position(self, shape: Shape) -> str:
        return position(np.isin(np.arange(math.prod(shape)), self.places).reshape(shape))

    def run(self, engine: ModuleType, task: str, method: Method) -> Result:
        if self.spots is None:
            return getattr(engine, task)(self.contract, self.model, method)
        return getattr(engine, f"{task}_at_spots")(self.contract, self.model, method, self.spots)

    def spot_by_spot(self) -> Iterator["Solve"]:
        if self.spots is None or not isinstance(self.model, EquityModel):
            yield self
            return
        for pick, spot in enumerate(self.spots):
            places = np.extract(self.picks == pick, self.places)
            yield Solve(self.contract, replace(self.model, spot=spot), places)


def plan(
    engine: ModuleType,
    task: str,
    contract: AnyContract,
    model: AnyModel,
    method: Method,
    shape: Shape,
) -> list[Solve] | None:
    """The solves that cover an array of this shape, or None if they are too many."""
    size = math.prod(shape)
    if not 0 < size <= MAX_ELEMENTS:
        return None
    takes_spots = hasattr(engine, f"{task}_at_spots")
    if not (takes_spots and isinstance(model, EquityModel) and np.ndim(model.spot)):
        if size > MAX_SOLVES:
            return None
        return [
            Solve(element(contract, shape, index), element(model, shape, index), place)
            for place, index in enumerate(np.ndindex(shape))
        ]
    others = common_shape(contract, replace(model, spot=1.0))
    if math.prod(others) > MAX_SOLVES:
        return None
    shares_a_solve = getattr(engine, "shares_a_solve", lambda *_: True)
    solves: list[Solve] = []
    for solve in _by_other_fields(contract, model, others, shape):
        count = 1 if solve.spots is None else len(solve.spots)
        is_whole = count > 1 and shares_a_solve(solve.contract, solve.model, method)
        if len(solves) + (1 if is_whole else count) > MAX_SOLVES:
            return None
        solves.extend([solve] if is_whole else solve.spot_by_spot())
    return solves


def _by_other_fields(
    contract: AnyContract, model: AnyEquityModel, others: Shape, shape: Shape
) -> Iterator[Solve]:
    """A solve for each value of the fields other than spot, with all the spots that go with it."""
    count = math.prod(others)
    groups = np.broadcast_to(np.arange(count).reshape(others), shape).ravel()
    all_spots = np.broadcast_to(model.spot, shape).ravel()
    for index, places in zip(
        np.ndindex(others), np.argsort(groups, kind="stable").reshape(count, -1), strict=True
    ):
        spots, picks = np.unique(all_spots[places], return_inverse=True)
        middle = element(replace(model, spot=spots[len(spots) // 2]), others, index)
        yield Solve(element(contract, others, index), middle, places, spots, picks)


def gathered(solves: Sequence[Solve], results: Sequence[Result], shape: Shape) -> Result:
    """The solves' results as one, with arrays of the full shape."""

    def gather(figures: Sequence[Numeric]) -> Array:
        whole = np.empty(math.prod(shape))
        for solve, figure in zip(solves, figures, strict=True):
            if solve.spots is not None:
                figure = np.broadcast_to(figure, solve.spots.shape)[solve.picks]
            whole[solve.places] = figure
        return whole.reshape(shape)

    return combined(results, gather)


def combined(
    results: Sequence[Result],
    combine: Callable[[Sequence[Numeric]], Numeric],
    method: Method | None = None,
) -> Result:
    """A result whose every figure, standard errors too, is `combine` of those of `results`."""
    first = results[0]
    figures = {
        name: combine([getattr(result, name) for result in results])
        for name, figure in vars(first).items()
        if figure is not None
    }
    errors = [each.stderr for each in results if isinstance(each.stderr, Greeks)]
    aside = {"stderr": combined(errors, combine)} if errors else {}
    build: Callable[..., Result] = type(first)
    return build(**figures, **aside, method=method)
