"""A worst-of option's risk, share by share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pricing.broadcasting import common_shape
from pricing.contracts import WorstOf
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array, shown
from pricing.methods import MonteCarlo
from pricing.models import Basket
from pricing.results import Price, formatted


@dataclass(frozen=True, kw_only=True, eq=False)
class BasketGreeks:
    """What `basket_greeks` returns: plain partial derivatives. `table()` suits pandas.

    delta, vega: one for each share. Vega is per 1.00 of vol.
    correlation: per 1.00 of the average correlation, with every pair closing its gap to 1 alike.
    stderr: their standard errors, as another `BasketGreeks`.

    >>> basket = Basket(shares=[BlackScholes(spot=100, vol=0.2)] * 2, correlation=0.5)
    >>> put = WorstOf(option=Vanilla(right="put", strike=100, expiry=1))
    >>> list(basket_greeks(put, basket, MonteCarlo(paths=10_000)).table())
    ['delta', 'vega', 'delta_stderr', 'vega_stderr']
    """

    delta: Array
    vega: Array
    correlation: float
    stderr: BasketGreeks | None = None

    def table(self) -> dict[str, Array]:
        """Columns for `pandas.DataFrame`, with a row for each share."""
        columns = {"delta": self.delta, "vega": self.vega}
        if self.stderr:
            columns |= {f"{name}_stderr": error for name, error in self.stderr.table().items()}
        return columns

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        names = ("delta", "vega", "correlation")
        return ", ".join(f"{name} {formatted(getattr(self, name), spec)}" for name in names)

    @classmethod
    def of(cls, found: Sequence[Price]) -> BasketGreeks:
        """From each share's delta, each share's vega, and last the slope in correlation."""

        def arranged(figures: Array, stderr: BasketGreeks | None = None) -> BasketGreeks:
            delta, vega = figures[:-1].reshape(2, -1) + 0.0
            return cls(delta=delta, vega=vega, correlation=float(figures[-1]), stderr=stderr)

        values, errors = np.transpose([(each.value, each.stderr) for each in found])
        return arranged(values, arranged(errors))


def basket_greeks(
    contract: WorstOf, basket: Basket, method: MonteCarlo | None = None
) -> BasketGreeks:
    """Each share's delta and vega, and the sensitivity to correlation, as `BasketGreeks`.

    contract: a `WorstOf`.
    basket: a `Basket`.
    method: a `MonteCarlo`. None takes its defaults.

    >>> basket = Basket(shares=[BlackScholes(spot=100, vol=0.2)] * 2, correlation=0.5)
    >>> put = WorstOf(option=Vanilla(right="put", strike=100, expiry=1))
    >>> basket_greeks(put, basket, MonteCarlo(paths=10_000)).delta.round(1)
    array([-0.3, -0.3])
    """
    from pricing.methods.monte_carlo.basket import engine, sensitivities  # slow to import

    method = MonteCarlo() if method is None else method
    for name, given, kind in (
        ("contract", contract, WorstOf),
        ("basket", basket, Basket),
        ("method", method, MonteCarlo),
    ):
        if not isinstance(given, kind):
            raise InputError(f"{name} must be {kind.__name__}(...), not {shown(given)}.")
    if shape := common_shape(contract, basket):
        raise InputError(f"basket_greeks needs single numbers, not arrays of shape {shape}.")
    if term := engine.refusal(contract, basket, method):
        raise UnsupportedError(f"For a WorstOf under Basket, MonteCarlo does not price {term}.")
    trade = engine.trade(contract, basket, method)
    return BasketGreeks.of(sensitivities.one_by_one(trade, method, np.ones(1)))
