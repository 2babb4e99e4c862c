"""The tree page's views over every step count: the sawtooth, its cause and its cures."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from barrier_lab.kit import VIEW, Caption, Charts, Inputs, Number, Offer, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.snippets import method_snippet, snippet
from pricing import (
    Array,
    Barrier,
    Binomial,
    BlackScholes,
    Trinomial,
    UnsupportedError,
    price,
    varied,
)
from pricing.workings import lattices, prices_by_steps

MOST_STEPS = 500
STEPS = np.arange(1, MOST_STEPS + 1)
_FITTED_FROM = 20  # the price axis fits the trees from this many steps on
_LATE_FROM = 250  # errors are compared from this many steps on
CHOSEN = Number("steps", "Steps", 100, low=1, high=MOST_STEPS, step=1, slider=(1, MOST_STEPS))
_CURES = (
    "An **aligned** binomial tree uses only the step counts that put a layer on the barrier. A "
    "**trinomial** tree has three branches, so it can stretch its layers to fit."
)
_ERROR_CODE = """
exact = price(option, model).value
print(*(f"{abs(price(option, model, tree).value - exact):.2e}" for tree in trees))
"""


@dataclass(frozen=True)
class Sawtooth:
    exact: float
    plain: Array  # one price for each of STEPS
    trinomial: Array
    aligned_steps: Array  # the counts among STEPS at which a layer meets the barrier
    barrier_seen: Array  # by the plain tree
    is_interpolated: Array  # by the trinomial tree

    @property
    def aligned(self) -> Array:
        return self.plain[self.aligned_steps - 1]

    def error(self, steps: int) -> float:
        """Of the plain tree."""
        return self.plain[steps - 1] - self.exact

    def late_errors(self) -> dict[str, float]:
        """Each tree's largest error over the later step counts."""
        late = {
            "plain": self.plain[_LATE_FROM - 1 :],
            "aligned": self.aligned[self.aligned_steps >= _LATE_FROM],
            "trinomial": self.trinomial[_LATE_FROM - 1 :],
        }
        return {name: np.abs(v - self.exact).max() for name, v in late.items() if v.size}

    @property
    def has_teeth(self) -> bool:
        errors = self.late_errors()
        return errors["plain"] > 2 * errors["trinomial"] + 1e-12 * self.exact


@lru_cache(maxsize=64)
def sawtooth(option: Barrier, model: BlackScholes) -> Sawtooth:
    plain = prices_by_steps(option, model, Binomial(), STEPS)
    try:
        aligned = np.unique(lattices(option, model, Binomial(align=True), STEPS).steps)
    except UnsupportedError:  # the barrier is too close to align at any allowed step count
        aligned = STEPS[:0]
    return Sawtooth(
        exact=price(option, model).value,
        plain=plain,
        trinomial=prices_by_steps(option, model, Trinomial(), STEPS),
        aligned_steps=aligned[aligned <= MOST_STEPS],
        barrier_seen=lattices(option, model, Binomial(), STEPS).barrier_seen,
        is_interpolated=lattices(option, model, Trinomial(), STEPS).spot_layer > 0,
    )


def cures(inputs: Inputs) -> Scene:
    teeth, steps = sawtooth(*barrier_of(inputs)), inputs[CHOSEN]
    chart = _price_axes(teeth, steps, "Three trees' prices at every step count, and the formula")
    _draw_trees(chart, teeth, teeth.plain, teeth.aligned, teeth.trinomial)
    chart.line(STEPS[[0, -1]], [teeth.exact] * 2, "Formula", "ink", dash="dash", width=1.5)
    _mark(chart, steps, teeth.plain)
    errors = teeth.late_errors()
    cured = words.listed(
        f"an error of up to {words.number(error, 2)} in the {name} tree"
        for name, error in errors.items()
        if name != "plain"
    )
    sentence = (
        f"With {words.count(steps, 'step')} the plain tree gives "
        f"**{words.money(teeth.plain[steps - 1])} against the formula's "
        f"{words.money(teeth.exact)}**. From {_LATE_FROM} to {MOST_STEPS} steps it is wrong by up "
        f"to {words.number(errors['plain'], 2)}. Putting a layer on the barrier leaves "
        f"{cured}.{_close_barrier_note(teeth)}"
    )
    return _scene(inputs, teeth, sentence, chart, caption=Caption(_CURES))


def cause(inputs: Inputs) -> Scene:
    option, model = barrier_of(inputs)
    teeth, steps = sawtooth(option, model), inputs[CHOSEN]
    levels = Chart(
        title="Where the plain tree puts the barrier",
        x="Steps",
        y="Spot",
        alt="The first layer on or past the barrier, at every step count",
        y_range=_fitted(steps, option.barrier, teeth.barrier_seen, margin=0.18),
    )
    levels.line(STEPS, teeth.barrier_seen, "First layer past the barrier", "second", width=2)
    levels.rule(
        option.barrier,
        f"Barrier {words.level(option.barrier)}",
        "y",
        "barrier",
        dash="solid",
        width=2.5,
        after=not option.is_up,
    )
    _mark(levels.grip("barrier", option.barrier, "y", "barrier"), steps, teeth.barrier_seen)

    prices = _price_axes(teeth, steps, "The plain tree beside the formula at the tree's barrier")
    prices.title = "What that barrier is worth"
    dots = {"color": "@second", "size": 4}
    prices.points(STEPS, teeth.plain, "Plain tree", marker=dots)
    moved = price(varied(option, barrier=teeth.barrier_seen), model).value
    prices.line(STEPS, moved, "Formula, barrier on that layer", "ink", width=1.3)
    prices.rule(teeth.exact, "True price", "y", low=True)
    seen = teeth.barrier_seen[steps - 1]
    sentence = (
        f"With {words.count(steps, 'step')}, **the first layer on or past "
        f"{words.level(option.barrier)} is at {words.level(seen, 5)}**. The formula gives "
        f"{words.money(moved[steps - 1])} for a barrier there and {words.money(teeth.exact)} for "
        f"the real one. The tree gives {words.money(teeth.plain[steps - 1])}."
    )
    return _scene(inputs, teeth, sentence, levels, prices)


