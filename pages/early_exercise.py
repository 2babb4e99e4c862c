from dataclasses import replace

from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.quantities import Priced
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
    "Your put has strike 100 and a year left, and spot has fallen to 85. Do you take the 15 now?",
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
        f"Held, it is worth {words.money(value)}. A European put is worth only "
        f"{words.money(price(boundary.european(vanilla), model).value)}, but you keep the "
        f"right to exercise later, and should not use it above {words.number(level or 0, 3)}.",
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
        f"It sells for {words.money(value)}, and exercise brings "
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
        f"It is {words.money(halves.out + halves.knock_in)} against "
        f"{words.money(halves.vanilla)}. The knock-out's holder takes "
        f"{words.level(pair.vanilla.payoff(pair.barrier))} a moment before the touch, so the "
        "barrier no longer takes everything.",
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
    why="An American option can be cashed in at any time. Deciding when is part of pricing it.",
    controls=(AMERICAN, *shared.MARKET, shared.STRIKE, shared.EXPIRY),
    contract=contract,
    views=[
        View("boundary", "When to exercise", boundary.when_to_exercise),
        View("premium", "The premium", boundary.the_premium),
        View("call", "Calls", waiting.why_calls_wait, without=[AMERICAN]),
        View("perpetual", "No expiry", waiting.no_expiry, without=[shared.EXPIRY]),
        View(
            "parity",
            "In + out",
            parity.parity_fails,
            controls=[shared.KIND, shared.RIGHT, shared.BARRIER],
            without=[AMERICAN],
        ),
        View(
            "bermudan",
            "Bermudan",
            bermudan.view,
            heading=bermudan.HEADING,
            maths=bermudan.MATHS,
            controls=[replace(AMERICAN, label="Bermudan option"), DATES],
        ),
    ],
    maths=MATHS,
    python=python,
    predictions=[fallen_spot, expected_fall, in_plus_out, four_dates],
    priced=priced,
)
