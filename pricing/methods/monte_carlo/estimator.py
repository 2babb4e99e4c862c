"""From a function that draws discounted payoffs to a price with an honest standard error.

Paths are drawn a block at a time and added into at most about a thousand groups, so memory does
not grow with their number. Paths within a group may depend on each other (an antithetic pair, a
set of Sobol points), but the groups are independent, and the error is measured between them.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri, stdtrit

from pricing.errors import InputError
from pricing.fields import Array, Numeric
from pricing.methods.monte_carlo.noise import (
    SOBOL_BITS,
    SOBOL_DIMENSIONS,
    Noise,
    SobolNoise,
    generator,
)
from pricing.methods.monte_carlo.settings import MAX_WORK, MonteCarlo
from pricing.results import Price

# Gives each path's discounted payoff, and its control's (or None).
Sampler = Callable[[Noise], tuple[Numeric, Numeric | None]]
Progress = Callable[[float], object]  # told the share done, after each block

Z95 = float(ndtri(0.975))

_BLOCK = 4096  # draws at a time: small enough to stay in the processor's cache
_GROUPS = 1024
_SOBOL_GROUPS = 64  # at least; fewer and larger groups are spread more evenly
_ROUNDING = 1e-10  # a control that varies by less than this share of itself is a constant
_UNSEEN_OUTLIERS = 3
_FEW = 2.5  # groups: if no more carry the whole spread, the paths have barely met what matters
_FAINT = 0.1  # of `unmet`: likewise for an error this small
_MAX_LEVERAGE = 0.99  # beyond it one group alone sets the slope, and the control is left out


@dataclass(frozen=True)
class Tally:
    """The average payoff of each group, and its average control, whose true mean is known.

    `bias` is an allowance for an error that more paths would not remove. `unmet` is another,
    for outcomes too rare to be drawn, and counts if the paths show almost no spread.
    """

    payoffs: Array
    controls: Array | None = None
    control_mean: float = 0.0
    paths_per_group: int = 1
    bias: float = 0.0
    unmet: float = 0.0

    def first(self, groups: int) -> "Tally":
        """The tally as it stood after this many groups (three at least)."""
        controls = None if self.controls is None else self.controls[:groups]
        unmet = self.unmet * len(self.payoffs) / min(groups, len(self.payoffs))
        return replace(self, payoffs=self.payoffs[:groups], controls=controls, unmet=unmet)

    def checked(self, other: "Tally", factor: float) -> "Tally":
        """With a bias of `factor` times the change to the `other` tally, of the same paths.

        The square of a measured change is too large by its variance, which is taken off.
        """
        mean, residuals, unit = _centred(other._estimates() - self._estimates())
        noise = unit * float(residuals.std()) / math.sqrt(len(residuals) - 1)
        shown = math.sqrt(max(abs(mean) - noise, 0.0)) * math.sqrt(abs(mean) + noise)
        return replace(self, bias=factor * shown)

    def _estimates(self) -> Array:
        if self.controls is None:
            return self.payoffs
        return _corrected(self.payoffs, self.controls, self.control_mean)

    def price(self) -> Price:
        estimates = self._estimates()
        count = len(estimates)
        value, residuals, unit = _centred(estimates)
        stderr = unit * math.sqrt(_sum_of_squares(residuals) / (count * (count - 1)))
        # Widened to Student's interval, so that ±1.96 of it is right for few groups too.
        stderr = stderr * float(stdtrit(count - 1, 0.975)) / Z95
        squares = residuals * residuals
        is_met = stderr > _FAINT * self.unmet and squares.sum() ** 2 > _FEW * (squares @ squares)
        unmet = 0.0 if is_met else self.unmet
        return Price(value=value, stderr=math.hypot(stderr, self.bias, unmet))


def unmet_error(size: float, method: MonteCarlo) -> float:
    """Of an outcome of this size that no path met. At 95% its chance is under 3 in the paths."""
    return _UNSEEN_OUTLIERS * size / method.paths / Z95


def _corrected(payoffs: Array, controls: Array, control_mean: float) -> Array:
    """One estimate a group, from the line through (control, payoff) read at the true mean.

    A slope fitted to the same paths biases the result and flatters its error. These are the
    jackknife's pseudo-values, built from the lines that leave out one group each, which mend both.
    """
    average, deviations, unit = _centred(controls)
    if unit <= _ROUNDING * abs(average):
        return payoffs
    count, miss, spread = len(payoffs), (average - control_mean) / unit, deviations @ deviations
    leverage = 1 / count + deviations**2 / spread
    if leverage.max() > _MAX_LEVERAGE:
        return payoffs
    mean = payoffs.mean()
    slope = deviations @ (payoffs - mean) / spread
    left_out_errors = (payoffs - mean - slope * deviations) / (1 - leverage)
    influence = (1 / count - miss * deviations / spread) * left_out_errors
    return mean - slope * miss + (count - 1) * influence


def _centred(values: Array) -> tuple[float, Array, float]:
    """The mean, the deviations in units of the largest (safe to cube at any scale), that unit."""
    mean = float(values[0] + (values - values[0]).mean())
    unit = float(np.abs(values - mean).max())
    return mean, (values - mean) / (unit or 1.0), unit


def _sum_of_squares(residuals: Array) -> float:
    """Σr², allowing for skew.

    When a few large payoffs carry the price, a sample short of them has both a low mean and a low
    spread. Σr³/Σr² is the size of such a payoff, and near zero otherwise; a few more are counted.
    """
    squares = residuals * residuals
    total = float(squares.sum())
    return total + _UNSEEN_OUTLIERS * float(squares @ residuals / total) ** 2 if total else 0.0


def estimate(
    sampler: Sampler, method: MonteCarlo, *, steps: float = 1, control_mean: float | None = None
) -> Price:
    """The mean of what `sampler` draws. `steps` is the work per path, held to the stated limit."""
    return tally(sampler, method, steps=steps, control_mean=control_mean).price()


def tally(
    sampler: Sampler,
    method: MonteCarlo,
    *,
    steps: float = 1,
    control_mean: float | None = None,
    progress: Progress | None = None,
) -> Tally:
    """Run the simulation. The paths are rounded up to fill the last group."""
    check_work(method.paths, steps)
    controlled = method.control and control_mean is not None

    def rows(noise: Noise) -> Array:
        drawn = sampler(noise)[: 2 if controlled else 1]
        return np.array([np.broadcast_to(np.asarray(row), noise.size) for row in drawn])

    means = group_means(rows, method, progress)
    controls = means[1] if controlled else None
    return Tally(means[0], controls, control_mean or 0.0, paths_per_group(method))


def paths_per_group(method: MonteCarlo) -> int:
    return _groups(method)[1] * (2 if method.antithetic else 1)


def group_means(
    sampler: Callable[[Noise], Array], method: MonteCarlo, progress: Progress | None = None
) -> Array:
    """Each group's averages of what `sampler` draws. Groups replace paths on the last axis."""
    halves = 2 if method.antithetic else 1
    groups, size = _groups(method)
    sums, done = np.zeros(0), 0
    for members, noise in _blocks(method, groups, size):
        drawn = sampler(noise)
        sums = sums if done else np.zeros((*drawn.shape[:-1], groups))
        by_group = drawn.reshape(*drawn.shape[:-1], halves, members.stop - members.start, -1)
        sums[..., members] += by_group.sum(axis=-1).sum(axis=-2)
        done += noise.size
        if progress:
            progress(done / (halves * size * groups))
    return sums / (halves * size)


