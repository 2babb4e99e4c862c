from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.quantities import QUANTITY, THETA
from barrier_lab.topics import surfaces as topic
from barrier_lab.topics.common.contract import barrier_of, touched


@prediction(
    "A vanilla call's gamma is never negative. What about the up-and-out call's?",
    guesses=("Never negative", "It takes both signs"),
    inputs={"view": "map", "quantity": "gamma"},
    title="The sign of gamma",
)
def sign_of_gamma(inputs: Inputs) -> Answer:
    gamma = topic.surface_of(inputs).z
    return Answer(
        "It takes both signs" if gamma.min() < 0 else "Never negative",
        f"On this grid it runs from {words.number(gamma.min(), 3)} beside the barrier to "
        f"{words.number(gamma.max(), 3, signed=True)} at the strike. The line marked Zero is "
        "where it changes sign.",
    )


@prediction(
    "An up-and-out call with barrier 120 has five weeks left. Spot stays at 115 for a day. Does "
    "the holder gain or lose?",
    guesses=("Gains", "Loses"),
    inputs={"view": "map", "quantity": "theta", "spot": 115, "expiry": 0.1},
    title="A day with no move",
)
def quiet_day(inputs: Inputs) -> Answer:
    theta = THETA.of(*barrier_of(inputs))
    return Answer(
        "Gains" if theta > 0 else "Loses",
        f"Theta is {words.number(theta, 3, signed=True)} a day. Each day that passes leaves less "
        "time for a touch.",
    )


LESSON = Lesson(
    title="Risk is largest where the barrier meets expiry",
    why="A barrier option's price changes slowly almost everywhere, but can change very fast near "
    "the barrier in its last days.",
    controls=(*shared.BARRIER_OPTION, QUANTITY, topic.X, topic.Y),
    shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
    notice=touched,
    views=[
        View(
            "3d",
            "3-D surface",
            topic.in_three_dimensions,
            index_name="Surfaces of the price and Greeks",
        ),
        View(
            "map",
            "Heat map",
            topic.heat_map,
            heading=(
                "Seen from above, colour shows the size and the sign",
                "A flat map hides nothing behind a peak, so you can see exactly where a Greek "
                "changes sign.",
            ),
            index_name="Heat map of the price and Greeks",
        ),
    ],
    predictions=[sign_of_gamma, quiet_day],
    maths=topic.MATHS,
    python=topic.python,
    priced=barrier_of,
)
