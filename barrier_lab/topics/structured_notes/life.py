"""An autocallable in mid-life: its value, Greeks and chances as the date and spot move."""

from dataclasses import dataclass, replace

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Charts,
    Choice,
    Figures,
    Inputs,
    Number,
    Offer,
    Reading,
    Scene,
    Switch,
    effort,
    shared,
    words,
)
from barrier_lab.kit.charts.chart import Chart, Range
from barrier_lab.kit.params import Slider
from barrier_lab.quantities import DELTA, VEGA
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.structured_notes import skew, small_print
from barrier_lab.topics.structured_notes.controls import FREE_TERMS, LOWER
from barrier_lab.topics.structured_notes.small_print import HEIGHT, KNOCK_IN, MEMORY
from pricing import Array, BlackScholes, LocalVol
from pricing.notes import Autocallable, Profile

HEADING = (
    "After issue, a note's value can move sharply near its barrier and its trigger",
    "The levels were fixed on the day of issue. Move the date and spot to see what a holder owns "
    "today.",
)
MATHS = r"""
The starting price $S_0$ fixes every level. After issue, the value depends on spot, the date,
whether the barrier $H$ has been touched, and the number $m$ of coupons that memory owes.
It is found backwards from expiry. Before a review with trigger $B_i$ and coupon barrier $C_i$,

$$
V(S,m)=\begin{cases}
100+(m+1)\,c & S\ge B_i\\
(m+1)\,c+V^+(S,0) & C_i\le S<B_i\\
V^+(S,m+1) & S<C_i
\end{cases}
$$

where $c$ is one period's coupon and $V^+$ is the value just after the review. With no memory, $m$
stays at zero. Between reviews, $V$ is the discounted expectation of its next value.

The three cases do not meet, so $V$ jumps at $B_i$ and $C_i$. A time $\tau$ before the review, a
jump of size $J$ is spread over about $\sigma B_i\sqrt\tau$ of spot, and adds a delta of about
$J/(\sigma B_i\sqrt{2\pi\tau})$. At expiry, a note that has not knocked in has a jump of
$100\,(1-H/S_0)$ at the barrier.

The value includes the coupon that has accrued, and a review that falls today is already past. Under
local volatility, the curve keeps today's $\sigma(S,t)$ at every spot, and vega shifts all of it.
"""


@dataclass(frozen=True, kw_only=True)
class _Age(Number[float]):
    def slider_for(self, inputs: Inputs) -> Slider:
        return Slider(0, max(inputs[shared.EXPIRY] - self.step, inputs[self], self.step), self.step)


AGE = _Age("age", "Years since issue", 0.74, low=0, high=50, step=0.002)
SHOW = Choice(
    "show",
    "Show",
    "value",
    options={"value": "Value", "delta": "Delta", "vega": "Vega", "chances": "Chances"},
    style="buttons",
    place="chart",
)
TOUCHED = Switch("touched", "Barrier already touched", False).only(
    lambda inputs: inputs[KNOCK_IN] != "maturity"
)
MISSED = Number(
    "missed",
    "Coupons missed",
    0,
    low=0,
    high=23,
    step=1,
    help="The coupons that memory owes today.",
).only(lambda inputs: inputs[MEMORY] and inputs[small_print.PHOENIX])
LOCAL_VOL = Switch("local_vol", "Local volatility", False, help="Value the note on a skewed smile.")
ZOOM = Switch("zoom", "Zoom in near spot", False)
COUPON = FREE_TERMS["coupon"]
CONTROLS = (
    SHOW, shared.SPOT, AGE, TOUCHED, ZOOM, COUPON, *small_print.TERM_SHEET, MISSED, LOCAL_VOL,
    skew.SKEW.only(lambda inputs: inputs[LOCAL_VOL]),
)  # fmt: skip

_START = 100.0
_SPOTS = (5.0, 400.0)
_LEAST_VOL = 2.0
_NEAR = 2.0  # how far from a level its cliff is measured
_ZOOM = 0.06  # of spot, on each side
_DAY = 1 / words.DAYS_A_YEAR
_CODE = """
from pricing.notes import Autocallable

print(f"{note.value(model):.2f}, {note.endings(model).loss_chance:.1%}")  # and the chance of a loss
"""


def offer_at(spot: float) -> Offer | None:
    """For a view of the day of issue, which has no use for the link's spot."""
    if spot == _START or not _SPOTS[0] <= spot <= _SPOTS[1]:
        return None
    why = f"This view shows the day of issue, when spot is 100. Your spot is {words.level(spot)}."
    return Offer(why, "Value the note after issue", {"view": "life"}, keep=True)


