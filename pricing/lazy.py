"""A cached property that is cheap enough for a formula's inner objects."""

from collections.abc import Callable
from typing import Generic, TypeVar

Owner = TypeVar("Owner")
Value = TypeVar("Value")


class lazy(Generic[Owner, Value]):
    """Like `functools.cached_property`, which takes a lock before Python 3.12."""

    def __init__(self, compute: Callable[[Owner], Value]) -> None:
        self._compute, self._name = compute, compute.__name__

    def __get__(self, owner: Owner, kind: type | None = None) -> Value:
        if owner is None:
            raise AttributeError(f"{self._name} belongs to an instance.")
        value = owner.__dict__[self._name] = self._compute(owner)
        return value
