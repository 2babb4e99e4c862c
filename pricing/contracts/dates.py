"""Checks on a contract's lists of dates. These are terms, never a batch of inputs."""

from collections.abc import Sequence

import numpy as np

from pricing import fields
from pricing.errors import InputError
from pricing.fields import SAME_DATE, Array, Numeric
from pricing.labels import position

MAX_DATES = 100_000
NOT_BROADCAST = {"broadcast": False}


def checked_dates(name: str, given: object, expiry: Numeric) -> tuple[float, ...]:
    """Rising times after today, up to the expiry."""
    times = _times(name, given, expiry)
    if not 0 < len(times) <= MAX_DATES:
        raise InputError(f"{name} must list 1 to {MAX_DATES:,} times, not {len(times):,}.")
    fields.checked_number(f"a time in {name}", times, above=0, hint="Today cannot be listed.")
    stalls = np.diff(times, prepend=0.0) <= SAME_DATE * times
    if stalls.any():
        at = int(np.argmax(stalls))
        raise InputError(
            f"{name} must be rising times, but {times[at]:.12g}{position(stalls)} "
            f"follows {times[at - 1]:.12g}."
        )
    return tuple(times.tolist())


def checked_window(given: object, expiry: Numeric) -> tuple[float, float]:
    times = _times("window", given, expiry)
    if len(times) != 2 or times[0] > times[1]:
        raise InputError(
            f"window must be (start, end) in years, in that order, not {fields.shown(given)}."
        )
    return float(times[0]), float(times[1])


def within(times: Sequence[float], window: Sequence[float], expiry: float) -> tuple[float, ...]:
    """The times that fall in the window, ends included."""
    start, end = window[0] - SAME_DATE * expiry, window[1] + SAME_DATE * expiry
    return tuple(time for time in times if start <= time <= end)


def _times(name: str, given: object, expiry: Numeric) -> Array:
    times = fields.checked_number(f"a time in {name}", given, at_least=0, hint=fields.IN_YEARS)
    if not isinstance(times, np.ndarray) or times.ndim != 1:
        raise InputError(f"{name} must be a list of times in years, not {fields.shown(given)}.")
    last = float(np.min(expiry, initial=fields.MAX_YEARS))
    late = times > last * (1 + SAME_DATE)
    if late.any():
        raise InputError(
            f"a time in {name} must be at most the expiry ({last:.12g}), "
            f"not {times[late][0]:.12g}{position(late)}. {fields.IN_YEARS}"
        )
    return np.where(times >= last * (1 - SAME_DATE), last, times)
