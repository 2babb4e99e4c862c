"""A price or Greek against spot, set as a curve to sketch."""

import numpy as np

from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.sketch import Exercise
from barrier_lab.quantities import Quantity
from barrier_lab.questions import SketchKey
from barrier_lab.topics.common import grids
from pricing import Barrier, BlackScholes, varied


def against_spot(
    quantity: Quantity,
    option: Barrier,
    model: BlackScholes,
    *,
    far: float,
    up: tuple[float, float],
    why: str,
) -> Exercise:
    """From the barrier to the spot `far`, with the vanilla given.

    For a Greek, centre `up` on zero, so that the axis does not tell its sign.
    """
    low, high = sorted((option.barrier, far))
    spots = np.sort(np.linspace(grids.just_inside(option), far, 193))
    markets, margin = varied(model, spot=spots), (high - low) / 16
    room = 0.03 * (up[1] - up[0])
    chart = Chart(
        x="Spot",
        y=quantity.axis,
        alt=f"{quantity.label} of the {words.name_of(option)} against spot, for you to sketch",
        height=380,
        x_range=(low - margin, high + margin / 4),
        y_range=(up[0] - room, up[1] + room),
    )
    name, vanilla = f"Vanilla {option.right}", np.asarray(quantity.of(option.vanilla, markets))
    chart.line(spots, vanilla, name, "vanilla")
    chart.barrier(option.barrier, option.is_up).strike(option.strike)
    truth = spots, np.asarray(quantity.of(option, markets))
    key = SketchKey("Spot", quantity.axis, (low, high), up, truth, {name: vanilla}, option.barrier)
    return Exercise(chart, key, why)
