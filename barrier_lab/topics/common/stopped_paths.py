"""Paths cut short at the first date on which something happens to them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pricing import Array


class Stopped(NamedTuple):
    rows: NDArray[np.bool_]  # which paths stop
    paths: Array  # those paths, with NaN after they stop
    times: Array  # when each stops
    spots: Array  # and where


def stopped(times: Array, paths: Array, stops: NDArray[np.bool_]) -> Stopped:
    """`paths` and `stops` have a row for each path and a column for each of `times`."""
    rows = np.asarray(stops.any(axis=1))
    when = stops.argmax(axis=1)[rows]
    cut = np.where(np.arange(len(times)) <= when[:, None], paths[rows], np.nan)
    return Stopped(rows, cut, times[when], paths[rows, when])
