from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, words
from barrier_lab.priced import Priced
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
    "The smile is symmetric: low and high strikes both have more than the at-the-money vol. A "
    "one-touch a little above spot is worth about 70% at that one vol. A trader prices it on the "
    "smile by vanna-volga. What does that do to its price?",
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
        "**The smile alone does not decide the direction.** Take two models that share one "
        f"symmetric smile: Heston changes this price by {heston} points, and local vol by {local}.",
    )


@prediction(
    "An importer must buy euros in a year. For no premium it gets a cap, which is the highest rate "
    "that it can pay. It may buy at spot if that is lower, but after a touch of 1.00 it must pay "
    "the cap. It asks for a safer barrier, at 0.97. What happens to the cap?",
    guesses=("It gets better", "It stays the same", "It gets worse"),
    inputs={"view": "forward", "trigger": 0.97},
    title="A safer barrier",
)
def safer_barrier(inputs: Inputs) -> Answer:
    near, far = forward.rates_for(inputs, [1.0, 0.97])
    return Answer(
        "It gets worse" if far > near else "It gets better",
        f"It goes from {terms.rate(near)} to {terms.rate(far)}. The cap is a call, paid for by "
        "selling a knock-in put. With a more distant barrier the put sells for less, so it pays "
        "only for a call with a higher strike.",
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
    why="An exchange rate can be read from either side, so every foreign exchange (FX) price must "
    "say which currency it is in.",
    controls=(),
    contract=terms.contract,
    views=[
        View(
            "sides",
            "Foreign-domestic symmetry",
            sides.both_sides,
            controls=[RIGHT, KNOCK, HAS_BARRIER, STRIKE, *MARKET],
            shows=[RIGHT, KNOCK, BARRIER, STRIKE],
            index_name="FX options: foreign-domestic symmetry",
        ),
        View(
            "payout",
            "Payout currency",
            touches.payout,
            heading=(
                "A one-touch's price depends on the currency that it pays",
                "A **one-touch** pays a fixed amount if spot touches the barrier. By then, a euro "
                "is worth a different number of dollars.",
            ),
            controls=[PAID, BARRIER, *MARKET],
            shows=[PAID, BARRIER, terms.VOL],
            index_name="One-touch: payout currency",
        ),
        View(
            "smile",
            "Risk reversal and butterfly",
            quotes.three_quotes,
            heading=(
                "The FX market quotes a smile with three numbers",
                "The at-the-money vol sets its level, the **risk reversal** its slope, and the "
                "**butterfly** its curvature.",
            ),
            intro=HANDLES,
            controls=[*QUOTES, *MARKET],
            shows=[*QUOTES, terms.VOL],
            index_name="FX smile: risk reversal, butterfly and delta conventions",
        ),
        View(
            "forward",
            "Knock-in forward",
            forward.knock_in_forward,
            heading=(
                "A knock-in forward has no premium, because you sell a knock-in",
                "A company limits its worst exchange rate and can still gain from a better one, "
                "unless the barrier is touched.",
            ),
            controls=[TRIGGER, *QUOTES, *MARKET],
            shows=[TRIGGER, terms.RISK_REVERSAL, terms.VOL, terms.MONTHS],
        ),
        View(
            "moustache",
            "Vanna-volga",
            touches.moustache,
            heading=(
                "The smile moves a one-touch away from its Black-Scholes price",
                "Traders estimate the change by the **vanna-volga** method. They call this chart "
                "the moustache, because of its shape.",
            ),
            controls=[BARRIER, *QUOTES, *MARKET],
            shows=[BARRIER, terms.RISK_REVERSAL, terms.BUTTERFLY],
            is_advanced=True,
            index_name="Vanna-volga for a one-touch (the moustache)",
        ),
    ],
    predictions=[payout_currency, near_touch, safer_barrier],
    maths=MATHS,
    priced=priced,
)
