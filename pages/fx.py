from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, words
from barrier_lab.quantities import Priced
from barrier_lab.topics.fx import MATHS, forward, quotes, sides, terms, touches
from barrier_lab.topics.fx.terms import BARRIER, KNOCK, MARKET, PAID, QUOTES, RIGHT, STRIKE, TRIGGER


@prediction(
    "A euro costs 1.0825 dollars. Two bets pay out the moment it touches 1.20: one pays a million "
    "dollars, the other a million euros. Which costs more, in per cent of its own payout?",
    guesses=("The dollar one", "They are the same", "The euro one"),
    inputs={"view": "payout", "pay_at": "hit"},
    title="Dollars or euros",
)
def payout_currency(inputs: Inputs) -> Answer:
    dollars, euros = touches.in_each_currency(inputs)
    return Answer(
        "The euro one" if euros > dollars else "The dollar one",
        f"It costs {words.percent(euros, 2)} against {words.percent(dollars, 2)}. You pay for it "
        "with euros worth 1.0825, and win only when they are worth 1.20. The two prices are in "
        "exactly that ratio.",
    )


@prediction(
    "The smile is symmetric: both wings are above the at-the-money vol. A one-touch a little above "
    "spot is worth about 70% at that one vol. "
    "A desk prices it on the smile by vanna-volga. What does that do to its price?",
    guesses=("Raises it", "Nothing", "Lowers it"),
    inputs={"view": "moustache", "risk_reversal": 0, "butterfly": 0.5, "fx_barrier": 1.115},
    title="A likely touch",
)
def near_touch(inputs: Inputs) -> Answer:
    theory, value = touches.against_theory(inputs)
    heston, local = (
        words.percent(each, signed=True)[:-1] for each in touches.change_by_model(inputs)
    )
    return Answer(
        "Raises it" if value > theory else "Lowers it",
        f"It goes from {words.percent(theory)} to {words.percent(value)}. Vanna-volga treats vol "
        "as uncertain, and a likely touch gains little from high vol but loses much from low vol. "
        "**The smile alone does not fix the sign.** Take two models that share one symmetric "
        f"smile: Heston changes this price by {heston} points, and local vol by {local}.",
    )


@prediction(
    "An importer must buy euros in a year. For no premium it gets a cap on the rate, and may buy "
    "at spot if that is lower, unless 1.00 is touched, which binds it to the cap. It asks for a "
    "safer barrier, at 0.97. What happens to the cap?",
    guesses=("It gets better", "It stays", "It gets worse"),
    inputs={"view": "forward", "trigger": 0.97},
    title="A safer barrier",
)
def safer_barrier(inputs: Inputs) -> Answer:
    near, far = forward.rates_for(inputs, [1.0, 0.97])
    return Answer(
        "It gets worse" if far > near else "It gets better",
        f"It goes from {terms.rate(near)} to {terms.rate(far)}. The cap is a call, paid for by "
        "selling a knock-in put. A remote knock-in sells for less, so it buys a worse call.",
    )


HANDLES = (
    "A 25-delta option has a delta of 0.25 in size. Drag the middle point for the level, the call "
    "for the risk reversal and the put for the butterfly."
)
HAS_BARRIER = BARRIER.only(lambda inputs: inputs[KNOCK] != "none")


def priced(inputs: Inputs) -> Priced | None:
    if inputs.uses(STRIKE):
        return sides.option_of(inputs), terms.market_of(inputs)
    if not inputs.uses(BARRIER):
        return None
    has_smile = inputs.uses(terms.DELTA)
    return terms.touch_of(inputs), (terms.smile_of if has_smile else terms.market_of)(inputs)


LESSON = Lesson(
    title="A call on the euro is a put on the dollar",
    why="Either currency can be the money, so every FX price must say what it is counted in.",
    controls=(),
    contract=terms.contract,
    views=[
        View(
            "sides",
            "Two sides",
            sides.both_sides,
            controls=[RIGHT, KNOCK, HAS_BARRIER, STRIKE, *MARKET],
        ),
        View("payout", "Payout currency", touches.payout, controls=[PAID, BARRIER, *MARKET]),
        View(
            "smile", "Three quotes", quotes.three_quotes, intro=HANDLES, controls=[*QUOTES, *MARKET]
        ),
        View("moustache", "The moustache", touches.moustache, controls=[BARRIER, *QUOTES, *MARKET]),
        View(
            "forward",
            "Knock-in forward",
            forward.knock_in_forward,
            controls=[TRIGGER, *QUOTES, *MARKET],
        ),
    ],
    predictions=[payout_currency, near_touch, safer_barrier],
    maths=MATHS,
    priced=priced,
)
