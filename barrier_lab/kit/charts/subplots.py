"""A row of charts as one plotly figure, for use outside the app."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed, Scrubber
from barrier_lab.kit.charts.look import coloured, look, merged
from barrier_lab.kit.charts.ranges import data_range, fitted_layout
from barrier_lab.kit.charts.ruled import AXES, Axis

Settings = dict[str, object]
_GAPS = {"x": 0.11, "y": 0.2}  # between charts, as shares of the figure
_BESIDE_A_SOLID = [0, 0.64], [0.73, 1.0]
_MARGIN = {"l": 70, "r": 60, "t": 135, "b": 60}
_SCRUBBER_HEIGHT = 90


def as_figure(
    charts: Sequence[Chart], scrubber: Scrubber | None, frame: int, title: str, subtitle: str
) -> go.Figure:
    """Side by side, or two by two if there are four, with the scrubber at `frame`."""
    columns = 2 if len(charts) == 4 else len(charts)
    rows = len(charts) // columns
    height = rows * max(chart.height for chart in charts)
    heading = {"text": title, "subtitle": {"text": subtitle}, "x": 0.02, "y": 1, "pad": {"t": 28}}
    layout = look()["layout"] | {
        "template": "none",
        "title": heading | {"yanchor": "top"},
        "height": height + _MARGIN["t"] + _MARGIN["b"] + _SCRUBBER_HEIGHT * bool(scrubber),
        "margin": _MARGIN,
    }
    layout = merged(layout, {"legend": {"y": 1 + 30 / height}})
    traces: list[Settings] = []
    drawn: dict[str, list[Settings]] = {"shapes": [], "annotations": []}
    for index, chart in enumerate(charts):
        number, (row, column) = str(index + 1) if index else "", divmod(index, columns)
        domain = {"x": _share("x", column, columns), "y": _share("y", rows - 1 - row, rows)}
        if columns == 2 and "scene" in charts[0].layout:
            domain["x"] = _BESIDE_A_SOLID[column]
        if "scene" in chart.layout:
            # A notebook's width is unknown, so the camera steps back for a narrow one.
            eye = {axis: 1.25 * at for axis, at in chart.layout["scene"]["camera"]["eye"].items()}
            own = {"domain": domain, "camera": {"eye": eye}}
            layout[f"scene{number}"] = merged(chart.layout["scene"], own)
        else:
            layout |= _axes(chart, number, domain)
            for kind, item in _marks(chart):
                drawn[kind].append(_tied(item, number))
        if chart.title:
            place = {"xref": "paper", "yref": "paper", "x": domain["x"][0], "y": domain["y"][1]}
            style = {"xanchor": "left", "yanchor": "bottom", "showarrow": False}
            drawn["annotations"].append({"text": f"<b>{chart.title}</b>", **place, **style})
        layout |= {key: chart.layout[key] for key in ("barmode", "bargap") if key in chart.layout}
        traces += _traces(chart, number, domain, named={trace.get("name") for trace in traces})
    data = [coloured(trace | _at(trace, frame)) for trace in traces]
    if scrubber is None:
        return go.Figure(data, coloured(layout | drawn))
    moving = [index for index, trace in enumerate(traces) if _at(trace, 0)]
    frames = [
        {
            "name": str(each),
            "traces": moving,
            "data": [{"type": traces[i]["type"], **_at(traces[i], each)} for i in moving],
        }
        for each in range(len(scrubber.labels))
    ]
    controls = _controls(scrubber, frame, below=-70 / height)
    return go.Figure(data, coloured(layout | drawn | controls), frames)


def _share(axis: str, place: int, count: int) -> list[float]:
    size = (1 - _GAPS[axis] * (count - 1)) / count
    start = place * (size + _GAPS[axis])
    return [start, min(start + size, 1.0)]


def _axes(chart: Chart, number: str, domain: Mapping[str, list[float]]) -> Settings:
    own, axes = fitted_layout(chart), {}
    for axis, other in zip(AXES, "yx", strict=True):
        place: Settings = {"domain": domain[axis], "anchor": f"{other}{number}"}
        if any(past["axis"] == axis for past in own.get("meta", ())):
            place["range"] = _span(chart, axis)
        axes[f"{axis}axis{number}"] = merged(look()["axis"], own[f"{axis}axis"]) | place
    return dict(axes)


def _span(chart: Chart, axis: Axis) -> Sequence[float]:
    """An axis with a barrier on it needs ends, for the shading to reach."""
    fixed = fitted_layout(chart)[f"{axis}axis"].get("range")
    return fixed or data_range(chart, axis, 0.05, with_rules=True) or (0, 1)


def _marks(chart: Chart) -> Iterator[tuple[str, Settings]]:
    for past in chart.layout.get("meta", ()):
        axis, across = past["axis"], "y" if past["axis"] == "x" else "x"
        end = (max if past["up"] else min)(_span(chart, axis))
        end = 10**end if chart.layout[f"{axis}axis"].get("type") == "log" else end
        end = (max if past["up"] else min)(end, past["level"])
        yield "shapes", {
            "type": "rect", "fillcolor": look()["past"], "line": {"width": 0},
            f"{axis}0": past["level"], f"{axis}1": end,
            f"{across}ref": "paper", f"{across}0": 0, f"{across}1": 1,
        }  # fmt: skip
    for kind in ("shapes", "annotations"):
        yield from ((kind, item) for item in chart.layout[kind])


def _tied(item: Settings, number: str) -> Settings:
    """A shape or note tied to its own chart's axes, where it spoke of the whole figure."""
    return item | {
        f"{axis}ref": f"{axis}{number}" + " domain" * (item.get(f"{axis}ref") == "paper")
        for axis in AXES
    }


