"""Axis ranges and ticks, for charts on which plotly's own choice reads badly."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed
from barrier_lab.kit.charts.ruled import AXES, Axis, Range


def padded(*values: ArrayLike, below: float = 0.05, above: float = 0.05) -> Range:
    """A range that holds zero and every value, with shares of it added as room for labels."""
    low = min(0.0, *(float(np.min(each)) for each in values))
    high = max(0.0, *(float(np.max(each)) for each in values))
    size = high - low or 1.0
    return low - below * size, high + above * size


def log_ticks(values: ArrayLike) -> list[float]:
    """Ticks for a log axis that plotly would otherwise label as 9×10⁻¹."""
    low, high = np.log10([np.min(values), np.max(values)])
    leads = (1, 2, 3, 5, 7) if high - low < 1.3 else (1, 3) if high - low < 4 else (1,)
    return [lead * 10.0**power for power in range(int(low) - 1, int(high) + 2) for lead in leads]


def fitted_layout(chart: Chart) -> dict[str, Any]:
    """The chart's layout, with a range for each axis that must not be left to plotly."""
    layout = dict(chart.layout)
    for axis in () if "scene" in layout else AXES:
        settings = layout[f"{axis}axis"] = dict(layout[f"{axis}axis"])
        if not settings.keys() & {"range", "autorange"} and (span := _fitted_range(chart, axis)):
            settings["range"] = span
        if settings.get("type") == "log" and "tickvals" not in settings:
            settings.setdefault("minorloglabels", "complete")
    if "scene" not in layout and any(grip.axis == "y" and grip.at == 0 for grip in chart.grips):
        layout["yaxis"]["ticklabelstandoff"] = 12  # clear of the handle that sits on the axis
    return layout


def _fitted_range(chart: Chart, axis: Axis) -> Range | None:
    """An axis with moving data fits every frame. An x axis with a barrier stops where the curves
    do: plotly would stretch it to make room for the label."""
    traces, layout = chart.traces, chart.layout
    moves = any(isinstance(t.get(axis), Frames) or isinstance(t.get("y"), Revealed) for t in traces)
    is_tight = (
        axis == "x"
        and any(barrier["axis"] == "x" for barrier in layout.get("meta", ()))
        and all(trace["type"] == "scatter" for trace in traces)
    )
    if not (moves or is_tight):
        return None
    has_cursor = any(isinstance(trace.get("x"), Frames) and "marker" in trace for trace in traces)
    pad = 0.05 if axis == "y" else 0.035 if has_cursor else 0.01
    return data_range(chart, axis, pad, with_rules=is_tight)


def data_range(chart: Chart, axis: Axis, pad: float, *, with_rules: bool) -> Range | None:
    """What every frame spans, in logs on a log axis, or None for dates and categories."""
    columns = [trace[axis] for trace in chart.traces if axis in trace]
    rows = [np.ravel(each.values if isinstance(each, Frames) else each) for each in columns]
    if any(row.dtype.kind not in "fiu" for row in rows):
        return None
    if with_rules:
        rules = (shape for shape in chart.layout["shapes"] if shape.get(f"{axis}ref") != "paper")
        rows.append(np.array([shape[f"{axis}0"] for shape in rules]))
    if axis == "y" and any(trace["type"] == "bar" for trace in chart.traces):
        rows.append(np.zeros(1))
    values = np.concatenate([np.empty(0), *rows])
    if chart.layout[f"{axis}axis"].get("type") == "log":
        values = np.log10(values[values > 0])
    values = values[np.isfinite(values)]
    if not values.size:
        return None
    low, high = float(values.min()), float(values.max())
    return low - pad * (high - low or 1), high + pad * (high - low or 1)
