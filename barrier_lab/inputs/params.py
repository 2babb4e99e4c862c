"""Inputs that live in the link. `.value` reads one; `.control()` also draws its widget."""

import math
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, Literal, TypeVar

import streamlit as st

from barrier_lab.inputs import link
from barrier_lab.kit.words import literal

T = TypeVar("T")


@dataclass(frozen=True)
class Param(Generic[T]):
    name: str  # in the link
    label: str
    default: T
    _: KW_ONLY
    help: str | None = None
    # Given the old and new value, returns other inputs that should change with this one.
    also_set: Callable[[T, T], Mapping[str, object]] | None = None

    @property
    def value(self) -> T:
        text = link.read(self.name)
        if text is None:
            return self.default
        try:
            value = self.parse(text)
        except ValueError:
            link.discard(
                self.name,
                f"The link sets `{self.name}` to {literal(text)}, but it must be {self.allowed}. "
                f"Using {link.as_text(self.default)} instead; the rest of the link is kept.",
            )
            return self.default
        if value == self.default:
            link.discard(self.name)
        return value

    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def parse(self, text: str) -> T:
        """Raises ValueError unless the text is one of the `allowed` values."""
        raise NotImplementedError

    def _mirror(self, shown: object, key: str | None = None) -> dict[str, Any]:
        """Widget arguments that make it show `shown` and write changes back to the link.

        Give the widget `shown` as its default too. A changed value is sent only once, so a widget
        that is slow to appear in the browser would miss it.
        """
        key = key or self.name
        if st.session_state.get(key, shown) != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": self._store, "args": (key,)}

    def _store(self, key: str) -> None:
        new = st.session_state[key]
        others = self.also_set(self.value, new) if self.also_set and new is not None else {}
        link.update({self.name: new, **others})


@dataclass(frozen=True, kw_only=True)
class Number(Param[Any]):
    """A number to type, with a slider if `slider` gives its range. Whole if `step` is an int."""

    low: float
    high: float
    step: float
    slider: tuple[float, float] | None = None

    @property
    def allowed(self) -> str:
        kind = "a whole number" if self._type is int else "a number"
        return f"{kind} from {self.low:,.12g} to {self.high:,.12g}"

    @property
    def _type(self) -> Any:
        return int if isinstance(self.step, int) else float

    def parse(self, text: str) -> Any:
        value = float(text.replace("−", "-"))
        if not self.low <= value <= self.high or (self._type is int and value % 1):
            raise ValueError(text)
        return self._type(value)

    def control(self) -> Any:
        cast = self._type
        value = cast(self.value)
        with st.container(key=f"slid-{self.name}", gap=None) if self.slider else nullcontext():
            st.number_input(
                self.label,
                value=value,
                min_value=cast(self.low),
                max_value=cast(self.high),
                step=self.step,
                format="%d" if cast is int else "%.10g",
                help=self.help,
                **self._mirror(value),
            )
            if self.slider:
                low, high = map(cast, self.slider)
                shown = min(max(value, low), high)
                decimals = len(f"{self.step:.10f}".rstrip("0").partition(".")[2])
                st.slider(
                    f"{self.label} slider",
                    value=shown,
                    min_value=low,
                    max_value=high,
                    step=self.step,
                    format="%d" if cast is int else f"%.{decimals}f",
                    label_visibility="collapsed",
                    # A slider forgets its value when its range changes, so the range is in the key.
                    **self._mirror(shown, f"{self.name}:{low}:{high}"),
                )
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Param[str]):
    """One of `options`, which maps the text in the link to the label on screen."""

    options: Mapping[str, str]
    style: Literal["menu", "buttons", "tabs"] = "menu"

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f"`{option}`" for option in self.options)

    def parse(self, text: str) -> str:
        for option in self.options:
            if option.lower() == text.strip().lower():
                return option
        raise ValueError(text)

    def control(self) -> str:
        """As "tabs" the label is hidden: use that style to switch between a page's views."""
        value = self.value
        common = {"format_func": self.options.__getitem__, "help": self.help, **self._mirror(value)}
        if self.style == "menu":
            index = list(self.options).index(value)
            st.selectbox(self.label, list(self.options), index, filter_mode=None, **common)
        else:
            st.segmented_control(
                self.label,
                list(self.options),
                default=value,
                required=True,
                wrap=True,
                width="content" if self.style == "tabs" else "stretch",
                label_visibility="collapsed" if self.style == "tabs" else "visible",
                **common,
            )
        return value


@dataclass(frozen=True)
class Switch(Param[bool]):
    """On or off: 1 or 0 in the link."""

    @property
    def allowed(self) -> str:
        return "1 or 0"

    def parse(self, text: str) -> bool:
        return bool(["0", "1", "false", "true"].index(text.strip().lower()) % 2)

    def control(self) -> bool:
        value = self.value
        st.toggle(self.label, value, help=self.help, **self._mirror(value))
        return value


def round_step(size: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is at most `size`."""
    power = 10.0 ** math.floor(math.log10(size) + 1e-9)
    return float(f"{max(m for m in (1, 2, 5) if m * power <= size * (1 + 1e-8)) * power:.1g}")
