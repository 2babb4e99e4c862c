from dataclasses import replace

from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.early_exercise import MATHS, bermudan, boundary, parity, waiting
from barrier_lab.topics.early_exercise.terms import (
    AMERICAN,
    DATES,
    american_barrier_of,
    american_of,
    contract,
)
from pricing import price
from pricing.analysis import with_dates
from pricing.workings import exercise_boundary

SHARES = ("Under a third", "From a third to two thirds", "Over two thirds")


def python(inputs: Inputs) -> str:
    if inputs[VIEW] == "parity":
        return price_snippet(*american_barrier_of(inputs), ".6g")
    option, model = american_of(inputs)
    is_perpetual = inputs[VIEW] == "perpetual" and waiting.has_finite_limit(option, model)
    return price_snippet(waiting.perpetual(option) if is_perpetual else option, model, ".6g")


@prediction(
    "Your put has strike 100 and a year left, and spot has fallen to 85. Do you exercise now and "
    "receive 15?",
    guesses=("Exercise", "Wait"),
    inputs={"view": "premium", "spot": 85},
    title="A put in the money",
)
def fallen_spot(inputs: Inputs) -> Answer:
    vanilla, model = american_of(inputs)
    value = price(vanilla, model).value
    level = boundary.level_today(exercise_boundary(vanilla, model))
    return Answer(
        "Wait" if level and model.spot > level else "Exercise",
        f"If you wait, it is worth {words.money(value)}. A European put is worth only "
        f"{words.money(price(boundary.european(vanilla), model).value)}, but you keep the right to "
        f"exercise later, and should not use it above {words.number(level or 0, 3)}.",
    )


@prediction(
    "Your call has strike 100, spot is 150 and the share pays no dividends. You "
    "expect it to fall. What do you do?",
    guesses=("Exercise and sell the share", "Sell the call"),
    inputs={"view": "call", "spot": 150},
    title="Expecting a fall",
    is_blind=True,
)
def expected_fall(inputs: Inputs) -> Answer:
    vanilla, model = american_of(inputs)
    value = price(vanilla, model).value
    return Answer(
        "Sell the call" if value > vanilla.payoff(model.spot) else "Exercise and sell the share",
        f"It sells for {words.money(value)}, and exercise pays "
        f"{words.level(vanilla.payoff(model.spot))}. Selling is better whatever you expect.",
    )


@prediction(
    "European up-and-in and up-and-out calls add up to the vanilla. Make all three "
    "American, with barrier 120. What is in + out?",
    guesses=("Less than the vanilla", "The vanilla", "More than the vanilla"),
    inputs={"view": "parity"},
    title="In plus out",
)
def in_plus_out(inputs: Inputs) -> Answer:
    pair, model = american_barrier_of(inputs)
    halves = parity.split(pair, model)
    return Answer(
        ("Less than the vanilla", "The vanilla", "More than the vanilla")[
            sum(halves.excess > edge for edge in (-0.001, 0.001))
        ],
        f"It is {words.money(halves.out + halves.knock_in)} against {words.money(halves.vanilla)}. "
        f"The knock-out's holder takes {words.level(pair.vanilla.payoff(pair.barrier))} a moment "
        "before the touch, so a touch no longer means losing everything.",
    )


@prediction(
    "A one-year put may be exercised only at the end of each quarter. How much of the gap from the "
    "European price to the American do those four dates close?",
    guesses=SHARES,
    inputs={"view": "bermudan"},
    title="Four dates",
)
def four_dates(inputs: Inputs) -> Answer:
    plain, value, free = bermudan.prices_of(inputs)
    share = (value - plain) / (free - plain)
    return Answer(
        SHARES[int(3 * share)],
        f"They close {words.percent(share, 0)} of it. A holder who would like to exercise waits "
        "three months at most, and loses only that much interest on the strike.",
    )


def priced(inputs: Inputs) -> Priced | None:
    if inputs[VIEW] == "parity":
        return american_barrier_of(inputs)
    option, model = american_of(inputs)
    if inputs.uses(DATES):
        return with_dates(option, inputs[DATES]), model
    return option if inputs.uses(shared.EXPIRY) else waiting.perpetual(option), model


LESSON = Lesson(
    title="Exercise early when waiting costs more than it is worth",
    why="An American option can be exercised at any time, and a European only at expiry. To price "
    "it, you must find the best time.",
    controls=(AMERICAN, *shared.MARKET, shared.STRIKE, shared.EXPIRY),
    contract=contract,
    shows=[AMERICAN, shared.SPOT, shared.VOL, shared.RATE],
    views=[
        View(
            "boundary",
            "Exercise boundary",
            boundary.when_to_exercise,
            index_name="American option: exercise boundary",
        ),
        View(
            "premium",
            "Early exercise premium",
            boundary.the_premium,
            heading=(
                "An American option is worth at least as much as a European",
                "The difference is the **early exercise premium**: the value of being able to "
                "exercise before expiry.",
            ),
            index_name="Early exercise premium and smooth pasting",
        ),
        View(
            "call",
            "American call",
            waiting.why_calls_wait,
            heading=(
                "The usual reason to exercise a call early is a dividend",
                "By waiting, you pay the strike later and stay insured against a fall. But you "
                "miss the share's dividends.",
            ),
            without=[AMERICAN],
            shows=[shared.DIVIDEND_YIELD, shared.RATE, shared.VOL],
        ),
        View(
            "parity",
            "American barrier",
            parity.parity_fails,
            heading=(
                "With early exercise, in plus out can be worth more than the vanilla",
                "In-out parity is a rule for European options. An American knock-out can be "
                "exercised just before the touch.",
            ),
            controls=[shared.KIND, shared.RIGHT, shared.BARRIER],
            without=[AMERICAN],
            shows=[shared.KIND, shared.RIGHT, shared.BARRIER, shared.VOL],
            index_name="American barrier options and in-out parity",
        ),
        View(
            "bermudan",
            "Bermudan",
            bermudan.view,
            heading=bermudan.HEADING,
            maths=bermudan.MATHS,
            controls=[replace(AMERICAN, label="Bermudan option"), DATES],
            shows=[AMERICAN, DATES, shared.VOL, shared.RATE],
            index_name="Bermudan option",
        ),
        View(
            "perpetual",
            "Perpetual",
            waiting.no_expiry,
            heading=(
                "With no expiry, the exercise boundary does not change with time",
                "A **perpetual** option never expires, so it has a simple formula. No American "
                "option with the same strike is worth more.",
            ),
            without=[shared.EXPIRY],
            is_advanced=True,
            index_name="Perpetual American option",
        ),
    ],
    maths=MATHS,
    python=python,
    predictions=[fallen_spot, expected_fall, in_plus_out, four_dates],
    priced=priced,
)
