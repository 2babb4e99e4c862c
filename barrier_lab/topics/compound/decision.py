"""The decision on the first expiry, and the two premiums."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, Table, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.compound.terms import (
    closer_call,
    compound_of,
    description,
    first_expiry,
    four_kinds,
    name_of,
    spots_around,
)
from pricing import BlackScholes, Compound, price, varied
from pricing.analysis import all_in, underlying_then
from pricing.workings import critical_spot, exercise_probability, exotic_simulation


def the_critical_spot(inputs: Inputs) -> Scene:
    option, model = compound_of(inputs)
    critical, inner = critical_spot(option, model), option.underlying
    spots = spots_around(option, model, critical)
    if inner.sign < 0 and option.strike > underlying_then(option, model, spots[:1])[0]:
        # Only a fall to almost nothing could take the put to the first strike, so show that.
        spots = np.union1d(spots, np.linspace(spots[0] / 1000, spots[0], 40))
    worth = underlying_then(option, model, spots)
    then = Chart(
        x="Spot on the first expiry",
        y="Value (currency)",
        alt="The underlying option's value against the first strike, and the payoff that results",
        title="On the day of the decision",
        height=370,
    )
    then.line(spots, worth, f"The {inner.right}", "vanilla")
    then.line(spots[[0, -1]], [option.strike] * 2, "First strike", "second", width=2)
    then.grip("first_strike", option.strike, "y", "second")
    then.line(spots, option.payoff(worth), "Payoff", fill=True)
    if critical is not None and spots[0] <= critical <= spots[-1]:
        then.rule(
            critical,
            f"Critical spot {words.number(critical, 5)}",
            colour="ink",
            after=inner.sign < 0,
        )
        then.points([critical], [option.strike], "Critical spot", "ink", showlegend=False)

    markets = varied(model, spot=spots)
    today = Chart(
        x="Spot", y=PRICE.axis, alt="Today's prices against spot", title="Today", height=370
    )
    today.layout["yaxis"]["rangemode"] = "nonnegative"
    today.line(spots, price(inner, markets).value, f"The {inner.right}", "vanilla")
    today.line(spots, price(option, markets).value, name_of(option).capitalize())
    today.strike(inner.strike).spot(model.spot, price(option, model).value)
    reading = Reading(decision_sentence(option, model))
    return Scene(description(option), Charts(then, today), reading, closer_call(option, model))


def decision_sentence(option: Compound, model: BlackScholes) -> str:
    inner, critical = option.underlying, critical_spot(option, model)
    cost = f"The {name_of(option)} costs **{words.money(price(option, model).value)}**."
    if critical is None:
        is_free = option.strike == 0
        fate = "always" if is_free == (option.sign > 0) else "never"
        why = (
            f"The {inner.right} is never worth less than a first strike of zero"
            if is_free
            else f"Even at a spot near zero the put is worth less than {words.level(option.strike)}"
        )
        return f"**There is no critical spot.** {why}, so exercise is {fate} worthwhile. {cost}"
    chance = words.chance(exercise_probability(option, model))
    side = "above" if option.sign * inner.sign > 0 else "below"
    when = first_expiry(option).capitalize()
    return (
        f"{when}, {'buy' if option.sign > 0 else 'sell'} the {inner.right} for "
        f"{words.level(option.strike)} **if spot is {side} {words.number(critical, 5)}**. The "
        f"risk-neutral chance of that is {chance}. {cost}"
    )


def two_premiums(inputs: Inputs) -> Scene:
    option, model = compound_of(inputs)
    outright = price(option.underlying, model).value
    reach = max(2.5 * outright, 1.3 * option.strike, 0.01 * option.underlying.strike)
    strikes = np.union1d(np.linspace(0, reach, 40), [option.strike])
    family, own = varied(option, strike=strikes), np.searchsorted(strikes, option.strike)
    premiums = price(family, model).value
    totals = all_in(family, model, premiums)
    chart = Chart(
        x="First strike (currency)",
        y="Value today (currency)",
        alt="The premium paid today, and the total if exercised, against the first strike",
        height=380,
    )
    total = "Both premiums, if exercised" if option.sign > 0 else "Net proceeds, if exercised"
    chart.line(strikes, premiums, "Premium today", fill=True)
    chart.line(strikes, totals, total, "second")
    chart.line(strikes[[0, -1]], [outright] * 2, f"The {option.underlying.right} today", "vanilla")
    chart.points([option.strike], [totals[own]], total, "second", showlegend=False)
    chart.today(option.strike, premiums[own], "This contract")
    chart.grip("first_strike", option.strike, at=premiums[own])
    reading = Reading(premium_sentence(option, model))
    return Scene(description(option), Charts(chart), reading, closer_call(option, model))


def premium_sentence(option: Compound, model: BlackScholes) -> str:
    inner = option.underlying
    value, outright = price(option, model).value, price(inner, model).value
    total, strike = all_in(option, model, value), words.level(option.strike)
    # By parity the gap is the opposite compound option, which is free of rounding error.
    gap = price(replace(option, right="put" if option.sign > 0 else "call"), model).value
    if option.sign > 0:
        return (
            f"Pay **{words.money(value)} now**, and {strike} more only if you want the "
            f"{inner.right}. In today's money that is {words.money(total)} in total, against "
            f"{words.money(outright)} to buy it today. **The extra {words.money(gap)} is the price "
            "of being free to say no.**"
        )
    return (
        f"Pay **{words.money(value)} now** for the right to sell the {inner.right} for {strike}. "
        f"In today's money a sale then leaves you {words.money(total)}, against "
        f"{words.money(outright)} for selling today. **The {words.money(gap)} given up is the "
        "price of being free to keep it.**"
    )


def check(inputs: Inputs) -> Scene:
    option, model = compound_of(inputs)
    method = cross_check.method(20_000, inputs[shared.SEED])
    return Scene(
        description(option),
        *cross_check.simulation(
            exotic_simulation, option, model, method, exact=price(option, model).value
        ),
        Table(cross_check.greek_rows(four_kinds(option), model), label="Price and Greeks"),
        closer_call(option, model),
    )
