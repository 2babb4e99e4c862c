from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.compound import MATHS, decision, tender, terms
from pricing import price
from pricing.analysis import all_in
from pricing.workings import critical_spot


@prediction(
    "In six months you may pay 9 for a call struck at 100, which will then have six months left. "
    "Would you pay it with spot at 102, and the call in the money?",
    guesses=("I would", "I would not"),
    inputs={"first_strike": 9},
    title="When to pay",
    is_blind=True,
)
def in_the_money(inputs: Inputs) -> Answer:
    critical = critical_spot(*terms.compound_of(inputs)) or 0
    return Answer(
        "I would" if critical < 102 else "I would not",
        f"You pay only above {words.number(critical)}, where the call is worth 9. What counts is "
        "its value against the payment, and not spot against its strike.",
    )


@prediction(
    "You pay a premium now for the right to buy a call for 10 in six months. How do the two "
    "payments together, in today's money, compare with buying the call today?",
    guesses=("It is less", "It is the same", "It is more"),
    inputs={"view": "premiums", "first_strike": 10},
    title="Two payments",
)
def both_premiums(inputs: Inputs) -> Answer:
    option, model = terms.compound_of(inputs)
    total = all_in(option, model, price(option, model).value)
    outright = price(option.underlying, model).value
    return Answer(
        "It is more" if total > outright else "It is less",
        f"It is {words.money(total)} against {words.money(outright)}. By parity the gap is exactly "
        "the price of a put on the call: the right to sell it back.",
    )


@prediction(
    "In six months you may pay 98 for a European put struck at 100, with six months left. The rate "
    "is 5%. How far must spot fall for that to be worthwhile?",
    guesses=("To about 2", "No fall is enough"),
    inputs={"right": "put", "first_strike": 98},
    title="An expensive put",
    is_blind=True,
)
def expensive_put(inputs: Inputs) -> Answer:
    option, model = terms.compound_of(inputs)
    left = option.underlying.expiry - option.expiry
    return Answer(
        "To about 2" if critical_spot(option, model) else "No fall is enough",
        "The put can pay at most 100, and only after six more months. So when you decide, it "
        f"is worth at most {words.money(100 * model.discount(left))}.",
    )


LESSON = Lesson(
    title="An option on an option lets you decide later",
    why="With a **compound option** you pay a little now, and decide later whether to trade a "
    "vanilla. The **critical spot** is where that decision changes.",
    controls=(
        terms.OUTER,
        terms.INNER,
        terms.FIRST_STRIKE,
        terms.DECIDE,
        *shared.MARKET,
        shared.STRIKE,
        shared.EXPIRY,
    ),
    contract=terms.contract,
    guard=terms.guard,
    shows=[terms.OUTER, terms.INNER, terms.FIRST_STRIKE, terms.DECIDE],
    views=[
        View(
            "decision",
            "Critical spot",
            decision.the_critical_spot,
            index_name="Compound option: critical spot",
        ),
        View(
            "premiums",
            "Total cost",
            decision.two_premiums,
            heading=(
                "The right to decide later has a price",
                "If you do exercise, you get a worse result in total than by trading the vanilla "
                "today. Put-call parity gives the difference.",
            ),
            index_name="Compound option: total cost and parity",
        ),
        View(
            "tender",
            "Hedging a bid",
            tender.a_bid,
            heading=(
                "A compound option hedges a risk that may never arise",
                "A firm that bids for a contract needs its currency hedge only if it wins.",
            ),
            without=[terms.OUTER],
            shows=[terms.INNER, terms.FIRST_STRIKE, terms.DECIDE, shared.VOL],
            index_name="Compound option: hedging a bid (tender)",
        ),
        View(
            "check",
            "Simulation and Greeks",
            decision.check,
            heading=(
                "A simulation checks Geske's formula for compound options",
                "The two methods are independent, so agreement is good evidence for both. The "
                "table gives the Greeks of all four kinds.",
            ),
            controls=[shared.SEED],
            is_advanced=True,
            index_name="Compound option: simulation and Greeks",
        ),
    ],
    maths=MATHS,
    python=lambda inputs: price_snippet(*terms.compound_of(inputs), ".6g"),
    predictions=[in_the_money, both_premiums, expensive_put],
    priced=terms.compound_of,
)
