"""What a series of closes says about vol, and how far its returns are from normal."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr, ndtr

from pricing import fields
from pricing.errors import InputError
from pricing.methods.formula import normal
from pricing.numeric import Array, Like

TRADING_DAYS = 252


def log_returns(closes: object) -> Array:
    prices = fields.checked_number("closes", closes, above=0)
    if not isinstance(prices, np.ndarray) or prices.ndim != 1 or prices.size < 3:
        raise InputError(
            f"closes must be a list of 3 or more prices, not shape {np.shape(prices)}."
        )
    return np.diff(np.log(prices))


def realised_vol(closes: object, per_year: float = TRADING_DAYS) -> float:
    """The sample standard deviation of the log returns, scaled to a year."""
    return float(np.std(log_returns(closes), ddof=1) * _root(per_year))


def rolling_vol(closes: object, window: int, per_year: float = TRADING_DAYS) -> Array:
    """The realised vol of the last `window` returns, at each close from number `window` on."""
    returns = log_returns(closes)
    if not isinstance(window, int | np.integer) or not 2 <= window <= returns.size:
        raise InputError(
            f"window must be a whole number from 2 to {returns.size:,}, not {window!r:.60}."
        )
    centred = returns - returns.mean()
    total, squares = (np.convolve(x, np.ones(window), "valid") for x in (centred, centred**2))
    return np.sqrt(np.maximum(squares - total**2 / window, 0.0) / (window - 1)) * _root(per_year)


def _root(per_year: float) -> float:
    return fields.checked_float("per_year", per_year, above=0) ** 0.5


@dataclass(frozen=True)
class NormalFit:
    """Log returns, beside the normal law with their mean and standard deviation."""

    returns: Array

    def __post_init__(self) -> None:
        if not self.deviation > 1e-12:
            raise InputError("closes must vary: these returns are all the same.")

    @property
    def mean(self) -> float:
        return float(self.returns.mean())

    @property
    def deviation(self) -> float:
        return float(self.returns.std(ddof=1))

    @property
    def scores(self) -> Array:
        """Each return's distance from the mean, in standard deviations."""
        return (self.returns - self.mean) / self.deviation

    @property
    def kurtosis(self) -> float:
        """3 for a normal law."""
        return float(np.mean(self.scores**4) / np.mean(self.scores**2) ** 2)

    def expected_count(self, centres: Array, width: float) -> Array:
        """The normal curve, scaled to a histogram of the returns with bins this wide."""
        density = normal.pdf((centres - self.mean) / self.deviation) / self.deviation
        return self.returns.size * width * density

    def count_beyond(self, score: float) -> tuple[int, float]:
        """How many returns lie this far out on either side, and how many the normal law expects."""
        seen = np.count_nonzero(np.abs(self.scores) > score)
        return int(seen), float(2 * ndtr(-score) * self.returns.size)


def log10_years_between(score: Like, per_year: float = TRADING_DAYS) -> Like:
    """How long a normal law waits for a move this large, either way, as a power of ten."""
    return -(log_ndtr(-np.abs(score)) + np.log(2 * per_year)) / np.log(10)
