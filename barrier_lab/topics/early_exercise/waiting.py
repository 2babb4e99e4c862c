"""Why a call without dividends is held, and what happens when there is no expiry at all."""

import math
from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.early_exercise.boundary import (
    european,
    exercise_spots,
    level_today,
    spot_span,
)
from barrier_lab.topics.early_exercise.terms import american_of, reason_to_exercise
from pricing import BlackScholes, FiniteDifference, Vanilla, price, varied
from pricing.analysis import gains_from_waiting
from pricing.workings import (
    ExerciseBoundary,
    applicable_methods,
    exercise_boundary,
    exercise_levels,
    solve,
    value_if_exercised_at,
    waiting_always_pays,
)

_LONGEST_YEARS = 50
_LONG_GRID = FiniteDifference(nodes=400, steps=150)
_LEVELS = 10  # on each side of the best one
_CODE = """
from pricing.analysis import gains_from_waiting

gains = gains_from_waiting(call, model)  # with spot on the strike, where the chart begins
print(f"{gains.interest:.4f} of interest, {gains.insurance:.4f} of insurance")
"""


def why_calls_wait(inputs: Inputs) -> Scene:
    call, model = american_of(inputs)
    boundary = exercise_boundary(call, model)
    level = level_today(boundary)
    room = float(np.clip(3 * model.vol * np.sqrt(call.expiry), 0.02, 1.0))
    top = max(call.strike * np.exp(room), 1.05 * model.spot, 1.1 * (level or 0))
    spots = np.linspace(call.strike, max(top, grids.held(call.strike, top)[1]), 150)
    gains = gains_from_waiting(call, varied(model, spot=spots))
    chart = Chart(
        x="Spot, with the call in the money",
        y="Gain from holding (currency)",
        alt="What holding a call gains over exercising it, in three parts, against spot",
        height=380,
    )
    chart.line(spots, gains.total, "Total gain over exercising", width=4, fill=True)
    chart.line(spots, gains.insurance, "Insurance (a put)", "second")
    chart.line(spots, gains.interest, "Interest on the strike", "third", dash="dash")
    chart.line(spots, gains.dividends, "Dividends missed", "fourth", dash="dot")
    if level:
        chart.rule(
            level, f"Exercise from {words.number(level, 3)}", colour="option", after=True, low=True
        )
    if model.spot > call.strike:
        chart.spot(model.spot)
    reading = Reading(call_sentence(call, model, boundary))
    first = replace(model, spot=call.strike)
    at = gains_from_waiting(call, first)
    prints = f"{at.interest:.4f} of interest, {at.insurance:.4f} of insurance"
    python = snippet(_CODE, prints=prints, call=call, model=first)
    return Scene(Charts(chart), reading, reason_to_exercise(call, model), python=python)


def call_sentence(call: Vanilla, model: BlackScholes, boundary: ExerciseBoundary) -> str:
    gains = gains_from_waiting(call, model)
    if model.dividend_yield <= 0 <= model.rate:
        return (
            f"**Holding is better at every spot.** It earns {words.money(gains.interest)} by "
            "paying the strike later, keeps the insurance, and misses no dividends. So this call "
            "is never exercised early: if you no longer want it, sell it."
        )
    if waiting_always_pays(call, model):
        return (
            "**Holding is better at every spot.** Paying the strike later costs interest, but "
            "owning the share at this negative yield would cost at least as much."
        )
    cost = (
        "Holding misses dividends"
        if model.dividend_yield > 0
        else "At a negative rate, paying the strike later costs interest"
    )
    if level_today(boundary) is None:
        return f"{cost}, but **today the insurance is worth more at every spot.**"
    return (
        f"{cost}, and the insurance is worth less as spot rises. **Exercise is better at "
        f"{exercise_spots(call, boundary)}.** A negative total is not enough, because a holder who "
        "waits today can still exercise tomorrow."
    )


def perpetual(option: Vanilla) -> Vanilla:
    return replace(option, expiry=math.inf)


