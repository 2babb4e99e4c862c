"""Checks that the frozen dataclasses run on their fields.

Each check reads a field by name, raises `InputError` or stores the cleaned value: a float, or a
read-only copy of an array.
"""

import math
import re
from collections.abc import Sequence
from datetime import date, timedelta
from numbers import Real
from typing import TypedDict, Unpack

import numpy as np

from pricing.errors import InputError
from pricing.labels import position, with_labels_of
from pricing.numeric import Array as Array
from pricing.numeric import Flags
from pricing.numeric import Numeric as Numeric

MAX_VOL = 10.0
MAX_YEARS = 300.0
SAME_DATE = 1e-12  # of the expiry: 0.3 and 3 × 0.1 are one date
RATE_RANGE = (-1.0, 2.0)

IN_YEARS = "Time is in years."

_LONGEST_QUOTE = 60
_WRITTEN_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}")
_FROM_A_DATE = "Time is in years from today: for a date, use (date - today).days / 365."


class Bounds(TypedDict, total=False):
    above: float
    at_least: float
    below: float
    at_most: float
    hint: str


def shown(given: object) -> str:
    """A value as an error message quotes it."""
    text = repr(given)
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def checked_number(
    name: str,
    given: object,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    hint: str = "",
) -> Numeric:
    """`given` as a float or a read-only float array, finite and within the bounds."""
    if isinstance(given, float) or (type(given) is int and abs(given) < 2**63):
        value: Numeric = float(given)
        allowed: Flags = math.isfinite(value)
    else:
        value = _as_floats(name, given, hint)
        allowed = np.isfinite(value)
    if above is not None:
        allowed = allowed & (value > above)
    if at_least is not None:
        allowed = allowed & (value >= at_least)
    if below is not None:
        allowed = allowed & (value < below)
    if at_most is not None:
        allowed = allowed & (value <= at_most)
    if allowed is True or np.all(allowed):
        return value
    bounds = {"above": above, "at least": at_least, "below": below, "at most": at_most}
    wanted = " and ".join(f"{word} {end:g}" for word, end in bounds.items() if end is not None)
    wrong = np.logical_not(allowed)
    rule = f"{name} must be a finite number {wanted}".rstrip()
    invalid = f"{np.extract(wrong, value)[0]:.12g}{position(wrong, value)}"
    raise InputError(f"{rule}, not {invalid}. {hint}".rstrip())


def _as_floats(name: str, given: object, hint: str) -> Numeric:
    try:
        array = np.asarray(given)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "iuf":
        raise _not_numbers(name, given, array, hint)
    if np.ma.isMaskedArray(given):
        array = np.ma.asarray(given, dtype=float).filled(np.nan)
    if array.ndim == 0:
        return float(array)
    array = with_labels_of(given, array.astype(float))
    array.flags.writeable = False
    return array


def _not_numbers(name: str, given: object, array: Array, hint: str) -> InputError:
    invalid, where = given, ""
    if array.ndim and array.size:
        items = array if array.dtype.kind in "mM" else np.asarray(given, dtype=object)
        wrong = np.reshape([not isinstance(item, Real) for item in items.flat], items.shape)
        if wrong.any():
            invalid, where = items[wrong][0], position(wrong, given)
    is_written_date = isinstance(invalid, str) and _WRITTEN_DATE.match(invalid)
    if is_written_date or isinstance(invalid, date | timedelta) or array.dtype.kind in "mM":
        hint = _FROM_A_DATE if hint == IN_YEARS else ""
    rule = f"{name} must be a number or an array of numbers"
    return InputError(f"{rule}, not {shown(invalid)}{where}. {hint}".rstrip())


def checked_float(name: str, given: object, **bounds: Unpack[Bounds]) -> float:
    value = checked_number(name, given, **bounds)
    if not isinstance(value, float):
        raise InputError(
            f"{name} must be a single number, not an array of shape {np.shape(value)}."
        )
    return value


def number(owner: object, name: str, **bounds: Unpack[Bounds]) -> None:
    """Check a numeric field against the bounds of `checked_number`."""
    object.__setattr__(owner, name, checked_number(name, getattr(owner, name), **bounds))


# A float that is in range needs no cleaning, and one price should not wait on the general check.


def positive(owner: object, *names: str) -> None:
    for name in names:
        given = getattr(owner, name)
        if type(given) is not float or not 0 < given < math.inf:
            object.__setattr__(owner, name, checked_number(name, given, above=0))


def years(owner: object, name: str) -> None:
    _between(owner, name, 0, MAX_YEARS, IN_YEARS)


def volatility(owner: object, name: str) -> None:
    _between(owner, name, 0, MAX_VOL, "Vols are decimals: 20% is 0.2.")


def rates(owner: object, *names: str) -> None:
    lowest, highest = RATE_RANGE
    for name in names:
        _between(owner, name, lowest, highest, "Rates are decimals: 5% is 0.05.")


def _between(owner: object, name: str, lowest: float, highest: float, hint: str) -> None:
    given = getattr(owner, name)
    if type(given) is not float or not lowest <= given <= highest:
        number(owner, name, at_least=lowest, at_most=highest, hint=hint)


def whole_number(owner: object, name: str, *, at_least: int, at_most: int) -> None:
    given = getattr(owner, name)
    is_number = isinstance(given, int | float | np.integer | np.floating)
    if not is_number or isinstance(given, bool) or not at_least <= given <= at_most or given % 1:
        raise InputError(
            f"{name} must be a whole number from {at_least:,} to {at_most:,}, not {shown(given)}."
        )
    object.__setattr__(owner, name, int(given))


def choice(owner: object, name: str, options: Sequence[str | None]) -> None:
    """Capitals do not matter: "Call" is stored as "call"."""
    given = getattr(owner, name)
    if isinstance(given, str | None):
        if given in options:
            return
        for option in options:
            if option and given and option.lower() == given.lower():
                object.__setattr__(owner, name, option)
                return
    listed = ", ".join(map(repr, options))
    raise InputError(f"{name} must be one of {listed}, not {shown(given)}.")


def flag(owner: object, *names: str) -> None:
    for name in names:
        given = getattr(owner, name)
        if not isinstance(given, bool | np.bool_):
            raise InputError(f"{name} must be True or False, not {shown(given)}.")
        object.__setattr__(owner, name, bool(given))
