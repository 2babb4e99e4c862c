"""A tour with every figure worked out, as plain data: what a browser shows and a room stores.

A card's `question` is all that may be seen before the reveal.
"""

from typing import Literal, NotRequired, TypedDict

from barrier_lab.kit import words
from barrier_lab.lectures import banked, pads, step_link
from barrier_lab.lectures.curves import Curve
from barrier_lab.lectures.pads import Pad, Truth
from barrier_lab.lectures.tour import Poll, Slide, Step, Tour
from barrier_lab.practice.answers import Pick, Typed


class Question(TypedDict):
    kind: Literal["talk", "choice", "number", "sketch"]
    text: str
    contract: str
    choices: NotRequired[list[str]]
    unit: NotRequired[str]
    pad: NotRequired[Pad]


class Key(TypedDict):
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
    question: Question
    key: Key
    slide: NotRequired[Slide]


class Deck(TypedDict):
    title: str
    cards: list[Card]


def deck_of(tour: Tour) -> Deck:
    """Raises a Fault if a figure cannot be computed or a check fails."""
    return {"title": tour.title, "cards": [card_of(step) for step in tour.steps]}


def card_of(step: Step) -> Card:
    question: Question = {"kind": "talk", "text": str(step.question), "contract": _contract(step)}
    key: Key = {"solution": "", "why": str(step.answer)}
    match step.solve() if step.solve else None:
        case Pick(choices, right):
            question.update({"kind": "choice", "choices": list(choices)})
            key.update({"solution": right, "choice": choices.index(right)})
        case Poll(choices):
            question.update({"kind": "choice", "choices": list(choices)})
        case Typed(value, within, unit):
            question.update({"kind": "number", "unit": unit})
            solution = with_unit(words.level(rounded(value, within), 15), unit)
            key.update({"solution": solution, "value": value, "within": within})
        case Curve() as curve:
            question.update({"kind": "sketch", "pad": pads.pad_of(curve)})
            key["curve"] = pads.truth_of(curve)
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


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}{unit}" if unit in ("", "%") else f"{figure} {unit}"


def rounded(value: float, within: float) -> float:
    """Three digits, or as many more as it takes for the figure shown to be marked right."""
    least = max(3, min(len(f"{abs(value):.0f}"), 15))  # 3,722 and not 3,720
    shown = (float(f"{value:.{digits}g}") for digits in range(least, 18))
    return next(each for each in shown if abs(each - value) <= within / 5)


def _contract(step: Step) -> str:
    """A phone cannot see the page's own line. The bank's questions state their terms."""
    if step.terms:
        return str(step.terms)
    return "" if step.is_from_bank else step_link.contract_at(step.path, step.inputs)
