"""Rounding noise set to zero, so that what is exactly zero reads and draws as zero."""

from typing import Any

import numpy as np

from barrier_lab.kit import words
from barrier_lab.quantities import PRICE, Quantity

_NEGLIGIBLE = 1e-9  # of spot
_POWER_OF_SPOT = {"delta": 0, "vanna": 0, "gamma": -1}  # the other Greeks scale as spot does


def cleaned(values: Any, scale: float) -> Any:
    return np.where(np.abs(values) < _NEGLIGIBLE * scale, 0.0, values)[()]


def amount(value: float, scale: float, *, signed: bool = True) -> str:
    return words.number(value if abs(value) >= _NEGLIGIBLE * scale else 0.0, 3, signed=signed)


def cleaned_greek(quantity: Quantity, values: Any, spot: float) -> Any:
    """A barrier's Greek is a difference of two terms, which can cancel. Prices pass unchanged."""
    if quantity is PRICE:
        return values
    return cleaned(values, 0.01 * quantity.scale * spot ** _POWER_OF_SPOT.get(quantity.name, 1))
