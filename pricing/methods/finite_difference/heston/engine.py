"""Engine: vanillas, digitals, touches and one barrier or two, under Heston and Bates."""

import math
from collections.abc import Iterator

import numpy as np

from pricing.contracts import Vanilla
from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Option
from pricing.methods.curves import as_greeks, by_side, centred, only_greeks, only_price
from pricing.methods.finite_difference.heston.dynamics import Model
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.run import Run, size_of
from pricing.methods.finite_difference.settings import MAX_CELLS, FiniteDifference
from pricing.results import Greeks, Price

_WIDEST = 30.0  # deviations between the spots that share a grid


def refusal(option: Option, model: Model, method: FiniteDifference) -> str | None:
    return refusal_at_spots(option, model, method, np.array([model.spot]))


def price(option: Option, model: Model, method: FiniteDifference) -> Price:
    return only_price(price_at_spots(option, model, method, np.array([model.spot])))


def greeks(option: Option, model: Model, method: FiniteDifference) -> Greeks:
    return only_greeks(greeks_at_spots(option, model, method, np.array([model.spot])))


def quick_value(option: Option, model: Model, size: Size) -> float:
    """The price from one pair of grids, the finer of this size: a fixed cost, for charts."""
    if term := refusal(option, model, FiniteDifference()):
        raise UnsupportedError(f"Under Heston, FiniteDifference does not price {term}.")
    return float(Run(option, model, np.array([model.spot])).values(size)[0])


def refusal_at_spots(
    option: Option, model: Model, method: FiniteDifference, spots: Array
) -> str | None:
    refusals = (run.refusal() for run in _runs(option, model, spots))
    return refusal_of_settings(option, method) or next(filter(None, refusals), None)


def refusal_of_settings(option: Option, method: FiniteDifference) -> str | None:
    if isinstance(option, Vanilla) and option.is_perpetual:
        return "a perpetual option"
    if method.scheme != "crank-nicolson":
        return f"with scheme={method.scheme!r} in two dimensions"
    if (cells := math.prod(size_of(method))) > MAX_CELLS:
        return f"with nodes × variance_nodes × steps above {MAX_CELLS:,} (here {cells:,})"
    return None


def price_at_spots(
    option: Option, model: Model, method: FiniteDifference, spots: Array
) -> Price[Array]:
    return Price(value=np.concatenate([run.values(method) for run in _runs(option, model, spots)]))


def greeks_at_spots(
    option: Option, model: Model, method: FiniteDifference, spots: Array
) -> Greeks[Array]:
    return as_greeks([run.greeks(method) for run in _runs(option, model, spots)])


def _runs(option: Option, model: Model, spots: Array) -> Iterator[Run]:
    for side, run in by_side(option, model, spots):
        width = math.log(run[-1]) - math.log(run[0])
        whole = Run(option, side, run)
        if whole.is_certain or width <= min(_WIDEST * whole.dynamics.deviation(option.expiry), 4):
            yield whole
            continue
        for half in run[: len(run) // 2], run[len(run) // 2 :]:
            yield from _runs(option, centred(model, half), half)
