"""The five inputs that a curve or a surface can be drawn against."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from pricing import Array, Barrier, BlackScholes, Numeric


@dataclass(frozen=True)
class InputAxis:
    """Values are in the units on screen."""

    field: str
    label: str
    title: str
    grid: Callable[[Barrier, BlackScholes, int], Array]
    scale: float = 1.0  # screen units per library unit

    def today(self, option: Barrier, model: BlackScholes) -> float:
        return self.scale * getattr(option if hasattr(option, self.field) else model, self.field)

    def vary(
        self, option: Barrier, model: BlackScholes, values: Numeric
    ) -> tuple[Barrier, BlackScholes]:
        change: dict[str, Any] = {self.field: values / self.scale}
        if hasattr(option, self.field):
            return replace(option, **change), model
        return option, replace(model, **change)

    def at(self, option: Barrier, model: BlackScholes) -> str:
        """This input's value in words, such as "spot at 104.2" or "3 months left"."""
        value = self.today(option, model)
        if self.field == "expiry":
            return f"{words.duration(value)} left"
        if self.field == "vol":
            return f"vol at {words.level(value, 3)}%"
        edge = {"spot": option.barrier, "barrier": model.spot}.get(self.field, value)
        if 0 < abs(value / edge - 1) < 5e-4:  # rounded, it would seem to be a touch
            return f"{self.field} just {'under' if value < edge else 'over'} {words.level(edge)}"
        return f"{self.field} at {words.level(value, 5 if value < 10 else 4)}"  # FX needs five

    def mark(self, chart: Chart, option: Barrier, model: BlackScholes, axis: Any = "x") -> None:
        """Draw the levels that matter along this input."""
        if self.field == "spot":
            chart.barrier(option.barrier, option.is_up, axis).strike(option.strike, axis)
        elif self.field == "barrier":
            chart.dead_region(model.spot, not option.is_up, axis)
            chart.spot_line(model.spot, axis, after=not option.is_up).strike(option.strike, axis)
        elif self.field == "strike":
            label = f"Barrier {words.level(option.barrier)}"
            chart.rule(option.barrier, label, axis, "barrier", dash="solid", width=2.5)
            chart.grip("barrier", option.barrier, axis, "barrier")

    def mark_today(self, chart: Chart, option: Barrier, model: BlackScholes, value: float) -> None:
        """Today's point on a curve drawn against this input. Dragging it moves the input."""
        level, colour = self.today(option, model), "barrier" if self.field == "barrier" else "ink"
        chart.today(level, value).grip(self.field, level, colour=colour, at=value)


def _vols(option: Barrier, model: BlackScholes, points: int) -> Array:
    vols = np.linspace(0.06, 1, points) ** 1.5 * max(60, 150 * model.vol)
    return np.union1d(vols, [100 * model.vol])


def _times(option: Barrier, model: BlackScholes, points: int) -> Array:
    return grids.time_grid(option.expiry or 1.0, points)


def _barriers(option: Barrier, model: BlackScholes, points: int) -> Array:
    # The barrier ranges over the far side of spot, just as spot ranges over the near side of it.
    mirrored = replace(option, kind="down-and-out" if option.is_up else "up-and-out")
    low, high = grids.held(*grids.spot_range(mirrored, model))
    return np.union1d(grids.crowded(low, high, model.spot, points), [option.barrier])


def _strikes(option: Barrier, model: BlackScholes, points: int) -> Array:
    strikes = np.linspace(*grids.held(*grids.spot_range(option, model)), points)
    return np.union1d(strikes, [option.strike, option.barrier])


AXES = {
    "spot": InputAxis("spot", "Spot", "Spot", grids.spot_grid),
    "time": InputAxis("expiry", "Time left", "Time left (years)", _times),
    "vol": InputAxis("vol", "Vol", "Vol (%)", _vols, scale=100),
    "barrier": InputAxis("barrier", "Barrier", "Barrier", _barriers),
    "strike": InputAxis("strike", "Strike", "Strike", _strikes),
}
AXIS_LABELS = {name: axis.label for name, axis in AXES.items()}
