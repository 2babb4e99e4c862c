from dataclasses import replace

from barrier_lab.kit import VIEW, Answer, Inputs, Lesson, View, prompt, shared, words
from barrier_lab.topics.common.contract import market_of, require_time_left
from barrier_lab.topics.structured_notes import (
    INTRODUCTIONS,
    MATHS,
    PRODUCTS,
    combo,
    controls,
    notes,
    risks,
)
from pricing.notes import Note


def _note_and_usual(inputs: Inputs) -> tuple[Note, Note]:
    """The fair note, and the same at the usual vol."""
    note, _ = controls.note_and_fair(inputs)
    return note, note.fair(replace(market_of(inputs), vol=shared.VOL.default / 100)) or note


@prompt(
    "Two shares have vols of 20% and 40%. On which can a reverse convertible offer "
    "the higher coupon?",
    guesses=("The calm one", "The wild one"),
    inputs={"vol": 40},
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


@prompt(
    "A one-year shark fin has its barrier 30% above spot. Vol makes vanilla calls dearer. Does the "
    "note's fair participation rise or fall when vol goes from 20% to 30%?",
    guesses=("It rises", "It falls"),
    inputs={"view": "shark-fin", "vol": 30},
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


@prompt(
    "An importer hedges at no cost with a call at 115 that knocks out at 130. Spot "
    "ends at 140. What is the bill?",
    guesses=("115", "130", "140"),
    inputs={"view": "combo", "call_leg": "up-and-out"},
)
def vanished_cap(inputs: Inputs) -> Answer:
    hedge, _ = controls.combo_and_fair(inputs)
    return Answer(
        words.level(float(hedge.price_paid(140.0, upper_touched=True))),
        f"The cheaper call lets the floor drop to {words.level(hedge.put_strike, 4)}, but the "
        "protection vanishes in just the rise it was bought for.",
    )


LESSON = Lesson(
    title="There is a barrier option inside these notes",
    why="Take one apart into simple legs and price each, and you can see what pays for "
    "its tempting terms.",
    controls=controls.CONTROLS,
    contract=controls.contract,
    notice=controls.capped_put_strike,
    guard=lambda inputs: require_time_left(inputs, "A note needs time to earn anything."),
    tabs=replace(
        VIEW, also_set=lambda view, old: {"product": old[VIEW]} if view == "check" else {}
    ),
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
        View("check", "Simulation and Greeks", risks.check, controls=[shared.SEED]),
    ],
    maths=MATHS,
    prompts=[higher_coupon, shark_fin, vanished_cap],
)
