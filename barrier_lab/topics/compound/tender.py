"""A bid that may be lost, hedged with a forward, a vanilla or a compound option."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Text, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.compound.terms import (
    closer_call,
    compound_of,
    first_expiry,
    name_of,
    spots_around,
)
from pricing import BlackScholes, Compound, price
from pricing.analysis import all_in, tender_outcomes


def story(option: Compound) -> str:
    deal = "buy" if option.underlying.sign > 0 else "sell"
    return (
        "A firm bids for a contract at a fixed price, and learns the result "
        f"{first_expiry(option)}. If it wins, it must {deal} one unit of foreign currency in "
        f"{words.duration(option.underlying.expiry)}."
    )


def a_bid(inputs: Inputs) -> Scene:
    option, model = compound_of(inputs)
    spots = spots_around(option, model)
    need, hedges = tender_outcomes(option, model, spots)
    reach = 0.75 * np.abs(need).max() or 1.0
    pair = []
    for title, job in (("The bid is lost", 0 * need), ("The bid is won", need)):
        chart = Chart(
            x="Spot on the day of the result",
            y="Profit (currency)",
            alt=f"Profit with each hedge if {title.lower()}",
            title=title,
            height=360,
            y_range=(-reach, reach),
        )
        chart.line(spots, job, "Unhedged", "muted", dash="dot", width=2)
        for (name, hedge), colour in zip(
            hedges.items(), ("second", "vanilla", "option"), strict=True
        ):
            chart.line(spots, job + hedge, name, colour)
        pair.append(chart)
    reading = Reading(sentence(option, model))
    return Scene(Text(story(option)), Charts(*pair), reading, closer_call(option, model))


def sentence(option: Compound, model: BlackScholes) -> str:
    inner = option.underlying
    value, outright = price(option, model).value, price(inner, model).value
    return (
        "If the bid is lost, a forward has nothing left to hedge and becomes a bet. The "
        f"{inner.right} can lose its premium of {words.money(outright)}, and **the "
        f"{name_of(option)} can lose only its premium of {words.money(value)}**. But a firm that "
        f"goes on to buy the {inner.right} pays {words.money(all_in(option, model, value))} in "
        "total, in today's money."
    )
