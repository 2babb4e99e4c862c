"""Drawings in links, the marking of a sketch, and the three curves set to be sketched."""

import re
from dataclasses import replace

import numpy as np
import pytest

from barrier_lab.kit.drawing import POINTS, Pad
from barrier_lab.questions import SketchKey
from barrier_lab.questions.sketch import legs
from pricing import greeks, price
from tests.cases import market, option
from tests.pages.checks import JUNK, check_sound
from tests.pages.harness import Visit

PAD = Pad(across=(0, 48), up=(-10, 10), x_name="spot", y_name="vega")
X = PAD.places
HUMP = 8 * np.sin(np.pi * X / 48)


def key_of(truth=HUMP):
    return SketchKey("Spot", "Vega (per vol point)", PAD.across, PAD.up, (X, truth))


def said(values, truth=HUMP):
    return key_of(truth).mark(PAD.text_of(values)).remark


def test_a_drawing_is_joined_across_gaps_and_ends_where_the_pen_did():
    pad = replace(PAD, drawn="__0____200" + "_" * 42)
    assert [list(each) for each in pad.line()] == [[2, 3, 4, 5, 6], [-10, -5, 0, 5, 10]]
    assert list(replace(pad, start=0).line()[1][:3]) == [0, -5, -10]


def test_the_sentence_names_shape_sign_and_widest_gap():
    assert said(HUMP + 0.3).startswith("**Very close.**")
    assert said(HUMP / 2) == (
        "**You have the shape: it rises, then falls.** The largest difference is at spot 24: you "
        "drew 4, and the true vega is 8."
    )
    assert "Yours falls, then rises; the true curve rises, then falls.** Yours goes below" in said(
        -HUMP
    )
    assert "Yours is about level" in said(np.full(POINTS, 2)) and "turns 47" in said(X % 2 * 5)
    assert "It goes below zero, and yours never does." in said(HUMP, HUMP - 4)
    assert key_of().mark("").remark.startswith("You drew nothing")


def test_the_verdict_leads_with_the_worst_fault():
    assert said(HUMP - 3.5).startswith("**You have the shape, but your values are too far")
    short = key_of().mark("_".join(PAD.text_of(HUMP).split("_")[:25]) + "_" * 24)
    assert short.remark.startswith("**Your sketch is too short") and not short.is_right
    assert "close" not in short.remark


@pytest.mark.parametrize("heights", [(100, 100, 100), (106, 92, 101)])
def test_a_flat_line_through_the_delta_spike_has_missed_it(heights):
    drawn = "_".join(f"{each:.0f}" for each in np.interp(range(POINTS), (0, 10, 48), heights))
    (remark,) = Visit(f"delta-spike?try=sketch&marked=1&drawing={drawn}").readings
    assert remark.startswith("**You missed the peak.** The true delta reaches 6.32 at spot 80")
    assert "have the shape" not in remark


def test_a_wobble_is_no_turn():
    assert legs(np.array([0, 3, 2.5, 6, 5.5, 4, 4.5, 0]), 1) == [1, -1]


def test_any_scribble_is_marked_truly():
    draw = np.random.default_rng(1)
    for _ in range(200):
        heights = np.clip(100 + draw.normal(0, 15, POINTS).cumsum(), 0, 200).astype(int)
        kept = draw.permutation(POINTS)[: draw.integers(1, POINTS + 1)]
        text = "_".join(str(heights[i]) if i in kept else "" for i in range(POINTS))
        is_right, remark = key_of().mark(text)
        place, drawn, true = key_of().widest_gap(text)
        is_praised = remark.startswith(("**Very close.", "**You have the shape:"))
        assert is_right == is_praised
        assert abs(drawn - true) >= np.abs(heights / 10 - 10 - HUMP)[kept].max() - 1e-9
        assert true == HUMP[int(place)] and ("widest" not in remark or f"spot {place:g}" in remark)
        if found := re.search(r"drew (\S+), and the true vega is (\S+)\.$", remark):
            quoted = [float(each.replace("−", "-")) for each in found.groups()]
            assert quoted == pytest.approx([drawn, true], abs=0.0051)


@pytest.mark.parametrize(
    ("path", "name", "expiry", "scale", "shape"),
    [
        ("explorer", "price", 0.25, 1, "rises, then falls"),
        ("delta-spike", "delta", 0.01923, 1, "falls, then rises"),
        ("vega-flip", "vega", 0.25, 0.01, "falls, then rises, then falls"),
    ],
)
def test_a_sketch_holds_back_its_curve_and_ignores_other_inputs(path, name, expiry, scale, shape):
    asked = Visit(f"{path}?try=sketch&vol=50&kind=up-and-in")
    check_sound(asked)
    assert [trace["name"] for trace in asked.charts[0].traces] == ["Vanilla put", "Your sketch"]
    assert not asked.readings and "vol" not in asked.query
    (pad,) = asked.scene.all(Pad)
    assert name == "price" or sum(pad.up) == 0

    shown = Visit(f"{path}?try=sketch&marked=1")
    assert shown.readings[0].endswith(f"the true curve {shape}.")
    truth = shown.charts[0].traces[-1]
    put, markets = option("down-and-out", "put", barrier=80, expiry=expiry), market(spot=truth["x"])
    expected = price(put, markets).value if name == "price" else vars(greeks(put, markets))[name]
    assert truth["y"] == pytest.approx(scale * expected)
    assert pad.up[0] <= truth["y"].min() and truth["y"].max() < pad.up[1]
    traced = pad.text_of(np.interp(pad.places, truth["x"], truth["y"]))
    assert "Very close" in Visit(f"{path}?try=sketch&marked=1&drawing={traced}").readings[0]


@pytest.mark.parametrize("junk", [*JUNK, "201" + "_" * 48, "1_2", "٣" + "_" * 48])
def test_a_mangled_drawing_is_named(junk):
    visit = Visit(f"explorer?try=sketch&marked=1&drawing={junk}")
    assert "`drawing`" in visit.notices[0] and "You drew nothing" in visit.text
