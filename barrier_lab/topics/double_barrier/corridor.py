"""What the views share: the corridor's name, its walls, and the spots across it."""

import numpy as np

from barrier_lab.inputs.shared import HIGHEST_PRICE, LOWEST_PRICE
from barrier_lab.kit import words
from barrier_lab.kit.charts import Chart
from pricing import BlackScholes, DoubleBarrier
from pricing.fields import Array


def corridor_around(spot: float) -> dict[str, float]:
    """Barriers 15% to each side, as link inputs."""
    levels = {"lower": max(0.85 * spot, LOWEST_PRICE), "upper": min(1.15 * spot, HIGHEST_PRICE)}
    return {name: float(f"{level:.4g}") for name, level in levels.items()}


def name_of(option: DoubleBarrier) -> str:
    return f"double {words.name_of(option)}"


def touched_sentence(option: DoubleBarrier, model: BlackScholes) -> str:
    fate = "is worth nothing" if option.knocks_out else f"is now a vanilla {option.right}"
    return (
        f"Spot {words.level(model.spot)} is not inside the corridor from "
        f"{words.level(option.lower)} to {words.level(option.upper)}, so this {name_of(option)} "
        f"{fate}."
    )


def with_walls(chart: Chart, option: DoubleBarrier) -> Chart:
    chart.barrier(option.lower, False, label=f"Lower {words.level(option.lower)}")
    return chart.barrier(option.upper, True, label=f"Upper {words.level(option.upper)}")


def spots_across(option: DoubleBarrier, room: float, points: int) -> Array:
    """Across the corridor and `room` of its log width to each side."""
    margin = np.exp(min(room * np.log(option.upper / option.lower), 1.0))
    spots = np.geomspace(option.lower / margin, option.upper * margin, points)
    return np.union1d(spots, [option.lower, option.upper])
