"""Simulated markets to hedge in. They need not be the market that the desk assumes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.contracts import Barrier
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.hedging.desk import MAX_STEPS, Option, require_option, require_scalars
from pricing.hedging.paths import Paths, first_row, watched_on_dates
from pricing.methods.claim import dividends_due
from pricing.methods.monte_carlo.bridge import touch_chance
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.paths import sample_paths
from pricing.models import BlackScholes, Merton

MAX_PRICES = 10_000_000  # paths × steps

_WIDEST_LOG_MOVE = 200.0  # keeps prices, and their squares, inside floating point
_WORLDS = (BlackScholes, Merton)  # a touch between dates is sampled exactly only at constant vol


@dataclass(frozen=True, kw_only=True)
class MovingVol:
    """An implied vol that wanders lognormally, with no drift. It leaves the share's paths alone.

    start: today's implied vol, a decimal.
    vol_of_vol: a yearly decimal.
    correlation: with the share, from −1 to 1.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> implied = MovingVol(start=0.2, vol_of_vol=0.5, correlation=-0.7)
    >>> simulate(option, model, paths=100, steps=50, implied=implied).implied.shape
    (51, 100)
    """

    start: float
    vol_of_vol: float
    correlation: float = 0.0  # with spot

    def __post_init__(self) -> None:
        fields.volatility(self, "start")
        fields.volatility(self, "vol_of_vol")
        fields.number(self, "correlation", at_least=-1, at_most=1)
        require_scalars(self)


@dataclass(frozen=True)
class _Size:
    paths: int
    steps: int
    seed: int

    def __post_init__(self) -> None:
        fields.whole_number(self, "steps", at_least=1, at_most=MAX_STEPS)
        fields.whole_number(self, "paths", at_least=1, at_most=MAX_PRICES // self.steps)
        fields.whole_number(self, "seed", at_least=0, at_most=2**63 - 1)


def simulate(
    option: Option,
    world: BlackScholes | Merton,
    *,
    paths: int = 5_000,
    steps: int = 252,
    seed: int = 0,
    implied: MovingVol | None = None,
) -> Paths:
    """Random `Paths` to the option's expiry.

    A continuous barrier is watched between dates too, and is touched at an exactly sampled moment.
    Jumps land at the end of their step, like overnight gaps, so the desk trades where they land.

    option: a `Barrier` or a `Vanilla`.
    world: how the share really moves, a `BlackScholes` or a `Merton`.
    paths, steps: how many. With `fixings`, the steps must be a multiple of them.
    seed: the same seed gives the same paths.
    implied: a `MovingVol`, if the vol that values the option is to move.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> simulate(option, model, paths=100, steps=50, seed=1).spots.shape
    (51, 100)
    """
    require_option(option)
    if type(world) not in _WORLDS:
        raise InputError(f"world must be BlackScholes or Merton, not {world!r:.60}.")
    if not isinstance(implied, MovingVol | None):
        raise InputError(f"implied must be MovingVol(...) or None, not {implied!r:.60}.")
    require_scalars(world)
    if dividends_due(world, option.expiry):
        raise UnsupportedError("Hedging does not cover discrete dividends.")
    size = _Size(paths, steps, seed)
    step = option.expiry / size.steps
    drift = dynamics_of(world).growth - world.vol**2 / 2
    _require_representable(world, drift, option.expiry)
    spots, jumps = _spots_and_jumps(world, option.expiry, size)
    # Streams of their own, so that a moving vol leaves the prices and the touches alone.
    vol_rng, touch_rng = (np.random.default_rng([size.seed, stream]) for stream in (1, 2))

    logs = np.log(spots)
    glides = np.diff(logs, axis=0) - jumps
    vols = None
    if implied is not None:
        vols = _implied_vols(implied, step, glides - drift * step, world.vol, vol_rng)
    found = watched_on_dates(option, spots, vols)
    if not isinstance(option, Barrier) or option.fixings is not None:
        return found
    towards = 1.0 if option.is_up else -1.0
    start = towards * (np.log(option.barrier) - logs[:-1])
    end = start - towards * glides
    return _watched_between(found, option.barrier, start, end, world.vol**2 * step, touch_rng)


def _require_representable(world: BlackScholes | Merton, drift: float, expiry: float) -> None:
    variance = world.vol**2
    if jumps := dynamics_of(world).jumps:
        drift += jumps.intensity * jumps.jump_mean
        variance += jumps.jump_variance
    reach = abs(drift) * expiry + 7 * np.sqrt(variance * expiry)
    if reach > _WIDEST_LOG_MOVE:
        raise InputError(
            f"Vol, jumps and expiry must keep the simulated log price within {_WIDEST_LOG_MOVE:g} "
            f"of today's, not {reach:.0f}. Lower one of them."
        )


def _spots_and_jumps(
    world: BlackScholes | Merton, expiry: float, size: _Size
) -> tuple[Array, Array]:
    if expiry == 0:
        return np.full((size.steps + 1, size.paths), world.spot), np.zeros((size.steps, size.paths))
    drawn = sample_paths(world, expiry, steps=size.steps, paths=size.paths, seed=size.seed)
    return drawn.spots.T, drawn.jumps.T


def _implied_vols(
    vol: MovingVol, step: float, surprises: Array, spot_vol: float, rng: np.random.Generator
) -> Array:
    shocks = np.sqrt(step) * rng.standard_normal(surprises.shape)
    if spot_vol * np.sqrt(step) > 1e-10:  # a spot that follows its forward has nothing to share
        shocks = vol.correlation * surprises / spot_vol + np.sqrt(1 - vol.correlation**2) * shocks
    logs = np.cumsum(vol.vol_of_vol * shocks - vol.vol_of_vol**2 * step / 2, axis=0)
    logs = np.vstack([np.zeros(surprises.shape[1]), logs])
    return np.minimum(vol.start * np.exp(logs), fields.MAX_VOL)


def _watched_between(
    paths: Paths, level: float, start: Array, end: Array, variance: float, rng: np.random.Generator
) -> Paths:
    """Add the touches that happen inside a step, from its log distances to the barrier.

    If a Brownian bridge touches a fraction f of the way through, f/(1 − f) is inverse Gaussian.
    """
    row = 1 + first_row(rng.random(start.shape) < touch_chance(start, end, variance))
    hit = np.flatnonzero(row <= np.minimum(paths.touch_row, paths.steps))
    row = row[hit]
    a, b = (np.maximum(np.abs(x[row - 1, hit]), 1e-12) for x in (start, end))
    odds = np.maximum(rng.wald(a / b, a * a / variance), 0.0) if variance > 1e-100 else a / b
    opens, closes = paths.times[row - 1], paths.times[row]
    rows, times, fills = paths.touch_row.copy(), paths.touch_time.copy(), paths.touch_spot.copy()
    rows[hit], fills[hit] = row, level
    times[hit] = np.clip(
        opens + (closes - opens) * odds / (1 + odds), opens, np.nextafter(closes, 0)
    )
    return replace(paths, touch_row=rows, touch_time=times, touch_spot=fills)
