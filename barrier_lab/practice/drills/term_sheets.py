"""Reading a term sheet against what the market did: a window, and a note on three shares."""

from dataclasses import replace
from random import Random

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.links import as_texts
from barrier_lab.kit.words import level
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.drills.pictures import CLEAR_GAP, draw_path, path_chart
from barrier_lab.practice.drills.problem import (
    Problem,
    a_name,
    draw_market,
    draw_option,
    fixed,
    link_to,
)
from barrier_lab.questions import ChoiceKey, NumberKey
from pricing import Array
from pricing.notes import Autocallable

_WINDOWS = ((0, 3), (0, 6), (3, 6), (3, 9), (6, 9), (6, 12), (9, 12))  # months
_REVIEWS = 4


def window_pays(draw: Random) -> Problem | None:
    model, (opens, closes) = draw_market(draw), draw.choice(_WINDOWS)
    option = draw_option(draw, gaps=range(6, 19))
    option = replace(
        option, expiry=1.0, rebate=draw.randint(1, 3), window=(opens / 12, closes / 12)
    )
    months, spots = draw_path(draw, model)
    furthest = np.max if option.is_up else np.min
    extreme = furthest(spots[(opens - 1e-9 <= months) & (months <= closes + 1e-9)])
    is_close = min(abs(extreme - option.barrier), abs(spots[-1] - option.strike)) < CLEAR_GAP
    if is_close or not option.is_breached(furthest(spots)):
        return None
    touched, payoff = option.is_breached(extreme), option.vanilla.payoff(spots[-1])
    if touched and draw.random() < 0.75:  # or most paths that touch would do so in the window
        return None
    is_alive, word = touched != option.knocks_out, "highest" if option.is_up else "lowest"
    chart = path_chart(months, spots, f" In the window its {word} is {fixed(extreme)}.")
    levels = (spots.min(), spots.max(), option.strike, option.barrier)
    chart.layout["yaxis"]["range"] = [min(levels) - 8, max(levels) + 8]
    chart.layout["xaxis"]["tickvals"] = list(range(0, 13, 3))
    chart.line(
        [opens, closes], [option.barrier] * 2, "Barrier", "barrier", width=5, showlegend=False
    )
    chart.rule(
        option.barrier, f"Barrier {level(option.barrier)}", "y", "barrier", after=option.is_up
    )
    chart.strike(option.strike, "y")
    choices = (f"The {option.right}'s payoff", f"The rebate of {level(option.rebate)}", "Nothing")
    return Problem(
        text=f"You own {a_name(option)} with strike {level(option.strike)} and a rebate of "
        f"{level(option.rebate)}. Its barrier of {level(option.barrier)} is monitored only from "
        f"month {opens} to month {closes}. What does this path pay you?",
        key=ChoiceKey(choices, choices[1 if not is_alive else 0 if payoff else 2]),
        chart=chart,
        steps=(
            "Only the window counts, and being past the barrier when it opens is a touch.",
            f"In the window the {word} spot is {fixed(extreme)}, so the option "
            f"{'knocks' if touched else 'never knocks'} {'out' if option.knocks_out else 'in'}.",
            f"It is alive at expiry. Spot ends at {fixed(spots[-1])}, and the {option.right} pays "
            f"{fixed(payoff) if payoff else 'nothing'}."
            if is_alive
            else "It is not alive at expiry, so it pays the rebate.",
        ),
        show_me=link_to(
            "discrete-monitoring", replace(option, rebate=0), model,
            view="window", opens=100 * opens // 12, closes=100 * closes // 12,
        ),
    )  # fmt: skip


def note_pays(draw: Random) -> Problem | None:
    coupon, hurdle, barrier = draw.randint(4, 12), draw.choice((75, 80)), draw.choice((60, 70))
    note = Autocallable(
        expiry=_REVIEWS, observations=_REVIEWS, coupon=coupon / 100, coupon_barrier=hurdle / 100,
        barrier=barrier / 100, memory=draw.random() < 0.6, knock_in="maturity",
    )  # fmt: skip
    moves = [[draw.gauss(0.04, 0.22) for _ in range(3)] for _ in range(_REVIEWS)]
    prices = np.round(100 * np.exp(np.cumsum(moves, axis=0)))
    worst = prices.min(axis=1)
    if {*worst} & {100, hurdle, barrier} or worst[0] > 100:
        return None
    steps, total = _year_by_year(worst, coupon, hurdle, barrier, has_memory=note.memory)
    return Problem(
        text="A four-year autocallable with face value 100 is on the worst of three shares, each "
        f"starting at 100. In each year when the worst share is at {hurdle} or more it pays a "
        f"coupon of {coupon}, with {'' if note.memory else 'no '}memory. If the worst share is at "
        "100 or more, the note also ends, and repays 100. After four years it repays the worst "
        f"share's level if that is below {barrier}, and otherwise 100. What does it pay in total?",
        given=tuple(
            f"Year {year}: {words.listed(map(level, row))}" for year, row in enumerate(prices, 1)
        ),
        key=NumberKey(_paid(note, worst), 0.4),
        steps=(*steps, f"In total it pays {level(total)}."),
        by_hand=total,
        slips=(_paid(note, prices.mean(axis=1)),),
        show_me=ShowMe(
            "structured-notes",
            as_texts(
                {
                    "view": "knock-in",
                    "expiry": _REVIEWS,
                    "low_barrier": barrier,
                    "coupon_barrier": hurdle,
                }
                | {"knock_in": "maturity", "memory": note.memory}
            ),
        ),
    )


def _paid(note: Autocallable, levels: Array) -> float:
    paid = note.payments_on(levels[:, None] / 100, 0.0, note.dates)
    is_knocked_in = levels[-1] / 100 < note.barrier
    return 100 * float((paid.face + note.coupon * paid.annuity - is_knocked_in * paid.loss)[0])


def _year_by_year(
    worst: Array, coupon: int, hurdle: int, barrier: int, *, has_memory: bool
) -> tuple[list[str], float]:
    steps, total, owed = [], 0.0, 0
    for year, lowest in enumerate(worst, 1):
        owed = owed * has_memory + coupon
        step = f"Year {year}: the worst is {level(lowest)}, so "
        if lowest < hurdle:
            step += "there is no coupon."
        else:
            step += f"it pays {owed}{', missed coupons included' * (owed > coupon)}."
            total, owed = total + owed, 0
        if lowest >= 100 or year == len(worst):
            repaid = lowest if lowest < barrier else 100
            ending = "It is called" if lowest >= 100 else "It expires"
            steps.append(f"{step} {ending}, and repays {level(repaid)}.")
            break
        steps.append(step)
    return steps, total + repaid
