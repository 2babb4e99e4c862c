"""A number that carries its own derivatives, so each formula is written once.

Feed a formula plain arrays and it returns a price. Feed it jets and the same lines return the
price with its exact first derivatives in spot, vol, rate and time, and its second derivatives in
spot and vol. The functions here accept either.
"""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import numpy as np

# A float, an array or a jet, real or complex. The formulas mix them more than a union allows.
Number: TypeAlias = Any
Key: TypeAlias = str | tuple[str, str]

# Freeing one large block teaches glibc to keep freed memory. Otherwise it hands each temporary
# array back to the system, and faulting the pages in again takes as long as the arithmetic.
np.empty(2_000_000)

SECOND_ORDER = (("spot", "spot"), ("spot", "vol"), ("vol", "vol"))

_OVERFLOWS = 709.0


class Jet:
    """A value and its partial derivatives, keyed by "spot" or ("spot", "vol"). Absent means 0."""

    __slots__ = ("partials", "value")
    __array_ufunc__ = None  # makes `array * jet` call our __rmul__

    def __init__(self, value: Number, partials: dict[Key, Number]) -> None:
        self.value = value
        self.partials = partials

    def __add__(self, other: Number) -> Jet:
        if not isinstance(other, Jet):
            return Jet(self.value + other, self.partials)
        partials = dict(self.partials)
        for key, partial in other.partials.items():
            _add_to(partials, key, partial)
        return Jet(self.value + other.value, partials)

    def __sub__(self, other: Number) -> Jet:
        if not isinstance(other, Jet):
            return Jet(self.value - other, self.partials)
        partials = dict(self.partials)
        for key, partial in other.partials.items():
            partials[key] = partials[key] - partial if key in partials else -partial
        return Jet(self.value - other.value, partials)

    def __mul__(self, other: Number) -> Jet:
        factor = value_of(other)
        partials = {key: partial * factor for key, partial in self.partials.items()}
        if isinstance(other, Jet):
            mine, theirs = self.partials, other.partials
            for key, partial in theirs.items():
                _add_to(partials, key, partial * self.value)
            for first, second in SECOND_ORDER:
                for one, another in ((first, second), (second, first)):
                    if one in mine and another in theirs:
                        _add_to(partials, (first, second), mine[one] * theirs[another])
        return Jet(self.value * factor, partials)

    def __neg__(self) -> Jet:
        return Jet(-self.value, {key: -partial for key, partial in self.partials.items()})

    def __rsub__(self, other: Number) -> Jet:
        return -self + other

    def __truediv__(self, other: Number) -> Jet:
        return self * (1 / other)

    def __rtruediv__(self, other: Number) -> Jet:
        inverse = 1 / self.value
        slope = -inverse * inverse
        return self.chain(inverse, slope, -2 * slope * inverse) * other

    __radd__ = __add__
    __rmul__ = __mul__

    def chain(self, value: Number, slope: Number, curvature: Number) -> Jet:
        """f(self), given f, f′ and f″ at this jet's value."""
        mine = self.partials
        partials = {key: partial * slope for key, partial in mine.items()}
        bent: dict[Key, Number] = {
            key: mine[key] * curvature for key in ("spot", "vol") if key in mine
        }
        for first, second in SECOND_ORDER:
            if first in mine and second in mine:
                _add_to(partials, (first, second), bent[first] * mine[second])
        return Jet(value, partials)


def _add_to(partials: dict[Key, Number], key: Key, term: Number) -> None:
    partials[key] = partials[key] + term if key in partials else term


def value_of(x: Number) -> Number:
    return x.value if isinstance(x, Jet) else x


def partials_of(x: Number) -> dict[Key, Number]:
    return x.partials if isinstance(x, Jet) else {}


def exp(x: Number) -> Number:
    if type(x) is float and x < _OVERFLOWS:  # a NumPy scalar would slow every later operation
        return math.exp(x)
    if not isinstance(x, Jet):
        return np.exp(x)
    value = np.exp(x.value)
    return x.chain(value, value, value)


def expm1(x: Number) -> Number:
    value = np.expm1(value_of(x))
    return x.chain(value, np.exp(x.value), np.exp(x.value)) if isinstance(x, Jet) else value


def sin(x: Number) -> Number:
    value = np.sin(value_of(x))
    return x.chain(value, np.cos(x.value), -value) if isinstance(x, Jet) else value


def sqrt(x: Number) -> Number:
    if type(x) is float and x >= 0:
        return math.sqrt(x)
    root = np.sqrt(value_of(x))
    return x.chain(root, 0.5 / root, -0.25 / (root * x.value)) if isinstance(x, Jet) else root


def square(x: Number) -> Number:
    return x.chain(x.value * x.value, 2 * x.value, 2.0) if isinstance(x, Jet) else x * x


def log(x: Number) -> Number:
    if not isinstance(x, Jet):
        return np.log(x)
    # Dividing by the value first keeps 1/x² from overflowing at extreme price scales.
    return (x / x.value).chain(np.log(x.value), 1.0, -1.0)


def log_ratio(top: Number, bottom: Number) -> Number:
    """ln(top / bottom), with full relative accuracy however close the two are."""
    if isinstance(top, float) and isinstance(bottom, float) and top > 0 and bottom > 0:
        gap = top - bottom
        return math.log1p(gap / bottom) if gap >= 0 else -math.log1p(-gap / top)
    a, b = value_of(top), value_of(bottom)
    value = np.sign(a - b) * np.log1p(np.abs(a - b) / np.minimum(a, b))
    if isinstance(top, Jet) or isinstance(bottom, Jet):
        return Jet(value, (log(top) - log(bottom)).partials)
    return value


def real(x: Number) -> Number:
    if not isinstance(x, Jet):
        return np.real(x)
    return Jet(np.real(x.value), {key: np.real(partial) for key, partial in x.partials.items()})


def some(condition: Number) -> bool:
    """`numpy.any`, which costs a scalar price more than all its arithmetic."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def every(condition: Number) -> bool:
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)


def where(condition: Number, if_true: Number, if_false: Number) -> Number:
    """Like `numpy.where`, but returns an operand itself when the condition is uniform."""
    if not isinstance(condition, np.ndarray):
        return if_true if condition else if_false
    count = np.count_nonzero(condition)
    if count == 0:
        return if_false
    if count == condition.size:
        return if_true
    value = np.where(condition, value_of(if_true), value_of(if_false))
    yes, no = partials_of(if_true), partials_of(if_false)
    if not yes and not no:
        return value
    return Jet(
        value, {key: np.where(condition, yes.get(key, 0.0), no.get(key, 0.0)) for key in yes | no}
    )


def maximum(a: Number, b: Number) -> Number:
    return where(value_of(a) >= value_of(b), a, b)


def minimum(a: Number, b: Number) -> Number:
    return where(value_of(a) <= value_of(b), a, b)


def floored(value: Number) -> Number:
    """A price is never negative, but a difference of two equal terms can round to −1e-17."""
    return np.maximum(value, 0.0) if isinstance(value, np.ndarray) else max(value, 0.0)
