"""What engines share when one solve gives a price or Greeks at many spots.

Inside an engine the seven Greeks travel as the rows of one array, with a column for each spot.
"""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from pricing.contracts import Vanilla
from pricing.methods.claim import Claim, Option
from pricing.models import EquityModel
from pricing.numeric import Array, Like, Numeric
from pricing.results import Greeks, Price

Model = TypeVar("Model", bound=EquityModel)

_GREEKS = [field.name for field in fields(Greeks)]
_BATCH = 250  # spots whose integrals are held in memory at once


def only_price(curve: Price[Array]) -> Price:
    """The price on a curve that has one spot."""
    return Price(value=curve.value[0])


def only_greeks(curve: Greeks[Array]) -> Greeks:
    return Greeks(**{name: getattr(curve, name)[0] for name in _GREEKS})


def as_rows(greeks: Greeks[Numeric], spots: Array) -> Array:
    return np.array([getattr(greeks, name) + np.zeros(len(spots)) for name in _GREEKS])


def as_greeks(parts: Sequence[Array]) -> Greeks[Array]:
    return Greeks(**dict(zip(_GREEKS, np.concatenate(parts, axis=1), strict=True)))


def exercised(vanilla: Vanilla) -> Array:
    """The Greeks of an option that is exercised at once, as a column."""
    return np.array([[vanilla.sign * float(name == "delta")] for name in _GREEKS])


def theta_from_equation(
    model: EquityModel, vol: Like | float, spots: Like, value: Like, delta: Like, gamma: Like
) -> Like:
    """Nothing is checked or paid today, so while the claim is held the pricing equation holds."""
    return model.rate * value - spots * (model.carry * delta + 0.5 * vol**2 * spots * gamma)


def in_batches(spots: Array) -> list[Array]:
    return [spots[first : first + _BATCH] for first in range(0, len(spots), _BATCH)]


def centred(model: Model, spots: Array) -> Model:
    """The model at the middle one of `spots`."""
    middle = float(spots[len(spots) // 2])
    return model if middle == model.spot else replace(model, spot=middle)


def by_side(option: Option, model: Model, spots: Array) -> Iterator[tuple[Model, Array]]:
    """Rising `spots`, cut where a barrier counts as touched: each run is one claim today."""
    cuts: list[int] = []
    if len(spots) > 1 and (claim := Claim.written(option)).is_watched_today:
        sides = sum(wall.towards * wall.is_breached(spots) for wall in claim.walls)
        cuts = (np.flatnonzero(np.diff(sides)) + 1).tolist()
    for run in np.split(spots, cuts):
        yield centred(model, run), run
