"""Problems read from a chart."""

from dataclasses import replace
from itertools import product
from random import Random

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.links import as_texts
from barrier_lab.kit.words import level, name_of
from barrier_lab.practice.bank.items import ShowMe
from barrier_lab.practice.drills.problem import (
    RIGHTS,
    SPOT,
    Problem,
    a_name,
    draw_market,
    draw_option,
    fixed,
    link_to,  # fmt: skip
)
from barrier_lab.questions import ChoiceKey, NumberKey
from pricing import Array, Barrier, BlackScholes, Lookback, price, varied
from pricing.workings import KINDS, sample_paths

_HEIGHT = 250
CLEAR_GAP = 2.0  # between a path and any level that decides its fate
_VISIBLE = 0.12  # of the chart's height
_STEPS = 120


def name_the_chart(draw: Random) -> Problem | None:
    option, model = draw_option(draw, gaps=range(4, 21)), draw_market(draw)
    option = replace(option, strike=SPOT, expiry=draw.choice((0.5, 1.0)))
    spots = option.barrier + np.linspace(-35, 35, 141)
    curves = {
        name_of(each): price(each, varied(model, spot=spots)).value
        for each in (replace(option, kind=k, right=r) for k, r in product(KINDS, RIGHTS))
    }
    shown = curves.pop(name_of(option))
    least = _VISIBLE * shown.max()
    at_barrier = shown[spots == option.barrier][0]
    looks_alike = any(np.abs(curve - shown).max() < least for curve in curves.values())
    if looks_alike or shown.max() < 0.3 or (not option.knocks_out and at_barrier < least):
        return None
    samples = "; ".join(
        f"{fixed(v)} at {level(s)}" for s, v in zip(spots[::14], shown[::14], strict=True)
    )
    chart = Chart(
        x="Spot", y="Price (currency)", alt=f"Price against spot: {samples}.", height=_HEIGHT
    )
    chart.layout["yaxis"]["range"] = [-0.04 * shown.max(), 1.18 * shown.max()]
    chart.line(spots, shown, "Price").strike(option.strike)
    # No shading: that would say which side is past the barrier.
    chart.rule(option.barrier, f"Barrier {level(option.barrier)}", colour="barrier", dash="solid")
    names = tuple(f"{kind} {right}".capitalize() for kind, right in product(KINDS, RIGHTS))
    return Problem(
        text=f"This is the price of a barrier option with {words.duration(option.expiry)} left and "
        "no rebate. Which of the eight is it?",
        key=ChoiceKey(names, name_of(option).capitalize()),
        chart=chart,
        steps=_read_the_curve(option),
        show_me=link_to("explorer", option, model),
    )


def _read_the_curve(option: Barrier) -> tuple[str, ...]:
    past, live = ("above", "below") if option.is_up else ("below", "above")
    if option.knocks_out:
        shape = (
            "rises and then falls to zero, so it pays only between the strike and the barrier"
            if option.is_reverse
            else "keeps growing, so it pays more the further spot goes"
        )
        first = f"The price is exactly zero {past} the barrier, so that is where it knocks out."
        second = f"Moving away from the barrier, the price {shape}: a {option.right}."
    else:
        first = (
            "The price is not zero on the barrier, so this is a knock-in. On one side it is a "
            "vanilla, and on the other it falls as a touch becomes less likely."
        )
        second = (
            f"{past.capitalize()} the barrier it follows a vanilla {option.right}"
            + (" into the money. " if option.is_reverse else " out of the money. ")
            + f"{live.capitalize()} the barrier it falls away from that {option.right}'s curve."
        )
    return first, second, f"It is {a_name(option)}."


def draw_path(draw: Random, model: BlackScholes) -> tuple[Array, Array]:
    paths = sample_paths(model, 1.0, steps=_STEPS, paths=1, seed=draw.getrandbits(32))
    return 12 * paths.times, paths.spots[0]


def path_chart(months: Array, spots: Array, extra: str = "") -> Chart:
    alt = (
        f"Spot over a year: it starts at {level(SPOT)}, is at most {fixed(spots.max())} and at "
        f"least {fixed(spots.min())}, and ends at {fixed(spots[-1])}.{extra}"
    )
    chart = Chart(x="Months", y="Spot", alt=alt, height=_HEIGHT, x_range=(0, 12.6))
    return chart.line(months, spots, "Spot", width=2, showlegend=False)


