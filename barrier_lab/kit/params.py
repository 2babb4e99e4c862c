"""The kinds of input. Each says how it is read from a link; `web` gives it its control."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal, TypeVar

from barrier_lab.kit.inputs import Inputs, Param
from barrier_lab.kit.links import Values
from barrier_lab.kit.typed_numbers import readings

N = TypeVar("N", int, float)
LONGEST_ENTRY = 40  # characters


@dataclass(frozen=True)
class Slider:
    low: float
    high: float
    step: float


@dataclass(frozen=True, kw_only=True)
class Number(Param[N]):
    """A number to type, with a slider if `slider` gives its range. Whole if `step` is an int."""

    low: float
    high: float
    step: N
    slider: tuple[float, float] | None = None

    @property
    def is_whole(self) -> bool:
        return isinstance(self.step, int)

    @property
    def allowed(self) -> str:
        return _range_in_words(self.low, self.high, self.is_whole)

    def parse(self, text: str) -> N:
        value = float(text.replace("−", "-"))
        if not self.low <= value <= self.high or (self.is_whole and value % 1):
            raise ValueError(text)
        return type(self.step)(value)

    def slider_for(self, inputs: Inputs) -> Slider | None:
        """Stretched, if need be, to reach the present value."""
        if self.slider is None:
            return None
        value = inputs[self]
        return Slider(min(self.slider[0], value), max(self.slider[1], value), self.step)


@dataclass(frozen=True, kw_only=True)
class Entry(Param[str]):
    """A number that may be left blank. It is kept as typed, so 9.10 keeps its precision."""

    low: float
    high: float
    is_whole: bool = False

    @property
    def allowed(self) -> str:
        return _range_in_words(self.low, self.high, self.is_whole)

    def values(self, text: str) -> list[float]:
        """Each allowed number that the text could mean."""
        in_range = (each for each in readings(text) if self.low <= each <= self.high)
        return [each for each in in_range if not (self.is_whole and each % 1)]

    def parse(self, text: str) -> str:
        if len(text) > LONGEST_ENTRY or not self.values(text):
            raise ValueError(text)
        return text


def _range_in_words(low: float, high: float, is_whole: bool) -> str:
    return f"{'a whole number' if is_whole else 'a number'} from {low:,.12g} to {high:,.12g}"


@dataclass(frozen=True, kw_only=True)
class Choice(Param[str]):
    """One of `options`, which maps the text in the link to the label on screen."""

    options: Mapping[str, str]
    style: Literal["menu", "buttons", "tabs"] = "menu"
    # Given the new choice and the inputs before it, the other inputs that change with it.
    also_set: Callable[[str, Inputs], Values] | None = None

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f"`{option}`" for option in self.options)

    def parse(self, text: str) -> str:
        for option in self.options:
            if option.lower() == text.strip().lower():
                return option
        raise ValueError(text)


@dataclass(frozen=True)
class Switch(Param[bool]):
    """On or off: 1 or 0 in the link."""

    @property
    def allowed(self) -> str:
        return "1 or 0"

    def parse(self, text: str) -> bool:
        return bool(["0", "1", "false", "true"].index(text.strip().lower()) % 2)


@dataclass(frozen=True, kw_only=True)
class Day(Param[date]):
    """Written 2016-06-01."""

    first: date
    last: date

    @property
    def allowed(self) -> str:
        return f"a date from {self.first} to {self.last}"

    def parse(self, text: str) -> date:
        day = date.fromisoformat(text.strip())
        if not self.first <= day <= self.last:
            raise ValueError(text)
        return day


def round_step(size: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is at most `size`."""
    power = 10.0 ** math.floor(math.log10(size) + 1e-9)
    return float(f"{max(m for m in (1, 2, 5) if m * power <= size * (1 + 1e-8)) * power:.1g}")
