"""Expectations over a Gaussian walk that is stopped at the first fixing past the barrier.

Position is the log distance from the barrier, positive on the live side. Between fixings

    W(x) = discount · ∫₀^∞ W_next(y) · density(y − x) dy + income.

The cut at the barrier is the end of the range, so the integrand is smooth and Gauss-Legendre panels
laid from the barrier converge faster than any power. The panels are all alike, which makes each
step one small matrix product.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from pricing.fields import Array
from pricing.methods.formula import jet
from pricing.methods.formula.images import Law
from pricing.methods.formula.jet import Jet, Key, Number, value_of
from pricing.methods.formula.normal import PEAK

REACH = 8.0  # standard deviations followed; the rest has a chance of 1e-15
_PANEL = 4.1  # width, in standard deviations of the shortest step
_ORDER = 14  # nodes in a panel

_roots, _weights = np.polynomial.legendre.leggauss(_ORDER)
_NODES, _WEIGHTS = (_roots + 1) / 2, _weights / 2

# In the loop a jet travels as a stack of arrays: its value, and then these partial derivatives.
_PARTIALS: tuple[Key, ...] = ("vol", ("vol", "vol"), "rate")


@dataclass(frozen=True, kw_only=True)
class Walk:
    """Numbers may be jets, in which case the result carries their derivatives."""

    start: Number  # one position today, or several
    drift: Number  # a year
    vol: Number
    lengths: Array  # of each step, in years
    jumps: Array  # a known extra move in each step

    def expectation(
        self, last_step: Callable[[Law], Number], rate: Number = 0.0, owed: float = 0.0
    ) -> Number:
        """W today. `last_step` gives the mean final payoff from the law of the final position.

        The income is the interest lost on `owed` for each step that the walk survives.
        """
        lengths, jumps = self.lengths.tolist(), self.jumps.tolist()

        def discounted(mean: Number, length: float) -> Number:
            discount = jet.exp(-rate * length)
            return discount * mean + owed * (discount - 1)

        def before_expiry(position: Number) -> Number:
            mean = position + self.drift * lengths[-1] + jumps[-1]
            deviation = self.vol * math.sqrt(lengths[-1])
            return discounted(last_step(Law(mean / deviation, 1 / deviation)), lengths[-1])

        @lru_cache(maxsize=32)
        def step(length: float, jump: float) -> tuple[int, Array, Array]:
            earned = self._stack(discounted(np.zeros((1, 1)), length))
            return *self._kernel(length, jump, jet.exp(-rate * length)), earned

        if len(lengths) == 1:
            return before_expiry(self.start)
        spans = self._spans()
        values = self._stack(before_expiry(self._positions(spans[-1])))
        for fixing in reversed(range(len(spans) - 1)):
            offset, kernel, earned = step(lengths[fixing + 1], jumps[fixing + 1])
            values = _step(values, spans[fixing + 1], spans[fixing], offset, kernel) + earned

        # Today is no fixing, so the last step starts from spot itself, on either side.
        mean = self.start + jumps[0] + self.drift * lengths[0]
        terms = self._unstack(values.reshape(len(values), -1, 1))
        return discounted(total(terms * self._weights(spans[0], lengths[0], mean)), lengths[0])

    @cached_property
    def _width(self) -> float:
        return _PANEL * value_of(self.vol) * math.sqrt(self.lengths.min())

    def _spans(self) -> list[range]:
        """The live panels within reach at each fixing before the last."""
        times = np.cumsum(self.lengths[:-1])
        travel = times * value_of(self.drift) + np.cumsum(self.jumps[:-1])
        spread = REACH * value_of(self.vol) * np.sqrt(times)
        low = np.floor((np.min(value_of(self.start)) + travel - spread) / self._width)
        high = np.ceil((np.max(value_of(self.start)) + travel + spread) / self._width)
        ends = zip(low.clip(0).tolist(), high.clip(1).tolist(), strict=True)
        return [range(int(first), max(int(last), int(first) + 1)) for first, last in ends]

    def _positions(self, span: range) -> Array:
        return (float(span.start) + np.arange(len(span))[:, None] + _NODES) * self._width

    def _weights(self, span: range, length: float, mean: Number, origins: Number = 0.0) -> Number:
        """Quadrature weight times density: a row for each node, a column for each mean + origin."""
        scale = 1 / (self.vol * math.sqrt(length))
        # At tiny vol the span's start and the mean are huge beside a panel, so they cancel first.
        inside = self._positions(range(len(span))).reshape(-1, 1) - origins
        z = ((span.start * self._width - mean) + inside) * scale
        weights = np.tile(_WEIGHTS, len(span))[:, None] * (PEAK * self._width)
        return jet.exp(-0.5 * jet.square(z)) * (weights * scale)

    def _kernel(self, length: float, jump: float, discount: Number) -> tuple[int, Array]:
        """The weights that take a run of panels to one panel, and where that run starts."""
        mean = self.drift * length + jump
        centre = value_of(mean) / self._width
        reach = REACH / _PANEL * math.sqrt(length / self.lengths.min())
        offset = math.floor(centre - reach)
        run = range(offset, max(math.ceil(centre + reach), offset) + 1)
        weights = self._weights(run, length, mean, origins=_NODES * self._width)
        return offset, self._stack(weights * discount)

    def _stack(self, number: Number) -> Array:
        keys = _PARTIALS if isinstance(self.vol, Jet) else ()
        partials = (jet.partials_of(number).get(key, 0.0) for key in keys)
        return np.array(np.broadcast_arrays(value_of(number), *partials))

    def _unstack(self, stack: Array) -> Number:
        if len(stack) == 1:
            return stack[0]
        return Jet(stack[0], dict(zip(_PARTIALS, stack[1:], strict=True)))


def _step(values: Array, source: range, target: range, offset: int, kernel: Array) -> Array:
    """Integrate `values`, given on the panels `source`, for each node of the panels `target`."""
    depth, run = kernel.shape[:2]
    first = target.start + offset
    padded = np.zeros((depth, len(target) + run // _ORDER - 1, _ORDER))
    low, high = max(source.start, first), min(source.stop, first + padded.shape[1])
    if low < high:
        padded[:, low - first : high - first] = values[:, low - source.start : high - source.start]
    # Overlapping rows: each is the run of panels that one target panel draws on.
    runs = np.ndarray((depth, len(target), run), buffer=padded, strides=padded.strides).copy()
    result = runs @ kernel[0]
    if depth > 1:  # the product rule, in the order of _PARTIALS
        result[1:] += runs[0] @ kernel[1:]
        result[2] += 2 * (runs[1] @ kernel[1])
    return result


def total(terms: Number) -> Number:
    """The sum over the first axis."""
    if not isinstance(terms, Jet):
        return terms.sum(axis=0)
    return Jet(total(terms.value), {key: total(part) for key, part in terms.partials.items()})
