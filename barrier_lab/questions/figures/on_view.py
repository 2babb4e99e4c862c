"""Measures of the contract and model that a step's view shows, as in `delta(contract=view)`."""

from dataclasses import fields, replace
from math import inf
from typing import Any

from barrier_lab.priced import Priced
from barrier_lab.quantities import GREEKS, QUANTITIES
from barrier_lab.questions.figures.setup import Setup
from pricing import Barrier, Basket, Bond, Touch, WorstOf, greeks, price
from pricing.analysis import touch_bet
from pricing.notes import LongCombo, Note, Risk, Turbo
from pricing.smile import FxSmile

# What a file may change, and how many of a link's units make one of the library's.
_SCALES = {"spot": 1, "strike": 1, "barrier": 1, "expiry": 1}
_SCALES |= {"vol": 100, "rate": 100, "dividend_yield": 100}


def priced_in(setup: Setup) -> Priced:
    priced = setup.view() if setup.view else None
    if priced is None:
        raise ValueError("contract=view needs a tour's step whose view shows a contract.")
    return priced


def measures_of(priced: Priced) -> list[str]:
    contract, model = priced
    if isinstance(contract, Note | LongCombo):
        return ["price", *Risk._fields, *["fair_term"] * isinstance(contract, Note)]
    if isinstance(contract, Turbo):
        return ["price"]
    has_greeks = not isinstance(contract, Bond | WorstOf) and not isinstance(model, FxSmile)
    is_watched = isinstance(contract, Touch) or (
        isinstance(contract, Barrier) and not (contract.fixings or contract.window)
    )
    return [
        "price",
        *(each.name for each in GREEKS if has_greeks),
        *["vanilla_price"] * isinstance(contract, Barrier),
        *["touch_chance"] * is_watched,
    ]


def terms_of(priced: Priced) -> dict[str, float]:
    """Those that can be changed, in a link's units."""
    return {name: getattr(priced[part], name) * scale for name, part, scale in _terms(priced)}


def measure(name: str, setup: Setup) -> Any:
    priced = priced_in(setup)
    if name not in measures_of(priced):
        raise ValueError(f"this view has no {name}. Use one of {', '.join(measures_of(priced))}.")
    contract, model = _changed(priced, setup)
    if name == "vanilla_price":
        return _price(contract.vanilla, model)
    if name == "touch_chance":
        if isinstance(contract, Barrier):
            contract = replace(contract, exercise="european", exercise_dates=None)
        market = model.market if isinstance(model, FxSmile) else model
        return _price(touch_bet(contract), model) / market.discount(contract.expiry)
    if name == "fair_term":
        if (fair := contract.fair(model)) is None:
            raise ValueError(f"no {contract.free_term} makes this note worth 100.")
        return 100 * fair.term
    if name == "price":
        return _price(contract, model)
    is_of_legs = isinstance(contract, Note | LongCombo)
    found = contract.risk(model) if is_of_legs else greeks(contract, model)
    return QUANTITIES[name].scale * getattr(found, name)


def _price(contract: Any, model: Any) -> Any:
    if isinstance(contract, Note | LongCombo):
        return contract.value(model)
    if isinstance(contract, Turbo):
        return contract.quote(model.spot)
    return (model.price(contract) if isinstance(model, FxSmile) else price(contract, model)).value


def _terms(priced: Priced) -> list[tuple[str, int, int]]:
    """Each one's name, its owner's place in `priced`, and its scale."""
    contract, model = priced
    scales = dict(_SCALES)
    if isinstance(contract, Note):  # its levels are multiples of spot
        scales["barrier"] = 100
        del scales["spot"]
    has_dates = any(getattr(contract, name, None) for name in ("exercise_dates", "window"))
    if has_dates or isinstance(model, FxSmile | Basket) or getattr(contract, "expiry", 0) == inf:
        del scales["expiry"]  # other terms are tied to it, or there is none
    return [
        (field.name, part, scales[field.name])
        for part, owner in enumerate(priced)
        for field in fields(owner)
        if field.name in scales and getattr(owner, field.name) is not None
    ]


def _changed(priced: Priced, setup: Setup) -> list[Any]:
    parts = list(priced)
    places = {name: (part, scale) for name, part, scale in _terms(priced)}
    for name in sorted(setup.inputs.keys() - {"contract"}):
        if name not in places:
            raise ValueError(f"with contract=view, {name} cannot be changed. Set it in the link.")
        part, scale = places[name]
        parts[part] = replace(parts[part], **{name: setup[name] / scale})
    return parts
