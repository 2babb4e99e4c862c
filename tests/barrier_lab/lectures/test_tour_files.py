from pathlib import Path

import pytest

from barrier_lab.kit.data_file import Fault
from barrier_lab.lectures import banked, cards, catalogue
from barrier_lab.lectures.tour import Step
from barrier_lab.lectures.tour_file import read_tour
from barrier_lab.practice import bank
from barrier_lab.web import touring
from tests.pages.screens import Session

SAMPLES = Path(__file__).parent / "samples"
OWN = "format: {}\ntitle: Mine *1*\nsteps:\n  - title: One\n    link: {}\n    question: Why?\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(catalogue.EXTRA_FOLDER, str(tmp_path))
    return tmp_path


def card_with(folder, *lines, link="explorer"):
    text = OWN.format(2, link) + "".join(f"    {line}\n" for line in lines)
    (folder / "mine.yaml").write_text(text, encoding="utf-8")
    return cards.card_of(read_tour(folder / "mine.yaml").steps[0])


def test_a_file_of_format_1_opens_whole():
    tour = read_tour(SAMPLES / "tour-1.yaml")
    assert (tour.title, tour.summary) == ("Café week 1", "Vol − and more.")
    assert tour.steps == (
        Step("One", "vega-flip", {"vol": "30"}, "Why: really?", "Two lines of notes."),
        Step("Two", "", {}, "What's next?", ""),
    )
    assert [card["question"]["kind"] for card in cards.deck_of(tour)["cards"]] == ["talk"] * 2


def test_a_file_of_format_2_opens_whole():
    deck = cards.deck_of(read_tour(SAMPLES / "tour-2.yaml"))
    talk, choice, number, sketch, shuffled, banked = deck["cards"]
    assert talk["question"]["text"] == "What is a {{barrier}}?"
    assert choice["question"]["text"] == "Vol doubles. The price of 1.18"
    assert choice["question"]["choices"] == ["Rises", "Falls: a lot", "No"]
    assert choice["key"] == {"solution": "Falls: a lot", "why": "It ends at 0.20.", "choice": 1}
    assert number["key"]["value"] == pytest.approx(12.479498, abs=1e-6)  # QuantLib
    assert number["key"]["solution"] == "12.5 euros"
    assert sketch["key"]["curve"]["values"][28] == pytest.approx(1.176065, abs=1e-6)  # spot 100
    assert sketch["question"]["pad"]["y"]["ends"] == (0, 2)
    assert list(sketch["question"]["pad"]["given"]) == ["Vanilla struck at 140"]
    assert shuffled["question"]["choices"][shuffled["key"]["choice"]] == "This"
    assert (
        banked["key"]["solution"] == "About a tenth of the vanilla" and "10.45" in banked["notes"]
    )


@pytest.mark.parametrize("kind", ["up-and-out", "up-and-in", "down-and-out", "down-and-in"])
@pytest.mark.parametrize("against", ["spot", "vol", "expiry", "barrier"])
def test_a_sketch_needs_only_its_curve_and_its_axis(folder, kind, against):
    link = f"explorer?kind={kind}&barrier={120 if kind.startswith('up') else 90}"
    card = card_with(folder, f"sketch: {{curve: delta(), against: {against}}}", link=link)
    heights = card["key"]["curve"]["heights"]
    assert 0 <= min(heights) < max(heights) < 0.9
    assert card["question"]["pad"]["y"]["title"] == "Delta (shares)"


def test_a_sketch_ends_just_inside_the_barrier(folder):
    card = card_with(folder, "sketch: {curve: delta(), against: spot}")
    assert card["key"]["curve"]["values"][-1] == pytest.approx(-0.069, abs=1e-3)


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        (["choices: [Yes, No]"], "line 7: choices goes with right"),
        (["choices: [Rises, Falls]", "right: Fals"], "line 8: right cannot be 'Fals'. Did you"),
        (["choices: [A, A]", "right: A"], "line 7: two of the choices are the same"),
        (["choices: [A]", "right: A"], "from 2 to 8 choices"),
        (["right: A"], "needs either choices"),
        (["right: A", "wrong: [B]", "number: 3"], "line 9: a step asks one way"),
        (["number: prize()"], "Did you mean price?"),
        (["number: 1 / 0"], "line 7"),
        (["number: 3", "within: 1,850"], "within could be 1850 or 1.85"),
        (["poll: [A]"], "from 2 to 8 choices"),
        (["given: {lines: [A], low: 1}"], "both low and high"),
        (["given: all"], "Use one of chart"),
        (["charts: [0]"], "whole number from 1"),
        (["number: 0"], "say how near counts"),
        (["number: 3", "within: -1"], "line 8: within must be greater than zero"),
        (["figures: {a: price()}", "checks: [a > 5]"], "line 8: the engine contradicts"),
        (["figures: {a: price()}", "answer: It is {{b}}"], "line 8: a figure in"),
        (["sketch: {curve: price(), against: rate}"], "needs from and to"),
        (["sketch: {curve: price(), against: spot, from: 130}"], "to must be greater than from"),
        (["sketch: {curve: price(), against: spot, high: 1}"], "must include the whole curve"),
    ],
)
def test_a_fault_is_named_by_line(folder, lines, fault):
    with pytest.raises(Fault) as raised:
        card_with(folder, *lines)
    assert fault in str(raised.value)


def test_a_number_may_have_a_decimal_comma(folder):
    key = card_with(folder, "number: −12,5", "within: 1,85")["key"]
    assert (key["value"], key["within"]) == (-12.5, 1.85)


