"""P&L over many paths, as histograms on one scale and as rows of a table."""

from collections.abc import Mapping, Sequence

import numpy as np

from barrier_lab.kit import Reading, Table, effort
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.rounding import amount, cleaned
from pricing import Array

_BINS = 51
_TAIL = 0.002  # of the paths, gathered into each end bar

END_BARS = "The outermost bars also count every path beyond them."


def histograms(
    samples: Mapping[str, tuple[Array, Array | None]], scale: float, height: int = 350
) -> list[Chart]:
    """By title: each path's P&L, and whether it touched the barrier (None if there is none)."""
    ends = [np.quantile(cleaned(pnl, scale), [_TAIL, 1 - _TAIL]) for pnl, _ in samples.values()]
    low, high = min(np.min(ends), 0.0), max(np.max(ends), 0.0)
    width = (high - low) / _BINS or 1e-3 * scale
    # Zero is the centre of a bar, so a perfect hedge is one bar.
    centres = width * np.arange(np.floor(low / width) - 1, np.ceil(high / width) + 2)
    charts = []
    for title, (pnl, touched) in samples.items():
        chart = Chart(
            x="Seller's P&L (currency)",
            y="Paths (log scale)",  # or the tails, which are the point, would be too low to see
            title=title,
            alt=f"{title}: a histogram of P&L",
            height=height,
            log_y=True,
            y_range=(0.5, 1.3 * pnl.size),
        )
        chart.layout["yaxis"]["tickvals"] = [1, 10, 100, 1_000, 10_000]
        bins = np.rint((pnl - centres[0]) / width)
        groups = [("All paths", "vanilla", bins)]
        if touched is not None:
            groups = [
                ("Untouched", "option", bins[~touched]),
                ("Touched", "barrier", bins[touched]),
            ]
        for name, colour, members in groups:
            counts = np.bincount(members.clip(0, centres.size - 1).astype(int), None, centres.size)
            chart.bars(centres, counts, name, f"{colour}/0.7", width=0.92 * width, showlegend=True)
            filled, true_counts = np.unique(members, return_counts=True)
            chart.stands_for(x=centres[0] + width * filled, y=true_counts)
        chart.layout["xaxis"]["range"] = [centres[0] - width, centres[-1] + width]
        charts.append(chart)
    return charts


def reading(sentence: str, paths: int) -> Reading:
    """A drag has few paths and so quotes nothing: rare paths set the spread and the worst case."""
    if effort.current().is_dragging:
        sentence = (
            f"While you drag, the charts use only {paths:,} paths, so they are rough. Let go to "
            "read the figures."
        )
    return Reading(sentence)


def table(rows: Sequence[Mapping[str, str]], label: str) -> Table:
    """During a drag it keeps only its headings, so that the page does not move."""
    if effort.current().is_dragging:
        rows = [{key: "…" if i else row[key] for i, key in enumerate(row)} for row in rows]
    return Table(rows, label=label)


def summary(pnl: Array, scale: float) -> dict[str, str]:
    error = amount(pnl.std() / np.sqrt(pnl.size), scale, signed=False)
    return {
        "Mean ± standard error": f"{amount(pnl.mean(), scale)} ± {error}",
        "Standard deviation": spread(pnl, scale),
        "1 path in 100 is below": amount(np.quantile(pnl, 0.01), scale),
        "Worst path": amount(pnl.min(), scale),
    }


def spread(pnl: Array, scale: float) -> str:
    return amount(pnl.std(), scale, signed=False)
