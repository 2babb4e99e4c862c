"""A chart's axes, the lines and notes across them, and the handles on those lines."""

from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np

from barrier_lab.kit.charts.series import Series, Values
from barrier_lab.kit.words import level as level_text

Axis = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
Range = tuple[float, float]
Place = float | str | np.datetime64  # along an axis of numbers, categories or dates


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


class Ruled:
    """`traces` and `layout` are plotly's own free-form dicts, which a view may adjust.

    A download holds `series` and never reads `traces`, so drawing cannot change its numbers.
    """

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
        self.series: list[Series] = []
        self._names = {"x": x, "y": y}
        self.grips: list[Grip] = []
        self.givens: list[int] = []  # the traces that stay in view while an answer is veiled
        self.layout: dict[str, Any] = {
            "xaxis": _axis(x, x_range, log_x),
            "yaxis": _axis(y, y_range, log_y),
            "shapes": [],
            "annotations": [],
        }

    def trace(self, **trace: object) -> Self:
        """Any plotly trace, for what the methods below do not cover. It is in no download."""
        self.traces.append(trace)
        return self

    def record(self, series: Series) -> Self:
        """Add numbers to the download, and draw nothing."""
        self.series.append(series)
        return self

    def stands_for(self, **truth: Values | None) -> Self:
        """The last series was cut, scaled or moved to be drawn. These are its true fields."""
        self.series[-1] = replace(self.series[-1], **truth)  # type: ignore[arg-type]
        return self

    def guide(self) -> Self:
        """The last series only helps the eye, so it is left out of the download."""
        self.series.pop()
        return self

    def axis_name(self, axis: Axis) -> str:
        """Its title, or the one that it was made with if that is hidden."""
        shown: str = self.layout.get(f"{axis}axis", {}).get("title", {}).get("text", "")
        return shown or self._names[axis]

    def given(self) -> Self:
        """The last trace is part of the question, so no veil hides it. The vanilla always is."""
        self.givens.append(len(self.traces) - 1)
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
        self.grip(grip, level, axis, "barrier").dead_region(level, is_up, axis)
        text = f"Barrier {level_text(level)}" if label is None else label
        return self.rule(level, text, axis, "barrier", dash="solid", width=2.5, after=is_up)

    def dead_region(self, level: float, is_up: bool, axis: Axis = "x") -> Self:
        # The browser stretches the shading to the end of the axis, whatever range it chooses.
        self.layout.setdefault("meta", []).append({"axis": axis, "level": level, "up": is_up})
        return self

    def spot_line(self, level: float, axis: Axis = "x", *, after: bool = False) -> Self:
        self.grip("spot", level, axis)
        label = f"Spot {level_text(level)}"
        return self.rule(level, label, axis, "ink", dash="dash", width=1, after=after)

    def strike(self, level: float, axis: Axis = "x", *, grip: str = "strike") -> Self:
        self.grip(grip, level, axis, "muted")
        label = f"Strike {level_text(level)}"
        return self.rule(level, label, axis, dash="dot", after=axis == "y", low=True)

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
        place: dict[str, object]
        if axis == "x":
            place = {"y": 0 if low else 1, "yanchor": "bottom" if low else "top"}
            place["xanchor"] = "left" if after else "right"
        else:
            place = {"x": 1 if low else 0, "xanchor": "right" if low else "left"}
            place["yanchor"] = "bottom" if after else "top"
        place |= {axis: self._position(axis, level), f"{across}ref": "paper"}
        return self._annotate(label, colour, showarrow=False, **place)

    def note(
        self, x: Place, y: float, text: str, colour: str = "ink", offset: Range = (0, -36)
    ) -> Self:
        """Text pointing at a place on the chart, from `offset` pixels away."""
        return self._annotate(
            text, colour, x=self._position("x", x), y=self._position("y", y), ax=offset[0],
            ay=offset[1], showarrow=any(offset), arrowcolor=f"@{colour}", arrowwidth=1.3,
            standoff=6,
        )  # fmt: skip

    def _annotate(self, text: str, colour: str, **place: object) -> Self:
        style = {"font": {"color": f"@{colour}"}, "borderpad": 3}
        self.layout["annotations"].append({"text": text, **style, **place})
        return self

    def _position(self, axis: Axis, value: Place) -> Place:
        return np.log10(value) if self.layout[f"{axis}axis"].get("type") == "log" else value


def _axis(title: str, span: Range | None, is_log: bool) -> dict[str, object]:
    axis: dict[str, object] = {"title": {"text": title}}
    if is_log:
        axis["type"] = "log"
    if span is not None:
        axis["range"] = list(np.log10(span) if is_log else span)
    return axis
