"""Paths against a barrier that stands only in a window, and the price by how it is watched."""

from collections.abc import Sequence

import numpy as np

from barrier_lab.kit import (
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.look import look
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.stopped_paths import stopped
from pricing import Barrier, BlackScholes, price
from pricing.workings import sample_paths

_HEIGHT = 350
_PATHS, _STEPS, _SEED = 14, 100, 5
_UNRESOLVED = 1e-6  # of spot


def path_chart(
    option: Barrier, model: BlackScholes, window: tuple[float, float], value: float
) -> Chart:
    drawn = sample_paths(model, option.expiry, steps=_STEPS, paths=_PATHS, seed=_SEED)
    times = np.union1d(drawn.times, window)
    spots = np.array([np.interp(times, drawn.times, path) for path in drawn.spots])
    is_past = option.is_breached(spots)
    caught = stopped(times, spots, is_past & (window[0] <= times) & (times <= window[1]))
    unseen = is_past.any(axis=1) & ~caught.rows
    shown = [*np.quantile(drawn.spots, [0.005, 0.98]), option.barrier, model.spot]
    low, high = min(shown), max(shown)
    low, high = low - 0.15 * (high - low), high + 0.15 * (high - low)
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="Simulated paths, and a barrier that applies only between two dates",
        height=_HEIGHT,
        x_range=(-0.03 * option.expiry, 1.03 * option.expiry),
        y_range=(low, high),
    )
    far = option.barrier + (3 if option.is_up else -3) * (high - low)
    chart.layout["shapes"].append(
        {
            "type": "rect", "x0": window[0], "x1": window[1], "y0": option.barrier, "y1": far,
            "fillcolor": look()["past"], "line": {"width": 0},
        }
    )  # fmt: skip
    chart.paths(times, spots[~is_past.any(axis=1)], "Clear", "muted/0.45")
    chart.paths(times, spots[unseen], "Crossed unseen", "option/0.9", 1.8)
    chart.paths(times, caught.paths, "Caught", "barrier/0.8", 1.8)
    chart.points(caught.times, caught.spots, "Touch", "barrier", size=9, showlegend=False)
    label = f"Barrier {words.level(option.barrier)}"
    chart.rule(option.barrier, label, "y", "barrier", dash="dot", width=1, after=option.is_up)
    chart.line(
        window, [option.barrier] * 2, label, "barrier", width=4, showlegend=False
    ).given().guide()
    # On a phone the bars are out of sight while this chart is dragged.
    middle = float(np.clip(sum(window) / 2, 0.15 * option.expiry, 0.85 * option.expiry))
    edge = (high - 0.06 * (high - low)) if option.is_up else low + 0.06 * (high - low)
    chart.note(middle, edge, f"Worth {written(value, model, 3)}", "option", offset=(0, 0))
    chart.grip("barrier", option.barrier, "y", "barrier", at=sum(window) / 2)
    return chart.grip("spot", model.spot, "y", at=0)


def price_chart(
    option: Barrier, model: BlackScholes, found: Sequence[float], whole: Sequence[float]
) -> Chart:
    vanilla, most = price(option.vanilla, model).value, max(*found, *whole)
    top = max(vanilla if vanilla < 4 * most else most, 10 * _UNRESOLVED * model.spot)
    chart = Chart(
        x="When the barrier is checked",
        y=PRICE.axis,
        alt="The price with one check at the end, daily checks and continuous monitoring",
        height=_HEIGHT,
        x_range=(-0.55, 2.55),
        y_range=(0, 1.15 * top),
    )
    checks = ["At the end", "Daily", "Continuous"]
    ticks = {"tickvals": [0, 1, 2], "ticktext": checks}
    chart.layout["xaxis"] |= ticks | {"showgrid": False, "zeroline": False}
    for name, colour, values, side in (
        ("In the window", "option", found, -0.21),
        ("Whole life", "second", whole, 0.21),
    ):
        text = [written(value, model, 3) for value in values]
        chart.bars(
            np.arange(3) + side, values, name, colour, width=0.4, text=text, textposition="outside"
        ).stands_for(x=checks)
    chart.line([-0.55, 2.55], [vanilla] * 2, "Vanilla", "vanilla", width=2)
    return chart.stands_for(x="Never", y=vanilla)


def written(value: float, model: BlackScholes, digits: int) -> str:
    return words.number(value, digits) if value > _UNRESOLVED * model.spot else "0"
