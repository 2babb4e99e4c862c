from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, terms, words
from barrier_lab.topics.reflection import MATHS, heat, homework, paths, steps
from pricing import price

PAYOFF = (shared.RIGHT, shared.STRIKE, shared.REBATE)
RATIOS = ("The same", "Twice as large", "Three times as large")


def contract(inputs: Inputs) -> str:
    return terms.contract_line(inputs, None if inputs.uses(shared.RIGHT) else "risk-neutral paths")


@prediction(
    "Spot is 100, and with rate 2% and vol 20% its log has no drift. How does the chance of "
    "touching 120 compare with that of ending above it?",
    guesses=RATIOS,
    inputs={"view": "density", "rate": 2},
    title="Touching and ending",
)
def touch_or_end(inputs: Inputs) -> Answer:
    mirror = paths.mirror_of(inputs)
    touch = float(mirror.touch_chance(mirror.option.expiry))
    return Answer(
        RATIOS[round(touch / mirror.ends_past_chance) - 1],
        f"It is {words.percent(touch, 2)} against {words.percent(mirror.ends_past_chance, 2)}. "
        "From the barrier, a path is as likely to end on one side as on the other.",
    )


@prediction(
    "Spot is 100, the barrier 105 and vol 20%, with a year to go. Which single month is the most "
    "likely to hold the first touch?",
    guesses=("The first month", "A later month"),
    inputs={"view": "passage", "barrier": 105},
    title="The first touch",
)
def first_touch(inputs: Inputs) -> Answer:
    mirror = paths.mirror_of(inputs)
    by_month = paths.touches_by_month(mirror)
    return Answer(
        "The first month" if by_month.argmax() == 0 else "A later month",
        f"The chance is {words.chance(by_month[0])} for the first month and "
        f"{words.chance(by_month[1])} for the second, and it goes on falling. A path that "
        "misses a close barrier early has usually wandered well away from it.",
    )


@prediction(
    "A barrier's price uses the option's mirror image, times a weight that allows for drift. Rates "
    "are zero, spot is 100 and a down barrier is at 80. What is the weight?",
    guesses=("0.8", "1", "1.25"),
    inputs={"view": "price", "kind": "down-and-in", "barrier": 80, "rate": 0},
    title="The image's weight",
)
def weight(inputs: Inputs) -> Answer:
    mirror = paths.mirror_of(inputs)
    return Answer(
        words.level(mirror.weight, 3),
        "Spot has no drift, but its log drifts down, towards the barrier. That makes a touch "
        "likelier, so the image weighs more than 1: spot over the barrier, 100/80. The "
        "down-and-in call is "
        f"{words.money(price(mirror.option, mirror.model).value)}.",
    )


LESSON = Lesson(
    title="A barrier is a mirror",
    why="Paths that touch it can be counted by their reflections, and that one trick prices all "
    "eight barrier options.",
    controls=shared.BARRIER_OPTION,
    contract=contract,
    guard=paths.require_a_mirror,
    views=[
        View(
            "mirror",
            "Mirror path",
            paths.twins_view,
            intro="Take a path that touches the barrier. From the first touch on, turn every rise "
            "into a fall and every fall into a rise.",
            controls=[shared.SEED],
            without=PAYOFF,
        ),
        View(
            "density",
            "Survivors",
            paths.density_view,
            intro="The free density is where spot ends if there is no barrier. Its mirror image, "
            "weighted for drift, counts the paths that touched.",
            controls=[shared.SEED],
            without=PAYOFF,
        ),
        View(
            "passage",
            "First touch",
            paths.passage_view,
            intro="Counting the survivors on every date shows when the first touch comes. All the "
            "chances here are risk-neutral.",
            controls=[shared.SEED],
            without=PAYOFF,
        ),
        View(
            "heat",
            "Heat and cold",
            heat.view,
            intro="In the right variables, value spreads like heat along a rod. An equal source of "
            "cold behind the barrier holds the barrier at zero.",
            without=[shared.REBATE],
        ),
        View(
            "price",
            "Build the price",
            steps.view,
            intro="U is the value of the payoff on every path that ends on the live side, touched "
            "or not. The image is the part of U from paths that touched.",
        ),
        View(
            "textbook",
            "Textbook notation",
            homework.view,
            intro="Textbooks follow Reiner and Rubinstein, and build all eight prices from four "
            "blocks, A to D, each shaped like the Black-Scholes formula.",
        ),
    ],
    python=steps.python,
    predictions=[touch_or_end, first_touch, weight],
    maths=MATHS,
)
