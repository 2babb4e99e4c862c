"""Puts charts on the page.

`st.plotly_chart` remounts whenever its data changes, which loses the zoom and the 3-D camera. This
component calls `Plotly.react` instead, and adds the scrubber and the save buttons.
"""

import base64
import json
from dataclasses import asdict
from typing import Any

import numpy as np
import streamlit as st

from barrier_lab.inputs import link
from barrier_lab.inputs.shared import PRESENT
from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed, Scrubber
from barrier_lab.web.browser import mount
from barrier_lab.web.scripts import chart_bundle_url

_HALVE_FROM = 1_000  # larger arrays travel as float32


def show(*charts: Chart, key: str, scrubber: Scrubber | None = None) -> None:
    """Charts side by side (stacked on a phone), all moved by the scrubber if there is one."""
    st.session_state.setdefault("charts-shown", []).extend((chart, scrubber) for chart in charts)
    spec = {
        "panels": [
            {
                "data": chart.traces,
                "layout": chart.layout,
                "alt": chart.alt,
                "title": chart.title,
                "height": chart.height,
            }
            for chart in charts
        ],
        "scrubber": scrubber and asdict(scrubber) | {"linked": link.read(scrubber.name)},
        "large": PRESENT.value,
        "name": key,
    }
    data = {
        "bundle": chart_bundle_url(),
        "spec": json.dumps(spec, default=_encode, allow_nan=False),
    }
    mount("chart_loader", key=f"chart-{key}", data=data)


def forget_charts() -> None:
    st.session_state["charts-shown"] = []


def charts_shown() -> list[tuple[Chart, Scrubber | None]]:
    return st.session_state["charts-shown"]


def _encode(value: Any) -> Any:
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
    packed = np.ascontiguousarray(array, dtype="<f4" if fits else "<f8")
    return {
        "bytes": base64.b64encode(packed.tobytes()).decode(),
        "size": packed.itemsize,
        "shape": packed.shape,
    }
