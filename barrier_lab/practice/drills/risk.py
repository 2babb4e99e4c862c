"""Greeks and hedges."""

import math
from dataclasses import replace
from random import Random

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.words import DAYS_A_YEAR, level
from barrier_lab.practice.drills.problem import (
    SPOT,
    Problem,
    draw_market,
    draw_option,
    fixed,
    link_to,
    market,
    terms,  # fmt: skip
)
from barrier_lab.quantities import DELTA, GAMMA, THETA, VEGA, Quantity
from barrier_lab.questions import ChoiceKey, NumberKey
from pricing import Barrier, BlackScholes, greeks

_CLEAR_SHARE = 0.1  # of the vanilla's Greek: anything smaller is as good as zero


def greek_sign(draw: Random) -> Problem | None:
    option, model = draw_option(draw, gaps=range(2, 31)), draw_market(draw)
    quantity = draw.choice((DELTA, DELTA, VEGA, VEGA, THETA, GAMMA))
    found, vanilla = quantity.of(option, model), quantity.of(option.vanilla, model)
    # The sign must survive a rough reading of the distance to the barrier and of the vol.
    barriers = SPOT + (option.barrier - SPOT) * np.array([[0.7], [1.0], [1.4]])
    vols = model.vol * np.array([0.8, 1.0, 1.25])
    nearby = quantity.of(replace(option, barrier=barriers), replace(model, vol=vols))
    if abs(found) < _CLEAR_SHARE * abs(vanilla) or np.any(nearby * found <= 0):
        return None
    return Problem(
        text=f"You own {terms(option)}. {market(model)} What is the sign of your {quantity.name}?",
        key=ChoiceKey(("Positive", "Negative"), "Positive" if found > 0 else "Negative"),
        steps=(
            *_two_effects(quantity, option, model, found * vanilla > 0),
            f"{quantity.axis} is {words.number(found, 3, signed=True)}, against "
            f"{words.number(vanilla, 3, signed=True)} for the vanilla.",
        ),
        show_me=link_to("explorer", option, model, quantity=quantity.name),
    )


def _two_effects(
    quantity: Quantity, option: Barrier, model: BlackScholes, follows_vanilla: bool
) -> list[str]:
    cause, helps_payoff, adds_touches = {
        DELTA: ("A higher spot", option.right == "call", option.is_up),
        VEGA: ("More vol", True, True),
        GAMMA: ("More vol", True, True),
        THETA: ("The passing of time", False, False),
    }[quantity]
    helps_survival = adds_touches != option.knocks_out
    if helps_payoff == helps_survival:
        verdict = "The two effects agree."
    else:
        verdict = (
            f"The two effects conflict. {_tie_break(option, model, follows_vanilla)} The effect on "
            f"the {'payoff' if follows_vanilla else 'touch'} is larger."
        )
    as_vega = "With rate and yield zero, vega = σS²T × gamma, so gamma has the sign of vega."
    return [
        *([as_vega] if quantity is GAMMA else []),
        f"{cause} {'raises' if helps_payoff else 'lowers'} the value of the {option.right}'s "
        f"payoff. It also makes a touch {'more' if adds_touches else 'less'} likely, which "
        f"{'helps' if helps_survival else 'hurts'} a knock-{'out' if option.knocks_out else 'in'}.",
        verdict,
    ]


def _tie_break(option: Barrier, model: BlackScholes, follows_vanilla: bool) -> str:
    """At a zero rate a regular barrier always settles it the same way. A reverse one may not."""
    gap = level(abs(option.barrier - option.strike))
    if option.is_reverse:
        distance = abs(math.log(option.barrier / SPOT)) / (model.vol * math.sqrt(option.expiry))
        return (
            f"This is a reverse barrier: a touch destroys {gap} of intrinsic value. It is "
            f"{fixed(distance, 1)} standard deviations away, "
            + (
                "and for now the option behaves more like its vanilla."
                if follows_vanilla
                else "which is so near that the barrier has the larger effect."
            )
        )
    if option.knocks_out:
        return (
            f"This is a regular barrier: the {option.right} is {gap} out of the money at the "
            "barrier, so a touch costs only time value. With rate and yield zero, such an option "
            "is long vol at every spot on the live side."
        )
    opposite = "put" if option.right == "call" else "call"
    return (
        f"Until the touch, put-call symmetry makes this option K/H {opposite}s struck at H²/K, so "
        f"it moves as a {opposite} does."
    )


def unwind(draw: Random) -> Problem | None:
    option = replace(draw_option(draw, gaps=range(5, 16)), expiry=draw.choice((1, 2, 3)) / 12)
    size, sign = draw.choice((200, 500, 1000)), draw.choice((1, -1))
    model = replace(draw_market(draw), spot=option.barrier + (-0.01 if option.is_up else 0.01))
    before = greeks(option, model).delta
    after = greeks(option, replace(model, spot=option.barrier)).delta
    vanilla = round(greeks(option.vanilla, model).delta, 3)
    if abs(after - before) < 0.15:
        return None
    held = -sign * size * round(before, 3)
    needed = 0.0 if option.knocks_out else -sign * size * vanilla
    fate = (
        "The option is knocked out, so you need no shares."
        if option.knocks_out
        else f"The option becomes the vanilla, so you need {level(-sign * size)} × "
        f"{fixed(vanilla, 3)} = {level(needed)} shares."
    )
    return Problem(
        text=f"You are {'long' if sign > 0 else 'short'} {terms(option)}, on {size:,} shares, and "
        "you are delta hedged. Spot touches the barrier. How many shares do you buy? "
        "Give a sale as a negative number.",
        given=(
            f"The option's delta per share, just before the touch: {fixed(before, 3)}",
            f"The delta of the vanilla {option.right} there: {fixed(vanilla, 3)}",
        ),
        key=NumberKey(-sign * size * (after - before), 5),
        steps=(
            f"The hedge is minus the position's delta: {level(-sign * size)} × {fixed(before, 3)} "
            f"= {level(held)} shares.",
            fate,
            f"The trade is the difference, {level(needed - held)}: you "
            f"{'buy' if needed > held else 'sell'}.",
        ),
        by_hand=needed - held,
        slips=(held - needed,),
        show_me=link_to("explorer", option, model, quantity="delta"),
    )


def theta_from_gamma(draw: Random) -> Problem | None:
    option, model = draw_option(draw, gaps=range(3, 16)), draw_market(draw)
    size = draw.choice((100, 500, 1000))
    gamma = round(size * GAMMA.of(option, model), 2)
    yearly = -0.5 * model.vol**2 * SPOT**2 * gamma
    daily = yearly / DAYS_A_YEAR
    return Problem(
        text=f"You own {terms(option)}, on {size:,} shares. {market(model)} The position's "
        f"gamma is {fixed(gamma)}. What is its theta per day, with {DAYS_A_YEAR} days to a year?",
        key=NumberKey(size * THETA.of(option, model), 0.05),
        steps=(
            "Before the touch a barrier option obeys the Black-Scholes equation. With rate and "
            "yield zero it says theta = −½σ²S² × gamma.",
            f"−½ × {level(model.vol)}² × {level(SPOT)}² × {fixed(gamma)} = {fixed(yearly, 1)} a "
            f"year, or {fixed(daily)} a day.",
            f"With {'negative' if gamma < 0 else 'positive'} gamma, the position "
            f"{'gains' if gamma < 0 else 'loses'} value as time passes.",
        ),
        by_hand=daily,
        slips=(-daily, 2 * daily),
        show_me=link_to("explorer", option, model, quantity="theta"),
    )
