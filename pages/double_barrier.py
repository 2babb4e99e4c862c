from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.quantities import Priced
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.double_barrier import MATHS, corridor, first, mirrors, prices, touches
from barrier_lab.topics.double_barrier.corridor import KNOCK, LOWER, UPPER, double_of
from barrier_lab.topics.double_barrier.touches import dependence
from pricing import DoubleTouch, greeks, price

CHANCES = {"One in four": 1 / 4, "One in three": 1 / 3, "One in two": 1 / 2}


@prediction(
    "A double knock-out call has spot and strike 100, and barriers at 90 and 110. You price it "
    "with just one mirror image for each barrier. What comes out?",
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
    "You know the chance of missing 85 and the chance of missing 115. How does the "
    "chance of missing both compare with their product?",
    guesses=("It is lower", "It is the same", "It is higher"),
    inputs={"view": "touch"},
    title="Missing both",
)
def missing_both(inputs: Inputs) -> Answer:
    option, model = double_of(inputs)
    return Answer(
        "It is lower" if dependence(option, model) < 1 else "It is higher",
        f"It is {words.percent(dependence(option, model), 0)} of the product. A path "
        "that stays clear of one barrier has usually moved towards the other.",
    )


@prediction(
    "A one-year double knock-out call has spot and strike 100, barriers at 85 and 115, and 20% "
    "vol. Is its holder long or short vol?",
    guesses=("Long vol", "Short vol"),
    inputs={"view": "check"},
    title="A corridor and vol",
)
def long_or_short_vol(inputs: Inputs) -> Answer:
    option, model = double_of(inputs)
    value = price(option, model).value
    return Answer(
        "Long vol" if greeks(option, model).vega > 0 else "Short vol",
        f"One more vol point changes its price by about "
        f"{words.percent(greeks(option, model).vega / 100 / value, 0, signed=True)}. A big "
        "move either way kills it, so it is a bet on a quiet market. In a corridor so wide that a "
        "touch is rare, it is long vol like the vanilla.",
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
        "fair game must lose twice as often as it wins. Vol sets only the wait: "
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
    title="Two barriers make a hall of mirrors",
    why="Each barrier reflects the other's image, so the price is an endless sum of images.",
    controls=(KNOCK, shared.RIGHT, LOWER, UPPER, *shared.MARKET, shared.STRIKE, shared.EXPIRY),
    contract=corridor.contract,
    notice=corridor.outside,
    guard=corridor.guard,
    views=[
        View(
            "mirrors",
            "Repeated reflection",
            mirrors.reflections,
            intro="Subtract a mirror image for each barrier, then correct each image for the other "
            "barrier, and so on. Each correction is one round.",
        ),
        View(
            "price",
            "Against one barrier",
            prices.against_one_barrier,
            intro="A double barrier option knocks out, or knocks in, at a touch of either barrier.",
        ),
        View(
            "touch",
            "Touch and no-touch",
            touches.touch_and_no_touch,
            intro="A double no-touch pays 1 at expiry if neither barrier is touched. A double "
            "one-touch pays 1 if either is.",
            without=[KNOCK, shared.RIGHT, shared.STRIKE],
        ),
        View("check", "Simulation and Greeks", prices.check, controls=[shared.SEED]),
        View(
            "first",
            "Which comes first",
            first.view,
            heading=first.HEADING,
            maths=first.MATHS,
            without=[KNOCK, shared.RIGHT, shared.STRIKE],
        ),
    ],
    maths=MATHS,
    python=lambda inputs: price_snippet(*double_of(inputs), ".6g"),
    predictions=[one_image, missing_both, long_or_short_vol, which_first],
    priced=priced,
)
