"""In plus out against the vanilla, when each holder may exercise early."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.early_exercise.terms import american_barrier_of
from pricing import Barrier, BlackScholes, Vanilla, price
from pricing.workings import solve

_UNRESOLVED = 1e-5  # of the strike: a smaller excess is within the grid's error


@dataclass(frozen=True)
class Split:
    out: float
    knock_in: float
    vanilla: float

    @property
    def excess(self) -> float:
        return self.out + self.knock_in - self.vanilla


def out_in_and_vanilla(option: Barrier) -> tuple[Barrier, Barrier, Vanilla]:
    side = "up" if option.is_up else "down"
    out, knock_in = (replace(option, kind=f"{side}-and-{end}") for end in ("out", "in"))
    return out, knock_in, option.vanilla


def split(option: Barrier, model: BlackScholes) -> Split:
    return Split(*(price(each, model).value for each in out_in_and_vanilla(option)))


def parity_fails(inputs: Inputs) -> Scene:
    option, model = american_barrier_of(inputs)
    american = split(option, model)
    span = grids.held(*grids.spot_range(option, model))
    spots = grids.spot_grid(option, model, 150)
    spots = spots[~option.is_breached(spots)]
    out, knock_in, vanilla = (
        np.maximum(solve(each, model, cover=span).across(spots)[0], 0.0)
        for each in out_in_and_vanilla(option)
    )
    curves = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="American knock-out, knock-in, their sum and the vanilla, against spot",
        height=380,
        x_range=span,
    )
    curves.line(spots, out, "Out").line(spots, knock_in, "In", "second")
    curves.line(spots, out + knock_in, "In + out", "third", width=4)
    curves.line(spots, vanilla, "Vanilla", "vanilla")
    curves.barrier(option.barrier, option.is_up).strike(option.strike)

    both = split(replace(option, exercise="european"), model), american
    styles = ["European", "American"]
    bars = Chart(
        x=f"At spot {words.level(model.spot)}",
        y=PRICE.axis,
        alt="Knock-in and knock-out stacked against the vanilla, European and American",
        height=380,
    )
    bars.layout["barmode"] = "stack"
    bars.bars(styles, [each.knock_in for each in both], "In", "second", width=0.5)
    bars.bars(styles, [each.out for each in both], "Out", width=0.5)
    bars.points(styles, [each.vanilla for each in both], "Vanilla", "ink", symbol="square", size=13)
    return Scene(Charts(curves, bars), Reading(sentence(option, american)))


def sentence(option: Barrier, american: Split) -> str:
    figures = (
        f"The American knock-out at {words.money(american.out)} and knock-in at "
        f"{words.money(american.knock_in)} add up to "
        f"{words.money(american.out + american.knock_in)}"
    )
    if american.excess <= _UNRESOLVED * option.strike:
        return (
            f"{figures}, **which is the vanilla** to the grid's accuracy. Here the freedom to "
            "exercise the two halves at different times is worth almost nothing."
        )
    return (
        f"{figures}, **{words.money(american.excess)} more than the vanilla**. One path can pay "
        "twice: the knock-out is exercised before the touch, and then the knock-in becomes a "
        "vanilla."
    )