def held(inputs: Inputs) -> tuple[Autocallable, BlackScholes | LocalVol]:
    note, model = small_print.note_of(inputs), market_of(inputs)
    if inputs[AGE] >= note.expiry * (1 - 1e-8):
        why = (
            f"This note was repaid {words.duration(note.expiry)} after issue, or sooner. If your "
            "note is longer, set its expiry, which is counted from the day of issue."
        )
        age = float(f"{AGE.default * note.expiry:.4g}")
        raise CannotShow(Offer(why, "Go back into its life", {"age": age}, keep=True))
    if not _SPOTS[0] <= model.spot <= _SPOTS[1]:
        why = "The share started at 100, and this view takes a spot from {:g} to {:g}."
        raise CannotShow(Offer(why.format(*_SPOTS), "Set spot to 100", {"spot": 100}, keep=True))
    if inputs[shared.VOL] < _LEAST_VOL:
        why = f"This view needs a vol of at least {_LEAST_VOL:g}%."
        raise CannotShow(Offer(why, "Set vol to 20%", {"vol": 20}, keep=True))
    note = replace(
        note, start=_START, age=inputs[AGE], touched=inputs[TOUCHED], coupon=inputs[COUPON] / 100
    )
    possible = note.possible_missed
    note = replace(note, missed=min(max(inputs[MISSED], possible[0]), possible[-1]))
    return note, skew.smile_of(inputs) if inputs[LOCAL_VOL] else model


def view(inputs: Inputs) -> Scene:
    (note, model), show = held(inputs), inputs[SHOW]
    span = _span(note, model.spot, is_zoomed=inputs[ZOOM])
    spots = _spots(note, model.spot, span)
    found = note.profile(model, spots)
    at = int(np.searchsorted(spots, model.spot))
    assert found.vega is not None
    figures = {
        "Value": f"{found.value[at]:.2f}",
        "Delta": _shown(found.delta[at]),
        "Vega (per vol point)": _shown(VEGA.scale * found.vega[at]),
        "Chance that it is called": words.chance(found.call_chance[at]),
        "Chance of a loss": words.chance(found.loss_chance[at]),
    }
    prints = f"{found.value[at]:.2f}, {found.loss_chance[at]:.1%}"
    return Scene(
        Charts(_curve(note, model, spots, found, show, span), _calendar(note, model.spot)),
        Reading(_sentence(note, model.spot, found, at)),
        Figures(figures),
        Reading(_cliffs(note, model.spot, spots, found)),
        *_offers(note),
        Caption(_caption(note, inputs[MISSED])),
        python=snippet(_CODE, prints=prints, note=note, model=model),
    )


def _shown(greek: float) -> str:
    return words.number(round(greek, 4) + 0.0, 3)


def _next_trigger(note: Autocallable) -> tuple[float, float]:
    """Its level, and the years until it. The last review always has one."""
    triggers = note.triggers[note.reviews_past :]
    first = int(np.argmax(np.isfinite(triggers)))
    return _START * float(triggers[first]), float(note.reviews_left[first])


def _span(note: Autocallable, spot: float, *, is_zoomed: bool) -> Range:
    if is_zoomed:
        return grids.held((1 - _ZOOM) * spot, (1 + _ZOOM) * spot)
    levels = _START * note.barrier, _next_trigger(note)[0], _START, spot
    return grids.held(0.85 * min(levels), 1.12 * max(levels))


def _spots(note: Autocallable, spot: float, span: Range) -> Array:
    """Those that are drawn, and those that the sentences quote."""
    barrier, (trigger, _) = _START * note.barrier, _next_trigger(note)
    levels = {barrier, trigger, _START * (note.coupon_barrier or note.barrier)}
    curves = [grids.crowded(*span, level, effort.full_or_rough(120, 60)) for level in levels]
    quoted = [spot, _under(trigger), trigger + _NEAR, barrier, barrier + _NEAR]
    return np.union1d(np.concatenate(curves), quoted)


def _under(trigger: float) -> float:
    return max(trigger - _NEAR, trigger / 2)


def _curve(
    note: Autocallable,
    model: BlackScholes | LocalVol,
    spots: Array,
    found: Profile,
    show: str,
    span: Range,
) -> Chart:
    assert found.vega is not None
    axis, values = {
        "value": ("Value (currency)", found.value),
        "delta": (DELTA.axis, found.delta),
        "vega": (VEGA.axis, VEGA.scale * found.vega),
        "chances": ("Risk-neutral chance (%)", 100 * found.call_chance),
    }[show]
    chart = Chart(
        x="Spot today (started at 100)",
        y=axis,
        title=f"With {words.duration(note.time_left)} left",
        alt=f"The note's {show} against today's spot",
        height=HEIGHT,
    )
    today = float(values[np.searchsorted(spots, model.spot)])
    is_drawn = (span[0] <= spots) & (spots <= span[1])
    drawn = spots[is_drawn]
    if show == "value" and not note.touched and note.knock_in != "maturity":
        touched = replace(note, touched=True).profile(model, drawn, vega=False).value
        chart.line(drawn, touched, "If already touched", "barrier", dash="dot", width=2)
    if show == "chances":
        chart.line(drawn, 100 * found.loss_chance[is_drawn], "It ends in a loss", "barrier")
    name = "It is called" if show == "chances" else "The note"
    chart.line(drawn, values[is_drawn], name, showlegend=True)
    barrier, (trigger, _) = _START * note.barrier, _next_trigger(note)
    if span[0] < trigger < span[1]:
        chart.rule(trigger, f"Trigger {words.level(trigger)}", low=True)
    if span[0] < barrier < span[1]:
        chart.barrier(barrier, False, grip=LOWER.name)
    return chart.spot(model.spot, today)


