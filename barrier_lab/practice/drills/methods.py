"""Numerical methods and estimates, small enough to do by hand."""

import math
from dataclasses import replace
from itertools import accumulate, product
from operator import mul
from random import Random

from scipy.special import ndtr

from barrier_lab.kit import words
from barrier_lab.kit.words import level, percent
from barrier_lab.practice.drills.problem import (
    SPOT,
    Problem,
    a_name,
    draw_market,
    draw_option,
    fixed,
    link_to,
    market,  # fmt: skip
)
from barrier_lab.questions import NumberKey
from pricing import Binomial, BlackScholes, price
from pricing.analysis import touch_bet
from pricing.workings import BETA, shifted_level, touch_chance

_SCHEDULES = {"daily": 252, "weekly": 52, "monthly": 12}
_TABLE = (0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75)  # standard deviations
_TREE_STEPS = 3
_CLEAR_GAP = 1.0  # between the barrier and every node


def shift_barrier(draw: Random) -> Problem | None:
    model, schedule = draw_market(draw), draw.choice(list(_SCHEDULES))
    option = replace(draw_option(draw), expiry=1.0, fixings=_SCHEDULES[schedule])
    sign, count = 1 if option.is_up else -1, _SCHEDULES[schedule]
    shift = round(BETA, 4) * model.vol / math.sqrt(count)
    moved = option.barrier * math.exp(sign * shift)
    return Problem(
        text=f"{a_name(option).capitalize()} has barrier {level(option.barrier)}, checked "
        f"{schedule} ({count} fixings a year). Spot is {level(SPOT)} and vol is "
        f"{percent(model.vol, 0)}. Which barrier do you put in the continuous formula?",
        key=NumberKey(float(shifted_level(option, model.vol)), 0.05),
        steps=(
            "Fixings miss some touches, so the barrier acts as if it were further from spot. That "
            "holds for a knock-in and a knock-out alike.",
            f"The log shift is βσ√Δt = {fixed(BETA, 4)} × {level(model.vol)} × √(1/{count}) = "
            f"{fixed(shift, 5)}.",
            f"{level(option.barrier)} × exp({fixed(sign * shift, 5)}) = {fixed(moved)}.",
        ),
        by_hand=moved,
        slips=(option.barrier, option.barrier * math.exp(-sign * shift)),
        show_me=link_to("discrete-monitoring", option, model, fixings=count, view="shift"),
    )


def three_step_tree(draw: Random) -> Problem | None:
    up = draw.choice((1.1, 1.2, 1.25))
    option = replace(draw_option(draw, gaps=range(5, 41, 5)), expiry=0.75)
    model = BlackScholes(spot=SPOT, vol=math.log(up) / math.sqrt(option.expiry / _TREE_STEPS))
    layers = [SPOT * up**layer for layer in range(-_TREE_STEPS, _TREE_STEPS + 1)]
    if min(abs(node - option.barrier) for node in layers) < _CLEAR_GAP:
        return None
    rise, lines, total, vanilla = 1 / (1 + up), [], 0.0, 0.0
    for moves in product("UD", repeat=_TREE_STEPS):
        spots = list(accumulate((up if m == "U" else 1 / up for m in moves), mul, initial=SPOT))
        chance = math.prod(rise if move == "U" else 1 - rise for move in moves)
        payoff = float(option.vanilla.payoff(spots[-1]))
        vanilla += chance * payoff
        if payoff and any(map(option.is_breached, spots)) != option.knocks_out:
            total += chance * payoff
            lines.append(
                f"{''.join(moves)} goes {', '.join(map(fixed, spots[1:]))} and pays "
                f"{fixed(payoff)}, with chance {fixed(chance, 4)}."
            )
    return Problem(
        text=f"Price {a_name(option)} with strike {level(option.strike)} and barrier "
        f"{level(option.barrier)} on a three-step binomial tree. Spot is {level(SPOT)}, each step "
        f"multiplies or divides it by {level(up)}, and rate and yield are zero. A node past the "
        "barrier counts as a touch.",
        key=NumberKey(price(option, model, Binomial(steps=_TREE_STEPS)).value, 0.05),
        steps=(
            f"The chance of a rise is (1 − d)/(u − d) = 1/(1 + u) = {fixed(rise, 4)}. Of the eight "
            f"paths, keep those that end in the money and "
            f"{'never touch' if option.knocks_out else 'have touched'} the barrier.",
            *lines,
            f"The sum of payoff × chance is {fixed(total)}, with nothing to discount.",
        ),
        by_hand=total,
        slips=(vanilla, vanilla - total),
        show_me=link_to("tree", option, model, view="nodes", drawn=_TREE_STEPS),
    )


