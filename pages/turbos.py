from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, words
from barrier_lab.kit.shared import DIVIDEND_YIELD, RATE, SPOT, VOL
from barrier_lab.topics.turbos import MATHS, holding, products, terms, today
from barrier_lab.topics.turbos.terms import DRIFT, FINANCING, GAP, MONTHS, RATIO, SPREAD, STOP_LOSS

CHANCES = ("About 20%", "About 40%", "About 70%")
COSTS = ("About 3%", "About 15%", "About 60%")


@prediction(
    "A long turbo's stop-loss is about 8% below spot, and vol is 20%. You are right that the share "
    "grows by 10% a year on average. What is the chance of a knock-out within a year?",
    guesses=CHANCES,
    inputs={"view": "chance", "drift": 10, "months": 12},
    title="Right about the direction",
)
def right_and_stopped(inputs: Inputs) -> Answer:
    chance = holding.chance_of(inputs)
    return Answer(
        CHANCES[sum(chance > edge for edge in (0.3, 0.55))],
        f"It is {words.chance(chance)}. The stop-loss rises almost as fast as the share is "
        "expected to, and a single touch on any day is enough.",
    )


@prediction(
    "A long turbo has a leverage of 20, and the issuer's spread is 3% a year. At that pace, how "
    "much of the price that you paid does the spread take in a year?",
    guesses=COSTS,
    inputs={"view": "cost", "financing": 95, "months": 12},
    title="A small spread",
)
def small_spread(inputs: Inputs) -> Answer:
    turbo, model = terms.turbo_of(inputs)
    quote, share = turbo.quote(model.spot), holding.yearly_charge(turbo, model.spot)
    return Answer(
        COSTS[sum(share > edge for edge in (0.08, 0.35))],
        f"It takes {words.percent(share, 0)}, because it is charged on the loan of "
        f"{words.level(turbo.financing)} and you paid only {words.level(quote)}. The expected "
        "cost is lower only because a knock-out usually comes first.",
    )


LESSON = Lesson(
    title="A turbo is a share bought with a loan and a stop-loss",
    why="The issuer lends you most of the price, called the **financing level**, and ends the "
    "trade if spot touches the **stop-loss**. So a small move in spot is a large gain or loss.",
    controls=(
        terms.DIRECTION, SPOT, FINANCING, STOP_LOSS, RATIO, MONTHS, SPREAD, VOL, RATE,
        DIVIDEND_YIELD,
    ),
    contract=terms.contract,
    priced=terms.turbo_of,
    notice=terms.notice,
    shows=[SPOT, FINANCING, STOP_LOSS, RATIO],
    views=[
        View(
            "quote",
            "Quote and leverage",
            today.quote_and_leverage,
            index_name="Turbo: quote and leverage",
            without=[MONTHS, SPREAD, VOL, RATE, DIVIDEND_YIELD],
        ),
        View(
            "levels",
            "Financing level",
            holding.levels,
            heading=(
                "Interest moves the financing level and the stop-loss every day",
                "No interest is paid in cash. The issuer moves both levels instead, by the "
                "interest rate and by its own charge, which is called the **spread**.",
            ),
            index_name="Turbo: financing level and stop-loss",
            shows=[MONTHS, SPREAD, RATE, FINANCING],
            without=[VOL, DIVIDEND_YIELD],
        ),
        View(
            "chance",
            "Knock-out probability",
            holding.knock_out_chance,
            heading=(
                "The longer you hold a turbo, the more likely a knock-out is",
                "It ends the first time that spot touches the stop-loss, even if spot then "
                "returns. You choose the **drift**, which is the average growth of the price.",
            ),
            index_name="Turbo: knock-out probability",
            controls=[DRIFT],
            shows=[MONTHS, DRIFT, VOL, FINANCING],
            without=[RATIO],
        ),
        View(
            "cost",
            "Financing cost",
            holding.financing_cost,
            heading=(
                "The spread is charged on the financing level, not on the quote",
                "So leverage multiplies the issuer's charge, as it multiplies gains and losses.",
            ),
            index_name="Turbo: financing cost",
            shows=[MONTHS, SPREAD, FINANCING, DIVIDEND_YIELD],
            without=[RATE],
        ),
        View(
            "gap",
            "Gap risk",
            today.gap_risk,
            heading=(
                "In a gap, the holder can lose the quote and the issuer loses the rest",
                "A **gap** is a jump in the price, for example overnight. Nobody can trade at the "
                "stop-loss on the way.",
            ),
            index_name="Turbo: gap risk",
            controls=[GAP],
            shows=[GAP, FINANCING, STOP_LOSS],
            without=[MONTHS, SPREAD, VOL, RATE, DIVIDEND_YIELD],
        ),
        View(
            "types",
            "Types of turbo",
            products.compared,
            heading=(
                "Mini-futures, knock-out certificates and CBBCs share one idea",
                "They differ in where the barrier is, whether it moves, and what a knock-out "
                "repays.",
            ),
            index_name="Mini-future, knock-out certificate and CBBC",
            controls=[DRIFT],
            shows=[MONTHS, DRIFT, FINANCING, STOP_LOSS],
            without=[RATIO, DIVIDEND_YIELD],
        ),
    ],
    maths=MATHS,
    predictions=[right_and_stopped, small_spread],
)  # fmt: skip
