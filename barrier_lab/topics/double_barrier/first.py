"""Which barrier spot reaches first, and how long that takes."""

import numpy as np

from barrier_lab.kit import Case, Cases, Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.common.stopped_paths import stopped
from barrier_lab.topics.double_barrier.corridor import double_of, spots_across, with_walls
from pricing import Array, BlackScholes, DoubleBarrier, DoubleTouch, price, varied
from pricing.analysis import chance_upper_first, expected_exit_time
from pricing.workings import sample_paths

HEADING = (
    "Distance and drift decide which barrier comes first",
    "Which barrier does spot reach first, and when? This is the **gambler's ruin** problem, a "
    "common interview question.",
)
MATHS = r"""
**With no drift**, $r=q$, spot is a fair game, and stays one when it is stopped at a barrier. If $p$
is the chance that $U$ comes before $L$, then $S=pU+(1-p)L$, so

$$
p=\frac{S-L}{U-L}.
$$

That needs no model, only that spot cannot jump a barrier and is sure to reach one.

**With drift**, the fair game is $S^{\gamma}$, where $\gamma=1-2(r-q)/\sigma^2$. The same argument
gives

$$
p=\frac{S^\gamma-L^\gamma}{U^\gamma-L^\gamma},
$$

with logarithms in place of powers if $\gamma=0$.

**How long.** Log spot drifts at $\nu=r-q-\tfrac12\sigma^2$ a year, so its mean move by the exit is
$\nu$ times the mean time $\bar\tau$:

$$
\bar\tau=\frac{p\ln(U/S)+(1-p)\ln(L/S)}{\nu},
$$

or $\ln(U/S)\,\ln(S/L)/\sigma^2$ if $\nu=0$. With $r=q$, doubling vol leaves $p$ alone and cuts the
time to a quarter.

**By a date.** A `DoubleTouch` of kind "upper-first" pays 1 if $U$ is touched by expiry, and before
$L$. Its price over $e^{-rT}$ is the chance drawn against time. All these chances are risk-neutral:
they set prices, and are not forecasts.
"""
CLASSIC = {"view": "first", "lower": 90, "upper": 120, "rate": 0}

_HEIGHT = 350
_PATHS, _STEPS, _SEED = 16, 250, 2
_SIDES = (("upper", "option"), ("lower", "second"))
_CODE = """
from pricing.analysis import chance_upper_first, expected_exit_time

chance = chance_upper_first(lower, upper, model)
print(f"{chance:.1%}, after {expected_exit_time(lower, upper, model):.4g} years")
"""


def race_of(inputs: Inputs) -> tuple[float, float]:
    """The chance that the upper barrier comes first, and the mean years until either does."""
    option, model = double_of(inputs)
    walls = option.lower, option.upper
    return chance_upper_first(*walls, model), expected_exit_time(*walls, model)


def chances_by(option: DoubleBarrier, model: BlackScholes, times: Array) -> list[Array]:
    """Of the upper barrier coming first by each time, and of the lower."""
    bets = (
        DoubleTouch(kind=f"{side}-first", lower=option.lower, upper=option.upper, expiry=times)
        for side, _ in _SIDES
    )
    return [np.clip(price(bet, model).value / model.discount(times), 0, 1) for bet in bets]


def view(inputs: Inputs) -> Scene:
    option, model = double_of(inputs)
    chance, years = race_of(inputs)
    spots = np.union1d(spots_across(option, 0.12, 120), [model.spot])
    markets = varied(model, spot=spots)
    odds = Chart(
        x="Spot",
        y="Upper first (% chance)",
        alt="The chance of reaching the upper barrier before the lower, against spot",
        height=_HEIGHT,
        y_range=(-4, 112),
    )
    walls = option.lower, option.upper
    odds.line(spots, 100 * chance_upper_first(*walls, markets), "With no time limit", width=4)
    odds.line(walls, [0, 100], "With no drift", "ink", dash="dot", width=1.5)
    with_walls(odds, option).spot(model.spot, 100 * chance)
    means = expected_exit_time(*walls, markets)
    waits = Chart(
        x="Spot",
        y="Mean time to a touch (years)",
        alt="The mean time until either barrier is touched, against spot",
        height=_HEIGHT - 30,
        y_range=(0, 1.25 * means.max()),
    )
    with_walls(waits.line(spots, means, "Mean time", "third", fill=True), option)
    prints = f"{chance:.1%}, after {years:.4g} years"
    return Scene(
        Charts(_path_chart(option, model), odds),
        Reading(sentence(option, model, chance, years)),
        Cases([Case("Load the example: 120 before 90", CLASSIC)]),
        Charts(_by_time_chart(option, model, years), waits.spot(model.spot, years)),
        Reading(deadline_sentence(option, model)),
        python=snippet(_CODE, prints=prints, lower=option.lower, upper=option.upper, model=model),
    )


