"""The two ways a time step goes wrong: explicit blow-up and Crank-Nicolson's ringing."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import GAMMA, PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.finite_differences import NODES, STEPS
from pricing import Array, Barrier, BlackScholes, workings
from pricing.workings import ExplicitRuns, Ringing, explicit_runs

# Of the steps that stability needs: close together where the blow-up sets in.
STEP_SHARES = (1.2, 1.1, 1.0, 0.99, 0.98, 0.97, 0.96, 0.95, 0.93, 0.9, 0.85, 0.8)
_BLOWN_UP = 10  # times the error of the stable run
_RINGS = 5  # times the error of the damped run
_STABILITY_CODE = """
from pricing.workings import explicit_runs

runs = explicit_runs(option, model, nodes, shares)  # of the steps that stability needs
print(f"needs {runs.limit} steps; with {runs.steps[-1]} the error is {runs.errors[-1]:.3g}")
"""
_RINGING_CODE = """
from pricing.workings import ringing

gamma = ringing(option, model, nodes, steps)
print(*(f"{abs(run - gamma.exact).max():.2g}" for run in (gamma.undamped, gamma.damped)))
"""


def stability(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    runs = explicit_runs(option, model, inputs[NODES], STEP_SHARES)
    shown, span = _window(option, model, runs.spots)
    top = runs.exact[shown].max() or 1.0
    values = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="Today's values by the explicit scheme, against the formula",
        height=340,
        x_range=span,
        y_range=(-0.6 * top, 1.8 * top),
    )
    values.line(runs.spots, runs.exact, "Formula", "ink", width=1.5)
    values.line(
        runs.spots, Frames(np.clip(runs.values, -50 * top, 50 * top)), "Explicit", width=2.5
    ).stands_for(y=Frames(runs.values))
    values.barrier(option.barrier, option.is_up)

    found = np.maximum(runs.errors, 1e-16 * top)
    errors = Chart(
        x="Time steps",
        y="Largest error (currency)",
        alt="The explicit scheme's largest error against the number of steps",
        height=340,
        log_y=True,
    )
    errors.layout["yaxis"]["exponentformat"] = "power"
    errors.line(runs.steps, found, "Largest error", "second").stands_for(y=runs.errors)
    errors.points(Frames(runs.steps[:, None]), Frames(found[:, None]), "On show", size=14).guide()
    errors.rule(runs.limit, f"Stable from {runs.limit:,}", after=True)
    visible = np.flatnonzero(found > max(0.15 * top, _BLOWN_UP * found[0]))
    start = int(visible[0]) if len(visible) else len(found) - 1
    labels = [words.count(steps, "step") for steps in runs.steps]
    charts = Charts(values, errors, scrubber=Scrubber("Fewer steps", labels, start=start))
    prints = f"needs {runs.limit} steps; with {runs.steps[-1]} the error is {runs.errors[-1]:.3g}"
    python = snippet(
        _STABILITY_CODE, prints=prints, option=option, model=model, nodes=inputs[NODES],
        shares=STEP_SHARES,
    )  # fmt: skip
    return Scene(charts, Reading(stability_sentence(runs, inputs[NODES])), python=python)


def error_at_limit(runs: ExplicitRuns) -> float:
    return runs.errors[runs.steps == runs.limit][0]


def stability_sentence(runs: ExplicitRuns, nodes: int) -> str:
    stable, worst = error_at_limit(runs), runs.errors[-1]
    text = (
        f"On {nodes} evenly spaced nodes the explicit scheme "
        f"**needs {words.count(runs.limit, 'step')}**, and its largest error is then "
        f"{words.number(stable, 2)}."
    )
    if worst <= _BLOWN_UP * stable:
        return (
            f"{text} Fewer steps are unstable, but here the error has no time to grow. Add nodes "
            "to see it."
        )
    return (
        f"{text} With {runs.steps[-1]:,} steps the error is **{words.number(worst, 2)}**: each "
        "node's weight on its own old value is negative, so a zigzag grows at every step."
    )


def ringing(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    found = workings.ringing(option, model, inputs[NODES], inputs[STEPS])
    shown, span = _window(option, model, found.spots)
    size = np.abs(found.exact[shown]).max() or 1.0
    reach = float(np.clip(1.1 * np.abs(found.undamped[shown]).max(), 1.3 * size, 4 * size))
    charts = []
    for title, gamma in (
        ("Crank-Nicolson alone", found.undamped),
        ("With a damped start", found.damped),
    ):
        chart = Chart(
            x="Spot",
            y=GAMMA.axis,
            alt=f"Gamma against spot: {title}",
            title=title,
            height=360,
            x_range=span,
            y_range=(-reach, reach),
        )
        chart.line(found.spots, np.clip(gamma, -50 * reach, 50 * reach), "Grid", width=2.5)
        chart.stands_for(y=gamma)
        chart.line(found.spots, found.exact, "Formula", "ink", width=1.5)
        charts.append(chart.barrier(option.barrier, option.is_up).strike(option.strike))
    python = snippet(
        _RINGING_CODE, prints=" ".join(f"{error:.2g}" for error in gamma_errors(found)),
        option=option, model=model, nodes=inputs[NODES], steps=inputs[STEPS],
    )  # fmt: skip
    return Scene(Charts(*charts), Reading(ringing_sentence(option, found)), python=python)


def gamma_errors(found: Ringing) -> tuple[float, float]:
    return np.abs(found.undamped - found.exact).max(), np.abs(found.damped - found.exact).max()


def ringing_sentence(option: Barrier, found: Ringing) -> str:
    undamped, damped = gamma_errors(found)
    figures = (
        f"Gamma's largest error is **{words.number(undamped, 2)}** with Crank-Nicolson alone, and "
        f"**{words.number(damped, 2)}** when the first steps are implicit."
    )
    if undamped <= _RINGS * damped:
        return (
            f"{figures} There is little oscillation here. It appears with longer steps or smaller "
            "cells."
        )
    worst = found.spots[np.argmax(np.abs(found.undamped - found.exact))]
    at_barrier = abs(worst - option.barrier) <= abs(worst - option.strike)
    jumps = option.vanilla.payoff(option.barrier) != option.rebate
    has_kink = option.knocks_out and not option.is_breached(option.strike)
    corner = "jump at the barrier" if jumps else "corner at the barrier"
    if has_kink and not (jumps and at_barrier):
        corner = "kink at the strike"
    return (
        f"{figures} The payoff's {corner} starts a zigzag, and a "
        "long Crank-Nicolson step flips its sign but hardly shrinks it."
    )


def _window(
    option: Barrier, model: BlackScholes, spots: Array
) -> tuple[Array, tuple[float, float]]:
    """The nodes on the chart, and its range. It widens to the whole grid if that leaves too few."""
    low, high = grids.held(*grids.spot_range(option, model))
    shown = (spots >= low) & (spots <= high)
    if shown.sum() < 3:
        return np.full(len(spots), True), (min(low, spots[0]), max(high, spots[-1]))
    return shown, (low, high)
