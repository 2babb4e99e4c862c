import re
from collections import Counter
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest

from barrier_lab.kit import Cases, Charts, links
from barrier_lab.lectures import cards, catalogue
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.compare import runs
from barrier_lab.web import touring
from pricing import Barrier, BlackScholes, greeks, hedging, price
from pricing.analysis.vega_signs import vega_flips
from tests.pages.checks import check_sound
from tests.pages.harness import Visit

TOURS = catalogue.load().tours


def test_four_tours_load_without_fault():
    assert list(TOURS) == ["basics", "hedging", "methods", "on-the-desk"]
    assert not catalogue.load().faults
    assert not [warning for tour in TOURS.values() for warning in tour.warnings()]


@pytest.mark.parametrize("tour", TOURS.values(), ids=list(TOURS))
def test_every_step_opens_and_asks_something_answerable(tour):
    for number, step in enumerate(tour.steps, start=1):
        visit = Visit(f"{step.path}?{urlencode(tour.inputs_for(number))}")
        check_sound(visit)
        assert visit.charts and not visit.notices, visit.link
        card = cards.card_of(step)  # which runs its checks
        assert card["question"]["kind"] != "talk" and card["key"]["why"], visit.link
        assert set(re.findall(r'"(.+?)"', card["notes"])) <= labels(visit), visit.link
        check_slide(step.slide, visit)


def check_slide(slide, visit):
    """The charts, lines and frame that a step names are on its page."""
    row, given = visit.scene.all(Charts)[0], slide.get("given", {})
    assert max(slide.get("charts", [1])) <= len(row.charts), visit.link
    chart = row.charts[given.get("chart", 1) - 1]
    assert set(given.get("lines", ())) <= {trace.get("name") for trace in chart.traces}, visit.link
    assert "frame" not in given or given["frame"] < len(row.scrubber.labels), visit.link


def test_the_place_of_a_choice_is_no_clue():
    def places(tour):
        keys = ((c["key"].get("choice"), c["question"]) for c in cards.deck_of(tour)["cards"])
        return [(right, len(asked["choices"])) for right, asked in keys if right is not None]

    by_tour = [places(tour) for tour in TOURS.values()]
    every = [place for each in by_tour for place in each]
    for asked, most in ((every, 1 / 3), *((each, 1 / 2) for each in by_tour)):
        from_first = Counter(right for right, _ in asked)
        from_last = Counter(count - right for right, count in asked)
        assert max(*from_first.values(), *from_last.values()) <= most * len(asked)
    by_chance = sum(2 / count for _, count in every)
    assert abs(sum(right in (0, count - 1) for right, count in every) - by_chance) < 3


def labels(visit):
    """The names of the page's buttons, controls and tabs, which notes put in quotes."""
    tabs = visit.controls["view"].options.values() if "view" in visit.controls else ()
    cases = [case for part in visit.scene.all(Cases) for case in part.cases]
    return {each.label for each in (*cases, *visit.controls.values())} | set(tabs)


def test_what_the_notes_tell_a_lecturer_to_try_comes_out_as_they_say():
    call = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
    model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    assert "27.1% of the call's value" in Visit("?level=150").readings[0]
    spots = replace(model, spot=np.linspace(80, 120, 81))
    year, soon = (price(replace(call, expiry=left), spots).value for left in (1.0, 0.1))
    assert soon.max() > year.max() and soon.argmax() > year.argmax() and year[60] > year[70]
    (far,), (close,) = (vega_flips(replace(call, expiry=left), model).flips for left in (1.0, 0.25))
    assert far < close < call.strike
    assert greeks(call, model).gamma < 0 < greeks(replace(call, expiry=0.02), model).gamma
    paths = hedging.simulate(call, model, paths=500, steps=252, seed=1)
    pnl = hedging.delta_hedge(call, model, paths, hedging.Desk(cost=0.002)).pnl
    assert pnl.mean() < -3 * pnl.std() / len(pnl) ** 0.5


