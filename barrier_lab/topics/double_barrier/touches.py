"""The double barrier page's view of touches and no-touches."""

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.double_barrier.corridor import double_of, spots_across, with_walls
from pricing import Array, BlackScholes, DoubleBarrier, Numbers, Touch, price, varied
from pricing.workings import touch_values

_CODE = """
bet = DoubleTouch(kind="no-touch", lower=option.lower, upper=option.upper, expiry=option.expiry)
print(f"{price(bet, model).value:.6g}")
"""


def _no_touches(option: DoubleBarrier[Numbers], model: BlackScholes[Numbers]) -> list[Array]:
    """The single no-touches on the lower and the upper barrier."""
    touches = (
        Touch(kind="no-touch", direction=direction, barrier=level, expiry=option.expiry)
        for direction, level in (("down", option.lower), ("up", option.upper))
    )
    return [price(touch, model).value for touch in touches]


def touch_and_no_touch(inputs: Inputs) -> Scene:
    option, model = double_of(inputs)
    spots, times = spots_across(option, 0.3, 160), np.append(0, grids.time_grid(option.expiry, 80))
    cases = [
        ("Spot", spots, option, varied(model, spot=spots)),
        ("Expiry (years)", times, varied(option, expiry=times), model),
    ]
    charts, top = [], 1.15 * max(model.discount(option.expiry), 1.0)
    for axis, x, contract, market in cases:
        alt = f"Touch and no-touch prices against {axis.lower()}"
        chart = Chart(x=axis, y=PRICE.axis, alt=alt, height=380, y_range=(0, top))
        no_touch, one_touch = touch_values(contract, market)
        below, above = _no_touches(contract, market)
        chart.line(x, no_touch, "Double no-touch", fill=True)
        chart.line(x, one_touch, "Double one-touch", "fourth")
        chart.line(x, below, "No-touch, lower only", "second", width=1.6)
        charts.append(chart.line(x, above, "No-touch, upper only", "third", width=1.6))
    value = touch_values(option, model)[0]
    with_walls(charts[0], option).spot(model.spot, value)
    charts[1].today(option.expiry, value).grip("expiry", option.expiry, at=value)
    prints = f"{value:.6g}"
    python = snippet(_CODE, prints=prints, option=option, model=model)
    return Scene(Charts(*charts), Reading(touch_sentence(option, model)), python=python)


def miss_chances(option: DoubleBarrier, model: BlackScholes) -> tuple[float, float, float]:
    """The risk-neutral chances of missing the lower barrier, the upper, and both."""
    below, above = _no_touches(option, model)
    discount = model.discount(option.expiry)
    return (
        float(below / discount),
        float(above / discount),
        touch_values(option, model)[0] / discount,
    )


def dependence(option: DoubleBarrier, model: BlackScholes) -> float:
    """The chance of missing both barriers, over what it would be if they were independent."""
    below, above, both = miss_chances(option, model)
    return both / (below * above)


def touch_sentence(option: DoubleBarrier, model: BlackScholes) -> str:
    no_touch, one_touch = touch_values(option, model)
    below, above, both = map(words.chance, miss_chances(option, model))
    return (
        f"The double no-touch costs **{words.money(no_touch)}** and the double one-touch "
        f"**{words.money(one_touch)}**; exactly one of them will pay. The risk-neutral "
        f"chance of never touching the lower barrier is {below}, and for the upper it is {above}. "
        f"The chance of touching neither is {both}."
    )
