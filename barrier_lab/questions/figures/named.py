"""An item's named figures: how they are defined, computed, checked and written into its text."""

import keyword
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.data_file import Entry, Fault, Place, one_of
from barrier_lab.kit.typed_numbers import readings, unambiguous
from barrier_lab.questions.figures.arithmetic import FUNCTIONS, Sum
from barrier_lab.questions.figures.inputs import TAKEN
from barrier_lab.questions.figures.measures import MEASURES
from barrier_lab.questions.figures.measuring import measured
from barrier_lab.questions.figures.setup import NUMBERS, WORDS, Setup

_CALL = re.compile(r"(\w+)\((.*)\)", re.DOTALL)
_MEASURE = re.compile(rf"\b({'|'.join(MEASURES)})\(")
_BETWEEN_INPUTS = re.compile(r",\s*(?=\w+\s*=)")
_SLOT = re.compile(r"\{\{\s*([A-Za-z]\w*)\s*(?::([^{}]*))?\}\}")
_STYLE = re.compile(r"(\+?)(%?)(\d?)")
_MOST_FIGURES, _LARGEST_INPUT = 500, 1e100
_TERMS = frozenset({"strike", "expiry"})
# The measures and contracts that do without one of them.
_LACKS = dict.fromkeys(("upper_first", "exit_time"), _TERMS) | dict.fromkeys(
    (
        "touch_chance", "shifted_barrier", "one-touch", "no-touch", "double-no-touch",
        "upper-first", "lower-first", "floating-lookback",
    ),
    frozenset({"strike"}),
)  # fmt: skip


@dataclass(frozen=True)
class Figure:
    place: Place
    compute: Callable[["Figures"], Any]
    terms: frozenset[str] = frozenset()  # those of strike and expiry that it depends on
    needs: frozenset[str] = frozenset()  # the earlier figures that it names
    is_on_view: bool = False  # it measures the contract of its link's view


