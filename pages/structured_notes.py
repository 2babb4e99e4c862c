from collections.abc import Sequence
from dataclasses import replace

from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, Offer, View, prediction, shared, words
from barrier_lab.kit.inputs import Control
from barrier_lab.kit.terms import unusual
from barrier_lab.priced import Priced
from barrier_lab.topics.common.contract import market_of, require_time_left
from barrier_lab.topics.structured_notes import (
    INTRODUCTIONS,
    MATHS,
    PRODUCTS,
    combo,
    controls,
    knock_in,
    life,
    margin,
    memory,
    notes,
    risks,
    skew,
    small_print,
)
from pricing.notes import Note


def contract(inputs: Inputs) -> str:
    if not inputs.uses(small_print.MEMORY):
        return controls.contract(inputs)
    return small_print.contract(
        inputs,
        f"coupon {words.level(inputs[life.COUPON])}%" if inputs.uses(life.COUPON) else None,
        unusual("already touched") if inputs[life.TOUCHED] else None,
        f"skew {words.level(inputs[skew.SKEW])}%" if inputs.uses(skew.SKEW) else None,
    )


def notice(inputs: Inputs) -> Offer | None:
    if inputs[VIEW] == "autocallable":
        return life.offer_at(inputs.carried(shared.SPOT))
    return controls.capped_put_strike(inputs) or small_print.capped_coupon_barrier(inputs)


def product_to_check(view: str, old: Inputs) -> dict[str, str]:
    product = old[VIEW] if old[VIEW] in PRODUCTS else "autocallable"
    is_chosen = old[VIEW] in controls.ANY_PRODUCT
    return {"product": product} if view in controls.ANY_PRODUCT and not is_chosen else {}


def _note_and_usual(inputs: Inputs) -> tuple[Note, Note]:
    """The fair note, and the same at the usual vol."""
    note, _ = controls.note_and_fair(inputs)
    return note, note.fair(replace(market_of(inputs), vol=shared.VOL.default / 100)) or note


@prediction(
    "Two shares have vols of 20% and 40%. On which can a reverse convertible offer "
    "the higher coupon?",
    guesses=("The one with 20% vol", "The one with 40% vol"),
    inputs={"vol": 40},
    title="Low or high volatility",
    is_blind=True,
)
def higher_coupon(inputs: Inputs) -> Answer:
    note, usual = _note_and_usual(inputs)
    legs = note.legs(market_of(inputs))
    return Answer(
        "The one with 40% vol" if note.term > usual.term else "The one with 20% vol",
        f"It pays {notes.term_text(note)}, against {notes.term_text(usual)}. The "
        f"extra is the price of a put worth {words.money(-legs[-1].value)}: a high coupon is a "
        "measure of risk.",
    )


@prediction(
    "A one-year shark fin has its barrier 30% above spot. Higher vol makes vanilla calls more "
    "expensive. Does the note's fair participation rise or fall when vol goes from 20% to 30%?",
    guesses=("It rises", "It falls"),
    inputs={"view": "shark-fin", "vol": 30},
    title="A shark fin and vol",
)
def shark_fin(inputs: Inputs) -> Answer:
    note, usual = _note_and_usual(inputs)
    turn = notes.vol_of_least_participation(note, market_of(inputs))
    return Answer(
        "It rises" if note.term > usual.term else "It falls",
        f"It goes from {notes.term_text(usual)} to {notes.term_text(note)}. The budget is the "
        "same, and these calls get cheaper because more of them knock out. Below about "
        f"{words.percent(turn)} vol the opposite happens: few paths reach the barrier, so more vol "
        "makes the calls more expensive.",
    )


