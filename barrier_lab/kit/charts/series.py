"""The numbers that a trace stands for, kept apart from how it is drawn."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from barrier_lab.kit.charts.frames import Frames, Revealed

Values = ArrayLike | Frames | Revealed


@dataclass(frozen=True)
class Series:
    """What a download holds. Columns broadcast, and NaN leaves a point out.

    One of `x` and `y` may be text, such as the names under bars. An axis that is not named here
    is the chart's own.
    """

    name: str
    x: Values
    y: Values | None = None
    z: Values | None = None
    low: Values | None = None  # the ends of an interval in y
    high: Values | None = None
    path: Values | None = None  # counts from 1, where there are several
    x_axis: str | None = None
    y_axis: str | None = None
    z_axis: str | None = None
