"""The fair coupon against correlation, beside one set of paths that bends as it changes."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from barrier_lab.kit import (
    VIEW,
    Caption,
    Charts,
    Figures,
    Inputs,
    Reading,
    Scene,
    effort,
    shared,
    words,
)
from barrier_lab.kit.charts import Chart, Series
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.worst_of.terms import (
    BARRIER,
    COLOURS,
    CORRELATION,
    DRAWS,
    START,
    days_in,
    new_paths,
    note_of,
)
from pricing import Basket, MonteCarlo, Price
from pricing.notes import ReverseConvertible, SimulatedNote
from pricing.workings import basket_paths

# The coupon is nearly a straight line in √(1 − ρ), so four simulations give the whole curve.
_APART = np.linspace(0, 1, 4)
RARE = 0.006  # a chance that rests on too few paths to quote
_FIRST_STORY = 48  # added to the seed: at the default, two shares rise and one touches


@lru_cache(maxsize=32)
def simulated(note: ReverseConvertible, basket: Basket, method: MonteCarlo) -> SimulatedNote:
    return note.with_term(1.0).simulate(basket, method)


def at_correlation(inputs: Inputs, correlation: float) -> SimulatedNote:
    note, basket, method = note_of(inputs)
    return simulated(note, replace(basket, correlation=correlation), method)


def on_one_share(inputs: Inputs) -> SimulatedNote:
    """The same figures however many shares the note has."""
    note, basket, _ = note_of(inputs)
    return simulated(note, Basket(shares=basket.shares[:1], correlation=0), MonteCarlo(paths=DRAWS))


def fair_coupon(found: SimulatedNote) -> Price:
    """Unlike the note's own, it may be negative, as it can be when interest is."""
    face, coupons, _ = found.legs
    per_unit = coupons.value  # the note is simulated with a coupon of 1
    value = (START - face.value + premium(found)) / per_unit
    return Price(value=value, stderr=found.leg_stderrs[-1] / per_unit)


def premium(found: SimulatedNote) -> float:
    return abs(found.legs[-1].value)


def loss_chance(found: SimulatedNote) -> str:
    chance = found.endings.loss_chance
    return "under 1%" if chance < RARE else words.chance(chance)


def against_correlation(inputs: Inputs) -> Scene:
    note, basket, method = note_of(inputs)
    found, alone = simulated(note, basket, method), on_one_share(inputs)
    coupon, interest = fair_coupon(found), math.expm1(basket.rate * note.expiry) / note.expiry
    figures = {
        "Coupon": words.percent(coupon.value),
        "Put sold, per 100": f"{premium(found):.2f}",
        "Chance of a capital loss": loss_chance(found),
    }
    method_note = (
        f"From {method.paths:,} simulated paths: the coupon's standard error is "
        f"{100 * (coupon.stderr or 0):.2f} percentage points. Chances are risk-neutral: they are "
        "not forecasts."
    )
    return Scene(
        Charts(_coupons(inputs, coupon.value, interest), _paths(inputs, note, basket)),
        Reading(_sentence(inputs, found, alone, interest)),
        Figures(figures),
        Caption(method_note),
        new_paths(inputs),
    )


def _coupons(inputs: Inputs, coupon: float, interest: float) -> Chart:
    known = effort.full_or_rough(_APART, np.array([0, 0.5, 1]))
    runs = [at_correlation(inputs, 1 - each**2) for each in known[1:]]
    nodes = [100 * fair_coupon(each).value for each in (on_one_share(inputs), *runs)]
    apart = np.linspace(1, 0, 41)
    correlations, coupons = 100 * (1 - apart**2), PchipInterpolator(known, nodes)(apart)
    floor = np.full_like(coupons, 100 * interest)
    chart = Chart(
        x=CORRELATION.label,
        y="Fair coupon (% a year)",
        alt="The fair coupon against correlation, split into interest and the put's premium",
        title="What the note pays",
        height=360,
        x_range=(-2, 102),
        y_range=padded(coupons, floor, below=0.02, above=0.2),
    )
    chart.band(correlations, 0 * floor, floor, "Interest", "vanilla").guide()
    chart.band(correlations, floor, coupons, "From the put").guide()
    chart.line(correlations, coupons, "Coupon", showlegend=False)
    chart.stands_for(x=100 * (1 - known**2), y=nodes)  # the curve between them is interpolated
    chart.record(Series("Interest", [0, 100], 100 * interest))
    chart.line([0, 100], [nodes[0]] * 2, "One share", "vanilla")
    level = inputs[CORRELATION]
    chart.today(level, 100 * coupon).traces[-1]["showlegend"] = False
    chart.rule(level, f"Correlation {words.level(level)}%", colour="ink", width=1, after=level < 60)
    return chart.grip(CORRELATION.name, level)


