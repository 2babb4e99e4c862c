"""The three closing questions, and the choice of where to go."""

from dataclasses import replace

from barrier_lab.kit import Case, Cases, Inputs, Reading, Scene, links, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.story import Sliders
from barrier_lab.questions import ChoiceKey, Question, multiple_choice
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.start import BARRIER, CALL, MODEL, OUT, figure, many_paths
from barrier_lab.topics.start.crowd import Crowd
from barrier_lab.topics.start.flow import (
    GUESS,
    LEVEL,
    QUESTION,
    SWING,
    asked,
    is_right,
    onward,
    step,
)
from barrier_lab.topics.start.one_path import path_to
from pricing import greeks

_END, _HIGHER_VOL = 108.0, 0.3
_WAYS_ON = {
    "delta-hedge?view=play": "**Be the seller:** run the hedge day by day",
    "structured-notes": "**Find barriers in real products** that savers buy",
    "interview": "**Test yourself** with interview questions",
}


def _which_pays(is_answered: bool) -> tuple[Question[ChoiceKey], Chart, str]:
    pays = words.level(CALL.payoff(_END))
    guess = multiple_choice(
        f"The share touches {BARRIER}, falls back and ends at {words.level(_END)}. **Which pays?**",
        (f"The knock-out pays {pays}", f"The knock-in pays {pays}", "Neither pays"),
        right=1,
    )
    chart = figure.figure("A path that touches the barrier and falls back", "Payoff")
    figure.add_barrier(chart)
    figure.add_paths(chart, path_to(_END, touching=True)[None], OUT.barrier, width=4, lit="both")
    if is_answered:
        tip = figure.add_payoff(chart, _END, "barrier")
        figure.add_label(chart, tip, _END, f"Pays {pays}", "barrier")
    why = (
        "The touch ended the knock-out and started the knock-in. From then on the knock-in is a "
        f"plain call, so **it pays {pays}.**"
    )
    return guess, chart, why


def _why_cheap(is_answered: bool) -> tuple[Question[ChoiceKey], Chart, str]:
    guess = multiple_choice(
        "**Why does the knock-out cost so much less than the plain call?**",
        (
            "Nearly every path touches the barrier",
            "The barrier holds the share price down",
            "The paths that touch would have paid most",
        ),
        right=2,
    )
    return (
        guess,
        Crowd().piled() if is_answered else Crowd().paths(),
        many_paths.why_so_cheap(Crowd()),
    )


def _why_cheaper(is_answered: bool) -> tuple[Question[ChoiceKey], Chart, str]:
    guess = multiple_choice(
        "**Why can more vol make the knock-out cheaper?**",
        (
            "It dies more often, and gets no large payoffs",
            "The share ends lower, on average",
            "More vol makes every option cheaper",
        ),
        right=0,
    )
    chart = Crowd(vol=_HIGHER_VOL if is_answered else MODEL.vol).piled()
    return (
        guess,
        chart,
        f"Here vol is {words.percent(_HIGHER_VOL, 0)}. {many_paths.what_vol_does(_HIGHER_VOL)}",
    )


def check(inputs: Inputs) -> Scene:
    number = inputs[QUESTION]
    guess, chart, why = (_which_pays, _why_cheap, _why_cheaper)[number - 1](bool(inputs[GUESS]))
    place = f"Question {number} of {QUESTION.high}"
    if not inputs[GUESS]:
        return step(inputs, (place, "Could you explain it to a friend?"), chart, *asked(guess))
    mark = "Right." if is_right(guess, inputs) else "No."
    more = Case("Next question", {QUESTION.name: number + 1, GUESS.name: None}, keep=True)
    buttons = onward(inputs) if number == QUESTION.high else Cases([more], style="main")
    return step(inputs, (place, guess.text), chart, Reading(f"{mark} {why}"), buttons)


def _way_on(link: str, label: str) -> Case:
    path, inputs = links.split(link)
    return Case(label, inputs, path=path)


def _recap(crowd: Crowd) -> str:
    option, model = replace(OUT, barrier=crowd.barrier), replace(MODEL, vol=crowd.vol)
    out, _, plain = many_paths.three_prices(crowd.barrier, crowd.vol)
    costs = f"costs **{words.chance(out / plain)} of the plain call**"
    if out > 0.9 * plain:
        price = f"Few paths reach this barrier, so the knock-out {costs}."
    else:
        price = f"This knock-out {costs}, because it dies on the paths that would pay most."
    if greeks(option, model).vega < 0:
        return f"{price} A little more vol would make it cheaper, because more paths would touch."
    return (
        f"{price} A little more vol would make it more expensive: here the larger payoffs matter "
        "more than the extra touches."
    )


def where_next(inputs: Inputs) -> Scene:
    heading = ("That is a barrier option", "Now you can move both the barrier and the volatility.")
    crowd = Crowd(barrier=inputs[LEVEL], vol=inputs[SWING] / 100, can_move=True)
    return step(
        inputs,
        heading,
        crowd.piled("Knock-out", "Knock-in", "touched"),
        many_paths.as_a_sum(crowd.barrier, crowd.vol),
        Sliders(),
        Reading(_recap(crowd)),
        Cases([_way_on("explorer", "Continue the course: the price curve")], style="main"),
        Cases([_way_on(link, label) for link, label in _WAYS_ON.items()], "Or choose another way"),
        python=price_snippet(replace(OUT, barrier=crowd.barrier), replace(MODEL, vol=crowd.vol)),
    )
