"""Normal draws that depend only on their path and their place, not on what else was drawn.

So a path keeps its fine detail when a change of input changes which parts of it are looked at.
"""

from functools import cache

import numpy as np
from scipy.special import ndtri

from pricing.fields import Array

_LEVELS = 2**16
_PER_WORD = 4
_WORDS = 4  # kept for each place
# The step and the two multipliers of the SplitMix64 generator.
_STEP = np.uint64(0x9E3779B97F4A7C15)
_ROUNDS = ((30, np.uint64(0xBF58476D1CE4E5B9)), (27, np.uint64(0x94D049BB133111EB)))


def keyed_normals(keys: Array, places: Array, count: int) -> Array:
    """`count` (16 at most) rows of draws, with a column for each key and its whole-number place."""
    words = np.arange(-(-count // _PER_WORD), dtype=np.uint64)
    bits = (
        (places.astype(np.uint64) * _WORDS * _STEP + keys)[None, :] + (words * _STEP)[:, None]
    ).T
    bits = np.ascontiguousarray(bits)
    for shift, multiplier in _ROUNDS:
        bits ^= bits >> shift
        bits *= multiplier
    bits ^= bits >> 31
    return _quantiles().take(bits.view(np.uint16).T[:count])


@cache
def _quantiles() -> Array:
    levels = ndtri((np.arange(_LEVELS) + 0.5) / _LEVELS)
    return (levels / levels.std()).astype(np.float32)
