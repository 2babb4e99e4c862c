"""Merton's model against Black-Scholes at the same variance, over a range of barriers."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from barrier_lab.kit import VIEW, Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.jumps.market import cases, jumps_of
from pricing import Array, Barrier, Merton, MonteCarlo, Price, Touch, price, varied
from pricing.analysis import touch_bet
from pricing.workings import Z95

_DISTANCES = np.linspace(0.06, 1, 14) ** 1.3
_ROUGH_DISTANCES = _DISTANCES[[0, 3, 6, 9, 13]]
_LEAST_CHANCE = 1e-4  # the bottom of the log axis


@dataclass(frozen=True)
class Comparison:
    """A quantity at each barrier level in both models. `today` indexes the reader's barrier."""

    levels: Array
    with_jumps: Array
    margins: Array
    without: Array
    today: int

    @property
    def signs(self) -> Array:
        """+1 where jumps clearly raise the quantity, −1 where they clearly lower it, else 0."""
        gap = self.with_jumps - self.without
        is_clear = (np.abs(gap) > 1.5 * self.margins + 1e-9 * self.without) & (self.margins > 0)
        return np.sign(gap) * is_clear

    @property
    def here(self) -> tuple[float, float, float]:
        return self.with_jumps[self.today], self.margins[self.today], self.without[self.today]


@lru_cache(maxsize=1024)  # by level, so that moving the barrier simulates that level alone
def _simulated(option: Barrier | Touch, model: Merton, method: MonteCarlo) -> Price:
    return price(option, model, method)


def prices(option: Barrier | Touch, model: Merton, method: MonteCarlo) -> Comparison:
    flat = model.at_equal_variance()
    reach = np.clip(3 * flat.vol * np.sqrt(option.expiry), 0.02, 1.5)
    distances = effort.full_or_rough(_DISTANCES, _ROUGH_DISTANCES) * (
        reach if option.is_up else -reach
    )
    levels = np.union1d(model.spot * np.exp(distances), [option.barrier])
    found = [_simulated(replace(option, barrier=level), model, method) for level in levels]
    return Comparison(
        levels,
        np.array([each.value for each in found]),
        Z95 * np.array([each.stderr for each in found]),
        price(varied(option, barrier=levels), flat).value,
        int(np.searchsorted(levels, option.barrier)),
    )


def bet_on_touch(option: Barrier, model: Merton) -> Touch:
    """The one-touch whose price is the chance of a touch."""
    return touch_bet(option, payout=1 / model.discount(option.expiry))


def touch_chances(option: Barrier, model: Merton, method: MonteCarlo) -> Comparison:
    found = prices(bet_on_touch(option, model), model, method)
    # Rounding and the control's correction can leave a certain touch just above one.
    return replace(
        found, with_jumps=np.minimum(found.with_jumps, 1.0), without=np.minimum(found.without, 1.0)
    )


def chance_of_a_touch(inputs: Inputs) -> Scene:
    option, model, method = jumps_of(inputs)
    found = touch_chances(option, model, method)
    chart = Chart(
        x="Barrier",
        y="Chance of a touch (%, log scale)",
        alt="The chance of a touch against the barrier, with and without jumps",
        log_y=True,
        y_range=(100 * np.clip(found.without.min() / 2, _LEAST_CHANCE, 0.1), 130),
    )
    chart.layout["yaxis"] |= {"dtick": "D2", "tickformat": "~g"}
    _draw(chart, found, model, scale=100, floor=_LEAST_CHANCE / 10)
    return Scene(Charts(chart), Reading(touch_sentence(found)), cases(inputs))


def option_price(inputs: Inputs) -> Scene:
    option, model, method = jumps_of(inputs)
    found = prices(option, model, method)
    chart = Chart(
        x="Barrier", y=PRICE.axis, alt="Price against the barrier, with and without jumps"
    )
    charts = Charts(_draw(chart, found, model, scale=1, floor=0.0), gap_chart(found))
    return Scene(charts, Reading(price_sentence(option, found)), cases(inputs))


