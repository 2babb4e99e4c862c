"""The words for "a float or an array". They do nothing at run time: `numeric.pyi` gives the types.

A contract or model is generic in what it was given. `BlackScholes` alone has floats in its fields
and gives floats; `BlackScholes[Numbers]` may have arrays, and gives arrays.
"""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]
Numeric = float | Floats
Flags = bool | NDArray[np.bool_]
Numbers = ArrayLike

N = TypeVar("N", covariant=True)
Figure = TypeVar("Figure", covariant=True)
Like = TypeVar("Like", float, Array)


class HasNumbers(Generic[N]):
    pass


Field = OptionalField = HasNumbers
record = dataclass(frozen=True, kw_only=True)
derived = property


def _unchanged(given: object) -> object:
    return given


default = elementwise = _unchanged
