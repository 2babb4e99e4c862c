"""One chart, built as plain plotly dicts, which costs far less than plotly's own objects.

Colours are names that the browser resolves for the light or dark theme (assets/chart_look.json):
option, vanilla, barrier, second, third, fourth, gain, loss, ink, muted, grid, paper, and "ramp:0.3"
for a family of curves. Add "/0.2" for opacity. In a raw trace, write them as "@option/0.2".
"""

from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np

from barrier_lab.kit.charts.frames import Frames, Revealed
from barrier_lab.kit.words import level as level_text

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
Range = tuple[float, float]


@dataclass(frozen=True)
class Grip:
    """A handle that drags the input `name`, which is drawn at `offset + scale * value`.

    It appears only if the view has that input and the input really stands at `level`.
    """

    name: str
    axis: Axis
    level: float
    colour: str
    at: float | None  # its place on the other axis, if it sits on a point and not on a line
    scale: float
    offset: float


class Chart:
    """`x` and `y` are axis titles with units. `alt` says what it shows, for screen readers."""

    def __init__(
        self,
        *,
        x: str,
        y: str,
        alt: str,
        title: str | None = None,
        height: int = 400,
        x_range: Range | None = None,
        y_range: Range | None = None,
        log_x: bool = False,
        log_y: bool = False,
    ) -> None:
        self.alt, self.title, self.height = alt, title, height
        self.traces: list[dict[str, Any]] = []
        self.grips: list[Grip] = []
        self.givens: list[int] = []  # the traces that stay in view while an answer is veiled
        self.flat: Chart | None = None  # stands in for a 3-D chart where there is no WebGL
        self.layout: dict[str, Any] = {
            "xaxis": _axis(x, x_range, log_x),
            "yaxis": _axis(y, y_range, log_y),
            "shapes": [],
            "annotations": [],
        }

    def trace(self, **trace: Any) -> Self:
        """Any plotly trace, for what the methods below do not cover."""
        self.traces.append(trace)
        return self

    def given(self) -> Self:
        """The last trace is part of the question, so no veil hides it. The vanilla always is."""
        self.givens.append(len(self.traces) - 1)
        return self

    def line(
        self,
        x: Any,
        y: Any,
        name: str,
        colour: str = "option",
        *,
        dash: str | None = None,
        width: float = 3,
        fill: bool = False,
        **extra: Any,
    ) -> Self:
        """The vanilla is always dashed grey. `extra` holds plotly keys, such as `showlegend`."""
        dash = dash or ("dash" if colour == "vanilla" else "solid")
        style: dict[str, Any] = {"line": {"color": f"@{colour}", "width": width, "dash": dash}}
        if fill:
            style |= {"fill": "tozeroy", "fillcolor": f"@{colour}/0.18"}
        self._scatter(x, y, name, {"mode": "lines", **style, **extra})
        return self.given() if colour == "vanilla" else self

    def points(
        self,
        x: Any,
        y: Any,
        name: str,
        colour: str = "option",
        *,
        symbol: str = "circle",
        size: float = 11,
        error: Any = None,
        **extra: Any,
    ) -> Self:
        """Markers. `text=` labels them, and `error=` adds bars of that half-height."""
        outline = {"color": f"@{colour}" if "open" in symbol else "@paper", "width": 1.5}
        marker = {"color": f"@{colour}", "size": size, "symbol": symbol, "line": outline}
        style: dict[str, Any] = {"mode": "markers", "marker": marker}
        if "text" in extra:
            style |= {"mode": "markers+text", "textposition": "top center", "cliponaxis": False}
        if error is not None:
            style["error_y"] = {"array": np.asarray(error), "color": f"@{colour}"}
        return self._scatter(x, y, name, style | extra)

    def band(self, x: Any, low: Any, high: Any, name: str, colour: str = "option") -> Self:
        """A shaded interval."""
        outline = np.concatenate([low, np.flip(high)])
        style = {"mode": "none", "fill": "toself", "fillcolor": f"@{colour}/0.2"}
        return self._scatter(np.concatenate([x, np.flip(x)]), outline, name, style)

    def paths(
        self,
        times: Any,
        paths: Any,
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
            return self
        x = np.tile(np.append(times, np.nan), len(rows))
        y: Any = np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()
        if reveal:
            y = Revealed(y, np.tile(np.arange(len(times) + 1), len(rows)))
        return self.line(x, y, name, colour, dash="solid", width=width, hoverinfo="skip")

    def bars(self, x: Any, y: Any, name: str, colour: str = "option", **extra: Any) -> Self:
        """Bars; for a histogram, pass bin centres and heights. Series overlay by default."""
        style = {"marker": {"color": f"@{colour}"}, **extra}
        return self.trace(type="bar", x=_data(x), y=_data(y), name=name, **style)

    def heat_map(self, x: Any, y: Any, z: Any, name: str, *, limits: Range | None = None) -> Self:
        """`z` has a row per y. A signed quantity gets a diverging scale and its zero contour."""
        scale = colour_scale(z, limits)
        self.trace(
            type="heatmap", x=x, y=y, z=z, name=name, zsmooth="best", colorbar=colour_bar(name),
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

    def barrier(
        self,
        level: float,
        is_up: bool,
        axis: Axis = "x",
        label: str | None = None,
        *,
        grip: str = "barrier",
    ) -> Self:
        """The barrier, with the region past it shaded. `grip` names the input that it drags."""
        self.grip(grip, level, axis, "barrier")
        # The browser stretches the shading to the end of the axis, whatever range it chooses.
        self.layout.setdefault("meta", []).append({"axis": axis, "level": level, "up": is_up})
        text = f"Barrier {level_text(level)}" if label is None else label
        return self.rule(level, text, axis, "barrier", dash="solid", width=2.5, after=is_up)

    def strike(self, level: float, axis: Axis = "x", *, grip: str = "strike") -> Self:
        self.grip(grip, level, axis, "muted")
        label = f"Strike {level_text(level)}"
        return self.rule(level, label, axis, dash="dot", after=axis == "y", low=True)

    def spot(self, level: float, value: float | None = None) -> Self:
        """Today's spot: a diamond on the curve, or a line when there is no single value."""
        self.grip("spot", level, at=value)
        if value is None:
            return self.rule(level, f"Spot {level_text(level)}", "x", "ink", dash="dash", width=1)
        return self.today(level, value, f"Spot {level_text(level)}")

    def today(self, x: float, y: float, name: str = "Today") -> Self:
        return self.points([x], [y], name, "ink", symbol="diamond", size=14, cliponaxis=False)

    def grip(
        self,
        name: str,
        level: float,
        axis: Axis = "x",
        colour: str = "ink",
        *,
        at: float | None = None,
        scale: float = 1.0,
        offset: float = 0.0,
    ) -> Self:
        """Let the reader drag an input that is already drawn at `level`."""
        place = None if at is None else float(at)
        self.grips.append(Grip(name, axis, float(level), colour, place, scale, offset))
        return self

    def rule(
        self,
        level: float,
        label: str = "",
        axis: Axis = "x",
        colour: str = "muted",
        *,
        dash: str = "dash",
        width: float = 1.5,
        after: bool = False,
        low: bool = False,
    ) -> Self:
        """A labelled line across the chart at `axis` = `level`.

        The label sits on the greater side if `after`, and at the far end of the line if `low`.
        """
        across = "y" if axis == "x" else "x"
        self.layout["shapes"].append(
            {
                "type": "line", f"{axis}0": level, f"{axis}1": level, f"{across}ref": "paper",
                f"{across}0": 0, f"{across}1": 1,
                "line": {"color": f"@{colour}", "width": width, "dash": dash},
            }
        )  # fmt: skip
        if not label:
            return self
        if axis == "x":
            place = {"y": 0 if low else 1, "yanchor": "bottom" if low else "top"}
            place["xanchor"] = "left" if after else "right"
        else:
            place = {"x": 1 if low else 0, "xanchor": "right" if low else "left"}
            place["yanchor"] = "bottom" if after else "top"
        place |= {axis: self._position(axis, level), f"{across}ref": "paper"}
        return self._annotate(label, colour, showarrow=False, **place)

    def note(
        self, x: Any, y: float, text: str, colour: str = "ink", offset: Range = (0, -36)
    ) -> Self:
        """Text pointing at a place on the chart, from `offset` pixels away."""
        return self._annotate(
            text, colour, x=self._position("x", x), y=self._position("y", y), ax=offset[0],
            ay=offset[1], showarrow=any(offset), arrowcolor=f"@{colour}", arrowwidth=1.3,
            standoff=6,
        )  # fmt: skip

    def _annotate(self, text: str, colour: str, **place: Any) -> Self:
        style = {"font": {"color": f"@{colour}"}, "borderpad": 3}
        self.layout["annotations"].append({"text": text, **style, **place})
        return self

    def _position(self, axis: Axis, value: Any) -> Any:
        return np.log10(value) if self.layout[f"{axis}axis"].get("type") == "log" else value

    def _scatter(self, x: Any, y: Any, name: str, style: dict[str, Any]) -> Self:
        return self.trace(type="scatter", x=_data(x), y=_data(y), name=name, **style)


def colour_scale(z: Any, limits: Range | None = None) -> dict[str, Any]:
    """Diverging and centred on zero if any value is negative; otherwise sequential from zero."""
    low, high = limits or (float(np.nanmin(z)), float(np.nanmax(z)))
    reach = max(-low, high) or 1.0
    if low < 0:
        return {"colorscale": "@diverging", "cmin": -reach, "cmax": reach}
    return {"colorscale": "@sequential", "cmin": 0, "cmax": reach}


def colour_bar(title: str) -> dict[str, Any]:
    return {"title": {"text": title, "side": "right"}, "thickness": 14, "outlinewidth": 0}


def _axis(title: str, span: Range | None, is_log: bool) -> dict[str, Any]:
    axis: dict[str, Any] = {"title": {"text": title}}
    if is_log:
        axis["type"] = "log"
    if span is not None:
        axis["range"] = list(np.log10(span) if is_log else span)
    return axis


def _data(values: Any) -> Any:
    return values if isinstance(values, Frames | Revealed) else np.asarray(values)
