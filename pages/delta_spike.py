from barrier_lab.kit import (
    Answer,
    CannotShow,
    Inputs,
    Lesson,
    Offer,
    View,
    prediction,
    shared,
    terms,
    words,
)
from barrier_lab.kit.sketch import Exercise, Sketch
from barrier_lab.quantities import DELTA
from barrier_lab.topics.common import sketches
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.delta_spike import MATHS, countdown, growth

SPIKES = ("It spikes up", "It spikes down", "There is no spike")
LAST_DAY = {"frame": countdown.FRAMES - 1}


def require_width(inputs: Inputs) -> None:
    if inputs[shared.EXPIRY] < 1e-6 or inputs[shared.VOL] < 0.1:
        why = "With almost no time left or almost no vol, the spike is too narrow to draw."
        raise CannotShow(Offer(why, "Use 1 year and 20% vol", {"expiry": 1, "vol": 20}, keep=True))


def contract(inputs: Inputs) -> str:
    both = f"{inputs[shared.KIND]} call and put"
    line = terms.contract_line(inputs, None if inputs.uses(shared.RIGHT) else both)
    life = words.duration(inputs[shared.EXPIRY])
    return line.replace(f" · {life} · ", f" · counting down from {life} · ")


def outcome(delta: float) -> str:
    return SPIKES[0] if delta > 2 else SPIKES[1] if delta < -2 else SPIKES[2]


@prediction(
    "A down-and-out call has strike 100 and barrier 80. What does its delta do next to the barrier "
    "on the last day?",
    guesses=SPIKES,
    inputs={"kind": "down-and-out", "barrier": 80, **LAST_DAY},
    title="A barrier below the strike",
)
def regular(inputs: Inputs) -> Answer:
    delta = countdown.last_delta(inputs)
    return Answer(
        outcome(delta),
        f"Delta there is {words.number(delta, 3)}. At 80 the call is far below its strike, so a "
        "touch removes almost nothing. Course notes that draw a spike here are wrong.",
    )


@prediction(
    "A down-and-out call has strike 80 and barrier 90. What does its delta do next to the barrier "
    "on the last day?",
    guesses=SPIKES,
    inputs={"kind": "down-and-out", "strike": 80, "barrier": 90, **LAST_DAY},
    title="A barrier above the strike",
)
def reverse(inputs: Inputs) -> Answer:
    delta = countdown.last_delta(inputs)
    return Answer(
        outcome(delta),
        f"It reaches {words.number(delta, 3, signed=True)}. The value is zero on the barrier and "
        "positive above it, so the slope there cannot be negative.",
    )


@prediction(
    "An up-and-out call has strike 100, barrier 120 and a rebate of 20. What does its delta do "
    "next to the barrier on the last day?",
    guesses=SPIKES,
    inputs={"rebate": 20, **LAST_DAY},
    title="A rebate",
)
def filled_in(inputs: Inputs) -> Answer:
    delta = countdown.last_delta(inputs)
    return Answer(
        outcome(delta),
        f"Delta there is {words.number(delta, 3, signed=True)}, like a vanilla's. The rebate "
        "removes the cliff: a touch now pays the same as ending just below the barrier.",
    )


def delta_of_a_put(inputs: Inputs) -> Exercise:
    why = (
        "Away from the barrier this is an ordinary put. Close to it, a small rise can save a "
        "payoff of nearly 20, so the price rises steeply with spot. This put has a large positive "
        "delta."
    )
    return sketches.against_spot(DELTA, *barrier_of(inputs), far=104, up=(-8, 8), why=why)


SKETCH = Sketch(
    "The delta of a knock-out put",
    "A put with strike 100 has a week left, and is knocked out if spot touches 80. Draw its delta "
    "against spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.01923},
    delta_of_a_put,
)

LESSON = Lesson(
    title="Delta spikes where the payoff has a cliff",
    why="**Delta** is the slope of the price curve, and so the number of shares in the seller's "
    "hedge. **Gamma** is how fast delta changes as spot moves.",
    shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
    controls=shared.BARRIER_OPTION,
    contract=contract,
    notice=touched,
    guard=require_width,
    views=[
        View(
            "spike",
            "Delta and gamma",
            countdown.spike,
            index_name="Delta and gamma near the barrier",
        ),
        View(
            "unwind",
            "Unwinding the hedge",
            countdown.unwind,
            heading=(
                "At the touch, the hedge must change all at once",
                "Closing a hedge is called **unwinding** it. A large trade in a moving market may "
                "get a bad price.",
            ),
            without=[shared.SPOT],
        ),
        View(
            "reverse",
            "Regular and reverse barriers",
            countdown.regular_and_reverse,
            heading=(
                "A reverse barrier has a spike, and a regular one does not",
                "A barrier is **reverse** if the option is in the money there (it would pay "
                "something), and **regular** if not. Reverse barriers are much harder to hedge.",
            ),
            shows=[shared.KIND, shared.BARRIER, shared.STRIKE],
            without=[shared.RIGHT, shared.REBATE],
        ),
        View(
            "growth",
            "Growth near expiry",
            growth.view,
            heading=(
                "Beside a cliff, delta and gamma grow without limit",
                "How fast they grow tells the seller how large the hedge may become in the last "
                "days.",
            ),
            without=[shared.SPOT],
            is_advanced=True,
            index_name="Delta and gamma: growth near expiry",
        ),
    ],
    python=countdown.python,
    predictions=[regular, reverse, filled_in],
    sketch=SKETCH,
    maths=MATHS,
    priced=barrier_of,
)
