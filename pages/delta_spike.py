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
        f"Delta there is {words.number(delta, 3)}. The call is far out of the money at 80, so the "
        "touch takes away almost nothing. Course notes that draw a spike here are wrong.",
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
        f"Delta there is {words.number(delta, 3, signed=True)}, like a vanilla's. The rebate fills "
        "in the cliff: a touch now pays what the option was about to pay anyway.",
    )


def delta_of_a_put(inputs: Inputs) -> Exercise:
    why = (
        "Away from the barrier this is an ordinary put. Close to it, a small rise rescues a payoff "
        "of nearly 20, so the price climbs steeply with spot: a put with a large positive delta."
    )
    return sketches.against_spot(DELTA, *barrier_of(inputs), far=104, up=(-8, 8), why=why)


SKETCH = Sketch(
    "The delta of a knock-out put",
    "A put struck at 100 has a week left, and dies if spot touches 80. Draw its delta against "
    "spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.01923},
    delta_of_a_put,
)

LESSON = Lesson(
    title="Delta spikes where the payoff falls off a cliff",
    why="Delta is the number of shares in the seller's hedge, and gamma is how fast it changes. "
    "Beside a cliff, both grow without limit as time runs out.",
    controls=shared.BARRIER_OPTION,
    contract=contract,
    notice=touched,
    guard=require_width,
    views=[
        View("spike", "Delta and gamma", countdown.spike),
        View("unwind", "The hedge at the touch", countdown.unwind, without=[shared.SPOT]),
        View(
            "reverse",
            "Regular and reverse",
            countdown.regular_and_reverse,
            without=[shared.RIGHT, shared.REBATE],
        ),
        View("growth", "How the peak grows", growth.view, without=[shared.SPOT]),
    ],
    python=countdown.python,
    predictions=[regular, reverse, filled_in],
    sketch=SKETCH,
    maths=MATHS,
)
