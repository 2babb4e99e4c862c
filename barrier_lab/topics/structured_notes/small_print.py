"""The terms of an autocallable as it is really sold, and a path to try them on."""

from collections.abc import Callable
from functools import lru_cache
from typing import NoReturn

import numpy as np

from barrier_lab.kit import (
    VIEW,
    CannotShow,
    Choice,
    Inputs,
    Number,
    Offer,
    Switch,
    shared,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.structured_notes.controls import LOWER, OBSERVATIONS, TRIGGER
from pricing import Array, Basket, BlackScholes
from pricing.notes import Autocallable
from pricing.workings import BasketPaths, basket_paths

COUPON_BARRIER = Number(
    "coupon_barrier",
    "Coupon barrier",
    85.0,
    low=1,
    high=150,
    step=0.5,
    slider=(50, 110),
    help="A review date pays its coupon only with spot at this level or above.",
)
MEMORY = Switch(
    "memory", "Memory", True, help="When a coupon is paid, the missed coupons are paid too."
)
KNOCK_IN = Choice(
    "knock_in",
    "Barrier monitoring",
    "always",
    options={"maturity": "At maturity", "daily": "Daily", "always": "Continuous"},
)
MONITORED = {"maturity": "at maturity only", "daily": "daily", "always": "continuously"}
SHARES = Number("shares", "Shares", 3, low=1, high=5, step=1, slider=(1, 5))
CORRELATION = Number(
    "correlation", "Correlation (%)", 50.0, low=0, high=100, step=1.0, slider=(0, 100)
).only(lambda inputs: inputs[SHARES] > 1)
STEP_DOWN = Number(
    "step_down", "Step-down", 0.0, low=0, high=25, step=0.25, slider=(0, 10),
    help="The trigger falls by this much from review to review, but not below the barrier.",
)  # fmt: skip
NO_CALL = Number(
    "no_call", "Reviews with no call", 0, low=0, high=23, step=1,
    help="The note cannot be called at this many of its first reviews. The last is never one.",
)  # fmt: skip
PHOENIX = Switch(
    "phoenix", "Coupons without a call", False,
    help="Each review pays its coupon if spot is at or above a lower level, the coupon barrier.",
)  # fmt: skip
CONTROLS = (LOWER, COUPON_BARRIER, MEMORY, TRIGGER, OBSERVATIONS)
SCHEDULE = (STEP_DOWN, NO_CALL)
TERM_SHEET = (
    LOWER, KNOCK_IN, TRIGGER, OBSERVATIONS, *SCHEDULE, PHOENIX,
    COUPON_BARRIER.only(lambda inputs: inputs[PHOENIX]), MEMORY,
)  # fmt: skip
HEIGHT = 350

_LONGEST = 5  # years
_WIDEST = 2.0  # vol × √expiry
_STEPS, _CANDIDATES, _SEED = 120, 1_500, 1
_USUAL = BlackScholes(spot=100, vol=0.2, rate=0.05)

# From the worst share's paths, and the same on review dates: how far each is from a good story.
Misfit = Callable[[Array, Array], Array]


def note_of(inputs: Inputs) -> Autocallable:
    expiry = inputs[shared.EXPIRY]
    if expiry > _LONGEST or inputs[shared.VOL] / 100 * expiry**0.5 > _WIDEST:
        why = f"This view takes up to {_LONGEST} years, and vol × √expiry up to {_WIDEST:g}."
        raise CannotShow(Offer(why, "Use a year at 20% vol", {"expiry": 1, "vol": 20}, keep=True))
    is_listed = inputs[STEP_DOWN] or inputs[NO_CALL]
    return Autocallable(
        expiry=expiry,
        barrier=inputs[LOWER] / 100,
        trigger=(_triggers(inputs) / 100).tolist() if is_listed else inputs[TRIGGER] / 100,
        observations=inputs[OBSERVATIONS],
        coupon_barrier=_coupon_level(inputs) / 100 if inputs.uses(COUPON_BARRIER) else None,
        memory=inputs[MEMORY],
        knock_in=inputs[KNOCK_IN],
    )


def _triggers(inputs: Inputs) -> Array:
    first, count = inputs[TRIGGER], inputs[OBSERVATIONS]
    steps = np.arange(count) - min(inputs[NO_CALL], count - 1)
    levels = np.maximum(first - inputs[STEP_DOWN] * steps, min(first, inputs[LOWER]))
    return np.where(steps < 0, np.inf, levels)


def _coupon_level(inputs: Inputs) -> float:
    return min(inputs[COUPON_BARRIER], float(_triggers(inputs)[-1]))


def contract(inputs: Inputs, *own: str | None) -> str:
    shares = inputs[SHARES] if inputs.uses(SHARES) else 1
    name = "Autocallable" if shares == 1 else f"Worst-of-{shares} autocallable"
    memory = "with memory" if inputs[MEMORY] else "no memory"
    watch = MONITORED[inputs[KNOCK_IN]]
    triggers = _triggers(inputs)
    last, closed = float(triggers[-1]), int(np.isinf(triggers).sum())
    coupons = f"coupons from {words.level(_coupon_level(inputs))}, {memory}"
    if not inputs.uses(COUPON_BARRIER):
        coupons = "" if inputs[MEMORY] else memory
    return contract_line(
        inputs,
        name,
        *own,
        f"correlation {words.level(inputs[CORRELATION])}%" if shares > 1 else None,
        f"trigger {words.level(inputs[TRIGGER])}",
        unusual(f"falling to {words.level(last)}") if last < inputs[TRIGGER] else None,
        unusual(f"no call for {words.count(closed, 'review')}") if closed else None,
        unusual(coupons) if coupons else None,
        f"barrier {words.level(inputs[LOWER])}" + f" monitored {watch}" * inputs.uses(KNOCK_IN),
    )


def capped_coupon_barrier(inputs: Inputs) -> Offer | None:
    if not inputs.uses(COUPON_BARRIER) or inputs[COUPON_BARRIER] <= _coupon_level(inputs):
        return None
    why = "A note that is called pays its coupon, so the coupon barrier is set to the last trigger."
    lower = {"coupon_barrier": round(0.85 * _coupon_level(inputs))}
    return Offer(why, "Lower the coupon barrier", lower, keep=True)


def stop_for_no_coupon(inputs: Inputs) -> NoReturn:
    why = (
        "No coupon makes this note worth 100: either it is worth more than 100 with no coupon, or "
        "it has almost no chance of paying one."
    )
    raise CannotShow(Offer(why, "Show terms that work", {"view": inputs[VIEW]}))


def example_path(note: Autocallable, basket: Basket, misfit: Misfit) -> tuple[BasketPaths, int]:
    """One simulated path, and its steps from one review to the next.

    It is picked in a usual market, so it keeps its shape while the reader's inputs move.
    """
    stride = -(-_STEPS // note.observations)
    index = _best_path(len(basket.shares), note.observations, stride, misfit)
    steps = stride * note.observations
    drawn = basket_paths(basket, note.expiry, steps=steps, paths=index + 1, seed=_SEED)
    return BasketPaths(drawn.times, drawn.spots[-1:]), stride


@lru_cache(maxsize=64)
def _best_path(shares: int, dates: int, stride: int, misfit: Misfit) -> int:
    basket = Basket(shares=[_USUAL] * shares, correlation=0.5)
    paths = _CANDIDATES // shares
    worst = basket_paths(basket, 1.0, steps=stride * dates, paths=paths, seed=_SEED).worst
    return int(np.argmin(misfit(worst, worst[:, stride::stride])))


def path_chart(note: Autocallable, spots: Array, alt: str) -> Chart:
    """Axes that hold the path and the note's levels, with the trigger drawn."""
    low = min(spots.min(), 100 * note.barrier, 100 * note.coupon_level)
    can_call = np.isfinite(note.triggers)
    triggers = 100 * note.triggers[can_call]
    high = max(spots.max(), triggers[0])
    room = 0.14 * (high - low)
    chart = Chart(
        x="Time (years)",
        y="Spot (starts at 100)",
        title="One path",
        alt=alt,
        height=HEIGHT,
        x_range=(0, 1.05 * note.expiry),
        y_range=(low - room, high + room),
    )
    level = float(triggers[0])
    if np.ndim(note.trigger):
        chart.points(note.dates[can_call], triggers, "Trigger", "muted", symbol="triangle-up")
        return chart.given()
    chart.rule(level, f"Trigger {words.level(level)}", "y", after=True, low=True)
    return chart.grip(TRIGGER.name, level, "y", "muted")
