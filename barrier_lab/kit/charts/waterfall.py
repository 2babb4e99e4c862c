"""Parts that add up to a total, each bar starting where the last one ended."""

import textwrap
from collections.abc import Mapping

import numpy as np

from barrier_lab.kit.charts.chart import Chart
from barrier_lab.kit.words import number


def waterfall(
    parts: Mapping[str, float],
    total: str,
    *,
    y: str,
    alt: str,
    title: str,
    height: int = 360,
    digits: int = 5,
) -> Chart:
    """`parts` maps each name to its signed value, and `total` names their sum."""
    values = np.array([*parts.values(), sum(parts.values())])
    if abs(values[-1]) < 1e-13 * np.abs(values).max():
        values[-1] = 0.0  # parts that cancel leave only rounding
    bases = np.array([0.0, *np.cumsum(values[:-2]), 0.0])
    lines = (textwrap.wrap(name, 10, break_long_words=False) for name in (*parts, total))
    names = np.array(["<br>".join(each) for each in lines])
    is_total = np.arange(len(values)) == len(parts)
    texts = np.array([number(v, digits, signed=0 < i < len(parts)) for i, v in enumerate(values)])
    tops = np.maximum(bases, bases + values)
    low, high = min(0.0, np.min(bases + values)), tops.max()

    span = (low, high + (0.14 * (high - low) or 1.0))
    chart = Chart(x="", y=y, alt=alt, title=title, height=height, y_range=span)
    chart.layout["xaxis"] |= {"type": "category", "categoryarray": list(names), "tickangle": 0}
    chart.layout["showlegend"] = False
    for name, colour, chosen in (
        ("Added", "gain", ~is_total & (values >= 0)),
        ("Taken away", "loss", ~is_total & (values < 0)),
        (total, "ink/0.75", is_total),
    ):
        if chosen.any():
            chart.bars(
                names[chosen], values[chosen], name, colour, base=bases[chosen], hoverinfo="skip"
            ).stands_for(x=np.array([*parts, total])[chosen])
    for at, (top, text) in enumerate(zip(tops, texts, strict=True)):
        label = {"x": at, "y": top, "text": str(text), "yanchor": "bottom", "showarrow": False}
        chart.layout["annotations"].append(label | {"font": {"color": "@ink"}})
    return chart
