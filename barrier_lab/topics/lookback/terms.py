"""The reader's lookback."""

from dataclasses import replace
from typing import Self

from barrier_lab.kit import Choice, Inputs, Number, Text, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import market_of, require_time_left
from pricing import BlackScholes, Lookback, price

STYLE = Choice(
    "style",
    "Kind of strike",
    "floating",
    options={"floating": "Floating", "fixed": "Fixed"},
    style="buttons",
    help="A floating strike is the best price of the option's life. With a fixed strike, the best "
    "price replaces the final spot in the payoff.",
)


class _SoFar(Number[float]):
    def fitted(self, inputs: Inputs) -> Self:
        return replace(self, label="Past high (% above)") if _new(inputs).tracks_maximum else self


SO_FAR = _SoFar(
    "so_far", "Past low (% below)", 0.0, low=0, high=90, step=0.5, slider=(0, 40),
    help="The extreme so far, as a distance from spot. Zero is a new option.",
)  # fmt: skip
STRIKE = shared.STRIKE.only(lambda inputs: inputs[STYLE] == "fixed")


def _new(inputs: Inputs) -> Lookback:
    strike = inputs[STRIKE] if inputs.uses(STRIKE) else None
    return Lookback(right=inputs[shared.RIGHT], expiry=inputs[shared.EXPIRY], strike=strike)


def lookback_of(inputs: Inputs) -> tuple[Lookback, BlackScholes]:
    option, model, share = _new(inputs), market_of(inputs), inputs[SO_FAR] / 100
    return replace(option, extreme=model.spot * (1 + option.side * share) if share else None), model


def grip_extreme(chart: Chart, option: Lookback, spot: float) -> None:
    level, scale = option.extreme_so_far(spot), option.side * spot / 100
    chart.grip(SO_FAR.name, level, colour="second", scale=scale, offset=spot)


def contract(inputs: Inputs) -> str:
    option, _ = lookback_of(inputs)
    seen = option.extreme and unusual(
        f"{extreme_name(option)} so far {words.level(option.extreme)}"
    )
    return contract_line(inputs, f"{inputs[STYLE]}-strike lookback {option.right}", seen or None)


def guard(inputs: Inputs) -> None:
    if inputs[shared.EXPIRY] == 0:
        pays = words.money(price(*lookback_of(inputs)).value)
        why = f"At expiry there is nothing more to look back on: the option pays {pays}."
        require_time_left(inputs, why)


def extreme_name(option: Lookback) -> str:
    return "maximum" if option.tracks_maximum else "minimum"


def name_of(option: Lookback) -> str:
    return f"{'floating' if option.strike is None else 'fixed'}-strike {option.right}"


def description(option: Lookback) -> Text:
    best = "highest" if option.tracks_maximum else "lowest"
    if option.strike is None:
        deal = "sells" if option.tracks_maximum else "buys"
        pays = f"{deal} the share, at expiry, for the {best} spot of its life"
    else:
        side = "above" if option.tracks_maximum else "below"
        strike = words.level(option.strike)
        pays = f"pays the amount by which the {best} spot of its life is {side} {strike}"
    so_far = f" The {best} so far is {words.level(option.extreme)}." if option.extreme else ""
    return Text(f"A {name_of(option)} {pays}.{so_far}")
