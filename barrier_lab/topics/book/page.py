"""What the book's views share: the axis of spots, the words for a path, and the list of legs."""

import math
from collections.abc import Iterable
from itertools import groupby

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Case,
    Cases,
    Figures,
    Inputs,
    Offer,
    Part,
    Scene,
    Text,
    effort,
    shared,
    words,
)
from barrier_lab.priced import Priced
from barrier_lab.quantities import DELTA, GAMMA, PRICE, THETA, VEGA, Quantity
from barrier_lab.topics.book import controls, editor
from barrier_lab.topics.book.controls import EXAMPLE, LEGS, holding_of
from barrier_lab.topics.book.examples import EXAMPLES, MARKET
from barrier_lab.topics.book.risk import Holding
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, greeks, price

PATH = (
    "In a scenario, spot moves to its new level at once, without turning back, and stays there. "
    "So it touches the barriers in between, and legs that expire are paid at that level. For a "
    "path that touches a barrier and comes back, set that leg's *Touched* to Yes. P&L leaves out "
    "interest and dividends."
)
_TERMS = (
    "A negative quantity is sold. The price paid is for one unit, and follows today's price until "
    "you type your own. A digital or a touch pays 1 at expiry. Barriers are monitored "
    "continuously, with no rebate. Legs that share a level on the chart are dragged together."
)
_NEGLIGIBLE, _LEFT_BY_HEDGE = 1e-9, 1e-6  # of the book's size; a hedge's quantities are rounded
_BESIDE = 2e-5  # of a level: less than a pixel, and not so near that rounding spoils a Greek


def open_book(inputs: Inputs) -> Holding:
    holding = holding_of(inputs)
    if not holding.legs:
        why = Text("The book is empty. Add a leg, open a file or choose an example.")
        raise CannotShow(*scene(inputs, holding, why).parts)
    return holding


def scene(inputs: Inputs, holding: Holding, *parts: Part | None) -> Scene:
    """A view's own parts, and then the legs, which stand still while something is dragged."""
    about = None
    if controls.is_example(inputs):
        example = EXAMPLES[inputs[EXAMPLE]]
        about = Text(f"**{example.label}.** {example.about}")
    if effort.current().is_dragging:
        return Scene(*parts)
    own = [part for part in parts if not isinstance(part, Caption)]
    captions = [part for part in parts if isinstance(part, Caption)]
    legs = (about, editor.rows_of(holding), _figures(holding) if holding.legs else None)
    return Scene(*own, *legs, *captions, Caption(_TERMS), _examples())


def _examples() -> Cases:
    usual = dict.fromkeys([LEGS.name, controls.DAY.name, *(each.name for each in shared.MARKET)])
    cases = [
        Case(each.label, usual | {"example": None if name == EXAMPLE.default else name}, keep=True)
        for name, each in EXAMPLES.items()
    ]
    return Cases(cases, "Examples", style="menu", place="panel")


def _figures(holding: Holding) -> Figures:
    figures = {
        "Value today": amount(holding, holding.value),
        "P&L today": amount(holding, holding.value - holding.cost, signed=True),
    }
    for each in (DELTA, GAMMA, VEGA, THETA):
        figures[each.axis] = amount(holding, each.read(holding.today), each)
    return Figures(figures)


def amount(
    holding: Holding, value: float, quantity: Quantity = PRICE, *, signed: bool = False
) -> str:
    """With rounding error written as zero."""
    power = {"delta": 0, "vanna": 0, "gamma": -1}.get(quantity.name, 1)
    share = _NEGLIGIBLE if quantity is PRICE else _LEFT_BY_HEDGE * quantity.scale
    floor = share * holding.size * holding.model.spot**power
    return words.number(float(value) if abs(value) > floor else 0.0, signed=signed)


def priced(inputs: Inputs) -> Priced:
    holding = open_book(inputs)
    return holding.book(), holding.model


