from dataclasses import replace

import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs, market_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import grid_limits
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.early_exercise import MATHS, boundary, parity, waiting
from pricing import Barrier, Vanilla, price
from pricing.methods.early_exercise import waiting_always_pays
from pricing.methods.finite_difference.solution import exercise_boundary

VIEW = Choice(
    "view",
    "View",
    "boundary",
    options={
        "boundary": "When to exercise",
        "premium": "The premium",
        "call": "Why calls wait",
        "perpetual": "No expiry",
        "parity": "Parity fails",
    },
    style="tabs",
)
# The shared default is a call, which without dividends has no boundary to show.
AMERICAN = Choice(
    "american", "American option", "put", options={"put": "Put", "call": "Call"}, style="buttons"
)

lesson.heading(
    "Exercise early when waiting costs more than it is worth",
    "An American option can be cashed in at any time. Deciding when is part of pricing it.",
)
view = VIEW.control()
option: Vanilla | Barrier
if view == "parity":
    pair, model = barrier_inputs(without=("rebate",))
    option = pair = replace(pair, exercise="american")
    if lesson.explain_if_touched(pair, model):
        lesson.end()
else:
    with st.sidebar:
        right = "call" if view == "call" else AMERICAN.control()
    model = market_inputs("strike", *(() if view == "perpetual" else ("expiry",)))
    expiry = shared.EXPIRY.default if view == "perpetual" else shared.EXPIRY.value
    option = vanilla = Vanilla(
        right=right, strike=shared.STRIKE.value, expiry=expiry, exercise="american"
    )
grid_limits.end_if_no_grid(
    option,
    model,
    "With no vol the future is known, so the holder just picks the best date.",
    many_grids=view == "parity",
)

if view == "perpetual" and waiting.has_finite_limit(vanilla, model):
    option = waiting.perpetual(vanilla)
value = price(option, model).value
if view == "parity":
    halves = parity.split(pair, model)
    show(*parity.charts(pair, model, halves), key="parity")
    lesson.reading(parity.sentence(pair, halves))
elif view == "perpetual":
    charts, scrubber = waiting.perpetual_charts(vanilla, model)
    show(*charts, key="perpetual", scrubber=scrubber)
    lesson.reading(waiting.perpetual_sentence(vanilla, model))
else:
    edge = exercise_boundary(vanilla, model)
    level = boundary.level_today(edge)
    if view == "boundary":
        show(boundary.boundary_chart(vanilla, model, edge), key="boundary")
        lesson.reading(boundary.boundary_sentence(vanilla, model, edge))
    elif view == "premium":
        show(*boundary.premium_charts(vanilla, model, edge, value), key="premium")
        lesson.reading(boundary.premium_sentence(vanilla, model, edge, value))
    else:
        show(waiting.call_chart(vanilla, model, level), key="call")
        lesson.reading(waiting.call_sentence(vanilla, model, edge))
if view != "parity" and waiting_always_pays(vanilla, model):
    is_call = vanilla.right == "call"
    lesson.offer(
        "The usual reason to exercise a call early is to collect the share's dividends."
        if is_call
        else "The usual reason to exercise a put early is to earn interest on the strike.",
        "Set the yield to 8%" if is_call else "Set the rate to 5%",
        {"dividend_yield": 8} if is_call else {"rate": 5, "dividend_yield": 0},
        keep=True,
    )

try_this(
    Prompt(
        question="Your put has strike 100 and a year left, and spot has fallen to 85. Do you take "
        "the 15 now?",
        guesses=("Exercise", "Wait"),
        inputs={"view": "premium", "spot": 85},
        answer=lambda: "Wait" if level and model.spot > level else "Exercise",
        explain=lambda: (
            f"Held, it is worth {words.money(value)}. A European put is worth only "
            f"{words.money(price(boundary.european(vanilla), model).value)}, but you keep the "
            f"right to exercise later, and should not use it above {words.number(level or 0, 3)}."
        ),
    ),
    Prompt(
        question="Your call has strike 100, spot is 150 and the share pays no dividends. You "
        "expect it to fall. What do you do?",
        guesses=("Exercise and sell the share", "Sell the call"),
        inputs={"view": "call", "spot": 150},
        answer=lambda: (
            "Sell the call" if value > vanilla.payoff(model.spot) else "Exercise and sell the share"
        ),
        explain=lambda: (
            f"It sells for {words.money(value)}, and exercise brings "
            f"{words.level(vanilla.payoff(model.spot))}. Selling is better whatever you expect."
        ),
    ),
    Prompt(
        question="European up-and-in and up-and-out calls add up to the vanilla. Make all three "
        "American, with barrier 120. What is in + out?",
        guesses=("Less than the vanilla", "The vanilla", "More than the vanilla"),
        inputs={"view": "parity"},
        answer=lambda: ("Less than the vanilla", "The vanilla", "More than the vanilla")[
            sum(halves.excess > edge for edge in (-0.001, 0.001))
        ],
        explain=lambda: (
            f"It is {words.money(halves.out + halves.knock_in)} against "
            f"{words.money(halves.vanilla)}. The knock-out's holder takes "
            f"{words.level(pair.vanilla.payoff(pair.barrier))} a moment before the touch, so the "
            "barrier no longer takes everything."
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
