"""The grid with its boundary conditions, and the value spreading back across it."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.finite_differences import method_of
from pricing import Array, Barrier, BlackScholes, price, varied
from pricing.workings import Solution, solve

HEIGHT = 340
_MOST_FRAMES = 45


def view(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    method = method_of(inputs)
    solution = solve(option, model, method)
    rows = np.unique(np.linspace(0, len(solution.times) - 1, _MOST_FRAMES).round().astype(int))[
        ::-1
    ]
    left = option.expiry - solution.times[rows]
    labels = [f"{words.duration(time)} left" if time else "Expiry" for time in left]
    scrubber = Scrubber("Step back", labels, start=len(rows) // 3, seconds=4)
    found, exact = price(option, model, method).value, price(option, model).value
    sentence = (
        f"On {method.nodes} nodes and {words.count(method.steps or 0, 'step')} the grid gives "
        f"**{words.money(found)}** today, and the formula {words.money(exact)}. The solver is "
        "given only the edges, and fills in each column of nodes from the next one in time."
    )
    charts = _grid(option, solution, rows), _values(option, model, solution, rows)
    return Scene(Charts(*charts, scrubber=scrubber), Reading(sentence))


def _grid(option: Barrier, solution: Solution, rows: Array) -> Chart:
    times, spots = solution.times, solution.spots
    far = spots[0] if option.is_up else spots[-1]
    room = (spots[-1] / spots[0]) ** 0.11
    chart = Chart(
        x="Time (years)",
        y="Spot (log scale)",
        alt="The grid of spot levels and time steps, with the condition on each edge",
        height=HEIGHT,
        log_y=True,
        x_range=(-0.02 * option.expiry, 1.02 * option.expiry),
        y_range=(spots[0] / room, spots[-1] * room),
    )
    ends = np.array([0, option.expiry])
    chart.paths(ends, np.column_stack([spots, spots]), "Grid", "muted/0.4", width=1).guide()
    chart.traces[-1]["showlegend"] = False
    columns = np.column_stack([times, times, np.full(len(times), np.nan)]).ravel()
    heights = np.tile([spots[0], spots[-1], np.nan], len(times))
    chart.line(columns, heights, "Steps", "muted/0.4", width=1, showlegend=False, hoverinfo="skip")
    chart.guide()
    at_expiry = "the payoff" if option.knocks_out else "the rebate" if option.rebate else "0"
    chart.line([option.expiry] * 2, spots[[0, -1]], f"Expiry: V = {at_expiry}", "second", width=5)
    chart.guide()
    chart.line(ends, [far, far], "Far edge: V linear in S", "third", width=5).guide()
    now = Frames(np.repeat(times[rows, None], len(spots), axis=1))
    dots = {"color": "@option", "size": 6}
    chart.line(now, spots, "This step", mode="lines+markers", marker=dots, showlegend=False).guide()
    on_barrier = "the vanilla" if not option.knocks_out else "the rebate" if option.rebate else "0"
    label = f"Barrier {words.level(option.barrier)}: V = {on_barrier}"
    return chart.barrier(option.barrier, option.is_up, "y", label)


def _values(option: Barrier, model: BlackScholes, solution: Solution, rows: Array) -> Chart:
    low, high = grids.held(*grids.spot_range(option, model))
    shown = (solution.spots >= low) & (solution.spots <= high)
    spots = grids.spot_grid(option, model, 150)
    spots = spots[~option.is_breached(spots)]
    left = np.maximum(option.expiry - solution.times[rows, None], 0.0)
    exact = price(varied(option, expiry=left), varied(model, spot=spots)).value
    chart = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="The values on the nodes at one step, against the formula",
        height=HEIGHT,
        x_range=(low, high),
    )
    chart.line(spots, exact[0], "At expiry", "second", width=2, dash="dot")
    chart.line(spots, Frames(exact), "Formula", "ink", width=1.5)
    if shown.any():
        chart.points(
            solution.spots[shown], Frames(solution.values[rows][:, shown]), "Nodes", size=9
        )
    return chart.barrier(option.barrier, option.is_up).strike(option.strike)