def test_an_unknown_page_is_named_in_plain_words(folder):
    with pytest.raises(Fault, match="line 5: the app has no page called 'nopage'"):
        card_with(folder, link="nopage")


def test_a_newer_format_is_refused_by_name(folder):
    (folder / "mine.yaml").write_text(OWN.format(4, "tree"))
    assert catalogue.load().faults == ["mine.yaml, line 1: this app reads format 1, 2 or 3, not 4."]


def test_a_lecturer_can_paste_an_address(folder):
    link = "http://localhost:8501/lab/vega-flip?vol=30&tour=basics&step=2&room=BCDFG"
    (folder / "mine.yaml").write_text(OWN.format(1, link))
    (step,) = catalogue.load().tours["mine"].steps
    assert (step.path, step.inputs) == ("vega-flip", {"vol": "30"})


def test_a_faulty_file_is_named_on_the_page_and_the_rest_load(folder):
    (folder / "mine.yaml").write_text(OWN.format(1, "vega-flop"))
    (folder / "other.yaml").write_text(OWN.format(1, "tree?vol=x"))
    session = Session("lectures")
    for said in ("mine.yaml, line 5", "Did you mean vega-flip?", "vol in link must be"):
        assert said in session.text
    assert len(session.given_to("lectures/home")[0]["tours"]) == 4


def test_no_tour_is_hidden_by_its_name(folder):
    for name in ("Hedging.yaml", "WEEK1.YAML", "none.yml"):
        (folder / name).write_text(OWN.format(1, "tree"), encoding="utf-16")
    found = catalogue.load()
    assert set(found.tours) == {
        "basics",
        "hedging",
        "methods",
        "on-the-desk",
        "Hedging-2",
        "WEEK1",
        "none-2",
    }
    assert found.tours["hedging"].title == "Greeks and hedging"
    assert "links call this tour Hedging-2" in found.warnings[0] and not found.faults
    text = Session("lectures").text
    assert "Hedging-2" in text and "could not be read" not in text
    assert touring.tour_in({"tour": "Hedging-2"})["name"] == "Hedging-2"


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("link", "warning"),
    [
        ("explorer?barier=130", "'barier', which this view does not use. Did you mean barrier?"),
        ("explorer?view=parit", "view to parit, but it must be one of"),
        ("tree?steps=0", "steps to 0, but it must be"),
    ],
)
def test_a_slip_in_a_link_is_named_by_line_and_the_tour_runs(folder, version, link, warning):
    (folder / "mine.yaml").write_text(OWN.format(version, link))
    found = catalogue.load()
    assert cards.deck_of(found.tours["mine"])["cards"] and not found.faults
    (said,) = found.warnings
    assert said.startswith(f"mine.yaml, line 5: The link sets {warning}")


@pytest.mark.parametrize(
    ("link", "lines", "is_warned"),
    [
        ("digitals", ["number: price()"], True),
        ("fx", ["sketch: {curve: delta(), against: spot}"], True),
        ("digitals", ["number: price()", "inputs: {contract: digital}"], False),
        ("digitals?frame=0&try=1&present=1", ["number: price(contract=digital)"], False),
        ("explorer?barrier=130", ["number: price()"], False),
    ],
)
def test_an_answer_computed_for_another_contract_is_warned_of(folder, link, lines, is_warned):
    card_with(folder, *lines, link=link)
    places = [each.partition(":")[0] for each in catalogue.load().warnings]
    assert places == ["mine.yaml, line 7"] * is_warned


@pytest.mark.parametrize(
    ("name", "solution", "opening", "ending"),
    [
        ("a-perpetual-one-touch", "0.80", "I buy 1/125 of a share", "With fifty years to run"),
        ("any-one-of-three", "53%", "It is safe only if all three", "riskier than any share"),
        ("watched-only-at-maturity", "62%", "By reflection", "less than 30"),
        ("how-long-in-the-corridor", "5.7 months", "First I ignore", "5.8 months"),
        ("two-barriers-and-one", "True", "A second barrier can only", "in any model"),
    ],
)
def test_a_bank_step_concludes_and_its_notes_keep_the_answer(
    folder, name, solution, opening, ending
):
    text = f"format: 2\ntitle: T\nsteps:\n  - {{bank: {name}, notes: Mine.}}\n"
    (folder / "mine.yaml").write_text(text)
    card = cards.card_of(read_tour(folder / "mine.yaml").steps[0])
    assert card["key"]["solution"] == solution and card["key"]["why"].startswith(opening)
    assert card["notes"].startswith(f"Mine.\n{opening}") and ending in card["notes"]


def test_every_conclusion_from_the_bank_fits_a_slide():
    found = bank.load()
    answers = [each.answer for each in found.questions.values()]
    for answer in (*answers, *(each.why for each in found.claims.values())):
        opening = banked.opening_of(answer.source)
        assert 30 < len(opening) <= 210 and "**" not in opening, answer.place


def test_a_bank_key_prints_on_a_slide_as_on_its_page(folder):
    asked = [each for each in bank.load().questions.values() if not each.choices]
    steps = "".join(f"  - bank: {each.id}\n" for each in asked)
    (folder / "mine.yaml").write_text(f"format: 2\ntitle: T\nsteps:\n{steps}")
    deck = cards.deck_of(read_tour(folder / "mine.yaml"))
    for question, card in zip(asked, deck["cards"], strict=True):
        key = question.key
        assert card["key"]["solution"] == key.solution
        assert card["question"]["contract"] == question.usual_terms
        assert cards.key_of(card).printed == key.printed
