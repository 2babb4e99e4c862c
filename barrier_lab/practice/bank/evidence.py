"""The chart that settles a claim: figures drawn as lines against one input, or as bars."""

from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.data_file import Entry
from barrier_lab.questions.figures.named import Figure, Figures
from barrier_lab.questions.figures.setup import COUNTS, NUMBERS

_COLOURS = ("option", "second", "third", "fourth")
_HEIGHT = 300
_POINTS, _MOST_POINTS = 200, 400


@dataclass(frozen=True)
class Sweep:
    name: str
    title: str
    values: Any


@dataclass(frozen=True)
class Evidence:
    figures: Figures
    y: str
    series: dict[str, Figure]
    sweep: Sweep | None

    @property  # Python 3.11's cached_property would make every claim wait for one slow claim
    def chart(self) -> Chart:
        return self._lines(self.sweep) if self.sweep else self._bars()

    def _lines(self, sweep: Sweep) -> Chart:
        alt = f"{self.y} against {sweep.title.lower()}, for: {'; '.join(self.series)}."
        chart = Chart(x=escape(sweep.title), y=escape(self.y), alt=alt, height=_HEIGHT)
        drawn = 0
        for name, line in self.series.items():
            is_vanilla = name.lower().startswith("vanilla")
            colour = "vanilla" if is_vanilla else _COLOURS[drawn % len(_COLOURS)]
            dash = ("solid", "dot", "dashdot")[drawn % 3] if not is_vanilla else None
            drawn += not is_vanilla
            values = self.figures.sweep(line, sweep.name, sweep.values)
            chart.line(sweep.values, values, escape(name, False), colour, dash=dash)
        chart.layout["showlegend"] = True
        setup = self.figures.setup
        level = setup["barrier"]
        is_in_view = not np.ndim(level) and sweep.values[0] <= level <= sweep.values[-1]
        if sweep.name == "spot" and setup["contract"] == "barrier" and is_in_view:
            chart.barrier(setup["barrier"], setup["kind"].startswith("up"))
        return chart

    def _bars(self) -> Chart:
        heights = {name: self.figures.number(bar) for name, bar in self.series.items()}
        labels = [words.number(height) for height in heights.values()]
        listing = "; ".join(map(", ".join, zip(heights, labels, strict=True)))
        chart = Chart(x=escape(self.y), y="", alt=f"{self.y}: {listing}.", height=_HEIGHT - 50)
        chart.layout["yaxis"]["autorange"] = "reversed"
        names = [escape(name, False) for name in heights]
        values = list(heights.values())
        # Room at either end, so that each figure stands beside its bar and not on it.
        chart.layout["xaxis"]["range"] = [1.3 * min(0, *values), 1.3 * max(0, *values)]
        return chart.bars(
            values, names, self.y, orientation="h", text=labels, textposition="outside"
        )


def read_evidence(entry: Entry, figures: Figures) -> Evidence:
    sweep = None
    if "bars" in entry.pairs():
        fields = entry.fields(["y", "bars"])
    else:
        fields = entry.fields(["against", "from", "to", "x", "y", "lines"], ["points"])
        sweep = _read_sweep(fields, figures)
    listed = fields["lines" if sweep else "bars"]
    series = {name: figures.parse(each) for name, each in listed.pairs().items()}
    if not series:
        raise listed.fault(f"{listed.name} is empty.")
    return Evidence(figures, fields["y"].text(), series, sweep)


def _read_sweep(fields: dict[str, Entry], figures: Figures) -> Sweep:
    name = fields["against"].one_of(NUMBERS)
    low, high = (figures.number(figures.parse(fields[end])) for end in ("from", "to"))
    if not 0 < high - low < np.inf:
        raise fields["to"].fault("to must be greater than from.")
    points = figures.number(figures.parse(fields["points"])) if "points" in fields else _POINTS
    if not 2 <= points <= _MOST_POINTS:
        raise fields["points"].fault(f"points must be from 2 to {_MOST_POINTS}.")
    values = np.linspace(low, high, int(points))
    return Sweep(name, fields["x"].text(), np.unique(values.round()) if name in COUNTS else values)
