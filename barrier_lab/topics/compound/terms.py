"""The reader's compound option: its first strike, its name, and the spots worth drawing."""

from dataclasses import replace

import numpy as np

from barrier_lab.inputs.params import Number, round_step
from barrier_lab.inputs.shared import HIGHEST_PRICE
from barrier_lab.kit import words
from pricing import BlackScholes, Compound, price
from pricing.fields import Array
from pricing.methods.formula.compound import exercise_probability

FIRST_STRIKE = Number(
    "first_strike",
    "First strike",
    5.0,
    low=0,
    high=HIGHEST_PRICE,
    step=0.1,
    help="The price at which the vanilla changes hands on the first expiry.",
)


def first_strike_input(strike: float) -> Number:
    """The control, with a step and a slider that suit the size of the underlying's strike."""
    step = round_step(strike / 1000)
    wide = 300 * step < FIRST_STRIKE.value
    return replace(FIRST_STRIKE, step=step, slider=(0, round((1200 if wide else 300) * step, 10)))


def closer_call(option: Compound, model: BlackScholes) -> float | None:
    """If the decision is a foregone conclusion, a first strike that would leave it open."""

    def is_open(case: Compound) -> bool:
        return 0.001 < exercise_probability(case, model) < 0.999

    if is_open(option):
        return None
    strike = float(f"{price(option.underlying, model).value:.2g}")
    return strike if strike <= HIGHEST_PRICE and is_open(replace(option, strike=strike)) else None


def name_of(option: Compound) -> str:
    return f"{option.right} on a {option.underlying.right}"


def first_expiry(option: Compound) -> str:
    return f"in {words.duration(option.expiry)}" if option.expiry else "today"


def description(option: Compound) -> str:
    inner = option.underlying
    return (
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
    return np.union1d(np.linspace(min(levels), max(levels), 200), near)
