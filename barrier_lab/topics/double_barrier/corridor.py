"""What the views share: the reader's corridor, its walls, and the spots across it."""

import numpy as np

from barrier_lab.kit import VIEW, CannotShow, Choice, Inputs, Level, Offer, shared, words
from barrier_lab.kit.charts import Chart
from barrier_lab.kit.shared import HIGHEST_PRICE, LOWEST_PRICE
from barrier_lab.kit.terms import contract_line
from barrier_lab.topics.common import grids
from barrier_lab.topics.common.contract import market_of
from pricing import Array, BlackScholes, DoubleBarrier, price
from pricing.workings import is_settled

KNOCK = Choice(
    "knock", "On a touch", "out", options={"out": "Knock out", "in": "Knock in"}, style="buttons"
)
LOWER = Level("lower", "Lower barrier", 85.0)
UPPER = Level("upper", "Upper barrier", 115.0)


def contract(inputs: Inputs) -> str:
    name = f"double knock-{inputs[KNOCK]} {inputs[shared.RIGHT]}"
    walls = f"barriers {words.level(inputs[LOWER])} and {words.level(inputs[UPPER])}"
    bet = ("first touch of either barrier") if inputs[VIEW] == "first" else "double no-touch"
    return contract_line(inputs, name if inputs.uses(KNOCK) else bet, walls)


def double_of(inputs: Inputs) -> tuple[DoubleBarrier, BlackScholes]:
    model = market_of(inputs)
    if inputs[LOWER] >= inputs[UPPER]:
        raise CannotShow(_around(model.spot, "The lower barrier must be below the upper one."))
    option = DoubleBarrier(
        kind=f"knock-{inputs[KNOCK]}",
        right=inputs[shared.RIGHT],
        strike=inputs[shared.STRIKE],
        lower=inputs[LOWER],
        upper=inputs[UPPER],
        expiry=inputs[shared.EXPIRY],
    )
    return option, model


def outside(inputs: Inputs) -> Offer | None:
    option, model = double_of(inputs)
    if not option.is_breached(model.spot):
        return None
    why = touched_sentence(option, model) if inputs.uses(KNOCK) else "A barrier is already touched."
    return _around(model.spot, why)


def guard(inputs: Inputs) -> None:
    option, model = double_of(inputs)
    has_mirrors = inputs[VIEW] == "mirrors"
    if inputs[VIEW] in ("mirrors", "first") and option.is_breached(model.spot):
        raise CannotShow
    if inputs[VIEW] == "first" and 0 in (option.expiry, model.vol):
        raise CannotShow(_more_paths("With no time left or no vol there is only one path."))
    if option.expiry == 0 or (has_mirrors and is_settled(option, model)):
        why = (
            "With no time left or no vol there is only one path, and nothing to reflect. The "
            f"{name_of(option)} is worth {words.money(price(option, model).value)}."
        )
        raise CannotShow(_more_paths(why))


def _more_paths(why: str) -> Offer:
    return Offer(why, "Give it a year at 20% vol", {"expiry": 1, "vol": 20}, keep=True)


def _around(spot: float, why: str) -> Offer:
    levels = {"lower": max(0.85 * spot, LOWEST_PRICE), "upper": min(1.15 * spot, HIGHEST_PRICE)}
    rounded = {name: float(f"{level:.4g}") for name, level in levels.items()}
    return Offer(why, "Put the corridor around spot", rounded, keep=True)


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
    for wall, level in ((LOWER, option.lower), (UPPER, option.upper)):
        label = f"{wall.name.capitalize()} {words.level(level)}"
        chart.barrier(level, wall is UPPER, label=label, grip=wall.name)
    return chart


def spots_across(option: DoubleBarrier, room: float, points: int) -> Array:
    """Across the corridor and `room` of its log width to each side."""
    margin = np.exp(min(room * np.log(option.upper / option.lower), 1.0))
    spots = np.geomspace(*grids.held(option.lower / margin, option.upper * margin), points)
    return np.union1d(spots, [option.lower, option.upper])
