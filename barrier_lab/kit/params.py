"""The kinds of input. Each says how it is read from a link; `web` gives it its control."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from typing import TYPE_CHECKING, Generic, Literal, Self, TypeVar

from barrier_lab.kit.links import Values, as_text
from barrier_lab.kit.words import literal

if TYPE_CHECKING:
    from barrier_lab.kit.inputs import Inputs

T = TypeVar("T")
N = TypeVar("N", int, float)


@dataclass(frozen=True)
class Control:
    """What every input has, whatever the type of its value."""

    name: str  # in the link
    label: str
    _: KW_ONLY
    help: str | None = None
    # In the panel, at its foot, in a row above the chart, in a `Turn`, or in the link alone.
    place: Literal["panel", "minor", "chart", "turn", "link"] = "panel"
    # While this is false the control is hidden, and its value is its default.
    when: "Callable[[Inputs], bool] | None" = None
    clears: tuple[str, ...] = ()  # inputs that return to their defaults when this one changes

    def only(self, when: "Callable[[Inputs], bool]") -> Self:
        return replace(self, when=when)

    def fitted(self, inputs: "Inputs") -> Self:
        """This control with any default, limits or label that depend on other inputs."""
        return self

    def settle(self, text: str | None, inputs: "Inputs") -> tuple[str | None, str | None]:
        """The text to keep in the link (None for the default), and what to tell the reader."""
        raise NotImplementedError


@dataclass(frozen=True)
class Param(Control, Generic[T]):
    default: T

    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def parse(self, text: str) -> T:
        """Raises ValueError unless the text is one of the `allowed` values."""
        raise NotImplementedError

    def settle(self, text: str | None, inputs: "Inputs") -> tuple[str | None, str | None]:
        try:
            return None if text is None or self.parse(text) == self.default else text, None
        except ValueError:
            return None, (
                f"The link sets `{self.name}` to {literal(text or '')}, but it must be "
                f"{self.allowed}. Using {as_text(self.default) or 'none'} instead; the rest of the "
                "link is kept."
            )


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
        kind = "a whole number" if self.is_whole else "a number"
        return f"{kind} from {self.low:,.12g} to {self.high:,.12g}"

    def parse(self, text: str) -> N:
        value = float(text.replace("−", "-"))
        if not self.low <= value <= self.high or (self.is_whole and value % 1):
            raise ValueError(text)
        return type(self.step)(value)

    def slider_for(self, inputs: "Inputs") -> Slider | None:
        """Stretched, if need be, to reach the present value."""
        if self.slider is None:
            return None
        value = inputs[self]
        return Slider(min(self.slider[0], value), max(self.slider[1], value), self.step)


@dataclass(frozen=True, kw_only=True)
class Choice(Param[str]):
    """One of `options`, which maps the text in the link to the label on screen."""

    options: Mapping[str, str]
    style: Literal["menu", "buttons", "tabs"] = "menu"
    # Given the new choice and the inputs before it, the other inputs that change with it.
    also_set: "Callable[[str, Inputs], Values] | None" = None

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
