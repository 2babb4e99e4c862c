"""The four notes: what each pays, what its legs cost, and what makes it fair."""

import numpy as np

from barrier_lab.kit import VIEW, Charts, Inputs, Offer, Reading, Scene, Table, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes.controls import LOWER, UPPER, note_and_fair
from barrier_lab.topics.structured_notes.endings import endings_chart, endings_sentence
from pricing import Barrier, BlackScholes, LocalVol, price, varied
from pricing.notes import FACE, MAX_LEVEL, Autocallable, BonusCertificate, Leg, Note, SharkFin

HEIGHT = 360


def taken_apart(inputs: Inputs) -> Scene:
    (note, fair), model = note_and_fair(inputs), market_of(inputs)
    legs, is_bonus, offer = note.legs(model), isinstance(note, BonusCertificate), None
    if is_bonus and model.dividend_yield <= 0:
        why = "These certificates are written on shares that pay dividends."
        offer = Offer(why, "Give it a 4% yield", {"dividend_yield": 4}, keep=True)
    elif fair is None or fair.term == 0:
        usual = {"view": inputs[VIEW], "dividend_yield": 4 if is_bonus else 0}
        offer = Offer(
            "An issuer would have to change the other terms.", "Show terms that work", usual
        )
    charts = Charts(payoff_chart(note), legs_chart(legs))
    parts = [charts, Reading(sentence(note, fair, model)), offer, legs_table(legs)]
    if isinstance(note, Autocallable):
        parts += [Charts(endings_chart(note, model)), Reading(endings_sentence(note, model))]
    return Scene(*parts, python=python(note, fair, model))


def payoff_chart(note: Note) -> Chart:
    marks = np.array([1.0, note.barrier, getattr(note, "trigger", 1), getattr(note, "bonus", 1)])
    span = grids.held(min(50, 80 * marks.min()), max(140, 115 * marks.max()))
    even = np.linspace(*span, 120) / 100
    finals = np.union1d(even, np.outer(marks, [1 - grids.TINY_GAP, 1, 1 + grids.TINY_GAP]))
    live = finals[finals < note.barrier if note.barrier_is_up else finals > note.barrier]
    is_callable = isinstance(note, Autocallable)
    chart = Chart(
        x="Spot at expiry (starts at 100)",
        y="Total paid (currency)",
        alt="What the note pays against the final spot, touched and untouched",
        title="What it pays, if not called early" if is_callable else "What it pays",
        height=HEIGHT,
    )
    chart.line(100 * finals, 100 * finals, "The share", "vanilla", width=2)
    chart.line(100 * live, note.payoff(live, touched=False), "Untouched", width=5)
    chart.line(100 * finals, note.payoff(finals, touched=True), "Touched", "barrier", dash="dot")
    grip = UPPER if note.barrier_is_up else LOWER
    return chart.barrier(100 * note.barrier, note.barrier_is_up, grip=grip.name)


def legs_chart(legs: tuple[Leg, ...]) -> Chart:
    return waterfall(
        {leg.name.split(",")[0]: leg.value for leg in legs},
        "The note",
        y="Value today (currency)",
        alt="The value of each leg, adding up to the note",
        title="What it is made of",
        height=HEIGHT,
    )


def legs_table(legs: tuple[Leg, ...]) -> Table:
    rows = [
        {
            "Leg": _described(leg),
            "Quantity": words.level(leg.quantity, 5),
            "Each": words.money(leg.unit_value),
            "Value": words.money(leg.value),
        }
        for leg in legs
    ]
    total = sum(leg.value for leg in legs)
    shown = words.money(total if abs(total) > 1e-9 else 0.0)
    return Table(
        [*rows, {"Leg": "Total", "Quantity": "", "Each": "", "Value": shown}], label="Priced legs"
    )


def _described(leg: Leg) -> str:
    levels = [name for name in ("strike", "barrier") if hasattr(leg.contract, name)]
    terms = (f"{name} {words.level(getattr(leg.contract, name), 5)}" for name in levels)
    return ", ".join([leg.name, *terms])


