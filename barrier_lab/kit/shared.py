"""The inputs that follow the reader between pages. Links omit defaults, so never change one."""

import math
from dataclasses import dataclass, replace

from barrier_lab.kit.inputs import Control, Inputs
from barrier_lab.kit.links import Values
from barrier_lab.kit.params import Choice, Number, Slider, Switch, round_step

LOWEST_PRICE, HIGHEST_PRICE = 0.0001, 10_000_000.0
_KINDS = ("up-and-out", "up-and-in", "down-and-out", "down-and-in")
_LAST_WEEKS = Slider(0.001, 0.1, 0.001)


@dataclass(frozen=True, kw_only=True)
class Level(Number[float]):
    """An input in the units of spot, with a slider that suits prices of the strike's size."""

    low: float = LOWEST_PRICE
    high: float = HIGHEST_PRICE
    step: float = 0.5

    def slider_for(self, inputs: Inputs) -> Slider:
        value, anchor = inputs[self], inputs[STRIKE]
        if not anchor / 4 <= value <= 4 * anchor:
            anchor = value
        step = round_step(anchor / 200)
        coarse = 20 * step
        # A value at or past an end gets room to move on both sides.
        low = math.floor((0.5 * anchor if value > 0.5 * anchor else 0.8 * value) / coarse) * coarse
        high = math.ceil((1.5 * anchor if value < 1.5 * anchor else 1.2 * value) / coarse) * coarse
        return Slider(max(round(low, 10), step, self.low), min(round(high, 10), self.high), step)


@dataclass(frozen=True, kw_only=True)
class _Expiry(Number[float]):
    def slider_for(self, inputs: Inputs) -> Slider | None:
        """Finer in an option's last weeks."""
        return _LAST_WEEKS if 0 < inputs[self] < 0.05 else super().slider_for(inputs)


def live_barrier(is_up: bool, spot: float, barrier: float) -> float:
    """`barrier` if spot has not reached it; otherwise a level about as far on the live side."""
    if spot < barrier if is_up else spot > barrier:
        return barrier
    gap = abs(barrier - spot) or 0.2 * spot
    mirrored = spot + gap if is_up else max(spot - gap, spot / 2)
    return min(max(float(f"{mirrored:.10g}"), LOWEST_PRICE), HIGHEST_PRICE)


def _move_barrier(kind: str, inputs: Inputs) -> Values:
    is_up = kind.startswith("up")
    if is_up == inputs[KIND].startswith("up"):
        return {}
    return {"barrier": live_barrier(is_up, inputs.carried(SPOT), inputs.carried(BARRIER))}


KIND: Choice = Choice(
    "kind",
    "Option type",
    "up-and-out",
    options={kind: kind.capitalize() for kind in _KINDS},
    also_set=_move_barrier,
)
RIGHT = Choice("right", "Call or put", "call", options={"call": "Call", "put": "Put"})
SPOT = Level("spot", "Spot", 100.0)
STRIKE = Level("strike", "Strike", 100.0)
BARRIER = Level("barrier", "Barrier", 120.0)
EXPIRY = _Expiry("expiry", "Expiry (years)", 1.0, low=0, high=50, step=0.01, slider=(0.01, 3))
VOL = Number("vol", "Vol (%)", 20.0, low=0, high=500, step=0.5, slider=(0, 100))
RATE = Number("rate", "Rate (%)", 5.0, low=-10, high=50, step=0.25, place="minor")
DIVIDEND_YIELD = replace(RATE, name="dividend_yield", label="Yield (%)", default=0.0)
REBATE = Number("rebate", "Rebate", 0.0, low=0, high=HIGHEST_PRICE, step=0.5, place="minor")
REBATE_AT = Choice(
    "rebate_at",
    "Rebate paid",
    "hit",
    options={"hit": "At the hit", "expiry": "At expiry"},
    place="minor",
    when=lambda inputs: inputs[REBATE] > 0 and inputs[KIND].endswith("out"),
)

CONTRACT: tuple[Choice | Number[float], ...] = (
    KIND, RIGHT, SPOT, STRIKE, BARRIER, EXPIRY, VOL, RATE, DIVIDEND_YIELD, REBATE, REBATE_AT,
)  # fmt: skip
MARKET: tuple[Control, ...] = (VOL, SPOT, RATE, DIVIDEND_YIELD)
BARRIER_OPTION: tuple[Control, ...] = (
    KIND,
    RIGHT,
    BARRIER,
    *MARKET,
    STRIKE,
    EXPIRY,
    REBATE,
    REBATE_AT,
)

SEED = Number(
    "seed", "Seed", 1, low=0, high=1_000_000, step=1, help="The same seed gives the same paths."
)
PRESENT = Switch("present", "Presenter mode", False, place="link")
