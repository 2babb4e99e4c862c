"""The page's inputs, its contracts, and the chart of what a smaller delta costs."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import CannotShow, Inputs, Number, Offer, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.terms import contract_line, unusual
from barrier_lab.topics.common.contract import barrier_of, market_of, require_untouched
from barrier_lab.topics.common.drawable import require_drawable_spread
from barrier_lab.topics.smile.market import CURVATURE, SKEW
from pricing import Array, Barrier, BlackScholes, Digital
from pricing.analysis import is_reverse_knock_out

WIDTH = Number(
    "width",
    "Width (%)",
    5.0,
    low=0.1,
    high=25,
    step=0.1,
    slider=(1, 20),
    help="The gap between the spread's two strikes, in per cent of the digital's strike.",
)
SHIFT = Number(
    "shift",
    "Shift (%)",
    2.0,
    low=0.1,
    high=20,
    step=0.1,
    slider=(0.5, 6),
    help="How much further away the seller puts the barrier for pricing and hedging, in per cent "
    "of the barrier.",
)
CARRY = Number(
    "carry",
    "Carry (%)",
    0.0,
    low=-20,
    high=20,
    step=0.25,
    slider=(-8, 8),
    help="The rate minus the yield. At zero, the forward is the same as spot.",
)


def contract(inputs: Inputs) -> str:
    if inputs.uses(SHIFT):
        return contract_line(inputs, None, f"shift {words.level(inputs[SHIFT])}%")
    if inputs.uses(CARRY):
        carry = f"carry {words.level(inputs[CARRY])}%" if inputs[CARRY] else "no carry"
        return contract_line(inputs, None, unusual(carry))
    own = (WIDTH, SKEW, CURVATURE)
    terms = (f"{each.name} {words.level(inputs[each])}%" for each in own if inputs.uses(each))
    return contract_line(inputs, f"Digital {inputs[shared.RIGHT]} paying 1", *terms)


def guard(inputs: Inputs) -> None:
    require_drawable_spread(market_of(inputs), inputs[shared.EXPIRY])


def digital_of(inputs: Inputs) -> tuple[Digital, float, BlackScholes]:
    """With the spread's width in the units of spot."""
    strike = inputs[shared.STRIKE]
    digital = Digital(right=inputs[shared.RIGHT], strike=strike, expiry=inputs[shared.EXPIRY])
    return digital, strike * inputs[WIDTH] / 100, market_of(inputs)


def foot_of(digital: Digital, width: float) -> float:
    """The strike that is bought, where the spread starts to pay."""
    return digital.strike - digital.sign * width


def spread_name(digital: Digital, width: float) -> str:
    """Such as "95/100 call spread"."""
    low, high = map(words.level, sorted((foot_of(digital, width), digital.strike)))
    return f"{low}/{high} {digital.right} spread"


def reverse_of(inputs: Inputs) -> tuple[Barrier, BlackScholes]:
    """Stops the view, offering the nearest one, unless the contract is a reverse knock-out."""
    option, model = barrier_of(inputs)
    if inputs.uses(CARRY):
        model = replace(model, dividend_yield=model.rate - inputs[CARRY] / 100)
    if is_reverse_knock_out(option):
        require_untouched(inputs)
        return option, model
    kind, right = ("up-and-out", "call") if option.is_up else ("down-and-out", "put")
    live = replace(option, barrier=shared.live_barrier(option.is_up, model.spot, option.barrier))
    strike = model.spot if live.is_breached(option.strike) else option.strike
    raise CannotShow(
        Offer(
            "This view needs a reverse knock-out, which is knocked out where it would have paid "
            "most: an up-and-out call struck below its barrier, or a down-and-out put struck above "
            "it.",
            f"Show the {kind} {right}",
            {"kind": kind, "right": right, "strike": strike, "barrier": live.barrier},
            keep=True,
        )
    )


def choices(control: Number[float], chosen: float) -> Array:
    """Values across the control's slider, in per cent, with `chosen` last."""
    assert control.slider
    low, high = control.slider
    return np.append(np.geomspace(min(low, chosen), max(high, chosen), 24), chosen)


def trade_off(name: str, sizes: Array, deltas: Array, costs: Array, x: str) -> Chart:
    """Extra cost against the largest delta, for `choices` of the width or the shift."""
    chart = Chart(
        x=x,
        y="Extra cost (currency)",
        alt=f"Extra cost against the largest delta, as the {name} changes",
        title="What a smaller delta costs",
        height=360,
        x_range=(0, 1.08 * deltas.max()),
        y_range=(0, 1.12 * costs.max() or 1.0),
    )
    chart.line(deltas[:-1], costs[:-1], f"Every {name}", "second")
    for end, place in ((0, "top left"), (-2, "middle right")):
        label = [f" {words.level(sizes[end])}% "]
        chart.points(
            [deltas[end]], [costs[end]], f"{name.capitalize()} at one end", "second", size=7,
            text=label, textposition=place, showlegend=False,
        )  # fmt: skip
    chart.today(deltas[-1], costs[-1], f"This {name}")
    # The cost is close to proportional to the size, so the handle moves up and down.
    if slope := float(costs[-1] / sizes[-1]):
        chart.grip(name, costs[-1], "y", at=deltas[-1], scale=slope)
    return chart
