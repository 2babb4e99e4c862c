"""A step that asks for a sketch: its true curve, and the axes to draw on."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from barrier_lab.kit import shared
from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.drawing import POINTS
from barrier_lab.lectures.amounts import read_amount
from barrier_lab.practice.bank.evidence import Sweep
from barrier_lab.practice.bank.figures import Figures
from barrier_lab.practice.bank.setup import COUNTS, NUMBERS, Setup
from barrier_lab.quantities import GREEKS, PRICE
from pricing import Array

_HEADROOM = 1.4  # so that the top of the axis is no clue to the top of the curve
_FIELDS = ("curve", "against"), ("from", "to", "x", "y", "low", "high", "given")
_X_TITLES = {param.name: param.label for param in shared.CONTRACT} | {"expiry": "Time left (years)"}
_Y_TITLES = {quantity.name: quantity.axis for quantity in (PRICE, *GREEKS)}


@dataclass(frozen=True, eq=False)
class Curve:
    x_title: str
    y_title: str
    xs: Array
    ys: Array
    y_range: tuple[float, float]
    given: dict[str, Array]  # drawn from the start, for comparison
    barrier: float | None


def sketch_fields(entry: Entry) -> dict[str, Entry]:
    return entry.fields(*_FIELDS)


def read_curve(entry: Entry, figures: Figures) -> Callable[[], Curve]:
    fields = sketch_fields(entry)
    against = fields["against"].one_of([name for name in NUMBERS if name not in COUNTS])
    curve = figures.parse(fields["curve"])
    listed = fields["given"].pairs() if "given" in fields else {}
    given = {name: figures.parse(each) for name, each in listed.items()}
    names = ("from", "to", "low", "high")
    ends = {name: read_amount(fields[name], figures) for name in names if name in fields}
    measure = fields["curve"].text().partition("(")[0]
    x_title = fields["x"].text() if "x" in fields else _X_TITLES.get(against, against)
    y_title = fields["y"].text() if "y" in fields else _Y_TITLES.get(measure, measure or "Value")

    def solve() -> Curve:
        at = _usual_ends(against, figures.setup)
        at |= {name: figures.number(figure) for name, figure in ends.items()}
        if not {"from", "to"} <= at.keys():
            raise entry.fault(f"a sketch against {against} needs from and to.")
        if not _is_range(at["from"], at["to"]):
            raise entry.fault("to must be greater than from.")
        xs = np.linspace(at["from"], at["to"], POINTS)
        # An end that is on the barrier has the value just inside it, and not that after the touch.
        sweep = Sweep(against, x_title, np.linspace(*_inside(xs[0], xs[-1]), POINTS))
        ys = sweep.of(figures, curve)
        others = {name: sweep.of(figures, line) for name, line in given.items()}
        usual_low, usual_high = _roomy_range(np.concatenate([ys, *others.values()]))
        low, high = at.get("low", usual_low), at.get("high", usual_high)
        if not (_is_range(low, high) and low <= ys.min() + 1e-9 and ys.max() - 1e-9 <= high):
            reach = f"{ys.min():.3g} to {ys.max():.3g}"
            raise entry.fault(f"low and high must take in the curve, which runs from {reach}.")
        barrier = float(figures.setup["barrier"])
        is_in_view = against == "spot" and xs[0] <= barrier <= xs[-1]
        return Curve(x_title, y_title, xs, ys, (low, high), others, barrier if is_in_view else None)

    return solve


def _usual_ends(against: str, setup: Setup) -> dict[str, float]:
    """On the live side of the barrier."""
    is_up, spot, barrier = setup["kind"].startswith("up"), setup["spot"], setup["barrier"]
    ends = {
        "spot": (barrier / 2, barrier) if is_up else (barrier, 1.5 * barrier),
        "barrier": (spot, 1.6 * spot) if is_up else (spot / 2, spot),
        "vol": (0, 60),
        "expiry": (0, setup["expiry"]),
    }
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
