"""The listings as the reader gets them: each with its cure marked, and all four as a notebook."""

import ast
import inspect
import json
from collections.abc import Callable
from functools import cache
from types import ModuleType

from barrier_lab.kit import Download, Source
from barrier_lab.listings import formula, grid, monte_carlo, tree

_OPENING = """# Barrier options from scratch

Four ways to price a knock-out option, on numpy and scipy alone. Each has a naive form, and a switch
that turns on the few lines that correct it. A knock-in is the vanilla minus the knock-out.

Change the option below, and run every cell again. Keep spot on the live side of the barrier."""
_OPTION = """option = dict(
    spot=100, strike=100, barrier=120, expiry=1,
    vol=0.2, rate=0.05, dividend_yield=0, up=True, call=True,
)"""
# Each listing's text, and the cell that tries it.
_SECTIONS = {
    formula: (
        "## The formula\n\nWithout its weight, the mirror image is right only if the log of spot "
        "has no drift. The weighted price is exact, so the other methods are compared with it.",
        """exact = formula_price(**option)
print(f"exact {exact:.6f}, with no weight {formula_price(**option, weighted=False):.6f}")""",
    ),
    tree: (
        "## A binomial tree\n\nA plain tree moves the barrier to its next layer. An aligned tree "
        "adds a few steps, so that a layer is only just past the barrier.",
        """print("steps   plain error   aligned error")
for steps in (25, 50, 100, 200, 400, 800):
    plain, aligned = (tree_price(**option, steps=steps, aligned=on) for on in (False, True))
    print(f"{steps:5} {plain - exact:+13.4f} {aligned - exact:+15.4f}")""",
    ),
    monte_carlo: (
        "## Monte Carlo\n\nA simulation misses the touches between its steps. The Brownian bridge "
        "gives their probability, which leaves only the sampling error.",
        """print("steps   plain error   bridge error   its standard error")
for steps in (1, 4, 16, 64):
    plain, _ = simulated_price(**option, steps=steps, bridge=False)
    bridged, stderr = simulated_price(**option, steps=steps)
    print(f"{steps:5} {plain - exact:+13.4f} {bridged - exact:+14.4f} {stderr:20.4f}")""",
    ),
    grid: (
        "## Finite differences\n\nCrank-Nicolson turns a jump or a corner in the payoff into "
        "oscillations. A few implicit steps at the start remove them.",
        """def largest_error(steps, rannacher):
    spots, values = grid_prices(**option, steps=steps, cells=10 * steps, rannacher=rannacher)
    return max(abs(v - formula_price(**dict(option, spot=s))) for s, v in zip(spots, values))


print("steps   plain error   Rannacher error")
for steps in (5, 10, 20, 40, 80):
    print(f"{steps:5} {largest_error(steps, False):13.4f} {largest_error(steps, True):17.4f}")""",
    ),
}


@cache
def source_of(pricer: Callable[..., object], switch: str) -> Source:
    """Its file, in which the block under `if switch:` is the cure."""
    module = inspect.getmodule(pricer)
    assert module
    text = inspect.getsource(module)
    (cure,) = (
        node
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.If) and ast.unparse(node.test) == switch
    )
    marked = list(range(cure.lineno - 1, cure.end_lineno or 0))
    name = f"{module.__name__.rpartition('.')[2]}.py"
    return Source(text, name, marked, downloads=[notebook()])


@cache
def notebook() -> Download:
    texts = [("markdown", _OPENING), ("code", _OPTION)]
    for module, (about, trial) in _SECTIONS.items():
        texts += [("markdown", about), ("code", _without_docstring(module)), ("code", trial)]
    unrun: dict[str, object] = {"execution_count": None, "outputs": []}
    cells = [
        {"id": f"cell-{number}", "cell_type": kind, "metadata": {}, "source": text}
        | (unrun if kind == "code" else {})
        for number, (kind, text) in enumerate(texts)
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    book = {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}, "cells": cells}
    return Download("All four methods as a notebook", "barrier-pricers.ipynb", json.dumps(book))


def _without_docstring(module: ModuleType) -> str:
    return inspect.getsource(module).partition("\n")[2].strip()
