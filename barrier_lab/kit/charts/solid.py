"""A surface in three dimensions."""

from typing import Any

import numpy as np

from barrier_lab.kit.charts.chart import Chart, colour_bar, colour_scale


def surface_chart(
    x: Any,
    y: Any,
    z: Any,
    *,
    titles: tuple[str, str, str],
    alt: str,
    wall: tuple[list[float], list[float]] | None = None,
    today: tuple[float, float, float] | None = None,
    height: int = 440,
) -> Chart:
    """`z` has a row per y. `wall` holds the x and y of the two ends of the barrier."""
    chart = Chart(x=titles[0], y=titles[1], alt=alt, height=height)
    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    axes = {
        f"{name}axis": {
            "title": {"text": title, "font": {"size": 16}},
            "tickfont": {"size": 13, "color": "@muted"},
            "gridcolor": "@paper",
            "zerolinecolor": "@muted",
            "showbackground": True,
            "backgroundcolor": "@grid",
            "nticks": 6,
            "tickangle": 0,
            "showspikes": False,
        }
        for name, title in zip("xyz", titles, strict=True)
    }
    # Seen from the front, so that the axes run as on the heat map, and a spike at expiry is in
    # full view whether it points up or down, and whichever side the barrier is on.
    camera = {"eye": {"x": 1.12, "y": -1.85, "z": 0.95}, "center": {"x": 0.1, "y": 0, "z": -0.3}}
    shape = {"aspectmode": "manual", "aspectratio": {"x": 1.9, "y": 1.35, "z": 0.8}}
    chart.layout = {
        "scene": {**axes, **shape, "camera": camera},
        "margin": dict.fromkeys("lrtb", 0),
    }
    zero = {"show": low < 0 < high, "start": 0, "end": 1e-30, "size": 1, "color": "@ink"}
    chart.trace(
        type="surface", x=x, y=y, z=z, name=titles[2], **colour_scale(z),
        colorbar={**colour_bar(titles[2]), "len": 0.8},
        lighting={"ambient": 0.97, "diffuse": 0.15, "specular": 0.02},
        contours={"x": _mesh(x, 24), "y": _mesh(y, 10), "z": zero},
        hovertemplate="%{x:.5~g}, %{y:.4~g}: %{z:.4~g}<extra></extra>",
    )  # fmt: skip
    if wall:
        (x0, x1), (y0, y1) = wall
        outline = {"x": [x0, x1, x1, x0, x0], "y": [y0, y1, y1, y0, y0]}
        chart.trace(
            type="scatter3d", mode="lines", **outline, z=[low, low, high, high, low],
            name="Barrier", line={"color": "@barrier", "width": 6}, hoverinfo="skip",
        )  # fmt: skip
    if today:
        # A pin that reaches the top of the box, so that no spike can hide it.
        pin = {
            "x": [today[0]] * 2,
            "y": [today[1]] * 2,
            "z": [today[2], high + 0.05 * (high - low)],
        }
        chart.trace(
            type="scatter3d", mode="lines+markers", **pin, name="Today", hoverinfo="skip",
            line={"color": "@ink", "width": 4},
            marker={"color": "@ink", "symbol": "diamond", "size": 6},
        )  # fmt: skip
    return chart


def _mesh(values: Any, lines: int) -> dict[str, Any]:
    """Evenly spaced lines on the surface, which show its shape where its colour is pale."""
    start, end = float(values[0]), float(values[-1])
    spacing = {"start": start, "end": end, "size": (end - start) / lines}
    return {"show": True, "color": "@muted", "highlight": False, **spacing}