def _path_chart(option: DoubleBarrier, model: BlackScholes) -> Chart:
    drawn = sample_paths(model, option.expiry, steps=_STEPS, paths=_PATHS, seed=_SEED)
    spots = np.clip(drawn.spots, option.lower, option.upper)
    left = stopped(drawn.times, spots, option.is_breached(spots))
    room = 0.22 * (option.upper - option.lower)
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="Simulated paths, each stopped at the first barrier that it reaches",
        height=_HEIGHT,
        x_range=(0, option.expiry),
        y_range=(option.lower - room, option.upper + room),
    )
    chart.paths(drawn.times, spots[~left.rows], "Neither yet", "muted/0.6")
    for side, colour in _SIDES:
        level, name = getattr(option, side), side.capitalize()
        won = left.spots == level
        chart.paths(drawn.times, left.paths[won], f"{name} first", f"{colour}/0.75")
        chart.stands_for(y=np.where(np.isnan(left.paths), np.nan, drawn.spots[left.rows])[won])
        chart.points(
            left.times[won], left.spots[won], name, colour, size=10, showlegend=False
        ).guide()
        chart.barrier(level, side == "upper", "y", f"{name} {words.level(level)}", grip=side)
    return chart.grip("spot", model.spot, "y", at=0)


def _by_time_chart(option: DoubleBarrier, model: BlackScholes, years: float) -> Chart:
    horizon = max(min(4 * years, 50), 1.15 * option.expiry)
    times = np.append(0, grids.time_grid(horizon, 70))
    chart = Chart(
        x="Time (years)",
        y="Chance by then (%)",
        alt="The chance that each barrier has come first, against time",
        height=_HEIGHT - 30,
        y_range=(0, 104),
    )
    chances = chances_by(option, model, times)
    for (side, colour), each in zip(_SIDES, chances, strict=True):
        chart.line(times, 100 * each, f"{side.capitalize()} first", colour)
    chart.line(times, 100 * np.maximum(1 - sum(chances), 0), "Neither yet", "muted", width=2)
    return chart.rule(option.expiry, "Expiry", colour="ink").grip("expiry", option.expiry)


def _chance(chance: float) -> str:
    """With some vol, neither barrier is ever certain or out of reach."""
    return words.chance(min(max(chance, 1e-9), 1 - 1e-9))


def sentence(option: DoubleBarrier, model: BlackScholes, chance: float, years: float) -> str:
    lower, upper = words.level(option.lower), words.level(option.upper)
    text = (
        f"With no time limit, the risk-neutral chance that spot **reaches {upper} before {lower} "
        f"is {_chance(chance)}**, and it reaches one of them after {words.duration(years)} on "
        "average."
    )
    fair = (model.spot - option.lower) / (option.upper - option.lower)
    if model.carry == 0:
        return (
            f"{text} With no drift the chance is spot's distance from the lower barrier, as a "
            "fraction of the corridor's width. Vol does not matter."
        )
    side = "upper" if model.carry > 0 else "lower"
    return (
        f"{text} With no drift it would be {_chance(fair)}. The drift is towards the {side} "
        "barrier."
    )


def deadline_sentence(option: DoubleBarrier, model: BlackScholes) -> str:
    upper, lower = (float(each[0]) for each in chances_by(option, model, np.array([option.expiry])))
    return (
        f"Within {words.duration(option.expiry)}, the upper barrier comes first with chance "
        f"**{_chance(upper)}**, and the lower with chance **{_chance(lower)}**. The chance that "
        f"neither is touched is {_chance(1 - upper - lower)}."
    )
