"""A lecture made in the browser. A draft holds a tour file's own fields, so each becomes the other.

The browser keeps it as `{"format": "barrier-lab-draft", "version": 1, "tour": draft}`.
"""

import json
import re

import yaml

from barrier_lab.kit import data_file
from barrier_lab.kit.data_file import Entry, Fault
from barrier_lab.kit.links import SETTING_NAMES
from barrier_lab.kit.pasted_link import page_and_inputs
from barrier_lab.kit.yaml_nodes import MAX_BYTES
from barrier_lab.lectures import cards, step_link, tour_file
from barrier_lab.lectures.cards import Deck
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.practice import bank
from barrier_lab.priced import Priced
from barrier_lab.questions import reader
from barrier_lab.questions.curves import sketch_fields
from barrier_lab.questions.figures import on_view
from barrier_lab.questions.figures.setup import NUMBERS, Setup

NAME = ".draft"  # in links. No file can take it, since those that begin with a dot are skipped
MOST_STEPS = 100
_MOST_CHARACTERS = MAX_BYTES // 2  # which leaves room for the quoting in a request
_UNFINISHED = (
    ("choices", "right", "mark the right choice, and write in it"),
    ("poll", "poll", "write in the choices"),
    ("number", "number", "give the number that is the answer"),
)

Plain = str | list["Plain"] | dict[str, "Plain"]


def deck_of(draft: str) -> Deck:
    """`draft` is JSON. A fault is named by its step, since the author sees no lines."""
    place = "The lecture"
    try:
        found = tour_file.sections_of(data_file.root_of(NAME, as_file(draft).encode()))
        deck: Deck = {"title": found["title"].text(), "cards": []}
        for number, entry in enumerate(_steps(found), start=1):
            place = f"Step {number}"
            deck["cards"].append(cards.card_of(tour_file.read_step(entry)))
    except Fault as fault:
        problem = str(fault).partition(": ")[2].replace("an item of steps", "it")
        raise Refusal(f"{place}: {problem}") from None
    return deck


def uploaded(name: str, data: bytes) -> dict[str, object]:
    try:
        root = data_file.root_of(name, data)
        found = tour_file.sections_of(root)
        steps = _steps(found)
        _check_size(root)
        tour = tour_file.tour_of(NAME, root)
        draft = {"title": tour.title, "summary": tour.summary, "steps": list(map(_step, steps))}
        return {"draft": draft, "warnings": tour.warnings()}
    except Fault as fault:
        raise Refusal(str(fault)) from None


def about_link(link: str) -> dict[str, object]:
    """What the editor can compute there, and what the page would ignore."""
    try:
        entry = data_file.root_of(NAME, yaml.safe_dump(link).encode())
        path, query = page_and_inputs(entry)
    except Fault:  # which the step's preview reports
        return {"priced": None, "isPlain": False, "warnings": []}
    inputs = {name: value for name, value in query.items() if name not in SETTING_NAMES}
    priced = step_link.priced_at(path, inputs)
    try:
        is_plain = step_link.is_plain(path, inputs, Setup(reader.shared_inputs(entry, inputs)))
    except Fault:  # a bad input, of which the warnings tell
        is_plain = False
    return {
        "priced": priced
        and {
            "name": _described(priced),
            "measures": on_view.measures_of(priced),
            "terms": list(on_view.terms_of(priced)),
        },
        "isPlain": is_plain,
        "warnings": step_link.warnings_about(path, inputs),
    }


def _described(priced: Priced) -> str:
    """Such as "the view's barrier contract (up-and-out call), in the Black-Scholes model"."""
    contract, model = (re.sub(r"\B(?=[A-Z])", " ", type(each).__name__) for each in priced)
    model = {"Black Scholes": "Black-Scholes", "Fx Smile": "FX smile"}.get(model, model)
    sort = " ".join(getattr(priced[0], name, "") or "" for name in ("kind", "right")).strip()
    return f"the view's {contract.lower()} contract{sort and f' ({sort})'}, in the {model} model"


def bank_menu() -> list[dict[str, str]]:
    """What a draft can take from the bank, with no figure computed."""
    found = bank.load()
    asked = [(item, item.topic) for item in found.questions.values()]
    claimed = [
        (item, "True or false") for item in found.claims.values() if item.id not in found.questions
    ]
    return [{"id": item.id, "title": item.title, "topic": topic} for item, topic in asked + claimed]


def _check_size(root: Entry) -> None:
    """With YAML's references written out, since a short file can repeat itself without end."""
    waiting, size = [root.node], 0
    while waiting:
        node = waiting.pop()
        size += 1 + len(node.value)
        if size > _MOST_CHARACTERS:
            raise root.fault("the tour is too long for a draft. Split it.")
        if isinstance(node, yaml.MappingNode):
            waiting += [each for pair in node.value for each in pair]
        elif isinstance(node, yaml.SequenceNode):
            waiting += node.value


def _steps(found: dict[str, Entry]) -> list[Entry]:
    steps = found["steps"].items()
    if len(steps) > MOST_STEPS:
        raise found["steps"].fault(f"a draft holds at most {MOST_STEPS} steps.")
    return steps


def as_file(draft: str) -> str:
    try:
        typed = json.loads(draft)
        fields = _filled(typed)
        if not isinstance(fields, dict) or "steps" not in fields:
            raise Refusal("The lecture has no steps yet.")
        for number, step in enumerate(typed["steps"], start=1):
            _check_finished(number, step)
        whole = {"format": tour_file.FORMAT, **fields}
        return yaml.safe_dump(whole, allow_unicode=True, sort_keys=False, width=100)
    except (ValueError, TypeError, RecursionError):
        raise Refusal("The lecture is damaged, and cannot be read.") from None


def _check_finished(number: int, step: dict[str, object]) -> None:
    """Left empty, these would turn the step into one for discussion, unnoticed."""
    for way, needed, advice in _UNFINISHED:
        if isinstance(step, dict) and way in step and not _filled(step.get(needed)):
            raise Refusal(f"Step {number}: {advice}.")


def _filled(value: object) -> object:
    """Without the boxes that were left empty."""
    if isinstance(value, dict):
        return {name: kept for name, each in value.items() if (kept := _filled(each))}
    if isinstance(value, list):
        return [kept for each in value if (kept := _filled(each))]
    return "" if value is None else str(value).strip()


def _step(entry: Entry) -> Plain:
    """With every name spelled as the editor expects, and the choices in the order shown."""
    fields = tour_file.fields_of(entry)
    step = {name: _plain(each) for name, each in fields.items() if name != "wrong"}
    if "right" in fields:
        choices = [each.text() for each in reader.choices_of(fields, fields["question"].text())]
        step["choices"] = list(choices)
        step["right"] = reader.right_of(fields, choices)
    if "sketch" in fields:
        sketch = sketch_fields(fields["sketch"])
        plain = {name: _plain(each) for name, each in sketch.items()}
        step["sketch"] = plain | {"against": sketch["against"].one_of(NUMBERS)}
    return step


def _plain(entry: Entry) -> Plain:
    if isinstance(entry.node, yaml.MappingNode):
        return {name: _plain(each) for name, each in entry.pairs().items()}
    if isinstance(entry.node, yaml.SequenceNode):
        return [_plain(each) for each in entry.items()]
    return entry.text()
