"""The distances in spot, vol and time over which a value bends. A Greek's bump must be shorter."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pricing.methods.dates import Date

_OUT_OF_SIGHT = 4.0  # spreads from an edge, beyond which it leaves no mark on the value
_LAYERS = 8.0  # likewise, in thicknesses of a drift's boundary layer
_MOST_DRIFT = 10.0  # in standard deviations
_TINY = 1e-100


class Course(NamedTuple):
    """How a price moves: the `drift` of its log, and the log's `spread` by any time."""

    spot: float
    drift: float
    vol: float
    spread: Callable[[float], float]


class Bends(NamedTuple):
    spot: float  # in logs
    vol: float
    time: float


def bends(
    course: Course, levels: Sequence[float], dates: Sequence[Date], *, is_bridged: bool
) -> Bends:
    """For barriers at these `levels`, looked at on the `dates`, which end with the expiry."""
    expiry, drift, vol = dates[-1].time, abs(course.drift), course.vol
    scale, vol_scale = course.spread(expiry), vol
    looks = [date for date in dates if date.is_fixing or date.is_watched]
    if levels and looks:
        distance = _distance(course.spot, levels)
        # A drift confines the barrier's effect to a layer, in which it dies away exponentially.
        layer = vol**2 / (2 * drift + _TINY)
        near = max(layer, distance - _LAYERS * layer)
        if not (is_bridged and looks[0].is_watched):
            near = max(min(near, distance / 1.5), course.spread(looks[0].time))
        scale = min(scale, near, *_edges(course, levels, dates))
        vol_scale /= min(max(drift * math.sqrt(expiry) / (vol + _TINY), 1.0), _MOST_DRIFT)
    time = min(expiry, (scale / vol) ** 2, scale / (drift + _TINY)) if scale else dates[0].time
    return Bends(scale, vol_scale, time)


def _edges(course: Course, levels: Sequence[float], dates: Sequence[Date]) -> Iterator[float]:
    """Where the watch pauses, or a dividend falls, the value has an edge at the barrier.

    Seen from today, that edge is as wide as the spread by then, and matters only from nearby.
    """
    centre, last = course.spot, 0.0
    for date, following in zip(dates, [*dates[1:], None], strict=True):
        gap, last = date.time - last, date.time
        before = centre * math.exp(min(max(course.drift * gap, -50.0), 50.0))
        centre = min(max(float(date.price_after(before)), _TINY), 1 / _TINY)
        goes_on = following and (
            following.is_watched or (following.is_fixing and following.time - last < 2 * gap)
        )
        if date.dividends or not goes_on:
            spread = course.spread(date.time)
            distance = min(_distance(before, levels), _distance(centre, levels))
            yield max(spread, distance - _OUT_OF_SIGHT * spread)


def _distance(spot: float, levels: Sequence[float]) -> float:
    return min(abs(math.log(level) - math.log(spot)) for level in levels)
