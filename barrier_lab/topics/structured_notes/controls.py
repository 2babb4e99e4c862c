"""From the controls to a note or a combo. Levels are prices of a share that starts at 100."""

from dataclasses import replace
from functools import lru_cache

from barrier_lab.kit import VIEW, Choice, Inputs, Number, Offer, Switch, shared, words
from barrier_lab.kit.inputs import Control
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.structured_notes import PRODUCTS
from pricing import InputError, UnsupportedError
from pricing.notes import (
    CALL_KINDS,
    PUT_KINDS,
    Autocallable,
    BonusCertificate,
    LongCombo,
    Note,
    ReverseConvertible,
    SharkFin,
)


def _level(
    name: str, label: str, default: float, low: float, high: float, slider: tuple[float, float]
) -> Number[float]:
    return Number(name, label, default, low=low, high=high, step=0.5, slider=slider)


def _kinds(name: str, label: str, kinds: tuple[str, ...]) -> Choice:
    return Choice(name, label, "vanilla", options={kind: kind.capitalize() for kind in kinds})


PRODUCT = Choice("product", "Product", "reverse-convertible", options=PRODUCTS)
LOWER = _level("low_barrier", "Lower barrier", 70.0, 1, 99.5, (40, 99.5))
UPPER = _level("high_barrier", "Upper barrier", 130.0, 100.5, 500, (100.5, 200))
PROTECTION = _level("protection", "Protected (%)", 100.0, 0, 120, (80, 110))
REBATE = _level("consolation", "Rebate (%)", 0.0, 0, 50, (0, 10))
TRIGGER = _level("trigger", "Trigger", 100.0, 50, 150, (70, 130))
OBSERVATIONS = Number("observations", "Review dates", 4, low=1, high=24, step=1)
CALL_STRIKE = _level("call_strike", "Call strike", 115.0, 50, 300, (90, 150))
PUT_STRIKE = _level("put_strike", "Put strike", 90.0, 1, 300, (60, 130))
PUT_BARRIER = replace(LOWER, name="put_barrier", label="Put's barrier", default=85.0)
CALL_BARRIER = replace(UPPER, name="call_barrier", label="Call's barrier")
PUT_LEG = _kinds("put_leg", "Put sold", PUT_KINDS)
CALL_LEG = _kinds("call_leg", "Call bought", CALL_KINDS)
SOLVE = Switch(
    "solve", "Solve for fair terms", True, help="Turn this off to enter a quoted figure yourself."
)
FREE_TERMS = {
    "coupon": _level("coupon", "Coupon (% a year)", 6.0, 0, 200, (0, 20)),
    "participation": _level("participation", "Participation (%)", 100.0, 0, 2000, (0, 300)),
    "bonus": _level("bonus", "Bonus level", 110.0, 1, 500, (100, 160)),
}


ANY_PRODUCT = ("check", "margin")  # the views that have a menu of products


def product_of(inputs: Inputs) -> str:
    return inputs[PRODUCT if inputs[VIEW] in ANY_PRODUCT else VIEW]


def _of(control: Control, *products: str) -> Control:
    return control.only(lambda inputs: product_of(inputs) in products)


def _quoted(control: Control, *products: str) -> Control:
    """The free term is the reader's to set, unless it is solved for and has a solution."""

    def is_quoted(inputs: Inputs) -> bool:
        if product_of(inputs) not in products or not inputs[SOLVE] or inputs[VIEW] == "margin":
            return product_of(inputs) in products
        try:
            if product_of(inputs) == "combo":
                return _zero_cost(_combo_terms(inputs), market_of(inputs)) is None
            return _fair(_note_terms(inputs), market_of(inputs)) is None
        except (InputError, UnsupportedError):  # the view says why
            return False

    return control.only(is_quoted)


