from dataclasses import replace

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.delta_spike import MATHS, countdown, growth
from pricing.analysis.relatives import cliff

VIEW = Choice(
    "view",
    "View",
    "spike",
    options={
        "spike": "Delta and gamma",
        "unwind": "The hedge at the touch",
        "reverse": "Regular and reverse",
        "growth": "How the peak grows",
    },
    style="tabs",
)
UNUSED = {"spike": (), "unwind": ("spot",), "reverse": ("right", "rebate"), "growth": ("spot",)}

lesson.heading(
    "Delta spikes where the payoff falls off a cliff",
    "If an option is in the money at its barrier, a tiny move there decides a large payoff. So its "
    "hedge grows without limit near expiry.",
)
option, model = barrier_inputs(without=UNUSED[VIEW.value])
if "spot" not in UNUSED[VIEW.value]:
    lesson.explain_if_touched(option, model)
view = VIEW.control()
if option.expiry < 1e-6 or model.vol < 0.001:
    why = "With almost no time left or almost no vol, the spike is too narrow to draw."
    lesson.offer(why, "Use 1 year and 20% vol", {"expiry": None, "vol": None}, keep=True)
    lesson.end()

shown = {
    "spike": countdown.spike,
    "unwind": countdown.unwind,
    "reverse": countdown.regular_and_reverse,
    "growth": growth.view,
}[view](option, model)
show(*shown.charts, key=f"delta-{view}", scrubber=shown.scrubber)
lesson.reading(shown.sentence)
if not cliff(option) and (view != "reverse" or option.strike == option.barrier):
    lesson.offer(
        "At expiry this option pays the same just short of the barrier as after a touch. With no "
        "cliff there is no spike.",
        "Show one that spikes",
        {"view": view},
    )

last = countdown.milestones(option.expiry)[-1]
delta = countdown.delta_near_barrier(option, model, last)
SPIKES = ("It spikes up", "It spikes down", "There is no spike")


def outcome() -> str:
    return SPIKES[0] if delta > 2 else SPIKES[1] if delta < -2 else SPIKES[2]


try_this(
    Prompt(
        question="A down-and-out call has strike 100 and barrier 80. What does its delta do next "
        "to the barrier on the last day?",
        guesses=SPIKES,
        inputs={"kind": "down-and-out", "barrier": 80},
        answer=outcome,
        explain=lambda: (
            f"Delta there is {words.number(delta, 3)}. The call is far out of the money at 80, so "
            "the touch takes away almost nothing. Course notes that draw a spike here are wrong."
        ),
    ),
    Prompt(
        question="Now give that call strike 80 and barrier 90, so that it is in the money at the "
        "barrier. What does delta do?",
        guesses=SPIKES,
        inputs={"kind": "down-and-out", "strike": 80, "barrier": 90},
        answer=outcome,
        explain=lambda: (
            f"It reaches {words.number(delta, 3, signed=True)}. The value is zero on the barrier "
            "and positive above it, so the slope there cannot be negative."
        ),
    ),
    Prompt(
        question="The up-and-out call is 20 in the money at its barrier. Give it a rebate of 20. "
        "What does delta do on the last day?",
        guesses=SPIKES,
        inputs={"rebate": 20},
        answer=outcome,
        explain=lambda: (
            f"Delta there is {words.number(delta, 3, signed=True)}, like a vanilla's. The rebate "
            "fills in the cliff: a touch now pays what the option was about to pay anyway."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        'print(f"{greeks(option, model).delta:z.4f}")',
        prints=f"{delta:z.4f}",
        option=replace(option, expiry=last),
        model=replace(model, spot=grids.just_inside(option, countdown.NEAR)),
    ),
)
