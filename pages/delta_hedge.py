from dataclasses import replace
from functools import partial

import streamlit as st

from barrier_lab import lesson, slow_work
from barrier_lab.inputs import Choice, barrier_inputs, page_inputs
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.presets import presets
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.delta_hedge import causes, controls, outcomes, story
from barrier_lab.topics.delta_hedge import delta as topic
from barrier_lab.topics.delta_hedge import experiment as runs
from pricing import price
from pricing.hedging import replay
from pricing.hedging.desk import Book

VIEW = Choice(
    "view",
    "View",
    "replay",
    options={
        "replay": "Replay one path",
        "causes": "Explain its P&L",
        "paths": "Thousands of paths",
        "frequency": "Hedge more often",
    },
    style="tabs",
)
LAST_WEEK = {"spot": 118, "expiry": 0.0192}
CLOSE_BARRIER = {"kind": "down-and-out", "barrier": 98, "expiry": 0.0192}
DAYS = "Trading days since the sale"

lesson.heading(
    "You are the desk: the delta hedge is hardest at the barrier",
    "You sell one option and hedge it with shares. If the model were right and you could trade "
    "nonstop, your profit or loss (P&L) would be zero.",
)
option, model = barrier_inputs()
lesson.explain_if_touched(option, model)
view = VIEW.control()
with page_inputs():
    choice = controls.PATH.control() if view in ("replay", "causes") else "first"
    experiment, desk, calendar = controls.experiment_inputs(option, model, view)
if option.expiry == 0:
    lesson.offer("At expiry there is nothing to hedge.", "Give it a year", {"expiry": 1}, keep=True)
    lesson.end()

if view in ("replay", "causes"):
    index = runs.chosen_path(choice, experiment, desk)
    path = replay(option, model, runs.paths_of(experiment).pick(index or 0), desk)
    days = path.times / option.expiry * calendar.days
    if view == "replay":
        labels = [f"{calendar.day_of(day):,} of {calendar.days:,}" for day in days]
        show(
            story.price_panel(path, option, days, DAYS, 330),
            story.position_panel(path, days, DAYS, 330),
            story.pnl_panel(path, days, DAYS, 330),
            key="hedge",
            scrubber=story.scrubber(path, option, "Day", labels),
        )
        touch = story.touch_sentence(path, option, f"on day {labels[path.touch or 0]}")
        lesson.reading(f"{touch} {story.result_sentence(path)}")
    else:
        show(*causes.charts(path, days, DAYS), key="hedge")
        lesson.reading(causes.sentence(path))
        if experiment.implied is None:
            why = "Implied vol is steady here, so vega, vanna and volga play no part."
            lesson.offer(why, "Let it move", {"vol_of_vol": 50}, keep=True)
    if index is None:
        verb = "touches" if choice == "touch" else "escapes"
        st.caption(
            f"None of the {experiment.count:,} paths {verb} the barrier, so this is the first."
        )
    result = f"replay(option, model, paths.pick({index or 0}), desk).pnl[-1]"
    python = topic.python(experiment, desk, experiment.count, result, path.pnl[-1])
elif view == "paths":
    sold, vanilla = runs.hedged(experiment, desk), runs.hedged(experiment, desk, vanilla=True)
    result = "delta_hedge(option, model, paths, desk).pnl.std()"
    python = topic.python(experiment, desk, experiment.count, result, sold.pnl.std())
    results = st.container()
    sold, vanilla = slow_work.on_request(
        f"Run {experiment.long_count:,} paths",
        (experiment, desk),
        partial(runs.long_run, experiment, desk),
    ) or (sold, vanilla)
    with results:
        show(*topic.distribution_charts(option, sold, vanilla, model.spot), key="hedge")
        lesson.reading(topic.distribution_sentence(option, sold, vanilla, model.spot))
        lesson.table(topic.distribution_rows(option, sold, vanilla, model.spot), label="Hedged P&L")
        st.caption(outcomes.END_BARS)
else:
    counts, sold_pnl, vanilla_pnl = runs.by_frequency(experiment, desk)
    show(*topic.frequency_charts(option, counts, sold_pnl, vanilla_pnl, model.spot), key="hedge")
    lesson.reading(topic.frequency_sentence(option, counts, sold_pnl, vanilla_pnl, model.spot))
    result = "delta_hedge(option, model, paths, desk).pnl.std()"
    python = topic.python(
        experiment, replace(desk, every=1), sold_pnl.shape[1], result, sold_pnl[-1].std()
    )

if view != "frequency" and calendar.is_stretched:
    gap = words.count(round(calendar.days_between_trades, 1), "trading day")
    st.caption(
        f"An option this long is simulated on {calendar.steps:,} dates: you trade every {gap}."
    )
if desk.shift:
    charged, fair = Book(option, model, desk).premium, price(option, model).value
    st.caption(
        f"With the shift you charge {words.money(charged)} for an option worth {words.money(fair)}."
    )
presets(
    {
        "A reverse barrier in its last week": LAST_WEEK,
        "Spot 100, barrier 98, one week": CLOSE_BARRIER,
    },
    view=view,
)

try_this(
    Prompt(
        question="An up-and-out call with barrier 120 has a week left, and spot is 118. A vanilla "
        "never needs more than one share. How many might this need?",
        guesses=("Under 1", "From 1 to 5", "Over 5"),
        inputs={**LAST_WEEK, "view": "paths"},
        answer=lambda: ("Under 1", "From 1 to 5", "Over 5")[
            sum(sold.largest_position.max() > edge for edge in (1, 5))
        ],
        explain=lambda: (
            f"On one path the position reaches {words.number(sold.largest_position.max(), 3)} "
            "shares sold short. The option pays nearly 20 just under the barrier and nothing on "
            "it. Try the cap or the shift in the sidebar."
        ),
    ),
    Prompt(
        question="You sell the one-year up-and-out call at 20% vol and hedge daily. Spot then "
        "moves with 30% vol. On average, do you gain or lose?",
        guesses=("Gain", "Lose"),
        inputs={"extra_vol": 10, "view": "paths"},
        answer=lambda: "Gain" if sold.pnl.mean() > 0 else "Lose",
        explain=lambda: (
            f"Your mean P&L is {words.number(sold.pnl.mean(), 2, signed=True)}, while the "
            f"vanilla's seller makes {words.number(vanilla.pnl.mean(), 2, signed=True)}. This "
            "option's vega is negative, so its seller gains from extra vol."
        ),
    ),
    Prompt(
        question="A one-week down-and-out call has spot 100 and barrier 98. You sell it and "
        "hedge it. Spot jumps down 5%, and the option dies. Do you gain or lose?",
        guesses=("You gain", "You lose"),
        inputs={**CLOSE_BARRIER, "jumps": 10, "pick": "worst"},
        answer=lambda: "You gain" if path.pnl[-1] > 0 else "You lose",
        explain=lambda: (
            f"This is the worst path. You were {story.holding(-path.unwind)} shares, which you "
            f"meant to sell at 98, but they fetched {words.level(path.spots[path.touch or 0], 4)}. "
            "The option stops falling at the barrier, and your shares do not. This is gap risk."
        ),
    ),
)
lesson.depth(maths=topic.MATHS, python=python)
