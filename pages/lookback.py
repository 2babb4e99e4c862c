import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, market_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.lookback import MATHS, paths, prices, terms
from pricing import Lookback, price
from pricing.methods.monte_carlo import exotics

VIEW = Choice(
    "view",
    "View",
    "path",
    options={
        "path": "On a path",
        "cost": "Against the vanilla",
        "sampling": "Discrete sampling",
        "strip": "A strip of one-touches",
        "check": "Simulation and Greeks",
    },
    style="tabs",
)
STYLE = Choice(
    "style",
    "Kind of strike",
    "floating",
    options={"floating": "Floating", "fixed": "Fixed"},
    style="buttons",
    help="A floating strike is the best price seen. A fixed strike is paid against the best price.",
)

lesson.heading(
    "A lookback deals at the best price, and charges for it",
    "It pays on the highest or lowest spot of its life, so its price tells you what "
    "perfect timing is worth.",
)
with page_inputs():
    is_fixed = STYLE.control() == "fixed"
model = market_inputs("right", "expiry", *(["strike"] if is_fixed else []))
option = Lookback(
    right=shared.RIGHT.value,
    expiry=shared.EXPIRY.value,
    strike=shared.STRIKE.value if is_fixed else None,
)
view = VIEW.control()
with page_inputs():
    so_far = Number(
        "so_far",
        "Past high (% above)" if option.tracks_maximum else "Past low (% below)",
        0.0,
        low=0,
        high=90,
        step=0.5,
        slider=(0, 40),
        help="The extreme so far, as a distance from spot. Zero is a new option.",
    ).control()
    seed = shared.SEED.control() if view in ("path", "sampling", "check") else 0
option = terms.with_extreme(option, model.spot, so_far / 100)
value = price(option, model).value
if option.expiry == 0:
    lesson.offer(
        f"At expiry there is nothing more to look back on: the option pays {words.money(value)}.",
        "Give it a year",
        {"expiry": 1},
        keep=True,
    )
    lesson.end()
if view == "sampling":
    require_drawable_spread(model, option.expiry)

st.markdown(terms.description(option))
if view in ("path", "sampling"):
    build = paths.on_a_path if view == "path" else paths.sampling
    charts, scrubber, sentence = build(option, model, seed)
    show(*charts, key="lookback", scrubber=scrubber)
    lesson.reading(sentence)
elif view == "cost":
    show(*prices.cost_charts(option, model), key="lookback")
    lesson.reading(prices.cost_sentence(option, model))
elif view == "strip":
    chart, scrubber, sentence = prices.strip(option, model)
    show(chart, key="lookback", scrubber=scrubber)
    lesson.reading(sentence)
else:
    cross_check.show_simulation(
        exotics, option, model, cross_check.method(40_000, seed), exact=value
    )
    columns = terms.greek_columns(option, model)
    lesson.table(cross_check.greek_rows(columns, model), label="Price and Greeks")

try_this(
    Prompt(
        question="With no interest, a new floating call buys at the year's lowest price. How many "
        "at-the-money calls does it cost?",
        guesses=("About 1.2", "About 2", "About 5"),
        inputs={"view": "cost", "rate": 0},
        answer=lambda: ("About 1.2", "About 2", "About 5")[
            sum(prices.multiple(option, model) > edge for edge in (1.6, 3.5))
        ],
        explain=lambda: (
            f"It costs {words.number(prices.multiple(option, model), 3)} of them. By reflection, a "
            "path is about twice as likely to touch a level as to end beyond it."
        ),
    ),
    Prompt(
        question="A fixed-strike call at 105 has seen a high of 120, but spot is back at 100. Can "
        "it still expire worthless?",
        guesses=("It can", "It cannot"),
        inputs={"view": "strip", "style": "fixed", "strike": 105, "so_far": 20},
        answer=lambda: "It cannot" if option.payoff(model.spot, option.extreme) > 0 else "It can",
        explain=lambda: (
            f"It will pay at least {words.level(option.payoff(model.spot, option.extreme))}, "
            "wherever spot goes. What counts is the maximum against the strike, and only levels "
            "above 120 can add to it."
        ),
    ),
    Prompt(
        question="The contract reads the price once a week instead of all the time. How much "
        "cheaper is the floating call?",
        guesses=("Under 1%", "From 1% to 5%", "Over 5%"),
        inputs={"view": "sampling", "frame": 4},
        answer=lambda: ("Under 1%", "From 1% to 5%", "Over 5%")[
            sum(paths.weekly_saving(option, model, seed) > edge for edge in (0.01, 0.05))
        ],
        explain=lambda: (
            f"It is about {words.percent(paths.weekly_saving(option, model, seed), 0)} "
            "cheaper. The miss "
            "shrinks only like the square root of the gap between fixings."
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
