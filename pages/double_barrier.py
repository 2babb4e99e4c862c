from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.double_barrier import MATHS, corridor, first, mirrors, prices, touches
from barrier_lab.topics.double_barrier.corridor import KNOCK, LOWER, UPPER, double_of
from barrier_lab.topics.double_barrier.touches import dependence
from pricing import DoubleTouch, greeks, price

CHANCES = {"One in four": 1 / 4, "One in three": 1 / 3, "One in two": 1 / 2}


@prediction(
    "A double knock-out call has spot and strike 100, and barriers at 90 and 110. You price it "
    "with just one mirror image for each barrier. What is the result?",
    guesses=("Slightly too much", "Slightly too little", "A negative price"),
    inputs={"lower": 90, "upper": 110},
    title="One image each",
)
def one_image(inputs: Inputs) -> Answer:
    option, model = double_of(inputs)
    by_round, value = mirrors.values_by_round(option, model), price(option, model).value
    return Answer(
        "A negative price"
        if by_round[1] < 0
        else ("Slightly too little" if by_round[1] < value else "Slightly too much"),
        f"It gives {words.money(by_round[1])} for an option worth {words.money(value)}. Many "
        "paths touch both barriers, and each of those has been removed twice.",
    )


@prediction(
    "You know the chance that spot never touches 85, and the chance that it never touches 115. How "
    "does the chance of touching neither compare with the product of those two?",
    guesses=("It is lower", "It is the same", "It is higher"),
    inputs={"view": "touch"},
    title="Touching neither barrier",
)
def missing_both(inputs: Inputs) -> Answer:
    option, model = double_of(inputs)
    return Answer(
        "It is lower" if dependence(option, model) < 1 else "It is higher",
        f"It is {words.percent(dependence(option, model), 0)} of the product. A path that stays "
        "away from one barrier has usually moved towards the other.",
    )


@prediction(
    "A one-year double knock-out call has spot and strike 100, barriers at 85 and 115, and 20% "
    "vol. Is its holder long vol (gains if vol rises) or short vol (loses)?",
    guesses=("Long vol", "Short vol"),
    inputs={"view": "check"},
    title="A corridor and vol",
)
def long_or_short_vol(inputs: Inputs) -> Answer:
    option, model = double_of(inputs)
    value = price(option, model).value
    return Answer(
        "Long vol" if greeks(option, model).vega > 0 else "Short vol",
        "One more vol point changes its price by about "
        f"{words.percent(greeks(option, model).vega / 100 / value, 0, signed=True)}. A large move "
        "in either direction knocks it out, so it gains from low vol. If the barriers are so far "
        "apart that a touch is rare, it is long vol like the vanilla.",
    )


@prediction(
    "A share is at 100, with no drift and no jumps. What is the chance that it reaches 120 before "
    "it reaches 90?",
    guesses=(*CHANCES, "It depends on the vol"),
    inputs=first.CLASSIC,
    title="120 before 90",
)
def which_first(inputs: Inputs) -> Answer:
    chance, years = first.race_of(inputs)
    return Answer(
        min(CHANCES, key=lambda guess: abs(CHANCES[guess] - chance)),
        f"It is {words.chance(chance)}. Holding the share until then wins 20 or loses 10, and a "
        "fair game must lose twice as often as it wins. Vol sets only how long it takes: "
        f"{words.duration(years)} on average, at 20%.",
    )


def priced(inputs: Inputs) -> Priced | None:
    option, model = double_of(inputs)
    if inputs.uses(KNOCK):
        return option, model
    kind = "upper-first" if inputs[VIEW] == "first" else "no-touch"
    bet = DoubleTouch(kind=kind, lower=option.lower, upper=option.upper, expiry=option.expiry)
    return bet, model


LESSON = Lesson(
    title="Two barriers need an infinite series of reflections",
    why="The range between the barriers is the **corridor**. Subtract a mirror image for each "
    "barrier, then correct each image for the other barrier, round after round.",
    controls=(KNOCK, shared.RIGHT, LOWER, UPPER, *shared.MARKET, shared.STRIKE, shared.EXPIRY),
    contract=corridor.contract,
    notice=corridor.outside,
    guard=corridor.guard,
    shows=[KNOCK, LOWER, UPPER, shared.VOL],
    views=[
        View(
            "mirrors",
            "Method of images",
            mirrors.reflections,
            index_name="Double barrier: method of images",
        ),
        View(
            "price",
            "Double and single barriers",
            prices.against_one_barrier,
            heading=(
                "A touch of either barrier counts",
                "A second barrier gives more ways to touch, so it lowers the price of a knock-out "
                "and raises the price of a knock-in.",
            ),
            index_name="Double barrier against single barriers",
        ),
        View(
            "touch",
            "Double no-touch",
            touches.touch_and_no_touch,
            heading=(
                "A double no-touch is a bet that spot stays between two barriers",
                "It pays 1 at expiry if neither barrier is touched. A **double one-touch** pays 1 "
                "if either is.",
            ),
            shows=[LOWER, UPPER, shared.VOL, shared.EXPIRY],
            index_name="Double no-touch and double one-touch",
            without=[KNOCK, shared.RIGHT, shared.STRIKE],
        ),
        View(
            "first",
            "First exit",
            first.view,
            heading=first.HEADING,
            maths=first.MATHS,
            without=[KNOCK, shared.RIGHT, shared.STRIKE],
            shows=[LOWER, UPPER, shared.VOL, shared.RATE],
            index_name="Gambler's ruin: which barrier is touched first",
        ),
        View(
            "check",
            "Simulation and Greeks",
            prices.check,
            heading=(
                "A simulation checks the double barrier formula",
                "The two methods are independent, so agreement is good evidence for both. The "
                "table gives the Greeks.",
            ),
            controls=[shared.SEED],
            is_advanced=True,
            index_name="Double barrier: simulation and Greeks",
        ),
    ],
    maths=MATHS,
    python=lambda inputs: price_snippet(*double_of(inputs), ".6g"),
    predictions=[one_image, missing_both, long_or_short_vol, which_first],
    priced=priced,
)
