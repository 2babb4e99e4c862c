"""With no vol, each spot has one path."""

from dataclasses import dataclass

import numpy as np

from pricing.notes.autocall.schedule import Schedule, losses
from pricing.numeric import Array


@dataclass(frozen=True)
class Certain:
    """A `Chain` with a node for each of today's log prices, `starts`."""

    schedule: Schedule
    starts: Array
    drift: float

    def logs(self, review: int) -> Array:
        return self.starts + self.drift * self.schedule.reviews[review]

    def above(self, review: int, level: float) -> Array:
        return 1.0 * (self.logs(review) >= level)

    def back(self, review: int, values: Array) -> Array:
        return values

    def untouched(self) -> Array:
        schedule, finals = self.schedule, self.logs(-1)
        # The path is straight, so it is lowest at the first or the last moment that is watched.
        first = self.starts + self.drift * (0 if schedule.fixings is None else schedule.fixings[0])
        path = self.starts[:, None] + self.drift * schedule.reviews
        is_low = (path < schedule.ceilings).all(axis=1)
        return losses(finals) * (is_low & (np.minimum(first, finals) > schedule.barrier))
