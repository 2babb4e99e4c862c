"""Mirrored paths, the density of the survivors, and the time of the first touch."""

from functools import lru_cache

import numpy as np

from barrier_lab.kit import VIEW, CannotShow, Charts, Inputs, Offer, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart, Revealed, Scrubber
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import barrier_of, require_untouched
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.reflection import HEIGHT, SCRUBBED_HEIGHT
from pricing import Array
from pricing.foundations import Mirror, Sample

PATHS, STEPS = 10_000, 32
_PATH_STEPS, _FRAMES = 240, 41


def require_drift_within(mirror: Mirror, reach: float, limit: float) -> None:
    """Stop the view, with a way back, if the weight changes by over exp(limit) across `reach`."""
    if abs(mirror.mu) * reach <= limit:
        return
    spot, is_up = mirror.model.spot, mirror.option.is_up
    offer = Offer(
        f"Here μ is {words.number(mirror.mu)}, and over these distances the image's weight spans "
        "too many powers of ten to show.",
        "Use an ordinary market",
        {"vol": 20, "rate": 5, "dividend_yield": 0, "expiry": 1, "strike": spot}
        | {"barrier": shared.live_barrier(is_up, spot, spot)},
        keep=True,
    )
    raise CannotShow(offer)


def mirror_of(inputs: Inputs) -> Mirror:
    return Mirror(*barrier_of(inputs))


def require_a_mirror(inputs: Inputs) -> None:
    option, model = barrier_of(inputs)
    require_untouched(inputs)
    if inputs[VIEW] not in ("price", "textbook") or model.vol * option.expiry < 1e-9:
        require_drawable_spread(model, option.expiry)
    mirror = Mirror(option, model)
    require_drift_within(mirror, abs(mirror.height) + mirror.law.deviation, limit=150)


def twins_view(inputs: Inputs) -> Scene:
    mirror, seed = mirror_of(inputs), inputs[shared.SEED]
    option, twins = mirror.option, mirror.twins(_PATH_STEPS, seed)
    times, index = twins.times, np.arange(_PATH_STEPS + 1)
    stops = np.linspace(0, _PATH_STEPS, _FRAMES).astype(int)[1:]
    firsts = np.searchsorted(stops, index)
    both = np.concatenate([twins.path, twins.reflection])
    margin = (both.max() / both.min()) ** 0.08
    chart = Chart(
        x="Time (years)",
        y="Spot (log scale)",
        alt="A path that touches the barrier, and its mirror image from the first touch on",
        height=SCRUBBED_HEIGHT,
        x_range=(0, option.expiry),
        y_range=(both.min() / margin, both.max() * margin),
        log_y=True,
    )
    mirrored = np.where(index >= twins.touch, twins.reflection, np.nan)
    chart.line(times, Revealed(mirrored, firsts), "Its mirror image", "second", width=2.5)
    chart.line(times, Revealed(twins.path, firsts), "A path", width=2.5)
    touch = Revealed([option.barrier], firsts[[twins.touch]])
    chart.points([times[twins.touch]], touch, "First touch", "barrier", size=14)
    chart.barrier(option.barrier, option.is_up, "y").grip("spot", mirror.model.spot, "y", at=0)
    scrubber = Scrubber("Time", [words.duration(time) for time in times[stops]], len(stops) - 1)

    if abs(mirror.mu) < 1e-9:
        odds = "The log price has no drift here, so the two are equally likely."
    else:
        odds = (
            "With no drift the two would be equally likely; here the path is "
            f"{words.number(mirror.odds(twins.path[-1]), 3)} times as likely as its image."
        )
    sentence = (
        f"This path touches and comes back to {words.level(twins.path[-1], 4)}; its mirror image "
        f"ends at {words.level(twins.reflection[-1], 4)}. {odds} **Every path that touches and "
        "comes back has an image that ends past the barrier**, and the lognormal distribution "
        "gives the chance of ending there."
    )
    body = f"twins = mirror.twins({_PATH_STEPS}, seed={seed})\n"
    body += 'print(f"{twins.path[-1]:.4g} {twins.reflection[-1]:.4g}")  # where each ends'
    python = _python(mirror, body, f"{twins.path[-1]:.4g} {twins.reflection[-1]:.4g}")
    return Scene(Charts(chart, scrubber=scrubber), Reading(sentence), python=python)


@lru_cache(maxsize=16)
def _sample(mirror: Mirror, seed: int) -> Sample:
    return mirror.simulate(paths=PATHS, steps=STEPS, seed=seed)


def _histogram(chart: Chart, edges: Array, counts: Array, widths: Array, name: str) -> None:
    heights = counts / (PATHS * widths)
    outline = np.repeat(edges, 2)[1:-1], np.repeat(heights, 2)
    chart.line(*outline, name, "option", width=1, fill=True)
    chart.stands_for(x=(edges[:-1] + edges[1:]) / 2, y=heights)


