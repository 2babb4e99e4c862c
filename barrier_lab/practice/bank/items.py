"""A question and a claim, and how each is read from its entry in a file."""

import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from barrier_lab.kit import shared, words
from barrier_lab.kit.data_file import Entry, Fault, Place
from barrier_lab.kit.pasted_link import page_and_inputs
from barrier_lab.practice.answers import Key, Pick, Typed
from barrier_lab.practice.bank.evidence import Evidence, read_evidence
from barrier_lab.practice.bank.figures import Figure, Figures, Template, read_inputs
from barrier_lab.practice.bank.setup import Setup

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
_OPTIONAL = ("title", "see_also", "inputs", "figures", "checks")


@dataclass(frozen=True)
class ShowMe:
    path: str
    query: dict[str, str]


@dataclass(frozen=True, kw_only=True, eq=False)
class Item:
    id: str
    title: str  # in the menu, which is seen before the answer
    place: Place
    show_me: ShowMe
    see_also: ShowMe | None
    figures: Figures
    checks: tuple[Figure, ...]

    @property
    def progress_key(self) -> str:
        return f"{type(self).__name__.lower()}:{self.id}"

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
class Question(Item):
    level: str
    topic: str
    question: Template
    choices: tuple[Template, ...]  # the right one first; none if the answer is a number
    number: Figure | None
    within: float
    answer: Template
    listen_for: tuple[Template, ...]
    usual_mistake: Template
    follow_up: Template
    follow_up_answer: Template
    was_right: tuple[str, ...] = ()
    is_aside: bool = False  # not about barriers

    @property
    def key(self) -> Key:
        if self.number:
            return Typed(self.figures.number(self.number), self.within)
        choices = [str(choice) for choice in self.choices]
        shuffled = tuple(random.Random(self.id).sample(choices, len(choices)))
        return Pick(shuffled, choices[0], self.was_right)

    def verify(self) -> None:
        super().verify()
        key = self.key
        if isinstance(key, Pick) and key.choices.count(key.right) > 1:
            raise Fault(self.choices[0].place, "with its figures, a wrong choice reads the same.")


@dataclass(frozen=True, kw_only=True, eq=False)
class Claim(Item):
    claim: Template
    verdict: str
    reading: Template
    why: Template
    evidence: Evidence

    @property
    def key(self) -> Key:
        return Pick(VERDICTS, self.verdict)

    def verify(self) -> None:
        super().verify()
        assert self.evidence.chart.traces


def read_question(entry: Entry) -> Question:
    texts = ("question", "answer", "usual_mistake", "follow_up", "follow_up_answer")
    is_typed = "number" in map(str.lower, entry.pairs())
    marking = ("number", "within") if is_typed else ("right", "wrong")
    fields = entry.fields(
        ["id", "level", "topic", *marking, *texts, "listen_for", "show_me"],
        (*_OPTIONAL, "aside", "was_right"),
    )
    common = _read_common(entry, fields, texts)
    figures: Figures = common["figures"]
    number, within, choices = None, 0.0, []
    if "number" in fields:
        number = figures.parse(fields["number"])
        within = figures.number(figures.parse(fields["within"]))
        if within <= 0:
            raise fields["within"].fault("within must be greater than zero.")
    else:
        choices = [fields["right"], *fields["wrong"].items()]
        if len({choice.text() for choice in choices}) < len(choices):
            raise fields["wrong"].fault("two of the choices are the same.")
    was_right = (
        [each.text() for each in fields["was_right"].items()] if "was_right" in fields else []
    )
    if {*was_right} & {choice.text() for choice in choices[1:]}:
        raise fields["was_right"].fault("a choice that was right is now listed as wrong.")
    return Question(
        **common,
        level=fields["level"].one_of(LEVELS),
        topic=fields["topic"].text(),
        choices=tuple(map(figures.template, choices)),
        number=number,
        within=within,
        listen_for=tuple(map(figures.template, fields["listen_for"].items())),
        was_right=tuple(was_right),
        is_aside="aside" in fields and fields["aside"].one_of(("true", "false")) == "true",
    )


def read_claim(entry: Entry) -> Claim:
    texts = ("claim", "reading", "why")
    fields = entry.fields(["id", "verdict", *texts, "chart", "show_me"], _OPTIONAL)
    common = _read_common(entry, fields, texts)
    figures: Figures = common["figures"]
    return Claim(
        **common,
        verdict=fields["verdict"].one_of(("true", "false")).capitalize(),
        evidence=read_evidence(fields["chart"], figures),
    )


def _read_common(entry: Entry, fields: dict[str, Entry], texts: Iterable[str]) -> dict[str, Any]:
    name = fields["id"].text()
    if not re.fullmatch(r"[a-z0-9-]{1,60}", name):
        raise fields["id"].fault("id must be 1 to 60 small letters, digits and hyphens.")
    show_me, linked = _read_link(fields["show_me"])
    given = read_inputs(fields["inputs"].pairs()) if "inputs" in fields else {}
    figures = Figures(Setup(linked | given))
    for figure, definition in fields["figures"].pairs().items() if "figures" in fields else ():
        figures.define(figure, definition)
    checks = tuple(map(figures.check, fields["checks"].items())) if "checks" in fields else ()
    return {
        "id": name,
        "title": fields["title"].text()
        if "title" in fields
        else name.replace("-", " ").capitalize(),
        "place": entry.place,
        "show_me": show_me,
        "see_also": _read_link(fields["see_also"])[0] if "see_also" in fields else None,
        "figures": figures,
        "checks": checks,
        **{text: figures.template(fields[text]) for text in texts},
    }


def _read_link(entry: Entry) -> tuple[ShowMe, dict[str, Any]]:
    """The link, and its shared inputs: figures start from those, so that the two agree."""
    path, query = page_and_inputs(entry)
    inputs = {}
    for param in shared.CONTRACT:
        if param.name in query:
            try:
                inputs[param.name] = param.parse(query[param.name])
            except ValueError as error:
                raise entry.fault(
                    f"{param.name} in {entry.name} must be {param.allowed}."
                ) from error
    return ShowMe(path, query), inputs
