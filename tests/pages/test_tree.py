import re

import numpy as np
import pytest

from tests.pages.harness import Visit


def traces(chart):
    return {trace["name"]: trace for trace in chart.traces}


def test_the_sawtooth_covers_every_step_count_and_the_cures_flatten_it():
    visit = Visit("tree")
    drawn = traces(visit.charts[0])
    assert drawn["Plain binomial"]["x"].tolist() == list(range(1, 501))
    worst = {name: np.abs(trace["y"][-5:] - 1.176065).max() for name, trace in drawn.items()}
    assert worst["Plain binomial"] > 0.1 > 0.02 > max(worst["Trinomial"], worst["Aligned binomial"])
    assert "1.1761" in visit.readings[0] and "gains little" not in visit.text


def test_it_says_when_there_are_no_teeth_and_when_nothing_aligns():
    assert "gains little" in Visit("tree?barrier=400").text
    assert "no binomial tree here is aligned" in Visit("tree?barrier=100.001").readings[0]


def test_the_knock_in_preset_draws_two_trees_that_meet_at_the_barrier():
    visit = Visit("tree?view=nodes").press("strike 90, barrier 115")
    before, after = map(traces, visit.charts)
    assert before["Knocks in"]["text"] == after["Copied to the first tree"]["text"]
    assert before["Waiting"]["text"][-1] == "0" and "10.00" in after["Vanilla"]["text"]


@pytest.mark.parametrize("query", ["", "&tree=trinomial&kind=down-and-in&right=put&barrier=85"])
def test_each_captions_arithmetic_is_right(query):
    (scrubber,) = Visit(f"tree?view=nodes&rebate=2{query}").scrubbers
    for caption in scrubber.captions[1:]:
        discount, *terms, result = map(float, re.findall(r"\d+\.?\d*", caption.partition(":")[2]))
        assert discount * np.dot(terms[::2], terms[1::2]) == pytest.approx(result, abs=0.03)


@pytest.mark.parametrize(
    "route", ["tree", "finite-differences", "discrete-monitoring", "dividends"]
)
def test_a_knock_out_that_can_never_pay_is_explained(route):
    visit = Visit(f"{route}?strike=120")
    assert "worth nothing whatever spot does" in visit.text and not visit.charts
