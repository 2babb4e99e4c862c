import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.presets import presets
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.history import controls, index_case, returns, trade, upload
from barrier_lab.topics.history.series import CREDIT, euro_rate

VIEW = Choice(
    "view",
    "View",
    "replay",
    options={"replay": "Replay an option", "vol": "Realised vol", "returns": "Returns"},
    style="tabs",
)
FRANC = {
    "series": "chf",
    "start": "2014-12-01",
    "life": 42,
    "kind": "down-and-in",
    "right": "put",
    "distance": 1,
    "barrier": 80,  # unused here, but it keeps the put alive on the next page that is opened
}
CASES: dict[str, dict[str, object]] = {
    "Swiss franc, January 2015": FRANC,
    "Sterling, June 2016": {},
    "A stock index, 2020": {"series": "index"},
}

with st.sidebar:
    source = controls.SERIES.control()
if source == "index":
    lesson.heading(
        "In a volatile market, a near barrier decides the price",
        "Four six-month options on a stock index in the first half of 2020, priced by formula.",
    )
else:
    lesson.heading(
        "Real prices jump, and the hedge cannot follow",
        "Sell a barrier option on a day in the past, knowing only what was known then. Hedge it, "
        "and watch your profit or loss (P&L).",
    )
with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
    view = None if source == "index" else VIEW.control()
    presets(CASES)
if source != "upload":
    upload.forget()

if source == "index":
    with st.sidebar:
        spot = controls.INDEX_SPOT.control()
    show(*index_case.charts(spot), key="history")
    lesson.reading(index_case.sentence(spot))
    st.caption(index_case.TERMS)
    lesson.table(index_case.rows(spot), label="The four options", text_columns=2)
    if spot != index_case.LOWER_SPOT:
        lower = {"index_spot": index_case.LOWER_SPOT}
        label = f"Try {words.level(index_case.LOWER_SPOT)}"
        lesson.offer("What is left once spot is below the lower barrier?", label, lower, keep=True)
    python = index_case.python(spot)
else:
    series = upload.uploaded_series() if source == "upload" else euro_rate(source)
    if series is None:
        lesson.end()
    if view == "returns":
        if not returns.vary(series):
            lesson.offer("Every return in this file is the same.", "Show the euro rates", {})
            lesson.end()
        fit = returns.fit_of(series)
        show(returns.returns_chart(series, fit), key="history")
        lesson.reading(returns.returns_sentence(series, fit))
        python = returns.python_for_wait(series, fit)
    elif view == "vol":
        with st.sidebar:
            period = controls.period_inputs(series, is_shipped=source != "upload")
        charts, sentence = returns.vol_charts(period, controls.WINDOW.value)
        show(*charts, key="history")
        lesson.reading(sentence)
        python = returns.python_for_vol(period)
    else:
        with st.sidebar:
            period = controls.period_inputs(series, is_shipped=source != "upload")
            hindsight = controls.HINDSIGHT.control()
            option = controls.option_inputs(period)
            model = controls.model_inputs(period, hindsight)
        if model is None:
            why = (
                f"Measuring vol takes {trade.FEWEST_RETURNS} returns before the sale. Choose a "
                "later date, or use the vol of the option's own life."
            )
            lesson.offer(why, "Price with hindsight", {"hindsight": True}, keep=True)
            lesson.end()
        path = trade.run(period, option, model)
        charts, scrubber = trade.panels(period, option, path)
        show(*charts, key="history", scrubber=scrubber)
        lesson.reading(trade.sentence(period, option, path))
        st.caption(trade.terms(period, option, model, hindsight))
        python = trade.python(period, option, model, path)
    if view != "returns" and (life := period.end - period.start) < controls.LIFE.value:
        st.caption(f"The prices end {life:,} closes after the sale, so the option does too.")
    if source != "upload":
        st.caption(CREDIT)

try_this(
    Prompt(
        question="In December 2014 Switzerland is holding the euro above 1.20 francs. "
        "You sell a put that knocks in 1% lower, and hedge daily. How many times the premium do "
        "you lose?",
        guesses=("Under 5", "From 5 to 20", "Over 20"),
        inputs=FRANC,
        answer=lambda: ("Under 5", "From 5 to 20", "Over 20")[
            sum(-path.pnl[-1] > edge * path.premium for edge in (5, 20))
        ],
        explain=lambda: (
            f"You lose {words.number(-path.pnl[-1] / path.premium, 2)} times the premium. The "
            f"floor held vol at {words.percent(period.vol_before or 0)}, so the put looked safe. "
            "When the floor was dropped, one close was "
            f"{words.level(path.spots[(path.touch or 0) - 1])} and the next "
            f"{words.level(path.spots[path.touch or 0])}."
        ),
    ),
    Prompt(
        question="Sell that put again, this time knowing exactly the vol that its life will have. "
        "Does the hedge now break even?",
        guesses=("To within a tenth of the premium", "It misses by more"),
        inputs={**FRANC, "hindsight": True},
        answer=lambda: (
            "It misses by more"
            if abs(path.pnl[-1]) > 0.1 * path.premium
            else "To within a tenth of the premium"
        ),
        explain=lambda: (
            f"At {words.percent(period.vol_during)} vol you charge {words.number(path.premium, 3)} "
            f"and end with {words.number(path.pnl[-1], 3, signed=True)}. Even the right vol "
            "is not enough: the model spreads it evenly over the days, and it nearly all came on "
            "one."
        ),
    ),
    Prompt(
        question="In seven years of normal daily returns, the largest would be about 3.5 standard "
        "deviations. How many was sterling's largest against the euro?",
        guesses=("Under 5", "From 5 to 8", "Over 8"),
        inputs={"view": "returns"},
        answer=lambda: ("Under 5", "From 5 to 8", "Over 8")[
            sum(returns.largest_score(fit) > edge for edge in (5, 8))
        ],
        explain=lambda: (
            f"It was {words.number(returns.largest_score(fit), 3)}, on the day after the Brexit "
            "vote. Such days are the ones that carry spot through a barrier."
        ),
    ),
)
lesson.depth(maths=returns.MATHS, python=python)
