from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.lookback import MATHS, paths, prices, terms


@prediction(
    "At 20% vol and with no interest, a new floating-strike lookback call buys at the year's "
    "lowest price. How many at-the-money calls does it cost?",
    guesses=("About 1.2", "About 2", "About 5"),
    inputs={"view": "cost", "rate": 0},
    title="The cost of the best price",
)
def how_many_calls(inputs: Inputs) -> Answer:
    multiple = prices.multiple(*terms.lookback_of(inputs))
    return Answer(
        ("About 1.2", "About 2", "About 5")[sum(multiple > edge for edge in (1.6, 3.5))],
        f"It costs {words.number(multiple, 3)} of them. With constant vol and little drift, "
        f"reflection makes a path about twice as likely to touch a level as to end beyond it.",
    )


@prediction(
    "A fixed-strike call at 105 has recorded a maximum of 120, but spot is back at 100. Can it "
    "still expire worthless?",
    guesses=("It can", "It cannot"),
    inputs={"view": "strip", "style": "fixed", "strike": 105, "so_far": 20},
    title="After a high",
)
def locked_in(inputs: Inputs) -> Answer:
    option, model = terms.lookback_of(inputs)
    least = option.payoff(model.spot, option.extreme_so_far(model.spot))
    return Answer(
        "It cannot" if least > 0 else "It can",
        f"It will pay at least {words.level(least)}, "
        "wherever spot goes. What counts is the maximum against the strike, and only levels "
        "above 120 can add to it.",
    )


@prediction(
    "A one-year floating-strike lookback call records spot once a week instead of continuously. "
    "How much cheaper does that make it?",
    guesses=("Under 1%", "From 1% to 5%", "Over 5%"),
    inputs={"view": "sampling", "frame": 4},
    title="Weekly fixings",
)
def weekly(inputs: Inputs) -> Answer:
    saving = paths.weekly_saving(*terms.lookback_of(inputs), inputs[shared.SEED])
    return Answer(
        ("Under 1%", "From 1% to 5%", "Over 5%")[sum(saving > edge for edge in (0.01, 0.05))],
        f"It is about {words.percent(saving, 0)} cheaper. The difference shrinks slowly, in "
        "proportion to the square root of the time between fixings.",
    )


LESSON = Lesson(
    title="A lookback option pays as if you had traded at the best price",
    why="It pays on the highest or lowest spot of its life, so its price tells you what "
    "perfect timing is worth.",
    controls=(terms.STYLE, shared.RIGHT, terms.SO_FAR, *shared.MARKET, terms.STRIKE, shared.EXPIRY),
    contract=terms.contract,
    guard=terms.guard,
    shows=[terms.STYLE, shared.RIGHT, terms.STRIKE, terms.SO_FAR, shared.VOL],
    views=[
        View("path", "Lookback payoff", paths.on_a_path, controls=[shared.SEED]),
        View(
            "cost",
            "Lookback and vanilla",
            prices.against_vanilla,
            heading=(
                "A lookback costs at least as much as the vanilla",
                "The best price of the option's life is never worse than the one that the vanilla "
                "uses, and the buyer pays for that.",
            ),
            index_name="Lookback price against the vanilla",
        ),
        View(
            "sampling",
            "Discrete monitoring",
            paths.sampling,
            heading=(
                "Fixings can miss the best price, so the lookback is cheaper",
                "Real contracts record spot only on set dates, called **fixings**. The formula "
                "assumes that it is recorded at every moment.",
            ),
            controls=[shared.SEED],
            index_name="Lookback with discrete monitoring",
        ),
        View(
            "strip",
            "Replication",
            prices.strip,
            heading=(
                "A lookback can be built from one-touches at every level",
                "A **one-touch** pays a fixed amount if spot touches its barrier. So barrier "
                "prices are enough to price a lookback.",
            ),
            is_advanced=True,
            index_name="Lookback as a strip of one-touches",
        ),
        View(
            "check",
            "Simulation and Greeks",
            prices.check,
            heading=(
                "A simulation checks the lookback formula",
                "The two methods are independent, so agreement is good evidence for both. The "
                "table gives the Greeks.",
            ),
            controls=[shared.SEED],
            is_advanced=True,
            index_name="Lookback: simulation and Greeks",
        ),
    ],
    maths=MATHS,
    python=lambda inputs: price_snippet(*terms.lookback_of(inputs), ".6g"),
    predictions=[how_many_calls, locked_in, weekly],
    priced=terms.lookback_of,
)
