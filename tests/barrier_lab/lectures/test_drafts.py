import json
from pathlib import Path

import pytest

from barrier_lab.kit.files import ASSETS
from barrier_lab.lectures import cards, drafts
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.lectures.tour_file import read_tour

SAMPLES = Path(__file__).parent / "samples"
DRAFT = json.dumps(json.loads((SAMPLES / "draft-1.json").read_text(encoding="utf-8"))["tour"])
STEP = {"title": "One", "link": "/", "question": "Why?"}


def draft_of(*steps):
    return json.dumps({"title": "Mine", "steps": steps})


def test_a_draft_of_version_1_runs_and_downloads_as_the_same_tour(tmp_path):
    deck = drafts.deck_of(DRAFT)
    number, choice, sketch, banked = deck["cards"]
    assert (number["key"]["solution"], number["key"]["within"]) == ("41.3%", 2)
    assert (choice["question"]["choices"], choice["key"]["choice"]) == (["Yes", "No"], 1)
    assert sketch["question"]["pad"]["x"]["ends"] == (80, 120)
    assert len(banked["question"]["choices"]) == 4
    (tmp_path / "mine.yaml").write_text(drafts.as_file(DRAFT), encoding="utf-8")
    assert cards.deck_of(read_tour(tmp_path / "mine.yaml")) == deck


@pytest.mark.parametrize(
    "path", [*sorted(SAMPLES.glob("*.yaml")), ASSETS / "tours/hedging.yaml"], ids=lambda p: p.name
)
def test_an_upload_loses_nothing(path):
    draft = drafts.uploaded(path.name, path.read_text(encoding="utf-8").encode("utf-16"))["draft"]
    assert drafts.deck_of(json.dumps(draft)) == cards.deck_of(read_tour(path))


@pytest.mark.parametrize(
    "text", ["No", "1e3", "a: b", "- x", "'", "#1", "{{a}}", "é\n\n😀", "null"]
)
def test_whatever_is_typed_stays_that_text(text):
    deck = drafts.deck_of(
        draft_of(STEP | {"question": text, "choices": [text, "b"], "right": text})
    )
    assert deck["cards"][0]["question"]["text"] == deck["cards"][0]["key"]["solution"] == text


@pytest.mark.parametrize(
    ("draft", "fault"),
    [
        (draft_of(), "no steps yet"),
        ("{", "damaged"),
        ("[" * 50_000, "damaged"),
        (draft_of(STEP, STEP | {"question": " "}), "Step 2: it lacks question"),
        (
            draft_of(STEP | {"choices": ["a", "b", ""], "right": ""}),
            "Step 1: mark the right choice",
        ),
        (draft_of(STEP | {"choices": ["", ""], "right": ""}), "Step 1: mark the right choice"),
        (draft_of(STEP | {"number": ""}), "Step 1: give the number"),
        (draft_of({"bank": "nothing"}), "Step 1: the bank has no question"),
        (draft_of(*[STEP] * 101), "at most 100 steps"),
    ],
    ids=range(9),
)
def test_a_fault_is_named_by_its_step(draft, fault):
    with pytest.raises(Refusal, match=fault):
        drafts.deck_of(draft)


def test_an_upload_that_repeats_itself_by_reference_is_bounded():
    step = "{title: a, link: /, question: a, notes: *long}"
    text = f"format: 2\ntitle: &long {'x' * 100_000}\nsteps: [{', '.join([step] * 50)}]"
    with pytest.raises(Refusal, match="too long"):
        drafts.uploaded("mine.yaml", text.encode())


def test_the_menu_offers_questions_and_claims():
    menu = drafts.bank_menu()
    ends = [{"bank": item["id"]} for item in (menu[0], menu[-1])]
    question, claim = drafts.deck_of(draft_of(*ends))["cards"]
    assert question["title"] == menu[0]["title"]
    assert claim["question"]["choices"] == ["True", "False"]


@pytest.mark.parametrize(
    "link", ["/", "explorer?kind=down-and-in&barrier=90&rebate=2", "vega-flip?view=vol", "tree"]
)
def test_a_bare_measure_suits_a_plain_barrier_option(link):
    about = drafts.about_link(link)
    assert about["isPlain"] and not about["warnings"] and "vega" in about["priced"]["measures"]


@pytest.mark.parametrize(
    "link",
    [
        *("digitals", "discrete-monitoring", "double-barrier", "fx", "structured-notes", "jumps"),
        *("history", "worst-of", "smile", "dividends", "black-scholes", "drills", "nowhere", ""),
        *("/?level=150", "tree?view=nodes&exercise=american"),
    ],
)
def test_it_suits_no_other_view(link):
    assert not drafts.about_link(link)["isPlain"]


def test_the_editor_hears_of_a_slip_in_a_link():
    assert "Did you mean barrier?" in drafts.about_link("explorer?barier=130")["warnings"][0]
    text = b"format: 1\ntitle: T\nsteps:\n  - {title: a, link: 'tree?stps=9', question: a}"
    (warning,) = drafts.uploaded("mine.yaml", text)["warnings"]
    assert warning.startswith("mine.yaml, line 4:")