def contract(inputs: Inputs) -> str:
    holding = holding_of(inputs)
    name = EXAMPLES[inputs[EXAMPLE]].label if controls.is_example(inputs) else "Your book"
    touched = sum(leg.is_touched(holding.model.spot) for leg in holding.legs)
    terms = [
        f"{name}: {words.count(len(holding.legs), 'leg')}",
        *([f"**{touched} already touched**"] if touched else []),
        f"spot {words.level(holding.model.spot)}",
        f"vol {words.level(inputs[shared.VOL])}%",
        f"rate {words.level(inputs[shared.RATE])}%",
    ]
    if paid := inputs[shared.DIVIDEND_YIELD]:
        terms.append(f"yield {words.level(paid)}%")
    return " · ".join(terms)


def far_from_example(inputs: Inputs) -> Offer | None:
    """Spot follows the reader from other pages, where it may have quite another size."""
    if not controls.is_example(inputs) or 0.6 < inputs[shared.SPOT] / MARKET.spot < 1.6:
        return None
    level = words.level(MARKET.spot)
    why = f"This example was written for a spot of {level}."
    return Offer(why, f"Set spot to {level}", {"spot": None}, keep=True)


def spot_range(holding: Holding, *also: float) -> tuple[float, float]:
    held, spot = effort.current().held_spots, holding.model.spot
    if held:
        return max(held[0], held[1] / 1000), held[1]
    reach = min(max(1.8 * holding.model.vol * math.sqrt(holding.last_expiry), 0.03), 0.7)
    near = [each.level for each in editor.handles_of(holding) if spot / 4 < each.level < 4 * spot]
    low, high = min([spot, *near, *also]), max([spot, *near, *also])
    room = 0.15 * (high - low)
    return (
        min(spot * math.exp(-reach), max(low - room, low / 2)),
        max(spot * math.exp(reach), high + room),
    )


def spot_grid(holding: Holding, low: float, high: float) -> Array:
    """With a point on each side of every level, so that kinks and jumps are drawn sharp."""
    levels = np.array([each.level for each in editor.handles_of(holding)])
    sides = np.outer(levels, [1 - _BESIDE, 1 + _BESIDE]).ravel()
    even = np.linspace(low, high, effort.full_or_rough(241, 61))
    return np.union1d(even, sides[(low < sides) & (sides < high)])


def legs_named(places: Iterable[int]) -> str:
    """Such as "leg 2", or "legs 1 to 12 and 15"."""
    ordered = sorted(set(places))
    runs = groupby(enumerate(ordered), lambda pair: pair[1] - pair[0])
    names: list[str] = []
    for run in ([place + 1 for _, place in pairs] for _, pairs in runs):
        names += [f"{run[0]} to {run[-1]}"] if run[2:] else map(str, run)
    return f"leg{'s' if ordered[1:] else ''} {words.listed(names)}"


def touches(holding: Holding, spot: float) -> str:
    """The sentence that says which barriers the scenario has touched."""
    walls = holding.touched_on_way(spot)
    if not walls:
        return "On the way it touches no barrier."
    if walls[3:]:
        places = (place for wall in walls for place in wall.legs)
        return f"On the way it touches {len(walls)} barriers, those of {legs_named(places)}."
    named = words.listed(f"{words.level(wall.level)} ({legs_named(wall.legs)})" for wall in walls)
    return f"On the way it touches the barrier{'s' if walls[1:] else ''} at {named}."


def when(day: float) -> str:
    return f"after {words.count(round(day), 'day')}" if round(day) else "today"


def python(inputs: Inputs) -> str:
    holding = holding_of(inputs)
    book, model = holding.book(), holding.model
    body = f"""
book = Book(positions=positions, shares={book.shares:.12g})
print(f"{{price(book, model).value:.2f}} {{greeks(book, model).delta:.2f}}")
"""
    prints = f"{price(book, model).value:.2f} {greeks(book, model).delta:.2f}"
    return snippet(body, prints=prints, positions=list(book.positions), model=model)
