"""The explorer's views: each a chart, with the price beside it."""

from collections.abc import Sequence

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
    Text,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import GREEKS, PRICE, QUANTITIES, QUANTITY
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.common.never_pays import never_pays, one_that_pays
from barrier_lab.topics.explorer import curve, examples, pin, views
from pricing.analysis import touch_probability

AGAINST = Choice("against", "Against", "spot", options=AXIS_LABELS, place="chart")
_MEANINGS = {
    "delta": "the change in price as spot rises by 1. It is also the number of shares in the "
    "seller's hedge (sold short, if it is negative)",
    "gamma": "the change in delta as spot rises by 1",
    "vega": "the change in price as vol rises by one point, such as from 20% to 21%",
    "theta": "the change in price as one day passes",
    "rho": "the change in price as the interest rate rises by one point",
    "vanna": "the change in delta as vol rises by one point",
    "volga": "the change in vega as vol rises by one point",
}
_UNITS = "Theta is per day, and rho per rate point. Vega, vanna and volga are per vol point."


def why_worthless(inputs: Inputs) -> Offer | None:
    option, _ = barrier_of(inputs)
    return touched(inputs) or (one_that_pays(option, inputs[VIEW]) if never_pays(option) else None)


def price_and_greeks(inputs: Inputs) -> Scene:
    quantity, axis = QUANTITIES[inputs[QUANTITY]], AXES[inputs[AGAINST]]
    option, model = barrier_of(inputs)
    chart, sentence = curve.draw(option, model, quantity, axis, pin.pinned(inputs))
    heading = None
    if quantity is not PRICE:
        heading = (
            f"A barrier changes the option's {quantity.name}",
            f"The **Greeks** measure how a price responds to its inputs. {quantity.label} is "
            f"{_MEANINGS[quantity.name]}.",
        )
        side: list[Part] = [
            Table(views.beside_vanilla(option, model, GREEKS), label="Greeks beside the vanilla's"),
            Caption(_UNITS),
        ]
    elif axis.field == "spot":
        side = [
            Text(f"{views.meaning_of_kind(option)}\n\n{views.delta_as_shares(option, model)}"),
            Caption("Slopes like delta are called the **Greeks**. Choose one under *Show*."),
        ]
    else:
        heading = (
            "The price depends on every input, not only on spot",
            f"Here the horizontal axis is the {axis.label.lower()}, and the other inputs stay "
            "fixed.",
        )
        side = []
    return _with_figures(inputs, chart, sentence, side, pin.buttons(inputs), heading)


def payoff(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.payoffs(*barrier_of(inputs)))


def parity(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.parity(*barrier_of(inputs)))


def touch(inputs: Inputs) -> Scene:
    return _with_figures(inputs, *views.touching(*barrier_of(inputs)))


def _with_figures(
    inputs: Inputs,
    chart: Chart,
    sentence: str,
    side: Sequence[Part] = (),
    buttons: Part | None = None,
    heading: tuple[str, str] | None = None,
) -> Scene:
    option, model = barrier_of(inputs)
    figures = [
        Figures(views.headline(option, model)),
        Figures({"Chance of a touch": words.chance(touch_probability(option, model))}),
        *side,
    ]
    return Scene(
        Beside([Charts(chart), Reading(sentence)], figures), buttons, examples.MENU, heading=heading
    )
