from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.check import MATHS, controls, scenes


@prediction(
    "A simulation of a down-and-out call checks the barrier only at its 100 time steps. The "
    "contract monitors it continuously. Is the simulated price too high or too low?",
    guesses=("Too high", "Too low"),
    inputs={"kind": "down-and-out", "barrier": 90, "method": "simulation", "steps": 100},
    title="Between the steps",
)
def between_the_steps(inputs: Inputs) -> Answer:
    trade = controls.trade_of(inputs)
    right, stepped = trade.value(), trade.value(fixings=100)
    return Answer(
        "Too high" if stepped > right else "Too low",
        f"It gives {words.money(stepped)}, and the right price is {words.money(right)}. Some paths "
        "cross the barrier and come back between two steps. They should be knocked out, but the "
        "simulation lets them pay.",
    )


@prediction(
    "A pricer forgets to discount the payoff. You test it with the rate at 0%. Does the test find "
    "the mistake?",
    guesses=("Yes", "No"),
    inputs={"view": "list", "rate": 0},
    title="An easy test",
)
def easy_test(inputs: Inputs) -> Answer:
    trade = controls.trade_of(inputs)
    right, undiscounted = trade.value(), trade.moved(rate=0.0)
    return Answer(
        "No" if right == undiscounted else "Yes",
        f"It gives {words.money(undiscounted)}, and the right price is {words.money(right)}. With "
        "no interest there is nothing to discount. A zero rate, a zero yield and an expiry of "
        "exactly one year each hide some mistakes.",
    )


LESSON = Lesson(
    title="A wrong price can tell you which mistake you made",
    why=scenes.WHY,
    controls=(*shared.BARRIER_OPTION, controls.FIXINGS),
    shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.STRIKE],
    guard=controls.require_randomness,
    views=[
        View(
            "yours",
            "Check a price",
            scenes.yours,
            controls=[
                controls.YOURS,
                controls.METHOD,
                controls.STEPS,
                controls.STDERR,
                controls.TEST,
                controls.SECOND,
            ],
            index_name="Debugging a barrier pricer",
            has_example=False,
        ),
        View(
            "list",
            "Common mistakes",
            scenes.catalogue,
            heading=(
                "Most wrong prices come from a short list of mistakes",
                "Each has a cure of about one line, and some cannot be seen on a simple contract.",
            ),
            index_name="Mistakes in pricing code",
        ),
    ],
    contract=controls.contract_line,
    python=scenes.python,
    predictions=[between_the_steps, easy_test],
    maths=MATHS,
    priced=controls.priced,
)