@prediction(
    "An importer hedges at no cost with a call at 115 that knocks out at 130. Spot ends at 140. "
    "What does the importer pay for the currency?",
    guesses=("115", "130", "140"),
    inputs={"view": "combo", "call_leg": "up-and-out"},
    title="What an importer pays",
)
def vanished_cap(inputs: Inputs) -> Answer:
    hedge, _ = controls.combo_and_fair(inputs)
    return Answer(
        words.level(float(hedge.price_paid(140.0, upper_touched=True))),
        f"The call is cheaper, so the put's strike can fall to {words.level(hedge.put_strike, 4)}, "
        "but the protection disappears in a large rise, when it is needed most.",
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
    "monitoring that barrier continuously instead of only at maturity, or applying every level to "
    "the worst of three shares with a correlation of 50%?",
    guesses=("Continuous monitoring", "The worst of three"),
    inputs={"view": "knock-in", "knock_in": "maturity"},
    title="Two ways to a bigger coupon",
    is_blind=True,
)
def three_shares(inputs: Inputs) -> Answer:
    one, three = (knock_in.fair_coupons(inputs, shares) for shares in (1, 3))
    watched, worst = one["always"].value, three["maturity"].value
    return Answer(
        "The worst of three" if worst > watched else "Continuous monitoring",
        f"From {words.percent(one['maturity'].value)}, continuous monitoring gives "
        f"{words.percent(watched)} and three shares give {words.percent(worst)}. Any one of the "
        "three can cause the loss, and all three must be high for a coupon or an early repayment.",
    )


@prediction(
    "An autocallable has one week left. Its barrier at 70 has not been touched, and spot is 72. "
    "About how much does the note lose if spot falls by 2, to the barrier?",
    guesses=("Less than 3", "Between 3 and 10", "More than 10"),
    inputs={"view": "life", "age": 0.98, "spot": 72},
    title="The last week",
    is_blind=True,
)
def last_week(inputs: Inputs) -> Answer:
    note, model = life.held(inputs)
    before, after = note.profile(model, [72, 70], vega=False).value
    loss = before - after
    return Answer(
        "More than 10" if loss > 10 else "Between 3 and 10" if loss > 3 else "Less than 3",
        f"It falls from {before:.2f} to {after:.2f}. With no touch, the holder gets 100 back. "
        "After a touch, there is almost no time for the share to recover.",
    )


def priced(inputs: Inputs) -> Priced | None:
    model = market_of(inputs)
    if inputs[VIEW] == "life":
        return life.held(inputs)
    if inputs[VIEW] == "skew":
        return skew.fair_notes(inputs)[1], skew.smile_of(inputs)
    if inputs[VIEW] == "margin":
        return margin.note_of(inputs), model
    if controls.product_of(inputs) == "combo":
        return controls.combo_and_fair(inputs)[0], model
    if not inputs.uses(small_print.MEMORY):
        return controls.note_and_fair(inputs)[0], model
    has_basket = inputs.uses(small_print.SHARES) and inputs[small_print.SHARES] > 1
    market = knock_in.basket_of(inputs) if has_basket else model
    fair = small_print.note_of(inputs).fair(market)
    return (fair, market) if fair else None


NOTES, AUTOCALLABLES, HEDGING = "Notes", "Autocallables", "Hedging"
HELD = "Value"
QUOTED = tuple(controls.FREE_TERMS.values())  # at most one is in use


def _product(
    name: str,
    group: str,
    *,
    heading: tuple[str, str] | None = None,
    shows: Sequence[Control] | None = None,
    index_name: str = "",
) -> View:
    draw = combo.long_combo if name == "combo" else notes.taken_apart
    return View(
        name,
        PRODUCTS[name],
        draw,
        intro=INTRODUCTIONS[name],
        heading=heading,
        shows=shows,
        group=group,
        index_name=index_name,
    )


