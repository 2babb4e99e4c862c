"""The last view of each product's page: the formula against a simulation, and the Greeks."""

from collections.abc import Mapping
from types import ModuleType
from typing import Any

import numpy as np

from barrier_lab.kit import Charts, Offer, Part, Reading, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import GREEKS, PRICE
from pricing import BlackScholes, Contract, MonteCarlo, greeks, price
from pricing.workings import Z95, Tally

_PATHS = (2_000, 40_000)  # fewest and most; multiples of the fewest are simulated exactly
_ROUNDING = 1e-10  # as a share of the price
_SUSPICIOUS = 3.5  # standard errors


def method(paths: int, seed: int, steps: int | None = None) -> MonteCarlo:
    """With a round number of paths, near to `paths`."""
    fewest, most = _PATHS
    return MonteCarlo(paths=min(max(paths // fewest, 1) * fewest, most), steps=steps, seed=seed)


def simulation(
    engine: ModuleType, contract: Any, model: Any, method: MonteCarlo, *, exact: float
) -> list[Part]:
    """The chart and its reading, or the reason why `engine` cannot simulate this case."""
    if term := engine.refusal(contract, model, method):
        why = f"Simulation cannot price {term}. The formula's figures are below."
        return [Offer(why, "Show a case it can price", {"view": "check"})]
    chart, sentence = _against_formula(engine.tally(contract, model, method), exact)
    return [Charts(chart), Reading(sentence)]


def _against_formula(tally: Tally, exact: float) -> tuple[Chart, str]:
    """The estimate as paths are added, closing in on the formula; and the verdict."""
    groups = np.unique(np.geomspace(20, len(tally.payoffs), 30).round().astype(int))
    stages = [tally.first(count).price() for count in groups]
    paths = groups * tally.paths_per_group
    values = np.array([stage.value for stage in stages])
    margins = Z95 * np.array([stage.stderr for stage in stages])
    chart = Chart(
        x="Paths simulated",
        y=PRICE.axis,
        alt="The simulated price and its 95% interval, closing in on the formula",
        height=300,
        log_x=True,
    )
    chart.layout["xaxis"] |= {"dtick": "D2", "tickformat": ",d"}
    chart.band(paths, values - margins, values + margins, "95% interval")
    chart.line(paths, values, "Simulation")
    chart.line(paths[[0, -1]], [exact, exact], "Formula", "ink", width=2)
    return chart, _verdict(int(paths[-1]), values[-1], margins[-1] / Z95, exact)


def _verdict(paths: int, value: float, stderr: float, exact: float) -> str:
    opening = f"The formula gives **{words.money(exact)}**."
    miss, rounding = abs(value - exact), _ROUNDING * max(abs(exact), 1e-3)
    if miss <= rounding:
        return f"{opening} The simulation agrees, with too little sampling error to show."
    found = (
        f"{opening} An independent simulation of {paths:,} paths gives "
        f"**{words.money(value)} ± {words.number(Z95 * stderr, 2)}**"
    )
    if miss <= _SUSPICIOUS * stderr:
        return f"{found}, which is {miss / stderr:.1f} standard errors away."
    if words.money(value) == words.money(exact):
        return f"{opening} The simulation agrees to every digit shown."
    return (
        f"{found}. That 95% interval misses the formula. A short simulation can miss like this "
        "when the value depends on very rare paths or very quick moves."
    )


def greek_rows(contracts: Mapping[str, Contract], model: BlackScholes) -> list[dict[str, str]]:
    """A row for the price and for each Greek, and a column for each named contract."""
    found = {name: greeks(contract, model) for name, contract in contracts.items()}
    prices = {name: words.money(price(each, model).value) for name, each in contracts.items()}
    rows = [{"": PRICE.axis, **prices}]
    for greek in GREEKS:
        cells = {name: greek_text(greek.read(each)) for name, each in found.items()}
        rows.append({"": greek.axis, **cells})
    return rows


def greek_text(value: float) -> str:
    """A Greek that is zero by symmetry comes out as rounding error; show it as zero."""
    return words.number(value if abs(value) > 1e-14 else 0.0)
