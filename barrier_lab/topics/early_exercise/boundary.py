"""Where an American vanilla is exercised, and what that right is worth."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import DELTA, PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.common.stopped_paths import stopped
from barrier_lab.topics.early_exercise.terms import american_of, reason_to_exercise
from pricing import Array, BlackScholes, Vanilla, price, varied
from pricing.workings import (
    ExerciseBoundary,
    break_even,
    exercise_boundary,
    sample_paths,
    solve,
    waiting_always_pays,
)

_PATHS, _PATH_STEPS, _SEED = 12, 150, 3
_UNRESOLVED = 1e-6  # of the strike: a smaller premium is within the method's error
_CODE = """
from pricing.workings import exercise_boundary

print(f"{exercise_boundary(option, model).spots[0]:.3g}")  # today's
"""


def european(option: Vanilla) -> Vanilla:
    return replace(option, exercise="european")


def level_today(boundary: ExerciseBoundary) -> float | None:
    return None if np.isnan(boundary.spots[0]) else float(boundary.spots[0])


def exercise_spots(option: Vanilla, boundary: ExerciseBoundary) -> str:
    """Today's, in words. With a negative rate and yield they can have two ends."""
    near, far = boundary.spots[0], boundary.far[0]
    if 0 < far < np.inf:
        low, high = (words.number(end, 3) for end in sorted((near, far)))
        return f"spots from {low} to {high}"
    return f"spot {words.number(near, 3)} or {'above' if option.right == 'call' else 'below'}"


def spot_span(option: Vanilla, model: BlackScholes, level: float | None) -> tuple[float, float]:
    room = float(np.clip(model.vol * np.sqrt(option.expiry), 0.01, 0.5))
    levels = [model.spot, option.strike, level or option.strike]
    return min(levels) * np.exp(-room), max(levels) * np.exp(room)


def when_to_exercise(inputs: Inputs) -> Scene:
    option, model = american_of(inputs)
    boundary = exercise_boundary(option, model)
    low, high = spot_span(option, model, level_today(boundary))
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="The exercise boundary over time, with paths that stop when they reach it",
        height=380,
        x_range=(0, option.expiry),
        y_range=(low, high),
    )
    drawn = sample_paths(model, option.expiry, steps=_PATH_STEPS, paths=_PATHS, seed=_SEED)
    near, far = (np.interp(drawn.times, boundary.times, edge) for edge in _clipped(boundary, high))
    is_inside = (drawn.spots - near) * (drawn.spots - far) <= 0
    is_inside[:, -1] = False  # that is expiry, which is not early
    early = stopped(drawn.times, drawn.spots, is_inside)
    chart.paths(drawn.times, drawn.spots[~early.rows], "Held to expiry", "muted/0.55")
    known = ~np.isnan(boundary.spots)
    if known.any():
        times, (edge, other) = boundary.times[known], _clipped(boundary, high)
        chart.band(times, other[known], edge[known], "Exercise here")
        low_end, high_end = np.sort([edge[known], boundary.far[known]], axis=0)
        chart.stands_for(low=low_end, high=high_end)
        chart.line(times, edge[known], "Exercise boundary", width=4)
    if early.rows.any():
        chart.paths(drawn.times, early.paths, "Exercised early", "second/0.8")
        chart.points(early.times, early.spots, "Exercise", "second", showlegend=False)
    chart.strike(option.strike, "y").today(0, model.spot, f"Spot {words.level(model.spot)}")
    chart.grip("spot", model.spot, "y", at=0)
    reading = Reading(boundary_sentence(option, model, boundary))
    level = level_today(boundary)
    python = snippet(_CODE, prints=f"{level:.3g}", option=option, model=model) if level else None
    return Scene(Charts(chart), reading, reason_to_exercise(option, model), python=python)


def boundary_sentence(option: Vanilla, model: BlackScholes, boundary: ExerciseBoundary) -> str:
    if waiting_always_pays(option, model):
        return never_sentence(option)
    if level_today(boundary) is None:
        return "**Today, do not exercise at any spot:** waiting gains more."
    is_call, last = option.right == "call", break_even(option, model)
    gain = "collects the dividends" if is_call else "earns interest on the strike"
    if (model.dividend_yield if is_call else model.rate) <= 0:
        gain, last = f"avoids the negative {'rate' if is_call else 'yield'}", option.strike
    return (
        f"**Today, exercise the {option.right} at {exercise_spots(option, boundary)}.** Exercise "
        f"{gain} but gives up the chance to change your mind. That chance is worth less as time "
        f"passes, so by expiry the boundary has moved to {words.level(last, 3)}."
    )


def never_sentence(option: Vanilla) -> str:
    return (
        f"**This {option.right} is never worth exercising early.** At this rate and yield waiting "
        "costs nothing at any spot, so the American price is the European one."
    )


def the_premium(inputs: Inputs) -> Scene:
    option, model = american_of(inputs)
    boundary, value = exercise_boundary(option, model), price(option, model).value
    level = level_today(boundary)
    span = grids.held(*spot_span(option, model, level))
    spots = np.union1d(np.linspace(*span, 200), [option.strike, level or option.strike])
    american, delta, _ = solve(option, model, cover=span).across(spots)
    markets = varied(model, spot=spots)
    plain = price(european(option), markets).value
    values = Chart(
        x="Spot", y=PRICE.axis, alt="American and European prices, and the payoff", height=380
    )
    values.band(spots, plain, american, "Premium")
    values.line(spots, option.payoff(spots), "Payoff", "second", width=2)
    values.line(spots, plain, "European", "vanilla").line(spots, american, "American")
    values.spot(model.spot, value)
    values.traces[-1]["showlegend"] = False
    slopes = Chart(x="Spot", y=DELTA.axis, alt="American and European deltas", height=380)
    slopes.line(spots, DELTA.of(european(option), markets), "European", "vanilla")
    slopes.line(spots, delta, "American")
    for chart in (values, slopes):
        chart.strike(option.strike)
        if level:
            chart.rule(
                level, f"Boundary {words.number(level, 3)}", colour="option", after=option.sign < 0
            )
    reading = Reading(premium_sentence(option, model, boundary, value))
    return Scene(Charts(values, slopes), reading, reason_to_exercise(option, model))


def premium_sentence(
    option: Vanilla, model: BlackScholes, boundary: ExerciseBoundary, value: float
) -> str:
    if waiting_always_pays(option, model):
        return never_sentence(option)
    plain = price(european(option), model).value
    premium = value - plain
    worth = words.money(premium) if premium > _UNRESOLVED * option.strike else "almost nothing"
    text = (
        f"The American {option.right} is worth {words.money(value)}: the right to exercise early "
        f"**adds {worth}** to the European {words.money(plain)}."
    )
    level = level_today(boundary)
    if level is None:
        return text
    return (
        f"{text} At spot {words.number(level, 3)} the price joins the payoff with no corner, and "
        f"delta reaches {words.level(option.sign)} with no jump. This is called smooth pasting."
    )


def _clipped(boundary: ExerciseBoundary, top: float) -> tuple[Array, Array]:
    """The boundary's two edges, with "for ever upwards" brought to just off the chart."""
    return boundary.spots, np.where(np.isinf(boundary.far), 100 * top, boundary.far)
