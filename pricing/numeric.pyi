from collections.abc import Callable, Sequence
from dataclasses import field
from typing import Any, Generic, Never, Protocol, TypeAlias, dataclass_transform, overload

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeVar

class _HasArray(Protocol):
    def __array__(self) -> object: ...

Array: TypeAlias = NDArray[Any]  # of any dtype: indices, flags and complex numbers too
Floats: TypeAlias = NDArray[np.float64]
Numeric: TypeAlias = float | Floats  # what a checked field holds
Flags: TypeAlias = bool | NDArray[np.bool_]
# What a field may be given.
Numbers: TypeAlias = float | _HasArray | Sequence[float | _HasArray | Sequence[float]]

N = TypeVar("N", bound=Numbers, default=float, covariant=True)
Figure = TypeVar("Figure", bound=Numeric, default=float, covariant=True)
Like = TypeVar("Like", float, Array)  # a float for a float, and an array for an array

_Class = TypeVar("_Class", bound=type)
_Owner = TypeVar("_Owner")
_One = TypeVar("_One", covariant=True)
_Many = TypeVar("_Many", covariant=True)

class HasNumbers(Generic[N]): ...

# A frozen, keyword-only dataclass. Under its own name, type checkers follow a `Field`'s `__set__`.
# They are not told it is frozen, since mypy would then forget an inherited `Field`'s `__get__`.
@dataclass_transform(kw_only_default=True, field_specifiers=(field,))
def record(kind: _Class) -> _Class: ...

class Field(Generic[N]):
    @overload
    def __get__(self: Field[float], owner: object, kind: type | None = None) -> float: ...
    @overload
    def __get__(self, owner: object, kind: type | None = None) -> Numeric: ...
    def __set__(self, owner: object, given: N | float) -> None: ...

class OptionalField(Generic[N]):
    @overload
    def __get__(
        self: OptionalField[float], owner: object, kind: type | None = None
    ) -> float | None: ...
    @overload
    def __get__(self, owner: object, kind: type | None = None) -> Numeric | None: ...
    def __set__(self, owner: object, given: N | float | None) -> None: ...

@overload
def default(given: float) -> Field[Never]: ...
@overload
def default(given: None) -> OptionalField[Never]: ...

# A property that is a scalar when its owner's fields are.
class _Derived(Generic[_One, _Many]):
    @overload
    def __get__(self, owner: HasNumbers[float], kind: type | None = None) -> _One: ...
    @overload
    def __get__(self, owner: HasNumbers[Numbers], kind: type | None = None) -> _One | _Many: ...

@overload
def derived(get: Callable[[_Owner], Flags]) -> _Derived[bool, NDArray[np.bool_]]: ...
@overload
def derived(get: Callable[[_Owner], Numeric]) -> _Derived[float, Floats]: ...

# A method of one number, which gives a scalar when that and its owner's fields are scalars.
class _OfScalarOwner(Protocol[_One, _Many]):
    @overload
    def __call__(self, at: float, /) -> _One: ...
    @overload
    def __call__(self, at: Array, /) -> _Many: ...

class _OfAnyOwner(Protocol[_One, _Many]):
    @overload
    def __call__(self, at: float, /) -> _One | _Many: ...
    @overload
    def __call__(self, at: Array, /) -> _Many: ...

class _Elementwise(Generic[_One, _Many]):
    @overload
    def __get__(
        self, owner: HasNumbers[float], kind: type | None = None
    ) -> _OfScalarOwner[_One, _Many]: ...
    @overload
    def __get__(
        self, owner: HasNumbers[Numbers], kind: type | None = None
    ) -> _OfAnyOwner[_One, _Many]: ...

@overload
def elementwise(
    method: Callable[[_Owner, Numeric], Flags],
) -> _Elementwise[bool, NDArray[np.bool_]]: ...
@overload
def elementwise(method: Callable[[_Owner, Numeric], Numeric]) -> _Elementwise[float, Floats]: ...
