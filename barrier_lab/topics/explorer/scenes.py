"""The explorer's views: each a chart, with the price and Greeks beside it."""

from barrier_lab.kit import (
    Beside,
    Caption,
    Charts,
    Choice,
    Figures,
    Inputs,
    Part,
    Reading,
    Scene,
    Table,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.quantities import QUANTITIES, QUANTITY
from barrier_lab.topics.explorer import curve, examples, pin, views
from pricing.analysis import touch_probability

AGAINST = Choice("against", "Against", "spot", options=AXIS_LABELS, place="chart")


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
    figures = [
        Figures(views.headline(option, model)),
        Table(views.beside_vanilla(option, model), label="Greeks beside the vanilla's"),
        Caption(
            "Theta is per day, and rho per rate point. Vega, vanna and volga are per vol point."
        ),
        Figures({"Chance of a touch": words.chance(touch_probability(option, model))}),
    ]
    return Scene(Beside([Charts(chart), Reading(sentence)], figures), *buttons, examples.MENU)