def path_pays(draw: Random) -> Problem | None:
    model, fixings = draw_market(draw), draw.choice((None, None, 4))
    option = draw_option(draw, gaps=range(6, 19))
    option = replace(option, expiry=1.0, rebate=draw.randint(1, 3), fixings=fixings)
    months, spots = draw_path(draw, model)
    seen = slice(_STEPS // fixings, None, _STEPS // fixings) if fixings else slice(None)
    extreme = spots[seen].max() if option.is_up else spots[seen].min()
    if min(abs(extreme - option.barrier), abs(spots[-1] - option.strike)) < CLEAR_GAP:
        return None
    touched, payoff = option.is_breached(extreme), option.vanilla.payoff(spots[-1])
    is_alive = touched != option.knocks_out
    choices = (f"The {option.right}'s payoff", f"The rebate of {level(option.rebate)}", "Nothing")
    at_fixings = (
        f" At the fixings it is {words.listed(map(fixed, spots[seen]))}." if fixings else ""
    )
    chart = path_chart(months, spots, at_fixings)
    levels = (spots.min(), spots.max(), option.strike, option.barrier)
    chart.layout["yaxis"]["range"] = [min(levels) - 5, max(levels) + 5]
    chart.barrier(option.barrier, option.is_up, "y").strike(option.strike, "y")
    if fixings:
        chart.points(months[seen], spots[seen], "Fixings", "ink", showlegend=False)
    watch = "only at the four quarterly fixings marked" if fixings else "continuously"
    fate = "out" if option.knocks_out else "in"
    ending = (
        f"It is alive at expiry, so there is no rebate. Spot ends at {fixed(spots[-1])}, and the "
        f"{option.right} pays {fixed(payoff) if payoff else 'nothing'}."
        if is_alive
        else "It is not alive at expiry, so it pays the rebate wherever spot ends."
    )
    return Problem(
        text=f"You own {a_name(option)} with strike {level(option.strike)}, barrier "
        f"{level(option.barrier)} and a rebate of {level(option.rebate)}. The barrier is checked "
        f"{watch}. What does this path pay you?",
        key=ChoiceKey(choices, choices[1 if not is_alive else 0 if payoff else 2]),
        chart=chart,
        steps=(
            f"The {'highest' if option.is_up else 'lowest'} {'fixing' if fixings else 'spot'} is "
            f"{fixed(extreme)}, so the option {'knocks' if touched else 'never knocks'} {fate}.",
            ending,
        ),
        show_me=link_to("explorer", option, model, view="payoff"),
    )


def lookback_pays(draw: Random) -> Problem | None:
    months, spots = draw_path(draw, draw_market(draw))
    strike = draw.choice((None, None, 95, 100, 105))
    option = Lookback(right=draw.choice(RIGHTS), expiry=1.0, strike=strike)
    low, high, final = (round(float(x), 2) for x in (spots.min(), spots.max(), spots[-1]))
    if min(high - final, final - low, high - SPOT, SPOT - low) < CLEAR_GAP:
        return None
    extreme, other = (high, low) if option.tracks_maximum else (low, high)
    larger, smaller = (extreme, strike or final)[:: option.side]
    chart = path_chart(months, spots)
    chart.layout["yaxis"]["range"] = [low - 0.2 * (high - low), high + 0.2 * (high - low)]
    chart.layout["xaxis"]["range"] = [0, 14.5]  # room for the last label
    chart.layout["xaxis"]["tickvals"] = list(range(0, 13, 2))
    marked = [int(spots.argmin()), int(spots.argmax()), _STEPS]
    labels, places = (
        list(map(fixed, spots[marked])),
        ["bottom center", "top center", "middle right"],
    )
    chart.points(
        months[marked],
        spots[marked],
        "Marked",
        "ink",
        text=labels,
        textposition=places,
        showlegend=False,
    )
    name = "maximum" if option.tracks_maximum else "minimum"
    if strike:
        contract = f"fixed-strike lookback {option.right} with strike {strike}"
        rule = f"A fixed-strike {option.right} is a {option.right} on the {name}."
    else:
        contract = f"floating-strike lookback {option.right}"
        rule = f"A floating-strike {option.right} has the {name} as its strike."
    style = "fixed" if strike else "floating"
    return Problem(
        text=f"What does a {contract} pay on this path? The lowest, highest and final prices are "
        f"{fixed(low)}, {fixed(high)} and {fixed(final)}.",
        key=NumberKey(float(option.payoff(final, extreme)), 0.05),
        chart=chart,
        steps=(rule, f"{fixed(larger)} − {fixed(smaller)} = {fixed(larger - smaller)}."),
        by_hand=larger - smaller,
        slips=(abs(other - (strike or final)),),
        show_me=ShowMe(
            "lookback", as_texts({"right": option.right, "style": style, "strike": strike})
        ),
    )