def _calendar(note: Autocallable, spot: float) -> Chart:
    can_call = np.isfinite(note.triggers)
    triggers, barrier = _START * note.triggers[can_call], _START * note.barrier
    low, high = min(barrier, spot, triggers.min()), max(triggers.max(), spot, _START)
    chart = Chart(
        x="Years since issue",
        y="Spot (started at 100)",
        title="Where the note is in its life",
        alt="The trigger on each review date, the barrier, and today's date and spot",
        height=HEIGHT,
        x_range=(0, 1.04 * note.expiry),
        y_range=(low - 0.2 * (high - low), high + 0.2 * (high - low)),
    )
    chart.points(note.dates[can_call], triggers, "Trigger", "second", symbol="triangle-up")
    if note.coupon_barrier:
        levels = np.full(note.observations, _START * note.coupon_barrier)
        chart.points(note.dates, levels, "Coupon barrier", "third", size=8)
    chart.barrier(barrier, False, "y", grip=LOWER.name)
    chart.rule(note.age, colour="ink", dash="dot").grip(AGE.name, note.age, at=spot)
    return chart.today(note.age, spot)


def _has_knocked_in(note: Autocallable, spot: float) -> bool:
    return note.touched or (note.knock_in == "always" and spot <= _START * note.barrier)


def _sentence(note: Autocallable, spot: float, found: Profile, at: int) -> str:
    text = f"With spot at {words.level(spot)}, **the note is worth {found.value[at]:.2f}**"
    if note.coupons_owed:
        text += (
            f", and it has missed {words.count(note.coupons_owed, 'coupon')} that it can still pay"
        )
    if _has_knocked_in(note, spot):
        text += ". The put has knocked in"
    wait = words.duration(note.reviews_left[0])
    if not np.isfinite(note.triggers[note.reviews_past]):
        return f"{text}. The next review is in {wait}, and it cannot call the note."
    return (
        f"{text}. The next review is in {wait}, and the chance that it calls the note is "
        f"{words.chance(found.next_call_chance[at])}."
    )


def _cliffs(note: Autocallable, spot: float, spots: Array, found: Profile) -> str:
    def change(start: float, end: float) -> str:
        before, after = np.interp([start, end], spots, found.value)
        return (
            f"from {words.level(start)} to {words.level(end)} takes the value from {before:.2f} "
            f"to {after:.2f}"
        )

    barrier, (trigger, wait) = _START * note.barrier, _next_trigger(note)
    text = (
        f"**At the trigger,** {words.duration(wait)} before its review, a rise in spot "
        f"{change(_under(trigger), trigger + _NEAR)}."
    )
    if _has_knocked_in(note, spot) and not note.touched:
        return (
            "Above the barrier, the solid curve is for a note that has never touched it. To see "
            "this note after spot rises again, turn on **Barrier already touched**."
        )
    if note.touched:
        return f"{text} The barrier no longer matters, because it has been touched."
    return f"{text} **At the barrier,** a fall {change(barrier + _NEAR, barrier)}."


def _offers(note: Autocallable) -> list[Offer]:
    """The dates and spots at which each cliff is steep."""
    (trigger, wait), offers = _next_trigger(note), []
    if wait > 2 * _DAY:
        why = "A steep part of the curve is called a cliff. It gets steeper as its date comes near."
        near_trigger = max(round(trigger - _NEAR, 4), _SPOTS[0])
        eve = {"age": round(note.age + wait - _DAY, 4), "spot": near_trigger, "zoom": True}
        offers.append(Offer(why, "Go to the day before the review", eve, keep=True))
    if note.time_left > 8 * _DAY and not note.touched:
        why = "Near expiry, one small fall to the barrier decides whether capital is lost."
        near = max(round(_START * note.barrier + _NEAR, 4), _SPOTS[0])
        end = {"age": round(note.expiry - 7 * _DAY, 4), "spot": near, "zoom": True}
        offers.append(Offer(why, "Go to the last week", end, keep=True))
    return offers


def _caption(note: Autocallable, typed: int) -> str:
    text = "The note has not been called so far. Chances are risk-neutral, so are not forecasts."
    if typed <= note.coupons_owed:
        return text
    return f"{text} It cannot have missed more coupons than there have been reviews."
