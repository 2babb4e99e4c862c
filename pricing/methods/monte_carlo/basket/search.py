"""When the lowest of a basket's prices touches a barrier.

No formula gives the chance that any of several correlated bridges touches a level. So a stretch of
path is halved, by drawing its middle, for as long as a touch in it is possible and would matter.
Most stretches are cleared at once, and daily fixings cost about ten draws a path instead of 252.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.keyed import keyed_normals

_CLEAR = 12.0  # a stretch is dropped once its chance of a touch is below exp(−_CLEAR)
_LEAST_VOL = 1e-9
_OPPOSED = -0.5  # a correlation below which the sum of two shares moves less than either
_PROMPT = 2.0**-14  # of the life: a touch's time is not wanted more exactly
_MOST_STRETCHES = 2_000_000  # in doubt at once, in one block of paths


class _Stretches(NamedTuple):
    """Each belongs to a `path` and runs between two places on the timeline.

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
        self, motion: Motion, timeline: Timeline, logs: Array, who: Array, keys: Array
    ) -> Array:
        """Each path's time of touch; infinity if it has none, or is not marked in `who`.

        `logs` holds the log prices at the timeline's knots, and `keys` fix each path's detail.
        """
        found, mixing = np.full(who.size, np.inf), motion.mixing.astype(np.float32)
        sums = self._sums(motion)
        left = self._outline(motion, timeline, logs, np.flatnonzero(who), found)
        while left.path.size:
            span, so_far = timeline.between(left.first, left.last), found.take(left.path)
            matters = so_far == np.inf
            if self.is_timed:
                matters = timeline.at(left.first) + _PROMPT * timeline.expiry < so_far
            # The bridge's chance of a touch is exp(−2·room/span).
            room = self._room(left.start, left.end)
            if sums.size:
                room = np.maximum(room, self._room(sums @ left.start, sums @ left.end))
            in_doubt, is_whole = matters & (room <= _CLEAR / 2 * span), left.last - left.first == 1
            if timeline.is_continuous and (ends := np.flatnonzero(in_doubt & is_whole)).size:
                z = keyed_normals(keys[left.path[ends]], -1 - left.first[ends], 2)
                hit = ends[4 * room[ends] <= span[ends] * (z * z).sum(axis=0)]
                np.minimum.at(found, left.path[hit], timeline.at(left.first[hit]) + span[hit] / 2)
            left = self._halved(left.only(in_doubt & ~is_whole), timeline, mixing, keys, found)
        return found

    def distances(self, motion: Motion, logs: Array) -> Array:
        """From the barrier, in units of each share's vol and positive on the live side."""
        scale = (-1 if self.is_up else 1) / np.maximum(np.abs(motion.vols), _LEAST_VOL)
        return (logs - math.log(self.barrier)) * scale[:, None]

    def _deciding(self, distances: Array) -> Array:
        """Any one share can touch a down barrier, but all must be past an up one."""
        return distances.max(axis=0) if self.is_up else distances.min(axis=0)

    def _room(self, start: Array, end: Array) -> Array:
        return self._deciding(np.maximum(start, 0) * np.maximum(end, 0))

    def _sums(self, motion: Motion) -> Array:
        """Weights that add up each opposed pair, at unit vol. If both are past, their sum is."""
        first, second = np.nonzero(np.triu(motion.correlations < _OPPOSED) & self.is_up)
        vols = np.sqrt(np.maximum(2 + 2 * motion.correlations[first, second], _LEAST_VOL))
        each = np.eye(len(motion.spots))
        return ((each[first] + each[second]) / vols[:, None]).astype(np.float32)

    def _outline(
        self, motion: Motion, timeline: Timeline, logs: Array, paths: Array, found: Array
    ) -> _Stretches:
        """The stretches between the knots. Touches on the knots go into `found`."""
        knots, places = timeline.knots, timeline.knots << timeline.depth
        distances = self.distances(motion, logs.take(paths, axis=-1))
        distances = distances.astype(np.float32).transpose(1, 0, 2)
        checked = timeline.checked[knots]
        is_past = (self._deciding(distances) <= 0) & checked[:, None]
        found[paths] = np.where(is_past, timeline.times[knots, None], math.inf).min(axis=0)
        if not self.is_timed:
            untouched = np.flatnonzero(~is_past.any(axis=0))
            paths, distances = paths[untouched], distances.take(untouched, axis=-1)
        watched = checked[:-1] & checked[1:] if timeline.is_continuous else np.diff(knots) > 1
        spans = np.flatnonzero(watched)
        return _Stretches(
            np.tile(paths, spans.size),
            np.repeat(places[spans], paths.size),
            np.repeat(places[spans + 1], paths.size),
            distances[:, spans].reshape(len(distances), -1),
            distances[:, spans + 1].reshape(len(distances), -1),
        )

    def _halved(
        self, whole: _Stretches, timeline: Timeline, mixing: Array, keys: Array, found: Array
    ) -> _Stretches:
        """Both halves of each. Touches in the middles go into `found`."""
        path, first, last, start, end = whole
        if 2 * path.size > _MOST_STRETCHES:
            raise UnsupportedError(
                "MonteCarlo cannot settle whether these shares touch the barrier: their "
                "correlations keep them too close to it for too long. Give the barrier fixings."
            )
        middle = (first + last) >> 1
        before = timeline.between(first, middle)
        share = 0.5 if timeline.is_continuous else before / timeline.between(first, last)
        level = mixing @ keyed_normals(keys.take(path), middle, len(mixing))
        level *= np.sqrt(before * (1 - share), dtype=np.float32)
        level += start + np.asarray(share, dtype=np.float32) * (end - start)
        hit = np.flatnonzero(self._deciding(level) <= 0)
        np.minimum.at(found, path[hit], timeline.at(middle[hit]))
        halves = (path, path), (first, middle), (middle, last), (start, level), (level, end)
        return _Stretches(*(np.concatenate(pair, axis=-1) for pair in halves))
