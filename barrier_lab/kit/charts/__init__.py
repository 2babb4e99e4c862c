"""Arrays in, figures out. Nothing here prices anything."""

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed, Scrubber
from barrier_lab.kit.charts.series import Series

__all__ = ["Chart", "Frames", "Revealed", "Scrubber", "Series"]
