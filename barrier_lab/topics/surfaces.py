"""The grid, charts and sentence of the surfaces page."""

from dataclasses import dataclass

import numpy as np

from barrier_lab.kit import Charts, Choice, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.kit.charts.solid import Solid
from barrier_lab.quantities import PRICE, QUANTITIES, QUANTITY, Quantity
from barrier_lab.topics.common.axes import AXES, AXIS_LABELS, InputAxis
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, Barrier, BlackScholes

MATHS = r"""
On the live side of the barrier every one of these surfaces comes from a solution of

$$
\frac{\partial V}{\partial t} + \tfrac12\sigma^2S^2\frac{\partial^2V}{\partial S^2}
+ (r-q)S\frac{\partial V}{\partial S} - rV = 0 .
$$

Two edges determine it: the payoff at expiry, and the value on the barrier. If they disagree at the
corner where they meet, the price has a cliff there. With time $\tau$ left the cliff is smoothed
over a distance of about $H\sigma\sqrt\tau$, so delta grows like $1/\sqrt\tau$, and gamma and theta
like $1/\tau$.

Each point is an exact derivative of the formula. The grid is densest at the barrier and near
expiry. If the tallest 2% of the area would hide the rest, the height and colours are clipped and
the page says so; the download keeps the true values. In 3-D, a knock-out is not
drawn past its barrier, and colour follows the square root of the height.
"""
_KEPT_AREA, _DWARFS = 0.98, 4
_HEIGHT, _TITLE_HEIGHT = 460, 26
_SLICE = "The slice through today"


@dataclass(frozen=True, kw_only=True)
class _SecondAxis(Choice):
    def settle(self, text: str | None, inputs: Inputs) -> tuple[str | None, str | None]:
        text, notice = super().settle(text, inputs)
        if self.parse(text or self.default) != inputs[X]:
            return text, notice
        other = next(name for name in AXES if name != inputs[X])
        return other, f"The link sets `x` and `y` to the same input. Using {other} for `y`."


# Choosing the input that the other axis has swaps the two.
X: Choice = Choice(
    "x", "Over", "spot", options=AXIS_LABELS, place="chart",
    also_set=lambda new, inputs: {"y": inputs[X]} if new == inputs[Y] else {},
)  # fmt: skip
Y: Choice = _SecondAxis(
    "y", "and", "time", options=AXIS_LABELS, place="chart",
    also_set=lambda new, inputs: {"x": inputs[Y]} if new == inputs[X] else {},
)  # fmt: skip


@dataclass(frozen=True)
class Surface:
    option: Barrier
    model: BlackScholes
    quantity: Quantity
    across: InputAxis
    along: InputAxis
    x: Array
    y: Array
    z: Array  # a row per y
    limits: tuple[float, float]
    is_past: Array  # where spot is on or past the barrier

    @property
    def is_clipped(self) -> bool:
        return self.limits != (self.z.min(), self.z.max())

    @property
    def today(self) -> tuple[float, float]:
        x, y = (axis.today(self.option, self.model) for axis in (self.across, self.along))
        return x, y

    @property
    def value_today(self) -> float:
        value = self.quantity.of(self.option, self.model)
        return cleaned_greek(self.quantity, value, self.model.spot)

    @property
    def alt(self) -> str:
        over = f"{self.across.label} and {self.along.label}".lower()
        return f"{self.quantity.label} of the {words.name_of(self.option)} over {over}"


def compute(
    option: Barrier, model: BlackScholes, quantity: Quantity, across: InputAxis, along: InputAxis
) -> Surface:
    x, y = across.grid(option, model, 72), along.grid(option, model, 48)
    if {across.field, along.field} == {"spot", "barrier"}:
        # The barrier then runs along the diagonal, which one shared grid follows without steps.
        levels = np.linspace(min(x[0], y[0]), max(x[-1], y[-1]), 70)
        x = y = np.union1d(levels, [option.barrier, model.spot])
    options, models = along.vary(*across.vary(option, model, x), y[:, None])
    z = cleaned_greek(quantity, quantity.of(options, models), model.spot)
    is_past = np.broadcast_to(options.is_breached(models.spot), z.shape)
    limits = (z.min(), z.max()) if quantity is PRICE else _limits(x, y, z)  # prices have no spike
    return Surface(option, model, quantity, across, along, x, y, z, limits, is_past)


def _limits(x: Array, y: Array, z: Array) -> tuple[float, float]:
    area = np.outer(np.gradient(y), np.gradient(x)) * (z != 0)
    if not area.any():
        return z.min(), z.max()
    usual = np.quantile(np.abs(z), _KEPT_AREA, weights=area, method="inverted_cdf")
    if not 0 < _DWARFS * usual < np.abs(z).max():
        return z.min(), z.max()
    cap = float(f"{3 * usual:.2g}")
    return max(z.min(), -cap), min(z.max(), cap)


def _barrier_line(surface: Surface) -> tuple[list[float], list[float]] | None:
    """The two ends of the line on which spot equals the barrier, if the axes show it."""
    ends = [[float(values[0]), float(values[-1])] for values in (surface.x, surface.y)]
    levels = {"spot", "barrier"}
    fields = [surface.across.field, surface.along.field]
    if all(field in levels for field in fields):
        return ends[0], ends[1]
    for index, field in enumerate(fields):
        if field in levels or (field == "strike" and not set(fields) & levels):
            ends[index] = [surface.model.spot if field == "barrier" else surface.option.barrier] * 2
            return ends[0], ends[1]
    return None


