"""Heston's implied vols, read off the logarithms of its prices.

Far from the money a price is lost in the rounding of Lewis's integral. Moved to the line Re s = a,
above 1 for a call and below 0 for a put, the integral gives the option that is out of the money:

    price = exp((1 − a)k)/π · ∫₀^∞ Re[M(s)/(s(s − 1)) · exp(−iuk)] du.

On the line where the integrand is least at u = 0, little cancels, so the price's logarithm keeps
its digits however small the price is (Lord and Kahl).
"""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import erfcx

from pricing.fields import MAX_VOL, Array
from pricing.models import lewis
from pricing.models.heston import Heston
from pricing.models.oscillatory import fourier_integrals
from pricing.models.transform import loadings

_FAINT = 1e-8  # a price below this is too near the rounding error
_NEAREST, _FURTHEST = 1e-3, 1e8  # of the last finite moment from the pole at 0 or 1
_MOST_CANCELLED = 8.0  # in logs, for the strikes that share a line
_MOST_STEPS = 40
_SHARES = np.geomspace(1e-9, 0.5, 1000)


def implied_vols(model: Heston, moneyness: Array, expiry: Array) -> Array:
    """With a forward of 1. Zero at a strike that spot cannot reach, as can happen at ρ = ±1."""
    vols = np.array(np.sqrt(model.mean_variance(expiry)))
    is_random = lewis.has_variance(model, expiry) & np.array(model.xi > 0)
    k, times = moneyness[is_random], expiry[is_random]
    log_prices = np.empty(len(k))
    for time in np.unique(times):
        log_prices[times == time] = _log_prices(model, time, k[times == time])
    # A put is a call in the other currency.
    deviations = _deviations(np.abs(k), log_prices - np.minimum(k, 0))
    vols[is_random] = np.minimum(deviations / np.sqrt(times), MAX_VOL)
    return vols


def _deviations(moneyness: Array, log_prices: Array) -> Array:
    """The σ√T at which calls struck at or above the forward have these prices.

    The log price is concave in the log of σ√T, so Newton's method climbs to it from a lower bound.
    """
    k, target = moneyness, np.clip(log_prices, -1e12, -1e-12)
    reach = np.sqrt(-2 * target)
    deviation = np.maximum(2 * k / (reach + np.sqrt(reach**2 + 2 * k)), np.exp(target) + 1e-15)
    for _ in range(_MOST_STEPS):
        depth = (k / deviation - deviation / 2) / math.sqrt(2)
        tails = np.maximum(erfcx(depth) - erfcx(depth + deviation / math.sqrt(2)), 1e-300)
        step = (target - np.log(tails / 2) + depth**2) * tails / deviation * math.sqrt(math.pi / 2)
        deviation = deviation * np.exp(step)
        if np.all(step < 1e-8):
            break
    return np.where(np.isfinite(log_prices), deviation, 0.0)


def _log_prices(model: Heston, expiry: float, moneyness: Array) -> Array:
    """Of the option that is out of the money at each strike."""
    root = np.exp(moneyness / 2)
    prices = np.minimum(root, 1) ** 2 - lewis.integrals(model, expiry, moneyness)[0] * root / np.pi
    found = np.log(np.maximum(prices, 1e-300))
    deviation = math.sqrt(model.mean_variance(expiry) * expiry)
    for side in -1, 1:
        wing = (prices < _FAINT * root) & (side * moneyness > deviation)
        # With no room for the line, the tail is so fat that prices never become small.
        if wing.any() and (room := _room(model, expiry, side)) > _NEAREST:
            found[wing] = _in_a_wing(model, expiry, moneyness[wing], room)
    return found


def _in_a_wing(model: Heston, expiry: float, moneyness: Array, room: float) -> Array:
    def log_integrand(s: Array) -> Array:
        load = loadings(s, expiry, model.kappa, model.xi, model.rho)
        return model.v0 * load.v0 + model.theta * load.theta - np.log(s * (s - 1))

    side = math.copysign(1, moneyness[0])
    lines = 0.5 + side * (0.5 + room * np.append(_SHARES, 1 - _SHARES[:300:-1]))
    heights = log_integrand(lines + 0j).real
    sizes = heights + np.outer(moneyness, 1 - lines)
    best, found = sizes.argmin(axis=1), np.full(len(moneyness), -np.inf)
    is_left = (best < len(lines) - 1) | (room < _FURTHEST)
    while is_left.any():
        line = best[is_left.argmax()]
        group = is_left & (sizes[:, line] - sizes.min(axis=1) < _MOST_CANCELLED)

        def integrands(u: Array, line: int = line) -> tuple[Array, Array]:
            return log_integrand(lines[line] + 1j * u) - heights[line], np.ones((1, *u.shape))

        integral = fourier_integrals(integrands, moneyness[group])[0]
        found[group] = sizes[group, line] + np.log(np.maximum(integral, 1e-300) / np.pi)
        is_left &= ~group
    return found


def _room(model: Heston, expiry: float, side: float) -> float:
    """How far past the pole the moments stay finite until `expiry` (Andersen and Piterbarg)."""

    def excess(log_room: float) -> float:
        room = math.exp(log_room)
        pull = model.kappa - model.rho * model.xi * (0.5 + side * (0.5 + room))
        push = model.xi * math.sqrt(room * (1 + room))
        root = math.sqrt(abs((pull - push) * (pull + push)))
        if pull >= push:
            return -1.0
        turn = math.atan2(root, -pull) if abs(pull) < push else math.log((root - pull) / push)
        return (expiry * root / (2 * turn) if turn else -expiry * pull / 2) - 1

    low, high = math.log(_NEAREST), math.log(_FURTHEST)
    if excess(high) < 0:
        return _FURTHEST
    return _NEAREST if excess(low) > 0 else math.exp(brentq(excess, low, high))
