import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs, page_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS
from barrier_lab.topics.common.quantities import DELTA, QUANTITIES, QUANTITY_LABELS
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.explorer import curve, views
from barrier_lab.topics.explorer.examples import example_menu
from barrier_lab.topics.explorer.pin import pin_control
from pricing import price
from pricing.analysis.relatives import touch_probability

VIEW = Choice(
    "view",
    "View",
    "curve",
    options={
        "curve": "Price and Greeks",
        "payoff": "Payoff",
        "parity": "In + out = vanilla",
        "touch": "Chance of a touch",
    },
    style="tabs",
)
QUANTITY = Choice("quantity", "Show", "price", options=QUANTITY_LABELS)
AGAINST = Choice("against", "Against", "spot", options=AXIS_LABELS)

lesson.heading(
    "A barrier splits the vanilla in two",
    "The knock-in pays on paths that touch the barrier, and the knock-out on the rest. Neither "
    "behaves like the plain option.",
)
option, model = barrier_inputs()
with page_inputs():
    example_menu()
lesson.explain_if_touched(option, model)

left, right = st.columns([2.15, 1], gap="medium")
with left:
    view = VIEW.control()
    if view == "curve":
        with st.container(key="inline-curve", horizontal=True):
            quantity, axis = QUANTITIES[QUANTITY.control()], AXES[AGAINST.control()]
            chart, sentence = curve.draw(option, model, quantity, axis, pin_control())
    else:
        draw = {"payoff": views.payoffs, "parity": views.parity, "touch": views.touching}[view]
        chart, sentence = draw(option, model)
    show(chart, key="explorer")
with right:
    lesson.figures(views.headline(option, model))
    lesson.table(views.beside_vanilla(option, model), label="Greeks beside the vanilla's")
    st.caption("Theta is per day, and rho per rate point. Vega, vanna and volga are per vol point.")
    lesson.figures({"Chance of a touch": words.chance(touch_probability(option, model))})
lesson.reading(sentence)

value, vanilla = price(option, model).value, price(option.vanilla, model).value
try_this(
    Prompt(
        question="A one-year call struck at 100 knocks out at 120. Most paths never get there. How "
        "much of the vanilla's value does it keep?",
        guesses=("Over half", "Under half"),
        inputs={"view": "parity"},
        answer=lambda: "Over half" if value > vanilla / 2 else "Under half",
        explain=lambda: (
            f"It keeps {words.percent(value / vanilla, 0)}. Only "
            f"{words.chance(touch_probability(option, model))} of paths touch, but they include "
            "every path on which the vanilla pays 20 or more."
        ),
    ),
    Prompt(
        question="Spot rises from 100 to 112, so that call is now well in the money. What does a "
        "further rise do to its price?",
        guesses=("Raises it", "Lowers it"),
        inputs={"spot": 112},
        answer=lambda: "Raises it" if DELTA.of(option, model) > 0 else "Lowers it",
        explain=lambda: (
            f"Delta is {words.number(DELTA.of(option, model), 3)}. A rise adds a little to the "
            "payoff, but makes a touch more likely, and that matters more."
        ),
    ),
    Prompt(
        question="A down-and-out call with barrier 95 pays a rebate of 10 if it dies. Can it cost "
        "more than the vanilla?",
        guesses=("It can", "It cannot"),
        inputs={"kind": "down-and-out", "barrier": 95, "rebate": 10},
        answer=lambda: "It can" if value > vanilla else "It cannot",
        explain=lambda: (
            f"It costs {words.money(value)} against {words.money(vanilla)}. The rebate is worth "
            "more than the call that is lost at the barrier."
        ),
    ),
)
lesson.depth(
    maths=views.MATHS,
    python=snippet(
        'print(f"{price(option, model).value:.4f}")',
        prints=f"{value:.4f}",
        option=option,
        model=model,
    ),
)
