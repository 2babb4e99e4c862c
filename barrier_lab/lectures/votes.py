"""One person's answer to a card: checked, put in its stored form, and marked."""

from typing import NamedTuple

from barrier_lab.kit import words
from barrier_lab.kit.typed_numbers import unambiguous
from barrier_lab.lectures.cards import Card, is_poll, key_of
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.questions import LONGEST_ANSWER, ChoiceKey, NumberKey, SketchKey

LARGEST_NUMBER = 1e12


class Vote(NamedTuple):
    answer: str  # a choice's place from 0, a number, or a drawing
    is_right: bool
    remark: str  # for its author, after the reveal


def mark(card: Card, given: str) -> Vote:
    match key := key_of(card):
        case ChoiceKey(choices):
            if given not in map(str, range(len(choices))):
                raise Refusal("That is not one of the choices.")
            return Vote(given, *key.mark(choices[int(given)]))
        case NumberKey():
            answer = _one_number(key, given)
            is_right, remark = key.mark(answer)
            return Vote(answer, is_right, f"{as_said(card, answer)} {remark}")
        case SketchKey():
            if not key.understands(given):
                raise Refusal("Draw a line across the chart.")
            is_right, remark = key.mark(given)
            return Vote(given, is_right, remark.replace("**", ""))
    raise Refusal("This question is for discussion, and takes no answers.")


def verdict_on(card: Card, vote: Vote | None) -> dict[str, object] | None:
    """What its author is told."""
    return {"isRight": vote.is_right, "remark": vote.remark} if vote and not is_poll(card) else None


def advice_on(card: Card, answer: str) -> str:
    """For its author while the vote is open, so it tells nothing of the truth."""
    key = key_of(card)
    if not isinstance(key, SketchKey) or key.is_long_enough(answer):
        return ""
    return "That is too short to count. Draw across the whole chart."


def as_said(card: Card, answer: str) -> str:
    """A number's author is reminded of it. A choice or a sketch stays on their screen."""
    key = key_of(card)
    if not isinstance(key, NumberKey):
        return ""
    return f"You said {key.with_unit(words.level(float(answer), 12))}."


def _one_number(key: NumberKey, given: str) -> str:
    """Of two readings it asks which is meant, since to take the nearer would hint at the answer."""
    found = key.readings(given) if len(given) <= LONGEST_ANSWER else []
    if not found:
        raise Refusal("Type one number, such as 12.5 or −0.3.")
    if len(found) > 1:
        either = " or ".join(map(unambiguous, found))
        raise Refusal(f"That could be {either}. Type the one you mean.")
    if abs(found[0]) > LARGEST_NUMBER:
        raise Refusal("That number is too large.")
    return unambiguous(found[0])
