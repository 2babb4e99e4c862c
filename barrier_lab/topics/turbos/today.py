"""The turbo against today's spot: its quote and leverage, and who pays for a gap."""

import numpy as np

from barrier_lab.kit import Caption, Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common import grids
from barrier_lab.topics.turbos import terms
from barrier_lab.topics.turbos.terms import FINANCING, GAP, STOP_LOSS
from pricing.notes import Turbo

_REAL_QUOTES = (
    "A real quote often includes an extra charge for gap risk, and you buy at a higher price than "
    "you sell. A turbo is a debt of its issuer, who may fail. This page explains, and gives no "
    "advice."
)
_SHORT = (
    "A short turbo is a borrowed share that is sold, with a stop-loss",
    "The money from the sale and your own money make a deposit, called the **financing level**. "
    "You gain if spot falls, and the issuer ends the trade if spot touches the **stop-loss**.",
)


def quote_and_leverage(inputs: Inputs) -> Scene:
    turbo, model = terms.turbo_of(inputs)
    spot, is_short = model.spot, turbo.sign < 0
    levels = (spot, turbo.financing, turbo.barrier)
    room = max(max(levels) - min(levels), 0.01 * spot)
    below, above = (1.0, 0.6) if is_short else (0.6, 1.0)
    span = grids.held(max(min(levels) - below * room, min(levels) / 2), max(levels) + above * room)
    spots = np.union1d(grids.crowded(*span, turbo.barrier, 150), levels)
    is_past = turbo.is_stopped(spots)
    live, past = spots[~is_past], spots[is_past]
    quotes = Chart(
        x="Spot", y="Quote (currency)", alt="The turbo's quote against spot", title="Quote",
        height=340, x_range=span,
    )  # fmt: skip
    quotes.line(live, turbo.quote(live), "Quote")
    quotes.line(past, turbo.quote(past), "Repaid", "barrier", dash="dot", width=2)
    quotes.spot(spot, turbo.quote(spot)).grip(FINANCING.name, turbo.financing, colour="muted")
    quotes.rule(turbo.financing, "Financing", dash="dot", after=is_short)
    quotes.grip(STOP_LOSS.name, turbo.barrier, colour="barrier").dead_region(
        turbo.barrier, is_short
    )
    label = f"Stop-loss {words.level(turbo.barrier)}"
    quotes.rule(turbo.barrier, label, "x", "barrier", dash="solid", width=2.5, after=not is_short)

    leverage = turbo.leverage(spot)
    leverages = Chart(
        x="Spot", y="Leverage (times)", alt="The turbo's leverage against spot", title="Leverage",
        height=340, x_range=span, y_range=(0, 5 * (leverage or spot / room)),
    )  # fmt: skip
    leverages.line(live, turbo.leverage(live), "Leverage", "second").spot(spot, leverage)
    leverages.barrier(turbo.barrier, is_short, label="Stop-loss", grip=STOP_LOSS.name)
    heading = _SHORT if is_short else None
    if turbo.is_stopped(spot):
        return Scene(Charts(quotes, leverages), terms.knocked_out(turbo, spot), heading=heading)
    return Scene(
        Charts(quotes, leverages),
        Reading(_quoted(turbo, spot)),
        Caption(_REAL_QUOTES),
        heading=heading,
        python=terms.python(
            'print(f"{turbo.quote(spot):.6g} {turbo.leverage(spot):.3g}")',
            f"{turbo.quote(spot):.6g} {leverage:.3g}",
            turbo=turbo,
            spot=spot,
        ),
    )


