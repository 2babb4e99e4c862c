"""The reader's price among those that the mistakes would give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from barrier_lab.diagnosis.number import Suspect
from barrier_lab.diagnosis.trade import Trade
from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart

_USUAL_STEPS = 100
_ROW_HEIGHT, _AXES_HEIGHT = 31, 80


@dataclass(frozen=True)
class Point:
    """What one mistake gives."""

    suspect: Suspect
    price: float
    steps: int | None  # if they were not given
    fits: bool

    @property
    def name(self) -> str:
        return self.suspect.mistake.name


def point_of(suspect: Suspect, trade: Trade, near: float | None, fits: bool) -> Point | None:
    """Its form that is nearest to `near`, or its usual one. None if it gives no price."""
    if suspect.is_searched and not fits:
        usual = Suspect(suspect.mistake, np.array([float(_USUAL_STEPS)]))
        price = float(usual.prices(trade)[0])
        return Point(suspect, price, _USUAL_STEPS, fits) if np.isfinite(price) else None
    prices = suspect.prices(trade)
    # A form that changes nothing here is shown only if there is no other.
    ranks = np.arange(len(prices)) if near is None else np.abs(prices - near)
    is_idle = np.isclose(prices, trade.value(), rtol=1e-9) & (not fits)
    best = int(np.lexsort((ranks, is_idle, np.isnan(prices)))[0])
    steps = (
        int(suspect.counts[best]) if suspect.is_searched and suspect.counts is not None else None
    )
    return None if np.isnan(prices[best]) else Point(suspect, float(prices[best]), steps, fits)


def visible(suspects: Iterable[Suspect], trade: Trade, near: float | None = None) -> list[Point]:
    """Those that change this contract's price."""
    points = filter(None, (point_of(each, trade, near, False) for each in suspects))
    right, least = trade.value(), 1e-6 * trade.error_scale
    return [each for each in points if abs(each.price - right) > least]


def among_mistakes(
    trade: Trade,
    points: Sequence[Point],
    yours: float | None = None,
    allowance: float = 0.0,
    title: str | None = None,
) -> Chart:
    right = float(trade.value())
    marks = [right, *([] if yours is None else [yours - allowance, yours + allowance])]
    # A wild price is drawn at the edge, so that the others stay apart.
    reach = 1.5 * max(trade.vanilla, *map(abs, marks))
    drawn = np.clip([each.price for each in points], -reach / 3 + min(0, *marks), reach)
    low, high = min([*drawn, *marks]), max([*drawn, *marks])
    margin = 0.35 * (high - low) or 0.1 * abs(right) or 1.0
    chart = Chart(
        x="Price",
        y="",
        title=title,
        alt="The price that each mistake would give, beside the right price and yours",
        height=_AXES_HEIGHT + _ROW_HEIGHT * (max(len(points), 4) + 2),
        x_range=(low - margin, high + margin),
        y_range=(max(len(points), 1) + 0.4, -1.3),
    )
    names = [each.name + _with_steps(each) for each in points]
    chart.layout["yaxis"] |= {"tickvals": list(range(len(names))), "ticktext": names}
    chart.layout["yaxis"] |= {"zeroline": False, "automargin": True}
    chart.layout["xaxis"]["zeroline"] = False
    if yours is not None:
        chart.trace(
            type="scatter", mode="none", fill="toself", fillcolor="@option/0.15", name="Allowed",
            x=yours + allowance * np.array([-1, 1, 1, -1]), y=np.array([-2, -2, 99, 99]),
            showlegend=False, hoverinfo="skip",
        )  # fmt: skip
        label = f"Yours {words.level(yours)}"
        chart.rule(
            yours, label, colour="option", dash="solid", width=2, after=yours < (low + high) / 2
        )
    is_left = right < (low + high) / 2
    chart.rule(right, f"Right {words.money(right)}", colour="ink", after=is_left, low=True)
    for row, (point, x) in enumerate(zip(points, drawn, strict=True)):
        side = "middle left" if x < right else "middle right"  # clear of the right price's line
        chart.points(
            [x], [row], point.name, "second" if point.fits else "muted", showlegend=False,
            symbol="circle" if point.fits else "circle-open", text=[words.number(point.price)],
            textposition=side, hoverinfo="name+text",
        ).stands_for(x=[point.price], y=[point.name])  # fmt: skip
    if not points:
        chart.points([right], [0], "Right price", "ink").stands_for(y=["Right price"])
    return chart


def _with_steps(point: Point) -> str:
    return f"<br>({rounded_steps(point.steps)} steps)" if point.steps else ""


def rounded_steps(steps: float) -> str:
    return f"{float(f'{steps:.2g}'):,.0f}"
