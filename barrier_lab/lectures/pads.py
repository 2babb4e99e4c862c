"""The axes that a sketch is drawn on, laid out in shares of their width and height."""

import math
from typing import TypedDict

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.params import round_step
from barrier_lab.questions import SketchKey
from pricing import Array


class Tick(TypedDict):
    at: float
    label: str


class Axis(TypedDict):
    title: str
    ends: tuple[float, float]
    ticks: list[Tick]


class Pad(TypedDict):
    x: Axis
    y: Axis
    given: dict[str, list[float]]
    barrier: Tick | None


class Truth(TypedDict):
    values: list[float]
    heights: list[float]


def pad_of(curve: SketchKey) -> Pad:
    across = curve.across
    barrier: Tick | None = None
    if curve.barrier is not None:
        label = f"Barrier {words.level(curve.barrier)}"
        barrier = {"at": share_along(curve.barrier, across), "label": label}
    return {
        "x": axis_of(curve.x_title, across),
        "y": axis_of(curve.y_title, curve.up),
        "given": {
            name: _heights(_at_places(line, curve), curve) for name, line in curve.given.items()
        },
        "barrier": barrier,
    }


def truth_of(curve: SketchKey) -> Truth:
    values = _at_places(curve.truth[1], curve)
    return {"values": values.tolist(), "heights": _heights(values, curve)}


def axis_of(title: str, ends: tuple[float, float]) -> Axis:
    low, high = ends
    step = round_step((high - low) / 3)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ticks = [Tick(at=share_along(n * step, ends), label=words.level(n * step, 8)) for n in counts]
    return {"title": title, "ends": ends, "ticks": ticks}


def share_along(value: float, ends: tuple[float, float]) -> float:
    """From 0 to 1. Anything beyond an end is put on it."""
    low, high = ends
    return round((min(max(value, low), high) - low) / (high - low), 4)


def _at_places(values: Array, curve: SketchKey) -> Array:
    """A lesson's curve has more points than a drawing."""
    return np.interp(curve.pad().places, curve.truth[0], values)


def _heights(values: Array, curve: SketchKey) -> list[float]:
    low, high = curve.up
    return [round(float(each), 4) for each in np.clip((values - low) / (high - low), -1, 2)]
