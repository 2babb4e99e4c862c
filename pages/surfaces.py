import streamlit as st

from barrier_lab import lesson
from barrier_lab.inputs import Choice, barrier_inputs, link
from barrier_lab.kit import words
from barrier_lab.kit.charts import show
from barrier_lab.prompts import Prompt, try_this
from barrier_lab.topics import surfaces as topic
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS
from barrier_lab.topics.common.quantities import QUANTITIES, QUANTITY_LABELS
from barrier_lab.topics.common.snippets import snippet

VIEW = Choice("view", "View", "3d", options={"3d": "3-D", "map": "Heat map"}, style="tabs")
QUANTITY = Choice("quantity", "Show", "price", options=QUANTITY_LABELS)
# Choosing the input that the other axis has swaps the two.
X: Choice = Choice(
    "x", "Over", "spot", options=AXIS_LABELS,
    also_set=lambda old, new: {"y": old} if new == Y.value else {},
)  # fmt: skip
Y: Choice = Choice(
    "y", "and", "time", options=AXIS_LABELS,
    also_set=lambda old, new: {"x": old} if new == X.value else {},
)  # fmt: skip

lesson.heading(
    "Risk gathers where the barrier meets expiry",
    "A barrier option's price changes gently almost everywhere, but can change very fast near the "
    "barrier in its last days.",
)
option, model = barrier_inputs()
lesson.explain_if_touched(option, model)
if X.value == Y.value:
    link.correct("y", topic.other_axis(X.value), "The link sets `x` and `y` to the same input.")
with st.container(key="inline-surface", horizontal=True):
    view = VIEW.control()
    quantity = QUANTITIES[QUANTITY.control()]
    surface = topic.compute(option, model, quantity, AXES[X.control()], AXES[Y.control()])
show(topic.solid(surface) if view == "3d" else topic.flat(surface), key=f"surface-{view}")
lesson.reading(topic.sentence(surface))

try_this(
    Prompt(
        question="A vanilla call's gamma is never negative. What about the up-and-out call's?",
        guesses=("Never negative", "It takes both signs"),
        inputs={"view": "map", "quantity": "gamma"},
        answer=lambda: "It takes both signs" if surface.z.min() < 0 else "Never negative",
        explain=lambda: (
            f"On this grid it runs from {words.number(surface.z.min(), 3)} beside the barrier to "
            f"{words.number(surface.z.max(), 3, signed=True)} at the strike. The "
            "line marked Zero is where it changes sign."
        ),
    ),
    Prompt(
        question="An up-and-out call with barrier 120 has five weeks left. Spot stays at 115 for "
        "a day. Does the holder gain or lose?",
        guesses=("Gains", "Loses"),
        inputs={"view": "map", "quantity": "theta", "spot": 115, "expiry": 0.1},
        answer=lambda: "Gains" if quantity.of(option, model) > 0 else "Loses",
        explain=lambda: (
            f"Theta is {words.number(quantity.of(option, model), 3, signed=True)} a day. Each "
            "quiet day is one fewer in which to be knocked out."
        ),
    ),
)
headline = "price(option, model).value"
if quantity.name != "price":
    headline = f"greeks(option, model).{quantity.name}{quantity.in_python}"
lesson.depth(
    maths=topic.MATHS,
    python=snippet(
        f'print(f"{{{headline}:.6g}}")  # any field can be an array, which gives a surface',
        prints=f"{quantity.of(option, model):.6g}",
        option=option,
        model=model,
    ),
)
