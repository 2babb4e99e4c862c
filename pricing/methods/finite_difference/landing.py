"""The mean value just after one jump, as weights on a grid's nodes.

Jumps add  λ (E[V(S′)] − V) − λ k S ∂V/∂S  to the pricing equation, where S′ is spot after a jump
and λk is `Jumps.growth`. Between two nodes V is taken as a parabola in S, and past the end nodes as
a given straight line. The lognormal law integrates both exactly, so jumps may be narrower than a
cell, and a forward has no error.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array
from scipy.special import ndtr

from pricing.methods.jumps import Jumps
from pricing.numeric import Array

_LEAST_VOL = 1e-9
_REACH, _SPACING = 7.5, 0.7  # in deviations of half a jump: the trapezoid rule is good to 4e-9
_WIDEST_HALF = 1.0
_SPARSE, _SMALL = (
    4,
    40_000,
)  # a sparse product's cost, in dense entries: for each entry, and to start


@dataclass(frozen=True)
class Landing:
    """E[V(S′)] = inside @ values + outside @ lines, with a row for each spot jumped from.

    `lines` is cash and shares below the first node, then cash and shares above the last: there
    V = cash + shares · S. Values and lines may have further columns, such as one for each variance.
    """

    inside: Array | csr_array
    outside: Array
    spread: Array | None = None  # if there is one, it takes those rows to a row for each node

    @classmethod
    def quickest(cls, nodes: Array, jumps: Jumps) -> "Landing":
        """As `on`, in two stages if that is less work.

        A jump is two jumps of half the variance. After one the value is so smooth that a few even
        points integrate the other.
        """
        half, logs = jumps.vol / math.sqrt(2), np.log(nodes)
        low, high = logs[0] - _REACH * half, logs[-1] + _REACH * half
        if _SPACING * half * len(nodes) < 2.5 * (high - low) or half > _WIDEST_HALF:
            whole = cls.on(nodes, jumps)
            # Narrow jumps land on only a few nodes from each.
            is_sparse = _SPARSE * np.count_nonzero(whole.inside) + _SMALL < len(nodes) ** 2
            return replace(whole, inside=csr_array(whole.inside)) if is_sparse else whole
        between = np.arange(low, high + _SPACING * half, _SPACING * half)
        z = np.abs(between - logs[:, None]) / half
        spread = np.exp(-0.5 * z**2, where=z < _REACH, out=np.zeros(z.shape))
        second = cls.on(nodes, replace(jumps, vol=half), np.exp(between))
        return replace(second, spread=spread / spread.sum(axis=1, keepdims=True))

    @classmethod
    def on(cls, nodes: Array, jumps: Jumps, starts: Array | None = None) -> "Landing":
        """For four or more rising `nodes`, from each of them or from each of `starts`."""
        starts = (nodes if starts is None else starts)[:, None]
        vol = max(jumps.vol, _LEAST_VOL)
        z = (np.log(nodes) - np.log(starts) - jumps.mean) / vol
        # E[(S′ / start)ⁿ] over all outcomes, and the share of it that is below each node.
        totals = [np.exp(n * jumps.mean + (n * vol) ** 2 / 2) for n in range(3)]
        below = [ndtr(z - n * vol) for n in range(3)]
        chance, first, second = (
            total * np.diff(share) for total, share in zip(totals, below, strict=True)
        )
        left, right = nodes[:-1] / starts, nodes[1:] / starts
        cells = np.diff(nodes)
        # In a tiny cell the moments cancel to rounding, so each is held within its bounds.
        rise = np.clip((first - left * chance) * (starts / cells), 0.0, chance)
        arch = ((left + right) * first - second - left * right * chance) * starts**2
        arch = np.clip(arch, 0.0, np.minimum(rise, chance - rise) * cells**2)

        inside = np.zeros(z.shape)
        inside[:, :-1] += chance - rise
        inside[:, 1:] += rise
        # A cell's parabola sags below its chord by the mean second difference at its two nodes.
        arch[:, [0, -1]] *= 2  # an end node has none
        bends = (arch[:, :-1] + arch[:, 1:]) / (2 * (cells[:-1] + cells[1:]))
        slopes = np.diff(bends, prepend=0.0, append=0.0) / cells
        inside[:, :-1] -= slopes
        inside[:, 1:] += slopes

        forward = totals[1] * starts[:, 0]
        above = [ndtr(n * vol - z[:, -1]) for n in range(2)]
        tails = [below[0][:, 0], forward * below[1][:, 0], above[0], forward * above[1]]
        inside[np.abs(inside) < 1e-30] = 0.0  # products that underflow are slow
        return cls(inside, np.array(tails).T)

    def mean(self, values: Array, lines: Array) -> Array:
        return self._spread(self.inside @ values + self.outside @ lines)

    def within(self, values: Array) -> Array:
        """The part of the mean from jumps that land among the nodes."""
        return self._spread(self.inside @ values)

    def beyond(self, lines: Array) -> Array:
        """The part from those that land past the ends."""
        return self._spread(self.outside @ lines)

    def _spread(self, rows: Array) -> Array:
        return rows if self.spread is None else self.spread @ rows
