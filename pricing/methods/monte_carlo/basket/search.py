"""When the lowest of a basket's prices touches a barrier.

No formula gives the chance that any of several correlated bridges touches a level. So a stretch of
path is halved, by drawing its middle, for as long as a touch in it is possible and would matter.
Most stretches are cleared at once, and daily fixings cost about ten draws a path instead of 252.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.keyed import keyed_normals, path_keys
from pricing.methods.monte_carlo.noise import Noise

_CLEAR = 12.0  # a stretch is dropped once its chance of a touch is below exp(−_CLEAR)
_LEAST_VOL = 1e-9


class _Stretches(NamedTuple):
    """Each belongs to a `path` and runs between two indices of the timeline.

    At its ends, each share's log distance from the barrier is in units of that share's vol.
    """

    path: Array
    first: Array
    last: Array
    start: Array
    end: Array

    def only(self, chosen: Array) -> "_Stretches":
        kept = np.flatnonzero(chosen)
        return _Stretches(*(field.take(kept, axis=-1) for field in self))


@dataclass(frozen=True)
class Search:
    """Unless it `is_timed`, the search of a path ends at any touch, and not only at its first."""

    barrier: float
    is_up: bool = False
    is_timed: bool = False

    def touches(
        self, motion: Motion, timeline: Timeline, logs: Array, who: Array, noise: Noise
    ) -> Array:
        """Each path's time of touch; infinity if it has none, or is not marked in `who`.

        `logs` holds the log prices at the timeline's knots.
        """
        keys = path_keys(noise)
        times, found = timeline.times, np.full(noise.size, np.inf)
        mixing = motion.mixing.astype(np.float32)
        left = self._outline(motion, timeline, logs, np.flatnonzero(who), found)
        while left.path.size:
            begins, span = times[left.first], times[left.last] - times[left.first]
            # The bridge's chance of a touch is exp(−2·room/span).
            room = self._deciding(np.maximum(left.start, 0) * np.maximum(left.end, 0))
            so_far = found[left.path]
            matters = begins < so_far if self.is_timed else so_far == np.inf
            in_doubt, is_whole = matters & (2 * room <= _CLEAR * span), left.last - left.first == 1
            if timeline.is_continuous and (ends := np.flatnonzero(in_doubt & is_whole)).size:
                z = keyed_normals(keys[left.path[ends]], left.first[ends] + len(times), 2)
                hit = ends[4 * room[ends] <= span[ends] * (z * z).sum(axis=0)]
                np.minimum.at(found, left.path[hit], begins[hit] + span[hit] / 2)
            left = self._halved(left.only(in_doubt & ~is_whole), times, mixing, keys, found)
        return found

    def _deciding(self, distances: Array) -> Array:
        """Any one share can touch a down barrier, but all must be past an up one."""
        return distances.max(axis=0) if self.is_up else distances.min(axis=0)

    def _outline(
        self, motion: Motion, timeline: Timeline, logs: Array, paths: Array, found: Array
    ) -> _Stretches:
        """The stretches between the knots. Touches on the knots go into `found`."""
        knots = timeline.knots
        scale = (-1 if self.is_up else 1) / np.maximum(np.abs(motion.vols), _LEAST_VOL)
        gaps = logs.take(paths, axis=-1).transpose(1, 0, 2) - np.log(self.barrier)
        distances = (gaps * scale[:, None, None]).astype(np.float32)
        checked = timeline.checked[knots]
        is_past = (self._deciding(distances) <= 0) & checked[:, None]
        found[paths] = np.where(is_past, timeline.times[knots, None], math.inf).min(axis=0)
        watched = checked[:-1] & checked[1:] if timeline.is_continuous else np.diff(knots) > 1
        spans = np.flatnonzero(watched)
        return _Stretches(
            np.tile(paths, spans.size),
            np.repeat(knots[spans], paths.size),
            np.repeat(knots[spans + 1], paths.size),
            distances[:, spans].reshape(len(scale), -1),
            distances[:, spans + 1].reshape(len(scale), -1),
        )

    def _halved(
        self, whole: _Stretches, times: Array, mixing: Array, keys: Array, found: Array
    ) -> _Stretches:
        """Both halves of each. Touches in the middles go into `found`."""
        path, first, last, start, end = whole
        middle = (first + last) >> 1
        begins = times[first]
        before = times[middle] - begins
        share = before / (times[last] - begins)
        level = mixing @ keyed_normals(keys[path], middle, len(mixing))
        level *= np.sqrt(before * (1 - share)).astype(np.float32)
        level += start + share.astype(np.float32) * (end - start)
        hit = np.flatnonzero(self._deciding(level) <= 0)
        np.minimum.at(found, path[hit], times[middle[hit]])
        halves = (path, path), (first, middle), (middle, last), (start, level), (level, end)
        return _Stretches(*(np.concatenate(pair, axis=-1) for pair in halves))