def _groups(method: MonteCarlo) -> tuple[int, int]:
    """How many, and the draws in each."""
    draws = math.ceil(method.paths / (2 if method.antithetic else 1))
    if method.sobol:
        size = 1 << (max(draws // _SOBOL_GROUPS, 1).bit_length() - 1)
    else:
        size = math.ceil(draws / _GROUPS)
    return math.ceil(draws / size), size


def check_work(paths: int, steps: float) -> None:
    if paths * steps > MAX_WORK:
        raise InputError(
            f"paths × steps must be at most {MAX_WORK:,}, not {paths:,} × {steps:,.0f}. "
            "Fixings, dividends and expected jumps count as steps, and Greeks as ten prices. "
            "Pass MonteCarlo(paths=...) with fewer."
        )


def _blocks(method: MonteCarlo, groups: int, size: int) -> Iterator[tuple[slice, Noise]]:
    """Blocks that each add equally many draws to a run of groups."""
    rng = generator(method.seed)
    if method.sobol:
        from scipy.stats import qmc  # slow to import

        sequence = qmc.Sobol(SOBOL_DIMENSIONS, bits=SOBOL_BITS, rng=rng)
        shifts = rng.integers(2**SOBOL_BITS, size=(SOBOL_DIMENSIONS, groups), dtype=np.uint32)
    for done in range(0, size, _BLOCK):
        each = min(_BLOCK, size - done)
        if method.sobol:
            points = (sequence.random(each).T * 2.0**SOBOL_BITS).astype(np.uint32, order="C")
        for first in range(0, groups, _BLOCK // each):
            members = slice(first, min(first + _BLOCK // each, groups))
            if method.sobol:
                noise: Noise = SobolNoise(
                    rng, points, shifts[:, members], antithetic=method.antithetic
                )
            else:
                noise = Noise(rng, each * (members.stop - first), antithetic=method.antithetic)
            yield members, noise
