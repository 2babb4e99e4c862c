"""Several lognormal shares that move together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.errors import InputError
from pricing.fields import Array
from pricing.labels import require_one_order
from pricing.models.black_scholes import BlackScholes

MAX_SHARES = 10

_ROUNDING = 1e-9
_HINT = "Correlations are decimals: 50% is 0.5."


@dataclass(frozen=True, kw_only=True)
class Basket:
    """Shares that are driven by correlated Brownian motions. It prices a `WorstOf`.

    shares: up to ten `BlackScholes`, with one rate.
    correlation: one number for every pair, or a matrix with a row for each share. It may be
        singular, as when two shares have a correlation of 1.

    >>> basket = Basket(shares=[BlackScholes(spot=100, vol=0.2)] * 2, correlation=0.5)
    >>> basket.matrix.tolist()
    [[1.0, 0.5], [0.5, 1.0]]
    """

    shares: Sequence[BlackScholes]
    correlation: float | Sequence[Sequence[float]] | Array = field(metadata={"broadcast": False})

    def __post_init__(self) -> None:
        require_one_order([("shares", self.shares), ("correlation", self.correlation)])
        object.__setattr__(self, "shares", _checked_shares(self.shares))
        checked = _checked_correlation(self.correlation, len(self.shares))
        object.__setattr__(self, "correlation", checked)

    @property
    def rate(self) -> float:
        return self.shares[0].rate

    @property
    def matrix(self) -> Array:
        """The correlation of every share with every other."""
        return np.where(np.eye(len(self.shares), dtype=bool), 1.0, self.correlation)

    def discount(self, time: float | Array) -> float | Array:
        return np.exp(-self.rate * time)


def _checked_shares(given: object) -> tuple[BlackScholes, ...]:
    shares = tuple(given) if isinstance(given, Iterable) else (None,)
    models = tuple(share for share in shares if isinstance(share, BlackScholes))
    if len(models) < len(shares):
        raise InputError(f"shares must be a sequence of BlackScholes, not {fields.shown(given)}.")
    if not 1 <= len(models) <= MAX_SHARES:
        raise InputError(f"shares must hold 1 to {MAX_SHARES} shares, not {len(models)}.")
    common_shape(*models)
    for index, share in enumerate(models):
        if np.any(share.rate != models[0].rate):
            raise InputError(
                f"shares must have one rate, but shares[0] has {fields.shown(models[0].rate)} and "
                f"shares[{index}] has {fields.shown(share.rate)}."
            )
    return models


def _checked_correlation(given: object, count: int) -> float | tuple[tuple[float, ...], ...]:
    # An estimated matrix can miss 1 by rounding.
    limit = 1 + _ROUNDING
    found = fields.checked_number("correlation", given, at_least=-limit, at_most=limit, hint=_HINT)
    matrix = np.clip(found, -1.0, 1.0)
    if matrix.ndim == 0:
        if matrix * (count - 1) < -1 - _ROUNDING:
            raise InputError(
                f"correlation must be at least {-1 / (count - 1):.4g} for {count} shares, not "
                f"{matrix:.12g}: they cannot all move against each other so strongly."
            )
        return float(matrix)
    if matrix.shape != (count, count):
        raise InputError(
            f"correlation must be a number or a {count}×{count} matrix, with a row for each "
            f"share, not an array of shape {matrix.shape}."
        )
    _check_matrix(matrix)
    matrix = np.where(np.eye(count, dtype=bool), 1.0, (matrix + matrix.T) / 2)
    return tuple(tuple(row) for row in matrix.tolist())


def _check_matrix(matrix: Array) -> None:
    i = int(np.argmin(np.diag(matrix)))
    if matrix[i, i] < 1 - _ROUNDING:
        raise InputError(
            f"correlation must have ones on its diagonal, not {matrix[i, i]:.12g} at [{i}][{i}]."
        )
    i, j = divmod(int(np.argmax(np.abs(matrix - matrix.T))), len(matrix))
    if abs(matrix[i, j] - matrix[j, i]) > _ROUNDING:
        raise InputError(
            f"correlation must be symmetric, but [{i}][{j}] is {matrix[i, j]:.12g} and "
            f"[{j}][{i}] is {matrix[j, i]:.12g}."
        )
    if (least := np.linalg.eigvalsh(matrix)[0]) < -_ROUNDING:
        raise InputError(
            f"correlation must be positive semi-definite, but has an eigenvalue of {least:.3g}: "
            "some mix of the shares would have a negative variance."
        )
