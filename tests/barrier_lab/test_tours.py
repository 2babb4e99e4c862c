import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest

from barrier_lab.kit import Cases
from barrier_lab.lectures import catalogue
from barrier_lab.web import touring
from pricing import Barrier, BlackScholes, greeks, hedging, price
from pricing.analysis.vega_signs import vega_flips
from tests.pages.checks import check_sound
from tests.pages.harness import Visit
from tests.pages.screens import Session

TOURS = catalogue.load().tours
OWN = """\
format: 1
title: Mine *1*
steps:
  - title: One
    link: {link}
    question: Why?
"""


def test_three_tours_load_without_fault():
    assert list(TOURS) == ["basics", "hedging", "methods"] and not catalogue.load().faults


@pytest.mark.parametrize("tour", TOURS.values(), ids=list(TOURS))
def test_every_step_opens_with_its_question(tour):
    for number, step in enumerate(tour.steps, start=1):
        visit = Visit(f"{step.path}?{urlencode(tour.inputs_for(number))}")
        check_sound(visit)
        assert visit.charts and not visit.notices, visit.link
        assert touring.step_of(step.path, visit.query)["step"]["question"] == step.question
        assert set(re.findall(r'"(.+?)"', step.notes)) <= labels(visit), visit.link


def labels(visit):
    """The names of the page's buttons, controls and tabs, which notes put in quotes."""
    tabs = visit.controls["view"].options.values() if "view" in visit.controls else ()
    cases = [case for part in visit.scene.all(Cases) for case in part.cases]
    return {each.label for each in (*cases, *visit.controls.values())} | set(tabs)


def test_what_the_notes_tell_a_lecturer_to_try_comes_out_as_they_say():
    call = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
    model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    assert price(replace(call, barrier=150), model).value > 0.7 * price(call.vanilla, model).value
    spots = replace(model, spot=np.linspace(80, 120, 81))
    year, soon = (price(replace(call, expiry=left), spots).value for left in (1.0, 0.1))
    assert soon.max() > year.max() and soon.argmax() > year.argmax() and year[60] > year[70]
    (far,), (close,) = (vega_flips(replace(call, expiry=left), model).flips for left in (1.0, 0.25))
    assert far < close < call.strike
    assert greeks(call, model).gamma < 0 < greeks(replace(call, expiry=0.02), model).gamma
    paths = hedging.simulate(call, model, paths=500, steps=252, seed=1)
    pnl = hedging.delta_hedge(call, model, paths, hedging.Desk(cost=0.002)).pnl
    assert pnl.mean() < -3 * pnl.std() / len(pnl) ** 0.5


def test_a_lecturer_can_paste_an_address(tmp_path, monkeypatch):
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    link = "http://localhost:8501/lab/vega-flip?vol=30&tour=basics&step=2"
    (tmp_path / "mine.yaml").write_text(OWN.format(link=link))
    (step,) = catalogue.load().tours["mine"].steps
    assert (step.path, step.inputs) == ("vega-flip", {"vol": "30"})


@pytest.mark.parametrize(
    ("link", "problem"), [("vega-flop", "Did you mean vega-flip?"), ("tree?vol=x", "vol must be")]
)
def test_a_faulty_file_is_named_by_line_and_the_rest_load(tmp_path, monkeypatch, link, problem):
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    (tmp_path / "mine.yaml").write_text(OWN.format(link=link))
    text = Session("lectures").text
    assert "mine.yaml, line 5" in text and problem in text and "Barriers in 15 minutes" in text


def test_a_file_of_format_1_opens_whole():
    tour = catalogue.read_tour(Path(__file__).parent / "practice" / "samples" / "tour-1.yaml")
    assert (tour.title, tour.summary) == ("Café week 1", "Vol − and more.")
    assert tour.steps == (
        catalogue.Step("One", "vega-flip", {"vol": "30"}, "Why: really?", "Two lines of notes."),
        catalogue.Step("Two", "", {}, "What's next?", ""),
    )


def test_no_tour_is_hidden_by_its_name(tmp_path, monkeypatch):
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    for name in ("Hedging.yaml", "WEEK1.YAML", "none.yml"):
        (tmp_path / name).write_text(OWN.format(link="tree"), encoding="utf-16")
    found = catalogue.load()
    assert set(found.tours) == {*TOURS, "Hedging-2", "WEEK1", "none-2"}
    assert found.tours["hedging"] == TOURS["hedging"]
    assert "links call this tour Hedging-2" in found.faults[0]
    visit = Visit(f"tree?{urlencode(found.tours['Hedging-2'].inputs_for(1))}")
    assert any("Why?" in text.value for text in visit.app.text)


def test_the_real_gap_is_the_francs_and_sterlings_comes_days_after_the_vote():
    (step,) = (step for step in TOURS["hedging"].steps if step.title == "A real gap")
    text = Visit(f"history?{urlencode(step.inputs)}").text
    assert "15 January 2015" in text and "14% past the barrier" in text
    loss, premium = re.search(r"P&L is −([\d.]+) on a premium of ([\d.]+\d)", text).groups()
    assert float(loss) > 100 * float(premium)
    assert "27 June 2016" in Visit("history").text
