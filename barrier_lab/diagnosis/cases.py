"""The contracts on which a function is tried. Each shows some mistakes and hides others."""

import math
from collections.abc import Mapping
from typing import NamedTuple

KEYWORDS = ("spot", "strike", "barrier", "expiry", "vol", "rate", "dividend_yield")
_LEVELS = ("spot", "barrier", "strike")


class _Shape(NamedTuple):
    """Distances are from spot towards the barrier, in units of σ√T."""

    barrier: float
    strike: float
    expiry: float
    vol: float
    rate: float
    dividend_yield: float
    spot: float = 100.0


_SHAPES = (
    _Shape(0.9, 0.0, 1.0, 0.20, 0.05, 0.0),
    # With no rates and one year, many mistakes vanish.
    _Shape(1.2, -0.3, 1.0, 0.25, 0.0, 0.0),
    # A near barrier and a large payoff show missed touches, for a call and for a put.
    _Shape(0.31, -5.0, 0.25, 0.20, 0.03, 0.0),
    _Shape(0.34, 5.0, 0.25, 0.18, 0.06, 0.02),
    _Shape(0.53, -1.2, 0.5, 0.30, 0.0, 0.04, 95.0),
    # High rates and a long life show the drift and the discounting.
    _Shape(1.5, -0.8, 2.0, 0.18, 0.10, 0.0),
    _Shape(1.1, 0.4, 2.0, 0.25, 0.08, 0.07, 105.0),
    _Shape(0.66, 1.3, 1.5, 0.24, 0.02, 0.08),
    _Shape(0.44, 0.9, 2.0, 0.20, 0.09, 0.03),
    _Shape(0.78, -0.6, 1.5, 0.35, 0.07, 0.05),
    _Shape(1.7, -2.0, 0.75, 0.15, 0.04, 0.06, 110.0),
    _Shape(1.35, 2.2, 0.5, 0.28, 0.05, 0.01),
)
# For each type, one branch of the formula happens to stay right past the barrier.
_PAST_THE_BARRIER = (
    _Shape(-0.7, -0.2, 1.0, 0.20, 0.05, 0.0),
    _Shape(-0.7, -2.5, 1.0, 0.20, 0.05, 0.0),
)


def cases(is_up: bool, held: Mapping[str, float]) -> list[dict[str, float]]:
    """Each has every keyword, with those in `held` at their given values."""
    found = [_inputs(shape, is_up, held) for shape in (*_SHAPES, *_PAST_THE_BARRIER)]
    return [each for place, each in enumerate(found) if each not in found[:place]]


def _inputs(shape: _Shape, is_up: bool, held: Mapping[str, float]) -> dict[str, float]:
    inputs = shape._asdict() | dict(held)
    unit = inputs["vol"] * math.sqrt(inputs["expiry"]) * (1 if is_up else -1)
    levels = {
        "spot": shape.spot,
        "barrier": shape.spot * math.exp(shape.barrier * unit),
        "strike": shape.spot * math.exp(shape.strike * unit),
    }
    scale = next((held[name] / levels[name] for name in _LEVELS if name in held), 1.0)
    inputs |= {name: float(f"{scale * level:.4g}") for name, level in levels.items()}
    return {name: held.get(name, inputs[name]) for name in KEYWORDS}
