"""What is left of an autocallable, and what a method must offer in order to value it."""

from typing import NamedTuple, Protocol

import numpy as np

from pricing.numeric import Array


class Schedule(NamedTuple):
    """Times are in years from today, and levels are logs of multiples of the starting price.

    `triggers` and `coupon_barriers` have one level for each of `reviews`, and may be infinite.
    `fixings` holds every review, or is None if the barrier is watched continuously.
    """

    reviews: Array
    triggers: Array
    coupon_barriers: Array
    memory: bool
    barrier: float
    fixings: Array | None

    @property
    def ceilings(self) -> Array:
        """A path can end in a loss only if it is under these at every review."""
        return np.append(self.triggers[:-1], min(self.triggers[-1], 0.0))


class Chain(Protocol):
    """The law of the log price from review to review, on a set of nodes for each.

    Values have a row for each quantity. Today's have a column for each spot.
    """

    def logs(self, review: int) -> Array:
        """The nodes."""

    def above(self, review: int, level: float) -> Array:
        """The share of each node's weight that is at or above one of the schedule's levels."""

    def back(self, review: int, values: Array) -> Array:
        """The expectation of values at this review, from the review before it or from today."""

    def untouched(self) -> Array:
        """Today's expectation of `losses`, on paths under each ceiling that miss the barrier."""


def losses(logs: Array) -> Array:
    """Two rows for paths that end under the start: 1, and the fall as a share of the face."""
    return np.array([np.ones_like(logs), -np.expm1(np.minimum(logs, 1.0))])
