"""One person's answer to a card: checked, put in its stored form, and marked."""

from typing import NamedTuple

import numpy as np

from barrier_lab.kit import drawing, marking, words
from barrier_lab.kit.typed_numbers import readings, unambiguous
from barrier_lab.lectures.cards import Card, is_poll, with_unit
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.practice.answers import LONGEST_ANSWER, Typed

LARGEST_NUMBER = 1e12
# A sketch is right if it covers most of the pad, turns as the curve does, and keeps near it.
_LEAST_DRAWN, _MOST_MEAN_GAP = 0.75, 0.15
_TURNS = (marking.WOBBLE, 0.1)  # of the pad's height: a turn between these may be drawn or not


class Vote(NamedTuple):
    answer: str  # a choice's place from 0, a number, or a drawing
    is_right: bool
    remark: str  # for its author, after the reveal


def mark(card: Card, given: str) -> Vote:
    match card["question"]["kind"]:
        case "choice":
            return _choice(card, given)
        case "number":
            return _number(card, given)
        case "sketch":
            return _sketch(card, given)
    raise Refusal("This question is for discussion, and takes no answers.")


def verdict_on(card: Card, vote: Vote | None) -> dict[str, object] | None:
    """What its author is told."""
    return {"isRight": vote.is_right, "remark": vote.remark} if vote and not is_poll(card) else None


def advice_on(card: Card, answer: str) -> str:
    """For its author while the vote is open, so it tells nothing of the truth."""
    if card["question"]["kind"] != "sketch" or _is_long_enough(answer):
        return ""
    return "That is too short to count. Draw across the whole chart."


def as_said(card: Card, answer: str) -> str:
    """A number's author is reminded of it. A choice or a sketch stays on their screen."""
    if card["question"]["kind"] != "number":
        return ""
    return f"You said {with_unit(words.level(float(answer), 12), card['question']['unit'])}."


def _is_long_enough(drawn: str) -> bool:
    """A gap in the line is drawn straight across."""
    known = np.flatnonzero(np.isfinite(drawing.heights_of(drawn)))
    return bool(known[-1] - known[0] + 1 >= _LEAST_DRAWN * drawing.POINTS)


def _choice(card: Card, given: str) -> Vote:
    choices = card["question"]["choices"]
    if given not in map(str, range(len(choices))):
        raise Refusal("That is not one of the choices.")
    return Vote(given, int(given) == card["key"].get("choice"), "")


def _number(card: Card, given: str) -> Vote:
    found = readings(given) if len(given) <= LONGEST_ANSWER else []
    if not found:
        raise Refusal("Type one number, such as 12.5 or −0.3.")
    if len(found) > 1:
        either = " or ".join(map(unambiguous, found))
        raise Refusal(f"That could be {either}. Type the one you mean.")
    if abs(found[0]) > LARGEST_NUMBER:
        raise Refusal("That number is too large.")
    key, unit, answer = card["key"], card["question"]["unit"], unambiguous(found[0])
    within = with_unit(words.level(key["within"]), unit)
    if unit == "%":  # "within 5%" would read as a share of the answer
        within = f"{words.level(key['within'])} point{'' if key['within'] == 1 else 's'}"
    remark = f"{as_said(card, answer)} Within {within} of the answer counts as right."
    return Vote(answer, Typed(key["value"], key["within"]).is_right(answer), remark)


def _sketch(card: Card, given: str) -> Vote:
    try:
        is_drawn = np.isfinite(drawing.heights_of(given)).sum() > 1
    except ValueError:
        is_drawn = False
    if not is_drawn:
        raise Refusal("Draw a line across the chart.")
    x, y = card["question"]["pad"]["x"], card["question"]["pad"]["y"]
    x_name, y_name = (axis["title"].partition(" (")[0].lower() for axis in (x, y))
    pad = drawing.Pad(across=x["ends"], up=y["ends"], x_name=x_name, y_name=y_name, drawn=given)
    true = np.array(card["key"]["curve"]["values"])
    _, drawn = pad.line()
    marked = marking.mark(pad, (pad.places, true))
    turns = [turn * (pad.up[1] - pad.up[0]) for turn in _TURNS]
    shapes = [marking.legs(true, turn) for turn in turns]
    is_right = (
        _is_long_enough(given)
        and any(marking.legs(drawn, turn) in shapes for turn in turns)
        and (marked.error or 0) <= _MOST_MEAN_GAP
    )
    return Vote(given, is_right, marked.sentence.replace("**", ""))
