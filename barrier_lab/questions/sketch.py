"""The key of a sketch: the axes to draw on, the true curve, and how a drawing compares with it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.drawing import POINTS, Line, Pad, heights_of
from barrier_lab.questions.keys import Mark
from pricing import Array

_LEAST_DRAWN = 0.75  # of the pad's width
_MOST_MISSED = 2 / 3  # of the curve's own height, at its peak or its low point
_MOST_LEGS_NAMED = 3
# Of the pad's height:
_WOBBLE = 0.04  # a smaller move is the hand's, and means nothing
_CLEAR_TURN = 0.1  # a turn between these two may be drawn or not
_MOST_MEAN_GAP = 0.15


@dataclass(frozen=True, eq=False)
class SketchKey:
    """An answer is a drawing, as `kit.drawing` writes it."""

    x_title: str
    y_title: str
    across: tuple[float, float]
    up: tuple[float, float]
    truth: Line  # from left to right across the pad
    given: Mapping[str, Array] = field(default_factory=dict)  # for comparison, at the same places
    barrier: float | None = None

    def pad(self, drawn: str = "") -> Pad:
        x_name, y_name = (each.partition(" (")[0].lower() for each in (self.x_title, self.y_title))
        return Pad(across=self.across, up=self.up, x_name=x_name, y_name=y_name, drawn=drawn)

    @property
    def solution(self) -> str:
        return f"From left to right, the true curve {_shape(legs(self._true, self._wobble))}."

    def understands(self, given: str) -> bool:
        try:
            return bool(np.isfinite(heights_of(given)).sum() > 1)
        except ValueError:
            return False

    def is_long_enough(self, given: str) -> bool:
        return self.pad(given).line()[0].size >= _LEAST_DRAWN * POINTS

    def is_right(self, given: str) -> bool:
        return self.understands(given) and self.mark(given).is_right

    def widest_gap(self, given: str) -> tuple[float, float, float]:
        """Its place, the value drawn and the true one."""
        places, drawn = self.pad(given).line()
        true = np.interp(places, *self.truth)
        worst = np.abs(drawn - true).argmax()
        return float(places[worst]), float(drawn[worst]), float(true[worst])

    def mark(self, given: str) -> Mark:
        """The remark leads with the worst fault: the length, a missed peak, the shape, the size."""
        pad = self.pad(given)
        places, drawn = pad.line()
        if not places.size:
            return Mark(False, f"You drew nothing. {self.solution}")
        if not self.is_long_enough(given):
            lead = "**Your sketch is too short to count.** Draw across the whole chart."
            return Mark(False, f"{lead} {self.solution}")
        gaps, true = np.abs(drawn - np.interp(places, *self.truth)), self._true
        moves, true_moves = legs(drawn, self._wobble), legs(true, self._wobble)
        is_close = gaps.max() <= self._wobble
        has_shape = self._turns_alike(drawn) or (is_close and places.size == POINTS)
        shapes = _shapes(true_moves if has_shape else moves, true_moves)
        if (has_shape or not moves) and (missed := self._missed(drawn)):
            return Mark(False, missed if has_shape else f"{missed} {shapes}.")
        place, yours, its = self.widest_gap(given)
        where = f"{pad.x_name} {words.level(place, 4)}"
        if has_shape and is_close:
            gap = self._written(gaps.max())
            return Mark(True, f"**Very close.** The largest difference is only {gap}, at {where}.")
        is_near = gaps.mean() <= _MOST_MEAN_GAP * self._height
        if has_shape and not is_near:
            shapes = "You have the shape, but your values are too far from the true ones"
        findings = (
            f"**{shapes}.**",
            _signs(drawn, true, self._wobble),
            f"The largest difference is at {where}: you drew {self._written(yours)}, and the true "
            f"{pad.y_name} is {self._written(its)}.",
        )
        return Mark(bool(has_shape and is_near), " ".join(filter(None, findings)))

    @property
    def _true(self) -> Array:
        return np.interp(self.pad().places, *self.truth)

    @property
    def _height(self) -> float:
        return self.up[1] - self.up[0]

    @property
    def _wobble(self) -> float:
        return _WOBBLE * self._height

    def _written(self, value: float) -> str:
        decimals = max(2 - math.floor(math.log10(self._height) + 0.5), 0) + 1
        return words.level(round(value, decimals))

    def _turns_alike(self, drawn: Array) -> bool:
        sizes = self._wobble, _CLEAR_TURN * self._height
        shapes = [legs(self._true, size) for size in sizes]
        return any(legs(drawn, size) in shapes for size in sizes)

    def _missed(self, drawn: Array) -> str:
        """A narrow spike hardly moves the mean gap, and is still the point of the curve."""
        true, pad = self._true, self.pad()
        allowed = max(_MOST_MISSED * np.ptp(true), _CLEAR_TURN * self._height)
        for sign, name, word in ((1, "peak", "higher"), (-1, "low point", "lower")):
            at, yours = (sign * true).argmax(), sign * (sign * drawn).max()
            if sign * (true[at] - yours) > allowed:
                return (
                    f"**You missed the {name}.** The true {pad.y_name} reaches "
                    f"{self._written(true[at])} at {pad.x_name} {words.level(pad.places[at], 4)}, "
                    f"and yours goes no {word} than {self._written(yours)}."
                )
        return ""


def legs(values: Array, wobble: float) -> list[int]:
    """+1 for each rise and −1 for each fall of more than `wobble`, from left to right."""
    found: list[int] = []
    low = high = values[0]
    for value in values:
        low, high = min(low, value), max(high, value)
        for sign, move in ((1, value - low), (-1, high - value)):
            if move > wobble and found[-1:] != [sign]:
                found.append(sign)
                low = high = value
                break
    return found


def _shape(moves: list[int]) -> str:
    if len(moves) > _MOST_LEGS_NAMED:
        return f"turns {len(moves) - 1} times"
    names = ["rises" if move > 0 else "falls" for move in moves]
    return ", then ".join(names) or "is about level"


def _shapes(drawn: list[int], true: list[int]) -> str:
    if drawn == true:
        return f"You have the shape: it {_shape(true)}"
    if _shape(drawn) == _shape(true):
        return "Yours starts in the wrong direction"
    return f"Yours {_shape(drawn)}; the true curve {_shape(true)}"


def _signs(drawn: Array, true: Array, wobble: float) -> str:
    for sign, side in ((-1, "below"), (1, "above")):
        yours, its = (sign * drawn).max(), (sign * true).max()
        if its > wobble and yours <= 0:
            return f"It goes {side} zero, and yours never does."
        if yours > wobble and its <= 0:
            return f"Yours goes {side} zero, and it never does."
    return ""
