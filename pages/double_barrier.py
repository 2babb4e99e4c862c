import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, market_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.double_barrier import (
    INTRODUCTIONS,
    MATHS,
    corridor,
    mirrors,
    prices,
    touches,
)
from barrier_lab.topics.double_barrier.touches import dependence
from pricing import DoubleBarrier, greeks, price
from pricing.methods.formula.corridor_views import is_settled
from pricing.methods.formula.double_barrier import touch_values
from pricing.methods.monte_carlo import exotics

VIEW = Choice(
    "view",
    "View",
    "mirrors",
    options={
        "mirrors": "Repeated reflection",
        "price": "Against one barrier",
        "touch": "Touch and no-touch",
        "check": "Simulation and Greeks",
    },
    style="tabs",
)
KNOCK = Choice(
    "knock",
    "On a touch",
    "out",
    options={"out": "Knock out", "in": "Knock in"},
    style="buttons",
)
LOWER = shared.price_level("lower", "Lower barrier", 85.0)
UPPER = shared.price_level("upper", "Upper barrier", 115.0)

lesson.heading(
    "Two barriers make a hall of mirrors",
    "Each barrier reflects the other's image, so the price is an endless sum, and "
    "stopping it early "
    "can give nonsense.",
)
view = VIEW.control()
has_payoff = view != "touch"
with page_inputs():
    knock = KNOCK.control() if has_payoff else KNOCK.value
    lower, upper = (
        shared.scaled(level, shared.SPOT.value, slider=True).control() for level in (LOWER, UPPER)
    )
model = market_inputs("expiry", *(["right", "strike"] if has_payoff else []))
around_spot = corridor.corridor_around(model.spot)
if lower >= upper:
    why = "The lower barrier must be below the upper one."
    lesson.offer(why, "Put the corridor around spot", around_spot, keep=True)
    lesson.end()
option = DoubleBarrier(
    kind=f"knock-{knock}",
    right=shared.RIGHT.value,
    strike=shared.STRIKE.value,
    lower=lower,
    upper=upper,
    expiry=shared.EXPIRY.value,
)
value = price(option, model).value
if option.is_breached(model.spot):
    why = (
        corridor.touched_sentence(option, model) if has_payoff else "A barrier is already touched."
    )
    lesson.offer(why, "Put the corridor around spot", around_spot, keep=True)
    if view == "mirrors":
        lesson.end()
if option.expiry == 0 or (view == "mirrors" and is_settled(option, model)):
    lesson.offer(
        "With no time left or no vol there is only one path, and nothing to reflect. The "
        f"{corridor.name_of(option)} is worth {words.money(value)}.",
        "Give it a year at 20% vol",
        {"expiry": 1, "vol": 20},
        keep=True,
    )
    lesson.end()

if view in INTRODUCTIONS:
    st.markdown(INTRODUCTIONS[view])
if view == "mirrors":
    by_round = mirrors.values_by_round(option, model)
    charts, scrubber = mirrors.reflections(option, model, by_round)
    show(*charts, key="corridor", scrubber=scrubber)
    lesson.reading(mirrors.reflection_sentence(option, model, by_round))
elif view == "price":
    charts, scrubber = prices.price_charts(option, model)
    show(*charts, key="corridor", scrubber=scrubber)
    lesson.reading(prices.price_sentence(option, model))
elif view == "touch":
    show(*touches.touch_charts(option, model), key="corridor")
    lesson.reading(touches.touch_sentence(option, model))
else:
    with page_inputs():
        method = prices.simulation(option, model, shared.SEED.control())
    cross_check.show_simulation(exotics, option, model, method, exact=value)
    columns = prices.greek_columns(option)
    lesson.table(cross_check.greek_rows(columns, model), label="Price and Greeks")

try_this(
    Prompt(
        question="Narrow the corridor to 90–110 and use just one image for each barrier. What "
        "comes out for the knock-out call?",
        guesses=("Slightly too much", "Slightly too little", "A negative price"),
        inputs={"lower": 90, "upper": 110},
        answer=lambda: (
            "A negative price"
            if by_round[1] < 0
            else ("Slightly too little" if by_round[1] < value else "Slightly too much")
        ),
        explain=lambda: (
            f"It gives {words.money(by_round[1])} for an option worth {words.money(value)}. Many "
            "paths touch both barriers, and each of those has been removed twice."
        ),
    ),
    Prompt(
        question="You know the chance of missing 85 and the chance of missing 115. How does the "
        "chance of missing both compare with their product?",
        guesses=("It is lower", "It is the same", "It is higher"),
        inputs={"view": "touch"},
        answer=lambda: "It is lower" if dependence(option, model) < 1 else "It is higher",
        explain=lambda: (
            f"It is {words.percent(dependence(option, model), 0)} of the product. A path "
            "that stays clear of one barrier has usually moved towards the other."
        ),
    ),
    Prompt(
        question="A double knock-out call sits in the middle of its corridor. Is its holder long "
        "or short vol?",
        guesses=("Long vol", "Short vol"),
        inputs={"view": "check"},
        answer=lambda: "Long vol" if greeks(option, model).vega > 0 else "Short vol",
        explain=lambda: (
            f"One more vol point changes its price by about "
            f"{words.percent(greeks(option, model).vega / 100 / value, 0, signed=True)}. A big "
            "move either way kills it, so it is a bet on a quiet market."
        ),
    ),
)
if has_payoff:
    code, printed = 'print(f"{price(option, model).value:.6g}")', value
else:
    code, printed = touches.NO_TOUCH_CODE, touch_values(option, model)[0]
lesson.depth(maths=MATHS, python=snippet(code, prints=f"{printed:.6g}", option=option, model=model))
