"""The barrier shift: a reverse knock-out's cliff, covered as a digital's is."""

from dataclasses import replace

import numpy as np

from barrier_lab.kit import Charts, Inputs, Reading, Scene, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.charts.ranges import padded
from barrier_lab.quantities import PRICE
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.rounding import cleaned
from barrier_lab.topics.common.snippets import snippet
from barrier_lab.topics.digitals.terms import SHIFT, choices, reverse_of, trade_off
from pricing import Barrier, BlackScholes, analysis, price, varied

_WEEK = 7 / words.DAYS_A_YEAR


def shifted(inputs: Inputs) -> Scene:
    option, model = reverse_of(inputs)
    sizes = choices(SHIFT, inputs[SHIFT])
    every = analysis.pushed_out(option, sizes / 100)
    booked = replace(option, barrier=float(np.asarray(every.barrier)[-1]))
    value, charged = price(option, model).value, price(every, model).value
    costs = cleaned(charged - value, 0.01 * model.spot)
    deltas = analysis.largest_unwind(option, sizes / 100, model)
    left = min(option.expiry, _WEEK)
    cushion = price(replace(booked, expiry=left), replace(model, spot=option.barrier)).value
    sentence = (
        f"The seller prices with the barrier at {words.level(booked.barrier)}, and charges "
        f"{words.money(costs[-1])} more than the fair price of {words.money(value)}. **The hedge "
        f"to unwind at a touch is then at most {words.count(deltas[-1], 'share')}**; with no shift "
        f"it has no limit. A touch with {words.duration(left)} left releases a reserve, or "
        f"cushion, of {words.money(cushion)} to pay for that trade."
    )
    charts = (
        _late_values(replace(option, expiry=left), replace(booked, expiry=left), model),
        trade_off("shift", sizes, deltas, costs, "Largest delta at a touch (shares)"),
    )
    body = """
fair = price(sold, model).value
print(f"{fair:.4f}, and the shift adds {price(booked, model).value - fair:z.4f}")
"""
    prints = f"{value:.4f}, and the shift adds {charged[-1] - value:z.4f}"
    python = snippet(body, prints=prints, sold=option, booked=booked, model=model)
    return Scene(Charts(*charts), Reading(sentence), python=python)


def _late_values(option: Barrier, booked: Barrier, model: BlackScholes) -> Chart:
    barrier, outward = option.barrier, 1 if option.is_up else -1
    beyond = max(0.09, 1.4 * abs(booked.barrier / barrier - 1))
    low, high = sorted((barrier * (1 - 0.2 * outward), barrier * (1 + beyond * outward)))
    span = grids.held(low, high)
    spots = np.union1d(grids.crowded(*span, barrier, 150), [booked.barrier])
    sold, covered = (price(each, varied(model, spot=spots)).value for each in (option, booked))
    chart = Chart(
        x="Spot",
        y=PRICE.axis,
        alt="The option's value near expiry, as sold and with the barrier shifted",
        title=f"With {words.duration(option.expiry)} left",
        height=360,
        x_range=span,
        y_range=padded(covered, below=0.14, above=0.2),
    )
    live = outward * (spots - barrier) <= 0
    chart.band(spots[live], sold[live], covered[live], "Cushion", "second")
    chart.line(spots, covered, "As booked", "second")
    chart.line(spots, sold, "As sold")
    chart.barrier(barrier, option.is_up)
    per_point = outward * barrier / 100
    label = words.level(booked.barrier)
    chart.rule(booked.barrier, label, "x", "second", dash="dot", after=option.is_up, low=True)
    return chart.grip(SHIFT.name, booked.barrier, colour="second", scale=per_point, offset=barrier)
