"""A path that crosses the barrier between fixings and is not caught."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from barrier_lab.kit import Charts, Inputs, Offer, Reading, Scene, shared, words
from barrier_lab.kit.charts import Chart, Revealed, Scrubber
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.discrete_monitoring import prices
from pricing import Array, Barrier, BlackScholes
from pricing.analysis import Escapes, escapes, hit_chance

_FRAMES = 49
_MOST_FIXING_LINES = 60
_CODE = """
from dataclasses import replace

always = replace(option, fixings=None)
print(f"{price(option, model).value:.4f} {price(always, model).value:.4f}")
"""


@lru_cache(maxsize=32)
def best_escape(option: Barrier, model: BlackScholes, seed: int) -> Escapes:
    found = escapes(option, model, seed)
    return replace(found, spots=found.spots[:1].copy())


def view(inputs: Inputs) -> Scene:
    option, model = prices.fixed_of(inputs)
    escape = best_escape(option, model, inputs[shared.SEED])
    found = prices.of(option, model)
    headline, prints = prices.headline(option, found), f"{found.exact:.4f} {found.continuous:.4f}"
    python = snippet(_CODE, prints=prints, option=option, model=model)
    reading = Reading(f"{headline} {chance_sentence(option, model)}")
    if len(escape.spots):
        return Scene(chart(option, escape), reading, python=python)
    why = (
        f"None of {escape.drawn:,} simulated paths touched the barrier between fixings only. With "
        "these inputs that is rare."
    )
    return Scene(Offer(why, "Show one that does", {}), reading, python=python)


def chart(option: Barrier, found: Escapes) -> Charts:
    times, (path,) = found.times, found.spots
    deepest = int(np.argmax(path) if option.is_up else np.argmin(path))
    stops = np.union1d(np.linspace(0, len(times) - 1, _FRAMES).astype(int), [deepest])
    firsts = np.searchsorted(stops, np.arange(len(times)))
    low, high = min(path.min(), option.barrier), max(path.max(), option.barrier)
    pad = 0.14 * (high - low)
    figure = Chart(
        x="Time (years)",
        y="Spot",
        alt="A path that crosses the barrier between two fixings and comes back",
        height=350,
        x_range=(0, 1.01 * option.expiry),
        y_range=(low - pad, high + pad),
    )
    figure.line(times, Revealed(path, firsts), "Spot", width=1.8)
    dates = times[found.fixings]
    is_sparse = len(dates) <= _MOST_FIXING_LINES
    fixed = Revealed(path[found.fixings], firsts[found.fixings])
    figure.points(dates, fixed, "Fixings", "ink", size=10 if is_sparse else 5)
    missed = Revealed(path[[deepest]], firsts[[deepest]])
    figure.points(
        times[[deepest]], missed, "Unseen touch", "barrier", symbol="circle-open", size=26
    )
    if is_sparse:
        figure.layout["xaxis"]["showgrid"] = False
        for date in dates:
            figure.rule(date, colour="muted/0.35", dash="dot", width=1)
    figure.barrier(option.barrier, option.is_up, "y").strike(option.strike, "y")
    figure.grip("spot", path[0], "y", at=0)
    scrubber = Scrubber(
        title="Time",
        labels=[words.duration(time) if time else "Today" for time in times[stops]],
        captions=[_caption(option, path[: stop + 1], len(path)) for stop in stops],
        start=len(stops) - 1,
    )
    return Charts(figure, scrubber=scrubber)


def chance_sentence(option: Barrier, model: BlackScholes) -> str:
    touched, caught = hit_chance(replace(option, fixings=None), model), hit_chance(option, model)
    return (
        f"The risk-neutral chance of a touch is {words.chance(touched)}, and the chance of a touch "
        f"at a fixing is {words.chance(caught)}."
    )


def _caption(option: Barrier, so_far: Array, length: int) -> str:
    is_past = option.is_breached(so_far)
    if len(so_far) == length:
        payoff = option.vanilla.payoff(so_far[-1])
        if option.knocks_out:
            return (
                f"The touch was not at a fixing, so the {option.right} survives and pays "
                f"{words.number(payoff)}. With continuous monitoring, it would have knocked out."
            )
        left = "only its rebate" if option.rebate else "nothing"
        return (
            f"The touch was not at a fixing, so the {option.right} never knocks in and pays "
            f"{left}. With continuous monitoring, it would have paid {words.number(payoff)}."
        )
    if is_past[-1]:
        return "Spot is past the barrier, but this is not a fixing."
    return ("Spot came back before the next fixing.") if is_past.any() else "No touch yet."
