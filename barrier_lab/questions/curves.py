"""Reads the key of a sketch: its true curve, and the axes to draw on."""

from collections.abc import Callable
from typing import Any

import numpy as np

from barrier_lab.kit import shared
from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.drawing import POINTS
from barrier_lab.quantities import GREEKS, PRICE
from barrier_lab.questions import SketchKey
from barrier_lab.questions.figures import on_view
from barrier_lab.questions.figures.named import Figures
from barrier_lab.questions.figures.setup import COUNTS, NUMBERS, Setup
from pricing import Array

_HEADROOM = 1.4  # so that the top of the axis is no clue to the top of the curve
_FIELDS = ("curve", "against"), ("from", "to", "x", "y", "low", "high", "given")
_X_TITLES = {param.name: param.label for param in shared.CONTRACT} | {"expiry": "Time left (years)"}
_Y_TITLES = {quantity.name: quantity.axis for quantity in (PRICE, *GREEKS)}


def sketch_fields(entry: Entry) -> dict[str, Entry]:
    return entry.fields(*_FIELDS)


def read_sketch(entry: Entry, figures: Figures) -> Callable[[], SketchKey]:
    fields = sketch_fields(entry)
    against = fields["against"].one_of([name for name in NUMBERS if name not in COUNTS])
    curve = figures.parse(fields["curve"])
    listed = fields["given"].pairs() if "given" in fields else {}
    given = {name: figures.parse(each) for name, each in listed.items()}
    names = ("from", "to", "low", "high")
    ends = {name: figures.amount(fields[name]) for name in names if name in fields}
    measure = fields["curve"].text().partition("(")[0]
    x_title = fields["x"].text() if "x" in fields else _X_TITLES.get(against, against)
    y_title = fields["y"].text() if "y" in fields else _Y_TITLES.get(measure, measure or "Value")

    def solve() -> SketchKey:
        with entry.place.locating_errors():
            terms = _terms_of_view(figures.setup) if curve.is_on_view else _terms(figures.setup)
        at = _usual_ends(against, terms)
        at |= {name: figures.number(figure) for name, figure in ends.items()}
        if not {"from", "to"} <= at.keys():
            raise entry.fault(f"a sketch against {against} needs from and to.")
        if not _is_range(at["from"], at["to"]):
            raise entry.fault("to must be greater than from.")
        xs = np.linspace(at["from"], at["to"], POINTS)
        # An end that is on the barrier has the value just inside it, and not that after the touch.
        inside = np.linspace(*_inside(xs[0], xs[-1]), POINTS)
        ys = figures.sweep(curve, against, inside)
        others = {name: figures.sweep(line, against, inside) for name, line in given.items()}
        usual_low, usual_high = _roomy_range(np.concatenate([ys, *others.values()]))
        low, high = at.get("low", usual_low), at.get("high", usual_high)
        if not (_is_range(low, high) and low <= ys.min() + 1e-9 and ys.max() - 1e-9 <= high):
            reach = f"{ys.min():.3g} to {ys.max():.3g}"
            raise entry.fault(
                f"low and high must include the whole curve, which runs from {reach}."
            )
        across, barrier = (float(xs[0]), float(xs[-1])), terms.get("barrier", np.nan)
        level = barrier if against == "spot" and xs[0] <= barrier <= xs[-1] else None
        return SketchKey(x_title, y_title, across, (low, high), (xs, ys), others, level)

    return solve


def _terms(setup: Setup) -> dict[str, Any]:
    levels = {name: float(setup[name]) for name in ("spot", "barrier", "expiry")}
    return levels | {"is_up": setup["kind"].startswith("up")}


def _terms_of_view(setup: Setup) -> dict[str, Any]:
    priced = on_view.priced_in(setup)
    terms: dict[str, Any] = on_view.terms_of(priced)
    terms |= setup.take(*terms.keys() & setup.inputs.keys())
    own = ("is_up", "lower", "upper") if "spot" in terms else ()
    return terms | {name: getattr(priced[0], name) for name in own if hasattr(priced[0], name)}


def _usual_ends(against: str, terms: dict[str, Any]) -> dict[str, float]:
    """On the live side of the barrier."""
    spot, barrier = terms.get("spot", 100), terms.get("barrier")  # a note's share starts at 100
    ends = {"vol": (0, 60), "expiry": (0, terms.get("expiry", 1)), "spot": (spot / 2, 1.5 * spot)}
    if barrier and terms.get("is_up", barrier > spot):
        ends |= {"spot": (barrier / 2, barrier), "barrier": (spot, 1.6 * spot)}
    elif barrier:
        ends |= {"spot": (barrier, 1.5 * barrier), "barrier": (spot / 2, spot)}
    elif terms.get("lower"):
        ends["spot"] = terms["lower"], terms["upper"]
    return dict(zip(("from", "to"), map(float, ends.get(against, ())), strict=False))


def _inside(low: float, high: float) -> tuple[float, float]:
    hair = 1e-7 * (high - low)
    return low + hair, high - hair


def _is_range(low: float, high: float) -> bool:
    """Wide enough for its ticks to differ, and narrow enough to subtract."""
    return 1e-6 * max(abs(low), abs(high), 1e-6) < high - low < 1e100


def _roomy_range(values: Array) -> tuple[float, float]:
    """Even about zero if anything is negative."""
    reach = _HEADROOM * float(np.abs(values).max())
    reach = reach if reach > 1e-9 else 1.0
    return (-reach if values.min() < -1e-9 else 0.0), reach
