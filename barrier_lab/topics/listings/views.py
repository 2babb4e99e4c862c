"""Each view runs its listing without and with the cure, and compares both with the library."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from barrier_lab.kit import (
    Beside,
    Caption,
    Charts,
    Inputs,
    Reading,
    Scene,
    Source,
    Table,
    View,
    shared,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.inputs import Control
from barrier_lab.listings.formula import formula_price
from barrier_lab.listings.grid import grid_prices
from barrier_lab.listings.monte_carlo import simulated_price
from barrier_lab.listings.tree import tree_price
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.listings.case import KnockOut, knock_out_of
from barrier_lab.topics.listings.files import source_of
from barrier_lab.topics.monte_carlo.scenes import PATHS, STEPS
from pricing import Array, price, varied

_OFF_AND_ON = (False, True)
_DRIFTS = np.array([-1, -0.5, 0, 0.5, 1])  # of log spot, in units of the variance
_TREE_STEPS, _PATH_STEPS, _GRID_STEPS = (25, 50, 100, 200, 400), (1, 4, 16, 64), (5, 10, 20, 40, 80)
_PATHS = 10_000
_CELLS_A_STEP = 10
_ERROR, _HEIGHT = "Error (currency)", 320
_TASKS = "To practise on a blank file, try the [coding tasks](interview?view=code)."


def _formula(inputs: Inputs) -> Scene:
    case = knock_out_of(inputs)
    model = case.model
    rates = model.dividend_yield + model.vol**2 * (0.5 + _DRIFTS)
    exact = price(case.option, varied(model, rate=rates)).value
    naive, cured = (
        np.array([formula_price(**case.arguments | {"rate": r}, weighted=on) for r in rates])
        for on in _OFF_AND_ON
    )
    alt = "The formula's error against the rate, with and without the weight of the image"
    chart = Chart(x="Rate (%)", y=_ERROR, alt=alt, height=_HEIGHT)
    chart.line(100 * rates, naive - exact, "No weight", "second", mode="lines+markers")
    chart.line(100 * rates, cured - exact, "Weighted", mode="lines+markers")
    columns = {
        "Rate": [words.percent(rate, 2) for rate in rates],
        "Drift of log spot": [words.percent(d, 2, signed=True) for d in model.vol**2 * _DRIFTS],
        "No weight": [words.money(each) for each in naive],
        "Weighted": [words.money(each) for each in cured],
        "Library": [words.money(each) for each in exact],
    }
    plain, weighted = (formula_price(**case.arguments, weighted=on) for on in _OFF_AND_ON)
    sentence = (
        f"At your rate, the code gives **{words.money(weighted)}** and the library gives "
        f"{words.money(case.exact)}. Without the marked lines it gives **{words.money(plain)}**. "
        "The weight is 1 only when the log of spot has no drift, at a rate of "
        f"{words.percent(rates[2], 2)}."
    )
    python = _python(formula_price, case, {}, "found", weighted)
    note = "The table gives the price at five other rates."
    return _scene(source_of(formula_price, "weighted"), chart, sentence, columns, note, python)


def _tree(inputs: Inputs) -> Scene:
    case = knock_out_of(inputs)
    plain, aligned = (
        np.array([tree_price(**case.arguments, steps=n, aligned=on) for n in _TREE_STEPS])
        for on in _OFF_AND_ON
    )
    errors = {"Plain": plain - case.exact, "Aligned": aligned - case.exact}
    columns = {
        "Steps asked for": list(map(str, _TREE_STEPS)),
        "Plain price": list(map(words.money, plain)),
        "Plain error": _signed(errors["Plain"]),
        "Aligned price": list(map(words.money, aligned)),
        "Aligned error": _signed(errors["Aligned"]),
    }
    sentence = (
        f"The exact price is {words.money(case.exact)}. With {_TREE_STEPS[-1]} steps, the plain "
        f"tree's error is **{columns['Plain error'][-1]}**. With the marked lines, it is "
        f"**{columns['Aligned error'][-1]}**."
    )
    chart = _convergence(case, _TREE_STEPS, errors, "a plain and an aligned tree")
    python = _python(tree_price, case, {"steps": _TREE_STEPS[-1]}, "found", aligned[-1])
    note = (
        "The aligned tree takes the next number of steps that suits the barrier. A plain tree is "
        "sometimes as good, when its own number of steps happens to suit it."
    )
    return _scene(source_of(tree_price, "aligned"), chart, sentence, columns, note, python)


def _monte_carlo(inputs: Inputs) -> Scene:
    case = knock_out_of(inputs)
    settings = {"paths": _PATHS, "seed": inputs[shared.SEED]}
    arguments: dict[str, Any] = case.arguments | settings
    (plain, plain_stderr), (bridged, stderr) = (
        np.array([simulated_price(**arguments, steps=n, bridge=on) for n in _PATH_STEPS]).T
        for on in _OFF_AND_ON
    )
    alt = "The simulation's error against its steps, with and without the Brownian bridge"
    chart = _by_steps(_PATH_STEPS, _ERROR, alt)
    chart.line([1, _PATH_STEPS[-1]], [0, 0], "Exact", "ink", width=1, showlegend=False).guide()
    chart.points(_PATH_STEPS, plain - case.exact, "Plain", "second", error=2 * plain_stderr, size=8)
    chart.points(_PATH_STEPS, bridged - case.exact, "Bridge", error=2 * stderr, size=8)
    columns = {
        "Steps": list(map(str, _PATH_STEPS)),
        "Plain price": list(map(words.money, plain)),
        "Plain error": _signed(plain - case.exact),
        "Bridge price": list(map(words.money, bridged)),
        "Bridge error": _signed(bridged - case.exact),
        "Its standard error": [words.number(each, 2) for each in stderr],
    }
    sentence = (
        f"The exact price is {words.money(case.exact)}. With {_PATH_STEPS[-1]} steps, the plain "
        f"simulation's error is **{columns['Plain error'][-1]}**. With the marked lines, it is "
        f"**{columns['Bridge error'][-1]}**, and the standard error is "
        f"{columns['Its standard error'][-1]}."
    )
    last = {"steps": _PATH_STEPS[-1], **settings}
    python = _python(simulated_price, case, last, "found[0]", bridged[-1])
    note = (
        f"Each row uses {settings['paths']:,} paths, and the chart's bars reach two standard "
        "errors each way. Without the bridge, the code prices one fixing at each step."
    )
    return _scene(source_of(simulated_price, "bridge"), chart, sentence, columns, note, python)


def _grid(inputs: Inputs) -> Scene:
    case = knock_out_of(inputs)
    spot, reach = case.model.spot, 3 * case.model.vol * math.sqrt(case.option.expiry)
    rows = []
    for steps in _GRID_STEPS:
        size: dict[str, Any] = {"steps": steps, "cells": _CELLS_A_STEP * steps}
        (spots, plain), (_, cured) = (
            grid_prices(**case.arguments | size, rannacher=on) for on in _OFF_AND_ON
        )
        near = np.abs(np.log(spots / spot)) <= reach
        exact = price(case.option, varied(case.model, spot=spots[near])).value
        worst = (np.abs(values[near] - exact).max() for values in (plain, cured))
        rows.append((*worst, *(np.interp(spot, spots, values) for values in (plain, cured))))
    plain_error, cured_error, plain_price, cured_price = np.array(rows).T
    columns = {
        "Steps × cells": [f"{steps}×{_CELLS_A_STEP * steps}" for steps in _GRID_STEPS],
        "Plain price": list(map(words.money, plain_price)),
        "Plain, largest error": [words.number(each, 2) for each in plain_error],
        "Rannacher price": list(map(words.money, cured_price)),
        "Rannacher, largest error": [words.number(each, 2) for each in cured_error],
    }
    sentence = (
        f"On the finest grid, the largest error of plain Crank-Nicolson is "
        f"**{columns['Plain, largest error'][-1]}**. With the marked lines, it is "
        f"**{columns['Rannacher, largest error'][-1]}**. The exact price at spot is "
        f"{words.money(case.exact)}."
    )
    errors = {"Plain": plain_error, "Rannacher": cured_error}
    chart = _convergence(case, _GRID_STEPS, errors, "a grid with and without Rannacher's steps")
    python = _python(grid_prices, case, size, f"np.interp({spot:.15g}, *found)", cured_price[-1])
    note = (
        "The largest error is taken over the nodes within three standard deviations of spot. "
        "Oscillations begin where the payoff has a jump or a corner, so one price can hide them."
    )
    return _scene(source_of(grid_prices, "rannacher"), chart, sentence, columns, note, python)


def _signed(errors: Array) -> list[str]:
    return [words.number(error, 2, signed=True) for error in errors]


def _by_steps(steps: Sequence[int], y: str, alt: str, *, log_y: bool = False) -> Chart:
    chart = Chart(x="Time steps", y=y, alt=alt, height=_HEIGHT, log_x=True, log_y=log_y)
    chart.layout["xaxis"]["tickvals"] = list(steps)
    return chart


def _convergence(
    case: KnockOut, steps: Sequence[int], errors: Mapping[str, Array], subject: str
) -> Chart:
    alt = f"Error against the number of steps, on log scales, for {subject}"
    chart = _by_steps(steps, "Size of error (currency)", alt, log_y=True)
    chart.layout["yaxis"] |= {"exponentformat": "power", "dtick": 1}
    for (name, error), colour in zip(errors.items(), ("second", "option"), strict=True):
        drawn = np.maximum(np.abs(error), 1e-16 * case.model.spot)  # a log axis has no zero
        chart.line(steps, drawn, name, colour, mode="lines+markers").stands_for(y=np.abs(error))
    return chart


def _python(
    pricer: Callable[..., object], case: KnockOut, more: Mapping[str, Any], shown: str, value: float
) -> str:
    arguments = "".join(
        f"    {name}={given if isinstance(given, int) else format(given, '.15g')},\n"
        for name, given in {**case.arguments, **more}.items()
    )
    lines = [
        *(["import numpy as np"] if "np." in shown else []),
        f"from {pricer.__module__} import {pricer.__name__}",
        f"found = {pricer.__name__}(\n{arguments})",
        f'print(f"{{{shown}:.4f}}")',
    ]
    return snippet("\n".join(lines), prints=f"{value:.4f}")


def _scene(
    source: Source,
    chart: Chart,
    sentence: str,
    columns: Mapping[str, Sequence[str]],
    note: str,
    python: str,
) -> Scene:
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return Scene(
        Beside([source], [Charts(chart), Reading(sentence)]),
        Table(rows, label="The code without and with its marked lines"),
        Caption(f"{note} {_TASKS}"),
        python=python,
    )


def _view(
    draw: Callable[[Inputs], Scene], title: str, why: str, method: str, *unused: Control
) -> View:
    return View(
        "code",
        "Write it yourself",
        draw,
        heading=(title, why),
        shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
        is_advanced=True,
        index_name=f"Python code from scratch: {method}",
        without=[shared.REBATE, shared.REBATE_AT, *unused],
    )


FORMULA = _view(
    _formula,
    "One short function prices every knock-out",
    "Value the payoff on the live side, and subtract its mirror image. The marked lines give the "
    "image its weight, which is easy to forget.",
    "barrier formula",
)
TREE = _view(
    _tree,
    "Three more lines put a tree's barrier in the right place",
    "You could write this tree at a whiteboard. The marked lines choose the number of steps, so "
    "that a layer is only just past the barrier.",
    "binomial tree",
)
GRID = _view(
    _grid,
    "Two more lines stop a grid from oscillating",
    "This is a whole Crank-Nicolson solver, with its last node on the barrier. The marked lines "
    "start it with implicit steps (Rannacher's method).",
    "finite differences",
)
MONTE_CARLO = _view(
    _monte_carlo,
    "Three more lines remove a simulation's bias",
    "You could write this simulation at a whiteboard. The marked lines are the Brownian bridge, "
    "which allows for a touch between two steps.",
    "Monte Carlo",
    STEPS,
    PATHS,
)
