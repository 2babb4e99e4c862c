from dataclasses import replace

from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.quantities import Priced
from barrier_lab.topics.common.contract import barrier_of, market_of
from barrier_lab.topics.dividends import MATHS, drop, schedules, terms
from pricing import price

DOWN = {"kind": "down-and-out", "barrier": 90}


@prediction(
    "A share at 100 will drop 5% in six months. Does that make a one-year up-and-out call, with "
    "strike 100 and barrier 115, cheaper or dearer than with no dividend?",
    guesses=("Cheaper", "Dearer"),
    inputs={"barrier": 115},
    title="A drop and an up barrier",
)
def up_and_out(inputs: Inputs) -> Answer:
    (option, model), plain = terms.dividend_of(inputs), market_of(inputs)
    value = price(option, model).value
    return Answer(
        "Cheaper" if value < price(option, plain).value else "Dearer",
        f"It goes from {words.money(price(option, plain).value)} to {words.money(value)}, "
        f"while the vanilla goes from {words.money(price(option.vanilla, plain).value)} to "
        f"{words.money(price(option.vanilla, model).value)}. The drop costs payoff, but it "
        "also leads away from the barrier.",
    )


@prediction(
    "A down-and-out call has barrier 90. Spot is 94 on the eve of a 5% dividend, with "
    "six months to go. What is the call worth?",
    guesses=("Nothing", "A little less than usual"),
    inputs={"view": "drop", **DOWN},
    title="On the eve",
)
def on_the_eve(inputs: Inputs) -> Answer:
    (option, model), plain = terms.dividend_of(inputs), market_of(inputs)
    return Answer(
        "Nothing"
        if option.is_breached(model.dividends[0].price_after(94))
        else "A little less than usual",
        f"The share will open at {words.level(model.dividends[0].price_after(94))}, past the "
        "barrier. With no dividend the call would be worth "
        f"{words.money(price(replace(option, expiry=0.5), replace(plain, spot=94)).value)}.",
    )


@prediction(
    "You hold a down-and-out call with barrier 90, at spot 100. Would you rather "
    "a 5% dividend came early or late?",
    guesses=("Early", "Late", "It makes no difference"),
    inputs={"view": "date", **DOWN},
    title="The best date",
)
def early_or_late(inputs: Inputs) -> Answer:
    sweep = schedules.by_date(*terms.dividend_of(inputs))
    return Answer(
        "Late" if sweep.option[-1] > sweep.option[0] else "Early",
        f"Late gives {words.money(sweep.option[-1])} and early {words.money(sweep.option[0])}. "
        "Spot ends in the same place either way, but an early drop leaves it nearer the "
        "barrier for longer.",
    )


def priced(inputs: Inputs) -> Priced | None:
    if inputs.uses(terms.DATE):
        return terms.dividend_of(inputs)
    option, model = barrier_of(inputs)
    return option, schedules.in_instalments(model, option.expiry, inputs[terms.SIZE] / 100, 4)


LESSON = Lesson(
    title="The share jumps, but the option does not",
    why="A known dividend is in the option's price long before it is paid. With a barrier, its "
    "date matters as well as its size.",
    controls=(*shared.BARRIER_OPTION, terms.SIZE, terms.DATE, terms.FORM),
    contract=terms.contract,
    guard=terms.guard,
    views=[
        View("path", "Along a path", drop.along_a_path, controls=[shared.SEED]),
        View(
            "yield", "Dividends or a yield", schedules.or_a_yield, without=[terms.DATE, terms.FORM]
        ),
        View("drop", "A drop through the barrier", drop.through_the_barrier),
        View("date", "The date matters", schedules.against_date),
    ],
    maths=MATHS,
    predictions=[up_and_out, on_the_eve, early_or_late],
    priced=priced,
)
