"""Price against vol, with the quote drawn across it."""

import numpy as np

from barrier_lab.kit import Charts, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.chart import Range
from barrier_lab.quantities import PRICE
from pricing import Array, Barrier, BlackScholes, price, varied

SCAN = np.append(0.0, np.geomspace(1e-3, 10, 401))
SHOWN = (0.01, 1.0)


def prices_at(option: Barrier, model: BlackScholes, vols: Array) -> Array:
    return price(option, varied(model, vol=vols)).value


def charts(
    option: Barrier, model: BlackScholes, quote: float, found: tuple[float, ...], scanned: Array
) -> Charts:
    """The whole curve, and a close-up of its peak or trough if that is too shallow to see."""
    marked = np.array([vol for vol in found if vol >= SCAN[1]])
    low, high = min([SHOWN[0], *(marked / 1.5)]), min(max([SHOWN[1], *(1.5 * marked)]), SCAN[-1])
    most = prices_at(option, model, np.geomspace(low, high, 60)).max()
    whole = _chart(option, model, quote, marked, (low, high), (0, 1.3 * max(most, quote)))
    vanilla = price(option.vanilla, varied(model, vol=SCAN[1:])).value
    whole.line(100 * SCAN[1:], vanilla, f"Vanilla {option.right}", "vanilla")
    turn = clear_turn(scanned)
    if turn is None or abs(depth := turn[0] - turn[1]) > 0.2 * most:
        return Charts(whole)
    prices = sorted([turn[1] - 0.7 * depth, turn[0] + 0.6 * depth])
    inside = SCAN[1:][np.abs(scanned[1:] - turn[0]) < 1.7 * abs(depth)]
    at = max(SCAN[np.argmax(scanned == turn[0])], SCAN[1])
    vols = max(inside[0], at / 4), min(1.3 * inside[-1], 4 * at, SCAN[-1])
    close = _chart(option, model, quote, marked, vols, (prices[0], prices[1]))
    whole.title, close.title = "The whole curve", "Close up"
    return Charts(whole, close)


def _chart(
    option: Barrier, model: BlackScholes, quote: float, marked: Array, across: Range, up: Range
) -> Chart:
    vols = np.geomspace(*across, 200)
    chart = Chart(
        x="Vol (%)",
        y=PRICE.axis,
        alt="Price against vol, with the quoted price and each vol that gives it",
        height=350,
        log_x=True,
        x_range=(100 * across[0], 100 * across[1]),
        y_range=up,
    )
    chart.layout["xaxis"]["tickvals"] = [lead * 10**n for n in range(-1, 4) for lead in (1, 2, 5)]
    chart.line(100 * vols, prices_at(option, model, vols), words.name_of(option).capitalize())
    # A handle that is dragged off the close-up must last until it is dropped.
    if not (up[0] < quote < up[1] or effort.current().is_dragging):
        return chart
    for index, vol in enumerate(marked[(across[0] <= marked) & (marked <= across[1])]):
        name, side = "Implied vol", "top right" if index else "top left"
        chart.line(
            [100 * vol] * 2, [0, quote], name, "second", dash="dot", width=1.5, showlegend=False
        ).guide()
        chart.points(
            [100 * vol], [quote], name, "second", size=14, text=[vol_text(vol)], textposition=side,
            showlegend=False,
        )  # fmt: skip
    label = f"Quote {words.level(quote)}"
    chart.rule(quote, label, "y", "second", dash="solid", width=2, low=True)
    return chart.grip("quote", quote, "y", "second")


def vol_text(vol: float) -> str:
    return f"{words.number(100 * vol, 3)}%"


def clear_turn(scanned: Array) -> tuple[float, float] | None:
    """The price at a clear peak or trough, and the nearer of the prices at the scan's two ends."""
    ends = scanned[[0, -1]]
    turns = (scanned.max(), ends.max()), (scanned.min(), ends.min())
    least = 0.005 * scanned.max()
    return next(((turn, end) for turn, end in turns if abs(turn - end) > least), None)
