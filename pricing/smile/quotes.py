"""The surface with no arbitrage that is nearest to a market's quotes, by least squares.

The search runs over how much each slice adds to the one before it. Any such amounts give a surface
that meets the conditions in `models.surfaces.slices`, so no trial can have arbitrage.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.errors import InputError
from pricing.fields import Array
from pricing.models import SSVI, LocalVol
from pricing.models.surfaces import slices
from pricing.numeric import Numbers
from pricing.smile.arbitrage import Arbitrage, find_arbitrage

MAX_QUOTES, MAX_EXPIRIES = 2_000, 40

_SAME_EXPIRY = 1e-4  # years: expiries within an hour share a slice
_LEAST_GROWTH = 0.02  # of the typical variance, so that local vol stays above zero
_BOTH_WINGS = 0.01  # of one wing's rise goes to the other, so that no smile has a kink
# A faint pull of each smile's shape towards the last settles expiries that have too few quotes.
_PULL, _PULL_TO_FLAT = 1e-3, 3e-4
_BUMP = 1e-7


@dataclass(frozen=True, kw_only=True, eq=False)
class QuoteFit:
    """What `fit_quotes` returns. Its arrays have the shape that the quotes broadcast to.

    model: a `LocalVol` that is free of arbitrage at every strike and expiry.
    strikes, expiries, market_vols: the quotes, in prices, years and decimals.

    `residuals` and `rms_error` are in vol: 0.001 is 0.1 vol points. `arbitrage` lists the quotes
    that no model can match, each as an `Arbitrage`.

    >>> fit = fit_quotes(spot=100, strikes=[90, 100, 110], expiries=1, vols=[0.23, 0.2, 0.18])
    >>> fit.rms_error < 1e-4, fit.arbitrage
    (True, ())
    """

    model: LocalVol = field(repr=False)
    strikes: Array
    expiries: Array
    market_vols: Array

    @cached_property
    def model_vols(self) -> Array:
        return self.model.implied_vol(self.strikes, self.expiries)

    @property
    def residuals(self) -> Array:
        """The model's implied vol less the quoted one."""
        return self.model_vols - self.market_vols

    @property
    def rms_error(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    @cached_property
    def arbitrage(self) -> tuple[Arbitrage, ...]:
        """The most profitable first. Positions count along the flattened arrays."""
        model, times = self.model, self.expiries.ravel()
        moneyness = model.moneyness(self.strikes.ravel(), times)
        units = model.spot * np.exp(-model.dividend_yield * times)
        return find_arbitrage(moneyness, times, self.market_vols.ravel(), units)


def fit_quotes(
    *,
    spot: float,
    strikes: Numbers,
    expiries: Numbers,
    vols: Numbers,
    rate: float = 0.0,
    dividend_yield: float = 0.0,
) -> QuoteFit:
    """Fit a surface with no arbitrage to implied vols, with equal weights. Returns a `QuoteFit`.

    Each expiry gets an SSVI smile of three numbers (Hendriks and Martini, 2019).

    spot: the price when the quotes were taken.
    strikes, expiries, vols: in prices, years and decimals. They broadcast, so give three lists, or
        a row of strikes, a column of expiries and a grid of vols. At most 2,000 quotes at 40
        expiries.
    rate, dividend_yield: continuously compounded decimals: 5% is 0.05.

    >>> grid = [[0.25, 0.21, 0.19], [0.23, 0.2, 0.18]]
    >>> fit = fit_quotes(spot=100, strikes=[90, 100, 110], expiries=[[0.5], [1]], vols=grid)
    >>> f"{fit.model.implied_vol(95, 0.75):.2f}"
    '0.22'
    """
    market = {"spot": spot, "rate": rate, "dividend_yield": dividend_yield}
    flat = LocalVol(**market, surface=SSVI(level=0.2))
    if common_shape(flat):
        raise InputError("spot, rate and dividend_yield must be single numbers, not arrays.")
    levels, times, quoted = _checked(strikes, expiries, vols)
    moneyness = flat.moneyness(levels, times)
    if (furthest := float(np.abs(moneyness).min())) > 2:
        raise InputError(
            f"strikes must be in the units of spot ({spot:g}), but the nearest is a factor of "
            f"{np.exp(min(furthest, 700)):.3g} from its forward."
        )
    surface = _Search(moneyness.ravel(), times.ravel(), quoted.ravel()).best()
    model = LocalVol(**market, surface=surface)
    return QuoteFit(model=model, strikes=levels, expiries=times, market_vols=quoted)


def _checked(strikes: object, expiries: object, vols: object) -> list[Array]:
    given = {
        "strikes": fields.checked_number("strikes", strikes, above=0),
        "expiries": fields.checked_number(
            "expiries", expiries, at_least=_SAME_EXPIRY, at_most=50, hint=fields.IN_YEARS
        ),
        "vols": fields.checked_number(
            "vols", vols, at_least=1e-3, at_most=fields.MAX_VOL, hint="A vol of 20% is 0.2."
        ),
    }
    shape = common_shape(**given) or (1,)
    if not 1 <= (count := int(np.prod(shape))) <= MAX_QUOTES:
        raise InputError(f"There must be from 1 to {MAX_QUOTES:,} quotes, not {count:,}.")
    return [np.array(np.broadcast_to(each, shape)) for each in given.values()]


class _Search:
    """A point holds three amounts for each expiry, in units that make them near 1."""

    def __init__(self, moneyness: Array, times: Array, vols: Array) -> None:
        self._moneyness, self._times, self._vols = moneyness, times, vols
        dates, self._date_of = np.unique(times, return_inverse=True)
        expiries = dates[np.diff(dates, prepend=-1) >= _SAME_EXPIRY]
        if len(expiries) > MAX_EXPIRIES:
            raise InputError(
                f"There must be at most {MAX_EXPIRIES} different expiries, not {len(expiries):,}."
            )
        self._corner_times = slices.corner_times(expiries)
        count = len(expiries)
        self._weights = slices.rounded_path(self._corner_times, np.eye(count), np.zeros(count))(
            dates
        )
        typical = float(np.median(vols[np.abs(moneyness) <= np.median(np.abs(moneyness))])) ** 2
        total = typical * self._corner_times
        wing = np.diff(np.sqrt(total), prepend=0)
        self._units = np.column_stack([np.diff(total, prepend=0), wing, wing])

    def best(self) -> slices.Slices:
        from scipy.optimize import least_squares

        count = len(self._units)
        point = least_squares(
            self._errors,
            np.tile([0.9, 0.01, 0.01], count),
            self._slopes,
            bounds=(np.tile([0.0, 1e-9, 1e-9], count), np.inf),
            ftol=1e-4,
            gtol=1e-13,
            max_nfev=60,
        ).x
        corners = self._corners(point[None])[0].tolist()
        return slices.Slices(
            times=tuple(self._corner_times.tolist()), corners=tuple(map(tuple, corners))
        )

    def _corners(self, points: Array) -> Array:
        """(θ, a, b) for each point and expiry."""
        rises = points.reshape(len(points), -1, 3) * self._units
        wings = np.cumsum(rises[..., 1:] + _BOTH_WINGS * rises[..., :0:-1], axis=1)
        wings = np.minimum(wings, slices.STEEPEST_WING)
        psi = wings.mean(axis=2)
        for_butterflies = psi * wings.max(axis=2) / 4
        theta = np.zeros_like(psi)
        for i, least in enumerate(_LEAST_GROWTH * self._units[:, 0]):
            for_calendars = theta[:, i - 1] * psi[:, i] / psi[:, i - 1] if i else 0.0
            theta[:, i] = np.maximum(for_butterflies[:, i], for_calendars) + least + rises[:, i, 0]
        return np.concatenate([theta[..., None], wings], axis=2)

    def _model_vols(self, at_quotes: Array) -> Array:
        return np.sqrt(slices.total_variance(at_quotes, self._moneyness) / self._times)

    @staticmethod
    def _pulls(corners: Array) -> Array:
        shapes = corners[..., 1:] / np.sqrt(corners[..., :1])
        pulls = np.hstack([_PULL_TO_FLAT * shapes[:, :1], _PULL * np.diff(shapes, axis=1)])
        return pulls.reshape(len(corners), -1)

    def _errors(self, point: Array) -> Array:
        corners = self._corners(point[None])
        vols = self._model_vols((self._weights @ corners[0])[self._date_of])
        return np.append(vols - self._vols, self._pulls(corners))

    def _slopes(self, point: Array) -> Array:
        corners = self._corners(point + _BUMP * np.eye(len(point) + 1, len(point), -1))
        at_dates, pulls = self._weights @ corners, self._pulls(corners)
        # The chain rule: each quote depends on the point only through its own three numbers.
        own = at_dates[0, self._date_of]
        bumped = own * (1 + _BUMP * np.eye(4, 3, -1))[:, None]
        vols = self._model_vols(bumped)
        by_own = (vols[1:] - vols[0]).T / (_BUMP * own)
        moves = np.einsum("pqc,qc->qp", (at_dates[1:] - at_dates[0])[:, self._date_of], by_own)
        return np.vstack([moves, (pulls[1:] - pulls[0]).T]) / _BUMP
