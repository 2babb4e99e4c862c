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
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.grid_limits import require_a_grid
from barrier_lab.topics.common.snippets import price_snippet
from barrier_lab.topics.discrete_monitoring.window_charts import path_chart, price_chart, written
from pricing import Barrier, BlackScholes, price
from pricing.analysis import TRADING_DAYS

HEADING = (
    "A window barrier applies for only part of the option's life",
    "The contract says when the barrier applies and how often it is checked. Both change the "
    "price.",
)
MATHS = r"""
The barrier applies from $t_1$ to $t_2$, both included, so spot past it when the window opens is
a touch. Work back from expiry in three stages. For a knock-out:

1. From $T$ back to $t_2$ there is no barrier, so the value is the vanilla's, $C(S,t)$.
2. From $t_2$ back to $t_1$ the pricing equation holds on the live side, with $V=0$ on the barrier
   and beyond it.
3. From $t_1$ back to today there is again no barrier, and the equation holds at every spot.

A finite-difference grid does these in turn. The knock-in is the vanilla less the knock-out.

**Daily** is about 252 checks a year, spread evenly from $t_1$ to $t_2$. **At the end** is one
check, at $t_2$. Both are priced by integrating from one check to the next. The end is one of the
days, and each day is one of the moments, so for a knock-out

$$
V_\text{vanilla}\ \ge\ V_\text{end}\ \ge\ V_\text{daily}\ \ge\ V_\text{continuous},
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

_LONGEST = 5  # years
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
    return terms.contract_line(inputs, None, terms.unusual(f"monitored {_when(inputs)}"))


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
    paths = path_chart(option, model, window, found.always)
    for control in OPENS, CLOSES:
        time = option.expiry * (inputs[control] / 100)
        opens = time == window[0] and (control is OPENS or time < window[1])
        label = "Opens" if opens else "Closes"
        # Outside the window, unless the chart has no room there.
        after = time < 0.15 * option.expiry if opens else time < 0.85 * option.expiry
        paths.rule(time, label, colour="ink", dash="solid", after=after, low=option.is_up)
        paths.grip(control.name, time, scale=option.expiry / 100)
    cases = [
        Case(f"Monitor {name}", {"opens": opens, "closes": closes}, keep=True)
        for name, (opens, closes) in _WINDOWS.items()
    ]
    return Scene(
        Charts(paths, price_chart(option, model, found, whole)),
        Reading(sentence(inputs, found, whole)),
        Cases(cases),
        python=price_snippet(replace(option, window=window), model),
    )


def sentence(inputs: Inputs, found: ByWatch, whole: ByWatch) -> str:
    (option, model), (start, end) = barrier_of(inputs), window_of(inputs)
    at_the_end, daily, always = (written(value, model, 4) for value in found)
    text = f"Monitored {_when(inputs)}, the {words.name_of(option)} is worth **{always}"
    if (start, end) == (0, option.expiry):
        text += "**."
    else:
        text += f", against {written(whole.always, model, 4)} if monitored for its whole life**."
    if start < end:
        last = "at maturity" if end == option.expiry else "as the window closes"
        text += f" It is worth {daily} if checked daily, and {at_the_end} if checked only {last}."
    effect = "knock-out cheaper" if option.knocks_out else "knock-in more expensive"
    return f"{text} An extra check can only make a {effect}."