def _quoted(turbo: Turbo, spot: float) -> str:
    quote, left = turbo.quote(spot), turbo.quote(turbo.barrier)
    shares, loan = (words.level(turbo.ratio * level) for level in (spot, turbo.financing))
    parts = (
        f"shares worth {shares}, minus a loan of {loan}"
        if turbo.sign > 0
        else f"a deposit of {loan}, minus borrowed shares worth {shares}"
    )
    leverage = words.level(turbo.leverage(spot), 3)
    good = "rise" if turbo.sign > 0 else "fall"
    repaid = f"{words.level(left)}, a loss of {words.percent(1 - left / quote, 0)}"
    return (
        f"The turbo's price is called its quote. The **quote is {words.level(quote)}**: "
        f"{parts}. Its **leverage is {leverage}**, so a {good} of 1% in spot raises the quote by "
        f"{leverage}%. If spot "
        f"{'falls' if turbo.sign > 0 else 'rises'} by "
        f"{words.level(100 * abs(turbo.barrier / spot - 1), 3)}% today, the turbo is knocked out "
        f"and repays {repaid if left else 'nothing'}."
    )


def after_gap(inputs: Inputs) -> float:
    turbo, model = terms.turbo_of(inputs)
    return model.spot * (1 - turbo.sign * inputs[GAP] / 100)


def gap_risk(inputs: Inputs) -> Scene:
    turbo, model = terms.live_turbo_of(inputs)
    spot, gap, opening = model.spot, inputs[GAP], after_gap(inputs)
    quote, per_cent = turbo.quote(spot), -turbo.sign * 100 / spot
    to_stop, to_financing = (per_cent * (each - spot) for each in (turbo.barrier, turbo.financing))
    widest = min(max(30.0, 1.1 * gap, 1.2 * to_financing), 100.0)
    gaps = np.unique(np.clip([0, gap, to_stop, to_financing, widest], 0, widest))
    openings = np.maximum(spot + gaps / per_cent, 0.0)
    lost = quote - turbo.quote(opening)
    chart = Chart(
        x=f"Sudden {'fall' if turbo.sign > 0 else 'rise'} in spot (%)",
        y="Loss on one turbo (currency)",
        alt="The holder's loss and the issuer's loss against the size of a gap",
        height=340,
        x_range=(0, widest),
    )
    chart.line(gaps, quote - turbo.quote(openings), "Holder's loss")
    chart.line(gaps, turbo.issuer_loss(openings), "Issuer's loss", "second")
    chart.rule(to_stop, "Stop-loss", colour="barrier", dash="solid", width=2.5)
    chart.dead_region(to_stop, True).rule(to_financing, "Financing level", dash="dot", after=True)
    chart.grip(GAP.name, gap, at=lost).today(gap, lost, f"A gap of {words.level(gap)}%")
    return Scene(
        Charts(chart),
        Reading(f"Spot jumps to {words.level(opening)}. {_who_pays(turbo, spot, opening)}"),
        Caption(
            "The issuer is assumed to hedge with the shares, and to close that hedge at the first "
            "price after the gap. Its spread, and any extra charge in the quote, pay for this risk."
        ),
        python=terms.python(
            'print(f"{turbo.quote(before) - turbo.quote(after):.6g}", '
            'f"{turbo.issuer_loss(after):.6g}")',
            f"{lost:.6g} {turbo.issuer_loss(opening):.6g}",
            turbo=turbo,
            before=spot,
            after=opening,
        ),
    )


def _who_pays(turbo: Turbo, spot: float, opening: float) -> str:
    opening = float(f"{opening:.12g}")  # so that a gap to exactly a level reaches it
    quote, left = turbo.quote(spot), turbo.quote(opening)
    lost = f"**the holder loses {words.level(quote - left)}**"
    if not turbo.is_stopped(opening):
        return (
            f"The turbo is still alive, and {lost} of {words.level(quote)}. "
            "The issuer loses nothing."
        )
    if shortfall := turbo.issuer_loss(opening):
        return (
            f"That is past the financing level, so {lost}, which is the whole quote. The holder "
            f"never owes more, and **the issuer loses the other {words.level(shortfall)}**."
        )
    return (
        f"The turbo is knocked out, and {lost} of {words.level(quote)}. It repays "
        f"{words.level(left)}, against {words.level(turbo.quote(turbo.barrier))} for a sale "
        "exactly at the stop-loss. The issuer loses nothing."
    )
