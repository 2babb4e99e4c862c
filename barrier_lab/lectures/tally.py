"""Rounds of votes as a picture for the browser to draw: bars, a dot plot, or sketches overlaid."""

from collections import Counter
from collections.abc import Sequence
from statistics import median_high, median_low
from typing import NotRequired, TypedDict

import numpy as np

from barrier_lab.kit import words
from barrier_lab.lectures.cards import Card, is_poll, number_key_of
from barrier_lab.lectures.pads import Axis, Tick, axis_of, share_along
from barrier_lab.lectures.votes import Vote

_COLUMNS = 60  # of the dot plot
_FAR_OUT = 5  # times as far from the median as any nearer answer, or as zero


class Bar(TypedDict):
    share: float
    label: str


class Round(TypedDict):
    caption: str
    bars: NotRequired[list[Bar]]
    dots: NotRequired[list[tuple[float, int]]]  # a column's place, and its count
    sketches: NotRequired[list[str]]


class Tally(TypedDict):
    rounds: list[Round]
    axis: NotRequired[Axis]
    truth: NotRequired[Tick]
    band: NotRequired[tuple[float, float]]  # what counts as right


def tally_of(card: Card, rounds: Sequence[Sequence[Vote]], *, is_revealed: bool) -> Tally:
    """Until the reveal nothing depends on the answer, not even the ends of the axis."""
    shown: list[Round] = [
        {"caption": _caption(card, votes, number if len(rounds) > 1 else None, is_revealed)}
        for number, votes in enumerate(rounds, start=1)
    ]
    if card["question"]["kind"] == "number":
        return _dot_plot(card, rounds, shown, is_revealed)
    for each, votes in zip(shown, rounds, strict=True):
        if card["question"]["kind"] == "choice":
            each["bars"] = _bars(len(card["question"]["choices"]), votes)
        else:
            each["sketches"] = [vote.answer for vote in votes]
    return {"rounds": shown}


def share_right(right: int, answered: int) -> str:
    """Never rounded to all or none."""
    share = min(max(right / answered, 0.01), 0.99) if 0 < right < answered else right / answered
    return words.percent(share, 0)


def _caption(card: Card, votes: Sequence[Vote], number: int | None, is_revealed: bool) -> str:
    said = [f"{len(votes):,} answer{'' if len(votes) == 1 else 's'}"]
    if votes and card["question"]["kind"] == "number":
        median = float(np.median([float(vote.answer) for vote in votes]))
        said.append(f"median {number_key_of(card).with_unit(words.level(median, 4))}")
    if votes and is_revealed and not is_poll(card):
        said.append(f"{share_right(sum(vote.is_right for vote in votes), len(votes))} right")
    return (f"Round {number}: " if number else "") + ", ".join(said)


def _bars(choices: int, votes: Sequence[Vote]) -> list[Bar]:
    counts = Counter(int(vote.answer) for vote in votes)
    shares = (counts[choice] / max(len(votes), 1) for choice in range(choices))
    return [
        {"share": share, "label": f"{counts[choice]:,} ({words.percent(share, 0)})"}
        for choice, share in enumerate(shares)
    ]


def _dot_plot(
    card: Card, rounds: Sequence[Sequence[Vote]], shown: list[Round], is_revealed: bool
) -> Tally:
    values = [[float(vote.answer) for vote in votes] for votes in rounds]
    key = number_key_of(card)
    band = [key.printed - key.within, key.printed + key.within] if is_revealed else []
    low, high = ends = _ends([value for each in values for value in each], band)
    for each, numbers in zip(shown, values, strict=True):
        columns = Counter(round(share_along(value, ends) * _COLUMNS) for value in numbers)
        each["dots"] = [(column / _COLUMNS, count) for column, count in sorted(columns.items())]
        if beyond := sum(not low <= value <= high for value in numbers):
            each["caption"] += f"; {beyond:,} off the scale, drawn at its end"
    tally: Tally = {"rounds": shown, "axis": axis_of(card["question"]["unit"], ends)}
    if is_revealed:
        tally["truth"] = {"at": share_along(key.printed, ends), "label": card["key"]["solution"]}
        tally["band"] = share_along(band[0], ends), share_along(band[1], ends)
    return tally


def _without_outliers(values: list[float]) -> list[float]:
    """A joker's billion must not squash everyone else into one column. Up to half may joke."""
    if not values:
        return []
    middle = min(median_low(values), median_high(values), key=abs)
    ranked = sorted(values, key=lambda value: abs(value - middle))
    for count in range((len(ranked) + 1) // 2, len(ranked)):
        spread = max(abs(ranked[count - 1] - middle), abs(middle))
        if 0 < _FAR_OUT * spread < abs(ranked[count] - middle):
            return ranked[:count]
    return ranked


def _ends(values: list[float], kept: list[float]) -> tuple[float, float]:
    every = [*_without_outliers(values), *kept] or [0.0]
    low, high = min(every), max(every)
    size = max(abs(low), abs(high))
    margin = (high - low) / 12 if high - low > 1e-5 * size + 1e-9 else size / 2 + (size < 1e-9)
    return low - margin, high + margin
