"""Marks a sketch against the true curve: how their shapes compare, and where they differ most."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from barrier_lab.kit import words
from barrier_lab.kit.drawing import Line, Pad

WOBBLE = 0.04  # of the pad's height: a smaller move is the hand's, and means nothing
_MOST_LEGS_NAMED = 3


@dataclass(frozen=True)
class Mark:
    sentence: str  # Markdown
    error: float | None = None  # the mean gap, as a share of the pad's height
    widest: tuple[float, float, float] | None = None  # its place, the value drawn and the true one


def mark(pad: Pad, truth: Line) -> Mark:
    """`truth` runs from left to right across the pad. Only the stretch that is drawn is marked."""
    places, drawn = pad.line()
    height = pad.up[1] - pad.up[0]
    wobble = WOBBLE * height
    if not places.size:
        whole = _shape(legs(np.interp(pad.places, *truth), wobble))
        return Mark(f"You drew nothing. From left to right, the true curve {whole}.")
    true = np.interp(places, *truth)
    gaps = np.abs(drawn - true)
    worst = int(gaps.argmax())
    decimals = max(2 - math.floor(math.log10(height) + 0.5), 0) + 1
    yours, its, gap = (
        words.level(round(value, decimals)) for value in (drawn[worst], true[worst], gaps[worst])
    )
    place = f"{pad.x_name} {words.level(places[worst], 4)}"
    if gaps[worst] <= wobble:
        findings = [f"**Very close.** The widest gap is only {gap}, at {place}."]
    else:
        findings = [
            _shapes(legs(drawn, wobble), legs(true, wobble)) if places.size > 1 else "",
            _signs(drawn, true, wobble),
            f"The widest gap is at {place}: you drew {yours}, and the true {pad.y_name} is {its}.",
        ]
    sentence = " ".join(filter(None, [_stretch(pad, places), *findings]))
    widest = (float(places[worst]), float(drawn[worst]), float(true[worst]))
    return Mark(sentence, float(gaps.mean() / height), widest)


def legs(values: NDArray[np.float64], wobble: float) -> list[int]:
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
        return f"**You have the shape: it {_shape(true)}.**"
    if _shape(drawn) == _shape(true):
        return "**Yours sets off the wrong way.**"
    return f"**Yours {_shape(drawn)}; the true curve {_shape(true)}.**"


def _signs(drawn: NDArray[np.float64], true: NDArray[np.float64], wobble: float) -> str:
    for sign, side in ((-1, "below"), (1, "above")):
        yours, its = (sign * drawn).max(), (sign * true).max()
        if its > wobble and yours <= 0:
            return f"It goes {side} zero, and yours never does."
        if yours > wobble and its <= 0:
            return f"Yours goes {side} zero, and it never does."
    return ""


def _stretch(pad: Pad, places: NDArray[np.float64]) -> str:
    """Said unless the sketch reaches both ends, or all but."""
    if places.size >= len(pad.places) - 2:
        return ""
    first, last = (words.level(place, 4) for place in places[[0, -1]])
    if places.size == 1:
        return f"You drew one point, at {pad.x_name} {first}."
    return f"You drew from {pad.x_name} {first} to {last}, so only that part is marked."
