"""The quoted price, the vols that it implies, and the hedge at each."""

import math
from dataclasses import dataclass

import numpy as np

from barrier_lab.kit import (
    CannotShow,
    Inputs,
    Number,
    Offer,
    Reading,
    Scene,
    Table,
    shared,
    terms,
    words,
)
from barrier_lab.kit.params import Slider, round_step
from barrier_lab.quantities import DELTA, VEGA
from barrier_lab.topics.common.contract import barrier_of
from barrier_lab.topics.common.rounding import cleaned_greek
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.implied_vols.curve import (
    SCAN,
    SHOWN,
    charts,
    clear_turn,
    prices_at,
    vol_text,
)
from pricing import Array, Barrier, BlackScholes, greeks, implied_vols, varied

_CODE = 'print([f"{vol:.2%}" for vol in implied_vols(option, model, quote)])'


@dataclass(frozen=True, kw_only=True)
class _Quote(Number[float]):
    def slider_for(self, inputs: Inputs) -> Slider:
        """Across the prices on the chart."""
        most = prices_at(*barrier_of(inputs), np.geomspace(*SHOWN, 20)).max()
        top = max(1.25 * most, inputs[self], 500 * self.low)
        step = round_step(top / 300)
        high = min(round(math.ceil(top / step) * step, 10), self.high)
        return Slider(min(step, inputs[self]), high, step)


QUOTE = _Quote("quote", "Quoted price", 5.0, low=1e-6, high=shared.HIGHEST_PRICE, step=0.01)


def contract(inputs: Inputs) -> str:
    quoted = f"quoted at {words.level(inputs[QUOTE])}" if inputs.uses(QUOTE) else None
    return terms.contract_line(inputs, None, quoted)


def view(inputs: Inputs) -> Scene:
    (option, model), quote = barrier_of(inputs), inputs[QUOTE]
    scanned = prices_at(option, model, SCAN)
    if np.ptp(scanned) <= 1e-9 * model.spot:
        why = f"This {words.name_of(option)} has the same price at every vol, so it implies none."
        raise CannotShow(Offer(why, "Show one with two", {"view": "implied"}))
    vols = implied_vols(option, model, quote)
    return Scene(
        charts(option, model, quote, vols, scanned),
        Reading(sentence(option, quote, vols, scanned)),
        None if len(vols) > 1 else _offer(scanned),
        _hedges(option, model, vols) if vols else None,
        python=snippet(
            _CODE,
            prints=str([f"{vol:.2%}" for vol in vols]),
            option=option,
            model=model,
            quote=quote,
        ),
    )


def _offer(scanned: Array) -> Offer:
    quote = float(f"{sum(clear_turn(scanned) or ()) / 2:.4g}")
    if QUOTE.low < quote < QUOTE.high:
        why = "For this option some prices are reached twice."
        return Offer(why, f"Quote {words.level(quote)}", {"quote": quote}, keep=True)
    why = (
        "Two implied vols need a peak or a dip in the price curve, and this option has no clear "
        "one."
    )
    return Offer(why, "Show one with two", {"view": "implied"})


def _hedges(option: Barrier, model: BlackScholes, vols: tuple[float, ...]) -> Table:
    found = greeks(option, varied(model, vol=np.array(vols)))
    columns = {
        each.axis: cleaned_greek(each, each.read(found), model.spot) for each in (DELTA, VEGA)
    }
    rows = [
        {"Implied vol": vol_text(vol)}
        | {name: words.number(column[index], 3, signed=True) for name, column in columns.items()}
        for index, vol in enumerate(vols)
    ]
    return Table(rows, label="The hedge at each implied vol")


def sentence(option: Barrier, quote: float, vols: tuple[float, ...], scanned: Array) -> str:
    lead = f"A price of {words.level(quote)} for the {words.name_of(option)} has"
    if not vols:
        is_too_high = quote > scanned.max()
        side, limit = ("more", scanned.max()) if is_too_high else ("less", scanned.min())
        return (
            f"{lead} **no implied vol**. No constant vol up to {words.percent(SCAN[-1], 0)} makes "
            f"it worth {side} than about {words.number(limit, 3)}."
        )
    if len(vols) == 1:
        return f"{lead} **one implied vol, {vol_text(vols[0])}**."
    count = {2: "two", 3: "three", 4: "four"}.get(len(vols), len(vols))
    return (
        f"{lead} **{count} implied vols, {words.listed(map(vol_text, vols))}**. They agree on the "
        "price but not on the hedge: vega changes sign from one to the next."
    )
