"""The cost of the strip against the formula price, as maturities are added."""

from contextlib import suppress
from functools import lru_cache

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import log_ticks
from barrier_lab.topics.common.rounding import cleaned
from pricing import Barrier, BlackScholes, UnsupportedError
from pricing.hedging import strip_cost

_COUNTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 250, 400)


@lru_cache(maxsize=64)
def strip_costs(option: Barrier, model: BlackScholes, chosen: int) -> dict[int, float]:
    costs = {}
    for count in sorted({*_COUNTS, chosen}):
        with suppress(UnsupportedError):  # at tiny vol, some strips cannot be built
            costs[count] = cleaned(strip_cost(option, model, count), model.spot)
    return costs


def charts(
    costs: dict[int, float], fair: float, symmetry: float, chosen: int, spot: float
) -> list[Chart]:
    counts, values = np.array(list(costs)), np.array(list(costs.values()))
    axis, ends = "Maturities in the strip", counts[[0, -1]]
    chart = Chart(
        x=axis, y="Cost (currency)", alt="The strip's cost against its length", log_x=True
    )
    chart.line(counts, values, "Strip").line(ends, [fair] * 2, "Formula", "ink", width=2)
    chart.line(ends, [symmetry] * 2, "Symmetry", "third", dash="dash", width=2)
    yours = f"Yours: {chosen}"
    found = [chart.today(chosen, costs[chosen], yours).grip("maturities", chosen, at=costs[chosen])]
    errors = np.abs(cleaned(values - fair, spot))
    if errors.all():
        chart = Chart(
            x=axis,
            y="Distance from the formula (currency)",
            alt="The strip's error",
            log_x=True,
            log_y=True,
        )
        chart.layout["yaxis"]["tickvals"] = log_ticks(errors)
        chart.line(counts, errors, "Strip")
        chart.line(ends, errors[-1] * ends[1] / ends, "Slope of 1/n", "muted", dash="dot", width=2)
        chart.guide()
        error = abs(costs[chosen] - fair)
        found.append(chart.today(chosen, error, yours).grip("maturities", chosen, at=error))
    for chart in found:
        chart.layout["xaxis"]["tickvals"] = [1, 3, 10, 30, 100, 300]
    return found


def sentence(costs: dict[int, float], fair: float, symmetry: float, chosen: int) -> str:
    most = max(costs)
    yours, longest = words.money(costs[chosen]), words.money(costs[most])
    return (
        f"The formula gives {words.money(fair)}. **The strip costs {yours} with {chosen} "
        f"{'maturity' if chosen == 1 else 'maturities'} and {longest} with {most}.** Put-call "
        f"symmetry, which needs only a few legs, costs {words.money(symmetry)}."
    )
