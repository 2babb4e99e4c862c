"""Step 6: a week left, just under the barrier."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Case, Cases, Figures, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.story import Sliders
from barrier_lab.quantities import PRICE
from barrier_lab.questions import multiple_choice
from barrier_lab.topics.start import BARRIER, CALL, MODEL, OUT, figure
from barrier_lab.topics.start.figure import EDGE, MIDDLE, SIDE
from barrier_lab.topics.start.flow import (
    GUESS,
    SHARE,
    asked,
    noted,
    onward,
    step,
    verdict,
)
from pricing import price, varied
from pricing.analysis import crowd

LAST_WEEK = replace(OUT, expiry=1 / 52)
NEAR = 119.0
_PRICES = (104.0, 126.0)
_MOST = float(CALL.payoff(OUT.barrier))


def value_at(share: float) -> float:
    return price(LAST_WEEK, replace(MODEL, spot=share)).value


def last_week(inputs: Inputs) -> Scene:
    heading = (
        "In the last week, the barrier is a cliff",
        f"Only a week is left. If the share ends just below {BARRIER}, the knock-out pays nearly "
        f"{words.level(_MOST)}. If it touches {BARRIER}, the payoff falls to 0.",
    )
    start, share = SHARE.default, inputs[SHARE]
    guess = multiple_choice(
        f"The share rises from {words.level(start)} to {words.level(NEAR)}, further above the "
        "strike. **What happens to the knock-out's price?**",
        ("It rises", "No change", "It falls"),
        right=0 if value_at(NEAR) > value_at(start) else 2,
    )
    plain = price(LAST_WEEK.vanilla, replace(MODEL, spot=share)).value
    prices = Figures({"Knock-out": f"{value_at(share):.2f}", "Plain call": f"{plain:.2f}"})
    shown = _chart(share, is_answered=bool(inputs[GUESS])), prices
    if not inputs[GUESS]:
        return step(inputs, heading, *shown, *asked(guess))
    if round(value_at(share), 2) < round(value_at(start), 2) and share > start:
        reading = f"{verdict(guess, inputs)} {_on_the_edge(share)}"
        return step(inputs, heading, *shown, Sliders(), Reading(reading), onward(inputs))
    reading = f"{noted(guess, inputs)} Push the share up towards the barrier, and watch the price."
    push = Case(f"Push it to {words.level(NEAR)}", {SHARE.name: NEAR}, keep=True, seconds=3)
    return step(inputs, heading, *shown, Sliders(), Reading(reading), Cases([push], style="main"))


def _on_the_edge(share: float) -> str:
    if OUT.is_breached(share):
        return "**The share has touched, and the knock-out is dead.** Move it down a little."
    return (
        f"**It falls from {value_at(SHARE.default):.2f} to {value_at(share):.2f}.** The rise adds "
        "a little to the payoff, but it makes a touch more likely, and a touch removes the whole "
        "payoff."
    )


def _chart(share: float, *, is_answered: bool) -> Chart:
    alt = "Paths over the last week, and beside them the knock-out's price at each share price"
    chart = figure.figure(alt, "Its price", prices=_PRICES, times=("1 week left", "Expiry"))
    figure.add_barrier(chart)
    paths = crowd(replace(MODEL, spot=share), LAST_WEEK.expiry, steps=48, paths=30, seed=1)
    figure.add_paths(chart, paths.spots, OUT.barrier)
    # The week is drawn as wide as the other steps draw a year.
    chart.series = [replace(each, x=LAST_WEEK.expiry * np.asarray(each.x)) for each in chart.series]
    scale = (EDGE - SIDE) / (1.05 * _MOST)
    if is_answered:
        shares = np.linspace(_PRICES[0], OUT.barrier, 81)
        values = price(LAST_WEEK, varied(MODEL, spot=shares)).value
        outline = SIDE + scale * np.append(0, values), np.append(shares[0], shares)
        chart.line(*outline, "Price today").stands_for(x=values, y=shares, x_axis=PRICE.axis)
        chart.traces[-1] |= {"fill": "toself", "fillcolor": "@option/0.18"}
        pays = SIDE + scale * np.array([CALL.payoff(shares[0]), _MOST, 0])
        chart.line(
            pays, [shares[0], OUT.barrier, OUT.barrier], "Payoff at expiry", "vanilla", width=2
        ).guide()
        chart.note(MIDDLE + 1.5, 106.5, "Dashed:<br>its payoff", "muted", (0, 0))
    value = value_at(share)
    chart.bars([scale * value], [share], "Price", orientation="h", base=SIDE, width=0.7)
    chart.stands_for(x=[value], x_axis=PRICE.axis)
    figure.add_label(chart, SIDE + scale * value + 0.3, share, f"{value:.2f}")
    chart.points([0], [share], "Today", "ink", size=14)
    return chart.grip(SHARE.name, share, "y", at=0)
