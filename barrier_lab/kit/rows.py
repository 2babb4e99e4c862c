"""A list that the reader edits in the page, and that one input holds: `a_1_2~b_3_4`.

A control that is named by `cells` changes those cells of that input, and nothing else.
assets/scripts/page/cells.js does the writing.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from barrier_lab.kit.inputs import Control
from barrier_lab.kit.scene import Case, Download, Part

BETWEEN_ROWS, BETWEEN_CELLS, NO_ROWS = "~", "_", "none"
Filled = tuple[Control, object]  # a control and its value


def cells(name: str, places: Iterable[tuple[int, int]]) -> str:
    """A control's name, for these rows and columns of the input `name`, counted from 0."""
    return name + "".join(f".{row}-{column}" for row, column in places)


@dataclass(frozen=True)
class Row:
    fields: Sequence[Filled]
    note: str  # plain text
    button: Case | None = None


@dataclass(frozen=True, kw_only=True)
class Rows(Part):
    """The rows, with buttons that add and remove one, and that save and open a file."""

    name: str  # of the input
    text: str  # its value, even if the link leaves that out
    noun: str  # what one row is
    rows: Sequence[Row]
    handles: Sequence[Filled]  # numbers that only a chart's handles change
    new: str  # the text of a row that is added
    most: int
    download: Download
    reader: str  # the route that turns a file into the input's text
