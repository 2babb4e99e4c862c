"""A book's price or Greeks, as the sum over its positions."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from pricing.broadcasting import Shape, common_shape
from pricing.contracts import (
    AnyContract,
    Barrier,
    Digital,
    DoubleBarrier,
    DoubleTouch,
    Touch,
    Vanilla,
)
from pricing.contracts.book import Book
from pricing.errors import InputError, UnsupportedError
from pricing.methods import Formula, Method
from pricing.models import AnyModel, BlackScholes, LocalStochastic
from pricing.models.equity import Equity
from pricing.numeric import Array, Numeric
from pricing.results import Greeks, Price
from pricing.solves import Result

Run = Callable[[str, AnyContract, AnyModel, Method | None], Result]
Weighted = tuple[Numeric, Result, bool]  # quantity, result, and whether positions lie along axis 0

_CLOSED_FORM = (Vanilla, Barrier, Digital, Touch, DoubleBarrier, DoubleTouch)
_MOST_STACKED = 20_000  # elements for each position; past that, one call saves nothing


def total(task: str, book: Book, model: AnyModel, method: Method | None, run: Run) -> Result:
    """`run` does `task` for one contract."""
    market = model.smile if isinstance(model, LocalStochastic) else model
    if not isinstance(market, Equity):
        raise InputError(f"A Book needs a model of one share, not a {type(model).__name__}.")
    shape = common_shape(book, model)
    parts = list(_results(task, book, model, method, run, shape))
    used = {result.method for _, result, _ in parts}
    common = used.pop() if len(used) == 1 else method

    def add(terms: Sequence[tuple[Numeric, bool]], start: Any = 0.0) -> Any:
        found = sum((np.sum(x, axis=0) if is_stack else x for x, is_stack in terms), start)
        return found + np.zeros(shape) if shape else float(found) + 0.0

    def figure(name: str, of_shares: Any) -> Any:
        return add([(q * getattr(each, name), stack) for q, each, stack in parts], of_shares)

    errors = [(abs(q), each.stderr) for q, each, _ in parts if each.stderr is not None]
    shares: Any = book.shares
    if task == "price":
        stderr = add([(q * error, False) for q, error in errors]) if errors else None  # type: ignore[operator]
        return Price(value=figure("value", shares * market.spot), stderr=stderr, method=common)
    names = [field.name for field in fields(Greeks)]
    bounds = {name: add([(q * getattr(e, name), False) for q, e in errors]) for name in names}
    figures = {name: figure(name, shares if name == "delta" else 0.0) for name in names}
    return Greeks(**figures, stderr=Greeks(**bounds) if errors else None, method=common)


def _results(
    task: str, book: Book, model: AnyModel, method: Method | None, run: Run, shape: Shape
) -> Iterator[Weighted]:
    """Closed forms that differ only in their numbers are priced in one call."""
    may_stack = (
        isinstance(model, BlackScholes)
        and not model.dividends
        and isinstance(method, Formula | None)
        and np.prod(shape) <= _MOST_STACKED
    )
    alike: dict[Hashable, list[tuple[int, Any, Any]]] = {}
    for place, (quantity, contract) in enumerate(book.positions):
        key = _words(contract) if may_stack and is_closed_form(contract) else place
        alike.setdefault(key, []).append((place, quantity, contract))
    for group in alike.values():
        place, quantity, contract = group[0]
        if len(group) > 1:
            quantity = _stacked([each for _, each, _ in group], shape)
            numbers = {
                name: _stacked([getattr(each, name) for *_, each in group], shape)
                for name, value in _terms(contract)
                if isinstance(value, float | np.ndarray)
            }
            contract = replace(contract, **numbers)
        try:
            yield quantity, run(task, contract, model, method), len(group) > 1
        except (InputError, UnsupportedError) as refusal:
            raise type(refusal)(f"In positions[{place}]: {refusal}") from None


def is_closed_form(contract: AnyContract) -> bool:
    has_dates = getattr(contract, "fixings", None) or getattr(contract, "window", None)
    is_european = getattr(contract, "exercise", "european") == "european"
    return isinstance(contract, _CLOSED_FORM) and is_european and not has_dates


def _terms(contract: AnyContract) -> list[tuple[str, object]]:
    return [(field.name, getattr(contract, field.name)) for field in fields(contract)]


def _words(contract: AnyContract) -> Hashable:
    """All that it has besides its numbers."""
    values = (value for _, value in _terms(contract))
    return type(contract), *(float if isinstance(x, float | np.ndarray) else x for x in values)


def _stacked(values: Sequence[Numeric], shape: Shape) -> Array:
    rows = np.array(np.broadcast_arrays(*values))
    return rows.reshape(len(values), *[1] * (len(shape) + 1 - rows.ndim), *rows.shape[1:])
