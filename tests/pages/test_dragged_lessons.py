"""The barrier, hedging and method lessons while a control is dragged."""

import re

import numpy as np
import pytest

from barrier_lab import course
from barrier_lab.kit import Table
from tests.pages.checks import check_sound
from tests.pages.harness import Visit

PATHS = (
    "explorer", "vega-flip", "delta-spike", "delta-hedge", "static-hedge", "compare", "tree",
    "monte-carlo", "finite-differences", "discrete-monitoring", "black-scholes", "reflection",
)  # fmt: skip
VIEWS = [f"{path}?view={view.name}" for path in PATHS for view in course.lesson_at(path).views]
LEVELS = {"barrier", "strike", "spot"}
# Their frames quote fewer paths or runs; the last quotes measured times.
ROUGH = (
    "delta-hedge?view=frequency",
    "static-hedge?view=pnl",
    "delta-hedge?view=paths",
    "monte-carlo?view=bias",
    "compare?view=work",
    "compare?view=time",
)


def shape(visit):
    traces = [[trace["name"] for trace in chart.traces] for chart in visit.charts]
    return traces, [len(scrubber.labels) for scrubber in visit.scrubbers]


@pytest.mark.parametrize("link", VIEWS)
def test_a_frame_has_the_same_curves_frames_and_words(link):
    full, frame = Visit(link), Visit(link, is_dragging=True)
    check_sound(frame)
    assert shape(frame) == shape(full)
    assert link in ROUGH or frame.readings == full.readings
    for chart in full.charts:
        # A level that is no input, such as the game's strike, is drawn without a handle.
        drawn = {note["text"].split()[0].lower() for note in chart.layout["annotations"]}
        grips = [grip for grip in chart.grips if grip.name in full.controls]
        assert drawn & LEVELS & set(full.controls) <= {grip.name for grip in grips}
        assert {grip.name for grip in chart.grips} <= LEVELS | set(full.controls)
        for grip in grips:
            control = full.controls[grip.name]
            assert control.slider_for(full.inputs)
            is_origin = link.endswith("heat") and grip.level == 0  # the rod is measured from it
            level = grip.offset + grip.scale * full.inputs[control]
            assert is_origin or grip.level == pytest.approx(level)


@pytest.mark.parametrize(
    "link", ["delta-hedge?view=frequency", "delta-hedge?view=paths", "static-hedge?view=pnl"]
)
def test_too_few_paths_quote_no_figure(link):
    frame = Visit(link, is_dragging=True)
    cells = [table.rows for table in frame.scene.all(Table)]
    assert re.search(r"only [36]00 paths", frame.readings[0])
    assert not re.search(r"\d\.\d", str([frame.readings, cells]))


def test_the_stated_bias_holds_still_on_release():
    full, frame = (Visit("monte-carlo?view=bias", is_dragging=d).readings[0] for d in (False, True))
    assert full.partition("With the bridge")[0] == frame.partition("With the bridge")[0]


@pytest.mark.parametrize(
    "link",
    [
        "explorer?against=barrier", "explorer?against=strike", "delta-spike",
        "discrete-monitoring?view=near", "discrete-monitoring?view=shift",
        "black-scholes?view=area", "black-scholes?view=pde", "reflection?view=density",
    ],
)  # fmt: skip
def test_curves_fill_the_axis_that_is_held(link):
    chart = Visit(link, is_dragging=True, held_spots=(30, 260)).charts[0]
    spots = np.concatenate([trace["x"] for trace in chart.traces])
    assert spots.min() < 30.01 and spots.max() > 259.99
