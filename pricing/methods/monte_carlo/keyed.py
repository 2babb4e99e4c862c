"""Draws that depend only on their path and their place, not on what else was drawn.

So a path keeps its fine detail when a change of input changes which parts of it are looked at.
"""

from functools import cache

import numpy as np
from scipy.special import ndtri

from pricing.fields import Array
from pricing.methods.monte_carlo.noise import Noise

_LEVELS = 2**16
_PER_WORD = 4
_WORDS = 4  # kept for each place
# The step and the two multipliers of the SplitMix64 generator.
_STEP = np.uint64(0x9E3779B97F4A7C15)
_ROUNDS = ((30, np.uint64(0xBF58476D1CE4E5B9)), (27, np.uint64(0x94D049BB133111EB)))


def path_keys(noise: Noise) -> Array:
    return noise.aside().integers(2**64, size=noise.size, dtype=np.uint64)


def keyed_normals(keys: Array, places: Array, count: int) -> Array:
    """`count` (16 at most) rows of draws, with a column for each key and its whole-number place."""
    bits = _words(keys, places, -(-count // _PER_WORD))
    return _quantiles().take(bits.view(np.uint16).T[:count])


def keyed_uniforms(keys: Array, places: Array, count: int) -> Array:
    """Likewise, but 4 rows at most, in full precision and strictly between 0 and 1."""
    return ((_words(keys, places, count).T >> 12) + 0.5) * 2.0**-52


def _words(keys: Array, places: Array, count: int) -> Array:
    first = places.astype(np.uint64) * _WORDS * _STEP + keys
    bits = np.ascontiguousarray((first + np.arange(count, dtype=np.uint64)[:, None] * _STEP).T)
    for shift, multiplier in _ROUNDS:
        bits ^= bits >> shift
        bits *= multiplier
    bits ^= bits >> 31
    return bits


@cache
def _quantiles() -> Array:
    levels = ndtri((np.arange(_LEVELS) + 0.5) / _LEVELS)
    return (levels / levels.std()).astype(np.float32)