def gap_chart(found: Comparison) -> Chart:
    gap = found.with_jumps - found.without
    chart = Chart(x="Barrier", y="What jumps add (currency)", alt="What jumps add to the price")
    chart.band(found.levels, gap - found.margins, gap + found.margins, "95% interval")
    chart.line(found.levels, gap, "Difference").rule(0.0, axis="y", dash="solid", width=1)
    return _with_barrier(chart, found, gap)


def _draw(chart: Chart, found: Comparison, model: Merton, *, scale: float, floor: float) -> Chart:
    true = [scale * (found.with_jumps + side * found.margins) for side in (-1, 0, 1)]
    low, middle, high = np.maximum(true, scale * floor)
    chart.band(found.levels, low, high, "95% interval").traces[-1]["showlegend"] = False
    chart.stands_for(low=true[0], high=true[2])
    chart.line(found.levels, middle, "With jumps").stands_for(y=true[1])
    name = f"Black-Scholes at {words.percent(model.at_equal_variance().vol)}"
    chart.line(found.levels, scale * found.without, name, "second", dash="dash")
    return _with_barrier(chart, found, middle).stands_for(y=[true[1][found.today]])


def _with_barrier(chart: Chart, found: Comparison, curve: Array) -> Chart:
    level, value = found.levels[found.today], curve[found.today]
    return chart.today(level, value, "Your barrier").grip("barrier", level, at=value)


def touch_sentence(found: Comparison) -> str:
    with_jumps, margin, without = found.here
    simulated = f"{words.chance(with_jumps)} with jumps"
    if with_jumps == 0:
        simulated = "too small to simulate with jumps"
    elif margin >= 0.0005:
        simulated += f" (± {100 * margin:.1f})"
    return (
        f"At barrier {words.level(found.levels[found.today])} the chance of a touch is "
        f"**{simulated} and {words.chance(without)} without**, at the same variance. "
        f"{_where(found, 'a touch', 'more likely', 'less likely')}"
    )


def price_sentence(option: Barrier, found: Comparison) -> str:
    with_jumps, margin, without = found.here
    return (
        f"The {words.name_of(option)} is worth **{words.money(with_jumps)} with jumps (± "
        f"{words.number(margin, 2)}) and {words.money(without)} without**, at the same variance. "
        f"{_where(found, 'it', 'more expensive', 'cheaper')}"
    )


def python(inputs: Inputs) -> str:
    barrier, model, method = jumps_of(inputs)
    option = barrier if inputs[VIEW] == "price" else bet_on_touch(barrier, model)
    with_jumps, without = (
        _simulated(option, model, method),
        price(option, model.at_equal_variance()),
    )
    return snippet(
        "with_jumps = price(option, model, method).value\n"
        "without = price(option, model.at_equal_variance()).value\n"
        'print(f"{with_jumps:.5g} {without:.5g}")',
        prints=f"{with_jumps.value:.5g} {without.value:.5g}",
        option=option,
        model=model,
        method=method,
    )


def _where(found: Comparison, subject: str, higher: str, lower: str) -> str:
    if effort.current().is_dragging:  # a few points cannot say where a stretch ends
        return "The curve is approximate while you drag."
    stretches = []
    for sign, run in groupby(zip(found.signs, found.levels, strict=True), lambda pair: pair[0]):
        levels = [words.level(level, 4) for _, level in run]
        span = f"near {levels[0]}" if len(levels) == 1 else f"from {levels[0]} to {levels[-1]}"
        if sign:
            stretches.append(f"{higher if sign > 0 else lower} for barriers {span}")
    if not stretches:
        return "On this chart, the two models differ by less than the simulation's sampling error."
    return f"On this chart, jumps make {subject} {words.listed(stretches)}."
