from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.kit.sketch import Exercise, Sketch
from barrier_lab.quantities import VEGA
from barrier_lab.topics import implied_vols as implied
from barrier_lab.topics import vega_flip as topic
from barrier_lab.topics.common import sketches
from barrier_lab.topics.common.contract import barrier_of, require_time_left, touched
from barrier_lab.topics.implied_vols import quote
from pricing import implied_vols, price
from pricing.analysis import vega_flips

BEST_VOLS = ("Under 10%", "From 10% to 30%", "Over 30%")


@prediction(
    "A down-and-out call has strike 100 and barrier 80. Does its vega turn negative as spot falls "
    "towards the barrier?",
    guesses=("It turns negative", "It stays positive"),
    inputs={"kind": "down-and-out", "barrier": 80, "spot": 82},
    title="A distant barrier",
)
def far_barrier(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    return Answer(
        "It turns negative" if vega_flips(option, model).flips else "It stays positive",
        f"At spot {words.level(model.spot)} vega is "
        f"{words.number(VEGA.of(option, model), signed=True)}. The call is so far out of the money "
        "at its barrier that it needs vol to pay at all.",
    )


@prediction(
    "A down-and-out call has strike 100 and barrier 95, and the rate is 5%. What is the sign of "
    "its vega at spot 97?",
    guesses=("Positive", "Negative"),
    inputs={"kind": "down-and-out", "barrier": 95, "spot": 97},
    title="A close barrier",
)
def near_barrier(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    return Answer(
        "Positive" if VEGA.of(option, model) > 0 else "Negative",
        f"It is negative up to {words.number(vega_flips(option, model).flips[0])}. With little "
        "vol, the upward drift alone would carry this call into the money; more vol mostly adds "
        "touches.",
    )


@prediction(
    "Spot is 100. At about which vol is an up-and-out call with strike 100 and barrier 120 worth "
    "most?",
    guesses=BEST_VOLS,
    inputs={"view": "vol"},
    title="The best vol",
)
def best_vol(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    vols, prices = topic.price_against_vol(option, model)
    return Answer(
        BEST_VOLS[sum(vols[prices.argmax()] > edge for edge in (0.1, 0.3))],
        f"It peaks at {words.money(prices.max())}, against "
        f"{words.money(price(option, model).value)} at 20%. It pays only if spot ends above 100 "
        "without touching 120, and quiet paths do that most often.",
    )


@prediction(
    "An up-and-out call with strike 100 and barrier 120 is quoted at 6, with spot at 100 and a "
    "year left. How many flat vols give that price?",
    guesses=("None", "One", "Two"),
    inputs={"view": "implied", "quote": 6},
    title="Counting implied vols",
)
def how_many_vols(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    peak = topic.price_against_vol(option, model)[1].max()
    return Answer(
        ("None", "One", "Two")[len(implied_vols(option, model, inputs[quote.QUOTE]))],
        f"The price peaks at about {words.number(peak, 3)}. A quote just under that has two "
        "implied vols, and a much lower one has one.",
    )


def vega_of_a_put(inputs: Inputs) -> Exercise:
    option, model = barrier_of(inputs)
    why = (
        f"Above {words.number(vega_flips(option, model).flips[0])}, more vol mostly helps the put "
        "into the money. Below that, it mostly adds touches. On the barrier the put is dead at any "
        "vol, so vega returns to zero."
    )
    return sketches.against_spot(VEGA, option, model, far=128, up=(-0.6, 0.6), why=why)


SKETCH = Sketch(
    "The vega of a knock-out put",
    "A put struck at 100 has 3 months left, and dies if spot touches 80. Draw its vega against "
    "spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.25},
    vega_of_a_put,
)

LESSON = Lesson(
    title="More vol can make a barrier option cheaper",
    why="More vol can make a large payoff more likely, but also a touch. So vega, the change in "
    "price as vol rises, can take either sign.",
    controls=shared.BARRIER_OPTION,
    contract=quote.contract,
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry vol has no time to act."),
    views=[
        View("spot", "Vega against spot", topic.against_spot),
        View("vol", "Price against vol", topic.against_vol),
        View("map", "Sign map", topic.sign_map),
        View("second-order", "Vanna and volga", topic.second_order),
        View(
            "implied",
            "Implied vols",
            quote.view,
            heading=implied.HEADING,
            maths=implied.MATHS,
            controls=[quote.QUOTE],
            without=[shared.VOL],
        ),
    ],
    predictions=[far_barrier, near_barrier, best_vol, how_many_vols],
    sketch=SKETCH,
    maths=topic.MATHS,
    python=topic.python,
)