@dataclass(frozen=True, eq=False)
class Figures:
    """Each figure is computed when first asked for, and then kept."""

    setup: Setup
    definitions: dict[str, Figure] = field(default_factory=dict)
    _found: dict[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        if name not in self.definitions:
            return self.setup[name]
        if name not in self._found:
            for each in self._in_order(name):
                self._found[each] = self.value_of(self.definitions[each])
        return self._found[name]

    def _in_order(self, name: str) -> list[str]:
        """The figure, after all that it still needs, so that a long chain does not recurse."""
        wanted = {name}
        for each in reversed(self.definitions):
            if each in wanted:
                wanted |= self.definitions[each].needs - self._found.keys()
        return [each for each in self.definitions if each in wanted]

    def _needed(self, texts: Iterable[str]) -> frozenset[str]:
        return frozenset(re.findall(r"\w+", " ".join(texts)) & self.definitions.keys())

    def _look_up(self, needs: frozenset[str]) -> Callable[[str], Any]:
        """Any other name is an input, even if this figure or a later one takes that name."""
        return lambda name: self[name] if name in needs else self.setup[name]

    def value_of(self, figure: Figure) -> Any:
        with figure.place.locating_errors():
            value = figure.compute(self)
        if not np.all(np.isfinite(np.asarray(value, dtype=float))):
            raise Fault(figure.place, "this does not come to a finite number.")
        return value

    def number(self, figure: Figure) -> float:
        value = self.value_of(figure)
        if np.ndim(value):
            raise Fault(figure.place, "this needs one number, not a span. Use highest or lowest.")
        return float(value)

    def at(self, name: str, value: Any) -> "Figures":
        """The same definitions, with one input changed."""
        return Figures(self.setup | {name: value}, self.definitions)

    @property
    def names(self) -> list[str]:
        return [*self.definitions, *NUMBERS]

    def define(self, name: str, entry: Entry) -> None:
        if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
            raise entry.fault(f"{name!r} cannot name a figure: use letters, digits and _.")
        if keyword.iskeyword(name) or name in TAKEN:
            raise entry.fault(f"the name {name} is taken. Choose another.")
        if len(self.definitions) == _MOST_FIGURES:
            raise entry.fault(f"an entry may have at most {_MOST_FIGURES} figures.")
        self.definitions[name] = self.parse(entry)

    def parse(self, entry: Entry) -> Figure:
        """A measure such as `price(vol=30)`, or a sum of inputs and the figures so far."""
        with entry.place.locating_errors():
            call = _CALL.fullmatch(entry.text())
            if call and call[1] not in FUNCTIONS:
                return self._measure(entry.place, call[1], call[2])
            total = Sum(entry.text(), self.names)
        terms = _TERMS.intersection(re.findall(r"\w+", entry.text()))
        needs = self._needed([total.text])
        return Figure(
            entry.place, lambda figures: total.value(figures._look_up(needs)), terms, needs
        )

    def amount(self, entry: Entry) -> Figure:
        """A figure, or a plain number as a student would type it."""
        typed = typed_number(entry)
        return self.parse(entry) if typed is None else Figure(entry.place, lambda _: typed)

    def sweep(self, figure: Figure, name: str, values: Any) -> Any:
        """The figure at each of these values of one input."""
        try:
            found = self.at(name, values).value_of(figure)
            with figure.place.locating_errors():
                return np.zeros_like(values) + found
        except Fault:  # some inputs take no array; any other fault comes up again here
            return np.array([self.at(name, value).number(figure) for value in values])

    def _measure(self, place: Place, name: str, inside: str) -> Figure:
        one_of("a measure", name, MEASURES)
        if _MEASURE.search(inside):
            raise ValueError("a figure holds one measure. Name each, and then use those names.")
        chosen, sums = {}, {}
        for part in _BETWEEN_INPUTS.split(inside) if inside.strip() else ():
            input_name, _, text = (piece.strip() for piece in part.partition("="))
            if one_of("an input", input_name, [*WORDS, *NUMBERS]) in WORDS:
                chosen[input_name] = one_of(input_name, text, WORDS[input_name])
            else:
                sums[input_name] = Sum(text, self.names)

        needs = self._needed(total.text for total in sums.values())

        def compute(figures: Figures) -> Any:
            numbers = {key: total.value(figures._look_up(needs)) for key, total in sums.items()}
            return measured(name, figures.setup | chosen | numbers)

        contract = (self.setup | chosen)["contract"]
        terms = _TERMS.difference(*(_LACKS.get(each, ()) for each in (name, contract)))
        return Figure(place, compute, terms, needs, is_on_view=contract == "view")

    def check(self, entry: Entry) -> Figure:
        with entry.place.locating_errors():
            claim = Sum(entry.text(), self.names)
        if not claim.is_comparison:
            raise entry.fault(f"a check must compare, as in 'a < b', and {claim.text!r} does not.")

        def holds(figures: Figures) -> bool:
            if not np.all(claim.value(figures.__getitem__)):
                raise ValueError(f"the engine contradicts the check {claim.text!r}.")
            return True

        return Figure(entry.place, holds)

    def template(self, entry: Entry) -> "Template":
        with entry.place.locating_errors():
            for name, style in _SLOT.findall(entry.text()):
                one_of("a figure in {{…}}", name, self.names)
                if not _STYLE.fullmatch(style):
                    raise ValueError(f"{style!r} is not a style. Use one like 2, +2, % or %0.")
        return Template(entry.place, entry.text(), self)


@dataclass(frozen=True)
class Template:
    """Text in which {{name}} or {{name:style}} stands for a figure. `str` fills them in."""

    place: Place
    source: str
    figures: Figures

    def __str__(self) -> str:
        return _SLOT.sub(lambda slot: self._written(slot[1], slot[2] or ""), self.source)

    def _written(self, name: str, style: str) -> str:
        value = self.figures.number(Figure(self.place, lambda figures: figures[name]))
        signed, decimals = "+" in style, style.lstrip("+%")
        if "%" in style:
            return words.percent(value, int(decimals or 1), signed=signed)
        if decimals:
            rounded = round(value, int(decimals)) + 0.0
            return f"{rounded:{'+' if signed else ''},.{decimals}f}".replace("-", "−")
        is_input = name not in self.figures.definitions
        return words.level(value) if is_input else words.number(value, 3, signed=signed)


def typed_number(entry: Entry) -> float | None:
    """As in a formula, a lone point is a decimal point. The editor offers the other reading."""
    found = readings(entry.text())
    if len(found) > 1 and "," in entry.text():
        either = " or ".join(map(unambiguous, found))
        raise entry.fault(f"{entry.name} could be {either}. Type the one you mean.")
    return found[0] if found else None


def read_inputs(entries: Mapping[str, Entry]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for name, entry in entries.items():
        with entry.place.locating_errors():
            if one_of("an input", name, [*WORDS, *NUMBERS]) in WORDS:
                inputs[name] = entry.one_of(WORDS[name])
            else:
                inputs[name] = Sum(entry.text(), ()).value(NUMBERS.__getitem__)
                if not np.all(np.abs(inputs[name]) < _LARGEST_INPUT):
                    raise ValueError(f"{name} does not come to a finite number of a usable size.")
    return inputs
