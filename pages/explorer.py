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
    "A one-year call has strike 100 and knocks out at 130. Most paths never reach 130. How much of "
    "the vanilla's value does it keep?",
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
    "A down-and-out put has strike 100, barrier 80 and a year left. Spot is 88, well below the "
    "strike. What does a further fall do to the put's price?",
    guesses=("Raises it", "Lowers it"),
    inputs={"kind": "down-and-out", "right": "put", "barrier": 80, "spot": 88},
    title="A further fall",
)
def further_fall(inputs: Inputs) -> Answer:
    delta = DELTA.of(*barrier_of(inputs))
    return Answer(
        "Raises it" if delta < 0 else "Lowers it",
        f"Delta is {words.number(delta, 3, signed=True)}. A fall adds a little to the payoff, but "
        "makes a touch more likely, and that matters more.",
    )


@prediction(
    "A down-and-out call with barrier 95 pays its holder 10, called a rebate, if it is knocked "
    "out. Can it cost more than the vanilla?",
    guesses=("It can", "It cannot"),
    inputs={"kind": "down-and-out", "barrier": 95, "rebate": 10},
    title="A rebate",
)
def with_a_rebate(inputs: Inputs) -> Answer:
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
        "payoff but makes a touch more likely, and on the barrier the put is worth nothing."
    )
    return sketches.against_spot(PRICE, *barrier_of(inputs), far=116, up=(0, 25), why=why)


SKETCH = Sketch(
    "The price of a knock-out put",
    "A put with strike 100 has 3 months left, and is knocked out if spot touches 80. Draw its "
    "price against spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.25},
    price_of_a_put,
)

LESSON = Lesson(
    title="A barrier changes the shape of the price curve",
    why="The horizontal axis is no longer time: it is today's share price, which traders call "
    "**spot**. They call the plain option the **vanilla**.",
    controls=shared.BARRIER_OPTION,
    shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
    notice=scenes.why_worthless,
    views=[
        View(
            "curve",
            "Price and Greeks",
            scenes.price_and_greeks,
            controls=(QUANTITY, scenes.AGAINST, PIN),
            index_name="Price and Greeks of a barrier option",
        ),
        View(
            "payoff",
            "Payoff",
            scenes.payoff,
            heading=(
                "The payoff depends on the path as well as on its end",
                "The same final spot can pay two different amounts, so a barrier option needs two "
                "payoff lines.",
            ),
            shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.STRIKE],
            index_name="Payoff of a barrier option",
        ),
        View(
            "parity",
            "In-out parity",
            scenes.parity,
            heading=(
                "A barrier splits the vanilla in two",
                "The knock-in pays on the paths that touch the barrier and the knock-out on the "
                "rest, so the price of one gives the price of the other.",
            ),
        ),
        View(
            "touch",
            "Probability of a touch",
            scenes.touch,
            heading=(
                "Touching the barrier is more likely than ending past it",
                "A path can touch the barrier and come back, so the final spot alone cannot price "
                "a barrier option.",
            ),
            shows=[shared.KIND, shared.BARRIER, shared.VOL, shared.EXPIRY],
        ),
    ],
    predictions=[share_kept, further_fall, with_a_rebate],
    sketch=SKETCH,
    maths=MATHS,
    python=lambda inputs: price_snippet(*barrier_of(inputs)),
    priced=barrier_of,
)
