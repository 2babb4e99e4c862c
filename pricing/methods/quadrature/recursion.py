"""Expectations over a random walk that is stopped at the first fixing past the barrier.

Position is the log distance from the barrier, positive on the live side. Between fixings

    W(x) = discount · ∫₀^∞ W_next(y) · density(y − x) dy + income.

The cut at the barrier is the end of the range, so the integrand is smooth and Gauss-Legendre panels
laid from the barrier converge faster than any power. The panels are all alike, which makes each
step one small matrix product. A step is normal, or with jumps a mixture of normals: one for each
number of jumps.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.formula import jet
from pricing.methods.formula.images import Law
from pricing.methods.formula.jet import Jet, Number, value_of
from pricing.methods.formula.normal import PEAK
from pricing.methods.jumps import Jumps
from pricing.methods.quadrature.panels import NODES, PARTIALS, WEIGHTS, Kernel

REACH = 8.0  # standard deviations followed; the rest has a chance of 1e-15
_PANEL = 4.1  # width, in standard deviations of the shortest step
_STRAY = 1e-11  # the most that the chance of jumping off the panels may be
_RARE = 1e-13  # a number of jumps in one step that is less likely than this is left out


class _Move(NamedTuple):
    """One normal of a step's mixture."""

    chance: Number
    mean: Number
    deviation: Number


@dataclass(frozen=True, kw_only=True)
class Walk:
    """Numbers may be jets, in which case the result carries their derivatives."""

    start: Number  # one position today, or several
    drift: Number  # a year, between jumps
    vol: Number
    lengths: Array  # of each step, in years
    shifts: Array  # a known extra move in each step
    jumps: Jumps | None = None
    delay: Number = 0.0  # zero, with the derivative in time of the first step's length

    def expectation(
        self, last_step: Callable[[Law], Number], rate: Number = 0.0, owed: float = 0.0
    ) -> Number:
        """W today. `last_step` gives the mean final payoff from a normal law of the final position.

        The income is the interest lost on `owed` for each step that the walk survives.
        """
        lengths, shifts = self.lengths.tolist(), self.shifts.tolist()
        wait = lengths[0] + self.delay

        def discounted(mean: Number, length: Number) -> Number:
            discount = jet.exp(-rate * length)
            return discount * mean + owed * (discount - 1)

        def before_expiry(position: Number, length: Number) -> Number:
            means = (
                chance * last_step(Law((position + mean) / deviation, 1 / deviation))
                for chance, mean, deviation in self._moves(length, shifts[-1])
            )
            return discounted(sum(means, next(means)), length)

        @lru_cache(maxsize=32)
        def step(length: float, shift: float) -> tuple[Kernel, Array]:
            earned = self._stack(discounted(np.zeros((1, 1)), length))
            return self._kernel(length, shift, jet.exp(-rate * length)), earned

        if len(lengths) == 1:
            return before_expiry(self.start, wait)
        spans = self._spans
        values = self._stack(before_expiry(self._positions(spans[-1]), lengths[-1]))
        for fixing in reversed(range(len(spans) - 1)):
            kernel, earned = step(lengths[fixing + 1], shifts[fixing + 1])
            values = kernel.applied(values, spans[fixing + 1], spans[fixing]) + earned

        # Today is no fixing, so the last step starts from spot itself, on either side.
        terms = self._unstack(values.reshape(len(values), -1, 1))
        weights = self._weights(spans[0], self._moves(wait, shifts[0]), self.start)
        return discounted(total(terms * weights), wait)

    @cached_property
    def _spans(self) -> list[range]:
        """The live panels within reach at each fixing before the last."""
        times, vol = np.cumsum(self.lengths[:-1]), value_of(self.vol)
        travel = times * value_of(self.drift) + np.cumsum(self.shifts[:-1])
        below = above = REACH * vol * np.sqrt(times)
        if self.jumps:
            below, above = (self.jumps.mirrored(way).reach(vol, times, _STRAY) for way in (-1, 1))
        low = np.floor((np.min(value_of(self.start)) + travel - below) / self._width)
        high = np.ceil((np.max(value_of(self.start)) + travel + above) / self._width)
        ends = zip(low.clip(0).tolist(), high.clip(1).tolist(), strict=True)
        return [range(int(first), max(int(last), int(first) + 1)) for first, last in ends]

    @cached_property
    def _width(self) -> float:
        return panel_width(value_of(self.vol), self.lengths)

    def _moves(self, length: Number, shift: float) -> list[_Move]:
        mean, jumps = self.drift * length + shift, self.jumps
        if jumps is None:
            return [_Move(1.0, mean, self.vol * jet.sqrt(length))]
        expected, variance = jumps.intensity * length, jet.square(self.vol) * length
        usual = value_of(expected)
        moves = []
        for count in range(math.ceil(usual + REACH * math.sqrt(usual)) + 12):
            chance = jet.exp(count * jet.log(expected) - expected - math.lgamma(count + 1))
            if value_of(chance) > _RARE:
                deviation = jet.sqrt(variance + count * jumps.vol**2)
                moves.append(_Move(chance, mean + count * jumps.mean, deviation))
        return moves

    def _positions(self, span: range) -> Array:
        return (float(span.start) + np.arange(len(span))[:, None] + NODES) * self._width

    def _weights(
        self, span: range, moves: list[_Move], starts: Number = 0.0, origins: Number = 0.0
    ) -> Number:
        """Quadrature weight times density: a row for each node, a column per start + origin."""
        # At tiny vol the span's start and the mean are huge beside a panel, so they cancel first.
        inside = self._positions(range(len(span))).reshape(-1, 1) - origins
        weights = np.tile(WEIGHTS, len(span))[:, None] * (PEAK * self._width)

        def weighted(move: _Move) -> Number:
            scale = 1 / move.deviation
            z = ((span.start * self._width - (starts + move.mean)) + inside) * scale
            return jet.exp(-0.5 * jet.square(z)) * (weights * (move.chance * scale))

        return sum(map(weighted, moves[1:]), weighted(moves[0]))

    def _kernel(self, length: float, shift: float, discount: Number) -> Kernel:
        moves = self._moves(length, shift)
        chances, means, deviations = np.array(
            [[value_of(part) for part in move] for move in moves]
        ).T
        # A rare move is followed only until it is as unlikely as a sure one is at its reach.
        reach = deviations * np.sqrt(np.maximum(REACH**2 + 2 * np.log(chances), 0.0))
        offset = math.floor(np.min(means - reach) / self._width)
        run = range(offset, max(math.ceil(np.max(means + reach) / self._width), offset) + 1)
        weights = self._weights(run, moves, origins=NODES * self._width)
        return Kernel(offset, self._stack(weights * discount))

    def _stack(self, number: Number) -> Array:
        keys = PARTIALS if isinstance(self.vol, Jet) else ()
        partials = (jet.partials_of(number).get(key, 0.0) for key in keys)
        return np.array(np.broadcast_arrays(value_of(number), *partials))

    def _unstack(self, stack: Array) -> Number:
        if len(stack) == 1:
            return stack[0]
        return Jet(stack[0], dict(zip(PARTIALS, stack[1:], strict=True)))


def panel_width(vol: float, lengths: Array) -> float:
    return _PANEL * vol * math.sqrt(lengths.min())


def total(terms: Number) -> Number:
    """The sum over the first axis."""
    if not isinstance(terms, Jet):
        return terms.sum(axis=0)
    return Jet(total(terms.value), {key: total(part) for key, part in terms.partials.items()})
