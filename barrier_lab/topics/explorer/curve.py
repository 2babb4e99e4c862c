"""The explorer's main view: the price or a Greek against one input, beside the vanilla's."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import PRICE, Quantity
from barrier_lab.topics.common.axes import InputAxis
from barrier_lab.topics.common.never_pays import never_pays
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.explorer.pin import Pinned
from pricing import Array, Barrier, BlackScholes


def draw(
    option: Barrier, model: BlackScholes, quantity: Quantity, axis: InputAxis, pinned: Pinned | None
) -> tuple[Chart, str]:
    x = axis.grid(option, model, 300)
    if pinned:
        x = np.union1d(x, axis.grid(pinned.option, pinned.model, 150))
    options, models = axis.vary(option, model, x)
    y = then = cleaned_greek(quantity, quantity.of(options, models), model.spot)
    vanilla = np.broadcast_to(quantity.of(options.vanilla, models), x.shape)
    name = words.name_of(option)
    alt = f"{quantity.label} of the {name} and of the vanilla against {axis.label.lower()}"
    chart = Chart(x=axis.title, y=quantity.axis, alt=alt, height=375)
    if pinned:
        then = quantity.of(*axis.vary(pinned.option, pinned.model, x))
        then = cleaned_greek(quantity, then, model.spot)
        chart.line(x, then, pinned.label, "second/0.6", width=7)  # wide, to show from beneath
    chart.line(x, y, name.capitalize()).line(x, vanilla, "Vanilla", "vanilla")
    # Left to itself a large vanilla would flatten the curve that the reader came to see.
    reach = max(np.abs(y).max(), np.abs(then).max())
    is_cut = 0 < 4 * reach < np.abs(vanilla).max()
    in_view = np.clip(vanilla, -2.5 * reach, 2.5 * reach) if is_cut else vanilla
    chart.layout["yaxis"]["range"] = list(padded(y, then, in_view, below=0.12, above=0.1))
    axis.mark(chart, option, model)
    now = cleaned_greek(quantity, quantity.of(option, model), model.spot)
    axis.mark_today(chart, option, model, now)
    ending = (
        _comparison(pinned, quantity) if pinned else _shape(option, model, quantity, axis, x, y)
    )
    return chart, f"{_fate(option, model)}{_today(option, model, quantity, now)} {ending}"


def _fate(option: Barrier, model: BlackScholes) -> str:
    """In the sentence too, since on a phone the notice is below the screen."""
    if option.is_breached(model.spot):
        return "The barrier is already touched. "
    return "Spot cannot pass the strike without a touch. " if never_pays(option) else ""


def _comparison(pinned: Pinned, quantity: Quantity) -> str:
    if not pinned.changes:
        return "This curve is pinned. Change an input to compare."
    value = cleaned_greek(quantity, quantity.of(pinned.option, pinned.model), pinned.model.spot)
    written = words.money(value) if quantity is PRICE else words.number(value)
    return f"As pinned ({', '.join(pinned.changes)}), the {quantity.name} is **{written}**."


def _today(option: Barrier, model: BlackScholes, quantity: Quantity, now: float) -> str:
    plain = quantity.of(option.vanilla, model)
    if quantity is not PRICE:
        return (
            f"{quantity.label} is **{words.number(now)}**, against the vanilla's "
            f"{words.number(plain)}."
        )
    opening = f"The {words.name_of(option)} costs **{words.money(now)}"
    is_lopsided = now >= 10 * plain or 0 < now < 0.001 * plain
    if is_lopsided or words.money(plain) == "0":  # a percentage would say little
        return f"{opening}**, against the vanilla's {words.money(plain)}."
    return f"{opening}, or {words.percent(now / plain)} of the vanilla**."


def _has_hump(option: Barrier, model: BlackScholes) -> bool:
    """Whether the price tends to zero both at the barrier and far from it."""
    pays_towards_barrier = option.is_up == (option.right == "call")
    is_random = model.vol * option.expiry > 0
    return bool(option.knocks_out and pays_towards_barrier and is_random and not option.rebate)


def _shape(
    option: Barrier, model: BlackScholes, quantity: Quantity, axis: InputAxis, x: Array, y: Array
) -> str:
    """The peak or trough if the chart has one, and otherwise the two ends of the curve."""
    write = words.money if quantity is PRICE else words.number
    noise = 1e-9 * np.abs(y).max()
    if np.ptp(y) <= noise:
        return f"It does not change with {axis.label.lower()} on this chart."

    def place(index: int) -> str:
        value = write(y[index] if abs(y[index]) > noise else 0.0)
        return f"{value} with {axis.at(*axis.vary(option, model, x[index]))}"

    rise, dip = y.max() - max(y[0], y[-1]), min(y[0], y[-1]) - y.min()
    if max(rise, dip) < 0.01 * np.ptp(y):
        return f"Across this chart it goes from {place(0)} to {place(-1)}."
    if rise >= dip and quantity is PRICE and axis.field == "spot" and _has_hump(option, model):
        far, pays = ("low", "above") if option.is_up else ("high", "below")
        return (
            f"The curve has a hump. At a {far} spot, the {option.right} is unlikely to end {pays} "
            "the strike. Close to the barrier, it is likely to be knocked out. It is worth most in "
            f"between: {place(int(y.argmax()))}."
        )
    if rise >= dip:
        return f"Its highest value on this chart is {place(int(y.argmax()))}."
    return f"Its lowest value on this chart is {place(int(y.argmin()))}."
