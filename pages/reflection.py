import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs, page_inputs, shared
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.reflection import INTRODUCTIONS, MATHS, heat, homework, paths, steps
from pricing import price
from pricing.foundations.assembly import assemble
from pricing.foundations.mirror import Mirror
from pricing.foundations.textbook import work_out

VIEW = Choice(
    "view",
    "View",
    "mirror",
    options={
        "mirror": "Mirror path",
        "density": "Survivors",
        "passage": "First touch",
        "heat": "Heat and cold",
        "price": "Build the price",
        "textbook": "Textbook notation",
    },
    style="tabs",
)

lesson.heading(
    "A barrier is a mirror",
    "Paths that touch it can be counted by their reflections, and that one trick prices all eight "
    "barrier options.",
)
view = VIEW.control()
is_about_paths, is_working = view in ("mirror", "density", "passage"), view in ("price", "textbook")
option, model = barrier_inputs(
    without=("right", "strike", "rebate") if is_about_paths else () if is_working else ("rebate",)
)
if lesson.explain_if_touched(option, model):
    lesson.end()
if not is_working or model.vol * option.expiry < 1e-9:
    require_drawable_spread(model, option.expiry)
mirror = Mirror(option, model)
paths.require_drift_within(mirror, abs(mirror.height) + mirror.law.deviation, limit=150)
st.markdown(INTRODUCTIONS[view])

if is_about_paths:
    with page_inputs():
        seed = shared.SEED.control()
    python = paths.touch_python(mirror)
else:
    python = snippet(
        "from pricing.foundations.assembly import assemble\n"
        "from pricing.foundations.textbook import work_out\n"
        "steps = assemble(option, model)  # .live, .weight, .mirrored, .image, ...\n"
        "working = work_out(option, model)  # .lam, .arguments, .blocks, ...\n"
        'print(f"{steps.total:.4f} {working.total:.4f} {price(option, model).value:.4f}")',
        prints=" ".join([f"{price(option, model).value:.4f}"] * 3),
        option=option,
        model=model,
    )

if view == "mirror":
    chart, scrubber, sentence = paths.twins_view(mirror, seed)
    show(chart, key="mirror", scrubber=scrubber)
    lesson.reading(sentence)
elif view == "density":
    chart, sentence = paths.density_view(mirror, seed)
    show(chart, key="density")
    lesson.reading(sentence)
elif view == "passage":
    pair, sentence = paths.passage_view(mirror, seed)
    show(*pair, key="passage")
    lesson.reading(sentence)
elif view == "heat":
    heat.require_heat(option)
    pair, scrubber, sentence = heat.view(mirror)
    show(*pair, key="heat", scrubber=scrubber)
    lesson.reading(sentence)
elif view == "price":
    parts = assemble(option, model)
    show(*steps.charts(option, model, parts), key="price")
    lesson.reading(steps.sentence(option, parts))
    st.markdown(steps.lines(option, model, parts))
else:
    working = work_out(option, model)
    show(homework.chart(option, working), key="textbook")
    lesson.reading(homework.sentence(option, working))
    st.markdown(homework.lines(option, model, working))

try_this(
    Prompt(
        question="With rate 2% and vol 20% the log price has no drift. How does the chance of "
        "touching 120 compare with that of ending above it?",
        guesses=("The same", "Twice as large", "Three times as large"),
        inputs={"view": "density", "rate": 2},
        answer=lambda: ("The same", "Twice as large", "Three times as large")[
            round(float(mirror.touch_chance(option.expiry)) / mirror.ends_past_chance) - 1
        ],
        explain=lambda: (
            f"It is {words.percent(float(mirror.touch_chance(option.expiry)), 2)} against "
            f"{words.percent(mirror.ends_past_chance, 2)}. From the barrier, a path is as likely "
            "to end on one side as on the other."
        ),
    ),
    Prompt(
        question="Spot is 100, the barrier 105, and there is a year to go. When is the first touch "
        "most likely?",
        guesses=("In the first month", "Later"),
        inputs={"view": "passage", "barrier": 105},
        answer=lambda: "In the first month" if mirror.likeliest_touch_time < 1 / 12 else "Later",
        explain=lambda: (
            f"The density peaks after {words.duration(mirror.likeliest_touch_time)}. A path that "
            "misses a close barrier early has usually wandered well away from it."
        ),
    ),
    Prompt(
        question="Rates are zero, spot is 100 and a down barrier is at 80. What weight does the "
        "image carry?",
        guesses=("0.8", "1", "1.25"),
        inputs={"view": "price", "kind": "down-and-in", "barrier": 80, "rate": 0},
        answer=lambda: words.level(mirror.weight, 3),
        explain=lambda: (
            f"Spot has no drift, but its log does: μ = {words.level(mirror.mu)}. So the "
            "weight is S/H, not H/S. The down-and-in call is "
            f"{words.money(parts.total)}."
        ),
    ),
)
lesson.depth(maths=MATHS, python=python)
