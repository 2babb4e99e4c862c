"""A tour as its file describes it. No figure is computed until it is asked for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypedDict

from barrier_lab.kit import links
from barrier_lab.questions import Key, Question
from barrier_lab.questions.figures.named import Template

Text = str | Template  # `str` of a template fills in its figures


class Given(TypedDict, total=False):
    """What stands under the question. Empty, it is every chart, whole."""

    chart: int
    lines: list[str]
    frame: int
    ends: tuple[float, float]


class Slide(TypedDict, total=False):
    given: Given
    charts: list[int]


@dataclass(frozen=True)
class Step:
    title: str
    path: str
    inputs: dict[str, str]
    question: Text
    notes: Text
    answer: Text = ""
    solve: Callable[[], Key | None] | None = None  # also runs the step's checks
    is_from_bank: bool = False
    terms: Text = ""  # in place of the page's contract line
    slide: Slide = field(default_factory=Slide)
    warnings: Callable[[], list[str]] = field(default=list, compare=False)  # by file and line

    @property
    def link(self) -> str:
        return links.join(self.path, self.inputs)

    def as_question(self) -> Question[Key] | None:
        """None for a step that is only discussed. Raises a Fault if a figure or a check fails."""
        key = self.solve() if self.solve else None
        return Question(str(self.question), key, str(self.answer)) if key else None


@dataclass(frozen=True)
class Tour:
    name: str  # the file's name, which is also its name in links
    title: str
    summary: str
    steps: tuple[Step, ...]

    def warnings(self) -> list[str]:
        """Of what does not stop the tour from running. Finding them loads each step's lesson."""
        return [warning for step in self.steps for warning in step.warnings()]

    def inputs_for(self, number: int) -> dict[str, object]:
        """The link parameters of a step, counted from 1."""
        return {**self.steps[number - 1].inputs, "tour": self.name, "step": number}
