"""One block of a basket's paths, drawn once and then seen in any number of markets."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pricing.fields import Array
from pricing.methods.monte_carlo.basket.motion import Motion, brownian_motions
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.keyed import path_keys
from pricing.methods.monte_carlo.noise import Noise


class Market(NamedTuple):
    """Today's or a shifted one, with `delay` added to the wait for the first date."""

    motion: Motion
    delay: float = 0.0


class _Searched(NamedTuple):
    """The paths known to have `touched` or `missed`, where the barrier leaves this `room`."""

    room: Array
    touched: Array
    missed: Array


class Block:
    def __init__(self, today: Motion, timeline: Timeline, search: Search | None, noise: Noise):
        self._today, self._timeline, self._search = today, timeline, search
        self._times = timeline.times[timeline.knots]
        # A contract that expires today still needs draws, for its theta.
        self._drawn_at = self._times if timeline.expiry else np.array([0.0, 1.0])
        self._independent = brownian_motions(self._drawn_at, len(today.spots), noise)[1:]
        self._mixed = today.mixing @ self._independent
        self._keys = path_keys(noise) if search else np.zeros(0)
        self._searched: list[_Searched] = []

    def times(self, market: Market) -> Array:
        """Of the knots."""
        return self._times + market.delay * (np.arange(len(self._times)) > 0)

    def log_prices(self, market: Market) -> Array:
        """Knot × share × path."""
        motion, times, walks = market.motion, self.times(market), self._mixed
        if motion.correlations is not self._today.correlations:
            walks = motion.mixing @ self._independent
        if times[1] != self._drawn_at[1]:
            walks = walks + (np.sqrt(times[1] / self._drawn_at[1]) - 1) * walks[0]
        means, logs = motion.mean_logs(times)[..., None], np.empty((len(times), *walks.shape[1:]))
        logs[0] = means[0]
        np.multiply(motion.vols[:, None], walks, out=logs[1:])
        logs[1:] += means[1:]
        return logs

    def touches(self, market: Market, logs: Array, who: Array) -> Array:
        """As `Search.touches`, for any touch. It skips a path whose outcome is already known.

        A path that touched in another market also touches with less room, and one that missed
        also misses with more.
        """
        search, motion = self._search, market.motion
        assert search is not None
        timeline = self._timeline.delayed(market.delay)
        is_same_walk = motion.correlations is self._today.correlations and not market.delay
        if not (is_same_walk and motion.vols.min() > 0):
            return search.touches(motion, timeline, logs, who, self._keys)
        # The room is a straight line in time, so its two ends decide.
        room = search.distances(motion, motion.mean_logs(self._times[[0, -1]])[..., None])
        touched, missed = np.zeros((2, who.size), dtype=bool)
        for other in self._searched:
            if (room <= other.room).all():
                touched |= other.touched
            if (room >= other.room).all():
                missed |= other.missed
        found = search.touches(motion, timeline, logs, who & ~(touched | missed), self._keys)
        found[touched & who] = timeline.expiry
        self._searched.append(_Searched(room, np.isfinite(found), who & np.isinf(found)))
        return found

    def discounts(self, market: Market, logs: Array, who: Array, one_in: int) -> Array:
        """From the first touch of each path in `who` to today.

        A first touch takes long to find, so only a random `one_in` so many paths are searched.
        Each stands for that many, which keeps the mean.
        """
        assert self._search is not None
        search, timeline = (
            replace(self._search, is_timed=True),
            self._timeline.delayed(market.delay),
        )
        who = who & (self._keys % one_in == 0)
        found = search.touches(market.motion, timeline, logs, who, self._keys)
        return 1 + one_in * who * np.expm1(-market.motion.rate * np.minimum(found, timeline.expiry))
