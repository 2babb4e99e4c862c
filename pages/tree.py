from dataclasses import replace

import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, link, page_inputs, side_by_side
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.never_pays import end_if_it_never_pays
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.tree import MATHS, sawtooth, small
from pricing import Binomial, Trinomial, price
from pricing.methods.trees.views import nodes

VIEW = Choice(
    "view",
    "View",
    "sawtooth",
    options={
        "sawtooth": "The sawtooth and its cures",
        "nodes": "Node by node",
        "cause": "Where the teeth come from",
        "error": "How fast the error falls",
    },
    style="tabs",
)
MOST = sawtooth.MOST_STEPS
STEPS = Number("steps", "Steps", 100, low=1, high=MOST, step=1, slider=(1, MOST))
DRAWN = Number("drawn", "Steps drawn", 6, low=1, high=8, step=1, slider=(1, 8))
TREE = Choice(
    "tree", "Tree", "binomial", options={"binomial": "Binomial", "trinomial": "Trinomial"}
)
EXERCISE = Choice(
    "exercise", "Exercise", "european", options={"european": "European", "american": "American"}
)

lesson.heading(
    "A plain tree puts the barrier in the wrong place",
    "Spot can only land on the tree's layers of nodes. The barrier falls between two of them, so "
    "more steps can give a worse price.",
)
option, model = barrier_inputs()
if lesson.explain_if_touched(option, model):
    lesson.end()
with st.container(horizontal=True, horizontal_alignment="distribute"):
    view = VIEW.control()
    st.button(
        "A knock-in call, strike 90, barrier 115",
        on_click=link.replace,
        args=(small.KNOCK_IN_EXAMPLE,),
    )
end_if_it_never_pays(option, view)
if option.expiry == 0:
    lesson.offer(
        "At expiry there are no steps to take.", "Give it a year", {"expiry": 1}, keep=True
    )
    lesson.end()
if not sawtooth.branches(option, model):
    lesson.offer(
        "With no vol, spot follows the forward and the tree has nothing to branch on.",
        "Set vol to 20%",
        {"vol": 20},
        keep=True,
    )
    lesson.end()

method: Binomial | Trinomial
if view == "nodes":
    with page_inputs():
        steps = DRAWN.control()
        picked = side_by_side([TREE, EXERCISE], "tree")
    option = replace(option, exercise=picked["exercise"])
    method = Binomial(steps=steps) if picked["tree"] == "binomial" else Trinomial(steps=steps)
    tree = nodes(option, model, method)
    show(*small.charts(option, tree), key="nodes", scrubber=small.scrubber(option, tree))
    lesson.reading(small.sentence(option, model, tree, price(option, model, method).value))
else:
    with page_inputs():
        steps = MOST if view == "error" else STEPS.control()
    method = Binomial(steps=steps)
    teeth = sawtooth.sawtooth(option, model)
    if view == "sawtooth":
        show(sawtooth.price_chart(teeth, steps), key="sawtooth")
        lesson.reading(sawtooth.price_sentence(teeth, steps))
    elif view == "cause":
        show(*sawtooth.cause_charts(option, model, teeth, steps), key="cause")
        lesson.reading(sawtooth.cause_sentence(option, model, teeth, steps))
    else:
        show(sawtooth.error_chart(teeth), key="error")
        lesson.reading(sawtooth.error_sentence(teeth))
    if not teeth.has_teeth:
        lesson.offer(
            "For these inputs, putting a layer on the barrier gains little: the price hardly "
            "depends on where the barrier is, or other errors are as large.",
            "Show a contract with teeth",
            {"view": view},
        )

try_this(
    Prompt(
        question="The plain tree prices the up-and-out call with 97 steps, and then with 98. "
        "What does the extra step do to its error?",
        guesses=("It shrinks a little", "It grows a little", "It grows more than tenfold"),
        inputs={"steps": 98},
        answer=lambda: ("It shrinks a little", "It grows a little", "It grows more than tenfold")[
            sum(abs(teeth.error(98)) > times * abs(teeth.error(97)) for times in (1, 10))
        ],
        explain=lambda: (
            f"It goes from {words.money(teeth.error(97), signed=True)} to "
            f"{words.money(teeth.error(98), signed=True)}. The layer at "
            f"{words.level(teeth.barrier_seen[96], 5)} has slipped inside the barrier, so the "
            f"next one, at {words.level(teeth.barrier_seen[97], 5)}, takes its place."
        ),
    ),
    Prompt(
        question="A knock-in call has strike 90 and barrier 115. At expiry, an untouched path ends "
        "at 100, above the strike. What is that node worth?",
        guesses=("10", "Nothing"),
        inputs=small.KNOCK_IN_EXAMPLE,
        answer=lambda: "10" if small.last_live(tree)[0] else "Nothing",
        explain=lambda: (
            f"The call never came alive. A path that touched first and ends on the same node gets "
            f"{words.level(small.last_live(tree)[1], 4)}. One node has two values, so a "
            "knock-in takes two trees."
        ),
    ),
    Prompt(
        question="A down-and-out call has its barrier at 99.5, just under spot. Will 500 plain "
        "steps get within 10% of the price?",
        guesses=("It will", "It is still far out"),
        inputs={"kind": "down-and-out", "barrier": 99.5, "steps": 500},
        answer=lambda: (
            "It will" if abs(teeth.error(500)) < 0.1 * teeth.exact else "It is still far out"
        ),
        explain=lambda: (
            f"It is {words.percent(teeth.error(500) / teeth.exact, 0)} too high. The first layer "
            f"below spot is at {words.level(teeth.barrier_seen[-1], 4)}, and so near the barrier "
            "the price is about proportional to the distance from it."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        'print(f"{price(option, model, method).value:.6g}")',
        prints=f"{price(option, model, method).value:.6g}",
        option=option,
        model=model,
        method=method,
    ),
)
