"""A lesson's "Sketch the curve": the reader draws what they expect, then sees the true curve."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from barrier_lab.kit.charts import Chart
from barrier_lab.kit.drawing import DRAWING
from barrier_lab.kit.inputs import Inputs
from barrier_lab.kit.links import Values
from barrier_lab.kit.params import Choice, Switch
from barrier_lab.kit.scene import Charts, Reading, Scene, Text

if TYPE_CHECKING:
    from barrier_lab.questions import SketchKey

SKETCHING = Choice("try", "Prediction", "", options={"sketch": "Sketch the curve"}, place="link")
MARKED = Switch("marked", "Show the true curve", False, place="link")


class Exercise(NamedTuple):
    chart: Chart  # with only what is given, on fixed axes that do not hint at the answer
    key: "SketchKey"
    why: str


@dataclass(frozen=True)
class Sketch:
    """A curve against spot, opened by `try=sketch` at `inputs`, with the rest at defaults."""

    title: str  # on its button, so it must not give the answer away
    question: str
    inputs: Values
    exercise: Callable[[Inputs], Exercise]

    def scene(self, inputs: Inputs) -> Scene:
        """The true curve is not even sent until the reader asks for it."""
        chart, key, why = self.exercise(inputs)
        pad, truth = key.pad(inputs[DRAWING]), key.truth
        places, drawn = pad.line()
        for axis in ("xaxis", "yaxis"):
            chart.layout[axis]["fixedrange"] = True
        chart.layout["showlegend"] = True
        # A point that is not a number keeps the line's place in the legend.
        yours = np.append(places, np.nan), np.append(drawn, np.nan)
        chart.line(*yours, "Your sketch", "second", width=4).given()
        if not inputs[MARKED]:
            return Scene(Charts(chart), pad)
        if places.size:
            place, *ends = key.widest_gap(pad.drawn)
            chart.band(places, drawn, np.interp(places, *truth), "The gap", "second")
            chart.traces[-1] |= {"showlegend": False, "hoverinfo": "skip"}
            chart.points([place, place], ends, "Widest gap", "ink", showlegend=False)
        chart.line(*truth, f"True {pad.y_name}", width=4)
        return Scene(Charts(chart), Reading(key.mark(pad.drawn).remark), Text(why))
