"""A coding task: its values, its two files, and what a reader has done on it."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any

from barrier_lab.kit import Source, links
from barrier_lab.practice.progress import Progress
from barrier_lab.questions import NumberKey, Question
from pricing import Barrier, BlackScholes, price

PAGE = "task"  # in stored progress
Terms = Mapping[str, float]  # the arguments of the reader's function
_IN_PER_CENT = ("vol", "rate", "dividend_yield")
_IMPORT = re.compile(r"(?m)^(?:import|from) .*\n")
_LISTING = re.compile(r"(?m)^from (barrier_lab\S+) import .*\n")


def written(terms: Terms) -> list[str]:
    return [f"{name}={value:g}" for name, value in terms.items()]


def price_of(option: Barrier, model: BlackScholes) -> float:
    return price(option, model).value


@dataclass(frozen=True)
class BarrierValue:
    """The library's value for a task's terms: a price, unless `measure` gives something else."""

    kind: str
    right: str
    fixings: int | None = None
    measure: Callable[[Barrier, BlackScholes], float] = price_of

    def __call__(self, *, strike: float, barrier: float, expiry: float, **market: Any) -> float:
        option = Barrier(
            kind=self.kind, right=self.right, strike=strike, barrier=barrier, expiry=expiry,
            fixings=self.fixings,
        )  # fmt: skip
        return self.measure(option, BlackScholes(**market))


@dataclass(frozen=True, kw_only=True, eq=False)
class Task:
    name: str  # in links and in stored progress
    title: str
    setting: str  # where an interview sets it
    minutes: int
    brief: str
    solution: Callable[..., object]
    exact: Callable[..., float]
    terms: Terms
    examples: Sequence[Terms]  # changes to the terms, whose values are given
    asked: Terms  # the changes whose value the reader types
    within: float
    unit: str = ""
    hints: Sequence[str]
    looks_for: Sequence[str]
    lesson: str  # a link
    method: str | None = None  # as the page that checks a price names it
    bugs: Mapping[str, str] | None = None  # the starter is then the solution, with these swaps

    @property
    def progress_key(self) -> str:
        return f"{PAGE}:{self.name}"

    @property
    def link(self) -> str:
        return links.join("interview", {"view": "code", "task": self.name})

    def is_done(self, progress: Progress) -> bool:
        """Whether the latest result was right."""
        record = progress.items.get(self.progress_key)
        return record is not None and not record.is_missed

    @property
    def cases(self) -> list[Terms]:
        return [*self.examples, self.asked]

    @cached_property
    def keys(self) -> list[NumberKey]:
        """One for each case."""
        values = (self.exact(**{**self.terms, **case}) for case in self.cases)
        return [NumberKey(value, self.within, self.unit, least_decimals=4) for value in values]

    def as_question(self) -> Question[NumberKey]:
        return Question(self.brief, self.keys[-1])

    def check_link(self, given: str) -> str | None:
        """To the page that traces a wrong price to its cause. A Greek is not passed on."""
        exact = self.exact
        if not isinstance(exact, BarrierValue):
            return None
        terms = {**self.terms, **self.asked}
        inputs = {name: 100 * x if name in _IN_PER_CENT else x for name, x in terms.items()}
        contract = {"kind": exact.kind, "right": exact.right, "fixings": exact.fixings}
        yours = given if exact.measure is price_of else None  # as typed: its digits count
        return links.join("check", {**contract, **inputs, "method": self.method, "yours": yours})

    @cached_property
    def starter(self) -> Source:
        if self.bugs:
            code = self._solved
            for right, wrong in self.bugs.items():
                code = code.replace(right, wrong)
        else:
            head = '"""'.join(inspect.getsource(self.solution).split('"""')[:2])
            code = f'import numpy as np\n\n\n{head}"""\n    raise NotImplementedError\n'
        return Source(f"{code}\n\n{self._calls}", f"task_{self._file_stem}.py")

    @cached_property
    def model_solution(self) -> Source:
        lines = enumerate(self._solved.splitlines())
        mended = [at for at, line in lines if any(right in line for right in self.bugs or ())]
        return Source(f"{self._solved}\n\n{self._calls}", f"solution_{self._file_stem}.py", mended)

    @property
    def _file_stem(self) -> str:
        return self.name.replace("-", "_")

    @cached_property
    def _solved(self) -> str:
        """With the listing that it uses written out, so that it runs alone."""
        own = inspect.getsource(import_module(self.solution.__module__))
        used = (inspect.getsource(import_module(name)) for name in _LISTING.findall(own))
        texts = [*(text.partition("\n")[2] for text in used), _LISTING.sub("", own)]
        imports = dict.fromkeys(_IMPORT.findall("".join(texts)))
        bodies = (_IMPORT.sub("", text).strip() + "\n" for text in texts)
        return "\n\n".join(["".join(imports), *bodies])

    @property
    def _calls(self) -> str:
        terms = written(self.terms)
        lines = [f"terms = dict(\n    {', '.join(terms[:4])},\n    {', '.join(terms[4:])},\n)"]
        labels = [f"To reach {key.printed:.{key.decimals}f}:" for key in self.keys[:-1]]
        for label, case in zip([*labels, "Your result:"], self.cases, strict=True):
            arguments = f"dict(terms, {', '.join(written(case))})" if case else "terms"
            lines.append(f"result = {self.solution.__name__}(**{arguments})")
            lines.append(f'print("{label}", result)')
        return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class Work:
    """A reader's present attempt at a task. Each move gives their progress after it."""

    task: Task
    progress: Progress

    @property
    def given(self) -> str | None:
        """Their latest result. It is empty if they asked for the solution instead."""
        return self._entries.get("answer")

    @property
    def is_over(self) -> bool:
        return self.given == "" or self.task.keys[-1].is_right(self.given or "")

    @property
    def hints(self) -> Sequence[str]:
        """Those that they have opened."""
        numbered = enumerate(self.task.hints, 1)
        return [hint for number, hint in numbered if f"hint-{number}" in self._entries]

    def hinted(self, number: int, now: int) -> Progress:
        return self.progress.noted(PAGE, self.task.name, f"hint-{number}", "opened", now)

    def answered(self, given: str, now: int) -> Progress:
        """A wrong result may be followed by another. The same one twice counts once."""
        if self.is_over or given == self.given:
            return self.progress
        task = self.task
        marked = self.progress.marked(task.progress_key, task.keys[-1].is_right(given), now)
        return marked.noted(PAGE, task.name, "answer", given, now)

    @property
    def _entries(self) -> Mapping[str, str]:
        return self.progress.sitting(PAGE, self.task.name).answers
