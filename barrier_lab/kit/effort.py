"""How hard a view should work. It changes how finely things are computed, never what is shown.

Do not read it inside a cached function: pass in what it decides.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
Progress = Callable[[float], object]


@dataclass(frozen=True)
class Effort:
    is_dragging: bool = False  # a control is being dragged, and a full run follows its release
    held_spots: tuple[float, float] | None = None  # the spot axis on screen during that drag
    is_long_run: bool = False  # the reader has pressed the scene's `Longer` button
    report: Progress = float  # long work gives it the share done, and may be stopped there


_USUAL = Effort()
_current = ContextVar("effort", default=_USUAL)


def current() -> Effort:
    return _current.get()


def full_or_rough(full: T, rough: T) -> T:
    """`rough` while a control is dragged, such as fewer points along a curve."""
    return rough if current().is_dragging else full


@contextmanager
def making(effort: Effort) -> Iterator[None]:
    token = _current.set(effort)
    try:
        yield
    finally:
        _current.reset(token)
