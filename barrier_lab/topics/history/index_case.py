"""A stock index in the first half of 2020, from stated inputs alone: we hold none of its closes."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Caption, Charts, Offer, Reading, Scene, Table, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.kit.terms import line
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.snippets import price_snippet
from pricing import Barrier, BlackScholes, greeks, price, varied
from pricing.analysis import TRADING_DAYS

MODEL = BlackScholes(spot=9092.19, vol=0.4487, rate=0.0157)
LOWER_SPOT = 8972.61
OPTIONS = [
    Barrier(kind=kind, right=right, strike=MODEL.spot, barrier=barrier, expiry=0.5)
    for kind, barrier in (("up-and-in", 10_000), ("down-and-out", 9_000))
    for right in ("call", "put")
]
TERMS = (
    f"The case states spot and strike {words.level(MODEL.spot)}, vol "
    f"{words.percent(MODEL.vol, 2)}, rate {words.percent(MODEL.rate, 2)} and "
    f"{words.duration(OPTIONS[0].expiry)} to expiry. The index's daily closes do not come with the "
    "app, so there is no path to replay: every figure here is a formula price with the full six "
    "months left. If you have the closes, choose “Your own file”."
)


def contract(spot: float) -> str:
    terms = f"strike {words.level(MODEL.spot)}", words.duration(OPTIONS[0].expiry)
    market = f"vol {words.percent(MODEL.vol, 2)}", f"rate {words.percent(MODEL.rate, 2)}"
    return line("four barrier options", *terms, f"spot {words.level(spot)}", *market)


def scene(spot: float) -> Scene:
    why = "What is left once spot is below the lower barrier?"
    lower = Offer(why, f"Try {words.level(LOWER_SPOT)}", {"index_spot": LOWER_SPOT}, keep=True)
    return Scene(
        Charts(*charts(spot)),
        Reading(sentence(spot)),
        Caption(TERMS),
        Table(rows(spot), label="The four options", text_columns=2),
        None if spot == LOWER_SPOT else lower,
        python=price_snippet(OPTIONS[2], replace(MODEL, spot=spot)),
        heading=(
            "In a volatile market, a near barrier decides the price",
            "Four six-month options on a stock index in the first half of 2020, priced by formula.",
        ),
    )


def charts(spot: float) -> list[Chart]:
    found = []
    for pair in (OPTIONS[:2], OPTIONS[2:]):
        level, title = pair[0].barrier, pair[0].kind.capitalize()
        spots = np.union1d(np.linspace(8_000, 10_500, 201), [level])
        curves = [price(option, varied(MODEL, spot=spots)).value for option in pair]
        alt, span = f"{title} prices against spot", padded(*curves, above=0.14)
        chart = Chart(x="Spot", y=PRICE.axis, title=title, alt=alt, height=350, y_range=span)
        for option, values, colour in zip(pair, curves, ("option", "third"), strict=True):
            chart.line(spots, values, option.right.capitalize(), colour)
        marks = [price(option, replace(MODEL, spot=spot)).value for option in pair]
        chart.points([spot] * 2, marks, f"Spot {words.level(spot)}", "ink", size=13)
        chart.grip("index_spot", spot, at=marks[0])
        found.append(chart.barrier(level, pair[0].is_up))
    return found


def rows(spot: float) -> list[dict[str, str]]:
    model = replace(MODEL, spot=spot)
    return [
        {
            "Option": words.name_of(option).capitalize(),
            "State": "Touched" if option.is_breached(spot) else "Not touched",
            "Barrier": words.level(option.barrier),
            "Price": words.money(price(option, model).value),
            "Vanilla": words.money(price(option.vanilla, model).value),
            "Delta": words.number(greeks(option, model).delta, 3),
        }
        for option in OPTIONS
    ]


def sentence(spot: float) -> str:
    option, model = OPTIONS[2], replace(MODEL, spot=spot)
    vanilla = words.money(price(option.vanilla, model).value)
    if option.is_breached(spot):
        return (
            f"At spot {words.level(spot)} **both down-and-out options are knocked out and worth "
            f"exactly 0**, while the vanilla call is still worth {vanilla}."
        )
    return (
        f"At spot {words.level(spot)} a fall of {words.percent(1 - option.barrier / spot, 2)} "
        "knocks out the down-and-out call, and a typical day's move (one standard deviation) is "
        f"{words.percent(MODEL.vol / TRADING_DAYS**0.5)}. **The call is worth "
        f"{words.money(price(option, model).value)}, against {vanilla} for the vanilla.**"
    )
