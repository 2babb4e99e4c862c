import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs, side_by_side
from barrier_lab.inputs.shared import SEED
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_hedge import outcomes
from barrier_lab.topics.static_hedge import MATHS, NAMES, breaks, contest, convergence, legs
from pricing import UnsupportedError, price
from pricing.hedging import strip_hedge, symmetry_hedge
from pricing.hedging.symmetry import symmetry_is_exact

VIEW = Choice(
    "view",
    "View",
    "legs",
    options={
        "legs": "Leg by leg",
        "convergence": "Cost against the formula",
        "pnl": "Against the delta hedge",
        "breaks": "What breaks it",
    },
    style="tabs",
)
REGULAR = {"kind": "down-and-out", "barrier": 90, "rate": 0}
METHOD = Choice("hedge", "Hedge", "strip", options=NAMES)
MATURITIES = Number("maturities", "Maturities", 6, low=1, high=52, step=1, slider=(1, 52))
VOL_MOVE = Number(
    "vol_move", "Vol move (pts)", 0.0, low=-50, high=50, step=1.0,
    help="How far implied vol has moved by the time of the touch, in points.",
)  # fmt: skip
SKEW = Number(
    "skew", "Skew (pts)", 0.0, low=-10, high=10, step=0.5,
    help="The skew at the touch: vol points added for a strike 10% higher.",
)  # fmt: skip

lesson.heading(
    "A few plain options can stand in for a barrier",
    "Buy options that together are worth what you would owe at a touch, whenever it comes. You "
    "then trade only once more, to close them out.",
)
option, model = barrier_inputs()
if lesson.explain_if_touched(option, model):
    lesson.end()
view = VIEW.control()
with page_inputs():
    method = METHOD.control() if view == "legs" else "strip"
    maturities = MATURITIES.control() if method == "strip" else MATURITIES.default
    if view == "pnl":
        vol_move, skew, seed = side_by_side([VOL_MOVE, SKEW, SEED], "smile").values()
if option.expiry == 0:
    lesson.offer("At expiry there is nothing to hedge.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()

hedges = {"symmetry": symmetry_hedge(option, model)}
if method == "strip":
    try:
        hedges = {"strip": strip_hedge(option, model, maturities), **hedges}
    except UnsupportedError as refusal:
        lesson.offer(str(refusal), "Use 20% and a year", {"vol": 20, "expiry": 1}, keep=True)
        lesson.end()
hedge, fair = hedges[method], price(option, model).value
if not hedge.legs:
    why = "On these terms the option pays nothing, so there is nothing to hedge."
    lesson.offer(why, "Show one that pays", {})
    lesson.end()

if view == "legs":
    chart, scrubber, sentence = legs.building(
        hedge, option, model, maturities if method == "strip" else None
    )
    show(chart, key="static", scrubber=scrubber)
    lesson.reading(sentence)
elif view == "convergence":
    costs = convergence.strip_costs(option, model, maturities)
    mirrored = hedges["symmetry"].cost(model)
    show(*convergence.charts(costs, fair, mirrored, maturities, model.spot), key="static")
    lesson.reading(convergence.sentence(costs, fair, mirrored, maturities))
elif view == "pnl":
    samples = contest.samples(hedges, option, model, breaks.smile_move(vol_move, skew), seed)
    show(*outcomes.histograms(samples, model.spot), key="static")
    lesson.reading(contest.sentence(samples, model.spot))
    lesson.table(contest.rows(samples, model.spot), label="P&L of each hedge")
    st.caption(
        "Each seller charges the formula price and pays no trading costs. The vol move and the "
        f"skew apply to the static hedges' unwind only. {outcomes.END_BARS}"
    )
else:
    dates = breaks.touch_dates(option, maturities)
    charts, scrubber = breaks.charts(hedges, option, model, dates)
    show(*charts, key="static", scrubber=scrubber)
    date = dates[scrubber.start]
    lesson.reading(breaks.sentence(hedges, option, model, date))

shows_symmetry = view != "legs" or method == "symmetry"
if shows_symmetry and (flaw := breaks.symmetry_flaw(option, model, hedges["symmetry"])):
    lesson.offer(*flaw, keep=True)
if view == "legs":
    lesson.table(legs.rows(hedge, model), label="The portfolio")


def skew_effect() -> float:
    return breaks.leak_change(hedges["symmetry"], option, model, date, breaks.smile_move(0, -2))


try_this(
    Prompt(
        question="A down-and-out call has strike 100 and barrier 90, and rates are zero. How many "
        "vanillas make an exact hedge?",
        guesses=("Two", "About ten", "Infinitely many"),
        inputs={**REGULAR, "hedge": "symmetry"},
        answer=lambda: (
            "Two"
            if len(hedge.legs) == 2 and symmetry_is_exact(option, model)
            else "Infinitely many"
        ),
        explain=lambda: (
            f"Buy the call and sell {words.number(-hedge.legs[1].quantity)} puts struck at "
            f"{words.level(hedge.legs[1].strike or 0)}, its mirror image in the barrier. With spot "
            "at 90 the two legs cancel, whatever the date and the vol."
        ),
    ),
    Prompt(
        question="Keep that hedge. By the touch, low strikes have come to trade at higher vols "
        "than high ones. What does the unwind bring you?",
        guesses=("A gain", "Nothing", "A loss"),
        inputs={**REGULAR, "view": "breaks"},
        answer=lambda: "A loss" if skew_effect() < 0 else "A gain" if skew_effect() else "Nothing",
        explain=lambda: (
            f"A skew of −2 points costs {words.number(-skew_effect(), 3)}: the puts you buy back "
            "are dearer, and the call you sell is cheaper. A static hedge is not model-free."
        ),
    ),
    Prompt(
        question="Hedge the up-and-out call with a strip of 12 monthly maturities. How far is its "
        "cost from the formula price?",
        guesses=("Under 1%", "From 1% to 10%", "Over 10%"),
        inputs={"maturities": 12, "view": "convergence"},
        answer=lambda: ("Under 1%", "From 1% to 10%", "Over 10%")[
            sum(abs(hedge.cost(model) / fair - 1) > edge for edge in (0.01, 0.1))
        ],
        explain=lambda: (
            f"It costs {words.percent(hedge.cost(model) / fair - 1, 0)} more. In the last month "
            "the strip is still worth up to 20 on the barrier, where the option is worth nothing, "
            "and you pay for that today."
        ),
    ),
)
call = (
    f"strip_hedge(option, model, {maturities})"
    if method == "strip"
    else "symmetry_hedge(option, model)"
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        f"from pricing.hedging import {method}_hedge\nhedge = {call}  # see hedge.legs\n"
        'print(f"{hedge.cost(model):z.4f}")',
        prints=f"{hedge.cost(model):z.4f}",
        option=option,
        model=model,
    ),
)
