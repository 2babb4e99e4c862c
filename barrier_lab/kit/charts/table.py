"""The data behind charts, as one CSV file with a row per point."""

import csv
import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Scrubber

_HEADER = ("chart", "series", "frame", "x_axis", "x", "y_axis", "y", "z")


def as_csv(charts: Sequence[tuple[Chart, Scrubber | None]]) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(_HEADER)
    for number, (chart, scrubber) in enumerate(charts, start=1):
        axes = chart.layout.get("scene", chart.layout)
        x_axis, y_axis = (axes[name]["title"]["text"] for name in ("xaxis", "yaxis"))
        for trace in chart.traces:
            if "x" not in trace or trace.get("type") == "contour":
                continue
            for frame, x, y, z in _points(trace, scrubber):
                row = (chart.title or number, trace.get("name", ""), frame, x_axis, x, y_axis, y, z)
                writer.writerow(map(as_text, row))
    return out.getvalue()


def _points(trace: dict[str, Any], scrubber: Scrubber | None) -> Iterator[tuple[Any, ...]]:
    columns = [trace.get(name) for name in "xyz"]
    moves = scrubber is not None and any(isinstance(column, Frames) for column in columns)
    for index, frame in enumerate(scrubber.labels if scrubber and moves else [""]):
        x, y, z = (
            np.asarray(column.values[index] if isinstance(column, Frames) else column)
            for column in columns
        )
        if z.ndim == 2 and x.ndim == 1:
            x, y = np.meshgrid(x, y)
        for point in zip(*(a.ravel().tolist() for a in np.broadcast_arrays(x, y, z)), strict=True):
            if not any(isinstance(value, float) and np.isnan(value) for value in point):
                yield (frame, *point)


def as_text(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula, so mark it as text."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value
