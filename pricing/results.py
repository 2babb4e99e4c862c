"""What `price` and `greeks` return."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic

import numpy as np

from pricing.numeric import Figure, Floats, Numeric

if TYPE_CHECKING:
    from pricing.methods import Method


class _Result:
    """Keeps what is said about the figures in slots, apart from the figures themselves.

    So `vars`, `asdict`, `astuple` and `==` see numbers only.
    """

    __slots__ = ("method",)
    method: Method | None  # the one that was used, with its settings

    def __reduce__(self) -> tuple[object, ...]:
        aside = {"method": self.method, "stderr": getattr(self, "stderr", None)}
        return _restored, (type(self), vars(self) | aside)


def _restored(kind: type[_Result], values: dict[str, object]) -> _Result:
    return kind(**values)


class _GreeksResult(_Result, Generic[Figure]):
    __slots__ = ("stderr",)
    stderr: Greeks[Figure] | None  # each Greek's standard error, if they were simulated


@dataclass(frozen=True, init=False)
class Price(_Result, Generic[Figure]):
    """What `price` returns. `float`, `round` and formats such as `.2f` use its value.

    value: today's value, in the currency of the spot.
    stderr: its standard error if it was simulated, and otherwise None.
    method: the one that was used, with its settings.

    >>> found = price(Vanilla(right="call", strike=100, expiry=1), BlackScholes(spot=100, vol=0.2))
    >>> f"{found:.2f}", found.stderr, found.method
    ('7.97', None, Formula())
    """

    value: Figure
    stderr: Figure | None = None

    def __init__(
        self, *, value: Figure, stderr: Figure | None = None, method: Method | None = None
    ) -> None:
        vars(self).update(value=value, stderr=stderr)
        object.__setattr__(self, "method", method)

    def __float__(self) -> float:
        if np.ndim(self.value):
            raise TypeError(f"This price is an array of shape {np.shape(self.value)}: use .value.")
        return float(self.value)

    def __round__(self, digits: int | None = None) -> Numeric:
        """The value, rounded."""
        if isinstance(self.value, np.ndarray):
            return self.value.round(digits or 0)
        return round(float(self.value), digits)

    def __format__(self, spec: str) -> str:
        return formatted(self.value, spec) if spec else str(self)


@dataclass(frozen=True, init=False)
class Greeks(_GreeksResult[Figure]):
    """What `greeks` returns: plain partial derivatives of the value V. `table()` suits pandas.

    delta, gamma: ∂V/∂S and ∂²V/∂S².
    vega, vanna, volga: ∂V/∂σ, ∂²V/∂S∂σ and ∂²V/∂σ², per 1.00 of vol.
    theta: ∂V/∂t per year, with every date held on the calendar.
    rho: ∂V/∂r, per 1.00 of rate.
    stderr: None unless simulated. Then `stderr.delta` is delta's standard error, and so on.
    method: the one that was used, with its settings.

    >>> found = greeks(Vanilla(right="call", strike=100, expiry=1), BlackScholes(spot=100, vol=0.2))
    >>> f"{found.vega / 100:.3f} a vol point, {found.theta / 365:.3f} a day"
    '0.397 a vol point, -0.011 a day'
    """

    delta: Figure
    gamma: Figure
    vega: Figure
    theta: Figure
    rho: Figure
    vanna: Figure
    volga: Figure

    def __init__(
        self,
        *,
        delta: Figure,
        gamma: Figure,
        vega: Figure,
        theta: Figure,
        rho: Figure,
        vanna: Figure,
        volga: Figure,
        stderr: Greeks[Figure] | None = None,
        method: Method | None = None,
    ) -> None:
        vars(self).update(delta=delta, gamma=gamma, vega=vega, theta=theta, rho=rho)
        vars(self).update(vanna=vanna, volga=volga)
        object.__setattr__(self, "stderr", stderr)
        object.__setattr__(self, "method", method)

    def table(self) -> dict[str, Floats]:
        """Columns for `pandas.DataFrame`, with a row for each element, last axis fastest."""
        errors = vars(self.stderr) if self.stderr else {}
        columns = vars(self) | {f"{name}_stderr": error for name, error in errors.items()}
        return {name: np.ravel(column) for name, column in columns.items()}

    def __repr__(self) -> str:
        shown = vars(self) | ({"stderr": self.stderr} if self.stderr else {})
        return f"Greeks({', '.join(f'{name}={x!r}' for name, x in shown.items())})"

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        errors = vars(self.stderr) if self.stderr else {}
        return ", ".join(
            f"{name} {formatted(x, spec)}"
            + (f" ± {formatted(errors[name], spec)}" if errors else "")
            for name, x in vars(self).items()
        )


def formatted(figure: Numeric, spec: str) -> str:
    if not isinstance(figure, np.ndarray):
        return format(figure, spec)
    return np.array2string(figure, formatter={"all": lambda x: format(x, spec)})
