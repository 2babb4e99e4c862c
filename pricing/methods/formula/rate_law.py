"""Where the short rate will be, in the real world: normal under Vasicek, chi-squared under CIR.

For models with scalar fields; times may be arrays.
"""

import numpy as np
from scipy.special import chndtr, chndtrix, ndtr, ndtri

from pricing.methods.formula.affine import faded_time
from pricing.methods.formula.jet import Number
from pricing.models.short_rate import CIR, Vasicek

_LEAST_FREEDOM = 1e-9  # SciPy needs some
_NORMAL_FROM = 1e5  # a chi-squared with so large a mean is normal to the eye, and slow to invert


def mean_rate(model: Vasicek[Number] | CIR[Number], time: Number) -> Number:
    return model.level + (model.rate - model.level) * np.exp(-model.speed * time)


def half_life(model: Vasicek[Number] | CIR[Number]) -> float:
    """The time in which the mean's gap to the level halves."""
    return float(np.log(2) / model.speed) if model.speed else np.inf


def rate_deviation(model: Vasicek[Number] | CIR[Number], time: Number) -> Number:
    if isinstance(model, Vasicek):
        return model.vol * np.sqrt(faded_time(2 * model.speed, time))
    faded = faded_time(model.speed, time)
    reach = model.rate * np.exp(-model.speed * time) + 0.5 * model.speed * model.level * faded
    return model.vol * np.sqrt(faded * reach)


def rate_quantile(model: Vasicek[Number] | CIR[Number], time: Number, chance: float) -> Number:
    """The level that the rate is below, at `time`, with this chance."""
    normal = mean_rate(model, time) + rate_deviation(model, time) * ndtri(chance)
    is_skewed, unit, freedom, offset = _chi_squared(model, time)
    return np.where(is_skewed, unit * chndtrix(chance, freedom, offset), normal)[()]


def chance_below(model: Vasicek[Number] | CIR[Number], time: Number, level: Number = 0.0) -> Number:
    """The chance that the rate is strictly below `level` at `time`."""
    gap, deviation = level - mean_rate(model, time), rate_deviation(model, time)
    is_random = deviation > 0
    normal = np.where(is_random, ndtr(gap / np.where(is_random, deviation, 1.0)), gap > 0)
    is_skewed, unit, freedom, offset = _chi_squared(model, time)
    if not np.any(is_skewed):
        return normal[()]
    return np.where(is_skewed, chndtr(np.maximum(level, 0) / unit, freedom, offset), normal)[()]


def expected_average_rate(model: Vasicek[Number] | CIR[Number], time: Number) -> Number:
    """The mean of the rate's average up to `time`: the yield if there were no risk to price."""
    is_now = np.equal(time, 0)
    share = np.where(is_now, 1.0, faded_time(model.speed, time) / np.where(is_now, 1.0, time))
    return model.level + (model.rate - model.level) * share


def _chi_squared(
    model: Vasicek[Number] | CIR[Number], time: Number
) -> tuple[Number, Number, float, Number]:
    """Where the rate is `unit` times a chi-squared; that unit; its freedom and non-centrality."""
    unit = 0.25 * model.vol**2 * faded_time(model.speed, time)
    is_skewed = (mean_rate(model, time) < _NORMAL_FROM * unit) & isinstance(model, CIR)
    if not np.any(is_skewed):
        return False, 1.0, 1.0, 0.0
    unit = np.where(is_skewed, unit, 1.0)
    freedom = max(4 * model.speed * model.level / model.vol**2, _LEAST_FREEDOM)
    offset = np.where(is_skewed, model.rate * np.exp(-model.speed * time) / unit, 0.0)
    return is_skewed, unit, freedom, offset
