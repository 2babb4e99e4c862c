"""A barrier watched for only part of the life: always, daily, or on the last day alone."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Case,
    Cases,
    Charts,
    Inputs,
    Number,
    Offer,
    Reading,
    Scene,
    shared,
    terms,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.look import look
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.grid_limits import require_a_grid
from barrier_lab.topics.common.quantities import PRICE
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.common.stopped_paths import stopped
from pricing import Barrier, BlackScholes, price
from pricing.analysis import TRADING_DAYS
from pricing.workings import sample_paths

HEADING = (
    "A barrier counts only while it is watched",
    "A term sheet says when the barrier is live and how often it is checked, and each changes the "
    "price.",
)
MATHS = r"""
The barrier is watched from $t_1$ to $t_2$, both included, so spot past it when the window opens is
a touch. Work back from expiry in three stages. For a knock-out:

1. From $T$ back to $t_2$ nothing is watched, so the value is the vanilla's, $C(S,t)$.
2. From $t_2$ back to $t_1$ the pricing equation holds on the live side, with $V=0$ on the barrier
   and beyond it.
3. From $t_1$ back to today nothing is watched again, and the equation holds at every spot.

A finite-difference grid does these in turn. The knock-in is the vanilla less the knock-out.

**Daily** is about 252 checks a year, spread evenly from $t_1$ to $t_2$. **At the end** is one
check, at $t_2$. Both are priced by integrating from one check to the next. The end is one of the
days, and each day is one of the moments, so for a knock-out

$$
V_\text{vanilla}\ \ge\ V_\text{end}\ \ge\ V_\text{daily}\ \ge\ V_\text{always},
$$

and a knock-in's three come in the opposite order. With $t_2=T$, one check at the end makes a
*European barrier*. It ignores the path, so vanillas and digitals replicate it in any model. For an
up-and-out call with $H>K$:

