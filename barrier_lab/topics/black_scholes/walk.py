"""From a random walk to a lognormal price, and from that to the price as an area."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, effort, shared, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.topics.black_scholes import HEIGHT, SCRUBBED_HEIGHT
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import vanilla_of
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from pricing import Array, price
from pricing.foundations import CoinTosses, Lognormal, Walk, area, brownian_walk, value_density

STEPS = 1024
_HEADROOM = 1.2
_COUNTS = [2**power for power in range(11)]


def walk_view(inputs: Inputs) -> Scene:
    expiry, seed = inputs[shared.EXPIRY], inputs[shared.SEED]
    fine = brownian_walk(expiry, STEPS, seed)
    walks = [fine.every(STEPS // count) for count in _COUNTS[2:]]
    times = fine.times[:: effort.full_or_rough(1, 4)]
    paths = np.array([np.interp(times, walk.times, walk.values) for walk in walks])
    sums = np.array([np.interp(times, walk.times, walk.squared_steps) for walk in walks])
    off_step = np.where([np.isin(times, walk.times) for walk in walks], 0.0, np.nan)
    left = Chart(
        x="Time (years)",
        y="The walk, W",
        alt="One Brownian path, looked at more and more often",
        title="The path is random",
        height=SCRUBBED_HEIGHT,
    )
    left.line(fine.times, fine.values, "The whole path", "muted/0.5", width=1)
    left.line(times, Frames(paths), "Seen in steps", width=2).stands_for(y=Frames(paths + off_step))
    right = Chart(
        x="Time (years)",
        y="Sum of squared steps",
        alt="The running total of squared steps, closing in on time itself",
        title="Its squared steps add up to time",
        height=SCRUBBED_HEIGHT,
    )
    right.line([0, expiry], [0, expiry], "Time, t", "vanilla")
    right.line(times, Frames(sums), "Squared steps", "second").stands_for(y=Frames(sums + off_step))
    labels = [f"{count:,}" for count in _COUNTS[2:]]
    captions = [_caption(walk) for walk in walks]
    scrubber = Scrubber("Steps", labels, start=len(walks) - 1, captions=captions)
    sentence = (
        f"With {STEPS:,} steps the squares add up to **{words.number(fine.squared_steps[-1])}**, "
        f"and the time is {words.level(expiry)}. On a typical path the two differ by about "
        f"{words.number(fine.squares_deviation, 2)}. With ever smaller steps they become equal, "
        "which is written dW² = dt. **The path is unknown, but its amount of movement is "
        "certain,** so a seller can charge for it in advance."
    )
    python = snippet(
        "from pricing.foundations import brownian_walk\n"
        f"walk = brownian_walk({expiry!r}, steps={STEPS}, seed={seed})\n"
        'print(f"{walk.squared_steps[-1]:.4g}")',
        prints=f"{fine.squared_steps[-1]:.4g}",
    )
    return Scene(Charts(left, right, scrubber=scrubber), Reading(sentence), python=python)


def _caption(walk: Walk) -> str:
    return (
        f"The squared steps add up to {words.number(walk.squared_steps[-1])}. Their lengths, "
        f"not squared, add up to {words.number(walk.distance, 3)}, and that keeps growing with "
        "more steps."
    )


def _levels(law: Lognormal, *also: float, points: int) -> Array:
    bulk = np.linspace(law.level(-3.8), law.level(4.2 - 1.6 * law.deviation), points)
    low, high = grids.held(min([bulk[0], *also]), max([bulk[-1], *also]))
    return np.unique(np.concatenate([bulk, also, np.linspace(low, high, 40)]))


def lognormal_view(inputs: Inputs) -> Scene:
    option, model = vanilla_of(inputs)
    require_drawable_spread(model, option.expiry)
    law = Lognormal.at_expiry(option, model)
    levels = _levels(law, points=effort.full_or_rough(900, 300))
    counts = [count for count in _COUNTS if count > 2 * law.deviation**2]
    games = [CoinTosses(model, option.expiry, count) for count in counts]
    tossed = np.array([game.density(levels) for game in games])
    chart = Chart(
        x="Spot at expiry",
        y="Probability density",
        alt="Spot after more and more coin tosses, closing in on the lognormal curve",
        height=SCRUBBED_HEIGHT,
        y_range=(0, _HEADROOM * law.density(levels).max()),
    )
    chart.line(levels, Frames(tossed), "Coin tosses", width=1.5, fill=True)
    chart.line(levels, law.density(levels), "Lognormal", "ink", width=2.5)
    chart.rule(law.median, f"Median {words.level(law.median, 5)}", colour="second")
    chart.rule(law.mean, f"Mean {words.level(law.mean, 5)}", colour="ink", after=True)
    captions = [
        f"Each toss moves spot {words.level(100 * game.move, 3)}% up or down, in addition to its "
        f"growth. The mean is {words.level(law.mean, 5)}"
        + (
            f"; as many heads as tails gives {words.level(game.middle, 5)}."
            if game.steps > 1
            else "."
        )
        for game in games
    ]
    labels = [f"{count:,}" for count in counts]
    digits = 5 if law.deviation > 0.02 else 8  # enough to tell the two apart
    sentence = (
        f"The mean at expiry is {words.level(law.mean, digits)} (the forward price), but **the "
        f"median is only {words.level(law.median, digits)}**, because a rise and a fall of the "
        "same percentage leave you with less. The median grows more slowly by half the square of "
        f"vol (Itô's σ²/2), here {words.level(50 * model.vol**2, 3)}% a year. So "
        f"{words.chance(law.chance_beyond(law.mean, -1))} of paths end below the mean."
    )
    python = snippet(
        "from pricing.foundations import Lognormal\n"
        'print(f"{Lognormal.at_expiry(option, model).median:.5g}")',
        prints=f"{law.median:.5g}",
        option=option,
        model=model,
    )
    scrubber = Scrubber("Tosses", labels, start=counts.index(16), captions=captions)
    return Scene(Charts(chart, scrubber=scrubber), Reading(sentence), python=python)


def area_view(inputs: Inputs) -> Scene:
    option, model = vanilla_of(inputs)
    require_drawable_spread(model, option.expiry)
    law = Lognormal.at_expiry(option, model)
    levels = _levels(law, option.strike, points=300)
    pays = levels[option.sign * (levels - option.strike) >= 0]
    chance, total = law.chance_beyond(option.strike, option.sign), area(option, model)
    left = Chart(
        x="Spot at expiry",
        y="Probability density",
        y_range=(0, _HEADROOM * law.density(levels).max()),
        alt="The risk-neutral density of spot at expiry, shaded where the option pays",
        title=f"This area is the chance of a payoff: {words.chance(chance)}",
        height=HEIGHT,
    )
    left.line(levels, law.density(levels), "Risk-neutral density", "ink", width=2.5)
    left.line(pays, law.density(pays), "In the money", "second", width=0, fill=True)
    weighted = value_density(option, model, levels)
    right = Chart(
        x="Spot at expiry",
        y="Value per 1 of spot",
        y_range=(0, _HEADROOM * weighted.max() or 1.0),
        alt="Discounted payoff times density, whose area is the option's price",
        title=f"This area is the price: {words.money(total)}",
        height=HEIGHT,
    )
    right.line(levels, weighted, "Discount × payoff × density", fill=True, showlegend=True)
    sentence = (
        f"Multiply the chance of each final spot by what the {option.right} pays there, and by the "
        f"discount factor {words.number(model.discount(option.expiry))}. Adding up thin strips "
        f"gives an area of **{words.money(total)}**. The Black-Scholes formula gives "
        f"{words.money(price(option, model).value)}: it is this integral, done exactly."
    )
    return Scene(Charts(left.strike(option.strike), right.strike(option.strike)), Reading(sentence))
