"""Paths that jump through the barrier, and how far past it they land."""

import numpy as np

from barrier_lab.kit import (
    VIEW,
    CannotShow,
    Caption,
    Charts,
    Inputs,
    Offer,
    Part,
    Reading,
    Scene,
    words,
)
from barrier_lab.kit.charts import Chart
from barrier_lab.topics.common.contract import barrier_of, touched
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.jumps.market import cases, jumps_of
from pricing import Barrier, Merton
from pricing.workings import Landings, landings, sample_paths

_POOL = 200  # paths from which a few of each fate are picked
_OF_EACH_FATE = 5
_STEPS = 250
_BINS = 30


def landings_of(inputs: Inputs) -> tuple[Landings, int]:
    """And the number of paths simulated."""
    option, model, method = jumps_of(inputs)
    if touched(inputs):
        raise CannotShow
    return landings(option, model, paths=4 * method.paths, seed=method.seed), 4 * method.paths


def some_paths(inputs: Inputs) -> Scene:
    found, paths = landings_of(inputs)
    option, model, method = jumps_of(inputs)
    chart = path_chart(option, model, method.seed)
    return _scene(inputs, found, paths, Charts(chart), Reading(path_sentence(found, paths)))


def overshoot(inputs: Inputs) -> Scene:
    found, paths = landings_of(inputs)
    if not found.chances.size:
        return _scene(inputs, found, paths)
    caption = Caption("The last bar also includes every jump that lands further away.")
    reading = Reading(overshoot_sentence(barrier_of(inputs)[0], found))
    return _scene(inputs, found, paths, Charts(overshoot_chart(found)), reading, caption)


def _scene(inputs: Inputs, found: Landings, paths: int, *parts: Part) -> Scene:
    option, model, method = jumps_of(inputs)
    body = 'print(f"{found.touch_chance:.0%} touch, {found.share_by_jump:.0%} of them by a jump")'
    prints = f"{found.touch_chance:.0%} touch, {found.share_by_jump:.0%} of them by a jump"
    if inputs[VIEW] == "overshoot" and found.chances.size:
        body = 'print(f"{found.mean_overshoot:.1%} past the barrier on average")'
        prints = f"{found.mean_overshoot:.1%} past the barrier on average"
    python = snippet(
        "from pricing.workings import landings\n"
        f"found = landings(option, model, paths={paths}, seed={method.seed})\n" + body,
        prints=prints,
        option=option,
        model=model,
    )
    why = "An overshoot needs jumps that go towards the barrier and can reach it."
    offer = None if found.chances.size else Offer(why, "Show jumps that do", {"view": inputs[VIEW]})
    return Scene(*parts, offer, cases(inputs), python=python)


