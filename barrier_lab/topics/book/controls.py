"""The book's inputs."""

import math
from dataclasses import dataclass, replace
from typing import Self

from barrier_lab.kit import Choice, Inputs, Number, words
from barrier_lab.kit.inputs import Param
from barrier_lab.kit.params import Slider
from barrier_lab.kit.rows import BETWEEN_ROWS, NO_ROWS
from barrier_lab.quantities import QUANTITY, QUANTITY_LABELS
from barrier_lab.topics.book.examples import EXAMPLES, example_legs
from barrier_lab.topics.book.legs import MOST_LEGS, Leg, leg_from, legs_from, text_of
from barrier_lab.topics.book.risk import Holding
from barrier_lab.topics.common.contract import market_of

EXAMPLE = Choice(
    "example",
    "Example",
    "desk",
    options={name: example.label for name, example in EXAMPLES.items()},
    place="link",
)


@dataclass(frozen=True)
class _Legs(Param[str]):
    """The example's legs, until the reader changes them. A bad leg costs only itself."""

    @property
    def allowed(self) -> str:
        return f"up to {MOST_LEGS} [legs](book.md#in-a-link), or `{NO_ROWS}`"

    def fitted(self, inputs: Inputs) -> Self:
        return replace(self, default=text_of(example_legs(inputs[EXAMPLE])))

    def parse(self, text: str) -> str:
        return text

    def settle(self, text: str | None, inputs: Inputs) -> tuple[str | None, str | None]:
        if text is None or text == NO_ROWS:
            return text, None
        rows = text.split(BETWEEN_ROWS, MOST_LEGS)
        legs: list[Leg] = []
        faults = [f"there are more than {MOST_LEGS} legs"] if rows[MOST_LEGS:] else []
        for number, row in enumerate(rows[:MOST_LEGS], start=1):
            try:
                legs.append(leg_from(row))
            except ValueError as fault:
                faults.append(f"leg {number} ({words.literal(row)}) {fault}")
        kept = text_of(legs) if legs else self.default
        notice = None
        if faults:
            listed = "; ".join(faults[:3]) + (", and there are more faults" if faults[3:] else "")
            outcome = f"The book keeps {words.count(len(legs), 'leg')}."
            notice = f"In the link's `{self.name}`, {listed}. "
            notice += outcome if legs else "The example is shown instead."
        return None if kept == self.default else kept, notice


@dataclass(frozen=True, kw_only=True)
class _Day(Number[int]):
    def slider_for(self, inputs: Inputs) -> Slider:
        return Slider(0, max(last_day(holding_of(inputs)), inputs[self]), 1)


LEGS = _Legs("legs", "Legs", "", place="link")
DAY = _Day("day", "Days from today", 0, low=0, high=50 * words.DAYS_A_YEAR, step=1, place="chart")
SHOW = replace(QUANTITY, options={**QUANTITY_LABELS, "price": "P&L"})
MOVE = Number("move", "Move in spot (%)", 20.0, low=-99, high=500, step=0.5, slider=(-40, 40))
GAP = Number(
    "gap",
    "Gap (%)",
    2.0,
    low=0,
    high=50,
    step=0.25,
    slider=(0, 10),
    help="How far past the barrier the next trade is made, in per cent of the barrier.",
)
FLATTEN = Choice(
    "flatten",
    "Hedge",
    "delta",
    options={"delta": "Delta", "vega": "Delta and vega", "volga": "Also vanna and volga"},
    place="chart",
)
VOL_GREEKS = {"delta": (), "vega": ("vega",), "volga": ("vega", "vanna", "volga")}


def holding_of(inputs: Inputs) -> Holding:
    return Holding(legs_from(inputs[LEGS]), market_of(inputs))


def is_example(inputs: Inputs) -> bool:
    return inputs[LEGS] == LEGS.fitted(inputs).default


def last_day(holding: Holding) -> int:
    return math.ceil(holding.last_expiry * words.DAYS_A_YEAR - 1e-9)


def years_of(inputs: Inputs) -> float:
    return inputs[DAY] / words.DAYS_A_YEAR
