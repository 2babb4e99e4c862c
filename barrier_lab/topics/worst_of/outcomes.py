"""Many outcomes at once: the investor is paid on the worst share, however the rest have done."""

import math

import numpy as np
from numpy.typing import NDArray

from barrier_lab.kit import Charts, Inputs, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.worst_of.coupon import RARE, loss_chance, on_one_share, simulated
from barrier_lab.topics.worst_of.terms import BARRIER, START, new_paths, note_of
from pricing import Array
from pricing.notes import SimulatedNote
from pricing.workings import basket_paths

_MOST_DOTS, _MOST_DRAWS = 500, 400_000


def cloud(inputs: Inputs) -> Scene:
    note, basket, method = note_of(inputs)
    steps, barrier = note.fixings or 1, inputs[BARRIER]
    count = min(_MOST_DOTS, _MOST_DRAWS // (steps * len(basket.shares)))
    drawn = basket_paths(basket, note.expiry, steps=steps, paths=count, seed=inputs[shared.SEED])
    lowest = drawn.worst
    average, worst = drawn.spots[..., -1].mean(axis=1), lowest[:, -1]
    loses = (lowest.min(axis=1) <= barrier) & (worst < START)
    share = basket.shares[0]
    room = math.exp(min(2.6 * share.vol * math.sqrt(note.expiry), 1.0))
    middle = START * math.exp(share.carry * note.expiry)
    span = 0.85 * min(middle / room, barrier), max(middle * room, 1.1 * START)
    alone = None if basket.correlation == 1 else on_one_share(inputs)
    sentence = (
        f"{_losses(simulated(note, basket, method), alone)} "
        f"Of the {count} outcomes drawn, {_among(int(loses.sum()), average[loses])}."
    )
    chart = _dots(average, worst, loses, span)
    chart.barrier(barrier, False, "y", grip=BARRIER.name)
    return Scene(Charts(chart), Reading(sentence), new_paths(inputs))


def _dots(
    average: Array, worst: Array, loses: NDArray[np.bool_], span: tuple[float, float]
) -> Chart:
    chart = Chart(
        x="Average share at expiry (start = 100)",
        y="Worst share at expiry",
        alt="Outcomes by their average share and their worst, marking those that lose",
        x_range=span,
        y_range=(0.85 * span[0], span[1]),
    )
    chart.line(span, span, "Shares as one", "vanilla", width=1.5).guide()
    for chosen, name, colour, symbol in (
        (~loses, "Repays 100", "option/0.6", "circle"),
        (loses, "Repays the worst share", "barrier", "diamond"),
    ):
        chart.points(average[chosen], worst[chosen], name, colour, symbol=symbol, size=9)
    return chart.rule(START, "Start", dash="dot", after=True)


def _losses(found: SimulatedNote, alone: SimulatedNote | None) -> str:
    chance = found.endings.loss_chance
    finding = f"**The chance that the capital is not repaid in full is {loss_chance(found)}**"
    if chance < RARE:
        return f"{finding}."
    against = f", against {loss_chance(alone)} on one share" if alone else ""
    mean = words.level(START * found.endings.mean_loss / chance, 2)
    return f"{finding}{against}. The average loss is {mean} per 100, before the coupon."


def _among(losses: int, averages: Array) -> str:
    if not losses:
        return "none is a loss"
    risen = int(np.sum(averages > START))
    told = "1 is a loss" if losses == 1 else f"{losses} are losses"
    return f"{told}, including {risen} in which the average share rose" if risen else told
