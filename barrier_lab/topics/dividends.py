"""Curves, charts and sentences of the dividends page."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.quantities import PRICE
from pricing import Barrier, BlackScholes, Dividend, price
from pricing.analysis import dividend_effects as effects
from pricing.fields import RATE_RANGE, Array

MATHS = r"""
On the ex-dividend date $t_d$ the share drops from $S$ to $S'=S(1-\delta)$ for a proportional
dividend, or to $S'=\max(S-D,\,0)$ for cash. The option's holder receives nothing, and everyone knew
the date, so the option's value cannot jump along any path:

$$
V(S,\,t_d^-) = V(S',\,t_d^+).
$$

The solver steps back to $t_d$, reads each node's value at the lower price, and carries on. If $S'$
is on or past a down barrier, the right-hand side is the rebate, or the vanilla for a knock-in.

A proportional dividend scales $S_T$ by $1-\delta$ whatever its date, so a European vanilla is worth

$$
V_\text{BS}\bigl(S(1-\delta),\,K,\,T\bigr),
$$

the same as under an extra yield $q=-\ln(1-\delta)/T$. A barrier watches the whole path, and so it
can tell these apart.

The yield $q$ is whatever holding the asset earns. For a currency it is the foreign rate. For a
commodity it is the convenience yield less the cost of storage.
"""

HEIGHT = 380
_COUNTS = (1, 2, 4, 6, 12)
_DATES = np.array([0.01, 0.15, 0.32, 0.5, 0.68, 0.83, 0.93, 0.99])


@dataclass(frozen=True)
class Sweep:
    x: Array
    option: Array
    vanilla: Array


def with_dividend(model: BlackScholes, time: float, size: float, *, is_cash: bool) -> BlackScholes:
    """One dividend of `size` times the price: today's if it is cash, otherwise the price then."""
    terms = {"cash": size * model.spot} if is_cash else {"fraction": size}
    return replace(model, dividends=(Dividend(time=time, **terms),))


def path_charts(option: Barrier, path: effects.Journey) -> tuple[Chart, Chart]:
    # Late in life the value swings widely, which would dwarf what happens on the date.
    shown = path.times <= path.times[path.before] + 0.15 * option.expiry
    times, jump = path.times[shown], slice(path.before, path.before + 2)
    share = Chart(
        x="Time (years)", y="Spot", alt="A path of the share", title="The share", height=360
    )
    share.line(times, path.spots[shown], "Spot", "ink", width=2)
    share.line(times[jump], path.spots[jump], "The drop", "second", width=6)
    share.barrier(option.barrier, option.is_up, "y").strike(option.strike, "y")
    value = Chart(
        x="Time (years)",
        y="Value (currency)",
        alt="The option's value along that path",
        title=f"The {words.name_of(option)}",
        height=360,
    )
    early = slice(path.before + 2)
    ignoring = path.values_ignoring_dividend
    value.line(times[early], ignoring[early], "If the dividend were forgotten", "second", width=1.5)
    value.line(times[jump], ignoring[jump], "Its jump", "second", width=6, showlegend=False)
    value.line(times, path.values[shown], "True value", width=2.5)
    for chart in (share, value):
        chart.rule(times[path.before], "Dividend" if chart is share else "", width=1, low=True)
    return share, value


def path_sentence(option: Barrier, path: effects.Journey) -> str:
    before, after = path.before, path.before + 1
    high, low = (
        words.number(spot * (spot > 1e-9 * path.spots[0])) for spot in path.spots[[before, after]]
    )
    drop = f"The share drops from {high} to {low}"
    if path.first_touch is not None and path.first_touch <= before and option.knocks_out:
        return f"{drop}, but this path had already knocked the option out."
    if path.first_touch == after:
        drop += ", through the barrier"
    wrong = path.values_ignoring_dividend
    return (
        f"{drop}. **The option is worth {words.number(path.values[after], 3)} just before and just "
        "after**, because its price already allowed for the drop. A model that forgot the "
        f"dividend would have said {words.number(wrong[before], 3)} a moment earlier."
    )


def has_equal_yield(option: Barrier, model: BlackScholes, size: float) -> bool:
    """Whether the yield that matches the dividend is one that a model accepts."""
    return model.dividend_yield + effects.equal_yield(option.expiry, size) <= RATE_RANGE[1]


def by_count(option: Barrier, model: BlackScholes, size: float) -> Sweep:
    markets = [effects.in_instalments(model, option.expiry, size, count) for count in _COUNTS]
    return _sweep(np.array(_COUNTS), option, markets)


def yield_charts(
    option: Barrier, model: BlackScholes, size: float, sweep: Sweep
) -> tuple[Chart, Chart]:
    smooth = effects.as_yield(model, option.expiry, size)
    forward = Chart(
        x="Time (years)",
        y="Forward (currency)",
        alt="The forward under one dividend, four dividends and a yield",
        height=HEIGHT,
    )
    for count, colour in ((1, "second"), (4, "fourth")):
        market = effects.in_instalments(model, option.expiry, size, count)
        name = words.count(count, "dividend")
        forward.line(*effects.forward_curve(market, option.expiry), name, colour, width=2.5)
    forward.line(*effects.forward_curve(smooth, option.expiry), "Yield", "third", dash="dash")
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
    return forward, prices


def yield_sentence(option: Barrier, model: BlackScholes, size: float, sweep: Sweep) -> str:
    smooth = effects.as_yield(model, option.expiry, size)
    extra = words.percent(effects.equal_yield(option.expiry, size), 2)
    return (
        f"Each schedule ends at the same forward, so the vanilla is "
        f"{words.money(sweep.vanilla[0])} under all of them. "
        f"The {words.name_of(option)} is **{words.money(sweep.option[0])}** with one dividend, "
        f"{words.money(sweep.option[-1])} with {sweep.x[-1]}, and "
        f"**{words.money(price(option, smooth).value)}** with an extra yield of {extra}."
    )


def drop_chart(option: Barrier, model: BlackScholes) -> Chart:
    (dividend,) = model.dividends
    edge = effects.price_before(dividend, option.barrier)
    rest = replace(option, expiry=option.expiry - dividend.time)
    low, high = grids.spot_range(option, model)
    high = high if option.is_up else max(edge, option.strike) * edge / option.barrier * 1.05
    spots = np.union1d(grids.crowded(low, high, option.barrier, 240), [min(edge, high)])
    after = price(rest, replace(model, dividends=(), spot=spots)).value
    landed = np.maximum(dividend.price_after(spots), 1e-12 * model.spot)
    before = price(rest, replace(model, dividends=(), spot=landed)).value
    alive = ~option.is_breached(spots)
    chart = Chart(
        x="Spot on the dividend date",
        y="Value (currency)",
        alt="Value against spot just before and just after the dividend",
        height=HEIGHT,
        x_range=(low, high),
    )
    if not option.is_up:
        top = [1.05 * max(before.max(), after.max()) or 1.0] * 2
        name = f"The drop knocks it {'out' if option.knocks_out else 'in'}"
        chart.band([option.barrier, edge], [0, 0], top, name, "barrier")
    chart.line(spots[alive], after[alive], "Just after", "second")
    chart.line(spots[alive], before[alive], "Just before")
    return chart.barrier(option.barrier, option.is_up).strike(option.strike)


def drop_sentence(option: Barrier, model: BlackScholes, chance: float) -> str:
    (dividend,) = model.dividends
    shift = "Just before the dividend, the option is worth what it will be after the drop."
    if option.is_up:
        return f"{shift} A drop leads away from an up barrier, so **it cannot cause a touch**."
    edge = effects.price_before(dividend, option.barrier)
    return (
        f"{shift} Between {words.level(option.barrier)} and {words.number(edge)} **the drop itself "
        f"knocks the option {'out' if option.knocks_out else 'in'}**. The risk-neutral chance that "
        f"the first touch comes this way is {words.chance(chance)}."
    )


def by_date(option: Barrier, model: BlackScholes) -> Sweep:
    (dividend,) = model.dividends
    dates = _DATES * option.expiry
    markets = [replace(model, dividends=(replace(dividend, time=date),)) for date in dates]
    return _sweep(dates, option, markets)


def date_charts(option: Barrier, model: BlackScholes, sweep: Sweep, value: float) -> list[Chart]:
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
    return charts


def date_sentence(option: Barrier, model: BlackScholes, sweep: Sweep) -> str:
    def ends(curve: Array) -> str:
        return f"from {words.money(curve[0])} to {words.money(curve[-1])}"

    vanilla = f"stays at {words.money(sweep.vanilla[0])}: it sees only the final price"
    if model.dividends[0].cash:
        vanilla = f"goes {ends(sweep.vanilla)}: with cash, the date changes the final price too"
    return (
        f"As the dividend moves from very early to very late, the {words.name_of(option)} "
        f"goes **{ends(sweep.option)}**. The vanilla {vanilla}."
    )


def _sweep(x: Array, option: Barrier, markets: list[BlackScholes]) -> Sweep:
    found = [[price(each, market).value for market in markets] for each in (option, option.vanilla)]
    return Sweep(x, *np.array(found))
