from dataclasses import replace

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs
from barrier_lab.inputs.shared import SEED, live_barrier
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.never_pays import end_if_it_never_pays
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.discrete_monitoring import MATHS, paths, prices

VIEW = Choice(
    "view",
    "View",
    "path",
    options={
        "path": "A missed touch",
        "count": "Price against fixings",
        "shift": "Which way to shift",
        "near": "Where the shift fails",
    },
    style="tabs",
)
FIXINGS = Number(
    "fixings",
    "Fixings",
    12,
    low=1,
    high=prices.MOST_FIXINGS,
    step=1,
    slider=(1, 260),
    help="Evenly spaced, with the last at expiry. Today is not a fixing.",
)

lesson.heading(
    "Fixings push the barrier further away",
    "Many contracts check the barrier only on set dates. Spot can cross and come back unseen, and "
    "that changes the price.",
)
option, model = barrier_inputs()
if option.is_breached(model.spot):
    lesson.offer(
        f"Spot {words.level(model.spot)} is on or past the barrier, but today is not a fixing: "
        "nothing has happened yet, and spot may be back in time.",
        "Start from the live side",
        {"barrier": live_barrier(option.is_up, model.spot, option.barrier)},
        keep=True,
    )
view = VIEW.control()
with page_inputs():
    option = replace(option, fixings=FIXINGS.control())
    seed = SEED.control() if view == "path" else SEED.default
end_if_it_never_pays(option, view)
if option.expiry == 0:
    lesson.offer("At expiry every fixing is now.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()
if model.vol == 0:
    lesson.offer(
        "With no vol, spot follows the forward and never turns back, so there is no shift.",
        "Set vol to 20%",
        {"vol": 20},
        keep=True,
    )
    lesson.end()

found = prices.of(option, model)
if view == "path":
    escape = paths.best_escape(option, model, seed)
    if len(escape.spots):
        chart, scrubber = paths.chart(option, escape)
        show(chart, key="path", scrubber=scrubber)
    else:
        lesson.offer(
            f"None of {escape.drawn:,} simulated paths touched the barrier and escaped every "
            "fixing. With these inputs that is rare.",
            "Show one that does",
            {},
        )
    lesson.reading(f"{prices.headline(option, found)} {paths.chance_sentence(option, model)}")
elif view == "count":
    show(prices.count_chart(option, model, found), key="count")
    lesson.reading(prices.count_sentence(option, model, found))
elif view == "shift":
    show(prices.shift_chart(option, model, found), key="shift")
    lesson.reading(prices.shift_sentence(option, found))
else:
    near = prices.near_barrier(option, model)
    show(*prices.near_charts(option, model, near, found), key="near")
    lesson.reading(prices.near_sentence(model, near, found))

WEEKLY = {"kind": "down-and-out", "barrier": 95, "fixings": 52}
try_this(
    Prompt(
        question="The up-and-out call is checked at every close, 252 times a year. How much more "
        "is it worth than if watched all the time?",
        guesses=("Under 1%", "From 1% to 10%", "Over 10%"),
        inputs={"view": "count", "fixings": 252},
        answer=lambda: ("Under 1%", "From 1% to 10%", "Over 10%")[
            sum(found.exact > edge * found.continuous for edge in (1.01, 1.1))
        ],
        explain=lambda: (
            f"It is worth {words.percent(found.exact / found.continuous - 1)} more. The paths it "
            "saves were deep in the money, and the gap closes slowly: halving it takes about four "
            "times the fixings."
        ),
    ),
    Prompt(
        question="A down-and-out call with barrier 95 is fixed weekly. To price it with the "
        "continuous formula, which way do you move the barrier?",
        guesses=("Up, towards spot", "Down, away from spot"),
        inputs={"view": "shift", **WEEKLY},
        answer=lambda: (
            "Down, away from spot"
            if abs(found.shifted - found.exact) < abs(found.wrong_way - found.exact)
            else "Up, towards spot"
        ),
        explain=lambda: (
            f"Down gives {words.money(found.shifted)} and up gives {words.money(found.wrong_way)}; "
            f"the exact price is {words.money(found.exact)}. Fewer checks mean fewer knock-outs, "
            "and so does a more distant barrier."
        ),
    ),
    Prompt(
        question="Spot has fallen to 93, below the weekly call's barrier at 95, with a week until "
        "the first fixing. What is the call worth?",
        guesses=("Nothing", "Still something"),
        inputs={"view": "near", "spot": 93, **WEEKLY},
        answer=lambda: "Still something" if found.exact > 0 else "Nothing",
        explain=lambda: (
            f"It is worth {words.money(found.exact)}, since spot may be back above 95 by then. The "
            f"shifted barrier at {words.level(found.level, 4)} takes it for dead and gives "
            f"{words.money(found.shifted)}."
        ),
    ),
)
lesson.depth(
    maths=MATHS,
    python=snippet(
        "exact = price(option, model, Quadrature()).value\n"
        "shifted = price(option, model, Formula()).value\n"
        'print(f"{exact:.6g} {shifted:.6g}")',
        prints=f"{found.exact:.6g} {found.shifted:.6g}",
        option=option,
        model=model,
    ),
)
