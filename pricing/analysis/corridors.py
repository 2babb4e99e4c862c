"""How spot leaves a corridor when there is no expiry: by which side, and after how long.

Both are risk-neutral. With x the log distance from the lower barrier, w the log width, ν the drift
of the log price and z = 2νw/σ², the upper barrier comes first with chance
p = (1 − exp(−zx/w)) / (1 − exp(−z)), and the mean time is (pw − x)/ν.
"""

from typing import overload

import numpy as np
from scipy.special import exprel, hyp1f1

from pricing.broadcasting import common_shape
from pricing.contracts.double_barrier import check_corridor
from pricing.errors import UnsupportedError
from pricing.fields import checked_number, shown
from pricing.methods.formula.jet import log_ratio
from pricing.models import BlackScholes
from pricing.numeric import Array, Floats, Numbers, Numeric

_LEAST_VARIANCE = 1e-200


@overload
def chance_upper_first(lower: float, upper: float, model: BlackScholes) -> float: ...  # type: ignore[overload-overlap]
@overload
def chance_upper_first(lower: Numeric, upper: Numeric, model: BlackScholes[Numbers]) -> Floats: ...
def chance_upper_first(lower: Numeric, upper: Numeric, model: BlackScholes[Numbers]) -> Numeric:
    """The chance that spot reaches `upper` before `lower`, however long that takes."""
    below, above, drift, variance = _position(lower, upper, model)
    pull = 2 * np.abs(drift) / variance
    chance = below * exprel(-pull * below) / ((below + above) * exprel(-pull * (below + above)))
    chance = chance * np.exp(-pull * above * (drift < 0))
    stays = (variance == _LEAST_VARIANCE) & (drift == 0) & (above > 0)
    return _plain(np.where(stays, 0.0, np.minimum(chance, 1.0)))


@overload
def expected_exit_time(lower: float, upper: float, model: BlackScholes) -> float: ...  # type: ignore[overload-overlap]
@overload
def expected_exit_time(lower: Numeric, upper: Numeric, model: BlackScholes[Numbers]) -> Floats: ...
def expected_exit_time(lower: Numeric, upper: Numeric, model: BlackScholes[Numbers]) -> Numeric:
    """In years: zero once a barrier is touched, and infinite if spot never moves."""
    below, above, drift, variance = _position(lower, upper, model)
    width, behind = below + above, np.where(drift < 0, above, below)
    share, z = behind / width, 2 * np.abs(drift) * width / variance
    # pw − x cancels as the drift vanishes, so there it is written in (exp(−z) − 1 + z)/z².
    is_faint = z < 1
    small = np.where(is_faint, z, 0.0)
    bend = hyp1f1(1, 3, -small) - share * hyp1f1(1, 3, -share * small)
    diffusing = width * behind * bend / (variance * exprel(-small))
    with_drift = share * exprel(-share * z) / exprel(-z)
    drifting = (with_drift * width - behind) / np.where(is_faint, 1.0, np.abs(drift))
    stays = (variance == _LEAST_VARIANCE) & (drift == 0) & (below * above > 0)
    return _plain(np.where(stays, np.inf, np.where(is_faint, diffusing, drifting)))


def _position(
    lower: Numeric, upper: Numeric, model: BlackScholes[Numbers]
) -> tuple[Array, Array, Array, Array]:
    """The log distances to the two barriers, and the log price's drift and variance."""
    if not isinstance(model, BlackScholes) or model.dividends:
        raise UnsupportedError(
            f"Exits are for BlackScholes with no discrete dividends, not {shown(model)}."
        )
    lower, upper = checked_number("lower", lower, above=0), checked_number("upper", upper, above=0)
    check_corridor(lower, upper)
    zero = np.zeros(common_shape(model, lower=lower, upper=upper))
    spot = np.clip(model.spot, lower, upper) + zero
    drift = model.carry - model.vol**2 / 2 + zero
    variance = np.maximum(model.vol**2, _LEAST_VARIANCE) + zero
    return log_ratio(spot, lower), log_ratio(upper, spot), drift, variance


def _plain(figure: Array) -> Numeric:
    return figure if figure.ndim else float(figure)
