"""One chart, built as plain plotly dicts, which costs far less than plotly's own objects.

Colours are names that the browser resolves for the light or dark theme (assets/chart_look.json):
option, vanilla, barrier, second, third, fourth, gain, loss, ink, muted, grid, paper, and "ramp:0.3"
for a family of curves. Add "/0.2" for opacity. In a raw trace, write them as "@option/0.2".
"""

from collections.abc import Mapping
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from barrier_lab.kit.charts.frames import Frames, Revealed
from barrier_lab.kit.charts.ruled import Axis, Range, Ruled
from barrier_lab.kit.charts.series import Series, Values
from barrier_lab.kit.words import level as level_text

__all__ = ["Axis", "Chart", "Range"]
Grid = NDArray[np.float64]


class Chart(Ruled):
    """`x` and `y` are axis titles with units. `alt` says what it shows, for screen readers."""

    flat: "Chart | None" = None  # stands in for a 3-D chart where there is no WebGL

    def line(
        self,
        x: Values,
        y: Values,
        name: str,
        colour: str = "option",
        *,
        dash: str | None = None,
        width: float = 3,
        fill: bool = False,
        **extra: object,
    ) -> Self:
        """The vanilla is always dashed grey. `extra` holds plotly keys, such as `showlegend`."""
        dash = dash or ("dash" if colour == "vanilla" else "solid")
        style: dict[str, object] = {"line": {"color": f"@{colour}", "width": width, "dash": dash}}
        if fill:
            style |= {"fill": "tozeroy", "fillcolor": f"@{colour}/0.18"}
        self._scatter(x, y, name, {"mode": "lines", **style, **extra}).record(Series(name, x, y))
        return self.given() if colour == "vanilla" else self

    def points(
        self,
        x: Values,
        y: Values,
        name: str,
        colour: str = "option",
        *,
        symbol: str = "circle",
        size: float = 11,
        error: ArrayLike | None = None,
        **extra: object,
    ) -> Self:
        """Markers. `text=` labels them, and `error=` adds bars of that half-height."""
        outline = {"color": f"@{colour}" if "open" in symbol else "@paper", "width": 1.5}
        marker = {"color": f"@{colour}", "size": size, "symbol": symbol, "line": outline}
        style: dict[str, object] = {"mode": "markers", "marker": marker}
        if "text" in extra:
            style |= {"mode": "markers+text", "textposition": "top center", "cliponaxis": False}
        self.record(Series(name, x, y))
        if error is not None:
            middle = np.asarray(y)
            self.stands_for(low=middle - error, high=middle + error)
            style["error_y"] = {"array": np.asarray(error), "color": f"@{colour}"}
        return self._scatter(x, y, name, style | extra)

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, name: str, colour: str = "option"
    ) -> Self:
        """A shaded interval."""
        self.record(Series(name, x, low=low, high=high))
        outline = np.concatenate([low, np.flip(high)])
        style = {"mode": "none", "fill": "toself", "fillcolor": f"@{colour}/0.2"}
        return self._scatter(np.concatenate([x, np.flip(x)]), outline, name, style)

    def paths(
        self,
        times: Grid,
        paths: ArrayLike,
        name: str,
        colour: str = "option/0.5",
        width: float = 1.3,
        *,
        reveal: bool = False,
    ) -> Self:
        """Many thin lines as one trace. `paths` has a row per path, and NaN ends a path early.

        With `reveal`, a scrubber that has a frame per time traces them out.
        """
        rows = np.atleast_2d(paths)
        if rows.size == 0:
            return self.record(Series(name, []))
        x = np.tile(np.append(times, np.nan), len(rows))
        whole = np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()
        y = Revealed(whole, np.tile(np.arange(len(times) + 1), len(rows))) if reveal else whole
        self.line(x, y, name, colour, dash="solid", width=width, hoverinfo="skip")
        return self.stands_for(x=times, y=rows, path=1 + np.arange(len(rows))[:, None])

    def bars(
        self, x: Values, y: Values, name: str, colour: str = "option", **extra: object
    ) -> Self:
        """Bars; for a histogram, pass bin centres and heights. Values overlay by default."""
        # Plotly would shrink a label to the width of its bar.
        style = {"marker": {"color": f"@{colour}"}, "constraintext": "none", **extra}
        self.record(Series(name, x, y))
        return self.trace(type="bar", x=_data(x), y=_data(y), name=name, **style)

    def heat_map(
        self, x: Grid, y: Grid, z: Grid, name: str, *, limits: Range | None = None
    ) -> Self:
        """`z` has a row per y. A signed quantity gets a diverging scale and its zero contour."""
        scale = colour_scale(z, limits)
        self.record(Series(name, x, np.asarray(y)[:, None], z, z_axis=name))
        self.trace(
            type="heatmap", x=x, y=y, z=z, name=name, zsmooth="best", colorbar=_colour_bar(name),
            colorscale=scale["colorscale"], zmin=scale["cmin"], zmax=scale["cmax"],
            hovertemplate="%{x:.5~g}, %{y:.4~g}: %{z:.4~g}<extra></extra>",
        )  # fmt: skip
        for axis, values in (("xaxis", x), ("yaxis", y)):
            self.layout[axis].setdefault("range", [np.min(values), np.max(values)])
        if np.nanmin(z) < 0 < np.nanmax(z):
            # A region where z is exactly zero is no change of sign, so it gets no contour.
            self.trace(
                type="contour", x=x, y=y, z=np.where(z == 0, np.nan, z), name="Zero",
                contours={"coloring": "none", "start": 0, "end": 0, "size": 1}, showlegend=True,
                line={"color": "@ink", "width": 2.5}, hoverinfo="skip", connectgaps=False,
            )  # fmt: skip
        return self

    def spot(self, level: float, value: float | None = None) -> Self:
        """Today's spot: a diamond on the curve, or a line when there is no single value."""
        if value is None:
            return self.spot_line(level)
        return self.grip("spot", level, at=value).today(level, value, f"Spot {level_text(level)}")

    def today(self, x: float, y: float, name: str = "Today") -> Self:
        return self.points([x], [y], name, "ink", symbol="diamond", size=14, cliponaxis=False)

    def _scatter(self, x: Values, y: Values, name: str, style: Mapping[str, object]) -> Self:
        return self.trace(type="scatter", x=_data(x), y=_data(y), name=name, **style)


def colour_scale(z: ArrayLike, limits: Range | None = None) -> dict[str, object]:
    """Diverging and centred on zero if any value is negative; otherwise sequential from zero."""
    low, high = limits or (float(np.nanmin(z)), float(np.nanmax(z)))
    reach = max(-low, high) or 1.0
    if low < 0:
        return {"colorscale": "@diverging", "cmin": -reach, "cmax": reach}
    return {"colorscale": "@sequential", "cmin": 0, "cmax": reach}


def _colour_bar(title: str) -> dict[str, object]:
    return {"title": {"text": title, "side": "right"}, "thickness": 14, "outlinewidth": 0}


def _data(values: Values) -> Values:
    return values if isinstance(values, Frames | Revealed) else np.asarray(values)
