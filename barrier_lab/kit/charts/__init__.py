"""Arrays in, figures out. Nothing here prices anything."""

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.charts.frames import Frames, Revealed, Scrubber

__all__ = ["Chart", "Frames", "Revealed", "Scrubber"]
