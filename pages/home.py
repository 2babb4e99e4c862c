import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Number, link
from barrier_lab.inputs.shared import SEED
from barrier_lab.kit.charts import show
from barrier_lab.topics import home as topic
from pricing.contracts.barrier import KINDS

LEVEL = Number("level", "Move the barrier", 120.0, low=101, high=150, step=1.0, slider=(101, 150))

text, figure = st.columns([2, 3], gap="large")
with text:
    lesson.heading(
        "Barrier Lab",
        "A barrier option is a call or a put with a tripwire. If the share price (*spot*) touches "
        "a set level before expiry, a **knock-out** dies and a **knock-in** comes alive. That "
        "makes it cheaper than the plain (*vanilla*) option, and often much harder to hedge.",
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        option = topic.example("up-and-out", "call", LEVEL.control())
        st.button("New paths", on_click=link.update, args=({"seed": (SEED.value + 1) % SEED.high},))
    lesson.reading(topic.sentence(option))
with figure:
    chart, scrubber = topic.paths_figure(option, SEED.value)
    show(chart, key="paths", scrubber=scrubber)

st.markdown(
    "**The eight types.** Each shows its payoff against spot at expiry, and its price today. A "
    "dashed payoff is paid only after a touch. Choose one to explore it."
)
with st.container(key="types"):
    for kind in KINDS:
        for right in ("call", "put"):
            inputs = {"kind": kind, "right": right, "barrier": topic.example(kind, right).barrier}
            lesson.page_link("explorer", topic.card(kind, right), inputs)

curious, candidate, lecturer = st.columns(3)
with curious, st.container(border=True, height="stretch", gap=None):
    st.markdown("**Curious?** Two surprises take a minute each.")
    lesson.page_link("vega-flip", "More volatility can make an option cheaper", {})
    lesson.page_link("delta-spike", "One option can need many shares as its hedge", {})
with candidate, st.container(border=True, height="stretch", gap=None):
    st.markdown("**Interview coming?** Answer first, then check.")
    lesson.page_link("interview", "Questions at three levels")
    lesson.page_link("mistakes", "Errors common in course notes")
with lecturer, st.container(border=True, height="stretch", gap=None):
    st.markdown("**Teaching?** It all works offline.")
    lesson.page_link("lectures", "Three guided lectures, with speaker's notes")
    lesson.page_link("drills", "Problem sets to share or print")

st.expander("The same numbers in a notebook").code(topic.notebook(option), language="python")