LESSON = Lesson(
    title="A reverse convertible pays a high coupon because you sell a put",
    why="A **note** is a loan to a bank, and its interest is the **coupon**. What the bank repays "
    "depends on a share, through a barrier option inside the note.",
    shows=[controls.LOWER, controls.SOLVE, *QUOTED, shared.VOL],
    controls=controls.CONTROLS,
    contract=contract,
    notice=notice,
    guard=lambda inputs: require_time_left(inputs, "A note needs time to earn anything."),
    tabs=replace(VIEW, also_set=product_to_check),
    views=[
        _product("reverse-convertible", NOTES),
        _product(
            "shark-fin",
            NOTES,
            heading=(
                "A shark fin uses your interest to buy knock-out calls",
                "The barrier makes the calls cheap, so the note can offer a large part of a "
                "moderate rise.",
            ),
            shows=[controls.UPPER, controls.PROTECTION, controls.SOLVE, *QUOTED, shared.VOL],
            index_name="Shark fin note",
        ),
        _product(
            "bonus",
            NOTES,
            heading=(
                "A bonus certificate uses your dividends to buy a knock-out put",
                "The put protects you from a small fall, but it disappears in a large one.",
            ),
            shows=[controls.LOWER, controls.SOLVE, *QUOTED, shared.DIVIDEND_YIELD],
        ),
        _product(
            "autocallable",
            AUTOCALLABLES,
            heading=(
                "An autocallable ends early if the share does well",
                "You are repaid soon when the share rises, and you keep the risk when it falls. "
                "The coupon pays you for that.",
            ),
            shows=[controls.LOWER, controls.TRIGGER, controls.SOLVE, *QUOTED, shared.VOL],
        ),
        View(
            "memory",
            "Memory coupon",
            memory.view,
            heading=memory.HEADING,
            maths=memory.MATHS,
            controls=small_print.CONTROLS,
            shows=[small_print.COUPON_BARRIER, small_print.MEMORY, controls.LOWER, shared.VOL],
            group=AUTOCALLABLES,
            is_advanced=True,
            index_name="Memory coupon (Phoenix autocallable)",
            without=[controls.SOLVE],
        ),
        View(
            "knock-in",
            "Monitoring and worst-of",
            knock_in.view,
            heading=knock_in.HEADING,
            maths=knock_in.MATHS,
            controls=[
                small_print.KNOCK_IN,
                small_print.SHARES,
                small_print.CORRELATION,
                *small_print.CONTROLS,
                *small_print.SCHEDULE,
            ],
            without=[controls.SOLVE],
            shows=[
                small_print.KNOCK_IN,
                small_print.SHARES,
                small_print.CORRELATION,
                controls.LOWER,
            ],
            group=AUTOCALLABLES,
            is_advanced=True,
            index_name="Autocallable: barrier monitoring and worst-of",
        ),
        View(
            "life",
            "Mid-life value",
            life.view,
            heading=life.HEADING,
            maths=life.MATHS,
            controls=life.CONTROLS,
            without=[controls.SOLVE],
            shows=[shared.SPOT, life.AGE, shared.EXPIRY, life.TOUCHED, skew.SKEW],
            group=HELD,
            index_name="Autocallable in mid-life: value, Greeks and step-down triggers",
        ),
        View(
            "margin",
            "Issuer's margin",
            margin.view,
            heading=margin.HEADING,
            maths=margin.MATHS,
            controls=margin.CONTROLS,
            without=[controls.SOLVE],
            shows=[controls.PRODUCT, *QUOTED, margin.PAID, margin.SPREAD],
            group=HELD,
            index_name="Margin and credit spread in a structured note",
        ),
        View(
            "skew",
            "Skew",
            skew.view,
            heading=skew.HEADING,
            maths=skew.MATHS,
            controls=skew.CONTROLS,
            without=[controls.SOLVE],
            shows=[skew.SKEW, skew.HESTON, controls.LOWER, shared.EXPIRY],
            group=HELD,
            is_advanced=True,
            index_name="Autocallable: skew and the fair coupon",
        ),
        _product(
            "combo",
            HEDGING,
            heading=(
                "A sold put pays for the call that limits an importer's cost",
                "The hedge has no premium, but it is not free: the importer gives up the gain from "
                "a large fall.",
            ),
            shows=[
                controls.CALL_STRIKE,
                controls.PUT_LEG,
                controls.CALL_LEG,
                controls.PUT_BARRIER,
                controls.CALL_BARRIER,
                controls.SOLVE,
                controls.PUT_STRIKE,
            ],
            index_name="Risk reversal (long combo, zero-cost collar)",
        ),
        View(
            "check",
            "Simulation and Greeks",
            risks.check,
            heading=(
                "A product's risk is the sum of the risks of its parts",
                "Each part is called a **leg**. A simulation of the whole product checks that the "
                "legs add up to the right price.",
            ),
            controls=[shared.SEED],
            shows=[controls.PRODUCT, shared.VOL, shared.EXPIRY],
            group=HEDGING,
            is_advanced=True,
            index_name="Structured notes: simulation and Greeks",
        ),
    ],
    maths=MATHS,
    predictions=[higher_coupon, shark_fin, vanished_cap, price_of_memory, three_shares, last_week],
    priced=priced,
)
