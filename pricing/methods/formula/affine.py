"""The price of 1 paid at time T is exp(−B(T)·r − A(T)) under both Vasicek and CIR.

With the risk-neutral drift written push − pull·r,

    Vasicek:  B′ = 1 − pull·B,            A = push·∫B − ½σ²·∫B²
    CIR:      B′ = 1 − pull·B − ½σ²B²,    A = push·∫B.

The usual closed forms divide by the speed or by σ². These do not lose accuracy as either goes to
zero: each ratio that tends to 0/0 is summed as a series near there.
"""

import math
from collections.abc import Sequence

import numpy as np

from pricing.methods.formula import jet
from pricing.methods.formula.jet import Number
from pricing.models.short_rate import CIR, Vasicek

_TERMS = 24
_LOG_SERIES_WITHIN = 0.1


def exponents(
    model: Vasicek[Number] | CIR[Number], vol: Number, time: Number
) -> tuple[Number, Number]:
    """A and B. `vol` is the model's own, as a number or a jet."""
    push, pull = model.pricing_drift(vol)
    half_variance = 0.5 * jet.square(vol)
    if isinstance(model, CIR):
        b, integral = _cir(pull, half_variance, time)
        return push * integral, b
    b, integral, integral_of_square = _vasicek(pull, time)
    return push * integral - half_variance * integral_of_square, b


def faded_time(pull: Number, time: Number) -> Number:
    """(1 − exp(−pull·T))/pull, which is T when there is no pull."""
    return _vasicek(pull, time)[0]


def _vasicek(pull: Number, time: Number) -> tuple[Number, Number, Number]:
    """B, ∫B and ∫B²."""
    is_small = np.abs(pull * jet.value_of(time)) < 1
    found: Sequence[Number] = (0.0, 0.0, 0.0)
    if not np.all(is_small):
        speed = np.where(is_small, 1.0, pull)
        b = (1 - jet.exp(-speed * time)) / speed
        integral = (time - b) / speed
        found = b, integral, (integral - 0.5 * jet.square(b)) / speed
    if np.any(is_small):
        x = jet.where(is_small, -pull * time, 0.0)
        terms = range(_TERMS)
        integral_ratio = _polynomial([1 / math.factorial(n + 2) for n in terms], x)
        square_ratio = _polynomial([(2 ** (n + 2) - 2) / math.factorial(n + 3) for n in terms], x)
        time_squared = jet.square(time)
        series = (
            time * (1 + x * integral_ratio),
            time_squared * integral_ratio,
            time_squared * time * square_ratio,
        )
        found = [jet.where(is_small, near, far) for near, far in zip(series, found, strict=True)]
    return found[0], found[1], found[2]


def _cir(pull: Number, half_variance: Number, time: Number) -> tuple[Number, Number]:
    """B and ∫B."""
    gamma_squared = jet.square(pull) + 4 * half_variance
    is_small = jet.value_of(gamma_squared) * jet.value_of(time) ** 2 < 1
    b: Number = 0.0
    integral: Number = 0.0
    if not np.all(is_small):
        gamma = jet.sqrt(jet.where(is_small, 1.0, gamma_squared))
        # The bound on risk_price keeps a negative pull from cancelling γ here.
        settled = 2 / (gamma + jet.where(is_small, 1.0, pull))  # the limit of B at long maturity
        faded = (1 - jet.exp(-gamma * time)) / gamma
        bend = jet.where(is_small, 0.0, -half_variance * settled * faded)
        b, integral = faded / (1 + bend), settled * (time - faded * _log1p_ratio(bend))
    if np.any(is_small):
        near = _cir_series(pull, half_variance, jet.where(is_small, time, 0.0))
        b, integral = jet.where(is_small, near[0], b), jet.where(is_small, near[1], integral)
    return b, integral


def _cir_series(pull: Number, half_variance: Number, time: Number) -> tuple[Number, Number]:
    """∫B = ln(1 + ½σ²Y)/½σ² turns B's equation into the linear Y″ + pull·Y′ = 1 + ½σ²Y."""
    damping, spring = pull * time, half_variance * jet.square(time)
    before: Number = 0.0
    term: Number = 0.5  # of Y/T²
    y, slope = term, 1.0
    for n in range(3, _TERMS):
        before, term = term, (spring * before / (n - 1) - damping * term) / n
        y, slope = y + term, slope + n * term
    bend = spring * y
    return time * slope / (1 + bend), jet.square(time) * y * _log1p_ratio(bend)


def _log1p_ratio(x: Number) -> Number:
    """ln(1 + x)/x."""
    is_small = np.abs(jet.value_of(x)) < _LOG_SERIES_WITHIN
    series = _polynomial([1 / (n + 1) for n in range(18)], -x) if np.any(is_small) else 0.0
    far = jet.where(is_small, 1.0, x)
    return jet.where(is_small, series, jet.log(1 + far) / far)


def _polynomial(coefficients: Sequence[float], x: Number) -> Number:
    """Lowest power first."""
    total: Number = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
