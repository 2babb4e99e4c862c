from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.kit.sketch import Exercise, Sketch
from barrier_lab.quantities import DELTA, PRICE, QUANTITY
from barrier_lab.topics.common import sketches
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.explorer import scenes
from barrier_lab.topics.explorer.pin import PIN
from barrier_lab.topics.explorer.views import MATHS
from pricing import price
from pricing.analysis import touch_probability


@prediction(
    "A one-year call struck at 100 knocks out at 130. Most paths never get there. How much of the "
    "vanilla's value does it keep?",
    guesses=("Over half", "Under half"),
    inputs={"view": "parity", "barrier": 130},
    title="A distant barrier",
)
def share_kept(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    share = price(option, model).value / price(option.vanilla, model).value
    return Answer(
        "Over half" if share > 0.5 else "Under half",
        f"It keeps {words.percent(share, 0)}. Only "
        f"{words.chance(touch_probability(option, model))} of paths touch, but they include every "
        "path on which the vanilla pays 30 or more.",
    )


@prediction(
    "A down-and-out put has strike 100, barrier 80 and a year left. Spot is 88, well in the money. "
    "What does a further fall do to its price?",
    guesses=("Raises it", "Lowers it"),
    inputs={"kind": "down-and-out", "right": "put", "barrier": 80, "spot": 88},
    title="Deeper in the money",
)
def further_fall(inputs: Inputs) -> Answer:
    delta = DELTA.of(*barrier_of(inputs))
    return Answer(
        "Raises it" if delta < 0 else "Lowers it",
        f"Delta is {words.number(delta, 3, signed=True)}. A fall adds a little to the payoff, but "
        "makes a touch more likely, and that matters more.",
    )


@prediction(
    "A down-and-out call with barrier 95 pays a rebate of 10 if it dies. Can it cost more than the "
    "vanilla?",
    guesses=("It can", "It cannot"),
    inputs={"kind": "down-and-out", "barrier": 95, "rebate": 10},
    title="A rebate",
)
def dearer_with_a_rebate(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    value, vanilla = price(option, model).value, price(option.vanilla, model).value
    return Answer(
        "It can" if value > vanilla else "It cannot",
        f"It costs {words.money(value)} against {words.money(vanilla)}. The rebate is worth more "
        "than the call that is lost at the barrier.",
    )


def price_of_a_put(inputs: Inputs) -> Exercise:
    why = (
        "Far above the barrier this is almost the vanilla. Lower down, each fall adds to the "
        "payoff but makes a touch more likely, and on the barrier the put is dead."
    )
    return sketches.against_spot(PRICE, *barrier_of(inputs), far=116, up=(0, 25), why=why)


SKETCH = Sketch(
    "The price of a knock-out put",
    "A put struck at 100 has 3 months left, and dies if spot touches 80. Draw its price against "
    "spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.25},
    price_of_a_put,
)

LESSON = Lesson(
    title="A barrier splits the vanilla in two",
    why="Traders call the plain option the vanilla, and the share price spot. The knock-in pays on "
    "paths that touch the barrier, and the knock-out on the rest.",
    controls=shared.BARRIER_OPTION,
    notice=scenes.why_worthless,
    views=[
        View(
            "curve",
            "Price and Greeks",
            scenes.price_and_greeks,
            controls=(QUANTITY, scenes.AGAINST, PIN),
        ),
        View("payoff", "Payoff", scenes.payoff),
        View("parity", "In + out = vanilla", scenes.parity),
        View("touch", "Chance of a touch", scenes.touch),
    ],
    predictions=[share_kept, further_fall, dearer_with_a_rebate],
    sketch=SKETCH,
    maths=MATHS,
    python=lambda inputs: price_snippet(*barrier_of(inputs)),
)
