"""A question and a claim, and how each is read from its entry in a file."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.data_file import Entry, Place
from barrier_lab.kit.pasted_link import page_and_inputs
from barrier_lab.practice.bank.evidence import Evidence, read_evidence
from barrier_lab.questions import USUAL_TERMS, ChoiceKey, Question, TextKey, reader
from barrier_lab.questions.figures.named import Figure, Figures, Template

LEVELS = {
    "junior": "Junior quant",
    "senior": "Senior quant or structurer",
    "researcher": "Researcher",
}
VERDICTS = ("True", "False")
_ASSUMED = {
    "spot": "spot {}", "strike": "strike {}", "expiry": "{} left", "vol": "vol {}%",
    "rate": "rate {}%", "dividend_yield": "yield {}%",
}  # fmt: skip
_UNIT = re.compile(r"\b(?:in|the) (per cent)\b|\bhow many (days|weeks|months|years|shares)\b", re.I)
_POINTS_AT_CHOICES = re.compile(r"\bof\s+these\b|\bthe\s+following\b|\bchoose\s+the\b", re.I)
_OPTIONAL = ("title", "see_also", "inputs", "figures", "checks")


@dataclass(frozen=True)
class ShowMe:
    path: str
    query: dict[str, str]


@dataclass(frozen=True, kw_only=True, eq=False)
class Item:
    kind: ClassVar[str]  # in stored progress
    id: str
    title: str  # in the menu, which is seen before the answer
    place: Place
    show_me: ShowMe
    see_also: ShowMe | None
    figures: Figures
    checks: tuple[Figure, ...]

    @property
    def progress_key(self) -> str:
        return f"{self.kind}:{self.id}"

    @property
    def assumptions(self) -> str:
        """The inputs that the figures start from, since a spoken answer does not list them all."""
        setup = self.figures.setup
        if not self.figures.definitions or setup["contract"] == "bond":
            return ""
        used = {term for figure in self.figures.definitions.values() for term in figure.terms}
        terms = [
            wording.format((words.duration if name == "expiry" else words.level)(setup[name]))
            for name, wording in _ASSUMED.items()
            if (name in used or name not in ("strike", "expiry")) and not np.ndim(setup[name])
        ]
        return f"Where the text does not say otherwise, figures take {words.listed(terms)}."

    def verify(self) -> None:
        """Compute all that the item shows, and run its checks. Raises a Fault."""
        for check in self.checks:
            self.figures.value_of(check)
        for value in vars(self).values():
            for part in value if isinstance(value, tuple) else (value,):
                if isinstance(part, Template):
                    str(part)


@dataclass(frozen=True, kw_only=True, eq=False)
class InterviewQuestion(Item):
    kind = "question"
    level: str
    topic: str
    question: Template
    choices: tuple[Template, ...]  # the right one first; none if the answer is a number
    solve: Callable[[], TextKey]
    answer: Template
    listen_for: tuple[Template, ...]
    usual_mistake: Template
    follow_up: Template
    follow_up_answer: Template
    is_aside: bool = False  # not about barriers

    @property
    def key(self) -> TextKey:
        return self.solve()

    @property
    def can_hide_choices(self) -> bool:
        """Not if it has none, or if it asks "which of these"."""
        return bool(self.choices) and not _POINTS_AT_CHOICES.search(str(self.question))

    @property
    def usual_terms(self) -> str:
        return "" if self.is_aside else USUAL_TERMS

    def as_question(self) -> Question[TextKey]:
        return Question(str(self.question), self.key, str(self.answer))

    def verify(self) -> None:
        super().verify()
        self.solve()


@dataclass(frozen=True, kw_only=True, eq=False)
class TrueOrFalse(Item):
    kind = "claim"
    claim: Template
    verdict: str
    reading: Template
    why: Template
    evidence: Evidence

    @property
    def key(self) -> ChoiceKey:
        return ChoiceKey(VERDICTS, self.verdict)

    def as_question(self) -> Question[TextKey]:
        return Question(str(self.claim), self.key, str(self.why))

    def verify(self) -> None:
        super().verify()
        assert self.evidence.chart.traces


def read_question(entry: Entry) -> InterviewQuestion:
    texts = ("question", "answer", "usual_mistake", "follow_up", "follow_up_answer")
    is_typed = "number" in map(str.lower, entry.pairs())
    marking = ("number", "within") if is_typed else ("right", "wrong")
    fields = entry.fields(
        ["id", "level", "topic", *marking, *texts, "listen_for", "show_me"],
        (*_OPTIONAL, "aside", "was_right"),
    )
    common = _read_common(entry, fields, texts)
    figures: Figures = common["figures"]
    solve: Callable[[], TextKey]
    if is_typed:
        choices, solve = [], reader.read_number(fields, figures, unit=_unit_asked_for(fields))
    else:
        choices = [fields["right"], *fields["wrong"].items()]
        solve = reader.read_choice(fields, figures.template, seed=common["id"])
    return InterviewQuestion(
        **common,
        level=fields["level"].one_of(LEVELS),
        topic=fields["topic"].text(),
        choices=tuple(map(figures.template, choices)),
        solve=solve,
        listen_for=tuple(map(figures.template, fields["listen_for"].items())),
        is_aside="aside" in fields and fields["aside"].one_of(("true", "false")) == "true",
    )


def read_claim(entry: Entry) -> TrueOrFalse:
    texts = ("claim", "reading", "why")
    fields = entry.fields(["id", "verdict", *texts, "chart", "show_me"], _OPTIONAL)
    common = _read_common(entry, fields, texts)
    figures: Figures = common["figures"]
    return TrueOrFalse(
        **common,
        verdict=fields["verdict"].one_of(("true", "false")).capitalize(),
        evidence=read_evidence(fields["chart"], figures),
    )


def _read_common(entry: Entry, fields: dict[str, Entry], texts: Iterable[str]) -> dict[str, Any]:
    name = fields["id"].text()
    if not re.fullmatch(r"[a-z0-9-]{1,60}", name):
        raise fields["id"].fault("id must be 1 to 60 small letters, digits and hyphens.")
    show_me = _read_link(fields["show_me"])
    figures, checks = reader.read_figures(fields, fields["show_me"], show_me.query)
    return {
        "id": name,
        "title": fields["title"].text()
        if "title" in fields
        else name.replace("-", " ").capitalize(),
        "place": entry.place,
        "show_me": show_me,
        "see_also": _read_link(fields["see_also"]) if "see_also" in fields else None,
        "figures": figures,
        "checks": checks,
        **{text: figures.template(fields[text]) for text in texts},
    }


def _read_link(entry: Entry) -> ShowMe:
    link = ShowMe(*page_and_inputs(entry))
    reader.shared_inputs(entry, link.query)  # only to check them
    return link


def _unit_asked_for(fields: dict[str, Entry]) -> str:
    """A question file gives a number's unit only in the words of its question."""
    found = _UNIT.search(fields["question"].text())
    return (found[2] or "%").lower() if found else ""
