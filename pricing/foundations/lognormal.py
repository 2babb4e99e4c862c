"""The risk-neutral law of the price at expiry, and an option's value as an area under it."""

import math
from dataclasses import dataclass

import numpy as np

from pricing.contracts import Barrier, Vanilla
from pricing.foundations.checks import random_market
from pricing.methods.formula import normal
from pricing.models import BlackScholes
from pricing.numeric import Array, Like

_REACH = 10.0  # standard deviations
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Lognormal:
    """ln(S_T / spot) is normal with mean `drift` and standard deviation `deviation`."""

    spot: float
    drift: float
    deviation: float

    @classmethod
    def at_expiry(cls, option: Vanilla | Barrier, model: BlackScholes) -> "Lognormal":
        deviation = float(random_market(option, model).deviation)
        return cls(model.spot, model.carry * option.expiry - deviation**2 / 2, deviation)

    @property
    def median(self) -> float:
        return self.spot * math.exp(self.drift)

    @property
    def mean(self) -> float:
        return self.spot * math.exp(self.drift + self.deviation**2 / 2)

    def score(self, level: Like) -> Like:
        """How many standard deviations `level` lies above the median."""
        return (np.log(level / self.spot) - self.drift) / self.deviation

    def level(self, score: Like) -> Like:
        return self.spot * np.exp(self.drift + self.deviation * score)

    def density(self, level: Like) -> Like:
        """Chance per unit of price."""
        return normal.pdf(self.score(level)) / (level * self.deviation)

    def chance_beyond(self, level: Like, sign: int) -> Like:
        """Of ending above `level` (sign +1) or below it (sign −1)."""
        return normal.cdf(-sign * self.score(level))


def value_density(option: Vanilla, model: BlackScholes, levels: Array) -> Array:
    """Discount × payoff × density: the curve whose area is the price."""
    law = Lognormal.at_expiry(option, model)
    return model.discount(option.expiry) * option.payoff(levels) * law.density(levels)


def area(option: Vanilla, model: BlackScholes) -> float:
    """The area under `value_density`, by adding up strips and not by the formula."""
    law = Lognormal.at_expiry(option, model)
    strike = float(law.score(option.strike))
    if option.sign > 0:  # a call's payoff moves the weight up by σ√T
        low, high = max(strike, -_REACH), max(strike, law.deviation) + _REACH
    else:
        low, high = min(strike, 0.0) - _REACH, min(strike, _REACH)
    edges = np.linspace(low, high, 201)
    half = (edges[1] - edges[0]) / 2
    levels = law.level(edges[:-1, None] + half * (1 + _NODES))
    widths = half * _WEIGHTS * levels * law.deviation
    return float(np.sum(value_density(option, model, levels) * widths))
