"""The explorer's figures and its payoff, parity and touch views, each a chart and a sentence."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import DELTA, PRICE, Quantity
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.axes import AXES
from barrier_lab.topics.common.rounding import cleaned_greek
from pricing import Barrier, BlackScholes, greeks, price, varied
from pricing.analysis import finish_past_probability, payoff, touch_probability, twin

MATHS = r"""
Let $U(S)$ be today's value, with no barrier, of the payoff cut off at the barrier $H$: the usual
payoff if spot ends on today's side of the barrier, and nothing otherwise. While the barrier is
untouched, and before any rebate,

$$
V_\text{out}(S) = U(S) - \Big(\frac{H}{S}\Big)^{2\mu}\,U\Big(\frac{H^2}{S}\Big),
\qquad \mu = \frac{r-q}{\sigma^2} - \frac12 .
$$

The second term is the first one's mirror image. Both solve the Black-Scholes equation, and they
cancel at $S = H$. Merton (1973) found this price for the down-and-out call, and Reiner and
Rubinstein (1991) for all eight types. Every path either touches the barrier or does not, so

$$
V_\text{in} + V_\text{out} = V_\text{vanilla}
$$

for European exercise and no rebate, in any model. A rebate is a fixed payment for an option that
dies or never starts. It is priced separately: as a one-touch for a knock-out, and as a no-touch
for a knock-in.

The chance of a touch is risk-neutral: it is the one that prices the option, and not a forecast.
Theta is shown per calendar day, and vega and rho per percentage point.
"""
_HEIGHT = 410


def beside_vanilla(
    option: Barrier, model: BlackScholes, shown: Sequence[Quantity]
) -> list[dict[str, str]]:
    ours, theirs = greeks(option, model), greeks(option.vanilla, model)
    return [
        {
            "Greek": greek.label,
            "Barrier": words.number(cleaned_greek(greek, greek.read(ours), model.spot), 3),
            "Vanilla": words.number(greek.read(theirs), 3),
        }
        for greek in shown
    ]


def meaning_of_kind(option: Barrier) -> str:
    move = ("rise") if option.is_up else "fall"
    effect = ("knocks the option out") if option.knocks_out else "turns the option into the vanilla"
    return f"**{option.kind.capitalize()}** means that a {move} to the barrier {effect}."


def delta_as_shares(option: Barrier, model: BlackScholes) -> str:
    """The link from the curve's slope to the seller's hedge."""
    delta = cleaned_greek(DELTA, DELTA.of(option, model), model.spot)
    slope = (
        "The curve's slope at today's spot is called **delta**. Here it is "
        f"{words.number(delta, 3, signed=True)}"
    )
    if not delta:
        return f"{slope}, so the seller holds no shares as a hedge."
    size = words.number(abs(delta), 3)
    trade = (
        f"buying {size} shares"
        if delta > 0
        else f"selling {size} shares short (borrowing them and selling them)"
    )
    return (
        f"{slope}: as spot rises, the option {'gains' if delta > 0 else 'loses'} {size} times as "
        f"much as one share gains. So the seller hedges by {trade}."
    )


def headline(option: Barrier, model: BlackScholes) -> dict[str, str]:
    return {
        words.name_of(option).capitalize(): words.money(price(option, model).value),
        f"Vanilla {option.right}": words.money(price(option.vanilla, model).value),
    }


def payoffs(option: Barrier, model: BlackScholes) -> tuple[Chart, str]:
    finals = grids.spot_grid(option, model, 60)
    live = finals[~option.is_breached(finals)]
    alt = "What the option pays against the final spot, touched and untouched"
    plain = option.vanilla.payoff(finals)
    span = padded(plain, option.rebate, below=0.12, above=0.1)
    chart = Chart(x="Spot at expiry", y="Payoff (currency)", alt=alt, height=_HEIGHT, y_range=span)
    chart.line(finals, plain, "Vanilla", "vanilla", width=2)
    chart.line(live, payoff(option, live, touched=False), "Never touched", width=7, fill=True)
    chart.line(finals, payoff(option, finals, touched=True), "Touched on the way", "barrier")
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    rebate = f"the rebate of {words.level(option.rebate)}" if option.rebate else "nothing"
    vanilla = f"as the vanilla {option.right} does"
    untouched, touched = (vanilla, rebate) if option.knocks_out else (rebate, vanilla)
    if option.is_breached(model.spot):
        return chart, f"**The barrier is already touched**, so the option pays {touched}."
    return chart, (
        f"**The path decides which line applies.** If spot never touches "
        f"{words.level(option.barrier)}, the option pays {untouched}. After a touch it pays "
        f"{touched}, even if spot comes back. No untouched path can end in the shaded region."
    )


def parity(option: Barrier, model: BlackScholes) -> tuple[Chart, str]:
    bare, other = replace(option, rebate=0.0), twin(option)
    spots = grids.spot_grid(option, model)
    markets = varied(model, spot=spots)
    alt = "The knock-in and the knock-out stacked, reaching the vanilla at every spot"
    plain = price(option.vanilla, markets).value
    span = padded(plain, below=0.12, above=0.1)
    chart = Chart(x="Spot", y=PRICE.axis, alt=alt, height=_HEIGHT, y_range=span)
    for part, colour in ((bare, "option"), (other, "second")):
        name, values = words.name_of(part).capitalize(), price(part, markets).value
        chart.line(
            spots, values, name, colour, width=1, stackgroup="sum", fillcolor=f"@{colour}/0.5"
        )
    chart.line(spots, plain, "Vanilla", "vanilla")
    one, two, whole = (price(part, model).value for part in (bare, other, option.vanilla))
    AXES["spot"].mark(chart.spot(model.spot, whole), option, model)
    adds_up = abs(round(one, 4) + round(two, 4) - round(whole, 4)) < 5e-5
    sentence = (
        f"**{words.money(one)} + {words.money(two)} = {words.money(whole)}**"
        f"{'' if adds_up else ', apart from rounding'}. On every path exactly one of the two is "
        "alive at expiry, so together they are the vanilla."
    )
    if option.rebate:
        extra = words.money(price(option, model).value - one)
        sentence += f" The rebate, worth {extra} today, is extra and is not drawn."
    return chart, sentence


def touching(option: Barrier, model: BlackScholes) -> tuple[Chart, str]:
    times = option.expiry * np.linspace(0, 1, 150) ** 2
    sooner = varied(option, expiry=times)
    touched, past = touch_probability(sooner, model), finish_past_probability(sooner, model)
    alt = "The chance of having touched the barrier, and of being past it, as time passes"
    chart = Chart(x="Time from today (years)", y="Chance (%)", alt=alt, height=_HEIGHT)
    chart.line(times, 100 * touched, "Has touched by then", "barrier", fill=True)
    chart.line(times, 100 * past, "Is past the barrier then", "muted", dash="dot")
    if option.is_breached(model.spot):
        return chart, "**The barrier is already touched**, and stays so wherever spot goes next."
    sentence = (
        f"The chance of a touch by expiry is **{words.chance(touched[-1])}**, and the chance of "
        f"ending past the barrier is {words.chance(past[-1])}."
    )
    if touched[-1] > 1e-6 and model.vol:
        share = words.chance(max(1 - past[-1] / touched[-1], 0))
        sentence += (
            f" Of the paths that touch, {share} are back on today's side of the barrier at expiry."
        )
    return chart, f"{sentence} These are risk-neutral chances: for pricing, and not forecasts."
