"""European values by counting paths, with no walk back through the tree.

Reflecting a path from its first touch onwards pairs each path that touches the barrier and comes
back with one that ends beyond it. So the value needs only the law of the last node, and that is a
power of one step's Fourier transform. The result is that of backward induction, to rounding.
"""

from collections.abc import Callable

import numpy as np

from pricing.fields import Array
from pricing.methods.trees.lattice import Branches, Lattice

_NEGLIGIBLE_LOG = -45.0
_BATCH = 64  # trees counted together; they share the width of the widest


def european_values(lattice: Lattice, starts: Array) -> Array:
    """Today's value in each tree of the batch, at its layer in `starts`."""
    batches = (slice(first, first + _BATCH) for first in range(0, len(starts), _BATCH))
    return np.concatenate([_values(lattice[rows, None], starts[rows, None]) for rows in batches])


def _values(lattice: Lattice, start: Array) -> Array:
    claim, model = lattice.claim, lattice.model
    gap, discount = lattice.wall - start, model.discount(claim.expiry)
    cash = _Walk(lattice.branches, lattice.steps, gap)
    value = np.zeros(start.shape)

    def chance_paid(walk: _Walk) -> Array:
        def paid(move: Array) -> Array:
            return lattice.share_paid(start + move)

        alive = walk.untouched(paid)
        return walk.mean(paid(walk.moves) - alive if claim.knocks_in else alive)

    if claim.leg and claim.leg.shares:
        prepaid = lattice.price_at(start) * np.exp(-model.dividend_yield * claim.expiry)
        share = _Walk(lattice.share_branches, lattice.steps, gap)
        value += claim.leg.shares * prepaid * chance_paid(share)
    if claim.leg and claim.leg.cash:
        value += claim.leg.cash * discount * chance_paid(cash)
    wall = lattice.barrier
    if_hit = wall.cash if wall else 0.0
    if wall and claim.paid_at_hit and (at_hit := claim.rebate(model.rate, 0.0, wall.level)):
        value += at_hit * cash.paid_at_hit(model.discount(lattice.step_time))
    elif if_hit or claim.cash_if_missed:
        alive = cash.untouched(np.isfinite)
        paid = if_hit * (1 - alive) + claim.cash_if_missed * alive
        value += discount * cash.mean(paid)
    return np.maximum(value[:, 0], 0.0)


class _Walk:
    """Walks that start `gap` layers short of the barrier: a row for each, a column for each end."""

    def __init__(self, branches: Branches, steps: Array, gap: Array) -> None:
        self.branches, self.steps, self.gap = branches, steps, gap
        least, greatest = branches.reach(steps)
        # The range takes in the earlier steps too, for `paid_at_hit`.
        half = (greatest - least) // 2 + 1
        least, greatest = np.minimum(least, -half), np.maximum(greatest, half)
        self.size = 32 * (int(np.max(greatest - least)) // 32 + 1)
        self.moves = least + (np.arange(self.size) - least) % self.size  # in the FFT's order
        turn = np.exp(-2j * np.pi * np.fft.rfftfreq(self.size))
        self.one_step = branches.toward * turn + branches.stay + branches.away * turn.conj()
        self.all_steps = _power(self.one_step, steps)
        self.law = np.fft.irfft(self.all_steps, self.size)

    def mean(self, weights: Array, law: Array | None = None) -> Array:
        return np.sum((self.law if law is None else law) * weights, axis=1, keepdims=True)

    def untouched(self, counts: Callable[[Array], Array]) -> Array:
        """Weights whose mean is the chance of never touching and ending at a move that `counts`.

        The image can be taken by reflecting the start of each path or its end. Whichever weights
        it by less than one is used, so rounding is never magnified.
        """
        away, _, toward = self.branches
        leans_away = toward <= away
        odds = np.minimum(toward, away) / np.maximum(toward, away)
        source = 2 * self.gap + np.where(leans_away, self.moves, -self.moves)
        weight = odds ** np.where(leans_away, self.gap, np.maximum(self.moves - self.gap, 0))
        image = weight * counts(source) * (source < self.gap)
        return counts(self.moves) * (self.moves < self.gap) - image

    def paid_at_hit(self, discount: Array) -> Array:
        """Σ discountᵏ · (alive after k − 1 steps − alive after k): a geometric series."""
        shortfall = 1 - discount * self.one_step
        is_level = np.abs(shortfall) < 1e-10
        series = (1 - discount**self.steps * self.all_steps) / np.where(is_level, 1.0, shortfall)
        losses = discount * (1 - self.one_step) * np.where(is_level, self.steps, series)
        value = self.mean(self.untouched(np.isfinite), np.fft.irfft(losses, self.size))
        return np.where(self.gap > 0, value, 1.0)


def _power(base: Array, exponent: Array) -> Array:
    """base ** exponent, skipping the many entries that come to nothing."""
    matters = base.real**2 + base.imag**2 > np.exp(2 * _NEGLIGIBLE_LOG / exponent)
    return np.power(base, exponent, out=np.zeros_like(base), where=matters)
