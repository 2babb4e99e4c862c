"""The explorer's views: each a chart, with the price and Greeks beside it."""

from barrier_lab.kit import (
    VIEW,
    Beside,
    Caption,
    Charts,
    Choice,
    Figures,
    Inputs,
    Offer,
    Part,
    Reading,
    Scene,
    Table,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import (
    DELTA,
    GREEKS,
    PRICE,
    QUANTITIES,
    QUANTITY,
    THETA,
    VEGA,
)
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.common.never_pays import never_pays, one_that_pays
from barrier_lab.topics.explorer import curve, examples, pin, views
from pricing.analysis import touch_probability

AGAINST = Choice("against", "Against", "spot", options=AXIS_LABELS, place="chart")
_FIRST_GREEKS = (DELTA, VEGA, THETA)
_MEANINGS = (
    "A Greek says how the price changes: delta as spot rises by 1, vega as vol rises by a point, "
    "and theta as a day passes."
)
_UNITS = "Theta is per day, and rho per rate point. Vega, vanna and volga are per vol point."


def why_worthless(inputs: Inputs) -> Offer | None:
    option, _ = barrier_of(inputs)
    return touched(inputs) or (one_that_pays(option, inputs[VIEW]) if never_pays(option) else None)


def price_and_greeks(inputs: Inputs) -> Scene:
    quantity, axis = QUANTITIES[inputs[QUANTITY]], AXES[inputs[AGAINST]]
    drawn = curve.draw(*barrier_of(inputs), quantity, axis, pin.pinned(inputs))
    return _with_figures(inputs, *drawn, pin.buttons(inputs))


def payoff(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.payoffs(*barrier_of(inputs)))


def parity(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.parity(*barrier_of(inputs)))


def touch(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.touching(*barrier_of(inputs)))


def _with_figures(inputs: Inputs, chart: Chart, sentence: str, *buttons: Part) -> Scene:
    option, model = barrier_of(inputs)
    is_on_greeks = inputs[QUANTITY] != PRICE.name
    rows = views.beside_vanilla(option, model, GREEKS if is_on_greeks else _FIRST_GREEKS)
    more = " For the others, pick any Greek under *Show*." if inputs.uses(QUANTITY) else ""
    figures = [
        Figures(views.headline(option, model)),
        Figures({"Chance of a touch": words.chance(touch_probability(option, model))}),
        Table(rows, label="Greeks beside the vanilla's"),
        Caption(_UNITS if is_on_greeks else _MEANINGS + more),
    ]
    return Scene(Beside([Charts(chart), Reading(sentence)], figures), *buttons, examples.MENU)