def touch_estimate(draw: Random) -> Problem | None:
    option, model = draw_option(draw, gaps=range(3, 21)), draw_market(draw)
    option = replace(option, expiry=draw.choice((1 / 12, 0.25, 0.5, 1.0)))
    touch = touch_bet(option)
    exact = price(touch, model).value
    gap, spread = abs(math.log(option.barrier / SPOT)), model.vol * math.sqrt(option.expiry)
    if not _TABLE[0] <= gap / spread <= _TABLE[-1]:
        return None
    ends_past = float(ndtr(-gap / spread))
    table = ", ".join(f"N(−{level(z)})\xa0=\xa0{percent(ndtr(-z), 0)}" for z in _TABLE)
    return Problem(
        text=f"{market(model)} Estimate the risk-neutral chance that spot touches "
        f"{level(option.barrier)} within {words.duration(option.expiry)}.",
        given=(f"From the normal table: {table}",),
        key=NumberKey(100 * exact, 4, "%"),
        steps=(
            f"The barrier is {fixed(gap, 4)} away in log terms, and σ√T = {fixed(spread, 4)}: "
            f"{fixed(gap / spread)} standard deviations.",
            f"Ignoring drift, spot ends past it with chance {percent(ends_past)}. By reflection, "
            f"as many paths touch and come back, so double that: {percent(2 * ends_past)}.",
            f"With the log price's drift of −σ²/2, the exact chance is {percent(exact)}.",
        ),
        by_hand=200 * ends_past,
        is_estimate=True,
        slips=(100 * ends_past, 100 - 200 * ends_past),
        show_me=link_to("explorer", option, model, view="touch"),
    )


def bridge_crossing(draw: Random) -> Problem | None:
    option, model = draw_option(draw), draw_market(draw)
    steps, inward = draw.choice((12, 52)), -1 if option.is_up else 1
    ends = [option.barrier + inward * draw.randint(1, 12) / 2 for _ in range(2)]
    first, second = (abs(math.log(end / option.barrier)) for end in ends)
    variance = model.vol**2 / steps
    power = 2 * round(first, 5) * round(second, 5) / round(variance, 6)
    return Problem(
        text=f"A simulated path steps from {level(ends[0])} to {level(ends[1])} in 1/{steps} of a "
        f"year, with vol {percent(model.vol, 0)}. What is the chance that it touched the barrier "
        f"at {level(option.barrier)} on the way?",
        key=NumberKey(100 * float(touch_chance(first, second, variance)), 1, "%"),
        steps=(
            "Between known ends the log price is a Brownian bridge, and touches with chance "
            "exp(−2ab / σ²Δt), where a and b are the ends' log distances from the barrier.",
            f"Here a = {fixed(first, 5)}, b = {fixed(second, 5)} and σ²Δt = {fixed(variance, 6)}.",
            f"exp(−{fixed(power, 3)}) = {percent(math.exp(-power))}.",
        ),
        by_hand=100 * math.exp(-power),
        slips=(100 * math.exp(-power / 2), 100 - 100 * math.exp(-power)),
        show_me=link_to("monte-carlo", replace(option, expiry=1.0), model, steps=steps),
    )
