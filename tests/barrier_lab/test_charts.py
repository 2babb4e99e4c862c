import csv
import json

import numpy as np
import plotly.graph_objects as go
import pytest

from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.kit.charts.chart import colour_scale
from barrier_lab.kit.charts.ranges import fitted_layout
from barrier_lab.kit.charts.table import as_csv


def test_csv_has_every_frame_and_keeps_a_readers_text_as_text():
    chart = Chart(x="Spot", y="Price", alt="a")
    chart.line([1, 2], Frames(np.array([[-3.0, 4], [5, np.nan]])), "=SUM(A1)")
    text = as_csv([(chart, Scrubber("Time", ["now", "later"]))], "A call", "explorer?")
    rows = list(csv.DictReader(text.splitlines()))
    assert [(row["frame"], row["y"]) for row in rows] == [
        ("now", "-3.0"),
        ("now", "4.0"),
        ("later", "5.0"),
    ]
    assert rows[0]["series"] == "'=SUM(A1)"


@pytest.mark.parametrize(
    ("values", "expected"), [([-1, 4], ("@diverging", -4, 4)), ([1, 4], ("@sequential", 0, 4))]
)
def test_signed_quantities_get_a_scale_centred_on_zero(values, expected):
    assert tuple(colour_scale(values).values()) == expected


def test_the_dicts_are_valid_plotly():
    x = np.arange(1.0, 4)
    chart = Chart(x="x", y="y", alt="a", log_y=True).line(x, x, "a", fill=True).band(x, x, x, "b")
    chart.points(x, x, "c", error=x, text=list("abc")).bars(x, x, "d").paths(x, [x, x], "e")
    chart.heat_map(x, x, np.outer(x, x) - 2.5, "f").barrier(2, True).strike(1, "y").note(1, 10, "g")

    def real_colours(part):
        return "viridis" if part in ("@diverging", "@sequential") else "red"

    def resolved(pairs):
        return {k: real_colours(v) if str(v).startswith("@") else v for k, v in pairs}

    text = json.dumps({"data": chart.traces, "layout": chart.layout}, default=np.ndarray.tolist)
    figure = go.Figure(json.loads(text, object_pairs_hook=resolved))
    assert len(figure.data) == 7 and figure.layout.annotations[-1].y == 1


def test_a_moving_axis_fits_every_frame_and_a_barriers_axis_stops_with_its_curves():
    chart = Chart(x="Spot", y="Price", alt="a").line([80, 110], Frames([[0, 1], [10, np.nan]]), "b")
    layout = fitted_layout(chart.barrier(130, is_up=True))
    assert layout["yaxis"]["range"] == pytest.approx((-0.5, 10.5))
    assert layout["xaxis"]["range"] == pytest.approx((79.5, 130.5))
    assert "range" not in chart.layout["xaxis"]
