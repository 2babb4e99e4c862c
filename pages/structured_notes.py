from dataclasses import replace

import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, market_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.structured_notes import (
    INTRODUCTIONS,
    MATHS,
    PRODUCTS,
    combo,
    controls,
    notes,
    risks,
)
from pricing.notes import Autocallable, Note

VIEW = Choice(
    "view",
    "View",
    "reverse-convertible",
    options=PRODUCTS | {"check": "Simulation and Greeks"},
    style="tabs",
    also_set=lambda old, new: {"product": old} if new == "check" else {},
)
PRODUCT = Choice("product", "Product", VIEW.default, options=PRODUCTS)

lesson.heading(
    "There is a barrier option inside these notes",
    "Take one apart into simple legs and price each, and you can see what pays for "
    "its tempting terms.",
)
model = market_inputs("expiry", without=("spot",))
expiry = shared.EXPIRY.value
view = VIEW.control()
if expiry == 0:
    lesson.offer("A note needs time to earn anything.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()

with page_inputs():
    product = PRODUCT.control() if view == "check" else view
    if product == "combo":
        hedge, free_hedge = controls.combo_and_fair(expiry, model)
    else:
        note, fair = controls.note_and_fair(product, expiry, model)
    seed = shared.SEED.control() if view == "check" else 0
st.markdown(INTRODUCTIONS[product])
if product == "combo":
    controls.explain_capped_put_strike(hedge, free_hedge)

if view == "check":
    checked = hedge if product == "combo" else note
    risks.show(checked, model, seed)
    python = risks.python(checked, model)
elif view == "combo":
    show(*combo.charts(hedge), key="note")
    lesson.reading(combo.sentence(hedge, free_hedge, model))
    if free_hedge is None:
        lesson.offer("A free hedge needs other terms.", "Show terms that work", {"view": view})
    notes.legs_table(hedge.legs(model))
    python = combo.python(hedge, free_hedge, model)
else:
    legs = note.legs(model)
    show(notes.payoff_chart(note), notes.legs_chart(legs), key="note")
    lesson.reading(notes.sentence(note, fair, model))
    if view == "bonus" and model.dividend_yield <= 0:
        lesson.offer(
            "These certificates are written on shares that pay dividends.",
            "Give it a 4% yield",
            {"dividend_yield": 4},
            keep=True,
        )
    elif fair is None or fair.term == 0:
        lesson.offer(
            "An issuer would have to change the other terms.",
            "Show terms that work",
            {"view": view, "dividend_yield": 4 if view == "bonus" else 0},
        )
    notes.legs_table(legs)
    if isinstance(note, Autocallable):
        show(notes.endings_chart(note, model), key="endings")
        lesson.reading(notes.endings_sentence(note, model))
    python = notes.python(note, fair, model)


def at_usual_vol() -> Note:
    return note.fair(replace(model, vol=shared.VOL.default / 100)) or note


try_this(
    Prompt(
        question="Two shares have vols of 20% and 40%. On which can a reverse convertible offer "
        "the higher coupon?",
        guesses=("The calm one", "The wild one"),
        inputs={"vol": 40},
        answer=lambda: "The wild one" if note.term > at_usual_vol().term else "The calm one",
        explain=lambda: (
            f"It pays {notes.term_text(note)}, against {notes.term_text(at_usual_vol())}. The "
            f"extra is the price of a put worth {words.money(-legs[-1].value)}: a high coupon is a "
            "measure of risk."
        ),
    ),
    Prompt(
        question="Vol makes vanilla calls dearer. Does a shark fin's fair participation rise or "
        "fall when vol goes from 20% to 30%?",
        guesses=("It rises", "It falls"),
        inputs={"view": "shark-fin", "vol": 30},
        answer=lambda: "It rises" if note.term > at_usual_vol().term else "It falls",
        explain=lambda: (
            f"It goes from {notes.term_text(at_usual_vol())} to {notes.term_text(note)}. The "
            "budget is the same, and these calls get cheaper because more of them knock out."
        ),
    ),
    Prompt(
        question="An importer hedges at no cost with a call at 115 that knocks out at 130. Spot "
        "ends at 140. What is the bill?",
        guesses=("115", "130", "140"),
        inputs={"view": "combo", "call_leg": "up-and-out"},
        answer=lambda: words.level(float(hedge.price_paid(140.0, upper_touched=True))),
        explain=lambda: (
            f"The cheaper call lets the floor drop to {words.level(hedge.put_strike, 4)}, but the "
            "protection vanishes in just the rise it was bought for."
        ),
    ),
)
lesson.depth(maths=MATHS, python=python)
