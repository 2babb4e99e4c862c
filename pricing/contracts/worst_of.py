"""Options on the lowest of several prices."""

from __future__ import annotations

from dataclasses import dataclass

from pricing import fields
from pricing.contracts.barrier import Barrier
from pricing.contracts.vanilla import Vanilla
from pricing.errors import InputError


@dataclass(frozen=True, kw_only=True)
class WorstOf:
    """An option with the lowest of a `Basket`'s prices in the place of spot.

    So any one share can touch a down barrier, but an up barrier needs all of them at once. Quote
    each share at 100 to compare performances.

    option: a `Vanilla` or a `Barrier`.

    >>> basket = Basket(shares=[BlackScholes(spot=100, vol=0.2)] * 2, correlation=0.5)
    >>> put = WorstOf(option=Vanilla(right="put", strike=100, expiry=1))
    >>> round(price(put, basket))
    12
    """

    option: Vanilla | Barrier

    def __post_init__(self) -> None:
        if not isinstance(self.option, Vanilla | Barrier):
            raise InputError(
                f"option must be Vanilla(...) or Barrier(...), not {fields.shown(self.option)}."
            )

    @property
    def expiry(self) -> float:
        return self.option.expiry
