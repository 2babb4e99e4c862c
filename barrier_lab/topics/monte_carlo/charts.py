"""Charts and sentences of the Monte Carlo page."""

import numpy as np

from barrier_lab.kit import Charts, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import PRICE
from barrier_lab.topics.monte_carlo.runs import (
    PATHS_DRAWN,
    STEP_COUNTS,
    TECHNIQUES,
    Estimates,
    Fates,
    plain_limit,
    touch_chances,
)
from pricing import Array, Barrier, BlackScholes, MonteCarlo, price

_MOST_DOTS = 60  # steps, beyond which their markers would hide the path
_LEAST_BIAS = 1e-4  # of the price
_ROUNDING = 1e-10  # an interval this narrow, against the price, is no noise at all


def fate_chart(option: Barrier, fates: Fates) -> Chart:
    """A path whose touch is seen is drawn up to the step that sees it."""
    times, stride = fates.paths.times, fates.stride
    breached = option.is_breached(fates.paths.spots)
    last = np.where(fates.is_seen, stride * breached[:, ::stride].argmax(axis=1), len(times) - 1)
    spots = np.where(np.arange(len(times)) <= last[:, None], fates.paths.spots, np.nan)
    low, high = min(np.nanmin(spots), option.barrier), max(np.nanmax(spots), option.barrier)
    room = 0.07 * (high - low) or 0.05 * high
    chart = Chart(
        x="Time (years)",
        y="Spot",
        alt="Simulated paths, coloured by whether they touch",
        x_range=(0, 1.01 * times[-1]),
        y_range=(max(low - room, 0), high + room),
    )
    seen, missed = fates.is_seen, fates.is_missed
    chart.paths(times, spots[~(seen | missed)], "Never touched", "option/0.5", width=1)
    chart.paths(times, spots[seen], "Touch seen", "barrier/0.55", width=1)
    chart.points(
        times[last[seen]], spots[seen, last[seen]], "Seen", "barrier", size=9, showlegend=False
    )
    if missed.any():
        chart.paths(times, spots[missed], "Touch missed", "third", width=1.8)
        looks, looked = times[::stride], spots[missed, ::stride]
        if len(looks) <= _MOST_DOTS:
            chart.points(
                np.tile(looks, len(looked)), looked.ravel(), "Steps of a missed path", "ink", size=8
            )
        touches = times[breached[missed].argmax(axis=1)], np.full(len(looked), option.barrier)
        chart.points(*touches, "Unseen touch", "ink", symbol="circle-open", size=20)
    return chart.barrier(option.barrier, option.is_up, "y").grip("spot", spots[0, 0], "y", at=0)


def fate_sentence(option: Barrier, model: BlackScholes, fates: Fates, steps: int) -> str:
    seen, missed = int(fates.is_seen.sum()), int(fates.is_missed.sum())
    ever, on_steps = touch_chances(option, model, steps)
    drawn = f"None of these {PATHS_DRAWN} paths touched the barrier."
    if seen + missed:
        drawn = (
            f"Of these {PATHS_DRAWN} paths, {seen + missed} touched the barrier, and with "
            f"{words.count(steps, 'step')} the simulation sees {seen} of them."
        )
    if ever - on_steps <= 1e-6 * ever or ever < 1e-9:
        return (
            f"{drawn} The chance of a touch is {words.chance(ever)}, and almost no touch is missed."
        )
    return (
        f"{drawn} Over all paths the chance of a touch is {words.chance(ever)}, and **plain "
        f"stepping misses {words.chance(1 - on_steps / ever)} of the touches**, because it checks "
        "the barrier only at the steps. So its price tends to "
        f"{words.money(plain_limit(option, model, steps))}, where the formula gives "
        f"{words.money(price(option, model).value)}."
    )


def running_chart(counts: Array, found: Estimates, exact: float) -> Charts:
    low, high = found.values - found.margins, found.values + found.margins
    bottom, top = min(low.min(), exact), max(high.max(), exact)
    room = 0.05 * (top - bottom) if top - bottom > _ROUNDING * top else 0.05 * top or 1.0
    chart = Chart(
        x="Paths so far",
        y=PRICE.axis,
        alt="The estimate and its 95% interval as the paths come in",
        log_x=True,
        y_range=(bottom - room, top + room),
        height=340,
    )
    chart.layout["xaxis"] |= {"dtick": "D2", "tickformat": ",d"}
    chart.band(counts, low, high, "95% interval").line(counts, found.values, "Estimate")
    chart.line(counts[[0, -1]], [exact, exact], "Formula", "ink", dash="dash", width=2)
    at, ends = np.column_stack([counts, counts]), np.column_stack([low, high])
    chart.line(Frames(at), Frames(ends), "Interval so far", "second", width=5, showlegend=False)
    chart.guide()
    captions = [
        f"{_with_margin(value, margin)}, which {'contains' if covers else 'misses'} the formula."
        for value, margin, covers in zip(
            found.values, found.margins, found.cover(exact), strict=True
        )
    ]
    labels = [f"{count:,}" for count in counts]
    return Charts(
        chart, scrubber=Scrubber("Paths", labels, start=len(counts) - 1, captions=captions)
    )


