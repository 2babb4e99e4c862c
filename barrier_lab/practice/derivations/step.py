"""A derivation, its steps, and the picture on which a formula meets independent evidence."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from itertools import chain
from random import Random

import numpy as np

from barrier_lab.kit.charts import Chart
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.derivations.expression import Expression
from barrier_lab.practice.progress import Progress
from pricing import Array

PAGE = "derivation"  # among the sittings of a reader's progress
_TRIALS = 6
_AGREEMENT = 2e-4
_CURVE_POINTS = 90


@dataclass(frozen=True)
class World:
    """A value for each symbol. `derived` symbols and `functions` follow from the `given` ones."""

    given: Mapping[str, float]
    derived: Mapping[str, Callable[["World"], float]] = field(default_factory=dict)
    functions: Mapping[str, Callable[["World", float], float]] = field(default_factory=dict)

    def __getitem__(self, name: str) -> float:
        return self.given[name] if name in self.given else self.derived[name](self)

    def but(self, **changes: float) -> "World":
        return replace(self, given={**self.given, **changes})

    def of(self, formula: Expression) -> float:
        def look_up(name: str) -> object:
            return partial(self.functions[name], self) if name in self.functions else self[name]

        return formula.value(look_up)


@dataclass(frozen=True, kw_only=True)
class Picture:
    """The `evidence` at each of the `dots`, found without the formula that the step asks for."""

    against: str
    dots: Array
    x: str
    y: str
    source: str
    evidence: Callable[[World], float]
    is_log: bool = False
    points: int = _CURVE_POINTS
    tied: Callable[[World], World] = lambda world: world  # sets symbols that `against` decides
    scenery: Callable[[Chart, World], object] = lambda chart, world: None

    def at(self, world: World, place: float) -> World:
        return self.tied(world.but(**{self.against: float(place)}))

    def chart(self, world: World, curves: Mapping[str, Expression]) -> Chart:
        """`curves` are by name: the right line first, and then the reader's if it differs."""
        found = np.array([self.evidence(self.at(world, dot)) for dot in self.dots])
        room = 0.45 * np.ptp(found)
        low, high = found.min() - room, found.max() + room
        alt = f"{self.y} against {self.x}: {'; '.join([self.source, *curves])}."
        chart = Chart(x=self.x, y=self.y, alt=alt, height=360, log_x=self.is_log)
        chart.layout["yaxis"]["range"] = [low, high]
        chart.layout["showlegend"] = True
        if self.is_log:
            ticks = self.dots[:: 1 + len(self.dots) // 8]
            chart.layout["xaxis"] |= {"tickvals": ticks, "ticktext": [f"{x:,.0f}" for x in ticks]}
        self.scenery(chart, world)
        spaced = np.geomspace if self.is_log else np.linspace
        along = spaced(self.dots[0], self.dots[-1], self.points)
        for (name, formula), colour in zip(curves.items(), ("option", "loss"), strict=False):
            values = np.array([self.at(world, place).of(formula) for place in along])
            values[~(np.abs(values) < 1e9)] = np.nan
            is_seen = np.any((low <= values) & (values <= high))
            dash = "solid" if colour == "option" else "dash"
            chart.line(
                along, values, name if is_seen else f"{name}: off the chart", colour, dash=dash
            )
        return chart.points(self.dots, found, self.source, "ink", size=8)


@dataclass(frozen=True, kw_only=True, eq=False)
class Step:
    """Text is Markdown. `right` and the keys of `wrong` are formulas, as a reader types them."""

    title: str
    ask: str
    left: str  # TeX, up to and including the equals sign
    symbols: str  # that the answer may use, with spaces between
    right: str
    why: str
    wrong: Mapping[str, str]  # each with what has gone wrong
    picture: Picture

    @property
    def choices(self) -> list[str]:
        return Random(self.right).sample([self.right, *self.wrong], 1 + len(self.wrong))


@dataclass(frozen=True, kw_only=True, eq=False)
class Derivation:
    name: str  # in the link
    title: str
    aim: str
    example: World  # that the pictures show
    example_text: str
    ranges: Mapping[str, tuple[float, float]]  # over which two formulas must agree
    steps: Sequence[Step]
    conclusion: str
    show_me: ShowMe

    @property
    def progress_key(self) -> str:
        return f"derivation:{self.name}"

    @cached_property
    def trials(self) -> list[World]:
        draw = Random(self.name)
        return [
            self.example.but(**{name: draw.uniform(*ends) for name, ends in self.ranges.items()})
            for _ in range(_TRIALS)
        ]

    def read(self, step: Step, text: str) -> Expression:
        """Raises ValueError, with words for the reader."""
        names = step.symbols.split()
        functions = [name for name in names if name in self.example.functions]
        return Expression(text, names, functions)

    def understood(self, step: Step, text: str) -> Expression | None:
        try:
            return self.read(step, text)
        except ValueError:
            return None

    @lru_cache(maxsize=1_024)  # noqa: B019  # the derivations last as long as the app
    def matching(self, step: Step, text: str) -> str | None:
        """The one of the step's choices that `text` is equal to, however it is written."""
        formula = self.understood(step, text)
        if formula is None:
            return None
        choices = (step.right, *step.wrong)
        return next((each for each in choices if self._are_equal(formula, step, each)), None)

    def right_reading(self, step: Step, text: str) -> Expression | None:
        """Another fair reading that would be right, if the text as it is read is not."""
        if self.is_right(step, text):
            return None
        others = self.read(step, text).other_readings()
        return next((each for each in others if self._are_equal(each, step, step.right)), None)

    def _are_equal(self, formula: Expression, step: Step, choice: str) -> bool:
        known = self._values(step, choice)
        if not math.isclose(self.trials[0].of(formula), known[0], rel_tol=0.3, abs_tol=1e-10):
            return False  # no rounding is so far out, and trying each is slow
        return any(
            all(
                math.isclose(world.of(each), value, rel_tol=_AGREEMENT, abs_tol=1e-10)
                for world, value in zip(self.trials, known, strict=True)
            )
            for each in chain([formula], formula.unrounded())
        )

    @lru_cache(maxsize=256)  # noqa: B019
    def _values(self, step: Step, choice: str) -> list[float]:
        return [world.of(self.read(step, choice)) for world in self.trials]

    def is_right(self, step: Step, text: str) -> bool:
        return self.matching(step, text) == step.right

    def marks(self, answers: Mapping[str, str]) -> dict[int, bool]:
        """By line, counted from 1."""
        return {
            number: self.is_right(step, answers[str(number)])
            for number, step in enumerate(self.steps, 1)
            if str(number) in answers
        }

    def answered(self, progress: Progress, name: str, line: str, given: str, now: int) -> Progress:
        """With the last line in, the right ones count as the ticked points of an answer do."""
        if line in progress.sitting(PAGE, name).answers:
            return progress
        progress = progress.noted(PAGE, name, line, given, now)
        answers, key = progress.sitting(PAGE, name).answers, self.progress_key
        if any(str(number + 1) not in answers for number in range(len(self.steps))):
            return progress
        right = sum(self.marks(answers).values())
        is_right = 2 * right >= len(self.steps)
        return progress.marked(key, is_right, now).ticked(key, right, len(self.steps), now)

    def line(self, step: Step) -> str:
        return f"{step.left} {self.read(step, step.right).tex}"

    def chart(self, step: Step, given: str | None) -> Chart:
        """The evidence alone until an answer is `given`, and then the formulas over it."""
        curves = {}
        if given is not None:
            curves["The right line"] = self.read(step, step.right)
            if (own := self.understood(step, given)) and not self.is_right(step, given):
                curves["Your line"] = own
        return step.picture.chart(self.example, curves)
