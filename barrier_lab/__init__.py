"""The course. The mathematics is in `pricing`.

`figure(link)` gives any of its charts, and `check(pricer, ...)` tests a pricer of your own.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from barrier_lab.diagnosis.checker import check
    from barrier_lab.notebook import figure
    from pricing import __version__ as __version__

__all__ = ["check", "figure"]
_HOMES = {
    "check": "barrier_lab.diagnosis.checker",
    "figure": "barrier_lab.notebook",
    "__version__": "pricing",
}


def __getattr__(name: str) -> object:
    """These load on first use, so that importing the package loads no lesson and no NumPy."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    """What Tab offers in a notebook."""
    return list(_HOMES)