def _paths(inputs: Inputs, note: ReverseConvertible, basket: Basket) -> Chart:
    seed, barrier = inputs[shared.SEED] + _FIRST_STORY, inputs[BARRIER]
    drawn = basket_paths(basket, note.expiry, steps=days_in(note.expiry), paths=1, seed=seed)
    months, spots, worst = 12 * drawn.times, drawn.spots[0], drawn.worst[0]
    room = math.exp(min(2 * basket.shares[0].vol * math.sqrt(note.expiry), 0.6))
    chart = Chart(
        x="Months from today",
        y="Share price (start = 100)",
        alt="One path for each share, with the lowest of them and the barrier",
        title="One possible outcome",
        height=360,
        x_range=(0, 1.03 * months[-1]),
        y_range=(
            0.8 * min(START / room, worst.min(), barrier),
            max(START * room, 1.05 * spots.max()),
        ),
    )
    chart.line(months, worst, "The worst", "ink/0.22", width=9, hoverinfo="skip")
    for index, path in enumerate(spots):
        colour = COLOURS[index % len(COLOURS)]
        chart.line(months, path, f"Share {index + 1}", colour, width=1.6, showlegend=False)
    touches = np.flatnonzero(worst <= barrier)
    if note.knock_in == "maturity":
        touches = touches[touches == len(worst) - 1]
    chart.points(months[touches[:1]], worst[touches[:1]], "Touch", "barrier", symbol="x", size=14)
    repaid = note.payoff(worst[-1] / START, touched=bool(touches.size))
    chart.note(months[-1], worst[-1], f"Repays {repaid:.0f}", offset=(-46, 32))
    return chart.barrier(barrier, False, "y", grip=BARRIER.name)


def _sentence(inputs: Inputs, found: SimulatedNote, alone: SimulatedNote, interest: float) -> str:
    coupon = words.percent(fair_coupon(found).value)
    if premium(found) < 0.005:
        return f"The put is worth almost nothing, so **the {coupon} coupon is only interest**."
    if inputs[CORRELATION] == CORRELATION.high:
        comparison = "The shares move exactly together, so this is a note on a single share."
    else:
        comparison = f"On one share it would pay {words.percent(fair_coupon(alone).value)}."
    return (
        f"At {words.level(inputs[CORRELATION])}% correlation the note can pay **{coupon} a year**. "
        f"Interest gives {words.percent(interest)}. The rest comes from a put on the worst share, "
        f"**which the investor has sold for {premium(found):.2f}**. {comparison}"
    )


def python(inputs: Inputs) -> str:
    note, basket, method = note_of(inputs)
    found = simulated(note, basket, method)
    line = 'print(f"{found.endings.loss_chance:.1%}")  # the chance of a loss'
    prints = f"{found.endings.loss_chance:.1%}"
    if inputs[VIEW] == "coupon":
        line = 'print(f"{abs(found.legs[-1].value):.2f}")  # the put that pays for the coupon'
        prints = f"{premium(found):.2f}"
    body = f"""
from pricing.notes import ReverseConvertible
basket = Basket(shares=[share] * {len(basket.shares)}, correlation={basket.correlation:.12g})
found = note.simulate(basket, method)
{line}
"""
    return snippet(body, prints=prints, note=note, share=basket.shares[0], method=method)
