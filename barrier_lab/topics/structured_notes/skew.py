"""What a skewed smile does to an autocallable's fair coupon, and who is exposed to it."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Caption,
    Charts,
    Inputs,
    Offer,
    Reading,
    Scene,
    Switch,
    effort,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.waterfall import waterfall
from barrier_lab.topics.common.contract import market_of
from barrier_lab.topics.smile.market import SKEW
from barrier_lab.topics.smile.shape import surface_of
from barrier_lab.topics.structured_notes import notes, small_print
from barrier_lab.topics.structured_notes.small_print import HEIGHT
from pricing import SSVI, InputError, LocalVol, MonteCarlo, Price
from pricing.notes import FACE, Autocallable
from pricing.smile import fit_over_life

__all__ = ["SKEW"]

HEADING = (
    "Skew changes the price of the put that pays for the coupon",
    "On most shares, low strikes have a higher implied volatility. This is the **skew**, and the "
    "note's barrier is at a low strike.",
)
MATHS = r"""
The one-year implied vol is about $\sigma+s\,\ln(K/F)$, where $s$ is the skew. Dupire's local vol
gives every vanilla its price on that smile, and the note is valued on a grid under that vol.

A negative skew has two effects, which work against each other.

- Large falls become more likely, so the sold put is worth more. That raises the fair coupon.
- Small rises become more likely too. A digital call is worth
  $e^{-rT}N(d_2)-\text{vega}\cdot\partial\sigma/\partial K$, so the note ends sooner and coupons
  are paid more often. That lowers the fair coupon.

A position is **short skew** if it loses when the smile gets steeper, and **long skew** if it gains.
The holder and the issuer have opposite positions, before any hedge.

Heston's model is fitted to the same smile at four dates, and the note is then simulated. It differs
from local vol because the fit is not exact, and because vanillas do not fix the law of the path.
"""
HESTON = Switch("heston", "Compare with Heston", False, help="Fit Heston's model to this smile.")
CONTROLS = (SKEW, HESTON, *small_print.TERM_SHEET)

_VOLS = (0.05, 1.0)
_SHORTEST = 0.02  # years
_MOST_DRIFT = 4.0  # standard deviations over the note's life
_STEEPEST = 1.5  # skew over vol, for the curve
_PATH_STEPS = 2_000_000


def smile_of(inputs: Inputs) -> LocalVol:
    flat, expiry = market_of(inputs), small_print.note_of(inputs).expiry
    is_drifting = abs(flat.carry) * expiry**0.5 > _MOST_DRIFT * flat.vol
    if is_drifting or expiry < _SHORTEST or not _VOLS[0] <= flat.vol <= _VOLS[1]:
        why = (
            f"A smile here needs a vol from {words.percent(_VOLS[0], 0)} to "
            f"{words.percent(_VOLS[1], 0)} that is not small beside the drift, and an expiry of at "
            f"least {words.duration(_SHORTEST)}."
        )
        usual = {"vol": 20, "expiry": 1, "rate": 5, "dividend_yield": 0}
        raise CannotShow(Offer(why, "Use a year at 20% vol", usual, keep=True))
    surface = surface_of(flat.vol, {SKEW: inputs[SKEW]})
    return LocalVol(
        spot=flat.spot, rate=flat.rate, dividend_yield=flat.dividend_yield, surface=surface
    )


def fair_notes(inputs: Inputs) -> tuple[Autocallable, Autocallable]:
    """At a flat vol, and on the smile."""
    note = small_print.note_of(inputs)
    smile = smile_of(inputs)
    flat, skewed = note.fair(market_of(inputs)), note.fair(smile)
    if flat is None or skewed is None:
        small_print.stop_for_no_coupon(inputs)
    return flat, skewed


def view(inputs: Inputs) -> Scene:
    (flat, skewed), smile, model = fair_notes(inputs), smile_of(inputs), market_of(inputs)
    changes = {
        after.name.split(",")[0]: round(after.value - before.value, 3) + 0.0
        for before, after in zip(flat.legs(model), flat.legs(smile), strict=True)
    }
    legs = waterfall(
        changes,
        "The note",
        y="Change in value (currency)",
        alt="How much the skew changes each leg of the note that is fair at a flat vol",
        title="What skew does to the holder",
        height=HEIGHT,
        digits=2,
    )
    chart = _coupon_chart(flat, smile, model.vol, inputs[SKEW], skewed.coupon)
    caption = None
    if inputs[HESTON] and (coupon := _under_heston(flat.with_term(0.0), smile)):
        error = 196 * (coupon.stderr or 0.0)
        chart.points([inputs[SKEW]], [100 * coupon.value], "Heston", "second", error=[error])
        caption = Caption(
            f"Under Heston's model, fitted to this smile, the fair coupon is "
            f"{words.percent(coupon.value)}. It is simulated, and its 95% interval is "
            f"±{words.level(error, 1)} percentage points."
        )
    return Scene(
        Charts(chart, legs),
        Reading(_sentence(flat, skewed, flat.value(smile), inputs[SKEW])),
        caption,
        python=notes.python(flat.with_term(0.0), skewed, smile),
    )


@lru_cache(maxsize=8)
def _under_heston(note: Autocallable, smile: LocalVol) -> Price | None:
    paths = _PATH_STEPS // max(note.fixings or 0, round(100 * max(note.expiry, 1)))
    heston = fit_over_life(smile, note.expiry).model
    return note.simulate(heston, MonteCarlo(paths=paths)).fair_coupon


def _coupon_chart(
    flat: Autocallable, smile: LocalVol, vol: float, skew: float, coupon: float
) -> Chart:
    coupons = {skew: coupon}
    for share in effort.full_or_rough((-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5), (-1, -0.5, 0, 0.5)):
        slope = round(100 * _STEEPEST * vol * share, 6)
        with suppress(InputError):  # a smile with arbitrage
            if fair := flat.fair(replace(smile, surface=SSVI(level=vol, skew=slope / 100))):
                coupons[slope] = fair.coupon
    skews = np.array(sorted(coupons))
    chart = Chart(
        x="Skew (%)",
        y="Fair coupon (% a year)",
        title="What the issuer can offer",
        alt="The fair coupon against the skew",
        height=HEIGHT,
    )
    chart.line(skews, np.full(len(skews), 100 * flat.coupon), "Flat vol", "vanilla", width=2)
    chart.line(skews, [100 * coupons[each] for each in skews], "Local vol")
    return chart.grip(SKEW.name, skew, at=100 * coupon).today(skew, 100 * coupon, "This smile")


def _sentence(flat: Autocallable, skewed: Autocallable, value: float, skew: float) -> str:
    text = (
        f"With a skew of {words.level(skew)}%, **the fair coupon is {notes.term_text(skewed)}**, "
        f"against {words.percent(flat.coupon, 2)} at a flat vol."
    )
    if abs(value - FACE) < 0.01 or not skew:
        return f"{text} At this skew, neither side gains or loses as much as 0.01."
    is_short = (value < FACE) == (skew < 0)
    short, long = ("holder", "issuer") if is_short else ("issuer", "holder")
    return (
        f"{text} A note that pays the flat coupon is worth {value:.2f} on this smile. So **the "
        f"{short} is short skew**, and loses when low strikes get the higher vol. The {long} is "
        "long skew."
    )
