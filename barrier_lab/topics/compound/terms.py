"""The reader's compound option: its first strike, its name, and the spots worth drawing."""

from dataclasses import replace
from typing import Self

import numpy as np

from barrier_lab.kit import Choice, Inputs, Number, Offer, Text, shared, words
from barrier_lab.kit.params import round_step
from barrier_lab.kit.shared import HIGHEST_PRICE
from barrier_lab.kit.terms import contract_line
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import require_time_left, vanilla_of
from pricing import Array, BlackScholes, Compound, price
from pricing.workings import exercise_probability


class _FirstStrike(Number[float]):
    def fitted(self, inputs: Inputs) -> Self:
        """With a step and a slider that suit the size of the underlying's strike."""
        step = round_step(inputs[shared.STRIKE] / 1000)
        is_wide = 300 * step < inputs.carried(self)
        slider = (0, round((1200 if is_wide else 300) * step, 10))
        return replace(self, step=step, slider=slider)  # type: ignore[arg-type]  # N is float here


OUTER = Choice(
    "outer",
    "The first option",
    "call",
    options={"call": "Call on", "put": "Put on"},
    style="buttons",
    help="The right to buy, or to sell, the vanilla set by the other controls.",
)
DECIDE = Number(
    "decide",
    "First expiry (%)",
    50.0,
    low=0,
    high=100,
    step=1.0,
    slider=(0, 100),
    help="When the choice is made, as a percentage of the time to the vanilla's expiry.",
)
INNER = replace(shared.RIGHT, label="The vanilla", style="buttons")
FIRST_STRIKE = _FirstStrike(
    "first_strike",
    "First strike",
    5.0,
    low=0,
    high=HIGHEST_PRICE,
    step=0.1,
    help="The price at which the vanilla is bought or sold on the first expiry.",
)


def compound_of(inputs: Inputs) -> tuple[Compound, BlackScholes]:
    inner, model = vanilla_of(inputs)
    strike, expiry = inputs[FIRST_STRIKE], inputs[DECIDE] / 100 * inner.expiry
    return Compound(right=inputs[OUTER], strike=strike, expiry=expiry, underlying=inner), model


def contract(inputs: Inputs) -> str:
    option, _ = compound_of(inputs)
    first = f"first strike {words.level(option.strike)} {first_expiry(option)}"
    return contract_line(inputs, name_of(option), first)


def guard(inputs: Inputs) -> None:
    if inputs[shared.EXPIRY] == 0:
        pays = words.money(price(*compound_of(inputs)).value)
        why = f"At expiry there is no later date to wait for: the option pays {pays}."
        require_time_left(inputs, why)


def closer_call(option: Compound, model: BlackScholes) -> Offer | None:
    """If the decision is a foregone conclusion, a first strike that would leave it open."""

    def is_open(case: Compound) -> bool:
        return 0.001 < exercise_probability(case, model) < 0.999

    if is_open(option):
        return None
    strike = float(f"{price(option.underlying, model).value:.2g}")
    if not (strike <= HIGHEST_PRICE and is_open(replace(option, strike=strike))):
        return None
    why = "With this first strike, the decision is almost sure to go one way."
    return Offer(why, f"Set it to {words.level(strike)}", {"first_strike": strike}, keep=True)


def name_of(option: Compound) -> str:
    return f"{option.right} on a {option.underlying.right}"


def first_expiry(option: Compound) -> str:
    return f"in {words.duration(option.expiry)}" if option.expiry else "today"


def description(option: Compound) -> Text:
    inner = option.underlying
    return Text(
        f"A {name_of(option)} is the right to {'buy' if option.sign > 0 else 'sell'}, "
        f"{first_expiry(option)} and for {words.level(option.strike)}, a {inner.right} struck at "
        f"{words.level(inner.strike)} that expires {words.duration(inner.expiry)} from today."
    )


def four_kinds(option: Compound) -> dict[str, Compound]:
    kinds = (
        replace(option, right=outer, underlying=replace(option.underlying, right=inner))
        for outer in ("call", "put")
        for inner in ("call", "put")
    )
    return {name_of(kind).capitalize(): kind for kind in kinds}


def spots_around(option: Compound, model: BlackScholes, *also: float | None) -> Array:
    room = np.clip(2.2 * model.vol * np.sqrt(option.expiry), 0.05, 0.8)
    near = [x for x in also if x is not None and 1 / 20 < x / model.spot < 20]
    levels = [model.spot * np.exp(-room), model.spot * np.exp(room), option.underlying.strike]
    levels += [x * factor for x in near for factor in (0.95, 1.05)]
    return np.union1d(np.linspace(*grids.held(min(levels), max(levels)), 200), near)
