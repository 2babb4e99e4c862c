"""The price as a series of reflections, one round at a time."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.double_barrier.corridor import double_of, name_of, spots_across, with_walls
from pricing import Array, BlackScholes, DoubleBarrier, price
from pricing.workings import densities, knock_out_by_round

_ROUNDS = (4, 24)  # fewest and most shown
_SETTLED = 5e-7  # as a share of spot: four decimals at a spot of 100


def values_by_round(option: DoubleBarrier, model: BlackScholes) -> Array:
    """The price after each round of reflection, until it has settled or the rounds run out."""
    fewest, most = _ROUNDS
    values = knock_out_by_round(option, model, most)
    if not option.knocks_out:
        values = price(option.vanilla, model).value - values
    unsettled = np.abs(values - price(option, model).value) > _SETTLED * model.spot
    return values[: max(fewest, np.flatnonzero(unsettled).max(initial=0) + 1) + 1]


def reflections(inputs: Inputs) -> Scene:
    option, model = double_of(inputs)
    values = values_by_round(option, model)
    rounds = np.arange(len(values))
    spots = spots_across(option, 1.8, 240)
    free, images = densities(option, model, spots, rounds[-1])
    sums = np.cumsum([free, *images.sum(axis=1)], axis=0)
    inside = (spots >= option.lower) & (spots <= option.upper)
    peak = free.max() or 1.0
    density = Chart(
        x="Spot at expiry (log scale)",
        y="Density (per unit of log spot)",
        alt="The free density, each round's images, and their sum inside the corridor",
        title="Where the surviving paths end",
        height=330,
        log_x=True,
        y_range=(-1.3 * peak, 1.45 * peak),
    )
    density.line(spots, free, "No barriers", "vanilla", width=2)
    for side in (0, 1):
        newest = Frames(np.array([np.full_like(free, np.nan), *images[:, side]]))
        density.line(spots, newest, "Newest images", "second", width=2, showlegend=not side)
    density.line(spots[inside], Frames(sums[:, inside]), "Sum", fill=True)

    exact = price(option, model).value
    series = Chart(
        x="Rounds of reflection",
        y=PRICE.axis,
        alt="The price after each round, approaching the exact value from both sides",
        title="The price so far",
        height=330,
    )
    series.layout["xaxis"]["dtick"] = 1 + len(rounds) // 10
    series.line(rounds[[0, -1]], [exact, exact], "Exact", "ink", width=1.5)
    series.line(rounds, values, "Series", width=2)
    series.points(
        Frames(rounds[:, None]), Frames(values[:, None]), "Shown", size=15, showlegend=False
    ).guide()
    steps = {
        0: "No images yet: paths that touched a barrier and came back are still counted.",
        1: "One image behind each barrier. Paths that touch both have been removed twice.",
        2: "Images of the images put those paths back, but now a few paths are counted too often.",
    }
    captions = [
        f"{steps.get(n, 'Each round reflects the one before, and corrects it.')} "
        f"Price so far: {words.money(value)}."
        for n, value in enumerate(values)
    ]
    scrubber = Scrubber("Rounds", [str(n) for n in rounds], start=1, captions=captions)
    charts = Charts(with_walls(density, option), series, scrubber=scrubber)
    return Scene(charts, Reading(reflection_sentence(option, model, values)))


def reflection_sentence(option: DoubleBarrier, model: BlackScholes, values: Array) -> str:
    exact = price(option, model).value
    opening = f"The {name_of(option)} is worth **{words.money(exact)}**."
    unsettled = np.flatnonzero(np.abs(values - exact) > _SETTLED * model.spot)
    if not unsettled.size:
        return f"{opening} Almost no path touches, returns and pays, so the images add nothing."
    within = words.level(_SETTLED * model.spot, 1)
    if unsettled[-1] == len(values) - 1:
        return (
            f"{opening} The corridor is so narrow that {len(values) - 1} rounds still give "
            f"{words.money(values[-1])}; the exact value comes from a series of sine waves."
        )
    if unsettled[-1] == 0:
        return f"{opening} One image for each barrier is enough to come within {within} of that."
    absurd = ", which is below zero" if values[1] < 0 else ""
    return (
        f"{opening} One image for each barrier gives {words.money(values[1])}{absurd}; it takes "
        f"**{unsettled[-1] + 1} rounds** to come within {within} of the true price."
    )