def running_sentence(count: int, found: Estimates, exact: float, method: MonteCarlo) -> str:
    value, margin = found.values[-1], found.margins[-1]
    result = (
        f"After {count:,} paths the estimate is **{_with_margin(value, margin)}**, and the "
        f"formula gives {words.money(exact)}."
    )
    if found.cover(exact)[-1]:
        if margin <= _ROUNDING * value:
            return f"{result} Nothing is random here, so the interval has no width."
        if method.sobol:
            return f"{result} The band narrows here as more copies of one Sobol set come in."
        return f"{result} Halving the interval would take four times the paths."
    if not method.bridge:
        cause = (
            "The interval measures only sampling error. It does not allow for touches between "
            "steps."
        )
    elif margin <= _ROUNDING * value:
        cause = (
            "The difference comes from a rare outcome that no path reached, so the interval has no "
            "width."
        )
    else:
        cause = "The interval misses, as about one run in twenty does. Try another seed."
    return f"{result} {cause}"


def bias_chart(plain: Estimates, bridged: Estimates, limits: list[float], exact: float) -> Chart:
    chart = Chart(
        x="Steps",
        y=f"{PRICE.axis}, with 95% intervals",
        alt="The simulated price against the number of steps, with and without the bridge",
        log_x=True,
    )
    chart.layout["xaxis"]["tickvals"] = list(STEP_COUNTS)
    chart.line([1, STEP_COUNTS[-1]], [exact, exact], "Formula", "ink", dash="dash", width=2)
    chart.line(STEP_COUNTS, limits, "Plain stepping, endless paths", "second", dash="dot", width=2)
    for found, name, colour, symbol in (
        (plain, "Plain stepping", "second", "square"),
        (bridged, "Brownian bridge", "option", "circle"),
    ):
        chart.points(STEP_COUNTS, found.values, name, colour, symbol=symbol, error=found.margins)
    return chart


def bias_sentence(bridged: Estimates, limits: list[float], exact: float) -> str:
    bridge = (
        f"With the bridge, {bridged.cover(exact).sum()} of the {len(STEP_COUNTS)} intervals "
        f"contain the formula's {words.money(exact)}."
    )
    if max(abs(limit - exact) for limit in limits) <= _LEAST_BIAS * max(exact, 1e-9):
        return f"**Plain stepping has almost no bias** on this contract. {bridge}"
    first, last = (_bias(limit, exact) for limit in (limits[0], limits[-1]))
    return (
        f"However many paths it is given, plain stepping is {first} with 1 step and **{last} with "
        f"{STEP_COUNTS[-1]} steps**. {bridge}"
    )


def _bias(value: float, exact: float) -> str:
    gap = abs(value - exact)
    if gap <= _LEAST_BIAS * exact:
        return "almost right"
    is_a_share = 0.02 * exact < gap < 10 * exact
    size = words.percent(gap / exact, 0) if is_a_share else words.number(gap, 2)
    return f"{size} too {'high' if value > exact else 'low'}"


def is_noisy(found: Estimates) -> Array:
    return found.margins > _ROUNDING * found.values.max()


def gain_of(technique: str, found: Estimates) -> float:
    """How many plain paths one path of the technique is worth; infinite if it leaves no noise."""
    index = list(TECHNIQUES).index(technique)
    return (found.margins[0] / found.margins[index]) ** 2 if is_noisy(found)[index] else np.inf


def gain_chart(found: Estimates) -> Chart:
    chart = Chart(
        x="95% margin of error (currency)",
        y="",
        alt="The width of the interval under each way of reducing variance",
        x_range=(0, 1.65 * found.margins.max()),
    )
    gains = [gain_of(technique, found) for technique in TECHNIQUES]
    labels = [
        "no error" if np.isinf(gain) else f"worth {_round(gain)}×<br>the paths" for gain in gains
    ]
    labels[0] = ""
    chart.layout["yaxis"]["autorange"] = "reversed"
    names = [name.replace(" and ", "<br>and ") for name in TECHNIQUES]
    return chart.bars(
        found.margins, names, "Margin of error", orientation="h", text=labels,
        textposition="outside",
    ).stands_for(y=list(TECHNIQUES))  # fmt: skip


def gain_sentence(found: Estimates) -> str:
    worth = {technique: gain_of(technique, found) for technique in TECHNIQUES}
    best = max(worth, key=worth.__getitem__)
    plain, least = (words.number(margin, 2) for margin in (found.margins[0], found.margins.min()))
    if worth[best] < 1.2:
        return f"**No technique helps much here**: plain paths already give ±{plain}."
    if np.isinf(worth[best]):
        return (
            f"**“{best}” leaves no sampling error in this run**, against ±{plain} for plain paths."
        )
    return (
        f"**The narrowest interval is “{best}”**: ±{least}, against ±{plain} for plain paths. To "
        f"match it, you would need about {_round(worth[best])} times as many plain paths."
    )


def _round(gain: float) -> str:
    return words.level(float(f"{gain:.2g}"))


def _with_margin(value: float, margin: float) -> str:
    shown = margin if margin > _ROUNDING * value else 0.0
    return f"{words.money(value)} ± {words.number(shown, 2)}"
