"""Vega by maturity: which vanillas would hedge a barrier's vega."""

import math

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import VEGA
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.smile.order import (
    HEIGHT,
    UNRESOLVED,
    flat_market_of,
    give_it_drift,
    live_spots,
)
from pricing import Array, Barrier, BlackScholes
from pricing.smile import vega_by_maturity, vega_curves

HEADING = (
    "A barrier's vega is spread over maturities",
    "A vanilla depends only on the implied vol of its own expiry. A barrier can depend on every "
    "earlier one too, so its hedge needs several maturities.",
)
MATHS = r"""
Cut the life into four periods that end at $t_1,\dots,t_4=T$, and let $\Sigma_i$ be the implied vol
of maturity $t_i$, the same at every strike. The vol in force during period $i$, its forward vol, is

$$
\sigma_i^2=\frac{\Sigma_i^2\,t_i-\Sigma_{i-1}^2\,t_{i-1}}{t_i-t_{i-1}}.
$$

The vega to maturity $t_i$ is $\partial V/\partial\Sigma_i$ with the other three held. For $i<4$
that raises $\sigma_i$ and lowers $\sigma_{i+1}$, so it adds no variance: **it only moves some
variance earlier.** That does not affect a vanilla, so all its vega is at $T$. It affects a barrier
if spot has a drift, as the view *Time-dependent volatility* shows. With fixings, it does so even
with no drift.

Raising all four together raises the one flat vol, so the four add up to the usual vega:

$$
\sum_i\frac{\partial V}{\partial\Sigma_i}=\frac{\partial V}{\partial\sigma}.
$$

A trader hedges each with vanillas of that maturity. Hedging only the sum, at the expiry, leaves the
risk that the term structure changes slope. The vegas here are differences on one
finite-difference grid.
"""
PERIODS = 4
_CODE = """
from pricing.smile import vega_by_maturity

vegas = vega_by_maturity(option, model, periods=4) / 100  # per vol point
print(f"{vegas[:-1].sum():.3f} early, {vegas[-1]:.3f} at expiry")
"""


def vegas_of(option: Barrier, model: BlackScholes) -> Array:
    return VEGA.scale * vega_by_maturity(option, model, PERIODS)


def view(inputs: Inputs) -> Scene:
    option, model = flat_market_of(inputs)
    spots, today = live_spots(option, model), vegas_of(option, model)
    curves = VEGA.scale * vega_curves(option, model, PERIODS, spots)
    times = option.expiry * np.arange(1, PERIODS + 1) / PERIODS
    names = [words.duration(time) for time in times]
    bars = Chart(
        x="Maturity whose vol rises",
        y=VEGA.axis,
        title=f"At spot {words.level(model.spot)}",
        alt="The option's vega to the implied vol of each of four maturities",
        height=HEIGHT,
        y_range=padded(today, [UNRESOLVED * model.spot], below=0.15, above=0.15),
    )
    ticks = {"tickvals": list(range(PERIODS)), "ticktext": names}
    bars.layout["xaxis"] |= ticks | {"showgrid": False, "zeroline": False}
    lines = Chart(
        x="Spot",
        y=VEGA.axis,
        title="At every spot",
        alt="The vega to each maturity, against spot",
        height=HEIGHT,
    )
    for index, colour in enumerate(("third", "fourth", "second", "option")):
        text = [_written(today[index], today, model)]
        bars.bars(
            [index], [today[index]], names[index], colour, text=text, textposition="outside",
            width=0.75, showlegend=False,
        )  # fmt: skip
        bars.stands_for(x=[names[index]])
        lines.line(spots, curves[index], names[index], colour)
    lines.barrier(option.barrier, option.is_up).spot(model.spot)
    prints = f"{today[:-1].sum():.3f} early, {today[-1]:.3f} at expiry"
    return Scene(
        Charts(bars, lines),
        Reading(sentence(option, model, today)),
        give_it_drift(model),
        python=snippet(_CODE, prints=prints, option=option, model=model),
    )


def _written(vega: float, among: Array, model: BlackScholes) -> str:
    """To the third digit of the largest, since that is all the grid resolves."""
    largest = max(np.abs(among).max(), 10 * UNRESOLVED * model.spot)
    decimals = max(2 - math.floor(math.log10(largest)), 0)
    return f"{vega:+,.{decimals}f}".replace("-", "−") if round(vega, decimals) else "about 0"


def sentence(option: Barrier, model: BlackScholes, vegas: Array) -> str:
    early, last = vegas[:-1].sum(), vegas[-1]
    name, total = words.name_of(option), _written(vegas.sum(), vegas, model)
    lead = f"The {name} has a vega of {total} per vol point"
    if model.carry == 0:
        return (
            f"{lead}, and **with no drift all of it is at the expiry**, as for a vanilla. An "
            "earlier maturity's vol only changes when the variance comes."
        )
    both = _written(early, vegas, model), _written(last, vegas, model)
    text = f"{lead}: **{both[1]} at its expiry, and {both[0]} in the earlier maturities**."
    if "about 0" in both:
        return text
    if early * last < 0:
        return (
            f"{text} The signs differ, so the hedge is a calendar spread: buy one maturity and "
            "sell another."
        )
    return f"{text} Vanillas of its own expiry would hedge only the first part."
