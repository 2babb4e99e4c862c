"""A tour with every figure worked out, as plain data: what a browser shows and a room stores.

A card's `question` is all that may be seen before the reveal.
"""

from typing import Literal, NotRequired, TypedDict

import numpy as np

from barrier_lab.kit.typed_numbers import readings
from barrier_lab.lectures import banked, pads, step_link
from barrier_lab.lectures.pads import Pad, Truth
from barrier_lab.lectures.tour import Slide, Step, Tour
from barrier_lab.questions import ChoiceKey, Key, NumberKey, SketchKey, reader


class Front(TypedDict):
    kind: Literal["talk", "choice", "number", "sketch"]
    text: str
    contract: str
    choices: NotRequired[list[str]]
    unit: NotRequired[str]
    pad: NotRequired[Pad]


class Back(TypedDict):
    solution: str
    why: str
    choice: NotRequired[int]
    value: NotRequired[float]
    within: NotRequired[float]
    curve: NotRequired[Truth]


class Card(TypedDict):
    title: str
    link: str
    notes: str
    question: Front
    key: Back
    slide: NotRequired[Slide]


class Deck(TypedDict):
    title: str
    cards: list[Card]


def deck_of(tour: Tour) -> Deck:
    """Raises a Fault if a figure cannot be computed or a check fails."""
    return {"title": tour.title, "cards": [card_of(step) for step in tour.steps]}


def card_of(step: Step) -> Card:
    question: Front = {"kind": "talk", "text": str(step.question), "contract": _contract(step)}
    key: Back = {"solution": "", "why": str(step.answer)}
    asked = step.as_question()
    match asked.key if asked else None:
        case ChoiceKey(choices, right):
            question.update({"kind": "choice", "choices": list(choices)})
            if right:
                key.update({"solution": right, "choice": choices.index(right)})
        case NumberKey(value, within, unit) as number:
            question.update({"kind": "number", "unit": unit})
            key.update({"solution": number.solution, "value": value, "within": within})
        case SketchKey() as sketch:
            question.update({"kind": "sketch", "pad": pads.pad_of(sketch)})
            key["curve"] = pads.truth_of(sketch)
    notes = str(step.notes)
    if step.is_from_bank:
        notes = f"{notes}\n{key['why'].replace('**', '')}".strip()
        key["why"] = banked.opening_of(key["why"])
    card = Card(title=step.title, link=step.link, notes=notes, question=question, key=key)
    if step.slide:
        card["slide"] = step.slide
    return card


def is_poll(card: Card) -> bool:
    """Its votes are counted, and none is right or wrong."""
    return card["question"]["kind"] == "choice" and "choice" not in card["key"]


def key_of(card: Card) -> Key | None:
    """What marks an answer to it. A step that is only discussed has none."""
    front, back = card["question"], card["key"]
    match front["kind"]:
        case "choice":
            return ChoiceKey(tuple(front["choices"]), back["solution"])
        case "number":
            return number_key_of(card)
        case "sketch":
            x, y, true = front["pad"]["x"], front["pad"]["y"], np.array(back["curve"]["values"])
            truth = np.linspace(*x["ends"], true.size), true
            return SketchKey(x["title"], y["title"], x["ends"], y["ends"], truth)
    return None


def number_key_of(card: Card) -> NumberKey:
    """From the figure on the card, which a stored room may have rounded by another rule."""
    printed = readings(card["key"]["solution"].split()[0])[0]
    within, unit = card["key"]["within"], card["question"]["unit"]
    return NumberKey(printed, within, unit, reader.decimals_in(printed))


def _contract(step: Step) -> str:
    """A phone cannot see the page's own line. The bank's questions state their terms."""
    if step.terms:
        return str(step.terms)
    return "" if step.is_from_bank else step_link.contract_at(step.path, step.inputs)
