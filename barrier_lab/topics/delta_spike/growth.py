"""How fast the peaks of delta and gamma grow as expiry nears."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import log_ticks
from barrier_lab.quantities import DELTA, GAMMA, Quantity
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_spike import DAY, WEEK, unless_it_spikes
from pricing import Array, Barrier, BlackScholes, varied
from pricing.analysis import cliff, delta_and_gamma

_ROUND_TIMES = (10, 1, 1 / 12, WEEK, DAY, DAY / 24)
_CODE = """
import numpy as np
from dataclasses import replace

# From just inside the barrier to three standard deviations away from it.
distances = np.linspace(0, 3, 60) * model.vol * np.sqrt(option.expiry) + 1e-7
spots = option.barrier * np.exp(-distances if option.is_up else distances)
print(f"{abs(greeks(option, replace(model, spot=spots)).delta).max():.3f}")
"""


def peak_growth(option: Barrier, model: BlackScholes) -> tuple[Array, Array, Array]:
    """Days left, and the largest sizes of delta and gamma within 3 deviations of the barrier."""
    times = np.geomspace(option.expiry, min(DAY / 24, option.expiry / 1000), 40)[:, None]
    distances = np.linspace(0, 3, 60) * model.vol * np.sqrt(times) + grids.TINY_GAP
    spots = option.barrier * np.exp(-distances if option.is_up else distances)
    found = delta_and_gamma(varied(option, expiry=times), varied(model, spot=spots))
    deltas, gammas = (
        np.abs(cleaned_greek(quantity, values, option.barrier)).max(axis=1)
        for quantity, values in zip((DELTA, GAMMA), found, strict=True)
    )
    return times[:, 0] / DAY, deltas, gammas


def quartering(days: Array, peaks: Array) -> float:
    """How many times larger the peak gets when time left is quartered, at the short end."""
    return float((peaks[-1] / peaks[-2]) ** (np.log(4) / np.log(days[-2] / days[-1])))


def _growth_chart(quantity: Quantity, days: Array, peaks: Array, *, is_log: bool) -> Chart:
    chart = Chart(
        x="Time left, τ (log scale)",
        y=f"Peak {quantity.axis.lower()}",
        alt=f"The peak size of {quantity.name} near the barrier against time left",
        x_range=(1.2 * days[0], days[-1] / 1.8),
        log_x=True,
        log_y=is_log,
    )
    ticks = [time for time in _ROUND_TIMES if 0.99 * days[-1] < time / DAY < 1.01 * days[0]]
    ticks = ticks if len(ticks) > 1 else list(days[[0, -1]] * DAY)
    chart.layout["xaxis"] |= {
        "tickvals": [time / DAY for time in ticks],
        "ticktext": [words.duration(time) for time in ticks],
    }
    if is_log:
        chart.layout["yaxis"]["tickvals"] = log_ticks(peaks)
    hover = "%{x:.3~g} days: %{y:.3~g}<extra></extra>"
    chart.line(days, peaks, f"Largest {quantity.name} near the barrier", hovertemplate=hover)
    return chart.stands_for(x_axis="Time left (days)")


def view(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    days, deltas, gammas = peak_growth(option, model)
    spikes = bool(cliff(option) and deltas[-2:].all() and gammas[-2:].all())
    charts = []
    for quantity, peaks, power, law in ((DELTA, deltas, 0.5, "1/√τ"), (GAMMA, gammas, 1, "1/τ")):
        # A log axis cannot show a zero, and need not reach down to what is next to nothing.
        shown = peaks > 1e-8 * peaks.max() if spikes else slice(None)
        chart = _growth_chart(quantity, days[shown], peaks[shown], is_log=spikes)
        if spikes:
            limit = peaks[-1] * (days[-1] / days[shown]) ** power
            chart.line(days[shown], limit, f"Slope of {law}", "ink", dash="dot", width=1.5).guide()
        charts.append(chart)
    last = f"With {words.duration(days[-1] * DAY)} left"
    size = words.number(deltas[-1], 3)
    sentence = f"**Delta has no spike here.** {last}, its largest size near the barrier is {size}."
    if spikes:
        sentence = (
            f"{last}, delta peaks at {size} in size. By then, cutting the time left to a quarter "
            f"**multiplies peak delta by {quartering(days, deltas):.2f} and peak gamma by "
            f"{quartering(days, gammas):.2f}**. As expiry nears, these factors tend to 2 and 4."
        )
    late = replace(option, expiry=days[-1] * DAY)
    code = snippet(_CODE, prints=f"{deltas[-1]:.3f}", option=late, model=model)
    offer = unless_it_spikes(option, "growth")
    return Scene(Charts(*charts), Reading(sentence), offer, python=code)