def test_a_sum_of_the_figures_in_a_question_gives_the_answer_shown():
    def asked(tour, number):
        card = cards.card_of(TOURS[tour].steps[number - 1])
        figures = map(float, re.findall(r"\d+\.\d+", card["question"]["text"]))
        return *figures, float(card["key"]["solution"].rstrip("%"))

    vanilla, knock_out, knock_in = asked("basics", 3)
    assert vanilla - knock_out == pytest.approx(knock_in)
    spot, barrier, dollars, euros = asked("on-the-desk", 12)
    assert round(dollars * barrier / spot, 1) == euros


def reading_of(tour, number):
    return " ".join(Visit(TOURS[tour].steps[number - 1].link).readings)


def test_answers_with_no_check_of_their_own_are_those_that_the_page_computes():
    knock_in = cards.card_of(TOURS["basics"].steps[2])["key"]["value"]
    assert f"{knock_in:.4f} = 10.4506" in reading_of("basics", 3)
    assert "sold a put that knocks in" in reading_of("basics", 8)
    assert "for a touch just before expiry" in reading_of("hedging", 8)
    *others, grid = map(float, re.findall(r"\*\*([\d.]+)\*\*", reading_of("methods", 7)))
    assert len(others) == 3 and max(others) < 20 and grid > 50
    curves = runs.curves(*barrier_of(Visit("compare").inputs), 1, False)
    assert [each.name for each, curve in curves.items() if curve.gain > 1.1 * grid] == [
        "Monte Carlo, Sobol"
    ]
    assert 25 < int(re.search(r"charges (\d+)% more", reading_of("methods", 8))[1]) < 40
    jumps, calm = re.search(
        r"([\d.]+)% with jumps.* ([\d.]+)% without", reading_of("methods", 9)
    ).groups()
    assert float(jumps) < float(calm) - 5


@pytest.mark.parametrize(
    ("tour", "number", "shown"),
    [
        ("basics", 1, "41.3"),
        ("basics", 4, "45.9"),
        ("hedging", 4, "3722"),
        ("on-the-desk", 5, "33.3"),
    ],
)
def test_a_numbers_answer_is_the_figure_on_its_page(tour, number, shown):
    assert cards.card_of(TOURS[tour].steps[number - 1])["key"]["solution"].startswith(shown)
    assert shown in reading_of(tour, number).replace(",", "")


@pytest.mark.parametrize(
    ("link", "name", "step", "notice"),
    [
        ("tour=BASICS&step=9", "basics", 9, ""),
        ("tour=basics&step=10", "basics", 1, "step"),
        ("tour=nothing", None, 1, "tour"),
        ("tour=.draft&step=12", ".draft", 12, ""),
        ("tour=class&room=BCDFG&step=0", "class", 0, ""),
    ],
)
def test_a_link_names_a_tour_and_a_step_or_its_recap(link, name, step, notice):
    found = touring.tour_in(links.split(f"?{link}")[1])
    assert (found["name"], found["step"]) == (name, step)
    assert len(found["notices"]) == bool(notice) and notice in "".join(found["notices"])


def test_the_desk_tours_figures_and_experiments_are_those_of_its_pages():
    def after(number, **changes):
        step = TOURS["on-the-desk"].steps[number - 1]
        return Visit(links.join(step.path, step.inputs | changes)).text

    for number, unit in (4, ","), (12, "% of one in euros"):
        value = cards.card_of(TOURS["on-the-desk"].steps[number - 1])["key"]["value"]
        assert f"{value:.4g}{unit}" in after(number)
    assert "no implied vol" in after(6, quote=6)
    assert "agree on its delta" in after(7, skew=0, curvature=0)
    assert "in either order" in after(8, rate=0)
    assert "the note repays 100" in after(11) and "the put knocks in" in after(
        11, knock_in="always"
    )


def test_the_real_gap_is_the_francs_and_sterlings_comes_days_after_the_vote():
    (step,) = (step for step in TOURS["hedging"].steps if step.title == "A real gap")
    text = Visit(f"history?{urlencode(step.inputs)}").text
    assert "15 January 2015" in text and "14% past the barrier" in text
    loss, premium = re.search(r"P&L is −([\d.]+) on a premium of ([\d.]+\d)", text).groups()
    assert 120 < float(loss) / float(premium) < 190
    assert Visit(step.link).scrubbers[0].labels[step.slide["given"]["frame"]] == "14 January 2015"
    assert "27 June 2016" in Visit("history").text
