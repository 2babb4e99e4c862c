"""The margin inside a note: the price paid, less its value with the issuer's credit risk."""

from dataclasses import replace

from barrier_lab.kit import CannotShow, Charts, Inputs, Number, Offer, Reading, Scene, words
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes import controls, notes, small_print
from pricing.notes import Autocallable, Note

HEADING = (
    "The margin is the price that you pay, less what the note is worth",
    "A note is a loan to a bank that could fail. The extra interest that markets charge that bank "
    "is its **credit spread**, and it lowers the note's value.",
)
MATHS = r"""
If the issuer borrows at a spread $s$ over the rate $r$, a payment $X$ at time $t$ is worth

$$
e^{-(r+s)t}\,\mathbb E[X] .
$$

The share still grows at $r-q$. This assumes that the issuer's failure does not depend on the share.
The margin is the price paid less the sum of these values. It pays for the issuer's hedging and
selling costs, and the rest is profit. The figure for a year divides it by the expected life.

The value uses one flat vol. A skew changes it, and so changes the margin by the opposite amount.
"""
PAID = Number("paid", "Price paid", 100.0, low=1, high=1000, step=0.1, slider=(90, 110))
SPREAD = Number(
    "issuer_spread", "Credit spread (%)", 1.0, low=0, high=50, step=0.05, slider=(0, 5),
    help="What the issuer pays to borrow, above the rate. 1% is 100 basis points.",
)  # fmt: skip


def _is_autocallable(inputs: Inputs) -> bool:
    return controls.product_of(inputs) == "autocallable"


CONTROLS = (
    PAID,
    SPREAD,
    *(each.only(_is_autocallable) for each in (small_print.KNOCK_IN, *small_print.SCHEDULE)),
    *(each.only(_is_autocallable) for each in (small_print.PHOENIX, small_print.MEMORY)),
    small_print.COUPON_BARRIER.only(lambda inputs: inputs[small_print.PHOENIX]),
)


def note_of(inputs: Inputs) -> Note:
    if controls.product_of(inputs) == "combo":
        why = "A long combo is not a loan to a bank. Choose one of the notes."
        change = {"product": "reverse-convertible"}
        raise CannotShow(Offer(why, "Use a reverse convertible", change, keep=True))
    note = controls.quoted_note(inputs)
    if _is_autocallable(inputs):
        note = small_print.note_of(inputs).with_term(note.term)
    return replace(note, issuer_spread=inputs[SPREAD] / 100)


def view(inputs: Inputs) -> Scene:
    note, model, paid = note_of(inputs), market_of(inputs), inputs[PAID]
    safe, value = replace(note, issuer_spread=0.0).value(model), note.value(model)
    margin = note.margin(model, paid)
    life = note.expected_life(model) if isinstance(note, Autocallable) else note.expiry
    chart = waterfall(
        {
            "Price above 100": paid - 100,
            "Terms of the note": 100 - safe,
            "Credit risk": safe - value,
        },
        "Margin",
        y="On a face value of 100 (currency)",
        alt="The parts of the margin: the price, the note's terms, and the issuer's credit risk",
        title="Where the margin comes from",
        height=notes.HEIGHT,
        digits=3,
    )
    text = (
        f"The note would be worth {safe:.2f} if the issuer were sure to pay, and is worth "
        f"{value:.2f} at a spread of {words.level(inputs[SPREAD])}%. At a price of "
        f"{words.level(paid)}, **the margin is {words.level(round(margin, 2) + 0.0)}**"
    )
    if margin >= 0.005:
        yearly = words.percent(margin / paid / life, 2)
        text += f", or {yearly} of the price for each year of its expected life."
    elif margin <= -0.005:
        text += ". The buyer pays less than the value, so check the vol, the yield and the spread."
    else:
        text += "."
    body = (
        f"from pricing.notes import {type(note).__name__}\n"
        f'print(f"{{note.value(model):.2f}}")\nmargin = note.margin(model, price={paid:.15g})'
    )
    return Scene(
        Charts(chart, notes.legs_chart(note.legs(model))),
        Reading(text),
        python=snippet(body, prints=f"{value:.2f}", note=note, model=model),
    )
