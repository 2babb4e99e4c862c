"""A product's Greeks, leg by leg, and its value against a simulation."""

from barrier_lab.kit import Inputs, Reading, Scene, Table, Text, shared, words
from barrier_lab.quantities import DELTA, GAMMA, VEGA
from barrier_lab.topics.common import cross_check
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes import INTRODUCTIONS
from barrier_lab.topics.structured_notes.controls import combo_and_fair, note_and_fair, product_of
from pricing import BlackScholes
from pricing.notes import LongCombo, Note, Risk, total_risk
from pricing.workings import note_simulation

_PATH_STEPS = 80_000  # what the simulation may spend
_ROUNDING = 1e-9


def check(inputs: Inputs) -> Scene:
    name, model = product_of(inputs), market_of(inputs)
    product = combo_and_fair(inputs)[0] if name == "combo" else note_and_fair(inputs)[0]
    steps = len(product.dates) if isinstance(product, Note) else 1
    method = cross_check.method(_PATH_STEPS // max(steps, 4), inputs[shared.SEED])
    legs, risks = product.legs(model), product.leg_risks(model)
    value, total = _rounded(sum(leg.value for leg in legs)), total_risk(risks)
    parts = [(leg.name, leg.value, risk) for leg, risk in zip(legs, risks, strict=True)]
    rows = [
        {"Leg": name, "Value (currency)": words.money(worth)}
        | {
            greek.axis: words.number(_rounded(greek.scale * getattr(risk, greek.name)))
            for greek in (DELTA, GAMMA, VEGA)
        }
        for name, worth, risk in [*parts, ("Total", value, total)]
    ]
    return Scene(
        Text(INTRODUCTIONS[name]),
        *cross_check.simulation(note_simulation, product, model, method, exact=value),
        Reading(_sentence(total.delta, VEGA.scale * total.vega)),
        Table(rows, label="Greeks of each leg"),
        python=python(product, model, total),
    )


def _rounded(value: float) -> float:
    return value if abs(value) > _ROUNDING else 0.0


def _sentence(delta: float, vega: float) -> str:
    def effect(change: float) -> str:
        if not _rounded(change):
            return "**changes nothing**"
        return f"**{'earns' if change > 0 else 'costs'} the holder {words.number(abs(change), 3)}**"

    return (
        f"Once the terms are fixed, a rise of 1 in spot {effect(delta)}, and one more vol point "
        f"{effect(vega)}. These are the delta and the vega, so they hold for small moves."
    )


def python(product: Note | LongCombo, model: BlackScholes, risk: Risk) -> str:
    return snippet(
        f"from pricing.notes import {type(product).__name__}\n"
        "risk = product.risk(model)\n"
        'print(f"delta {risk.delta:.3f}, vega {risk.vega / 100:.3f}")',
        prints=f"delta {risk.delta:.3f}, vega {risk.vega / 100:.3f}",
        product=product,
        model=model,
    )
