from dataclasses import replace

from barrier_lab import lesson
from barrier_lab.inputs import Choice, Number, barrier_inputs, page_inputs
from barrier_lab.inputs.shared import SEED, live_barrier
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics import dividends as topic
from barrier_lab.topics.common import grid_limits
from barrier_lab.topics.common.never_pays import end_if_it_never_pays
from barrier_lab.topics.common.snippets import snippet
from pricing import price
from pricing.analysis import dividend_effects as effects

VIEW = Choice(
    "view",
    "View",
    "path",
    options={
        "path": "Along a path",
        "yield": "Dividends or a yield",
        "drop": "A drop through the barrier",
        "date": "The date matters",
    },
    style="tabs",
)
SIZE = Number("dividend", "Dividend (% of spot)", 5.0, low=0.1, high=30, step=0.5, slider=(0.5, 15))
DATE = Number("paid_at", "Paid at (% of life)", 50.0, low=1, high=99, step=1.0, slider=(1, 99))
FORM = Choice(
    "paid_as",
    "Paid as",
    "fraction",
    options={"fraction": "A fraction", "cash": "Cash"},
    style="buttons",
    help="A fraction of the price on the day, or a sum of cash fixed from today's spot.",
)

lesson.heading(
    "The share jumps, but the option does not",
    "A known dividend is in the option's price long before it is paid. With a barrier, its date "
    "matters as well as its size.",
)
option, plain = barrier_inputs()
view = VIEW.control()
with page_inputs():
    size = SIZE.control() / 100
    date = DATE.default if view == "yield" else DATE.control()
    form = FORM.default if view == "yield" else FORM.control()
    seed = SEED.control() if view == "path" else SEED.default
if lesson.explain_if_touched(option, plain):
    lesson.end()
end_if_it_never_pays(option, view)
grid_limits.end_if_no_grid(
    option,
    plain,
    "With no vol there is one path, and the option's value just grows at the rate.",
    many_grids=view in ("yield", "date"),
)
model = topic.with_dividend(plain, option.expiry * date / 100, size, is_cash=form == "cash")
value = price(option, model).value

if view == "path":
    path = effects.journey(option, model, seed)
    show(*topic.path_charts(option, path), key="path")
    lesson.reading(topic.path_sentence(option, path))
elif view == "yield":
    if not topic.has_equal_yield(option, plain, size):
        why = "So large a dividend in so short a life would be too high a yield to price."
        lesson.offer(why, "Give it a year", {"expiry": 1}, keep=True)
        lesson.end()
    sweep = topic.by_count(option, plain, size)
    show(*topic.yield_charts(option, plain, size, sweep), key="yield")
    lesson.reading(topic.yield_sentence(option, plain, size, sweep))
elif view == "drop":
    chance = effects.chance_drop_touches(option, model)
    show(topic.drop_chart(option, model), key="drop")
    lesson.reading(topic.drop_sentence(option, model, chance))
    if option.is_up:
        lesson.offer(
            "With a down barrier, the drop itself can knock the option out.",
            "Put the barrier below spot",
            {"kind": "down-and-out", "barrier": live_barrier(False, plain.spot, 1.1 * plain.spot)},
            keep=True,
        )
else:
    sweep = topic.by_date(option, model)
    show(*topic.date_charts(option, model, sweep, value), key="date")
    lesson.reading(topic.date_sentence(option, model, sweep))

DOWN = {"kind": "down-and-out", "barrier": 90}
try_this(
    Prompt(
        question="The share will drop 5% in six months. Does that make the up-and-out call cheaper "
        "or dearer than with no dividend?",
        guesses=("Cheaper", "Dearer"),
        inputs={},
        answer=lambda: "Cheaper" if value < price(option, plain).value else "Dearer",
        explain=lambda: (
            f"It goes from {words.money(price(option, plain).value)} to {words.money(value)}, "
            f"while the vanilla goes from {words.money(price(option.vanilla, plain).value)} to "
            f"{words.money(price(option.vanilla, model).value)}. The drop costs payoff, but it "
            "also leads away from the barrier."
        ),
    ),
    Prompt(
        question="A down-and-out call has barrier 90. Spot is 94 on the eve of a 5% dividend, with "
        "six months to go. What is the call worth?",
        guesses=("Nothing", "A little less than usual"),
        inputs={"view": "drop", **DOWN},
        answer=lambda: (
            "Nothing"
            if option.is_breached(model.dividends[0].price_after(94))
            else "A little less than usual"
        ),
        explain=lambda: (
            f"The share will open at {words.level(model.dividends[0].price_after(94))}, past the "
            "barrier. With no dividend the call would be worth "
            f"{words.money(price(replace(option, expiry=0.5), replace(plain, spot=94)).value)}."
        ),
    ),
    Prompt(
        question="You hold a down-and-out call with barrier 90, at spot 100. Would you rather "
        "a 5% dividend came early or late?",
        guesses=("Early", "Late", "It makes no difference"),
        inputs={"view": "date", **DOWN},
        answer=lambda: "Late" if sweep.option[-1] > sweep.option[0] else "Early",
        explain=lambda: (
            f"Late gives {words.money(sweep.option[-1])} and early {words.money(sweep.option[0])}. "
            "Spot ends in the same place either way, but an early drop leaves it nearer the "
            "barrier for longer."
        ),
    ),
)
lesson.depth(
    maths=topic.MATHS,
    python=snippet(
        'print(f"{price(option, model).value:.6g}")',
        prints=f"{value:.6g}",
        option=option,
        model=model,
    ),
)
