"""Equal panels of Gauss-Legendre nodes, and one step of an integral across them.

Values travel as a stack of arrays, with a row for each panel: the value alone, or the value and
then its `PARTIALS`.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy import fft

from pricing.fields import Array
from pricing.methods.formula.jet import Key

ORDER = 14  # nodes in a panel
PARTIALS: tuple[Key, ...] = ("vol", ("vol", "vol"), "rate")

_roots, _weights = np.polynomial.legendre.leggauss(ORDER)
NODES, WEIGHTS = (_roots + 1) / 2, _weights / 2

_LONGEST_DIRECT = 24  # panels in a kernel; beyond it a Fourier transform is quicker


@dataclass(frozen=True)
class Kernel:
    """The weights that take a run of panels to one panel. The run starts `offset` from it."""

    offset: int
    weights: Array
    _transforms: dict[int, Array] = field(default_factory=dict)

    def applied(self, values: Array, source: range, target: range) -> Array:
        """Integrate `values`, given on the panels `source`, for each node of those of `target`."""
        depth, run = len(self.weights), self.weights.shape[1] // ORDER
        first, size = target.start + self.offset, len(target) + run - 1
        if run > _LONGEST_DIRECT:
            size = fft.next_fast_len(-(-size // 16) * 16, real=True)
        padded = np.zeros((depth, size, ORDER))
        low, high = max(source.start, first), min(source.stop, first + size)
        if low < high:
            taken = values[:, low - source.start : high - source.start]
            padded[:, low - first : high - first] = taken
        if run > _LONGEST_DIRECT:
            waves = fft.rfft(padded, axis=1)[:, :, None]
            waves = _product(waves, self._transform(size))[:, :, 0]
            return fft.irfft(waves, size, axis=1)[:, : len(target)]
        # Overlapping rows: each is the run of panels that one target panel draws on.
        runs = np.ndarray((depth, len(target), run * ORDER), buffer=padded, strides=padded.strides)
        return _product(runs.copy(), self.weights)

    def _transform(self, size: int) -> Array:
        if size not in self._transforms:
            self._transforms.clear()  # sizes only fall, as the walk nears today
            blocks = self.weights.reshape(len(self.weights), -1, ORDER, ORDER)
            self._transforms[size] = fft.rfft(blocks, size, axis=1).conj()
        return self._transforms[size]


def _product(values: Array, weights: Array) -> Array:
    result = values @ weights[0]
    if len(values) > 1:  # the product rule, in the order of PARTIALS
        result[1:] += values[0] @ weights[1:]
        result[2] += 2 * (values[1] @ weights[1])
    return result
