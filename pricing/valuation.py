"""`price` and `greeks`: pick an engine, or say which methods would do."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from types import UnionType
from typing import cast, get_args, overload

import numpy as np

from pricing import books, solves
from pricing.broadcasting import Shape, common_shape
from pricing.contracts import AnyContract, Contract, terms
from pricing.contracts.book import Book
from pricing.errors import InputError, UnsupportedError
from pricing.fields import shown
from pricing.methods import Formula, Method, MonteCarlo
from pricing.methods.early_exercise import european_if_equal
from pricing.methods.engines import ENGINES, Engine
from pricing.models import AnyModel, Model
from pricing.numeric import Floats, Numeric
from pricing.results import Greeks, Price
from pricing.solves import MAX_ELEMENTS, MAX_SOLVES, Result, Solve


# `Numbers` admits floats too, so the overloads overlap. The first that fits is the right one.
@overload
def price(  # type: ignore[overload-overlap]
    contract: Contract | Book, model: Model, method: Method | None = None
) -> Price[float]: ...
@overload
def price(
    contract: AnyContract | Book, model: AnyModel, method: Method | None = None
) -> Price[Floats]: ...
def price(
    contract: AnyContract | Book, model: AnyModel, method: Method | None = None
) -> Price[Numeric]:
    """Today's value, as a `Price`.

    contract: what is paid, such as a `Barrier`, a `Vanilla` or a `Book` of them.
    model: how the market moves, such as `BlackScholes` or `Heston`.
    method: such as `MonteCarlo()`. None takes the most accurate one that applies.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(price(option, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    1.1761
    """
    return cast("Price[Numeric]", _run("price", contract, model, method))


@overload
def greeks(  # type: ignore[overload-overlap]
    contract: Contract | Book, model: Model, method: Method | None = None
) -> Greeks[float]: ...
@overload
def greeks(
    contract: AnyContract | Book, model: AnyModel, method: Method | None = None
) -> Greeks[Floats]: ...
def greeks(
    contract: AnyContract | Book, model: AnyModel, method: Method | None = None
) -> Greeks[Numeric]:
    """Delta, gamma, vega, theta, rho, vanna and volga, as `Greeks`, which gives their units.

    contract: what is paid, such as a `Barrier`, a `Vanilla` or a `Book` of them.
    model: how the market moves, such as `BlackScholes` or `Heston`.
    method: such as `MonteCarlo()`. None takes the most accurate one that applies.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> round(greeks(option, BlackScholes(spot=100, vol=0.2, rate=0.05)).vega, 2)
    -13.24
    """
    return cast("Greeks[Numeric]", _run("greeks", contract, model, method))


def applicable_methods(contract: AnyContract, model: AnyModel, task: str = "price") -> list[type]:
    """The method classes that do `task` ("price" or "greeks") here, most accurate first."""
    shape = common_shape(contract, model)
    able = (
        engine.method
        for engine in ENGINES
        if engine.covers(contract, model)
        and not isinstance(_plan(engine, task, contract, model, engine.method(), shape), str)
    )
    return list(dict.fromkeys(able))


def _run(task: str, contract: AnyContract | Book, model: AnyModel, method: Method | None) -> Result:
    if hasattr(contract, "leg_risks"):  # from `pricing.notes`, which is built on this module
        raise InputError(
            f"{type(contract).__name__} is made of several legs, and has its own methods: call "
            ".value(model) for its price, .risk(model) for its Greeks, or .legs(model)."
        )
    if not isinstance(contract, Book):
        _check_type("contract", contract, Contract)
    _check_type("model", model, Model)
    if method is not None:
        _check_type("method", method, Method)
    if isinstance(contract, Book):
        return books.total(task, contract, model, method, _run)
    shape = common_shape(contract, model)
    refusals: dict[str, str] = {}
    gave_up: dict[type, str] = {}
    for engine in ENGINES:
        is_wanted = type(method) is engine.method if method else engine.by_default
        if not (is_wanted and engine.covers(contract, model)):
            continue
        settings = method or engine.method()
        plan = _plan(engine, task, contract, model, settings, shape)
        if isinstance(plan, str):
            refusals[engine.method.__name__] = plan  # a later engine is more specific
            if plan == _too_large(shape):
                # Going on would let one more element swap an exact price for an approximation.
                refusals = {engine.method.__name__: plan}
                break
            continue
        try:
            return _solved(engine, task, plan, settings, shape)
        except (UnsupportedError, InputError) as refusal:
            # Simulation as the last resort may be too much work, and the others' reasons count too.
            is_last_resort = engine.method is MonteCarlo and bool(refusals)
            if method is not None or (isinstance(refusal, InputError) and not is_last_resort):
                raise
            gave_up[engine.method] = str(refusal)
    explanation = _explain(task, contract, model, method, refusals, gave_up)
    raise UnsupportedError(" ".join([*gave_up.values(), explanation]).strip())


def _check_type(name: str, given: object, union: UnionType) -> None:
    if not isinstance(given, union):
        listed = ", ".join(f"{option.__name__}(...)" for option in get_args(union))
        raise InputError(f"{name} must be one of {listed}, not {shown(given)}.")


def _plan(
    engine: Engine, task: str, contract: AnyContract, model: AnyModel, method: Method, shape: Shape
) -> list[Solve] | str:
    """The solves that the engine would make, or why it will not."""
    module = engine.module
    if not hasattr(module, task):
        return "gives no Greeks"
    if engine.method is Formula:
        # A formula is exact with early exercise too, if that right is never used.
        contract = european_if_equal(contract, model)
    if term := terms.unhonoured(contract, engine.honours):
        return f"does not price {term}"
    if engine.method is Formula or not shape:
        plan = [Solve(contract, model)]
    elif not (plan := solves.plan(module, task, contract, model, method, shape) or []):
        return _too_large(shape)
    for solve in plan:
        if term := solve.refusal(module, method):
            is_general = solve is plan[0] and plan[-1].refusal(module, method) == term
            return f"does not price {term}{'' if is_general else solve.position(shape)}"
    return plan


def _too_large(shape: Shape) -> str:
    size = math.prod(shape)
    if size > MAX_ELEMENTS:
        return f"takes arrays of at most {MAX_ELEMENTS:,} elements, not {size:,}"
    return f"takes arrays that need 1 to {MAX_SOLVES:,} solves, not these {size:,} elements"


def _solved(engine: Engine, task: str, plan: list[Solve], method: Method, shape: Shape) -> Result:
    """Floats for scalar inputs, and otherwise arrays of the full shape."""
    results = [solve.run(engine.module, task, method) for solve in plan]
    if not shape and isinstance(only := results[0], Price) and only.stderr is None:
        return Price(value=float(only.value) + 0.0, method=method)  # the commonest call, kept short
    if shape and engine.method is not Formula:
        results = [solves.gathered(plan, results, shape)]

    def fit(figures: Sequence[Numeric]) -> Numeric:
        # Adding zero turns −0.0 into 0.0, and gives each array memory of its own.
        return np.broadcast_to(figures[0], shape) + 0.0 if shape else float(figures[0]) + 0.0

    return solves.combined(results, fit, method)


def _explain(
    task: str,
    contract: AnyContract,
    model: AnyModel,
    method: Method | None,
    refusals: dict[str, str],
    gave_up: Collection[type],
) -> str:
    pair = f"a {type(contract).__name__} under {type(model).__name__}"
    if refusals:
        cause = "; ".join(f"{name} {why}" for name, why in refusals.items())
    elif method is None:
        return "" if gave_up else f"No method prices {pair}."
    else:
        cause = f"{type(method).__name__} does not price this contract and model"
    able = [
        option.__name__ + (" (with its default settings)" if option is type(method) else "")
        for option in applicable_methods(contract, model, task)
        if option not in gave_up
    ]
    which = "Methods that apply" if method else "Approximations that apply if you name one"
    advice = f"{which}: {', '.join(able)}." if able else "No method applies."
    return f"For {pair}, {cause}. {advice}"
