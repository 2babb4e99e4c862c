"""What the surfaces, delta spike and vega flip pages claim."""

import itertools
import re

import numpy as np
import pytest

from barrier_lab.topics.common.axes import AXES
from tests.pages.checks import check_sound
from tests.pages.harness import Visit


@pytest.mark.parametrize(
    ("link", "claim"),
    [
        ("delta-spike", "**−3.72** with 1 week left and **−11.6** with 1 day left"),
        ("delta-spike?kind=down-and-out&right=put&barrier=80", "**+18.2** with 1 day"),
        ("delta-spike?kind=down-and-out&barrier=80", "With no cliff there is no spike"),
        ("delta-spike?spot=1.1&strike=1.08&barrier=1.12&rebate=0.04", "there is no spike"),
        ("delta-spike?view=unwind", "It must buy 3,722 at once"),
        ("vega-flip", "Vega turns negative above 80.05"),
        ("vega-flip?expiry=0.25", "Vega turns negative above 97.15"),
        ("vega-flip?kind=down-and-out&barrier=80", "There is no flip"),
        ("vega-flip?view=map", "negative from 80.05 to the barrier"),
        ("vega-flip?view=map&kind=down-and-out&barrier=95", "negative from the barrier to 104.3"),
        ("vega-flip?view=vol&kind=up-and-in&right=put&rebate=3", "lowest at about 19%"),
        ("vega-flip?vol=0&rate=0", "vega is zero at almost every spot"),
        (
            "surfaces?quantity=delta",
            "with spot just under 120 and 14 hours left. The scale is clip",
        ),
    ],
)
def test_claim(link, claim):
    assert claim in Visit(link).text


def test_no_zero_contour_is_drawn_through_rounding_noise():
    flat = Visit("surfaces?view=map&quantity=gamma&kind=down-and-out&strike=90&barrier=90&rate=0")
    assert "Gamma is 0 all over" in flat.readings[0]
    assert "Zero" not in [trace["name"] for trace in flat.charts[0].traces]


@pytest.mark.parametrize(("x", "y"), list(itertools.combinations(AXES, 2)))
def test_surfaces_over_any_two_inputs(x, y):
    visit = Visit(f"surfaces?x={x}&y={y}&quantity=vega&view=map")
    check_sound(visit)
    heat = visit.charts[0].traces[0]
    assert heat["z"].shape == (len(heat["y"]), len(heat["x"])) and np.isfinite(heat["z"]).all()
    check_sound(visit.set("view", "3d"))


def test_the_explorer_opens_on_delta_alone_and_has_all_seven_greeks():
    first, more = (Visit(link) for link in ("explorer", "explorer?quantity=gamma"))
    assert "**delta**" in first.text and not re.search("gamma|vega|theta", first.text, re.I)
    assert {"Gamma", "Rho", "Vanna", "Volga"} <= set(more.texts)


def test_the_countdown_names_its_times_and_a_prediction_opens_on_the_last_day():
    visit = Visit("delta-spike")
    (scrubber,) = visit.scrubbers
    assert "counting down from 1 year" in visit.contract
    assert "thick curves have 1 week left" in scrubber.captions[scrubber.start]
    assert {scrubber.labels[each.inputs["frame"]] for each in visit.opened.lesson.predictions} == {
        "1 day"
    }