_TERMS = (
    _of(LOWER, "reverse-convertible", "bonus", "autocallable"),
    *(_of(each, "shark-fin") for each in (UPPER, PROTECTION, REBATE)),
    *(_of(each, "autocallable") for each in (TRIGGER, OBSERVATIONS)),
    *(_of(each, "combo") for each in (CALL_STRIKE, PUT_LEG, CALL_LEG)),
    PUT_BARRIER.only(lambda inputs: inputs[PUT_LEG] != "vanilla"),
    CALL_BARRIER.only(lambda inputs: inputs[CALL_LEG] != "vanilla"),
)
CONTROLS = (
    PRODUCT.only(lambda inputs: inputs[VIEW] in ANY_PRODUCT),
    *_TERMS,
    SOLVE,
    _quoted(FREE_TERMS["coupon"], "reverse-convertible", "autocallable"),
    _quoted(FREE_TERMS["participation"], "shark-fin"),
    _quoted(FREE_TERMS["bonus"], "bonus"),
    _quoted(PUT_STRIKE, "combo"),
    *(shared.VOL, shared.EXPIRY, shared.RATE, shared.DIVIDEND_YIELD),
)
_WRITTEN = {
    LOWER: "barrier {}", UPPER: "barrier {}", PROTECTION: "{}% protected", TRIGGER: "trigger {}",
    CALL_STRIKE: "call {}", PUT_STRIKE: "put {}", FREE_TERMS["coupon"]: "coupon {}%",
    FREE_TERMS["participation"]: "participation {}%", FREE_TERMS["bonus"]: "bonus {}",
}  # fmt: skip


def contract(inputs: Inputs) -> str:
    own = [
        text.format(words.level(inputs[each]))
        for each, text in _WRITTEN.items()
        if inputs.uses(each)
    ]
    if inputs[REBATE]:
        own.append(unusual(f"{words.level(inputs[REBATE])}% if touched"))
    for right, leg, level in (("call", CALL_LEG, CALL_BARRIER), ("put", PUT_LEG, PUT_BARRIER)):
        if inputs.uses(level):
            own.append(unusual(f"{right} {inputs[leg]} at {words.level(inputs[level])}"))
    return contract_line(inputs, f"{PRODUCTS[product_of(inputs)]}, from spot 100", *own)


def _note_terms(inputs: Inputs) -> Note:
    """Every term but the free one."""
    product, expiry, lower = product_of(inputs), inputs[shared.EXPIRY], inputs[LOWER] / 100
    if product == "shark-fin":
        upper, protection, rebate = (inputs[each] / 100 for each in (UPPER, PROTECTION, REBATE))
        return SharkFin(expiry=expiry, barrier=upper, protection=protection, rebate=rebate)
    if product == "autocallable":
        trigger, dates = inputs[TRIGGER] / 100, inputs[OBSERVATIONS]
        return Autocallable(expiry=expiry, barrier=lower, trigger=trigger, observations=dates)
    if product == "bonus":
        return BonusCertificate(expiry=expiry, barrier=lower)
    return ReverseConvertible(expiry=expiry, barrier=lower, payments=max(1, round(4 * expiry)))


def _combo_terms(inputs: Inputs) -> LongCombo:
    return LongCombo(
        put_strike=inputs[CALL_STRIKE],
        call_strike=inputs[CALL_STRIKE],
        expiry=inputs[shared.EXPIRY],
        put_kind=inputs[PUT_LEG],
        call_kind=inputs[CALL_LEG],
        lower=inputs[PUT_BARRIER] if inputs.uses(PUT_BARRIER) else None,
        upper=inputs[CALL_BARRIER] if inputs.uses(CALL_BARRIER) else None,
    )


# The controls and the view both need these solutions.
_fair = lru_cache(maxsize=16)(lambda note, model: note.fair(model))
_zero_cost = lru_cache(maxsize=16)(LongCombo.zero_cost)


def note_and_fair(inputs: Inputs) -> tuple[Note, Note | None]:
    """The note to show and its fair twin. They are one object if the free term was solved."""
    note = _note_terms(inputs)
    fair = _fair(note, market_of(inputs))
    if inputs[SOLVE] and fair is not None:
        return fair, fair
    return quoted_note(inputs), fair


def quoted_note(inputs: Inputs) -> Note:
    note = _note_terms(inputs)
    return note.with_term(inputs[FREE_TERMS[note.free_term]] / 100)


def combo_and_fair(inputs: Inputs) -> tuple[LongCombo, LongCombo | None]:
    combo = _combo_terms(inputs)
    fair = _zero_cost(combo, market_of(inputs))
    if inputs[SOLVE] and fair is not None:
        return fair, fair
    return replace(combo, put_strike=min(inputs[PUT_STRIKE], combo.call_strike)), fair


def capped_put_strike(inputs: Inputs) -> Offer | None:
    if not inputs.uses(PUT_STRIKE) or inputs[PUT_STRIKE] <= inputs[CALL_STRIKE]:
        return None
    why = "The put strike cannot be above the call strike, so both are set to the call's."
    lower = {"put_strike": round(0.8 * inputs[CALL_STRIKE])}
    return Offer(why, "Lower the put strike", lower, keep=True)
