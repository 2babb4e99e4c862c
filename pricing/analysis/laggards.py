"""Each share's delta in a plain put on the worst of several, with one vol and one correlation.

Write each log return as a common shock and a shock of its own. Which share is lowest depends on
their own shocks alone. Given share i's, the others are independent, and the common shock decides
whether it ends under the strike. So its delta is a single integral, with no simulation noise.
"""

import math

import numpy as np
from scipy.special import ndtr

from pricing.models import BlackScholes
from pricing.numeric import Array

_REACH = 7.0  # standard deviations
_LEAST_LOADING = 1e-9
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def worst_put_deltas(
    spots: Array, strike: float, time_left: Array | float, model: BlackScholes, correlation: float
) -> Array:
    """`spots` and the result have the shares on their last axis, and `time_left` broadcasts with
    the others. Vol and time must be above zero, and correlation from 0 to 1. `model`'s spot is
    not used.
    """
    own, common = (max(math.sqrt(part), _LEAST_LOADING) for part in (1 - correlation, correlation))
    time = np.asarray(time_left)[..., None]
    deviation = model.vol * np.sqrt(time)
    logs = np.log(spots / strike)
    d1 = (logs + model.carry * time) / deviation + deviation / 2
    shocks, weights = _normal_rule(np.clip(-d1 / own, -_REACH, _REACH))
    chance = weights * ndtr(-(d1[..., None] + own * shocks) / common)
    apart = own * deviation
    for step in range(1, logs.shape[-1]):
        lead = (np.roll(logs, step, axis=-1) - logs) / apart - apart
        chance *= ndtr(lead[..., None] - shocks)
    return -np.exp(-model.dividend_yield * time) * chance.sum(axis=-1)


def _normal_rule(cut: Array) -> tuple[Array, Array]:
    """Points and weights for a standard normal, split where the integrand may have a step."""
    ends = np.stack([cut + _REACH, _REACH - cut], axis=-1)[..., None] / 2
    middles = np.stack([cut - _REACH, cut + _REACH], axis=-1)[..., None] / 2
    points = (middles + ends * _NODES).reshape(*cut.shape, -1)
    weights = (ends * _WEIGHTS).reshape(points.shape)
    return points, weights * np.exp(-(points**2) / 2) / math.sqrt(2 * math.pi)
