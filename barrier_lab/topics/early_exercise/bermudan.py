"""Exercise on set dates only: between the European and the American."""

from functools import lru_cache

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.early_exercise.boundary import european, level_today, spot_span
from barrier_lab.topics.early_exercise.terms import DATES, american_of, reason_to_exercise
from pricing import Array, BlackScholes, Trinomial, Vanilla, price
from pricing.analysis import bermudan_levels, with_dates
from pricing.workings import ExerciseBoundary, exercise_boundary, waiting_always_pays

HEADING = (
    "A Bermudan lies between the European and the American",
    "It can be exercised only on set dates, so on each date its holder must decide whether to wait "
    "for the next.",
)
MATHS = r"""
A Bermudan option may be exercised on dates $t_1<\dots<t_n=T$, and today is not one of them. Work
back from expiry. On each date the holder takes the better of the payoff and the value of waiting:

$$
V(S,t_i)=\max\left(\text{payoff}(S),\;
e^{-r(t_{i+1}-t_i)}\,E\big[V(S_{t_{i+1}},t_{i+1})\mid S_{t_i}=S\big]\right).
$$

One date gives the European. A holder with more dates can always ignore the extra ones, so

$$
V_\text{European}\le V_\text{Bermudan}\le V_\text{American}.
$$

For the same reason waiting is worth less to the Bermudan's holder than to the American's, so on its
dates it is exercised wherever the American is, and usually at more spots. The two values cross at
an angle there: smooth pasting needs exercise at every moment.

The Bermudan is priced on a finite-difference grid, and the curve against the number of dates on a
trinomial tree. The American price comes from an integral equation for its boundary.
"""
_HEIGHT = 350
_COUNTS = (1, 2, 3, 4, 6, 12, 26, 52)
_TREE = Trinomial(steps=312)  # a multiple of every count, so each date falls on a step
_UNRESOLVED = 1e-5  # of the strike
_CODE = """
from dataclasses import replace

dates = [american.expiry * date / count for date in range(1, count + 1)]
option = replace(american, exercise="bermudan", exercise_dates=dates)
print(f"{price(option, model).value:.5g}")
"""

_american_boundary = lru_cache(maxsize=16)(exercise_boundary)


def prices_of(inputs: Inputs) -> tuple[float, float, float]:
    """European, Bermudan and American."""
    option, model = american_of(inputs)
    styles = european(option), with_dates(option, inputs[DATES]), option
    plain, value, free = (price(each, model).value for each in styles)
    return plain, value, free


@lru_cache(maxsize=16)
def _by_count(option: Vanilla, model: BlackScholes) -> Array:
    """The tree's own European is taken off, and most of its error with it."""
    values = np.array([price(with_dates(option, n), model, _TREE).value for n in _COUNTS])
    plain, free = price(european(option), model).value, price(option, model).value
    return np.minimum(plain + values - values[0], free)


def view(inputs: Inputs) -> Scene:
    (option, model), count = american_of(inputs), inputs[DATES]
    plain, value, free = prices_of(inputs)
    gap = max(free - plain, 10 * _UNRESOLVED * option.strike)
    prices = Chart(
        x="Exercise dates",
        y=PRICE.axis,
        alt="The Bermudan's price against its number of dates, between European and American",
        height=_HEIGHT,
        log_x=True,
        x_range=(0.88, 60),
        y_range=(plain - 0.12 * gap, plain + 1.15 * gap),
    )
    prices.layout["xaxis"]["tickvals"] = [1, 2, 4, 12, 26, 52]
    ends = [_COUNTS[0], _COUNTS[-1]]
    prices.line(ends, [free] * 2, "American", width=2).given()
    prices.line(_COUNTS, _by_count(option, model), "Bermudan", "second", width=4)
    prices.line(ends, [plain] * 2, "European", "vanilla", width=2)
    prices.points([count], [value], "Yours", "ink", symbol="diamond", size=14, showlegend=False)
    prices.grip(DATES.name, count, at=value)
    return Scene(
        Charts(prices, _level_chart(option, model, count)),
        Reading(sentence(option, count, plain, value, free)),
        reason_to_exercise(option, model),
        python=snippet(_CODE, prints=f"{value:.5g}", american=option, model=model, count=count),
    )


def _level_chart(option: Vanilla, model: BlackScholes, count: int) -> Chart:
    american = _american_boundary(option, model)
    low, high = spot_span(option, model, level_today(american))
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="The spots at which the Bermudan is exercised on each date, and the American boundary",
        height=_HEIGHT,
        x_range=(0, 1.03 * option.expiry),
        y_range=(low, high),
    )
    dated = ExerciseBoundary(*np.zeros((3, 0)))
    if count > 1 and not waiting_always_pays(option, model):
        dated = bermudan_levels(with_dates(option, count), model)
    times, near = np.append(dated.times, option.expiry), np.append(dated.spots, option.strike)
    far = np.append(dated.far, np.inf if option.sign > 0 else 0)
    strips = np.column_stack(
        [near, np.minimum(far, 100 * high), np.full(len(times), np.nan)]
    ).ravel()
    width = 7 if count <= 12 else 3
    chart.line(np.repeat(times, 3), strips, "Bermudan: exercise here", "second", width=width)
    chart.stands_for(x=times, y=None, low=np.minimum(near, far), high=np.maximum(near, far))
    if (known := ~np.isnan(american.spots)).any():
        times, edge = american.times[known], american.spots[known]
        chart.band(times, np.minimum(american.far[known], 100 * high), edge, "American")
        low_end, high_end = np.sort([edge, american.far[known]], axis=0)
        chart.stands_for(low=low_end, high=high_end)
        chart.line(times, edge, "American boundary", width=2, showlegend=False)
    return chart.strike(option.strike, "y")


def sentence(option: Vanilla, count: int, plain: float, value: float, free: float) -> str:
    if free - plain <= 10 * _UNRESOLVED * option.strike:
        return (
            f"**Early exercise is worth almost nothing to this {option.right}**, so on any dates "
            f"it costs about the European {words.money(plain)}."
        )
    if count == 1:
        return (
            f"With one date, the expiry, **the Bermudan {option.right} is the European**, at "
            f"{words.money(plain)}. The American is worth {words.money(free)}."
        )
    share = (value - plain) / (free - plain)
    way = "over 99%" if share > 0.99 else words.percent(share, 0)
    return (
        f"With {count} dates the Bermudan {option.right} is worth **{words.money(value)}, which is "
        f"{way} of the way** from the European {words.money(plain)} to the American "
        f"{words.money(free)}. On its dates it is exercised wherever the American would be, "
        "because the wait for the next chance is longer."
    )
