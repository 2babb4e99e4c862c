"""What every input has, and a link's text as the inputs of one view read it."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from typing import Generic, Literal, Self, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from barrier_lab.kit.links import Texts, as_text
from barrier_lab.kit.words import literal

T = TypeVar("T")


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


@dataclass(frozen=True, eq=False)
class Closes:
    """A reader's own prices."""

    dates: NDArray[np.datetime64]
    closes: NDArray[np.float64]


@dataclass(frozen=True)
class Quotes:
    """Implied vols, as decimals, with expiries in years."""

    strikes: tuple[float, ...]
    expiries: tuple[float, ...]
    vols: tuple[float, ...]
    is_relative: bool = False  # the strikes are shares of spot


Upload = Closes | Quotes  # the one input that no link can carry


@dataclass(frozen=True)
class Setting:
    """One control as the link sets it."""

    control: Control
    text: str | None  # None at the default
    notice: str | None
    is_used: bool


class Inputs:
    """`inputs[VOL]` is vol in link units. An input that the view does not use is at its default.

    Controls are settled when first asked for, so one may depend on another in any order.
    """

    def __init__(self, texts: Texts, controls: Iterable[Control], upload: Upload | None = None):
        self.upload = upload
        self._texts = texts
        self._declared = {control.name: control for control in controls}
        self._settings: dict[str, Setting] = {}

    def __getitem__(self, param: Param[T]) -> T:
        if not self.uses(param):
            return param.default
        setting = self._setting(param.name)
        fitted = cast(Param[T], setting.control)
        return fitted.default if setting.text is None else fitted.parse(setting.text)

    def text(self, control: Control) -> str:
        """The value as a link would hold it, whatever its type."""
        return as_text(self[cast(Param[object], control)])

    def carried(self, param: Param[T]) -> T:
        """The link's value, even if this view does not use it."""
        text, _ = param.settle(self._texts.get(param.name), self)
        return param.default if text is None else param.parse(text)

    def uses(self, control: Control) -> bool:
        return control.name in self._declared and self._setting(control.name).is_used

    def settings(self) -> list[Setting]:
        """Of every declared control, in order."""
        return [self._setting(name) for name in self._declared]

    def _setting(self, name: str) -> Setting:
        if name not in self._settings:
            control = self._declared[name]
            is_used = control.when is None or control.when(self)
            control = control.fitted(self) if is_used else control
            text, notice = control.settle(self._texts.get(name), self)
            self._settings[name] = Setting(control, text, notice, is_used)
        return self._settings[name]
