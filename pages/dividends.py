from dataclasses import replace

from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import barrier_of, market_of
from barrier_lab.topics.dividends import MATHS, drop, schedules, terms
from pricing import price

DOWN = {"kind": "down-and-out", "barrier": 90}


@prediction(
    "A share at 100 will drop 5% in six months. Does that make a one-year up-and-out call, with "
    "strike 100 and barrier 115, cheaper or more expensive than with no dividend?",
    guesses=("Cheaper", "More expensive"),
    inputs={"barrier": 115},
    title="A drop and an up barrier",
)
def up_and_out(inputs: Inputs) -> Answer:
    (option, model), plain = terms.dividend_of(inputs), market_of(inputs)
    value = price(option, model).value
    return Answer(
        "Cheaper" if value < price(option, plain).value else "More expensive",
        f"It goes from {words.money(price(option, plain).value)} to {words.money(value)}, while "
        f"the vanilla goes from {words.money(price(option.vanilla, plain).value)} to "
        f"{words.money(price(option.vanilla, model).value)}. The drop lowers the payoff, but it "
        "also moves spot away from the barrier.",
    )


@prediction(
    "A down-and-out call has barrier 90. Spot is 94 just before a 5% dividend, with six months "
    "left. What is the call worth?",
    guesses=("Nothing", "A little less than usual"),
    inputs={"view": "drop", **DOWN},
    title="Just before the dividend",
)
def just_before(inputs: Inputs) -> Answer:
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
    "You hold a down-and-out call with barrier 90, at spot 100. Is it better for you if a 5% "
    "dividend comes early or late?",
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
    title="At a dividend the share drops, but the option's value does not jump",
    why="The option's price allows for a known dividend long before it is paid. With a barrier, "
    "its date matters as well as its size.",
    controls=(*shared.BARRIER_OPTION, terms.SIZE, terms.DATE, terms.FORM),
    contract=terms.contract,
    guard=terms.guard,
    shows=[shared.KIND, shared.BARRIER, terms.SIZE, terms.DATE],
    views=[
        View(
            "path",
            "Ex-dividend date",
            drop.along_a_path,
            controls=[shared.SEED],
            index_name="Dividends: the ex-dividend date",
        ),
        View(
            "drop",
            "Drop through the barrier",
            drop.through_the_barrier,
            heading=(
                "A dividend can take spot through a down barrier",
                "If spot is just above a down barrier before the dividend, the touch is certain. "
                "The price must allow for this.",
            ),
            index_name="Dividends: a drop through the barrier",
        ),
        View(
            "date",
            "Dividend timing",
            schedules.against_date,
            heading=(
                "A barrier's price depends on the date of the dividend",
                "A vanilla depends only on where spot ends. The date decides how long spot stays "
                "near the barrier.",
            ),
            shows=[shared.KIND, shared.BARRIER, terms.DATE, terms.FORM],
        ),
        View(
            "yield",
            "Dividend yield",
            schedules.or_a_yield,
            heading=(
                "Many small dividends act like a continuous yield",
                "The barrier formula accepts only a yield. With a few large dividends, that is an "
                "approximation.",
            ),
            without=[terms.DATE, terms.FORM],
            is_advanced=True,
            index_name="Dividend yield against discrete dividends",
        ),
    ],
    maths=MATHS,
    predictions=[up_and_out, just_before, early_or_late],
    priced=priced,
)
