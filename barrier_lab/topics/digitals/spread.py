"""The spread that covers a digital: what it pays, what it costs, and its delta near expiry."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, effort, words
from barrier_lab.kit.charts import Chart, Frames, Scrubber
from barrier_lab.quantities import DELTA
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.digitals.terms import (
    WIDTH,
    choices,
    digital_of,
    foot_of,
    spread_name,
    trade_off,
)
from pricing import Array, BlackScholes, Digital, analysis, price, varied

_LAST_DAY = 18  # the frame that the countdown opens on
_DELTA_CODE = """
import numpy as np
from pricing.analysis import peak_digital_delta

print(*(f"{peak:.3g}" for peak in peak_digital_delta(digital, model, np.array(times_left))))
"""


def cost_and_delta(digital: Digital, widths: Array, model: BlackScholes) -> tuple[Array, Array]:
    """What each spread costs over the digital, and its largest delta."""
    extra = analysis.spread_value(digital, widths, model) - price(digital, model).value
    return cleaned(extra, 1.0), analysis.largest_spread_delta(digital, widths, model)


def cover(inputs: Inputs) -> Scene:
    digital, width, model = digital_of(inputs)
    sizes = choices(WIDTH, inputs[WIDTH])
    costs, deltas = cost_and_delta(digital, digital.strike * sizes / 100, model)
    value = price(digital, model).value
    extra = words.money(costs[-1]) if costs[-1] else "almost nothing"
    sentence = (
        f"The {spread_name(digital, width)} never pays less than the digital, which is worth "
        f"{words.money(value)}. **It costs {extra} more, and its hedge is never "
        f"larger than {words.count(deltas[-1], 'share')}.** The digital's own hedge has no limit."
    )
    trade = trade_off("width", sizes, deltas, costs, "Largest delta (shares)")
    return Scene(Charts(_payoffs(digital, width), trade), Reading(sentence))


def _span(digital: Digital, width: float, beyond: float) -> tuple[float, float]:
    """Room to drag the foot to the slider's end, and `beyond` of the strike on the other side."""
    reach = max(0.22 * digital.strike, 1.15 * width)
    low, high = sorted((foot_of(digital, reach), foot_of(digital, -beyond * digital.strike)))
    return grids.held(low, high)


def _with_handles(chart: Chart, digital: Digital, width: float) -> Chart:
    per_point = -digital.sign * digital.strike / 100
    foot = foot_of(digital, width)
    chart.strike(digital.strike)
    chart.rule(
        foot, f"Strike {words.level(foot)}", "x", "second", dash="dot", after=digital.sign < 0
    )
    return chart.grip(WIDTH.name, foot, colour="second", scale=per_point, offset=digital.strike)


def _payoffs(digital: Digital, width: float) -> Chart:
    strike, foot = digital.strike, foot_of(digital, width)
    span = _span(digital, width, 0.1)
    unpaid, paid = (min(span[0], foot), max(span[1], foot))[:: digital.sign]
    chart = Chart(
        x="Spot at expiry",
        y="Payoff (currency)",
        alt="The payoffs of a digital and of the spread that hedges it",
        title="The spread pays at least as much",
        height=360,
        x_range=span,
        y_range=(-0.14, 1.16),
    )
    chart.band([foot, strike], [0, 0], [0, 1], "Surplus", "second").guide()
    chart.line([unpaid, foot, strike, paid], [0, 0, 1, 1], "Spread", "second", width=5).given()
    chart.line([unpaid, strike, strike, paid], [0, 0, 1, 1], "Digital").given()
    count, side = words.count(1 / width, digital.right), -digital.sign
    chart.note(foot, 0, f"Buy {count}", "second", (62 * side, -34))
    chart.note(strike, 1, f"Sell {count}", "second", (-58 * side, 34))
    return _with_handles(chart, digital, width)


def countdown(inputs: Inputs) -> Scene:
    digital, width, model = digital_of(inputs)
    day = min(1 / words.DAYS_A_YEAR, digital.expiry / 20)
    times = np.append(
        np.geomspace(digital.expiry, day, _LAST_DAY + 1), np.geomspace(day, day / 12, 7)[1:]
    )
    own = analysis.peak_digital_delta(digital, model, times)
    covered = analysis.peak_spread_delta(digital, width, model, times)
    limit = analysis.largest_spread_delta(digital, np.array([width]), model)[0]
    labels = [words.duration(time) for time in times]
    captions = [
        f"The digital's delta peaks at {words.level(ours, 3)} in size, and the spread's at "
        f"{words.level(theirs, 3)}."
        for ours, theirs in zip(own, covered, strict=True)
    ]
    sentence = (
        f"With {labels[_LAST_DAY]} left, hedging the digital needs up to "
        f"{words.count(own[_LAST_DAY], 'share')}. With {labels[-1]} left it needs up to "
        f"{words.level(own[-1], 3)}, and there is no limit. **The {spread_name(digital, width)} "
        f"never needs more than {words.level(limit, 3)}.**"
    )
    top = max(2.5 * limit, 1.15 * own[_LAST_DAY])
    chart = _deltas(digital, width, model, times, top)
    chart.rule(digital.sign * limit, "The spread's limit", "y", "second", after=True)
    scrubber = Scrubber("Time left", labels, start=_LAST_DAY, captions=captions)
    code = snippet(
        _DELTA_CODE, prints=f"{own[_LAST_DAY]:.3g} {own[-1]:.3g}", digital=digital, model=model,
        times_left=[times[_LAST_DAY], times[-1]],
    )  # fmt: skip
    return Scene(Charts(chart, scrubber=scrubber), Reading(sentence), python=code)


def _deltas(digital: Digital, width: float, model: BlackScholes, times: Array, top: float) -> Chart:
    span, points = _span(digital, width, 0.15), effort.full_or_rough(150, 75)
    spots = np.union1d(
        grids.crowded(*span, digital.strike, points),
        foot_of(digital, width) + digital.strike * np.linspace(-0.015, 0.015, points // 8),
    )
    later, markets = varied(digital, expiry=times[:, None]), varied(model, spot=spots)
    low, high = sorted(digital.sign * top * np.array([-0.1, 1.0]))
    chart = Chart(
        x="Spot",
        y=DELTA.axis,
        alt="The deltas of a digital and of its spread against spot, as time runs out",
        height=350,
        x_range=span,
        y_range=(low, high),
    )
    covered = Frames(analysis.spread_delta(later, width, markets))
    chart.line(spots, covered, "Spread", "second", fill=True)
    chart.line(spots, Frames(DELTA.of(later, markets)), "Digital")
    return _with_handles(chart, digital, width)


def python(inputs: Inputs) -> str:
    digital, width, model = digital_of(inputs)
    bought, sold = analysis.spread_legs(digital, width)
    body = """
width = abs(sold.strike - bought.strike)
spread = (price(bought, model).value - price(sold, model).value) / width
value = price(digital, model).value
print(f"{value:.4f}, and the spread costs {spread - value:z.4f} more")
"""
    value = price(digital, model).value
    extra = analysis.spread_value(digital, width, model) - value
    prints = f"{value:.4f}, and the spread costs {extra:z.4f} more"
    return snippet(body, prints=prints, digital=digital, bought=bought, sold=sold, model=model)


def on_halving(inputs: Inputs) -> tuple[Array, Array]:
    """`cost_and_delta` at twice this width, and at this width."""
    digital, width, model = digital_of(inputs)
    return cost_and_delta(digital, np.array([2 * width, width]), model)
