"""The model, product and history lessons under a drag."""

import re

import numpy as np
import pytest

from tests.pages.checks import check_sound
from tests.pages.harness import Visit

HANDLES = {
    "smile?view=vols": "barrier spot",
    "smile?view=barrier": "barrier",
    "smile?view=skew": "skew",
    "jumps?": "barrier spot",
    "jumps?view=touch": "barrier",
    "dividends?expiry=2": "barrier strike spot paid_at",
    "dividends?view=date": "paid_at",
    "early-exercise?": "spot strike",
    "double-barrier?": "lower upper",
    "double-barrier?view=touch": "lower upper spot expiry",
    "lookback?style=fixed": "spot strike",
    "lookback?view=cost&so_far=10&spot=80": "spot vol so_far",
    "lookback?view=strip&right=put&so_far=5": "so_far",
    "lookback?view=strip&style=fixed&strike=110": "strike",
    "compound?": "first_strike spot strike",
    "compound?view=premiums": "first_strike",
    "bonds?": "short_rate level",
    "bonds?model=known": "short_rate rate_5 rate_15",
    "structured-notes?": "low_barrier",
    "structured-notes?view=shark-fin": "high_barrier",
    "structured-notes?view=combo": "call_strike",
    "structured-notes?view=combo&solve=0&put_leg=down-and-in": "call_strike put_strike put_barrier",
    "history?": "distance moneyness",
    "history?kind=down-and-in&series=chf": "distance moneyness",
    "history?series=index": "index_spot",
}


@pytest.mark.parametrize(("link", "names"), HANDLES.items())
def test_each_handle_stands_on_its_input(link, names):
    visit = Visit(link)
    grips = [grip for chart in visit.charts for grip in chart.grips if grip.name in visit.controls]
    assert {grip.name for grip in grips} == set(names.split())
    for grip in grips:
        control = visit.controls[grip.name]
        assert control.slider_for(visit.inputs)
        assert grip.offset + grip.scale * visit.inputs[control] == pytest.approx(grip.level)


@pytest.mark.parametrize(
    "link",
    [
        "dividends?view=drop&kind=down-and-in&barrier=90",
        "early-exercise?view=premium",
        "early-exercise?view=perpetual",
        "early-exercise?view=parity",
        "double-barrier?view=mirrors",
        "double-barrier?view=price",
        "lookback?view=cost",
        "compound?view=tender",
        "structured-notes?view=shark-fin",
        "structured-notes?view=combo",
    ],
)
def test_curves_fill_a_held_axis_and_the_finding_stays(link):
    frame = Visit(link, is_dragging=True, held_spots=(20.0, 300.0))
    check_sound(frame)
    chart = next(c for c in frame.charts if c.layout["xaxis"]["title"]["text"].startswith("Spot"))
    spots = chart.traces[-1 if "drop" in link else 0]["x"]
    assert np.isclose(spots.min(), 20) or np.isclose(spots.max(), 300)
    assert frame.readings == Visit(link).readings


@pytest.mark.parametrize("link", ["smile?view=barrier", "jumps?view=touch", "jumps?view=price"])
def test_a_draft_quotes_no_figure_that_the_release_changes(link):
    draft, full = (
        set(re.findall(r"\d[\d.]*\d", Visit(link, is_dragging=each).readings[0]))
        for each in (True, False)
    )
    assert draft < full


@pytest.mark.parametrize("link", ["jumps?view=touch", "jumps?view=price", "smile?view=skew"])
def test_a_frame_has_fewer_points_on_the_same_curve(link):
    frame, full = Visit(link, is_dragging=True), Visit(link)
    rough, fine = (visit.charts[0].traces[-2] for visit in (frame, full))
    assert len(rough["x"]) < len(fine["x"])
    assert rough["y"] == pytest.approx(np.interp(rough["x"], fine["x"], fine["y"]))
    assert frame.readings[0].split("**")[1] == full.readings[0].split("**")[1]
