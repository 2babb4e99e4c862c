"""Steps 1 and 2: the reader draws a share price, first with no barrier and then with one."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Case, Cases, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.drawing import DRAWING, Pad
from barrier_lab.questions import multiple_choice
from barrier_lab.topics.start import BARRIER, CALL, MODEL, OUT, STRIKE, figure
from barrier_lab.topics.start.figure import EXPIRY, SIDE, YEAR
from barrier_lab.topics.start.flow import GUESS, asked, onward, step, verdict
from pricing import Array

PAD = Pad(
    across=(0, EXPIRY),
    up=YEAR,
    x_name="month",
    y_name="share price",
    start=MODEL.spot,
    invitation="Draw here",
)
_GONE = PAD.places / EXPIRY  # the share of the year
_WIGGLE = np.sin(np.pi * _GONE) * (1.6 * np.sin(37 * _GONE) + 1.1 * np.sin(83 * _GONE))
_END = 112.0  # of the paths that we draw
_CLEAR = 5.0  # of share prices, between a label and the barrier
_NEAR_ENOUGH = 2.0  # to the largest payoff


def path_to(end: float, *, touching: bool) -> Array:
    """A path that touches the barrier on its way to `end`, or one that keeps below it."""
    turn = OUT.barrier + 11 if touching else MODEL.spot - 12
    path = np.interp(_GONE, (0, 0.45, 1), (MODEL.spot, turn, end)) + _WIGGLE
    path[-1] = end
    return path if touching else np.minimum(path, max(end, OUT.barrier - 1))


def _drawn(pad: Pad) -> tuple[Array, bool]:
    """The path, level from where the pen stopped, and whether the pen all but reached expiry."""
    places, prices = pad.line()
    return np.interp(pad.places, places, prices), places[-1] > 0.9 * EXPIRY


def _with_start(chart: Chart) -> Chart:
    return chart.points([0], [MODEL.spot], "Today", "ink", size=14)


def call(inputs: Inputs) -> Scene:
    heading = (
        "A call is a bet on a rise",
        f"This call lets you buy a share for {STRIKE} (the **strike**) in a year (at **expiry**). "
        f"If the share ends above {STRIKE}, you gain the difference: the **payoff**.",
    )
    chart = figure.figure("A share price over one year, and what the call pays", "Payoff")
    pad, ours = replace(PAD, drawn=inputs[DRAWING]), path_to(_END, touching=True)
    if not pad.drawn:
        chart.line(pad.places[:13], ours[:13], "Like this", "option/0.5", dash="dot").guide()
        ask = "**Draw the share price over the year,** from the dot to expiry, in any way you like."
        example = Case("Draw one for me", {DRAWING.name: pad.text_of(ours)}, keep=True)
        return step(inputs, heading, _with_start(chart), pad, Reading(ask), Cases([example]))
    path, is_finished = _drawn(pad)
    end, pays = words.level(path[-1]), float(CALL.payoff(path[-1]))
    chart.line(pad.places, path, "If it stays there", "option/0.5", dash="dot", width=2)
    chart.line(*pad.line(), "Your path", width=4)
    figure.add_payoff(chart, path[-1])
    figure.add_label(
        chart, SIDE, path[-1], f"Pays {words.level(pays)}", lift=-20 if path[-1] > 160 else 20
    )
    opening = f"Your share ends at {end}" if is_finished else f"If it stays at {end} until expiry"
    result = (
        f"**the call pays {end} − {STRIKE} = {words.level(pays)}.**"
        if pays
        else f"**the call pays nothing:** there is no gain in buying it for {STRIKE}."
    )
    reading = f"{opening}, {result}\n\nKeep drawing, all the way to expiry."
    if is_finished:
        reading = (
            f"{opening}, so {result}\n\nNow redraw the middle of the path. The payoff does not "
            "change, because only the final price matters."
        )
    again = Case("Clear", {DRAWING.name: None}, keep=True)
    return step(inputs, heading, _with_start(chart), pad, Reading(reading), onward(inputs, again))


def barrier(inputs: Inputs) -> Scene:
    heading = (
        "Now add a barrier",
        f"Add one rule. If the share touches the barrier at {BARRIER}, even once, the call is "
        "knocked out: it dies and pays nothing. A call with this rule is a **knock-out**.",
    )
    pays = words.level(CALL.payoff(_END))
    guess = multiple_choice(
        f"Paths A and B both end at {words.level(_END)}. **On which does the knock-out pay?**",
        (f"Both pay {pays}", "Only A", "Only B"),
        right=2,
    )
    chart = figure.figure("Two paths that end at one price; only one touches the barrier", "Payoff")
    figure.add_barrier(chart)
    drawn = inputs[DRAWING] if inputs[GUESS] else ""
    pad = replace(PAD, drawn=drawn or PAD.text_of(path_to(_END, touching=True)))
    path, _ = _drawn(pad)
    end, has_touched = float(path[-1]), bool(OUT.is_breached(path).any())
    other = None if OUT.is_breached(end) else path_to(end, touching=not has_touched)
    paths = {"A": path} if other is None else {"B": other, "A": path}
    for name, each in paths.items():
        is_high = each[22] >= max(one[22] for one in paths.values())
        chart.note(pad.places[22], each[22] + (7 if is_high else -7), name, offset=(0, 0))
        width = 4 if name == "A" else 2
        if inputs[GUESS]:
            figure.add_paths(chart, each[None], OUT.barrier, width=width, lit="both")
        else:
            chart.line(pad.places, each, name, "ink", width=width)
    _with_start(chart)
    if not inputs[GUESS]:
        return step(inputs, heading, chart, *asked(guess))
    _add_outcomes(chart, end, has_touched)
    reading = _outcome(end, has_touched)
    if drawn:
        reading += f"\n\n{_verdict_on_a(end, has_touched)}"
    else:
        ask = "Draw over path A. What is the most you can make it pay?"
        reading = f"{verdict(guess, inputs)} {reading}\n\n{ask}"
    return step(inputs, heading, chart, pad, Reading(reading), onward(inputs))


def _add_outcomes(chart: Chart, end: float, has_touched: bool) -> None:
    if OUT.is_breached(end):
        figure.add_label(chart, SIDE, max(end, OUT.barrier + _CLEAR), "A pays 0", "barrier")
        return
    alive, dead = "BA" if has_touched else "AB"
    tip, height = figure.add_payoff(chart, end), min(end, OUT.barrier - _CLEAR)
    figure.add_label(chart, tip, height, f"{alive} pays {words.level(CALL.payoff(end))}")
    figure.add_label(chart, tip, height, f"{dead} pays 0", "barrier", lift=-20)


def _verdict_on_a(end: float, has_touched: bool) -> str:
    most = float(CALL.payoff(OUT.barrier))
    if has_touched:
        return f"To make A pay, keep all of it under {BARRIER}."
    if CALL.payoff(end) < most - _NEAR_ENOUGH:
        return "A can pay more than that. End higher, without touching."
    return (
        f"**That is about the most.** To pay {words.level(most)} the share would have to reach "
        f"{BARRIER}, and that is a touch."
    )


def _outcome(end: float, has_touched: bool) -> str:
    ending, pays = words.level(end), float(CALL.payoff(end))
    if OUT.is_breached(end):
        return (
            f"A plain call would pay {words.level(pays)}, but no path reaches {ending} without "
            f"touching {BARRIER}. So **a knock-out always pays less than "
            f"{words.level(CALL.payoff(OUT.barrier))}.**"
        )
    if not pays:
        return f"Both paths end at {ending}, which is not above the strike, so **neither pays.**"
    alive, dead = "BA" if has_touched else "AB"
    return (
        f"Both end at {ending}, but {dead} touched the barrier on the way. **{alive} pays "
        f"{words.level(pays)} and {dead} pays nothing.** Now the whole path matters."
    )
