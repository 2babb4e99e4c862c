"""Charts as JSON for the browser, with their arrays packed."""

import base64
from collections.abc import Sequence

import numpy as np

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed, Scrubber
from barrier_lab.kit.charts.ranges import fitted_layout

_HALVE_FROM = 1_000  # larger arrays travel as float32


def spec_of(charts: Sequence[Chart], scrubber: Scrubber | None) -> dict[str, object]:
    """For `json.dumps` with `default=packed`."""
    panels = [_panel(chart) for chart in charts]
    return {"panels": panels, "scrubber": scrubber and vars(scrubber)}


def _panel(chart: Chart) -> dict[str, object]:
    return {
        "data": chart.traces,
        "layout": fitted_layout(chart),
        "alt": chart.alt,
        "title": chart.title,
        "height": chart.height,
        "grips": [vars(grip) for grip in chart.grips if np.isfinite(grip.level + (grip.at or 0))],
        "given": chart.givens,
        "flat": chart.flat and _panel(chart.flat),
    }


def packed(value: object) -> object:
    if isinstance(value, Frames):
        return {"frames": np.asarray(value.values)}
    if isinstance(value, Revealed):
        return {"whole": np.asarray(value.values), "from": np.asarray(value.first_frames)}
    if isinstance(value, np.generic):
        return value.item()
    array = np.asarray(value)
    if array.dtype.kind == "M":
        return np.datetime_as_string(array, unit="D").tolist()
    if array.dtype.kind not in "fiub":
        if array.ndim == 0:
            raise TypeError(f"A chart cannot hold {value!r}")
        return array.tolist()
    fits = array.size >= _HALVE_FROM and not np.any(np.abs(array) > 1e38)
    floats = np.ascontiguousarray(array, dtype="<f4" if fits else "<f8")
    return {
        "bytes": base64.b64encode(floats.tobytes()).decode(),
        "size": floats.itemsize,
        "shape": floats.shape,
    }
