"""The course. The mathematics is in the `pricing` package."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from barrier_lab.notebook import figure

__all__ = ["figure"]
__version__ = "1.0.0"


def __getattr__(name: str) -> object:
    """`figure` loads on first use, so that the command line starts without the lessons."""
    if name != "figure":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from barrier_lab.notebook import figure

    return figure