def error(inputs: Inputs) -> Scene:
    teeth = sawtooth(*barrier_of(inputs))
    plain, aligned, trinomial = (
        np.abs(values - teeth.exact) for values in (teeth.plain, teeth.aligned, teeth.trinomial)
    )
    top = 3 * max(plain.max(), trinomial.max(), 1e-12)
    bottom = max(min(np.median(trinomial), np.median(plain)) / 30, 1e-8 * top)
    chart = Chart(
        x="Steps",
        y="Error (currency)",
        alt="Each tree's error against its step count, on logarithmic axes",
        log_x=True,
        log_y=True,
        y_range=(bottom, top),
    )
    chart.layout["xaxis"]["tickvals"] = [1, 2, 5, 10, 20, 50, 100, 200, MOST_STEPS]
    chart.layout["yaxis"]["dtick"] = 1
    _draw_trees(chart, teeth, plain, aligned, trinomial)
    ends, late = np.array([5, MOST_STEPS]), slice(_LATE_FROM - 1, None)
    for name, errors, power, dash in ("1/√n", plain, 0.5, "dash"), ("1/n", trinomial, 1, "dot"):
        size = np.quantile(errors[late] * STEPS[late] ** power, 0.95)
        chart.line(
            ends, size / ends**power, f"Slope of {name}", "muted", dash=dash, width=1.5
        ).guide()

    def fall(values: Array) -> str:
        errors = np.abs(values - teeth.exact)
        early, late = errors[24:50].max(), errors[_LATE_FROM - 1 :].max()
        return f"from {words.number(early, 2)} to {words.number(late, 2)}"

    sentence = (
        f"Ten times the steps (from 25–50 to {_LATE_FROM}–{MOST_STEPS}) takes **the plain tree's "
        f"worst error {fall(teeth.plain)}, and the trinomial's {fall(teeth.trinomial)}**. An error "
        "of order 1/√n would be divided by about 3, and one of order 1/n by 10."
    )
    return _scene(inputs, teeth, sentence, chart)


def _scene(
    inputs: Inputs, teeth: Sawtooth, sentence: str, *charts: Chart, caption: Caption | None = None
) -> Scene:
    why = (
        "For these inputs, putting a layer on the barrier gains little: the price hardly "
        "depends on where the barrier is, or other errors are as large."
    )
    offer = Offer(why, "Show a contract with a sawtooth", {"view": inputs[VIEW]})
    return Scene(Charts(*charts), Reading(sentence), caption, None if teeth.has_teeth else offer)


def python(inputs: Inputs) -> str:
    option, model = barrier_of(inputs)
    if inputs.uses(CHOSEN):
        return method_snippet(option, model, Binomial(steps=inputs[CHOSEN]))
    teeth, trees = (
        sawtooth(option, model),
        [Binomial(steps=MOST_STEPS), Trinomial(steps=MOST_STEPS)],
    )
    errors = (abs(values[-1] - teeth.exact) for values in (teeth.plain, teeth.trinomial))
    prints = " ".join(f"{error:.2e}" for error in errors)
    return snippet(_ERROR_CODE, prints=prints, option=option, model=model, trees=trees)


def _mark(chart: Chart, steps: int, values: Array) -> None:
    value = values[steps - 1]
    chart.today(steps, value, words.count(steps, "step")).grip("steps", steps, at=value)


def _draw_trees(
    chart: Chart, teeth: Sawtooth, plain: Array, aligned: Array, trinomial: Array
) -> None:
    chart.line(STEPS, plain, "Plain binomial", "second", width=2)
    chart.line(STEPS, trinomial, "Trinomial", "third", width=2.5)
    if aligned.size:
        size = 11 if aligned.size < 60 else 5
        chart.points(teeth.aligned_steps, aligned, "Aligned binomial", "fourth", size=size)


def _price_axes(teeth: Sawtooth, steps: int, alt: str) -> Chart:
    span = _fitted(steps, teeth.exact, teeth.plain, teeth.trinomial)
    x = f"Steps (fewer than {min(steps, _FITTED_FROM)} may be off the scale)"
    return Chart(x=x if steps > 1 else "Steps", y=PRICE.axis, alt=alt, y_range=span)


def _fitted(steps: int, level: float, *curves: Array, margin: float = 0.1) -> tuple[float, float]:
    shown = np.concatenate([[level], *(curve[min(steps, _FITTED_FROM) - 1 :] for curve in curves)])
    pad = margin * max(np.ptp(shown), 1e-6 * level, 1e-12)
    return shown.min() - pad, shown.max() + pad


def _close_barrier_note(teeth: Sawtooth) -> str:
    if not teeth.aligned_steps.size:
        return (
            f" The barrier is closer than one layer even at {MOST_STEPS} steps, so no binomial "
            "tree here is aligned, and the trinomial interpolates between its layers."
        )
    if (count := teeth.is_interpolated.sum()) >= _FITTED_FROM:
        return (
            f" At {count} of these step counts the trinomial cannot put both spot and barrier on "
            "a layer, so it interpolates."
        )
    return ""
