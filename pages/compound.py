from dataclasses import replace

import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, market_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.compound import MATHS, decision, tender, terms
from pricing import Compound, Vanilla, price
from pricing.analysis.compounds import all_in
from pricing.methods.formula.compound import critical_spot
from pricing.methods.monte_carlo import exotics

VIEW = Choice(
    "view",
    "View",
    "decision",
    options={
        "decision": "The critical spot",
        "premiums": "Two premiums",
        "tender": "A tender bid",
        "check": "Simulation and Greeks",
    },
    style="tabs",
)
OUTER = Choice(
    "outer",
    "The first option",
    "call",
    options={"call": "Call on", "put": "Put on"},
    style="buttons",
    help="The right to buy, or to sell, the vanilla set by the other controls.",
)
DECIDE = Number(
    "decide",
    "First expiry (%)",
    50.0,
    low=0,
    high=100,
    step=1.0,
    slider=(0, 100),
    help="When the choice is made, as a share of the time to the vanilla's expiry.",
)

lesson.heading(
    "An option on an option lets you decide later",
    "A firm bidding for a job may never need its hedge, so it pays a little now and the rest only "
    "if it wants to.",
)
view = VIEW.control()
with page_inputs():
    outer = "call" if view == "tender" else OUTER.control()
    inner = replace(shared.RIGHT, label="The vanilla", style="buttons").control()
model = market_inputs("strike", "expiry")
underlying = Vanilla(right=inner, strike=shared.STRIKE.value, expiry=shared.EXPIRY.value)
with page_inputs():
    first_strike = terms.first_strike_input(underlying.strike).control()
    expiry = DECIDE.control() / 100 * underlying.expiry
    seed = shared.SEED.control() if view == "check" else 0
option = Compound(right=outer, strike=first_strike, expiry=expiry, underlying=underlying)
value = price(option, model).value
if underlying.expiry == 0:
    why = f"At expiry there is no later date to wait for: the option pays {words.money(value)}."
    lesson.offer(why, "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()

st.markdown(tender.story(option) if view == "tender" else terms.description(option))
if view == "decision":
    show(*decision.decision_charts(option, model), key="compound")
    lesson.reading(decision.decision_sentence(option, model))
elif view == "premiums":
    show(decision.premium_chart(option, model), key="compound")
    lesson.reading(decision.premium_sentence(option, model))
elif view == "tender":
    show(*tender.charts(option, model), key="compound")
    lesson.reading(tender.sentence(option, model))
else:
    method = cross_check.method(20_000, seed)
    cross_check.show_simulation(exotics, option, model, method, exact=value)
    lesson.table(cross_check.greek_rows(terms.four_kinds(option), model), label="Price and Greeks")
if closer := terms.closer_call(option, model):
    lesson.offer(
        "With this first strike, the decision is almost sure to go one way.",
        f"Set it to {words.level(closer)}",
        {"first_strike": closer},
        keep=True,
    )

try_this(
    Prompt(
        question="In six months you may pay 5 for a call struck at 100. Might you pay it with "
        "spot below 100?",
        guesses=("I might", "Never"),
        inputs={},
        answer=lambda: "I might" if (critical_spot(option, model) or 0) < 100 else "Never",
        explain=lambda: (
            f"You pay at any spot above {words.number(critical_spot(option, model) or 0)}. The "
            "call is out of the money there, but its six remaining months are worth 5."
        ),
    ),
    Prompt(
        question="You pay a first premium now and 10 more later. How does the total, in today's "
        "money, compare with buying the call outright?",
        guesses=("It is less", "It is the same", "It is more"),
        inputs={"view": "premiums", "first_strike": 10},
        answer=lambda: (
            "It is more"
            if all_in(option, model, value) > price(underlying, model).value
            else "It is less"
        ),
        explain=lambda: (
            f"It is {words.money(all_in(option, model, value))} against "
            f"{words.money(price(underlying, model).value)}. By parity the gap is exactly the "
            "price of a put on the call: the right to hand it back."
        ),
    ),
    Prompt(
        question="You may pay 98, in six months, for a put struck at 100. How far must spot fall "
        "for that to be worthwhile?",
        guesses=("To about 2", "No fall is enough"),
        inputs={"right": "put", "first_strike": 98},
        answer=lambda: "To about 2" if critical_spot(option, model) else "No fall is enough",
        explain=lambda: (
            "The put can pay at most 100, and only after six more months. So when you decide, it "
            f"is worth at most {words.money(100 * model.discount(underlying.expiry - expiry))}."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        'print(f"{price(option, model).value:.6g}")',
        prints=f"{value:.6g}",
        option=option,
        model=model,
    ),
)
