"""The one figure: paths on the left, and on the right their payoffs, level with their ends."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart, Series
from barrier_lab.topics.start import OUT
from pricing import Array

# Along the x axis: the paths run from 0 to EXPIRY, and the payoffs from SIDE to EDGE.
EXPIRY, SIDE, EDGE = 12.0, 12.4, 19.0
MIDDLE = (SIDE + EDGE) / 2
YEAR = (70.0, 170.0)  # the share prices in view; 100 apart, so that a drawn price is a round one
_BAND = 4.0  # of share prices, in one layer of the pile
_PILE_TOP = 160.0


def figure(
    alt: str,
    side: str,
    *,
    prices: tuple[float, float] = YEAR,
    times: Sequence[str] = ("Today", "6 months", "Expiry"),
) -> Chart:
    time = "Months from today"  # for the download: the ticks say it on screen
    chart = Chart(
        x=time, y="Share price", alt=alt, x_range=(-0.4, EDGE), y_range=prices, height=360
    )
    ticks = [*np.linspace(0, EXPIRY, len(times)).tolist(), MIDDLE + 0.4]
    labels = {"tickvals": ticks, "ticktext": [*times, side], "tickangle": 0, "automargin": False}
    chart.layout["xaxis"] |= {**labels, "fixedrange": True, "showgrid": False, "zeroline": False}
    chart.layout["xaxis"]["title"]["text"] = ""
    chart.layout["yaxis"]["fixedrange"] = True
    chart.layout |= {"showlegend": False, "hovermode": False, "margin": {"b": 28, "r": 6}}
    chart.rule(EXPIRY, colour="muted/0.6", dash="solid", width=1)
    return chart.strike(OUT.strike, "y") if prices[0] < OUT.strike else chart


def add_barrier(chart: Chart, level: float = OUT.barrier, *, can_move: bool = False) -> None:
    label = None if can_move else f"Barrier, fixed at {words.level(level)}"
    chart.barrier(level, is_up=True, axis="y", label=label, grip="level")


def add_paths(
    chart: Chart, spots: Array, barrier: float, *, width: float = 1.3, lit: str = "alive"
) -> None:
    """Blue if they never touch, and otherwise orange with a cross at the touch.

    `lit` is "alive", "touched" or "both": the others are faint.
    """
    times, touched = np.linspace(0, EXPIRY, spots.shape[1]), spots.max(axis=1) >= barrier
    blue, orange = {"alive": (0.8, 0.4), "touched": (0.25, 0.8), "both": (1, 1)}[lit]
    chart.paths(times, spots[touched], "Touched", f"barrier/{orange}", width)
    chart.paths(times, spots[~touched], "Never touched", f"option/{blue}", width)
    hits = [_first_touch(times, path, barrier) for path in spots[touched]]
    if hits:
        chart.points(
            hits, [barrier] * len(hits), "Touch", "barrier", symbol="x", size=7 + 2 * width
        )


def _first_touch(times: Array, path: Array, barrier: float) -> float:
    last = max(int((path >= barrier).argmax()), 1)
    return float(np.interp(barrier, path[last - 1 : last + 1], times[last - 1 : last + 1]))


def add_payoff(chart: Chart, end: float, colour: str = "option") -> float:
    """One path's payoff as a bar. Returns where along the x axis the bar ends."""
    length = (EDGE - SIDE) * OUT.vanilla.payoff(end) / (YEAR[1] - OUT.strike)
    chart.points([EXPIRY], [end], "At expiry", colour)
    chart.bars([length], [end], "Payoff", colour, orientation="h", base=SIDE, width=_BAND)
    chart.stands_for(x=[OUT.vanilla.payoff(end)], x_axis="Payoff (currency)")
    return SIDE + length


def add_label(
    chart: Chart, x: float, y: float, text: str, colour: str = "option", *, lift: float = 0
) -> None:
    """Starting at `x`, and `lift` pixels above `y`."""
    chart.note(x, y, text, colour, (0, 0))
    notes = chart.layout["annotations"]
    # It goes first, so that the rules' labels make way for it.
    notes.insert(0, notes.pop() | {"xanchor": "left", "yshift": lift})


def add_pile(chart: Chart, ends: Array, touched: NDArray[np.bool_], *, lost: bool = True) -> None:
    """Each layer is the sum of the plain call's payoffs on the paths that end at its height."""
    edges = np.arange(OUT.strike, _PILE_TOP + _BAND, _BAND)
    pays = np.asarray(OUT.vanilla.payoff(ends))
    kept, gone = (np.histogram(ends, edges, weights=pays * each)[0] for each in (~touched, touched))
    # The scale shrinks more slowly than the pile grows, so both one path and a thousand show.
    scale = (EDGE - SIDE) / max(40 * np.sqrt(ends.size), (kept + gone).max())
    heights, look = edges[:-1] + _BAND / 2, {"orientation": "h", "width": 0.9 * _BAND}
    orange = "barrier/0.35" if lost else "barrier/0.6"
    chart.bars(scale * kept, heights, "Never touched", "option", base=SIDE, **look).guide()
    chart.bars(scale * gone, heights, "Touched", orange, base=SIDE + scale * kept, **look).guide()
    layers, which = np.unique(ends // _BAND, return_inverse=True)
    for name, each in (("Never touched", ~touched), ("Touched", touched)):
        sums = np.bincount(which, pays * each)
        chart.record(Series(name, sums, _BAND * (layers + 0.5), x_axis="Sum of payoffs (currency)"))
    if higher := pays[ends > _PILE_TOP].sum():
        share = words.percent(higher / pays.sum(), 0)
        add_label(
            chart, SIDE - 0.2, _PILE_TOP + 5, f"{share} of the total<br>is higher still", "muted"
        )