def solid(surface: Surface) -> Chart:
    option, (low, high) = surface.option, surface.limits
    heights = np.clip(surface.z, low, high)
    if option.knocks_out and not surface.is_past.all():
        heights[surface.is_past] = np.nan  # a flat sheet there would hide the spike behind it
    live_side = -1 if option.is_up != (surface.across.field == "barrier") else 1
    chart = Solid(
        surface.x, surface.y, heights, side=live_side,
        titles=(surface.across.title, surface.along.title, surface.quantity.axis),
        flat=flat(surface),
    )  # fmt: skip
    if ends := _barrier_line(surface):
        moves = "barrier" in (surface.across.field, surface.along.field)
        chart.wall(*ends, "Barrier on spot" if moves else f"Barrier {words.level(option.barrier)}")
    x, y = surface.today
    row = int(np.abs(surface.y - y).argmin())
    chart.section(surface.x, surface.y[row], heights[row], _SLICE)
    return chart.pin(x, y, np.clip(surface.value_today, low, high), "Today")


def slice_today(surface: Surface) -> Chart:
    """The line on the surface, seen from the front."""
    option, model, across, quantity = (
        surface.option,
        surface.model,
        surface.across,
        surface.quantity,
    )
    x = across.grid(option, model, effort.full_or_rough(240, 120))
    values = cleaned_greek(quantity, quantity.of(*across.vary(option, model, x)), model.spot)
    title = f"{_SLICE}: {surface.along.at(option, model)}"
    chart = Chart(
        x=across.title, y=quantity.axis, title=title, height=_HEIGHT - _TITLE_HEIGHT,
        alt=f"{quantity.label} against {across.label.lower()}. {title}",
        y_range=padded(values, below=0.12, above=0.25),
    )  # fmt: skip
    chart.layout["showlegend"] = False
    chart.line(x, values, quantity.label, "ink")
    across.mark(chart, option, model)
    across.mark_today(chart, option, model, surface.value_today)
    return chart


def flat(surface: Surface) -> Chart:
    chart = Chart(x=surface.across.title, y=surface.along.title, alt=surface.alt, height=_HEIGHT)
    chart.heat_map(surface.x, surface.y, surface.z, surface.quantity.axis, limits=surface.limits)
    if surface.x is surface.y:
        chart.line(surface.x, surface.y, "Spot on the barrier", "barrier", showlegend=True).guide()
    else:
        surface.across.mark(chart, surface.option, surface.model, "x")
        surface.along.mark(chart, surface.option, surface.model, "y")
    x, y = surface.today
    chart.today(x, y).stands_for(z=surface.value_today, z_axis=surface.quantity.axis)
    return chart.grip(surface.across.field, x, at=y)


def sentence(surface: Surface) -> str:
    quantity, z = surface.quantity, surface.z
    if np.ptp(z) <= 1e-9 * np.abs(z).max():
        return f"{quantity.label} is {words.number(z.max())} all over this surface."
    row, column = np.unravel_index(np.argmax(np.abs(z)), z.shape)
    peak, across, along = z[row, column], surface.across, surface.along
    there = along.vary(
        *across.vary(surface.option, surface.model, surface.x[column]), surface.y[row]
    )
    text = (
        f"{quantity.label} is {words.number(surface.value_today)} today. On this grid it "
        f"**{'rises' if peak > 0 else 'falls'} to {words.number(peak, 3)}**, with "
        f"{across.at(*there)} and {along.at(*there)}."
    )
    if surface.is_clipped:
        low, high = (words.level(limit, 2) for limit in surface.limits)
        text += (
            f" The scale is clipped to run from {low} to {high}, so that the rest stays visible."
        )
    if _barrier_line(surface) is None:
        text += f" The barrier stays at {words.level(surface.option.barrier)} throughout."
    return text


def surface_of(inputs: Inputs) -> Surface:
    quantity = QUANTITIES[inputs[QUANTITY]]
    return compute(*barrier_of(inputs), quantity, AXES[inputs[X]], AXES[inputs[Y]])


def in_three_dimensions(inputs: Inputs) -> Scene:
    surface = surface_of(inputs)
    return Scene(Charts(solid(surface), slice_today(surface)), Reading(sentence(surface)))


def heat_map(inputs: Inputs) -> Scene:
    surface = surface_of(inputs)
    return Scene(Charts(flat(surface)), Reading(sentence(surface)))


def python(inputs: Inputs) -> str:
    (option, model), quantity = barrier_of(inputs), QUANTITIES[inputs[QUANTITY]]
    headline = "price(option, model).value"
    if quantity is not PRICE:
        headline = f"greeks(option, model).{quantity.name}{quantity.in_python}"
    return snippet(
        f'print(f"{{{headline}:.6g}}")  # any field can be an array, which gives a surface',
        prints=f"{quantity.of(option, model):.6g}",
        option=option,
        model=model,
    )
