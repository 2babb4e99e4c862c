"""A step that is a question or a claim from the bank."""

import re

from barrier_lab.kit.data_file import Entry
from barrier_lab.lectures.tour import Step
from barrier_lab.practice import bank
from barrier_lab.questions import Key

_SHORTEST, _LONGEST = 35, 210  # characters in a conclusion; the longest is two lines of a slide
_HEADING = re.compile(r"^\*\*[^*]+\.\*\*\s+")
_BETWEEN_SENTENCES = re.compile(r"(?<=[.?!])\s+(?=[A-Z])")


def step_from(fields: dict[str, Entry]) -> Step:
    found, name = bank.load(), fields["bank"].text()
    items = found.claims | found.questions
    if name not in items:
        raise fields["bank"].fault(f"the bank has no question or claim with the id {name[:60]!r}.")
    item = items[name]
    if isinstance(item, bank.InterviewQuestion):
        question, answer, terms = item.question, item.answer, item.usual_terms
    else:
        question, answer, terms = item.claim, item.why, ""

    def solve() -> Key:
        for check in item.checks:
            item.figures.value_of(check)
        return item.key

    return Step(
        fields["title"].text() if "title" in fields else item.title,
        item.show_me.path,
        item.show_me.query,
        question=question,
        notes=fields["notes"].text() if "notes" in fields else "",
        answer=answer,
        solve=solve,
        is_from_bank=True,
        terms=terms,
    )


def opening_of(answer: str) -> str:
    """Its first sentences, which is where the bank's answers make their point."""
    opening = ""
    for sentence in _BETWEEN_SENTENCES.split(" ".join(_HEADING.sub("", answer).split())):
        longer = f"{opening} {sentence.replace('**', '')}".lstrip()
        if len(opening) >= _SHORTEST and len(longer) > _LONGEST:
            break
        opening = longer
    return opening if len(opening) <= _LONGEST else f"{opening[:_LONGEST].rpartition(' ')[0]}…"
