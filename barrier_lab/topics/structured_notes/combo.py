"""The long combo, as the hedge of a buyer who must pay the market price at expiry."""

from collections.abc import Callable
from typing import Any

import numpy as np

from barrier_lab.kit import Charts, Inputs, Offer, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes.controls import combo_and_fair
from barrier_lab.topics.structured_notes.notes import HEIGHT, legs_table
from pricing import Array, BlackScholes
from pricing.notes import LongCombo

# Lower touched, upper touched: name, colour, dash, width. Later lines are drawn over earlier ones.
_HISTORIES = {
    (False, False): ("Untouched", "option", "solid", 6),
    (True, False): ("Lower touched", "barrier", "dash", 3),
    (False, True): ("Upper touched", "second", "dot", 3),
    (True, True): ("Both touched", "third", "solid", 1.5),
}


def long_combo(inputs: Inputs) -> Scene:
    (combo, fair), model = combo_and_fair(inputs), market_of(inputs)
    levels = (100, combo.put_strike, combo.call_strike, combo.lower, combo.upper)
    marks = np.array([level for level in levels if level])
    even = np.linspace(*grids.held(0.75 * marks.min(), 1.2 * marks.max()), 100)
    finals = np.union1d(even, np.outer(marks, [1 - grids.TINY_GAP, 1 + grids.TINY_GAP]))
    x = "Spot at expiry (starts at 100)"
    payoff = Chart(
        x=x,
        y="Payoff (currency)",
        alt="The combo's payoff at expiry",
        title="What it pays",
        height=HEIGHT,
    )
    paid = Chart(
        x=x,
        y="Cost (currency)",
        alt="What a buyer pays at expiry, with and without the combo",
        title="What the importer pays",
        height=HEIGHT,
    )
    paid.line(finals, finals, "Unhedged", "vanilla", width=2)
    _draw(payoff, combo, finals, combo.payoff)
    _draw(paid, combo, finals, combo.price_paid)
    offer = Offer("A free hedge needs other terms.", "Show terms that work", {"view": "combo"})
    return Scene(
        Charts(payoff, paid),
        Reading(sentence(combo, fair, model)),
        None if fair else offer,
        legs_table(combo.legs(model)),
        python=python(combo, fair, model),
    )


def _draw(chart: Chart, combo: LongCombo, finals: Array, amount: Callable[..., Any]) -> None:
    for (lower, upper), (name, colour, dash, width) in _HISTORIES.items():
        if (lower and not combo.lower) or (upper and not combo.upper):
            continue
        # A path that ends past a barrier has touched it.
        possible = finals[
            (lower | (finals > (combo.lower or 0))) & (upper | (finals < (combo.upper or np.inf)))
        ]
        values = amount(possible, lower_touched=lower, upper_touched=upper)
        label = name if combo.lower or combo.upper else "With the combo"
        chart.line(possible, values, label, colour, dash=dash, width=width, showlegend=True)
    for level, is_up in ((combo.lower, False), (combo.upper, True)):
        if level:
            chart.barrier(
                level,
                is_up,
                label=words.level(level),
                grip="call_barrier" if is_up else "put_barrier",
            )
    chart.rule(combo.put_strike, f"Put {words.level(combo.put_strike, 4)}", dash="dot", low=True)
    call = f"Call {words.level(combo.call_strike, 4)}"
    chart.rule(combo.call_strike, call, dash="dot", low=True, after=True)
    for name, strike in (("put_strike", combo.put_strike), ("call_strike", combo.call_strike)):
        chart.grip(name, strike, colour="muted")


def sentence(combo: LongCombo, fair: LongCombo | None, model: BlackScholes) -> str:
    premium = combo.legs(model)[0].value
    if fair is not None:
        verdict = (
            f"**A put struck at {words.level(fair.put_strike, 5)} pays for the call,** which "
            f"costs {words.money(premium)}."
        )
    elif not combo.call_is_worthless(model):
        verdict = (
            f"**No put struck at or below the call makes this free:** the call costs "
            f"{words.money(premium)}."
        )
    else:
        verdict = "**There is nothing to solve:** the call is worthless."
    if combo is not fair:
        value = combo.value(model)
        verdict += (
            f" With the put at {words.level(combo.put_strike, 5)}, the importer "
            f"{'pays' if value >= 0 else 'receives'} {words.money(abs(value))} today."
        )
    return f"{verdict} {_hedge(combo)}"


def _hedge(combo: LongCombo) -> str:
    lower, upper = (words.level(level or 0) for level in (combo.lower, combo.upper))
    cap = {
        "vanilla": "",
        "up-and-out": f", unless {upper} is touched",
        "up-and-in": f", but only if {upper} is touched",
    }[combo.call_kind]
    floor = {
        "vanilla": "",
        "down-and-in": f", but only if {lower} is touched",
        "down-and-out": f", unless {lower} is touched",
    }[combo.put_kind]
    # Spot cannot end past a strike without touching a barrier that lies on the way to it.
    if combo.call_kind == "up-and-in" and (combo.upper or 0) <= combo.call_strike:
        cap = ""
    if combo.put_kind == "down-and-in" and (combo.lower or 0) >= combo.put_strike:
        floor = ""
    return (
        f"At expiry the importer pays at most {words.level(combo.call_strike, 5)}{cap}. In return, "
        f"it pays at least {words.level(combo.put_strike, 5)}{floor}."
    )


def python(combo: LongCombo, fair: LongCombo | None, model: BlackScholes) -> str:
    shown = "combo.value(model)" if fair is None else "combo.zero_cost(model).put_strike"
    return snippet(
        f'from pricing.notes import LongCombo\nprint(f"{{{shown}:.4f}}")',
        prints=f"{combo.value(model) if fair is None else fair.put_strike:.4f}",
        combo=combo,
        model=model,
    )
