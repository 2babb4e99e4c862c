"""The Heston model whose implied vols are nearest a surface's, by least squares."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts import Vanilla
from pricing.errors import InputError
from pricing.fields import Array
from pricing.models import BlackScholes, Heston, LocalVol
from pricing.models.transform import loadings
from pricing.valuation import greeks, price

MAX_QUOTES = 1_000

# The search runs over √v0, √theta, kappa, xi and rho.
_LOWEST = np.array([1e-3, 1e-3, 0.01, 0.0, -0.99])
_HIGHEST = np.array([5.0, 5.0, 20.0, 4.0, 0.99])
# Short expiries say little about theta and kappa, and a flat smile nothing about rho. A pull this
# faint towards the first guess settles them, and is worth far less than 0.01 of a vol point.
_PULL = 1e-5
_BUMP = 1e-6
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(80)


@dataclass(frozen=True, kw_only=True, eq=False)
class HestonFit:
    """What `calibrate_heston` returns. Grids have a row for each expiry, a column for each strike.

    model: the fitted `Heston`.
    expiries, strikes, market_vols: the quotes, in years, prices and decimals.

    `residuals` and `rms_error` are in vol: 0.001 is 0.1 vol points.

    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> calibrate_heston(market, expiries=[0.5, 1]).residuals.shape
    (2, 7)
    """

    model: Heston
    expiries: Array
    strikes: Array
    market_vols: Array

    @cached_property
    def model_vols(self) -> Array:
        return LocalVol.from_model(self.model).implied_vol(self.strikes, self.expiries)

    @property
    def residuals(self) -> Array:
        """Heston's implied vol less the surface's."""
        return self.model_vols - self.market_vols

    @property
    def rms_error(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))


def calibrate_heston(
    market: LocalVol,
    expiries: Sequence[float] = (0.25, 0.5, 1.0, 2.0),
    deviations: Sequence[float] = (-1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5),
) -> HestonFit:
    """Fit Heston's five parameters with equal weight on each implied vol. Returns a `HestonFit`.

    The fit keeps kappa at most 20, xi at most 4 and |rho| at most 0.99.

    market: a `LocalVol`, whose vanillas are the quotes.
    expiries: in years.
    deviations: the strikes, in at-the-money standard deviations from the forward.

    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> round(calibrate_heston(market, expiries=[0.5, 1]).model.rho, 1)
    -0.6
    """
    from scipy.optimize import least_squares

    times, steps = _checked_quotes(market, expiries, deviations)
    at_the_money = market.surface.implied_vol(0.0, times)
    fields.checked_number(
        "At-the-money vol", at_the_money, at_least=0.005, at_most=3, hint="Heston is fitted to it."
    )
    moneyness = steps * at_the_money * np.sqrt(times)
    vols = market.surface.implied_vol(moneyness, times)
    quotes = _Quotes(times, moneyness, vols, at_the_money)
    guess = _first_guess(market, times)
    sizes = np.array([guess[0], guess[1], 2.0, 1.0, 1.0])

    def errors(points: Array) -> Array:
        return np.hstack([quotes.vol_errors(points), _PULL * (points - guess) / sizes])

    def slopes(point: Array) -> Array:
        found = errors(point + _BUMP * np.eye(6, 5, -1))
        return (found[1:] - found[0]).T / _BUMP

    best = least_squares(
        lambda point: errors(point[None])[0],
        guess,
        slopes,
        bounds=(_LOWEST, _HIGHEST),
        x_scale=sizes,
        ftol=1e-4,
        gtol=1e-13,
        max_nfev=25,
    ).x
    model = Heston(
        spot=market.spot,
        rate=market.rate,
        dividend_yield=market.dividend_yield,
        v0=best[0] ** 2,
        theta=best[1] ** 2,
        kappa=best[2],
        xi=best[3],
        rho=best[4],
    )
    strikes = market.spot * np.exp(market.carry * times + moneyness)
    return HestonFit(
        model=model, expiries=np.broadcast_to(times, vols.shape), strikes=strikes, market_vols=vols
    )


class _Quotes:
    """The Fourier integral of `formula.fourier` on fixed nodes, for many trial models at once."""

    def __init__(self, times: Array, moneyness: Array, vols: Array, at_the_money: Array) -> None:
        calls = Vanilla(right="call", strike=np.exp(moneyness), expiry=times)
        flat = BlackScholes(spot=1.0, vol=vols)
        self._times, self._vols = times, vols
        self._values, self._vegas = price(calls, flat).value, greeks(calls, flat).vega
        # Nodes are even in asinh(u), and reach further than a lognormal law would need.
        top = np.arcsinh(60 / (at_the_money * np.sqrt(times)))
        y = top * (_NODES + 1) / 2
        u, weights = np.sinh(y), np.cosh(y) * top * _WEIGHTS / 2
        self._s = 0.5 + 1j * u
        waves = np.exp(moneyness[..., None] * (0.5 - 1j * u[:, None]))
        self._kernel = waves * (weights / (np.pi * (u * u + 0.25)))[:, None]

    def vol_errors(self, points: Array) -> Array:
        """A row of errors for each row of parameters: price errors over vega."""
        vol_now, vol_later, kappa, xi, rho = points.T[..., None, None]
        load = loadings(self._s, self._times, kappa, xi, rho)
        moments = np.exp(vol_now**2 * load.v0 + vol_later**2 * load.theta)
        values = 1 - np.einsum("tku,ptu->ptk", self._kernel, moments).real
        return ((values - self._values) / np.maximum(self._vegas, 1e-8)).reshape(len(points), -1)


def _first_guess(market: LocalVol, times: Array) -> Array:
    """From the short-expiry smile: its slope is ρξ/4σ and its curvature (2 − 5ρ²)ξ²/24σ³."""
    first, last = float(times.min()), float(times.max())
    vol, later = (float(market.surface.implied_vol(0.0, time)) for time in (first, last))
    step = vol * math.sqrt(first) / 2
    below, above = market.surface.implied_vol(np.array([-step, step]), first)
    tilt = 2 * vol * (above - below) / step
    bend = (above - 2 * vol + below) / step**2
    xi = max(math.sqrt(max(12 * vol**3 * bend + 2.5 * tilt**2, 0.0)), 1.1 * abs(tilt), 1e-3)
    guess = np.array([vol, later, 2.0, xi, tilt / xi])
    return np.clip(guess, _LOWEST + 1e-4, _HIGHEST - 1e-4)


def _checked_quotes(market: object, expiries: object, deviations: object) -> tuple[Array, Array]:
    if not isinstance(market, LocalVol) or common_shape(market):
        raise InputError(f"market must be a LocalVol with no array fields, not {market!r:.60}.")
    times = np.ravel(fields.checked_number("expiries", expiries, at_least=1e-4, at_most=50))
    steps = np.ravel(fields.checked_number("deviations", deviations, at_least=-3, at_most=3))
    if not 5 <= times.size * steps.size <= MAX_QUOTES:
        raise InputError(
            f"expiries × deviations must give from 5 to {MAX_QUOTES:,} quotes, "
            f"not {times.size} × {steps.size}."
        )
    return times[:, None], steps
