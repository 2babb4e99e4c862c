"""The same dividend, paid in instalments or on another date."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import CannotShow, Charts, Inputs, Offer, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import price_snippet, snippet
from barrier_lab.topics.dividends.terms import HEIGHT, SIZE, dividend_of, grip_date
from pricing import Array, Barrier, BlackScholes, price
from pricing.analysis import as_yield, equal_yield, forward_curve, in_instalments
from pricing.workings import RATE_RANGE

_COUNTS = (1, 2, 4, 6, 12)
_DATES = np.array([0.01, 0.15, 0.32, 0.5, 0.68, 0.83, 0.93, 0.99])
_DATE_CODE = """
print(*(f"{price(option, market).value:.4f}" for market in (early, late)))
"""


@dataclass(frozen=True)
class Sweep:
    x: Array
    option: Array
    vanilla: Array


def by_count(option: Barrier, model: BlackScholes, size: float) -> Sweep:
    markets = [in_instalments(model, option.expiry, size, count) for count in _COUNTS]
    return _sweep(np.array(_COUNTS), option, markets)


def or_a_yield(inputs: Inputs) -> Scene:
    (option, model), size = barrier_of(inputs), inputs[SIZE] / 100
    if model.dividend_yield + equal_yield(option.expiry, size) > RATE_RANGE[1]:
        why = "So large a dividend in so short a life would be too high a yield to price."
        raise CannotShow(Offer(why, "Give it a year", {"expiry": 1}, keep=True))
    sweep = by_count(option, model, size)
    smooth = as_yield(model, option.expiry, size)
    forward = Chart(
        x="Time (years)",
        y="Forward (currency)",
        alt="The forward under one dividend, four dividends and a yield",
        height=HEIGHT,
    )
    for count, colour in ((1, "second"), (4, "fourth")):
        market = in_instalments(model, option.expiry, size, count)
        name = words.count(count, "dividend")
        forward.line(*forward_curve(market, option.expiry), name, colour, width=2.5)
    forward.line(*forward_curve(smooth, option.expiry), "Yield", "third", dash="dash")
    forward.grip("spot", model.spot, "y", at=0)
    prices = Chart(
        x="Number of dividends, with the same total",
        y=PRICE.axis,
        alt="Price against the number of dividends, beside the price under a yield",
        height=HEIGHT,
    )
    prices.layout["xaxis"]["tickvals"] = list(_COUNTS)
    prices.line(sweep.x, sweep.option, words.name_of(option).capitalize(), mode="lines+markers")
    limit = price(option, smooth).value
    prices.line(sweep.x[[0, -1]], [limit, limit], "Under the yield", "third", dash="dash")
    reading = Reading(yield_sentence(option, model, size, sweep))
    python = price_snippet(option, in_instalments(model, option.expiry, size, 4))
    return Scene(Charts(forward, prices), reading, python=python)


def yield_sentence(option: Barrier, model: BlackScholes, size: float, sweep: Sweep) -> str:
    smooth = as_yield(model, option.expiry, size)
    extra = words.percent(equal_yield(option.expiry, size), 2)
    return (
        f"Each schedule ends at the same forward, so the vanilla is "
        f"{words.money(sweep.vanilla[0])} under all of them. "
        f"The {words.name_of(option)} is **{words.money(sweep.option[0])}** with one dividend, "
        f"{words.money(sweep.option[-1])} with {sweep.x[-1]}, and "
        f"**{words.money(price(option, smooth).value)}** with an extra yield of {extra}."
    )


def by_date(option: Barrier, model: BlackScholes) -> Sweep:
    dates = _DATES * option.expiry
    return _sweep(dates, option, [_paid_on(model, date) for date in dates])


def _paid_on(model: BlackScholes, date: float) -> BlackScholes:
    (dividend,) = model.dividends
    return replace(model, dividends=(replace(dividend, time=date),))


def against_date(inputs: Inputs) -> Scene:
    option, model = dividend_of(inputs)
    sweep, value = by_date(option, model), price(option, model).value
    # Both charts span the same share of their price, so a flat line looks flat.
    curves = (sweep.option, sweep.vanilla)
    reach = max(0.01, *(0.75 * np.ptp(curve) / (curve.max() or 1.0) for curve in curves))
    charts = []
    for curve, each, colour in zip(
        curves, (option, option.vanilla), ("option", "vanilla"), strict=True
    ):
        name = words.name_of(each).capitalize()
        middle, half = (curve.min() + curve.max()) / 2, reach * curve.max() or 1.0
        chart = Chart(
            x="Dividend date (years)",
            y=PRICE.axis,
            alt=f"{name}: price against the date of the dividend",
            title=name,
            height=360,
            y_range=(middle - half, middle + half),
        )
        charts.append(chart.line(sweep.x, curve, name, colour, showlegend=False))
    charts[0].today(model.dividends[0].time, value, "Your date")
    charts[0].traces[-1]["showlegend"] = False
    grip_date(charts[0], option, model, at=value)
    early, late = (_paid_on(model, share * option.expiry) for share in _DATES[[0, -1]])
    prints = f"{sweep.option[0]:.4f} {sweep.option[-1]:.4f}"
    python = snippet(_DATE_CODE, prints=prints, option=option, early=early, late=late)
    return Scene(Charts(*charts), Reading(date_sentence(option, model, sweep)), python=python)


def date_sentence(option: Barrier, model: BlackScholes, sweep: Sweep) -> str:
    def ends(curve: Array) -> str:
        return f"from {words.money(curve[0])} to {words.money(curve[-1])}"

    vanilla = f"stays at {words.money(sweep.vanilla[0])}, because it depends only on the final spot"
    if model.dividends[0].cash:
        vanilla = (
            f"goes {ends(sweep.vanilla)}, because the date of a cash dividend also changes the "
            "final spot"
        )
    return (
        f"As the dividend moves from very early to very late, the {words.name_of(option)} "
        f"goes **{ends(sweep.option)}**. The vanilla {vanilla}."
    )


def _sweep(x: Array, option: Barrier, markets: list[BlackScholes]) -> Sweep:
    found = [[price(each, market).value for market in markets] for each in (option, option.vanilla)]
    return Sweep(x, *np.array(found))
