"""Remembers the index of a pandas object, so that two are never paired wrongly in silence.

A checked field is a plain array. Its labels ride on the array's `base`, where no arithmetic
sees them. Nothing here imports pandas.
"""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pricing.errors import InputError


class _Index(Protocol):
    def __len__(self) -> int: ...
    def equals(self, other: object) -> bool: ...
    def tolist(self) -> list[object]: ...


class _Labelled(np.ndarray):
    axes: list[_Index]


class _OneAxis(NamedTuple):
    axes: list[_Index]


def with_labels_of(given: object, array: NDArray[np.float64]) -> NDArray[np.float64]:
    if not (axes := _axes(given)):
        return array
    holder = array.view(_Labelled).copy()
    holder.axes = axes
    return holder.view(np.ndarray)


def require_same_labels(named: Iterable[tuple[str, object]]) -> None:
    """Axes that broadcast against each other, counted from the last, must have equal labels."""
    first: dict[tuple[int, int], tuple[str, _Index]] = {}
    for name, value in named:
        for depth, index in enumerate(reversed(_axes(value))):
            other_name, other = first.setdefault((depth, len(index)), (name, index))
            if not index.equals(other):
                raise InputError(
                    f"{other_name} and {name} must have the same index, in the same order, not "
                    f"{other.tolist()!r:.40} and {index.tolist()!r:.40}: arrays are paired by "
                    "position. Use reindex() to align them, or to_numpy() to pair them as they are."
                )


def require_one_order(named: Iterable[tuple[str, object]]) -> None:
    """Every axis lists the same things, as a correlation matrix's rows and columns do."""
    for_each_axis: list[tuple[str, object]] = []
    for name, value in named:
        axes = _axes(value)
        names = [f"{name}'s rows", f"{name}'s columns"] if len(axes) == 2 else [name]
        for_each_axis += zip(names, (_OneAxis([index]) for index in axes), strict=False)
    require_same_labels(for_each_axis)


def position(wrong: ArrayLike, labelled: object = None) -> str:
    """Where `wrong` first holds, as " at position 2"; nothing for a scalar."""
    if not np.ndim(wrong):
        return ""
    index = tuple(map(int, np.unravel_index(np.argmax(wrong), np.shape(wrong))))
    names = (f"{axis.tolist()[at]!r:.30}" for axis, at in zip(_axes(labelled), index, strict=False))
    label = ", ".join(names)
    return f" at position {index[0] if len(index) == 1 else index}" + (label and f" ({label})")


def _axes(given: object) -> list[_Index]:
    axes = getattr(given.base if isinstance(given, np.ndarray) else given, "axes", [])
    return axes if isinstance(axes, list) else []
