"""Curves, charts and sentences that set the exact price under fixings beside its approximations."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Charts, Inputs, Number, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import snippet
from pricing import Barrier, BlackScholes, Formula, MonteCarlo, Quadrature, price, varied
from pricing.workings import Z95, shifted_level

MOST_FIXINGS = 500
_COUNTS = (1, 2, 3, 4, 6, 8, 12, 18, 26, 52, 126, 252, MOST_FIXINGS)
_PATHS_BY_COUNT = {1: 20_000, 4: 20_000, 12: 20_000, 52: 12_000, 252: 6_000}
FIXINGS = Number(
    "fixings",
    "Fixings",
    12,
    low=1,
    high=MOST_FIXINGS,
    step=1,
    slider=(1, 260),
    help="Evenly spaced, with the last at expiry. Today is not a fixing.",
)


@dataclass(frozen=True)
class Prices:
    exact: float
    continuous: float
    shifted: float
    level: float  # the shifted barrier
    wrong_way: float  # the formula with the barrier shifted the other way
    wrong_level: float


def fixed_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    option, model = barrier_of(inputs)
    return replace(option, fixings=inputs[FIXINGS]), model


def of(option: Barrier, model: BlackScholes) -> Prices:
    level = shifted_level(option, model.vol)
    levels = np.array([option.barrier, level, option.barrier**2 / level])
    continuous, shifted, wrong_way = price(
        varied(option, fixings=None, barrier=levels), model
    ).value
    exact = price(option, model, Quadrature()).value
    return Prices(exact, continuous, shifted, level, wrong_way, levels[2])


def headline(option: Barrier, found: Prices) -> str:
    gap = found.exact - found.continuous
    share = ""
    if abs(gap) < 10 * found.continuous and found.continuous > 1e-9 * option.strike:
        share = f" ({words.percent(gap / found.continuous, signed=True)})"
    return (
        f"With {fixings_of(option)} the {words.name_of(option)} is worth "
        f"**{words.money(found.exact)}, against {words.money(found.continuous)} if monitored "
        f"continuously**{share}."
    )


def fixings_of(option: Barrier) -> str:
    return words.count(option.fixing_count or 1, "fixing")


def by_count(inputs: Inputs) -> Scene:
    option, model = fixed_of(inputs)
    found = of(option, model)
    exact, shifted, simulated, half_widths = _by_count(
        replace(option, fixings=None), model, effort.full_or_rough(1, 5)
    )
    chart = Chart(
        x="Number of fixings",
        y=PRICE.axis,
        alt="The exact, shifted and simulated prices against the number of fixings",
        log_x=True,
    )
    chart.layout["xaxis"]["tickvals"] = [1, 2, 4, 12, 26, 52, 126, 252, MOST_FIXINGS]
    chart.line(_COUNTS, exact, "Exact", "third")
    chart.line(_COUNTS, shifted, "Shifted barrier", "second", dash="dot")
    ends = [_COUNTS[0], _COUNTS[-1]]
    chart.line(ends, [found.continuous] * 2, "Continuous", "ink", dash="dash", width=1.5)
    counts = list(_PATHS_BY_COUNT)
    chart.points(counts, simulated, "Simulated, 95% interval", "option", error=half_widths, size=9)
    chart.today(inputs[FIXINGS], found.exact, fixings_of(option))
    chart.grip("fixings", inputs[FIXINGS], at=found.exact)
    sentence = (
        f"{headline(option, found)} The shifted barrier gives {words.money(found.shifted)}. "
        f"With {MOST_FIXINGS} fixings the gap to the continuous price is "
        f"{words.money(abs(exact[-1] - found.continuous))}."
    )
    return Scene(Charts(chart), Reading(sentence))


@lru_cache(maxsize=64)
def _by_count(option: Barrier, model: BlackScholes, thinning: int) -> tuple[list[float], ...]:
    exact, shifted = (
        [price(replace(option, fixings=count), model, method).value for count in _COUNTS]
        for method in (Quadrature(), Formula())
    )
    runs = [
        price(
            replace(option, fixings=count), model, MonteCarlo(paths=paths // thinning, seed=count)
        )
        for count, paths in _PATHS_BY_COUNT.items()
    ]
    return exact, shifted, [run.value for run in runs], [Z95 * (run.stderr or 0) for run in runs]


def shift(inputs: Inputs) -> Scene:
    option, model = fixed_of(inputs)
    found = of(option, model)
    reach = min(2 * abs(np.log(found.level / option.barrier)), 25)
    levels = np.geomspace(*grids.held(*option.barrier * np.exp([-reach, reach])), 201)
    curve = price(varied(option, fixings=None, barrier=levels), model).value
    chart = Chart(
        x="Barrier used in the continuous formula",
        y=PRICE.axis,
        alt="The continuous price against the barrier, with the exact price under fixings",
        log_x=reach > 1,
    )
    chart.line(levels, curve, "Continuous formula", "ink", width=2)
    chart.line(levels[[0, -1]], [found.exact] * 2, f"Exact, with {fixings_of(option)}", "third")
    right, wrong = ("up", "down") if option.is_up else ("down", "up")
    rises = curve[-1] > curve[0]
    shown = np.append(curve, found.exact)
    room = 0.15 * np.ptp(shown) or 1.0
    chart.layout["yaxis"]["range"] = [shown.min() - room, shown.max() + room]
    for name, level, value, colour, symbol in (
        (f"Shifted {right}", found.level, found.shifted, "second", "circle"),
        ("Not shifted", option.barrier, found.continuous, "ink", "square"),
        (f"Shifted {wrong}", found.wrong_level, found.wrong_way, "fourth", "x"),
    ):
        text = [f"{name}<br>{words.number(value)}"]
        # Off the curve, and towards the middle, where a phone has room for it.
        is_left = level < option.barrier
        side = f"{'bottom' if is_left == rises else 'top'} {'right' if is_left else 'left'}"
        chart.points(
            [level],
            [value],
            name,
            colour,
            symbol=symbol,
            size=15,
            text=text,
            textposition=side,
            showlegend=False,
        )
    label = f"Barrier {words.level(option.barrier)}"
    chart.rule(option.barrier, label, "x", "barrier", dash="solid", after=option.is_up)
    chart.grip("barrier", option.barrier, colour="barrier")
    sentence = (
        "Fixings miss some touches, just as a more distant barrier would, so **shift the barrier "
        f"{right}, from {words.level(option.barrier)} to {words.level(found.level, 5)}**. That "
        f"gives {words.money(found.shifted)} against the exact {words.money(found.exact)}. Moving "
        f"it {wrong} gives {words.money(found.wrong_way)}, and not moving it gives "
        f"{words.money(found.continuous)}."
    )
    return Scene(Charts(chart), Reading(sentence))


def python(inputs: Inputs) -> str:
    return both_prices(*fixed_of(inputs))


def both_prices(option: Barrier, model: BlackScholes) -> str:
    """Code for the exact price and the shifted formula's."""
    found = of(option, model)
    return snippet(
        "exact = price(option, model, Quadrature()).value\n"
        "shifted = price(option, model, Formula()).value\n"
        'print(f"{exact:.6g} {shifted:.6g}")',
        prints=f"{found.exact:.6g} {found.shifted:.6g}",
        option=option,
        model=model,
    )