$$
V_\text{end}=C(K)-C(H)-(H-K)\,\text{digital}(H).
$$
"""
OPENS = Number("opens", "Opens (% of life)", 25.0, low=0, high=100, step=1.0, slider=(0, 100))
CLOSES = Number("closes", "Closes (% of life)", 75.0, low=1, high=100, step=1.0, slider=(1, 100))

_HEIGHT = 350
_PATHS, _STEPS, _SEED = 14, 100, 5
_LONGEST = 5  # years
_UNRESOLVED = 1e-6  # of spot
_WINDOWS = {"the first half": (0, 50), "the second half": (50, 100), "the whole life": (0, 100)}


class ByWatch(NamedTuple):
    at_the_end: float
    daily: float
    always: float


def window_of(inputs: Inputs) -> tuple[float, float]:
    """In years. If one end is dragged past the other, they change places."""
    start, end = sorted(inputs[shared.EXPIRY] * (inputs[each] / 100) for each in (OPENS, CLOSES))
    return start, end


def _when(inputs: Inputs) -> str:
    start, end = window_of(inputs)
    if start == end:
        return f"once, in {words.duration(end)}"
    return f"from {words.duration(start) if start else 'today'} to {words.duration(end)}"


def contract(inputs: Inputs) -> str:
    return terms.contract_line(inputs, None, terms.unusual(f"watched {_when(inputs)}"))


def _require_small_grids(inputs: Inputs) -> None:
    if inputs[shared.EXPIRY] > _LONGEST:
        why = f"This view prices a check on every day, for up to {_LONGEST} years."
        raise CannotShow(Offer(why, "Give it a year", {"expiry": 1}, keep=True))
    option, model = barrier_of(inputs)
    why = "With no vol there is one path, and the window either catches it or does not."
    require_a_grid(option.vanilla, model, why)


@lru_cache(maxsize=64)
def prices_in(option: Barrier, model: BlackScholes, window: tuple[float, float]) -> ByWatch:
    start, end = window
    days = np.linspace(start, end, max(round(TRADING_DAYS * (end - start)), end > start) + 1)
    rules = (
        replace(option, fixings=(end,)),
        replace(option, fixings=tuple(days[days > 0].tolist())),
        replace(option, window=None if window == (0, option.expiry) else window),
    )
    return ByWatch(*(price(each, model).value for each in rules))


def view(inputs: Inputs) -> Scene:
    _require_small_grids(inputs)
    (option, model), window = barrier_of(inputs), window_of(inputs)
    found, whole = (prices_in(option, model, each) for each in (window, (0, option.expiry)))
    paths = _path_chart(option, model, window)
    for control in OPENS, CLOSES:
        time = option.expiry * (inputs[control] / 100)
        opens = time == window[0] and (control is OPENS or time < window[1])
        label = "Opens" if opens else "Closes"
        # Outside the window, unless the chart has no room there.
        after = time < 0.15 * option.expiry if opens else time < 0.85 * option.expiry
        paths.rule(time, label, colour="ink", dash="solid", after=after, low=option.is_up)
        paths.grip(control.name, time, scale=option.expiry / 100)
    cases = [
        Case(f"Watch {name}", {"opens": opens, "closes": closes}, keep=True)
        for name, (opens, closes) in _WINDOWS.items()
    ]
    return Scene(
        Charts(paths, _price_chart(option, model, found, whole)),
        Reading(sentence(inputs, found, whole)),
        Cases(cases),
        python=price_snippet(replace(option, window=window), model),
    )


def _path_chart(option: Barrier, model: BlackScholes, window: tuple[float, float]) -> Chart:
    drawn = sample_paths(model, option.expiry, steps=_STEPS, paths=_PATHS, seed=_SEED)
    times = np.union1d(drawn.times, window)
    spots = np.array([np.interp(times, drawn.times, path) for path in drawn.spots])
    is_past = option.is_breached(spots)
    caught = stopped(times, spots, is_past & (window[0] <= times) & (times <= window[1]))
    unseen = is_past.any(axis=1) & ~caught.rows
    shown = np.append(np.vstack([spots[~caught.rows], caught.paths]), option.barrier)
    low, high = np.nanmin(shown), np.nanmax(shown)
    low, high = low - 0.15 * (high - low), high + 0.15 * (high - low)
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="Simulated paths, and a barrier that stands only between two dates",
        height=_HEIGHT,
        x_range=(-0.03 * option.expiry, 1.03 * option.expiry),
        y_range=(low, high),
    )
    far = option.barrier + (3 if option.is_up else -3) * (high - low)
    chart.layout["shapes"].append(
        {
            "type": "rect", "x0": window[0], "x1": window[1], "y0": option.barrier, "y1": far,
            "fillcolor": look()["past"], "line": {"width": 0},
        }
    )  # fmt: skip
    chart.paths(times, spots[~is_past.any(axis=1)], "Never crossed", "muted/0.45")
    chart.paths(times, spots[unseen], "Crossed unseen", "option/0.9", 1.8)
    chart.paths(times, caught.paths, "Caught", "barrier/0.8", 1.8)
    chart.points(caught.times, caught.spots, "Touch", "barrier", size=9, showlegend=False)
    label = f"Barrier {words.level(option.barrier)}"
    chart.rule(option.barrier, label, "y", "barrier", dash="dot", width=1, after=option.is_up)
    chart.line(window, [option.barrier] * 2, label, "barrier", width=4, showlegend=False).given()
    chart.grip("barrier", option.barrier, "y", "barrier", at=sum(window) / 2)
    return chart.grip("spot", model.spot, "y", at=0)


def _price_chart(option: Barrier, model: BlackScholes, found: ByWatch, whole: ByWatch) -> Chart:
    vanilla, most = price(option.vanilla, model).value, max(*found, *whole)
    top = max(vanilla if vanilla < 4 * most else most, 10 * _UNRESOLVED * model.spot)
    chart = Chart(
        x="When the barrier is checked",
        y=PRICE.axis,
        alt="The price with one check at the end, daily checks and constant watch",
        height=_HEIGHT,
        x_range=(-0.55, 2.55),
        y_range=(0, 1.15 * top),
    )
    ticks = {"tickvals": [0, 1, 2], "ticktext": ["At the end", "Daily", "Always"]}
    chart.layout["xaxis"] |= ticks | {"showgrid": False, "zeroline": False}
    for name, colour, values, side in (
        ("In the window", "option", found, -0.21),
        ("Whole life", "second", whole, 0.21),
    ):
        text = [_written(value, model, 3) for value in values]
        chart.bars(
            np.arange(3) + side, values, name, colour, width=0.4, text=text, textposition="outside"
        )
    return chart.line([-0.55, 2.55], [vanilla] * 2, "Vanilla", "vanilla", width=2)


def _written(value: float, model: BlackScholes, digits: int) -> str:
    return words.number(value, digits) if value > _UNRESOLVED * model.spot else "0"


def sentence(inputs: Inputs, found: ByWatch, whole: ByWatch) -> str:
    (option, model), (start, end) = barrier_of(inputs), window_of(inputs)
    at_the_end, daily, always = (_written(value, model, 4) for value in found)
    text = f"Watched {_when(inputs)}, the {words.name_of(option)} is worth **{always}"
    if (start, end) == (0, option.expiry):
        text += "**."
    else:
        text += f", against {_written(whole.always, model, 4)} if watched for its whole life**."
    if start < end:
        last = "at maturity" if end == option.expiry else "as the window closes"
        text += f" Checked daily it is worth {daily}, and checked only {last}, {at_the_end}."
    effect = "knock-out cheaper" if option.knocks_out else "knock-in dearer"
    return f"{text} An extra look can only make a {effect}."
