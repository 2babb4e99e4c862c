"""Short-rate paths, one step at a time.

A path is carried as its deviation from the mean path, which is known exactly.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import exprel, log_ndtr

from pricing.errors import UnsupportedError
from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo.noise import Noise, generator
from pricing.models.short_rate import CIR, Vasicek

_MOSTLY_ZERO = 1.5  # variance / mean² from which a CIR step is drawn with an atom at zero
_TINY = 1e-300


class RateDynamics(NamedTuple):
    """A short-rate model, described for simulation."""

    is_square_root: bool  # its variance is in proportion to the rate, which is never negative

    @classmethod
    def of(cls, model: Vasicek | CIR) -> "RateDynamics":
        if described := _DESCRIPTIONS.get(type(model)):
            return described
        raise UnsupportedError(f"MonteCarlo does not simulate {type(model).__name__}.")


_DESCRIPTIONS: dict[type, RateDynamics] = {Vasicek: RateDynamics(False), CIR: RateDynamics(True)}


class RateStep(NamedTuple):
    """The rate at the end of a step is `mean` + `deviation`."""

    length: float
    mean: float
    deviation: Array


@dataclass(frozen=True)
class RateWalk:
    """Risk-neutral steps. Vasicek's are exact; CIR's have the exact mean and variance."""

    model: Vasicek | CIR
    times: Array

    def steps(self, noise: Noise) -> Iterator[RateStep]:
        model = self.model
        push, pull = model.pricing_drift(model.vol)
        mean, deviation = model.rate, np.zeros(noise.size)
        for length, z in zip(np.diff(self.times), noise.increments(self.times), strict=True):
            decay, faded = math.exp(-pull * length), length * exprel(-pull * length)
            kept: Numeric = mean * decay
            deviation, mean = deviation * decay, mean * decay + push * faded
            if RateDynamics.of(model).is_square_root:
                kept = np.maximum(kept + deviation, 0.0)
                variance = model.vol**2 * faded * (kept + 0.5 * push * faded)
                deviation = _never_negative(kept + push * faded, variance, z) - mean
            else:
                deviation = deviation + model.vol * math.sqrt(faded * (1 + decay) / 2) * z
            yield RateStep(length, mean, deviation)


def _never_negative(mean: Array, variance: Array, z: Array) -> Array:
    """Andersen's quadratic-exponential draw: a squared normal, or near zero an exponential."""
    ratio = variance / np.maximum(mean * mean, variance * _TINY + _TINY)
    mild = np.minimum(ratio, _MOSTLY_ZERO)
    spread: Numeric = mild / (2 - mild + np.sqrt(4 - 2 * mild))
    rate = mean * (1 + np.sqrt(spread) * z) ** 2 / (1 + spread)
    low = ratio > _MOSTLY_ZERO
    if low.any():
        escapes = 2 / (ratio[low] + 1)
        rate[low] = mean[low] / escapes * np.maximum(np.log(escapes) - log_ndtr(-z[low]), 0.0)
    return rate


def real_world_paths(model: Vasicek | CIR, times: Array, *, paths: int, seed: int) -> Array:
    """rates[path, date] at `times`, which start at zero. The price of risk does not move them."""
    walk = RateWalk(replace(model, risk_price=0.0), times)
    later = [step.mean + step.deviation for step in walk.steps(Noise(generator(seed), paths))]
    return np.array([np.full(paths, model.rate), *later]).T