def has_finite_limit(option: Vanilla, model: BlackScholes) -> bool:
    return bool(applicable_methods(perpetual(option), model))


def horizon(model: BlackScholes) -> float:
    """The longest expiry drawn: shorter where the drift or the vol would stretch the grid."""
    carry = max(abs(model.carry), 1e-9)
    return min(_LONGEST_YEARS, 3 / carry, (3 / model.vol) ** 2, (10 * model.vol / carry) ** 2)


def no_expiry(inputs: Inputs) -> Scene:
    option, model = american_of(inputs)
    reading = Reading(perpetual_sentence(option, model))
    return Scene(perpetual_charts(option, model), reading, reason_to_exercise(option, model))


def perpetual_charts(option: Vanilla, model: BlackScholes) -> Charts:
    longest = replace(option, expiry=horizon(model))
    solution = solve(longest, model, _LONG_GRID)
    # The market never changes, so each earlier step of one long solve is a shorter option.
    expiries = longest.expiry - solution.times[::-1]
    values = [solution.across(model.spot, row)[0] for row in reversed(range(len(expiries) - 1))]
    chart = Chart(x="Expiry (years)", y=PRICE.axis, alt="Price against expiry", height=340)
    chart.line(
        expiries,
        price(varied(european(option), expiry=expiries), model).value,
        "European",
        "vanilla",
    )
    chart.line(expiries, np.maximum([0.0, *values], option.payoff(model.spot)), "American")
    if not has_finite_limit(option, model):
        return Charts(chart)
    limit = price(perpetual(option), model).value
    chart.line(expiries[[0, -1]], [limit, limit], "Perpetual", "third", width=2, dash="dot")
    best = float(exercise_levels(perpetual(option), model)[0])
    if not 1e-3 < best / option.strike < 1e3:
        return Charts(chart)
    choice, scrubber = _choice_of_level(perpetual(option), model, best)
    return Charts(chart, choice, scrubber=scrubber)


def perpetual_sentence(option: Vanilla, model: BlackScholes) -> str:
    if not has_finite_limit(option, model):
        cause = "rate" if option.right == "put" else "yield"
        return f"With this negative {cause} the price **grows without limit** as the expiry grows."
    limit, best = (
        price(perpetual(option), model).value,
        exercise_levels(perpetual(option), model)[0],
    )
    text = f"As the expiry grows, the American {option.right} approaches **{words.money(limit)}**"
    if not 0 < best < np.inf:
        whole = "strike" if option.right == "put" else "share"
        return f"{text}, the whole {whole}. With no expiry it is never exercised."
    return (
        f"{text}, and its boundary settles at **{words.number(best)}**. Any other exercise level "
        "puts a corner in the price curve and lowers it."
    )


def _choice_of_level(option: Vanilla, model: BlackScholes, best: float) -> tuple[Chart, Scrubber]:
    depths = np.linspace(0.15, 1, _LEVELS + 1), np.linspace(1, 2.2, _LEVELS + 1)[1:]
    levels = option.strike * (best / option.strike) ** np.concatenate(depths)
    low, high = spot_span(
        replace(option, expiry=0.2), replace(model, spot=option.strike), levels[-1]
    )
    spots = np.union1d(np.linspace(*grids.held(low, high), 120), [*levels, option.strike])
    markets = varied(model, spot=spots)
    chart = Chart(
        x="Spot",
        y="Perpetual price (currency)",
        alt="The perpetual option's price for a chosen exercise level, against the best level",
        height=340,
    )
    chart.line(spots, option.payoff(spots), "Payoff", "second", width=2)
    chart.line(spots, price(option, markets).value, "Best level", "third", width=2, dash="dot")
    chart.line(spots, Frames(value_if_exercised_at(levels[:, None], option, markets)), "This level")
    marks = Frames(levels[:, None]), Frames(option.payoff(levels)[:, None])
    chart.points(*marks, "Exercise level", showlegend=False, size=13)
    labels = [words.number(level) for level in levels]
    labels[_LEVELS] += " (best)"
    return chart, Scrubber("Exercise at", labels, start=_LEVELS)
