"""Charts, tables and sentences of the delta hedge page that are about many paths."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import log_ticks
from barrier_lab.topics.common.rounding import amount, cleaned
from barrier_lab.topics.common.snippets import snippet, source
from barrier_lab.topics.delta_hedge import outcomes
from barrier_lab.topics.delta_hedge.experiment import Experiment
from pricing import Array, Barrier
from pricing.hedging import Desk, Outcomes

MATHS = r"""
A bank sells one option worth $V$, holds $h$ shares, and borrows or lends the rest. Over a short
step, Taylor's series splits its P&L among the Greeks:

$$
(h-\Delta)\,\delta S-\tfrac12\Gamma\,\delta S^2-\Theta\,\delta t
-\text{vega}\,\delta\sigma-\text{vanna}\,\delta S\,\delta\sigma
-\tfrac12\,\text{volga}\,\delta\sigma^2+\text{funding}.
$$

With $h=\Delta$ and a constant implied vol $\sigma$, the Black-Scholes equation reduces this to

$$
-\tfrac12\,\Gamma S^2\left[\left(\frac{\delta S}{S}\right)^2-\sigma^2\,\delta t\right].
$$

The bracket averages zero when realised vol equals implied, but each step's error is multiplied by
gamma. With no rebate, a reverse barrier's gamma changes sign and grows without limit near the
barrier as expiry nears. So over $n$ trades its errors eventually shrink more slowly than a
vanilla's $1/\sqrt{n}$.

At the touch, delta jumps: to zero for a knock-out, and to the vanilla's for a knock-in. The bank
trades the difference on the barrier, unless spot has jumped past it, and then at the price where
spot lands. The barrier is monitored continuously. Jumps are added to realised vol, at the end
of a step. A year has 252 trading days, and all P&L is discounted to the day of the sale.

When you hedge it yourself there is no interest, so you differ from the model hedge by exactly
$\sum(h-\Delta)\,\delta S$: one bet on direction a day. The summary gives each term both signs, and
counts how many of those totals are as good, or as bad, as yours.
"""


def distribution_charts(
    option: Barrier, sold: Outcomes, vanilla: Outcomes, spot: float
) -> list[Chart]:
    samples = {
        words.name_of(option).capitalize(): (sold.pnl, sold.touched),
        f"Vanilla {option.right}": (vanilla.pnl, None),
    }
    return outcomes.histograms(samples, spot)


def distribution_sentence(option: Barrier, sold: Outcomes, vanilla: Outcomes, spot: float) -> str:
    def risk(result: Outcomes) -> str:
        text = outcomes.spread(result.pnl, spot)
        if result.premium < 1e-6 * spot or text == "0":
            return text
        return f"{text}, or {words.percent(result.pnl.std() / result.premium, 0)} of its premium"

    return (
        f"Over {sold.pnl.size:,} paths, **the P&L of the hedged {words.name_of(option)} has a "
        f"standard deviation of {risk(sold)}**. The vanilla's is {risk(vanilla)}. Of these paths, "
        f"{words.chance(sold.touched.mean())} touch the barrier."
    )


def distribution_rows(
    option: Barrier, sold: Outcomes, vanilla: Outcomes, spot: float
) -> list[dict[str, str]]:
    def column(result: Outcomes) -> dict[str, str]:
        return {
            "Premium": amount(result.premium, spot, signed=False),
            **outcomes.summary(result.pnl, spot),
            "Mean trading costs": amount(result.costs.mean(), spot, signed=False),
            "Largest position (shares)": amount(result.largest_position.max(), 1, signed=False),
            "Standard deviation with no hedge": outcomes.spread(result.unhedged_pnl, spot),
        }

    name, ours, theirs = words.name_of(option).capitalize(), column(sold), column(vanilla)
    return [{"P&L": key, name: ours[key], f"Vanilla {option.right}": theirs[key]} for key in ours]


def frequency_charts(
    option: Barrier, counts: Array, sold: Array, vanilla: Array, spot: float
) -> list[Chart]:
    axis, charts = "Rebalancings over the option's life", []
    for name, measure in (("Standard deviation of P&L", "std"), ("Mean P&L", "mean")):
        ours, theirs = (cleaned(getattr(pnl, measure)(axis=1), spot) for pnl in (sold, vanilla))
        is_log = measure == "std" and bool(ours.all() and theirs.all())
        alt = f"{name} by rebalancing rate"
        chart = Chart(x=axis, y=f"{name} (currency)", alt=alt, log_x=True, log_y=is_log)
        chart.layout["xaxis"]["tickvals"] = counts
        if is_log:
            chart.layout["yaxis"]["tickvals"] = log_ticks(np.append(ours, theirs))
        for label, colour, y, pnl in (
            (words.name_of(option).capitalize(), "option", ours, sold),
            (f"Vanilla {option.right}", "vanilla", theirs, vanilla),
        ):
            error = cleaned(2 * pnl.std(axis=1), spot) / pnl.shape[1] ** 0.5
            chart.line(counts, y, label, colour)
            bars = error if measure == "mean" else None
            chart.points(counts, y, label, colour, error=bars, showlegend=False)
        charts.append(chart)
    return charts


def frequency_sentence(
    option: Barrier, counts: Array, sold: Array, vanilla: Array, spot: float
) -> str:
    def change(pnl: Array) -> str:
        return f"from {outcomes.spread(pnl[0], spot)} to {outcomes.spread(pnl[-1], spot)}"

    return (
        f"Going from {counts[0]:,.0f} rebalancings to {counts[-1]:,.0f} takes **the "
        f"{words.name_of(option)}'s standard deviation {change(sold)}**, and the vanilla's "
        f"{change(vanilla)}. Every point uses the same {sold.shape[1]:,} paths; the bars on the "
        "means are two standard errors."
    )


def python(experiment: Experiment, desk: Desk, paths: int, result: str, prints: float) -> str:
    """`result` is the expression to print, in terms of `paths` and `desk`."""
    names = "Desk, MovingVol" if experiment.implied else "Desk"
    implied = (
        f",\n                 implied={source(experiment.implied)}" if experiment.implied else ""
    )
    return snippet(
        f"from pricing.hedging import {names}, {result.partition('(')[0]}, simulate\n"
        f"paths = simulate(option, world, paths={paths}, steps={experiment.steps}, "
        f"seed={experiment.seed}{implied})\n"
        f'print(f"{{{result}:z.4f}}")',
        prints=f"{prints:z.4f}",
        option=experiment.option,
        model=experiment.model,
        world=experiment.world,
        desk=desk,
    )
