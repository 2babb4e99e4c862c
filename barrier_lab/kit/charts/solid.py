"""A surface in three dimensions, with a wall through it and a line drawn on it."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from barrier_lab.kit.charts.chart import Chart, Grid, Range

_LONGEST_TITLE = 22  # letters along the upright axis; a longer title leaves out its unit
_HEADROOM = 0.06  # above and below the surface, as a share of its height


class Solid(Chart):
    """`z` has a row per y, and NaN leaves a hole.

    The reader stands a little to one `side`: 1 for the right, -1 for the left. Its download
    is that of `flat`, the same surface as a heat map, since `z` may be capped or cut away.
    """

    def __init__(
        self, x: Grid, y: Grid, z: Grid, *, titles: tuple[str, str, str], side: int, flat: Chart
    ) -> None:
        super().__init__(x=titles[0], y=titles[1], alt=flat.alt, height=flat.height)
        self.flat, self.series = flat, flat.series
        low, high = min(float(np.nanmin(z)), 0.0), max(float(np.nanmax(z)), 0.0)
        room = _HEADROOM * (high - low or 1.0)
        self._floor, self._ceiling, self._lift = low - room, high + room, room / 12
        # A peak looks best at the back. A trough must be at the front, or the surface hides it.
        has_trough = -low > high / 4
        row = np.nanargmin(z if has_trough else -z) // len(x)
        starts_in_front = (y[row] < (y[0] + y[-1]) / 2) == has_trough
        depth = (y[0], y[-1]) if starts_in_front else (y[-1], y[0])
        spans = (x[0], x[-1]), depth, (self._floor, self._ceiling)
        upright = titles[2] if len(titles[2]) <= _LONGEST_TITLE else titles[2].split(" (")[0]
        names = ("xaxis", "yaxis", "zaxis")
        axes = zip(names, map(_axis, (*titles[:2], upright), spans), strict=True)
        # The higher that zero lies in the box, the higher the eye, so that it is not seen edge on.
        rise = 0.55 * -low / (high - low or 1.0)
        camera = {
            "eye": {"x": 0.8 * side, "y": -2.12, "z": 0.85 + rise},
            "center": {"x": -0.1, "y": 0, "z": -0.19},  # plotly puts the z axis on the left
        }
        shape = {"aspectmode": "manual", "aspectratio": {"x": 1.8, "y": 1.2, "z": 0.95}}
        scene = {**dict(axes), **shape, "camera": camera, "annotations": []}
        self.layout = {"scene": scene, "margin": dict.fromkeys("lrtb", 0), "showlegend": False}
        light = 1e4 if starts_in_front else -1e4  # a reversed axis turns the surface inside out
        reach = max(-low, high) or 1.0
        xs, ys, zs = _bordered(x, y, z)
        self.trace(
            type="surface", x=xs, y=ys, z=zs, name=titles[2], showscale=False,
            # Colour follows the root of the height, or one spike would leave the rest all alike.
            surfacecolor=np.nan_to_num(np.sign(zs) * np.sqrt(np.abs(zs) / reach)),
            cmin=-int(low < 0), cmax=1,
            colorscale="@signed_relief" if low < 0 else "@relief",
            lighting={"ambient": 0.78, "diffuse": 0.36, "specular": 0.12, "roughness": 0.6},
            lightposition={"x": light * side, "y": light, "z": 0},
            contours={"x": _mesh(x, 20), "y": _mesh(y, 10), "z": {"highlight": False}},
            hovertemplate="%{x:.5~g}, %{y:.4~g}: %{z:.4~g}<extra></extra>",
        )  # fmt: skip

    def wall(self, x: list[float], y: list[float], label: str) -> Self:
        """From floor to ceiling, between the two places that `x` and `y` give."""
        xs, ys = [x[0], x[1], x[1], x[0], x[0]], [y[0], y[1], y[1], y[0], y[0]]
        zs = [self._floor, self._floor, self._ceiling, self._ceiling, self._floor]
        self.trace(
            type="mesh3d", x=xs[:4], y=ys[:4], z=zs[:4], i=[0, 0], j=[1, 2], k=[2, 3],
            name="Barrier", color="@barrier", opacity=0.24, hoverinfo="skip",
            lighting={"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0},
        ).given()  # fmt: skip
        self._line_3d(xs, ys, zs, "Barrier's edge", "barrier", 4).given()
        return self._label(sum(x) / 2, sum(y) / 2, self._ceiling, label, "barrier")

    def section(self, x: Grid, y: float, z: Grid, name: str) -> Self:
        """A line on the surface at one y, raised a hair so that the surface does not cut it."""
        return self._line_3d(x, np.full(len(x), y), z + self._lift, name, "ink", 8)

    def pin(self, x: float, y: float, z: float, label: str) -> Self:
        marker = {"color": "@ink", "symbol": "diamond", "size": 6}
        place = {"x": [x], "y": [y], "z": [z + self._lift]}
        self.trace(type="scatter3d", mode="markers", **place, name=label, marker=marker)
        return self._label(x, y, z, label, "ink", rise=22)

    def _line_3d(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, name: str, colour: str, width: float
    ) -> Self:
        style = {"mode": "lines", "line": {"color": f"@{colour}", "width": width}}
        return self.trace(type="scatter3d", x=x, y=y, z=z, name=name, hoverinfo="skip", **style)

    def _label(self, x: float, y: float, z: float, text: str, colour: str, rise: int = 18) -> Self:
        style = {"font": {"color": f"@{colour}"}, "bgcolor": "@paper/0.8", "showarrow": False}
        note = {"x": x, "y": y, "z": z, "text": text, "yshift": rise, **style}
        self.layout["scene"]["annotations"].append(note)
        return self


def _bordered(x: Grid, y: Grid, z: Grid) -> tuple[Grid, Grid, Grid]:
    """The grid behind an unseen first row and column that are evenly spaced.

    Plotly refines a surface according to their spacing. If that is uneven it draws half a million
    cells, twenty times as many as these, and turning the picture stalls a modest computer.
    """
    xs, ys = np.meshgrid(np.append(x[0], x), np.append(y[0], y))
    xs[0], ys[:, 0] = np.linspace(x[0], x[-1], len(x) + 1), np.linspace(y[0], y[-1], len(y) + 1)
    return xs, ys, np.pad(z, ((1, 0), (1, 0)), constant_values=np.nan)


def _axis(title: str, span: Range) -> dict[str, object]:
    margin = 0.012 * (span[1] - span[0])  # plotly frays a line that lies on the edge of its box
    return {
        "title": {"text": title},
        "range": [span[0] - margin, span[1] + margin],
        "tickfont": {"color": "@muted"},
        "gridcolor": "@rafter",
        "zeroline": False,
        "showbackground": True,
        "backgroundcolor": "@room",
        "showspikes": False,
        "nticks": 6,
        "tickangle": 0,
    }


def _mesh(values: Grid, lines: int) -> dict[str, object]:
    """Faint, evenly spaced lines on the surface, which help the eye to follow its slopes."""
    start, end = float(values[0]), float(values[-1])
    spacing = {"start": start, "end": end, "size": (end - start) / lines}
    return {"show": True, "color": "rgba(12,32,60,0.62)", "highlight": False, **spacing}
