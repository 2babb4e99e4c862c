"""Finds the arrays in a contract and a model, and takes them apart element by element."""

import dataclasses
from functools import cache
from typing import TypeVar, cast

import numpy as np

from pricing.errors import InputError
from pricing.fields import Array
from pricing.labels import require_same_labels

Shape = tuple[int, ...]
Owner = TypeVar("Owner")

_PLAIN = frozenset({float, str, type(None)})


def common_shape(*owners: object, **loose: object) -> Shape:
    """The shape that all array fields, and any loose arrays, broadcast to; () if there are none."""
    found: list[tuple[str, Array]] = []
    for owner in owners:
        _find_arrays(owner, "", found)
    for name, value in loose.items():
        _find_arrays(value, name, found)
    if not found:
        return ()
    require_same_labels(found)
    try:
        return np.broadcast_shapes(*(array.shape for _, array in found))
    except ValueError:
        listed = ", ".join(f"{name} has shape {array.shape}" for name, array in found)
        raise InputError(f"Array fields must broadcast together, but {listed}.") from None


def element(owner: Owner, shape: Shape, index: Shape) -> Owner:
    """A copy of a contract or model with each array field replaced by its value at `index`."""
    return cast("Owner", _at(owner, shape, index))


def _at(value: object, shape: Shape, index: Shape) -> object:
    if isinstance(value, np.ndarray):
        return float(np.broadcast_to(value, shape)[index])
    if isinstance(value, tuple):
        return tuple(_at(item, shape, index) for item in value)
    found: list[tuple[str, Array]] = []
    _find_arrays(value, "", found)
    if not found or not dataclasses.is_dataclass(value) or isinstance(value, type):
        return value
    kind: type = type(value)
    inner = {name: _at(getattr(value, name), shape, index) for name in _inputs(kind)}
    return dataclasses.replace(value, **inner)


@cache
def _inputs(kind: type) -> tuple[str, ...]:
    # A field such as a vol surface may hold arrays of its own that are not a batch of inputs.
    listed = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    return tuple(each.name for each in listed if each.init and each.metadata.get("broadcast", True))


def _find_arrays(value: object, name: str, found: list[tuple[str, Array]]) -> None:
    if isinstance(value, np.ndarray):
        found.append((name, value))
    elif isinstance(value, tuple):
        for item in value:
            _find_arrays(item, name, found)
    else:
        kind: type = type(value)
        for inner_name in _inputs(kind):
            inner = getattr(value, inner_name)
            if type(inner) not in _PLAIN:
                _find_arrays(inner, inner_name, found)
