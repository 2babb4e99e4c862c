"""A step's answer can be computed from the contract and model that its view shows."""

import json
import re
from pathlib import Path

import pytest

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.lectures import cards, drafts
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.lectures.tour_file import read_tour
from barrier_lab.topics.common.snippets import source

WITH_NO_CONTRACT = {
    "black-scholes": {"walk", "lognormal"},
    "history": {"vol", "returns"},
    "fx": {"smile", "forward"},
}


def key_at(link, **fields):
    step = {"title": "T", "link": link, "question": "Q?", **fields}
    return drafts.deck_of(json.dumps({"title": "T", "steps": [step]}))["cards"][0]["key"]


def test_a_file_of_format_3_opens_whole():
    tour = read_tour(Path(__file__).parent / "samples/tour-3.yaml")
    digital, touch, corridor, typed = cards.deck_of(tour)["cards"]
    # The three values are QuantLib's.
    assert digital["key"]["value"] == pytest.approx(0.440014, abs=1e-6)
    assert (digital["key"]["solution"], digital["key"]["within"]) == ("0.44", 0.044)
    assert touch["key"]["value"] == pytest.approx(47.4099, abs=1e-4)
    assert corridor["key"]["curve"]["values"][24] == pytest.approx(3.316592, abs=1e-6)
    assert corridor["question"]["pad"]["x"]["ends"] == (80, 130)
    assert corridor["question"]["pad"]["barrier"] is None
    assert (typed["key"]["solution"], typed["question"]["unit"]) == ("12.5%", "%")


@pytest.mark.parametrize("path", course.LESSONS)
def test_every_view_gives_its_contract_and_model(path):
    views = course.lesson_at(path).views
    lacking = {each.name for each in views if not course.priced_at(path, {"view": each.name})}
    assert lacking == WITH_NO_CONTRACT.get(path, set())


@pytest.mark.parametrize(
    "link",
    [
        *("explorer?rebate=2", "discrete-monitoring?view=window", "dividends?paid_as=cash"),
        *("lookback?so_far=10", "compound?outer=put", "double-barrier?knock=in", "fx?view=payout"),
        *("early-exercise?view=parity", "bonds?view=bond&model=cir", "jumps?view=price"),
    ],
)
def test_they_are_those_in_the_views_own_code(link):
    code = re.sub(r"\s|,(?=\s*\))", "", course.open_link(link).python)
    for each in course.priced_at(*links.split(link)):
        assert source(each).replace(" ", "") in code


@pytest.mark.parametrize(
    ("link", "formula", "same_as"),
    [
        ("explorer?rebate=2", "vega(contract=view, vol=30)", "vega(vol=30)"),
        ("discrete-monitoring", "price(contract=view)", "price(fixings=12)"),
        ("turbos?financing=80", "price(contract=view)", "100 - 80"),
        ("dividends", "vanilla_price(contract=view)", "price(contract=vanilla, dividend=5)"),
        ("early-exercise?view=parity", "touch_chance(contract=view)", "touch_chance()"),
        ("fx?knock=none&spot=50", "delta(contract=view)",
         "delta(contract=vanilla, spot=1.0825, strike=1.08, vol=7, rate=4, dividend_yield=2)"),
        ("structured-notes?view=autocallable", "fair_term(contract=view, barrier=80)",
         "fair_coupon(barrier=80)"),
    ],
)  # fmt: skip
def test_a_file_can_name_the_same_thing_in_its_own_words(link, formula, same_as):
    ours, theirs = (key_at(link, number=each)["value"] for each in (formula, same_as))
    assert ours == pytest.approx(theirs)


@pytest.mark.parametrize(
    ("link", "formula", "fault"),
    [
        ("drills", "price(contract=view)", "whose view shows a contract"),
        ("double-barrier?lower=130", "price(contract=view)", "whose view shows a contract"),
        ("bonds", "delta(contract=view)", "this view has no delta. Use one of price"),
        ("digitals", "price(contract=view, barrier=90)", "barrier cannot be changed"),
        ("discrete-monitoring?view=window", "price(contract=view, expiry=2)", "expiry cannot be"),
        ("structured-notes", "price(contract=view, spot=90)", "spot cannot be changed"),
    ],
)
def test_what_a_view_lacks_is_refused_by_name(link, formula, fault):
    with pytest.raises(Refusal, match=fault):
        key_at(link, number=formula)


@pytest.mark.parametrize(("number", "within"), [("0", "5%"), ("5", "-1%"), ("1e308", "900%")])
def test_a_share_that_gives_no_tolerance_is_refused(number, within):
    with pytest.raises(Refusal, match="within"):
        key_at("drills", number=number, within=within)


@pytest.mark.parametrize(
    ("number", "within", "solution", "tolerance"),
    [
        ("49", "", "49", 2), ("49", "10%", "49", 4.9), ("-49", "10 %", "−49", 4.9),
        ("12.125", "1", "12.125", 1), ("100 / 3", "1 / 3", "33.3", 0.333333),
    ],
)  # fmt: skip
def test_a_tolerance_is_a_number_or_a_share_of_the_answer(number, within, solution, tolerance):
    key = key_at("drills", number=number, within=within)
    assert (key["solution"], key["within"]) == (solution, tolerance)
