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
        f"{words.number(VEGA.of(option, model), signed=True)}. Near its barrier the call is so far "
        "below its strike that it needs large moves to pay at all.",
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
        "vol, the share's average growth alone would take it above the strike. More vol mostly "
        "adds touches.",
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
        "without touching 120, and that happens most often when vol is low.",
    )


@prediction(
    "An up-and-out call with strike 100 and barrier 120 is quoted at 6, with spot at 100 and a "
    "year left. How many constant vols give that price?",
    guesses=("None", "One", "Two"),
    inputs={"view": "implied", "quote": 6},
    title="Counting implied vols",
)
def how_many_vols(inputs: Inputs) -> Answer:
    option, model = barrier_of(inputs)
    peak = topic.price_against_vol(option, model)[1].max()
    return Answer(
        ("None", "One", "Two")[len(implied_vols(option, model, inputs[quote.QUOTE]))],
        f"The price peaks at about {words.number(peak, 3)}. A quoted price just below that has two "
        "implied vols, and a much lower one has one.",
    )


def vega_of_a_put(inputs: Inputs) -> Exercise:
    option, model = barrier_of(inputs)
    why = (
        f"Above {words.number(vega_flips(option, model).flips[0])}, more vol mostly makes a payoff "
        "more likely. Below that, it mostly adds touches. On the barrier the put is worth nothing "
        "at any vol, so vega returns to zero."
    )
    return sketches.against_spot(VEGA, option, model, far=128, up=(-0.6, 0.6), why=why)


SKETCH = Sketch(
    "The vega of a knock-out put",
    "A put with strike 100 has 3 months left, and is knocked out if spot touches 80. Draw its vega "
    "against spot.",
    {"kind": "down-and-out", "right": "put", "barrier": 80, "expiry": 0.25},
    vega_of_a_put,
)

LESSON = Lesson(
    title="Higher volatility can make a barrier option cheaper",
    why="**Vega** is the change in price as vol rises by one point. Higher vol makes both a large "
    "payoff and a touch more likely, so vega can change sign, or *flip*.",
    controls=shared.BARRIER_OPTION,
    shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
    contract=quote.contract,
    notice=touched,
    guard=lambda inputs: require_time_left(inputs, "At expiry vol has no time to act."),
    views=[
        View("spot", "Vega", topic.against_spot, index_name="Vega of a barrier option"),
        View(
            "vol",
            "Price against volatility",
            topic.against_vol,
            heading=(
                "A barrier option's price need not rise with volatility",
                "A vanilla's price always rises with vol, so a trader who expects the same of a "
                "barrier option can hedge the wrong way.",
            ),
        ),
        View(
            "map",
            "Sign of vega",
            topic.sign_map,
            heading=(
                "The sign of vega depends on spot and on the time left",
                "The same option can gain from higher vol today and lose from it later.",
            ),
            is_advanced=True,
            index_name="Vega: where it is negative",
        ),
        View(
            "second-order",
            "Vanna and volga",
            topic.second_order,
            heading=(
                "Vega itself changes as spot and volatility move",
                "**Vanna** and **volga** measure those changes, and so how soon a hedge of vega "
                "stops working.",
            ),
            is_advanced=True,
        ),
        View(
            "implied",
            "Implied volatility",
            quote.view,
            heading=implied.HEADING,
            maths=implied.MATHS,
            controls=[quote.QUOTE],
            without=[shared.VOL],
            shows=[shared.KIND, shared.RIGHT, shared.BARRIER, quote.QUOTE],
            is_advanced=True,
            index_name="Implied volatility of a barrier option",
        ),
    ],
    predictions=[far_barrier, near_barrier, best_vol, how_many_vols],
    sketch=SKETCH,
    maths=topic.MATHS,
    python=topic.python,
    priced=barrier_of,
)
