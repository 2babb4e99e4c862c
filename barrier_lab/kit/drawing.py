"""A curve drawn on a chart is an input like any other: a list of heights in the link.

There are `POINTS` heights, evenly spaced across the pad and joined by "_". Each is a whole number
from 0 at the pad's foot to `TOP`, or empty where nothing is drawn.
"""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from barrier_lab.kit.inputs import Param
from barrier_lab.kit.scene import Part

POINTS, TOP = 49, 200  # as in assets/scripts/sketch/heights.js
Line = tuple[NDArray[np.float64], NDArray[np.float64]]


def heights_of(text: str) -> NDArray[np.float64]:
    """NaN where nothing is drawn. Raises ValueError unless the text is a drawing."""
    parts = text.split("_")
    is_written = len(parts) == POINTS and all(re.fullmatch("[0-9]{0,3}", part) for part in parts)
    if not is_written or any(int(part) > TOP for part in parts if part):
        raise ValueError(f"A drawing is {POINTS} heights from 0 to {TOP}, joined by '_'.")
    return np.array([float(part or "nan") for part in parts])


@dataclass(frozen=True)
class Drawing(Param[str]):
    @property
    def allowed(self) -> str:
        return "a line drawn on the chart"

    def parse(self, text: str) -> str:
        return text if np.isfinite(heights_of(text)).any() else self.default


DRAWING = Drawing("drawing", "Your drawing", "", place="link")


@dataclass(frozen=True, kw_only=True)
class Pad(Part):
    """Lets the reader draw `DRAWING` on the scene's first chart, whose axes should be fixed."""

    shows_answer = False
    across: tuple[float, float]
    up: tuple[float, float]
    x_name: str  # as in "at spot 80"
    y_name: str
    drawn: str = ""
    start: float | None = None  # where every drawing begins
    invitation: str = "Draw here, from left to right"  # shown until something is drawn

    @property
    def places(self) -> NDArray[np.float64]:
        return np.linspace(*self.across, POINTS)

    def line(self) -> Line:
        """From the first point drawn to the last, in the axes' units, straight across any gap."""
        heights = heights_of(self.drawn or "_" * (POINTS - 1))
        values = self.up[0] + heights * (self.up[1] - self.up[0]) / TOP
        if self.start is not None:
            values[0] = self.start
        known = np.flatnonzero(np.isfinite(values))
        if not known.size:
            return np.empty(0), np.empty(0)
        every = np.arange(known[0], known[-1] + 1)
        return self.places[every], np.interp(every, known, values[known])

    def text_of(self, values: ArrayLike) -> str:
        """The drawing that comes nearest to a value at each of the `places`."""
        heights = np.interp(np.asarray(values, dtype=float), self.up, (0, TOP))
        return "_".join(f"{height:.0f}" for height in heights)
