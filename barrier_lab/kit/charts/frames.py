"""Motion that happens in the browser: every frame is sent at once, so dragging needs no rerun."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Frames:
    """Stands in for a trace's x, y, z or text. The first axis counts frames; NaN hides a point.

    Give the chart fixed ranges, or it keeps those that fit every frame.
    """

    values: Any


@dataclass(frozen=True)
class Revealed:
    """Stands in for a trace's y: each value appears from its own frame on.

    It draws a path being traced out for the size of one frame, where `Frames` would send them all.
    """

    values: Any
    first_frames: Any

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.asarray(self.values, dtype=dtype)


@dataclass(frozen=True)
class Scrubber:
    """A slider and a play button under the charts, with one label per frame."""

    title: str
    labels: Sequence[str]
    start: int = 0
    captions: Sequence[str] = ()  # a plain sentence per frame
    seconds: float = 5.0  # to play from first frame to last
    autoplay: bool = False
    name: str = "frame"  # in the link; a second scrubber on one view needs its own
