"""The shares that a desk holds against the put it has bought, once that put has knocked in."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, effort, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.worst_of.terms import (
    COLOURS,
    CORRELATION,
    PRICES,
    START,
    days_in,
    new_paths,
    share_of,
)
from pricing import Array, Basket, MonteCarlo, Vanilla, WorstOf, basket_greeks
from pricing.analysis import worst_put_deltas
from pricing.workings import basket_paths

NAMES = tuple(PRICES)

_FIRST_STORY = 14  # added to the seed: at the default, the race stays close
_FRAMES, _OPENING = 16, 10
_HELD = "Shares held per put"


def spots_of(inputs: Inputs) -> Array:
    return np.array([inputs[control] for control in PRICES.values()])


def holdings(inputs: Inputs, spots: Array, time_left: Array | float) -> Array:
    """The desk owns the put, so it buys shares against it."""
    return -worst_put_deltas(spots, START, time_left, share_of(inputs), inputs[CORRELATION] / 100)


def put_of(inputs: Inputs) -> WorstOf:
    return WorstOf(option=Vanilla(right="put", strike=START, expiry=inputs[shared.EXPIRY]))


def basket_of(inputs: Inputs) -> Basket:
    shares = [replace(share_of(inputs), spot=inputs[control]) for control in PRICES.values()]
    return Basket(shares=shares, correlation=inputs[CORRELATION] / 100)


def _split(held: Array) -> str:
    return words.listed(f"{size:.2f} of {name}" for size, name in zip(held, NAMES, strict=True))


def along_a_path(inputs: Inputs) -> Scene:
    expiry, seed = inputs[shared.EXPIRY], inputs[shared.SEED] + _FIRST_STORY
    drawn = basket_paths(basket_of(inputs), expiry, steps=days_in(expiry), paths=1, seed=seed)
    months, spots = 12 * drawn.times, drawn.spots[0]
    held = holdings(inputs, spots.T[:-1], expiry - drawn.times[:-1])
    changes = int(np.count_nonzero(np.diff(spots.round(6).argmin(axis=0))))  # twins never part
    trades = np.abs(np.diff(held, axis=0))
    day, share = np.unravel_index(trades.argmax(), trades.shape)
    race = f"changes {words.count(changes, 'time')}" if changes else "never changes"
    left = words.count(len(held) - 1 - int(day), "trading day")
    finding = (
        f"**the largest trade in a day is {trades.max():.2f} of {NAMES[share]}**, with {left} left"
    )
    if trades.max() < 0.005:
        finding = "**the hedge hardly changes**"
    sentence = (
        f"The bank starts with {_split(held[0])}, and on the last day holds {_split(held[-1])}. "
        f"The worst share {race}, and {finding}."
    )
    charts = _holdings_chart(months[:-1], held), _race_chart(months, spots)
    return Scene(Charts(*charts), Reading(sentence), new_paths(inputs), python=_python(inputs))


def _holdings_chart(months: Array, held: Array) -> Chart:
    tops = held.cumsum(axis=1)
    chart = Chart(
        x="Months from today",
        y=_HELD,
        alt="The hedge in each share through time, stacked",
        title="The bank's hedge in each share",
        height=360,
        x_range=(0, months[-1]),
        y_range=(0, 1.05 * max(1.0, tops.max())),
    )
    for name, colour, top, size in zip(NAMES, COLOURS, tops.T, held.T, strict=False):
        chart.band(months, top - size, top, name, colour).traces[-1]["fillcolor"] = f"@{colour}/0.8"
        chart.stands_for(y=size, low=None, high=None)
    return chart


def _race_chart(months: Array, spots: Array) -> Chart:
    chart = Chart(
        x="Months from today",
        y="Share price",
        alt="One path for each share, with the lowest of them marked",
        title="The three shares",
        height=360,
        x_range=(-0.05 * months[-1], months[-1]),
        y_range=(0.88 * spots.min(), 1.06 * max(START, spots.max())),
    )
    chart.line(
        months, spots.min(axis=0), "The worst", "ink/0.22", width=9, hoverinfo="skip"
    ).given()
    for name, colour, path in zip(NAMES, COLOURS, spots, strict=False):
        chart.line(months, path, name, colour, width=1.6).given()
    chart.grip(PRICES["A"].name, spots[0, 0], "y", COLOURS[0], at=0)
    return chart.rule(START, "Strike 100", "y", dash="dot", after=True, low=True)


def times_left(inputs: Inputs) -> Array:
    expiry = inputs[shared.EXPIRY]
    week = min(7 / words.DAYS_A_YEAR, expiry / 4)
    closing = np.geomspace(week, week / 7, _FRAMES - _OPENING)
    return np.append(np.geomspace(expiry, week, _OPENING + 1), closing[1:])


def swing(inputs: Inputs, time_left: float) -> tuple[Array, Array]:
    """What is held of each share with A 2% above the lower of the others, and with it 2% below."""
    spots = np.tile(spots_of(inputs), (2, 1))
    spots[:, 0] = spots[0, 1:].min() * np.array([1.02, 0.98])
    above, below = holdings(inputs, spots, time_left)
    return above, below


def against_one_share(inputs: Inputs) -> Scene:
    spots, times = spots_of(inputs), times_left(inputs)
    labels = [words.duration(time) for time in times]
    today = holdings(inputs, spots, times)
    captions = [
        f"With A at {words.level(spots[0])}, the bank holds {_split(row)}." for row in today
    ]
    rival = 1 + int(spots[1:].argmin())
    early, late = (swing(inputs, time) for time in times[[0, _OPENING]])
    sentence = (
        f"A share matters only if it ends worst. Let A fall from 2% above {NAMES[rival]} to 2% "
        f"below it. With {labels[0]} left, the bank's holding of A goes from {early[0][0]:.2f} to "
        f"{early[1][0]:.2f}. **With {labels[_OPENING]} left it goes from {late[0][0]:.2f} to "
        f"{late[1][0]:.2f}**, and that of {NAMES[rival]} from {late[0][rival]:.2f} to "
        f"{late[1][rival]:.2f}."
    )
    scrubber = Scrubber("Time left", labels, start=_OPENING, captions=captions)
    chart = _crossing_chart(inputs, spots, times)
    return Scene(Charts(chart, scrubber=scrubber), Reading(sentence), python=_python(inputs))


def _crossing_chart(inputs: Inputs, spots: Array, times: Array) -> Chart:
    rival, points = spots[1:].min(), effort.full_or_rough(60, 30)
    span = min(0.8 * rival, 0.95 * spots[0]), 1.08 * max(1.1 * rival, spots.max())
    near = rival * np.exp(0.004 * np.sinh(np.linspace(-3.4, 3.4, points // 2)))
    levels = np.union1d(np.linspace(0.8 * span[0], 1.2 * span[1], points), near)
    moved = np.tile(spots, (len(levels), 1))
    moved[:, 0] = levels
    held = holdings(inputs, moved, times[:, None])
    chart = Chart(
        x="Price of share A",
        y=_HELD,
        alt="The hedge in each share against the price of share A, as time runs out",
        height=340,
        x_range=span,
        y_range=(-0.05, 1.2 * max(1.0, held.max())),
    )
    for index, (name, control) in enumerate(PRICES.items()):
        level, colour = spots[index], COLOURS[index]
        chart.line(levels, Frames(held[..., index]), f"Held in {name}", colour)
        label = f"{name} {words.level(level)}"
        chart.rule(level, label, colour=colour, dash="dot", after=bool(level > spots.min()))
        chart.grip(control.name, level, colour=colour)
    return chart


def _python(inputs: Inputs) -> str | None:
    if effort.current().is_dragging:
        return None
    put, basket, method = put_of(inputs), basket_of(inputs), MonteCarlo(paths=20_000)
    body = f"""
from dataclasses import replace
shares = [replace(share, spot=spot) for spot in {spots_of(inputs).tolist()}]
basket = Basket(shares=shares, correlation={basket.correlation:.12g})
deltas = basket_greeks(put, basket, method).delta  # today's, checked by simulation
print(*(f"{{abs(delta):.2f}}" for delta in deltas))
"""
    prints = " ".join(f"{abs(delta):.2f}" for delta in basket_greeks(put, basket, method).delta)
    return snippet(body, prints=prints, put=put, share=share_of(inputs), method=method)
