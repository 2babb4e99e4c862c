"""What Tab and `help()` show of a public package."""

from collections.abc import Callable
from types import FunctionType, ModuleType
from typing import Any


def public_names(namespace: dict[str, Any], *more: str) -> Callable[[], list[str]]:
    """A package's `__dir__`: its `__all__`, or without that all that it gathers, and `more`."""
    gathered = (name for name, each in namespace.items() if not isinstance(each, ModuleType))
    names = namespace.get("__all__") or [n for n in gathered if n[0] != "_" and n != "public_names"]
    for name in names:
        _drop_annotations(namespace[name])
    return lambda: [*names, *more]


def _drop_annotations(public: object) -> None:
    """Spelled out, NumPy's types fill a screen of `help()`. Type checkers read the source."""
    if isinstance(public, FunctionType):
        public.__annotations__ = {}
    elif isinstance(public, type):
        for base in public.__mro__:
            if base.__module__.startswith("pricing."):
                for member in vars(base).values():
                    if isinstance(member, FunctionType):
                        _drop_annotations(member)
