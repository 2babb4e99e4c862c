"""The reader's lookback, in words."""

from dataclasses import replace

from barrier_lab.kit import words
from pricing import BlackScholes, Lookback, Vanilla


def with_extreme(option: Lookback, spot: float, share: float) -> Lookback:
    """Part-way through its life, with the extreme this share of spot away; new if that is 0."""
    return replace(option, extreme=spot * (1 + option.side * share)) if share else option


def extreme_name(option: Lookback) -> str:
    return "maximum" if option.tracks_maximum else "minimum"


def name_of(option: Lookback) -> str:
    return f"{'floating' if option.strike is None else 'fixed'}-strike {option.right}"


def description(option: Lookback) -> str:
    best = "highest" if option.tracks_maximum else "lowest"
    if option.strike is None:
        deal = "sells" if option.tracks_maximum else "buys"
        pays = f"{deal} the share, at expiry, for the {best} spot of its life"
    else:
        side = "above" if option.tracks_maximum else "below"
        strike = words.level(option.strike)
        pays = f"pays the amount by which the {best} spot of its life is {side} {strike}"
    so_far = f" The {best} so far is {words.level(option.extreme)}." if option.extreme else ""
    return f"A {name_of(option)} {pays}.{so_far}"


def greek_columns(option: Lookback, model: BlackScholes) -> dict[str, Lookback | Vanilla]:
    """The lookback as its holder has it, with the extreme recorded; and its vanilla."""
    held = replace(option, extreme=option.extreme_so_far(model.spot))
    return {
        name_of(option).capitalize(): held,
        f"Vanilla {option.right}": option.vanilla(model.spot),
    }
