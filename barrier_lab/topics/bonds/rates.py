"""Charts and sentences about the short rate itself, in the real world."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber, Series
from barrier_lab.topics.bonds.terms import CURVE_YEARS, LATER_RATES, random_model
from barrier_lab.topics.common.snippets import snippet
from pricing import CIR, RateCurve, Vasicek
from pricing.analysis import risk_premium
from pricing.workings import (
    RateModel,
    chance_below,
    half_life,
    mean_rate,
    rate_deviation,
    rate_quantile,
    real_world_paths,
    zero_yield,
)

HORIZON = 20.0
_TIMES = np.linspace(0, HORIZON, 201)
_DATES = np.array([0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20])


def paths_chart(model: RateModel, seed: int, height: int = 370) -> Chart:
    chart = Chart(
        x="Time (years)",
        y="Short rate (%)",
        alt="Paths of the short rate",
        title="The short rate",
        height=height,
    )
    chart.grip("short_rate", 100 * model.rate, "y", at=0)
    if isinstance(model, RateCurve):
        for control, year in zip(LATER_RATES, CURVE_YEARS[1:], strict=True):
            chart.grip(control.name, 100 * model.rate_at(year), "y", "second", at=year)
        return chart.line(_TIMES, 100 * model.rate_at(_TIMES), "Known rate", "second", fill=True)
    dates = HORIZON * np.linspace(0, 1, 31) ** 2
    low, high = (100 * rate_quantile(model, dates, chance) for chance in (0.05, 0.95))
    chart.band(dates, low, high, "90% of paths", "second")
    paths = 100 * real_world_paths(model, _TIMES, paths=6, seed=seed)
    chart.paths(_TIMES, paths, "Paths", "muted/0.7", 1.1)
    chart.line(_TIMES, 100 * mean_rate(model, _TIMES), "Mean", "second")
    return chart.rule(0, axis="y", colour="ink", dash="solid", width=1)


def paths_sentence(model: RateModel) -> str:
    ten_year = f"**the 10-year yield is {words.percent(zero_yield(model, 10.0), 2)}**"
    today = words.percent(model.rate, 2)
    if isinstance(model, RateCurve):
        return (
            f"With the rate known, a yield is just its average up to that date: the rate starts at "
            f"{today}, and {ten_year}."
        )
    if model.speed == 0:
        return (
            f"At zero speed nothing pulls the rate back: its mean stays at {today}, and {ten_year}."
        )
    return (
        f"The rate is pulled towards {words.percent(model.level, 2)}, and **its distance from "
        f"there is expected to halve in {words.duration(half_life(model))}**. Starting from "
        f"{today}, {ten_year}."
    )


def what_risk_moves(model: RateModel, seed: int) -> str:
    """Found by drawing the same paths again with no price of risk."""
    if not isinstance(model, RateCurve):
        twins = (model, replace(model, risk_price=0.0))
        priced, free = (real_world_paths(each, _TIMES, paths=1, seed=seed) for each in twins)
        if not np.array_equal(priced, free):
            return "Both" if risk_premium(model, 10.0) else "The paths"
    return "The curve"


def near_zero(inputs: Inputs) -> Scene:
    """The rate's distribution through time, and beside it what happens at zero."""
    model = random_model(inputs)
    means, deviations = mean_rate(model, _DATES), rate_deviation(model, _DATES)
    low = 0.0 if isinstance(model, CIR) else min((means - 3.5 * deviations).min(), 0.0)
    width = (max((means + 3.5 * deviations).max(), 0.005) - low) / 120
    edges = width * (np.floor(low / width) + np.arange(122))  # zero is an edge
    density = np.diff(chance_below(model, _DATES[:, None], edges)) / width
    rates = 100 * (edges[:-1] + width / 2)
    start = int(np.searchsorted(_DATES, 5))
    law = Chart(
        x="Short rate (%)",
        y="Chance (% per rate point)",
        alt="The distribution of the short rate on a future date",
        title="Where the rate will be",
        height=330,
        y_range=(0, 1.1 * density[3:].max() or 1.0),
    )
    law.record(Series("Chance", rates, Frames(density)))
    # Both sides of zero share a point on it, so that their shading meets.
    zero = np.count_nonzero(edges < 0)
    at_zero = density[:, max(zero - 1, 0) : zero + 1].mean(axis=1)
    rates, density = np.insert(rates, zero, 0.0), np.insert(density, zero, at_zero, axis=1)
    law.line(rates[zero:], Frames(density[:, zero:]), "Zero or above", "second", fill=True).guide()
    if zero:
        negative = Frames(density[:, : zero + 1])
        law.line(rates[: zero + 1], negative, "Negative", "barrier", fill=True).guide()
    law.rule(0, colour="ink", dash="solid", width=1)
    scrubber = Scrubber("Date", [words.duration(date) for date in _DATES], start=start)
    reading = Reading(zero_sentence(model))
    if isinstance(model, CIR):
        paths = paths_chart(model, inputs[shared.SEED], 330)
        return Scene(Charts(law, paths, scrubber=scrubber), reading)
    chance = Chart(
        x="Time (years)",
        y="Chance (%)",
        alt="The chance that the rate is negative on each date",
        title="The chance of a negative rate",
        height=330,
    )
    chance.line(_TIMES, 100 * chance_below(model, _TIMES), "On that date", "barrier", fill=True)
    marker = Frames(_DATES[:, None]), Frames(100 * chance_below(model, _DATES)[:, None])
    chance.points(*marker, "Date shown", "ink", size=13).guide()
    code = 'from pricing.workings import chance_below\nprint(f"{chance_below(model, 5):.1%}")'
    python = snippet(code, prints=f"{chance_below(model, 5):.1%}", model=model)
    return Scene(Charts(law, chance, scrubber=scrubber), reading, python=python)


def zero_sentence(model: Vasicek | CIR) -> str:
    if isinstance(model, Vasicek):
        in_one, in_five = (words.chance(float(chance_below(model, date))) for date in (1, 5))
        return (
            "Vasicek's random moves have the same size at any rate, so nothing stops it at zero. "
            f"**The chance that the rate is negative 5 years from now is {in_five}.** A year from "
            f"now it is {in_one}."
        )
    bound = f"√(2 × speed × level) = {words.percent(model.feller_vol)}"
    opening = "CIR's random moves shrink as the rate falls, so the rate is never negative."
    if model.meets_feller:
        return (
            f"{opening} **The Feller condition holds:** vol is at most {bound}, so a positive rate "
            "never touches zero."
        )
    then = ("rises again") if model.feller_vol else "stays there"
    return (
        f"{opening} **The Feller condition fails:** vol is above {bound}, so the rate can touch "
        f"zero, and then {then}."
    )