def path_chart(option: Barrier, model: Merton, seed: int) -> Chart:
    paths = sample_paths(model, option.expiry, steps=_STEPS, paths=_POOL, seed=seed)
    breach = paths.first_breach(option)
    last = np.where(breach < 0, _STEPS, breach)
    everyone = np.arange(_POOL)
    landed = paths.spots[everyone, last]
    took_off = landed * np.exp(-paths.jumps[everyone, last - 1])
    jumped = (breach > 0) & ~option.is_breached(took_off)
    survivors, drifters, jumpers = (
        np.flatnonzero(fate)[:_OF_EACH_FATE]
        for fate in (breach < 0, (breach >= 0) & ~jumped, jumped)
    )

    # Each path is drawn until it touches: up to its jump, or else up to the barrier itself.
    spots = np.where(np.arange(_STEPS + 1) <= last[:, None], paths.spots, np.nan)
    simulated = spots.copy()
    spots[jumpers, last[jumpers]] = took_off[jumpers]
    spots[drifters, last[drifters]] = option.barrier
    chart = Chart(x="Time (years)", y="Spot", alt="Paths with jumps, drawn until they touch")
    chart.paths(paths.times, spots[survivors], "Never touched", "option/0.45", width=1.1)
    chart.paths(paths.times, spots[drifters], "Touched without a jump", "barrier/0.55", width=1.1)
    chart.stands_for(y=simulated[drifters])
    chart.paths(paths.times, spots[jumpers], "Jumped through it", "third/0.8", width=1.5)
    chart.stands_for(y=simulated[jumpers])
    if drifters.size:
        meetings = paths.times[last[drifters]], np.full(drifters.size, option.barrier)
        chart.points(*meetings, "Meeting", "barrier", size=9, showlegend=False).guide()
    if jumpers.size:
        furthest = landed[jumpers].max() if option.is_up else landed[jumpers].min()
        when = paths.times[last[jumpers]]
        leaps = np.column_stack([took_off[jumpers], landed[jumpers], np.full(len(when), np.nan)])
        chart.line(np.repeat(when, 3), leaps.ravel(), "Jump", "third", showlegend=False).guide()
        chart.points(
            when,
            landed[jumpers],
            "Landing",
            "third",
            text=[
                f"Lands at {words.level(at, 4)}" if at == furthest else "" for at in landed[jumpers]
            ],
            textposition="top center" if option.is_up else "bottom center",
            showlegend=False,
        )
    shown = np.r_[
        spots[np.r_[survivors, drifters, jumpers]].ravel(), landed[jumpers], option.barrier
    ]
    low, high = np.nanmin(shown), np.nanmax(shown)
    room = 0.14 * (high - low) or 0.05 * high
    chart.layout["yaxis"]["range"] = [max(low - room, 0), high + room]
    return chart.barrier(option.barrier, option.is_up, "y").grip("spot", model.spot, "y", at=0)


def path_sentence(found: Landings, paths: int) -> str:
    if not found.chances.size:
        return f"**None of {paths:,} simulated paths jumped through the barrier.**"
    return (
        f"{_roughly(found.touch_chance).capitalize()} of paths touch the barrier, and "
        f"**{_roughly(found.share_by_jump)} of those touches are jumps** that land past it, by "
        f"{words.percent(found.mean_overshoot)} on average. The chart picks a few paths of each "
        "kind."
    )


def _roughly(chance: float) -> str:
    """A simulated chance, to no more digits than the simulation knows."""
    if not 0.01 <= chance <= 0.99:
        return "under 1%" if chance < 0.5 else "over 99%"
    return f"about {words.percent(chance, 0)}"


def overshoot_chart(found: Landings) -> Chart:
    reach = found.overshoot_quantile(0.995) or 0.01
    width = reach / _BINS
    bins, which = np.unique(found.overshoots // width, return_inverse=True)
    shares = 100 * np.bincount(which, found.chances) / found.chances.sum()
    drawn = np.bincount(np.minimum(bins, _BINS - 1).astype(int), shares, _BINS)
    chart = Chart(
        x="Overshoot (% of the barrier)",
        y="Share of these jumps (%)",
        alt="How far past the barrier jumps land",
    )
    chart.bars(100 * width * (np.arange(_BINS) + 0.5), drawn, "Landings", "third")
    chart.stands_for(x=100 * width * (bins + 0.5), y=shares)
    chart.rule(100 * found.mean_overshoot, "Average", after=True)
    return chart.rule(100 * found.overshoot_quantile(0.95), "1 in 20 goes further", after=True)


def overshoot_sentence(option: Barrier, found: Landings) -> str:
    mean, far = found.mean_overshoot, found.overshoot_quantile(0.95)
    average, worst = (
        words.level(option.barrier * (1 + share if option.is_up else 1 - share), 4)
        for share in (mean, far)
    )
    return (
        f"Jumps cause {_roughly(found.share_by_jump)} of the touches. **They land "
        f"{words.percent(mean)} past the barrier on average**, at {average}, and one in twenty "
        f"lands beyond {worst}. The seller planned to close the hedge at "
        f"{words.level(option.barrier)}, but must close it where the jump lands."
    )
