"""A question is its text, a key and the reason. The key is a choice, a number or a sketch.

Every key writes its own `solution` and does its own marking, for a page, a drill or a slide alike.
"""

from dataclasses import dataclass
from typing import Generic, TypeVar

from barrier_lab.questions.keys import LONGEST_ANSWER, ChoiceKey, Mark, NumberKey
from barrier_lab.questions.sketch import SketchKey

__all__ = [
    "LONGEST_ANSWER", "USUAL_TERMS", "ChoiceKey", "Key", "Mark", "NumberKey", "Question",
    "SketchKey", "TextKey", "multiple_choice",
]  # fmt: skip

USUAL_TERMS = (
    "Unless the text says otherwise, options are European, barriers are monitored continuously, "
    "there is no rebate, and a vol that is given is constant."
)

TextKey = ChoiceKey | NumberKey  # what a form or a sheet of paper can ask
Key = TextKey | SketchKey
K_co = TypeVar("K_co", bound=Key, covariant=True)


@dataclass(frozen=True)
class Question(Generic[K_co]):
    text: str
    key: K_co
    why: str = ""  # shown once it is answered


def multiple_choice(text: str, choices: tuple[str, ...], *, right: int) -> Question[ChoiceKey]:
    """`right` is a place among the choices, counted from 0."""
    return Question(text, ChoiceKey(choices, choices[right]))
