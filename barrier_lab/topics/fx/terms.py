"""The page's own inputs, since the shared ones suit a share at 100, and the market they make."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import CannotShow, Choice, Inputs, Number, Offer, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.inputs import Control
from barrier_lab.kit.terms import line, unusual
from barrier_lab.topics.common import grids
from pricing import Array, BlackScholes, InputError, Touch
from pricing.smile import FxSmile
from pricing.workings import ArbitrageError

PIP = 0.0001

SPOT = Number(
    "fx_spot", "Spot", 1.0825, low=0.5, high=2, step=0.0025, slider=(0.9, 1.3),
    help="EUR/USD: the dollars that one euro costs today.",
)  # fmt: skip
STRIKE = replace(SPOT, name="fx_strike", label="Strike", default=1.08, help=None)
BARRIER = replace(STRIKE, name="fx_barrier", label="Barrier", default=1.2, slider=(0.85, 1.35))
TRIGGER = replace(
    BARRIER, name="trigger", default=1.0,
    help="Below spot it suits a buyer of euros, and above spot a seller.",
)  # fmt: skip
MONTHS = Number("months", "Expiry (months)", 12, low=1, high=60, step=1, slider=(1, 24))
VOL = Number("atm", "At-the-money vol (%)", 7.0, low=2, high=40, step=0.1, slider=(4, 15))
DOLLAR_RATE = Number(
    "dollar_rate", "Dollar rate (%)", 4.0, low=-5, high=15, step=0.25, place="minor"
)
EURO_RATE = replace(DOLLAR_RATE, name="euro_rate", label="Euro rate (%)", default=2.0)
RISK_REVERSAL = Number(
    "risk_reversal", "Risk reversal (%)", -0.5, low=-10, high=10, step=0.05, slider=(-2, 2),
    help="The vol of the 25-delta euro call, minus that of the 25-delta put.",
)  # fmt: skip
BUTTERFLY = Number(
    "butterfly", "Butterfly (%)", 0.3, low=-1, high=5, step=0.01, slider=(0, 0.8),
    help="The average vol of the 25-delta call and put, minus the at-the-money vol.",
)  # fmt: skip
DELTA = Choice(
    "delta",
    "Delta convention",
    "spot",
    options={
        "spot": "Spot",
        "forward": "Forward",
        "spot-adjusted": "Spot, adjusted",
        "forward-adjusted": "Forward, adjusted",
    },
    help="Whether the hedge is in spot or in forwards, and whether it is adjusted for a premium "
    "paid in euros.",
)
RIGHT = Choice("euro", "On the euro", "call", options={"call": "Call", "put": "Put"})
KNOCK = Choice(
    "knock", "At a touch", "out", options={"out": "Knock-out", "in": "Knock-in", "none": "Vanilla"}
)
PAID = Choice(
    "pay_at", "Paid", "expiry", options={"expiry": "At expiry", "hit": "At the touch"},
    style="buttons",
)  # fmt: skip

MARKET: tuple[Control, ...] = (SPOT, VOL, MONTHS, DOLLAR_RATE, EURO_RATE)
QUOTES: tuple[Control, ...] = (RISK_REVERSAL, BUTTERFLY, DELTA)


def contract(inputs: Inputs) -> str:
    def shown(control: Number[float]) -> str:
        is_rate = control in (SPOT, STRIKE, BARRIER, TRIGGER)
        return (rate if is_rate else words.level)(inputs[control])

    market = (words.duration(expiry_of(inputs)), f"spot {shown(SPOT)}", f"vol {shown(VOL)}%")
    if inputs.uses(DELTA):
        convention = f"{inputs[DELTA]} delta"
        extra = [f"risk reversal {shown(RISK_REVERSAL)}%", f"butterfly {shown(BUTTERFLY)}%"]
        extra.append(convention if inputs[DELTA] == DELTA.default else unusual(convention))
    else:
        extra = [f"dollar rate {shown(DOLLAR_RATE)}%", f"euro rate {shown(EURO_RATE)}%"]
    if inputs.uses(STRIKE):
        barrier = f"barrier {shown(BARRIER)}" if inputs.uses(BARRIER) else None
        name = f"{kind_of(inputs) or 'vanilla'} euro {inputs[RIGHT]}"
        return line(name, f"strike {shown(STRIKE)}", barrier, *market, *extra)
    if inputs.uses(TRIGGER):
        return line(f"knock-in forward, barrier {shown(TRIGGER)}", *market, *extra)
    if inputs.uses(BARRIER):
        paid = unusual("paid at the touch") if inputs[PAID] == "hit" else None
        return line(f"one-touch at {shown(BARRIER)}", paid, *market, *extra)
    return line("EUR/USD", *market, *extra)


def expiry_of(inputs: Inputs) -> float:
    return inputs[MONTHS] / 12


def market_of(inputs: Inputs) -> BlackScholes:
    return BlackScholes(
        spot=inputs[SPOT],
        vol=inputs[VOL] / 100,
        rate=inputs[DOLLAR_RATE] / 100,
        dividend_yield=inputs[EURO_RATE] / 100,
    )


def deviation_of(inputs: Inputs) -> float:
    return inputs[VOL] / 100 * math.sqrt(expiry_of(inputs))


def is_above(inputs: Inputs, barrier: Number[float] = BARRIER) -> bool:
    """These trades are struck today, so a barrier is up or down as it is placed."""
    return inputs[barrier] > inputs[SPOT]


def kind_of(inputs: Inputs) -> str | None:
    direction = "up" if is_above(inputs) else "down"
    return None if inputs[KNOCK] == "none" else f"{direction}-and-{inputs[KNOCK]}"


def touch_of(inputs: Inputs) -> Touch:
    return Touch(
        kind="one-touch",
        direction="up" if is_above(inputs) else "down",
        barrier=inputs[BARRIER],
        expiry=expiry_of(inputs),
        pay_at=inputs[PAID],
    )


@lru_cache(maxsize=16)  # a smile keeps its strikes and what it charges
def quoted(
    market: BlackScholes, expiry: float, risk_reversal: float, butterfly: float, delta: str
) -> FxSmile:
    return FxSmile(
        market=market, expiry=expiry, risk_reversal=risk_reversal, butterfly=butterfly, delta=delta
    )


def smile_of(inputs: Inputs) -> FxSmile:
    """Stops the view, saying why, if the quotes make no smile."""
    shape = inputs[RISK_REVERSAL] / 100, inputs[BUTTERFLY] / 100
    try:
        return quoted(market_of(inputs), expiry_of(inputs), *shape, inputs[DELTA])
    except InputError as refusal:
        why = _why_no_smile(inputs, isinstance(refusal, ArbitrageError))
        usual = dict.fromkeys(each.name for each in (*QUOTES, VOL, MONTHS))
        raise CannotShow(Offer(why, "Reset the quotes", usual, keep=True)) from None


def _why_no_smile(inputs: Inputs, is_arbitrage: bool) -> str:
    vol, reversal, butterfly = (inputs[each] for each in (VOL, RISK_REVERSAL, BUTTERFLY))
    if is_arbitrage:
        fault = "some spread of vanillas would have a negative price, which is an arbitrage"
    elif (lowest := vol + butterfly - abs(reversal) / 2) < 0.1:
        side = "put" if reversal > 0 else "call"
        fault = f"the 25-delta {side} would have a vol of {words.percent(lowest / 100, 2)}"
    else:
        fault = (
            f"the {inputs[DELTA]} delta convention does not give three "
            f"rising strikes for an expiry of {words.duration(expiry_of(inputs))}"
        )
    return (
        f"**These quotes make no smile.** With vol {words.level(vol)}%, risk reversal "
        f"{words.level(reversal)}% and butterfly {words.level(butterfly)}%, {fault}."
    )


def either_side(inputs: Inputs) -> tuple[Array, Array]:
    """Barriers below spot and above it, each running out to where a touch is all but impossible."""
    spot, barrier = inputs[SPOT], inputs[BARRIER]
    drift, room = market_of(inputs).carry * expiry_of(inputs), 3.2 * deviation_of(inputs)
    low, high = grids.held(
        min(spot * math.exp(min(drift, 0) - room), 0.99 * barrier),
        max(spot * math.exp(max(drift, 0) + room), 1.01 * barrier),
    )
    return np.linspace(spot, min(low, spot), 70), np.linspace(spot, max(high, spot), 70)


def with_barrier(chart: Chart, inputs: Inputs, control: Number[float] = BARRIER) -> Chart:
    """For an axis of barriers, on which nothing lies past the barrier."""
    level, spot = inputs[control], inputs[SPOT]
    chart.rule(spot, f"Spot {rate(spot)}", colour="ink", width=1, low=True)
    label = f"Barrier {rate(level)}"
    chart.rule(level, label, colour="barrier", dash="solid", width=2.5, after=level > spot)
    return chart.grip(SPOT.name, spot).grip(control.name, level, colour="barrier")


def rate(value: float) -> str:
    """An exchange rate, to the pip."""
    return f"{value:.4f}"


def pips(value: float) -> str:
    return words.count(round(value / PIP), "pip")
