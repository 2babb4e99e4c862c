import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.presets import presets
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.smile import correction_charts, corrections, prices, vols
from barrier_lab.topics.smile.depth import MATHS, python
from barrier_lab.topics.smile.market import SURFACE, surface_inputs
from pricing.smile.comparison import fit_over_life

VIEW = Choice(
    "view",
    "View",
    "prices",
    options={
        "prices": "Model against model",
        "vols": "Implied and local vol",
        "barrier": "Against barrier",
        "skew": "Against skew",
        "fit": "Heston's fit",
    },
    style="tabs",
)
TOO_CHEAP = (
    "Under flat vol this option is worth next to nothing, so a percentage of it says little.",
    "Show one with value",
)
ON_ONE_SMILE = {
    "Down-and-out call at 90": {"kind": "down-and-out", "barrier": 90},
    "Up-and-out call at 120": {},
    "Down-and-out put at 80": {"kind": "down-and-out", "right": "put", "barrier": 80},
}

lesson.heading(
    "The same smile allows different barrier prices",
    "Vanillas say where spot may end up, but a barrier asks how it gets there, so its price "
    "depends on the model.",
)
option, model = barrier_inputs()
market = surface_inputs(option, model)
is_touched = lesson.explain_if_touched(option, model)
view = VIEW.control()
if is_touched and view in ("prices", "skew"):
    lesson.reading("With the barrier touched, nothing is left that depends on the path.")
    lesson.end()

if view == "prices":
    found = prices.model_prices(option, market)
    show(
        prices.vanilla_chart(option, market), prices.price_chart(option, market, found), key="smile"
    )
    lesson.reading(prices.sentence(option, market, found))
    presets(ON_ONE_SMILE, surface="heston", rate=2)
elif view == "vols":
    slices, whole, scrubber = vols.surface_charts(option, market)
    show(slices, whole, key="smile", scrubber=scrubber)
    lesson.reading(vols.surface_sentence(option, market))
elif view == "fit":
    fit = fit_over_life(market, option.expiry)
    lesson.figures(vols.fit_figures(fit))
    show(*vols.fit_charts(fit), key="smile")
    lesson.reading(vols.fit_sentence(fit))
elif view == "skew" and SURFACE.value != "own":
    why = "A Heston model's smile has no skew to set."
    lesson.offer(why, "Shape your own smile", {"surface": "own"}, keep=True)
elif curves := (corrections.by_skew if view == "skew" else corrections.by_barrier)(option, market):
    above_the_button = st.container()
    curves = corrections.with_heston_on_request(curves)
    with above_the_button:
        if view == "skew":
            show(correction_charts.skew_chart(market, curves), key="smile")
            lesson.reading(correction_charts.skew_sentence(option, curves))
        else:
            show(correction_charts.barrier_chart(option, curves), key="smile")
            lesson.reading(correction_charts.barrier_sentence(curves))
else:
    lesson.offer(*TOO_CHEAP, {"view": view})

try_this(
    Prompt(
        question="Give the market a steep equity skew: low strikes dear, high strikes cheap. Does "
        "an up-and-out call with barrier 120 cost more or less than under flat vol?",
        guesses=("More", "Less"),
        inputs={"skew": -30},
        answer=lambda: "More" if found.local_vol > found.flat else "Less",
        explain=lambda: (
            f"It costs {words.number(found.local_vol, 3)} under local vol and "
            f"{words.number(found.heston or 0, 3)} under Heston, against "
            f"{words.number(found.flat, 3)}. Vol falls as spot climbs, so more paths end in the "
            "money without touching the barrier."
        ),
    ),
    Prompt(
        question="Now a down-and-out call, with its barrier at 90. By how much do Heston and its "
        "twin differ on this one?",
        guesses=("By over 10%", "By under 10%"),
        inputs={"kind": "down-and-out", "barrier": 90},
        answer=lambda: "By over 10%" if abs(prices.gap(found)) > 0.1 else "By under 10%",
        explain=lambda: (
            f"They give {words.number(found.heston or 0, 3)} and {words.number(found.twin or 0, 3)}"
            ". This call is close to a vanilla call minus about one put, and the models agree on "
            "vanillas. The model matters most when the option is in the money at its barrier."
        ),
    ),
    Prompt(
        question="Remove the skew and leave a symmetric smile. Which model charges more for the "
        "up-and-out call?",
        guesses=("Heston", "Its twin", "Neither"),
        inputs={"skew": 0, "curvature": 100},
        answer=lambda: ("Its twin", "Neither", "Heston")[
            sum(prices.gap(found) > edge for edge in (-0.01, 0.01))
        ],
        explain=lambda: (
            f"Heston charges {words.percent(prices.gap(found), 0)} more. Its vol is random, so "
            "some paths stay quiet all year and survive. The twin gives every path at the same "
            "spot and date the same vol."
        ),
    ),
)
lesson.depth(maths=MATHS, python=python(option, model, market, found if view == "prices" else None))
