"""A knock-in forward, with its rate solved so that it costs nothing."""

import math
from functools import lru_cache

import numpy as np

from barrier_lab.kit import CannotShow, Caption, Charts, Inputs, Offer, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.fx import terms
from barrier_lab.topics.fx.quotes import smile_snippet
from barrier_lab.topics.fx.terms import SPOT, TRIGGER
from pricing import Array
from pricing.smile import FxSmile, forward_legs, zero_cost_strikes

_REACH = 2.0  # standard deviations from spot, for the curve of barriers
_PIP = 1e-4
_RULE_OF_THUMB = "Smile prices are by vanna-volga, which is an approximation."
_NO_RATE = "**Vanna-volga fails at this barrier, and gives no usable rate.**"
_BREAKS_DOWN = (
    " **At these quotes it fails:** in one place a more distant barrier gives a better rate, which "
    "no model allows."
)


def rates_for(inputs: Inputs, barriers: list[float]) -> Array:
    buys = not terms.is_above(inputs, TRIGGER)
    return zero_cost_strikes(terms.smile_of(inputs), np.array(barriers), buys=buys)


def knock_in_forward(inputs: Inputs) -> Scene:
    smile, barrier, spot = terms.smile_of(inputs), inputs[TRIGGER], inputs[SPOT]
    buys = not terms.is_above(inputs, TRIGGER)
    reach = max(_REACH * terms.deviation_of(inputs), 1.1 * abs(math.log(barrier / spot)))
    barriers = np.append(spot * np.exp(np.linspace(0, -reach if buys else reach, 24)), barrier)
    level = terms.quoted(smile.market, smile.expiry, 0.0, 0.0, "forward")
    rates = zero_cost_strikes(smile, barriers, buys=buys)
    flat = _at_one_vol(level, tuple(barriers[:-1]), buys)
    if np.isnan(strike := float(rates[-1])):
        raise CannotShow(_too_remote(inputs, barriers[:-1], rates[:-1]))
    by_barrier = Chart(
        x="Barrier (dollars per euro)",
        y="Worst rate (dollars per euro)",
        alt="The zero-cost rate against the barrier, on the smile and at one vol",
        title="The rate that costs nothing",
        height=360,
        x_range=_around(barriers, 0.1),
        y_range=_around(np.concatenate([rates, flat, [smile.forward]])),
    )
    by_barrier.line(barriers[:-1], rates[:-1], "On the smile")
    by_barrier.line(barriers[:-1], flat, "At one vol", "third", dash="dot", width=2)
    by_barrier.line(barriers[[0, -2]], [smile.forward] * 2, "Plain forward", "vanilla")
    by_barrier.today(barrier, strike).traces[-1]["showlegend"] = False
    charts = _dealt(inputs, smile, strike, buys), terms.with_barrier(by_barrier, inputs, TRIGGER)
    legs = forward_legs(round(strike, 8), barrier, smile.expiry, buys=buys)
    fails = any(smile.adjustment(leg).fails for leg in legs)
    sentence = _NO_RATE if fails else _sentence(smile, barrier, strike, buys)
    given_up = np.abs(rates[:-1] - smile.forward)
    is_broken = np.any(np.fmax.accumulate(given_up) - given_up > _PIP)
    return Scene(
        Charts(*charts),
        Reading(sentence),
        Caption(_RULE_OF_THUMB + (_BREAKS_DOWN if is_broken else "")),
        python=None if fails else _python(smile, barrier, strike, buys),
    )


@lru_cache(maxsize=16)
def _at_one_vol(level: FxSmile, barriers: tuple[float, ...], buys: bool) -> Array:
    return zero_cost_strikes(level, np.array(barriers), buys=buys)


def _around(values: Array, share: float = 0.18) -> tuple[float, float]:
    low, high = np.nanmin(values), np.nanmax(values)
    room = share * (high - low) or 0.01
    return low - room, high + room


def _too_remote(inputs: Inputs, barriers: Array, rates: Array) -> Offer:
    solved = barriers[~np.isnan(rates)]
    nearer = float(f"{np.median(solved):.4f}") if solved.size else inputs[SPOT]
    return Offer(
        "A touch is so unlikely that the knock-in cannot pay for the vanilla at any strike that "
        "this smile covers.",
        f"Move the barrier to {terms.rate(nearer)}",
        {TRIGGER.name: nearer},
        keep=True,
    )


def _dealt(inputs: Inputs, smile: FxSmile, strike: float, buys: bool) -> Chart:
    barrier, room = inputs[TRIGGER], math.exp(min(terms.deviation_of(inputs), 0.3))
    levels = (barrier, strike, inputs[SPOT], smile.forward)
    low, high = grids.held(min(levels) / room, max(levels) * room)
    chart = Chart(
        x="Spot at expiry (dollars per euro)",
        y="Rate traded (dollars per euro)",
        alt="The rate traded against spot at expiry, with the barrier touched and untouched",
        title=f"What a {'buyer of euros pays' if buys else 'seller of euros gets'}",
        height=360,
        x_range=(low, high),
        y_range=_around(np.array([*levels, min(levels) / room**0.4, max(levels) * room**0.4])),
    )
    live = (barrier, high) if buys else (low, barrier)
    spots = np.array([live[0], np.clip(strike, *live), live[1]])
    dealt = np.minimum(spots, strike) if buys else np.maximum(spots, strike)
    chart.line([low, high], [smile.forward] * 2, "Plain forward", "vanilla")
    chart.line([low, high], [strike] * 2, "Touched", "barrier")
    chart.line(spots, dealt, "Untouched", width=4)
    label = f"Barrier {terms.rate(barrier)}"
    return chart.barrier(barrier, not buys, label=label, grip=TRIGGER.name)


def _sentence(smile: FxSmile, barrier: float, strike: float, buys: bool) -> str:
    forward, rate = terms.rate(smile.forward), terms.rate(strike)
    if barrier == smile.market.spot:
        return f"Spot is on the barrier, so this is **a plain forward at {forward}**."
    if barrier >= smile.forward if buys else barrier <= smile.forward:
        return (
            f"Spot cannot end better than {forward} without touching {terms.rate(barrier)}, so "
            f"this is **a plain forward at {forward}**. Move the barrier beyond the forward."
        )
    bought, sold = forward_legs(strike, barrier, smile.expiry, buys=buys)
    who, limit = ("buyer", "pays more") if buys else ("seller", "gets less")
    worse, paid = terms.pips(abs(strike - smile.forward)), terms.pips(smile.price(bought).value)
    return (
        f"For no premium, a {who} of euros **never {limit} than {rate}**, which is {worse} worse "
        f"than the plain forward of {forward}. They trade at spot if that is better, but **after a "
        f"touch of {terms.rate(barrier)} they must trade at {rate}**. They have bought a "
        f"{bought.right} for {paid}, and sold {'a' if buys else 'an'} {words.name_of(sold)} for "
        "the same amount. A pip is 0.0001."
    )


def _python(smile: FxSmile, barrier: float, strike: float, buys: bool) -> str:
    bought, sold = forward_legs(round(strike, 8), barrier, smile.expiry, buys=buys)
    body = 'print(*(f"{smile.price(leg).value / 0.0001:.1f}" for leg in (bought, sold)))  # in pips'
    prints = " ".join(f"{smile.price(leg).value / _PIP:.1f}" for leg in (bought, sold))
    return smile_snippet(body, prints, smile, bought=bought, sold=sold)