def density_view(inputs: Inputs) -> Scene:
    mirror, seed = mirror_of(inputs), inputs[shared.SEED]
    option, law, sample = mirror.option, mirror.law, _sample(mirror, seed)
    centres = np.array([law.median, law.median * np.exp(2 * mirror.height), option.barrier])
    low, high = grids.held(
        centres.min() * np.exp(-3.2 * law.deviation),
        centres.max() * np.exp(3.2 * law.deviation),
    )
    bulk = law.level(np.linspace(-4, 4, 120))
    levels = np.unique(np.concatenate([np.geomspace(low, high, 240), bulk, [option.barrier]]))
    # Densities are per unit of log price, so that the image has the same shape as the original.
    free, image = levels * law.density(levels), levels * mirror.image_density(levels)
    top = min(max(free.max(), image.max()), 2 * free.max())
    chart = Chart(
        x="Spot at expiry (log scale)",
        y="Probability density",
        alt="The density with no barrier, its image, and their difference over a histogram of "
        "survivors",
        height=HEIGHT,
        x_range=(low, high),
        y_range=(0, 1.15 * top),
        log_x=True,
    )
    # One edge lies on the barrier, so no bin straddles it.
    wall = law.score(option.barrier)
    edges = law.level(np.arange(-24, 25) / 6 + wall % (1 / 6))
    counts = np.histogram(sample.survivors, edges)[0]
    _histogram(chart, edges, counts, np.diff(np.log(edges)), "Simulated survivors")
    chart.line(levels, free, "Free density", "vanilla")
    chart.line(levels, np.minimum(image, 10 * top), "Image", "second").stands_for(y=image)
    chart.line(levels, levels * mirror.surviving_density(levels), "Free minus image")
    chart.barrier(option.barrier, option.is_up)

    touch = float(mirror.touch_chance(option.expiry))
    sentence = (
        f"Of all paths, {words.chance(mirror.ends_past_chance)} end past the barrier, and "
        f"{words.chance(max(touch - mirror.ends_past_chance, 0))} touch it and come back, which is "
        "the area under the image on the live side. Subtracting both leaves "
        f"**{words.chance(1 - touch)} that survive**. In the simulation, {len(sample.survivors):,} "
        f"of {PATHS:,} did."
    )
    body = 'print(f"{1 - mirror.touch_chance(option.expiry):.1%} survive")'
    python = _python(mirror, body, f"{1 - touch:.1%} survive")
    return Scene(Charts(chart), Reading(sentence), python=python)


def touches_by_month(mirror: Mirror) -> Array:
    """The chance that the first touch falls in each month of the first year."""
    return np.diff(mirror.touch_chance(np.arange(1, 13) / 12), prepend=0.0)


def passage_view(inputs: Inputs) -> Scene:
    mirror, seed = mirror_of(inputs), inputs[shared.SEED]
    expiry, sample, peak = mirror.option.expiry, _sample(mirror, seed), mirror.likeliest_touch_time
    times = np.union1d(np.linspace(0, 1, 201)[1:] ** 2 * expiry, [min(peak, expiry)])
    left = Chart(
        x="Time of the first touch (years)",
        y="Chance per year",
        alt="The density of the time of the first touch, over a simulated histogram",
        title="When it first touches",
        height=HEIGHT,
    )
    _histogram(left, sample.times, sample.touches, np.diff(sample.times), "Simulated")
    left.line(times, mirror.touch_density(times), "Formula")
    right = Chart(
        x="Time (years)",
        y="Chance of a touch so far (%)",
        alt="The chance of having touched the barrier by each time",
        title="Whether it has touched yet",
        height=HEIGHT,
    )
    right.line(times, 100 * mirror.touch_chance(times), "Formula")
    so_far = 100 * np.cumsum(sample.touches) / PATHS
    right.points(sample.times[2::2], so_far[1::2], "Simulated", "ink", size=8)

    when = (
        f"The most likely moment for the first touch is **after {words.duration(peak)}**."
        if peak < expiry
        else "The first touch is still becoming more likely when the option expires."
    )
    ever = (
        "Given unlimited time a touch is certain."
        if mirror.ever_touch_chance > 1 - 1e-12
        else "The log price drifts away from the barrier, so even with unlimited time the chance "
        f"is {words.chance(mirror.ever_touch_chance)}."
    )
    chance = words.chance(float(mirror.touch_chance(expiry)))
    sentence = f"{when} The chance of a touch by expiry is **{chance}**. {ever}"
    body = 'print(f"{mirror.touch_chance(option.expiry):.1%} touch")'
    python = _python(mirror, body, f"{mirror.touch_chance(expiry):.1%} touch")
    return Scene(Charts(left, right), Reading(sentence), python=python)


def _python(mirror: Mirror, body: str, prints: str) -> str:
    body = f"from pricing.foundations import Mirror\nmirror = Mirror(option, model)\n{body}"
    return snippet(body, prints=prints, option=mirror.option, model=mirror.model)
