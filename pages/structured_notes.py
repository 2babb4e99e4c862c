from dataclasses import replace

from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, Offer, View, prediction, shared, words
from barrier_lab.quantities import Priced
from barrier_lab.topics.common.contract import market_of, require_time_left
from barrier_lab.topics.structured_notes import (
    INTRODUCTIONS,
    MATHS,
    PRODUCTS,
    combo,
    controls,
    knock_in,
    memory,
    notes,
    risks,
    small_print,
)
from pricing.notes import Note


def contract(inputs: Inputs) -> str:
    has_small_print = inputs.uses(small_print.MEMORY)
    return (small_print if has_small_print else controls).contract(inputs)


def capped_level(inputs: Inputs) -> Offer | None:
    return controls.capped_put_strike(inputs) or small_print.capped_coupon_barrier(inputs)


def product_to_check(view: str, old: Inputs) -> dict[str, str]:
    product = old[VIEW] if old[VIEW] in PRODUCTS else "autocallable"
    return {"product": product} if view == "check" else {}


def _note_and_usual(inputs: Inputs) -> tuple[Note, Note]:
    """The fair note, and the same at the usual vol."""
    note, _ = controls.note_and_fair(inputs)
    return note, note.fair(replace(market_of(inputs), vol=shared.VOL.default / 100)) or note


@prediction(
    "Two shares have vols of 20% and 40%. On which can a reverse convertible offer "
    "the higher coupon?",
    guesses=("The calm one", "The wild one"),
    inputs={"vol": 40},
    title="Calm share, wild share",
    is_blind=True,
)
def higher_coupon(inputs: Inputs) -> Answer:
    note, usual = _note_and_usual(inputs)
    legs = note.legs(market_of(inputs))
    return Answer(
        "The wild one" if note.term > usual.term else "The calm one",
        f"It pays {notes.term_text(note)}, against {notes.term_text(usual)}. The "
        f"extra is the price of a put worth {words.money(-legs[-1].value)}: a high coupon is a "
        "measure of risk.",
    )


@prediction(
    "A one-year shark fin has its barrier 30% above spot. Vol makes vanilla calls dearer. Does the "
    "note's fair participation rise or fall when vol goes from 20% to 30%?",
    guesses=("It rises", "It falls"),
    inputs={"view": "shark-fin", "vol": 30},
    title="A shark fin and vol",
)
def shark_fin(inputs: Inputs) -> Answer:
    note, usual = _note_and_usual(inputs)
    turn = notes.meanest_vol(note, market_of(inputs))
    return Answer(
        "It rises" if note.term > usual.term else "It falls",
        f"It goes from {notes.term_text(usual)} to {notes.term_text(note)}. The budget is the "
        f"same, and these calls get cheaper because more of them knock out. Below about "
        f"{words.percent(turn)} vol it is the other way round: few paths reach the barrier, so "
        f"more vol makes the calls dearer.",
    )


@prediction(
    "An importer hedges at no cost with a call at 115 that knocks out at 130. Spot "
    "ends at 140. What is the bill?",
    guesses=("115", "130", "140"),
    inputs={"view": "combo", "call_leg": "up-and-out"},
    title="An importer's bill",
)
def vanished_cap(inputs: Inputs) -> Answer:
    hedge, _ = controls.combo_and_fair(inputs)
    return Answer(
        words.level(float(hedge.price_paid(140.0, upper_touched=True))),
        f"The cheaper call lets the floor drop to {words.level(hedge.put_strike, 4)}, but the "
        "protection vanishes in just the rise it was bought for.",
    )


@prediction(
    "An autocallable pays its coupon only on review dates with spot at 85 or above. The issuer "
    "adds memory, so missed coupons can be paid later. What happens to the fair coupon?",
    guesses=("It rises", "It stays the same", "It falls"),
    inputs={"view": "memory"},
    title="Adding memory",
)
def price_of_memory(inputs: Inputs) -> Answer:
    kept, lost = memory.fair_notes(inputs)
    return Answer(
        "It falls" if kept.coupon < lost.coupon else "It rises",
        f"It goes from {notes.term_text(lost)} to {notes.term_text(kept)}. The sold put brings in "
        "no more than before, and the same money must now cover more coupons.",
    )


@prediction(
    "An autocallable can lose capital after a fall to 70. Which raises its fair coupon more: "
    "watching that barrier always in place of only at maturity, or applying every level to the "
    "worst of three shares with a correlation of 50%?",
    guesses=("Watching always", "The worst of three"),
    inputs={"view": "knock-in", "knock_in": "maturity"},
    title="Two ways to a bigger coupon",
    is_blind=True,
)
def three_shares(inputs: Inputs) -> Answer:
    one, three = (knock_in.fair_coupons(inputs, shares) for shares in (1, 3))
    watched, worst = one["always"].value, three["maturity"].value
    return Answer(
        "The worst of three" if worst > watched else "Watching always",
        f"From {words.percent(one['maturity'].value)}, watching always gives "
        f"{words.percent(watched)} and three shares give {words.percent(worst)}. Any one of the "
        "three can cause the loss, and all three must be high for a coupon or a call.",
    )


def priced(inputs: Inputs) -> Priced | None:
    model = market_of(inputs)
    if controls.product_of(inputs) == "combo":
        return controls.combo_and_fair(inputs)[0], model
    if not inputs.uses(small_print.MEMORY):
        return controls.note_and_fair(inputs)[0], model
    has_basket = inputs.uses(small_print.SHARES) and inputs[small_print.SHARES] > 1
    market = knock_in.basket_of(inputs) if has_basket else model
    fair = small_print.note_of(inputs).fair(market)
    return (fair, market) if fair else None


LESSON = Lesson(
    title="There is a barrier option inside these notes",
    why="A note is a loan to a bank, repaid according to what a share does. Take one apart, and "
    "you can see what pays for its tempting terms.",
    controls=controls.CONTROLS,
    contract=contract,
    notice=capped_level,
    guard=lambda inputs: require_time_left(inputs, "A note needs time to earn anything."),
    tabs=replace(VIEW, also_set=product_to_check),
    views=[
        *(
            View(
                name,
                label,
                combo.long_combo if name == "combo" else notes.taken_apart,
                intro=INTRODUCTIONS[name],
            )
            for name, label in PRODUCTS.items()
        ),
        View(
            "memory",
            "Memory",
            memory.view,
            heading=memory.HEADING,
            maths=memory.MATHS,
            controls=small_print.CONTROLS,
            without=[controls.SOLVE],
        ),
        View(
            "knock-in",
            "Knock-in",
            knock_in.view,
            heading=knock_in.HEADING,
            maths=knock_in.MATHS,
            controls=[
                small_print.KNOCK_IN,
                small_print.SHARES,
                small_print.CORRELATION,
                *small_print.CONTROLS,
            ],
            without=[controls.SOLVE],
        ),
        View("check", "Simulation and Greeks", risks.check, controls=[shared.SEED]),
    ],
    maths=MATHS,
    predictions=[higher_coupon, shark_fin, vanished_cap, price_of_memory, three_shares],
    priced=priced,
)