def term_text(note: Note) -> str:
    if isinstance(note, BonusCertificate):
        return words.level(100 * note.bonus, 5)
    if isinstance(note, SharkFin):
        return words.percent(note.participation)
    return f"{words.percent(note.term, 2)} a year"


def sentence(note: Note, fair: Note | None, model: BlackScholes) -> str:
    term = "bonus level" if isinstance(note, BonusCertificate) else note.free_term
    if fair is None:
        verdict = f"**No {term} makes this note worth 100:** {_why_none(note, model)}."
    else:
        verdict = f"**The fair {term} is {term_text(fair)}.**"
    if note is fair:
        return f"{verdict} {_how_it_is_paid_for(note, model)}"
    value = note.value(model)
    loser = "buyer" if value < FACE else "issuer"
    gap = f", so at a price of 100 the {loser} loses {words.money(abs(value - FACE))}"
    ending = gap if abs(value - FACE) > 1e-9 else ""
    return f"{verdict} At {term_text(note)} the legs add up to {words.money(value)}{ending}."


def _why_none(note: Note, model: BlackScholes) -> str:
    if isinstance(note, BonusCertificate):
        if model.dividend_yield <= 0:
            return "the put is paid for with the share's dividends, and there are none"
        highest = words.level(100 * MAX_LEVEL)
        return f"even a put struck at {highest} is worth less than the dividends given up"
    bare = note.with_term(0.0).value(model)
    if bare > FACE:
        return f"with no {note.free_term} at all it already costs {words.money(bare)}"
    if isinstance(note, SharkFin):
        return "the call has almost no chance of paying"
    return "the coupon has almost no chance of being paid"


def _how_it_is_paid_for(note: Note, model: BlackScholes) -> str:
    values = [leg.value for leg in note.legs(model)]
    barrier = words.level(100 * note.barrier)
    if isinstance(note, SharkFin):
        calls = note.legs(model)[1]
        assert isinstance(calls.contract, Barrier)
        share = min(calls.unit_value / price(calls.contract.vanilla, model).value, 1.0)
        safe = "The bond and the one-touch cost" if note.rebate else "The bond costs"
        return (
            f"{safe} {words.money(FACE - values[1])}, which leaves {words.money(values[1])} for "
            f"calls. One touch of {barrier} cancels them, so they cost {words.chance(share)} as "
            "much as vanilla calls."
        )
    if isinstance(note, BonusCertificate):
        return (
            f"The holder gives up dividends worth {words.money(values[1])}. That money buys a put "
            f"that raises the payment to at least that level. One touch of {barrier} cancels it."
        )
    interest = FACE - values[0]
    rest = (
        f"interest on the 100 adds {words.money(interest)}"
        if interest >= 0
        else f"negative interest costs {words.money(-interest)}"
    )
    return (
        f"The holder has sold a put that knocks in at {barrier}. The sale earns "
        f"{words.money(-values[2])}, and {rest}. That pays for coupons worth "
        f"{words.money(values[1])}."
    )


def vol_of_least_participation(note: Note, model: BlackScholes) -> float:
    """The vol at which a shark fin's calls cost most, and so its participation is least."""
    vols = np.arange(0.01, 0.5, 0.001)
    calls = note.legs(model)[1].contract
    assert isinstance(calls, Barrier)
    return float(vols[np.argmax(price(calls, varied(model, vol=vols)).value)])


def python(note: Note, fair: Note | None, model: BlackScholes | LocalVol) -> str:
    if fair is None:
        line, prints = 'print(f"{note.value(model):.4f}")', f"{note.value(model):.4f}"
    else:
        line = f'print(f"{{note.fair(model).{note.free_term}:.2%}}")'
        prints = f"{fair.term:.2%}"
    body = f"from pricing.notes import {type(note).__name__}\n{line}"
    return snippet(body, prints=prints, note=note, model=model)