def _traces(
    chart: Chart, number: str, domain: Mapping[str, list[float]], named: set[object]
) -> Iterator[Settings]:
    is_solid = "scene" in chart.layout
    for trace in chart.traces:
        own = trace | ({"scene": f"scene{number}"} if is_solid else {})
        own |= {} if is_solid else {f"{axis}axis": f"{axis}{number}" for axis in AXES}
        if "colorbar" in trace:
            own["colorbar"] = trace["colorbar"] | {"x": domain["x"][1]}
        elif not chart.layout.get("showlegend", True) or trace.get("name") in named:
            own["showlegend"] = False  # the charts share one legend
        yield {"legendgroup": trace.get("name")} | own


def _at(trace: Settings, frame: int) -> Settings:
    """The parts of a trace that the scrubber moves."""
    parts: Settings = {}
    for key, part in trace.items():
        if isinstance(part, Frames):
            parts[key] = np.asarray(part.values[frame])
        elif isinstance(part, Revealed):
            shown = np.where(np.asarray(part.first_frames) <= frame, part.values, np.nan)
            parts[key] = shown.astype(np.float32)  # every frame repeats the whole path
    return parts


def _controls(scrubber: Scrubber, frame: int, below: float) -> Settings:
    def go_to(frames: list[str | None] | None, milliseconds: float = 0) -> Settings:
        timing = {"frame": {"duration": milliseconds}, "transition": {"duration": 0}}
        return {"method": "animate", "args": [frames, timing | {"mode": "immediate"}]}

    steps = [go_to([str(i)]) | {"label": label} for i, label in enumerate(scrubber.labels)]
    play = go_to(None, 1000 * scrubber.seconds / len(steps)) | {"label": "Play"}
    buttons = [play, go_to([None]) | {"label": "Pause"}]
    place = {"y": below, "yanchor": "top"}
    slider = {
        "steps": steps, "active": frame, "x": 0.2, "len": 0.8, "ticklen": 0, "minorticklen": 0,
        "font": {"color": "@paper/0"},  # only the current label is legible among so many
        "currentvalue": {"prefix": f"{scrubber.title}: ", "font": {"color": "@ink"}},
    }  # fmt: skip
    menu = {"type": "buttons", "direction": "right", "buttons": buttons, "x": 0, "xanchor": "left"}
    return {"sliders": [slider | place], "updatemenus": [menu | place | {"showactive": False}]}
