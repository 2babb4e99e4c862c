"""What Tab shows of a public package."""

from collections.abc import Callable
from types import ModuleType
from typing import Any


def public_names(namespace: dict[str, Any], *more: str) -> Callable[[], list[str]]:
    """A package's `__dir__`: its `__all__`, or without that all that it gathers, and `more`."""
    gathered = (name for name, each in namespace.items() if not isinstance(each, ModuleType))
    names = namespace.get("__all__") or [n for n in gathered if n[0] != "_" and n != "public_names"]
    return lambda: [*names, *more]
