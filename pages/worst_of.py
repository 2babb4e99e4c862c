from dataclasses import replace

from barrier_lab.kit import Answer, Inputs, Lesson, View, prediction, shared, words
from barrier_lab.priced import Priced
from barrier_lab.topics.worst_of import MATHS, coupon, hedge, outcomes, terms
from barrier_lab.topics.worst_of.terms import BARRIER, CORRELATION, PRICES, SHARES, WATCH

TIMES_AS_LIKELY = ("About the same", "3 or 4 times", "5 times or more")
HOLDINGS = ("A little more", "About 50% more", "Over twice as much")


@prediction(
    "A note pays a fixed coupon, but repays only the worst of three shares if any of them falls by "
    "30%. Which can pay the higher coupon: one on three banks that move closely together, or one "
    "on three unrelated firms with the same vols?",
    guesses=("The banks", "The same", "The unrelated firms"),
    inputs={"correlation": 20},
    title="Related or unrelated shares",
    is_blind=True,
)
def which_basket(inputs: Inputs) -> Answer:
    close, apart = (
        coupon.fair_coupon(coupon.at_correlation(inputs, each)).value for each in (0.8, 0.2)
    )
    return Answer(
        "The unrelated firms" if apart > close else "The banks",
        f"It pays {words.percent(apart)} at 20% correlation, and {words.percent(close)} at 80%. "
        "Unrelated shares make an average safer. Here they only give more chances that one share "
        "falls.",
    )


@prediction(
    "A note repays less than 100 if a share touches 70 and the worst ends under 100. It is written "
    "on five shares with 50% correlation, instead of on one. How many times as likely "
    "is a loss?",
    guesses=TIMES_AS_LIKELY,
    inputs={"view": "outcomes", "shares": 5},
    title="Five shares instead of one",
)
def five_shares(inputs: Inputs) -> Answer:
    five = coupon.at_correlation(inputs, 0.5).endings.loss_chance
    one = coupon.on_one_share(inputs).endings.loss_chance
    return Answer(
        TIMES_AS_LIKELY[sum(five / one > edge for edge in (2, 4.5))],
        f"The chance goes from {words.chance(one)} to {words.chance(five)}. Any of the five can "
        "touch, but they often fall together, so it is less than five times.",
    )


@prediction(
    "A bank owns a put struck at 100 on the worst of three shares, and buys shares as a hedge. A "
    "week is left, B is at 80 and C at 85. A falls from 81.6 to 78.4. How much of A does the bank "
    "then hold, compared with before?",
    guesses=HOLDINGS,
    inputs={"view": "crossing", "share_a": 78.4},
    title="A new worst share",
)
def overtaken(inputs: Inputs) -> Answer:
    before, after = hedge.swing(inputs, 7 / words.DAYS_A_YEAR)
    ratio = after[0] / before[0]
    return Answer(
        HOLDINGS[sum(ratio > edge for edge in (1.25, 2))],
        f"A goes from {before[0]:.2f} to {after[0]:.2f} of a share, and B from {before[1]:.2f} to "
        f"{after[1]:.2f}. The total hardly changes: the hedge moves to the share that is now most "
        "likely to end worst.",
    )


SEED = replace(shared.SEED, place="link")
NOTE = (SHARES, BARRIER, WATCH, SEED)


def priced(inputs: Inputs) -> Priced | None:
    if not inputs.uses(BARRIER):
        return hedge.put_of(inputs), hedge.basket_of(inputs)
    note, basket, _ = terms.note_of(inputs)
    fair = note.fair(basket)
    return (fair, basket) if fair else None


LESSON = Lesson(
    title="A worst-of note is only as safe as its weakest share",
    why="A note is a loan to a bank, and its interest is the coupon. This one may repay less if "
    "any of several shares falls far. The lender has sold a put, and gets a high coupon in return.",
    controls=(CORRELATION, shared.VOL, shared.EXPIRY, shared.RATE, shared.DIVIDEND_YIELD),
    contract=terms.contract,
    guard=terms.guard,
    shows=[CORRELATION, SHARES, BARRIER, shared.VOL],
    views=[
        View(
            "coupon",
            "Coupon and correlation",
            coupon.against_correlation,
            controls=NOTE,
            index_name="Worst-of note: coupon and correlation",
        ),
        View(
            "outcomes",
            "Probability of loss",
            outcomes.cloud,
            heading=(
                "One bad share can cause a loss, even if the others rise",
                "The note depends on the worst share and not on the average, so adding shares does "
                "not spread the risk.",
            ),
            controls=NOTE,
            index_name="Worst-of note: probability of loss",
        ),
        View(
            "hedge",
            "Delta hedging",
            hedge.along_a_path,
            heading=(
                "The hedge follows the share that is most likely to end worst",
                "The bank owns the put, and buys shares to hedge it. When another share becomes "
                "the worst, the bank must trade.",
            ),
            controls=[*PRICES.values(), SEED],
            shows=[CORRELATION, *PRICES.values()],
            index_name="Worst-of put: delta hedging",
        ),
        View(
            "crossing",
            "Cross gamma",
            hedge.against_one_share,
            heading=(
                "Near expiry, the hedge switches quickly when two shares cross",
                "A bank that owns the put holds shares as a hedge. A move in one share changes the "
                "delta of another, which is called **cross gamma**.",
            ),
            controls=[*PRICES.values()],
            shows=[CORRELATION, *PRICES.values()],
            is_advanced=True,
            index_name="Cross gamma of a worst-of put",
        ),
    ],
    predictions=[which_basket, five_shares, overtaken],
    maths=MATHS,
    python=coupon.python,
    priced=priced,
)
