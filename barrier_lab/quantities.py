"""The price and the Greeks as they appear on screen: in desk units, always labelled."""

from dataclasses import dataclass
from typing import overload

from barrier_lab.kit import Choice
from barrier_lab.kit.words import DAYS_A_YEAR
from pricing import (
    AnyContract,
    AnyModel,
    Array,
    Contract,
    Greeks,
    Like,
    Model,
    Numeric,
    greeks,
    price,
)


@dataclass(frozen=True)
class Quantity:
    name: str
    unit: str
    scale: float  # from the library's plain derivative to the desk unit

    @property
    def label(self) -> str:
        return self.name.capitalize()

    @property
    def axis(self) -> str:
        return f"{self.label} ({self.unit})"

    @property
    def in_python(self) -> str:
        """What to write after the library's figure to get this one."""
        return "" if self.scale == 1 else f" / {round(1 / self.scale)}"

    def read(self, found: Greeks[Like]) -> Like:
        return self.scale * getattr(found, self.name)

    @overload
    def of(self, contract: Contract, model: Model) -> float: ...  # type: ignore[overload-overlap]
    @overload
    def of(self, contract: AnyContract, model: AnyModel) -> Array: ...
    def of(self, contract: AnyContract, model: AnyModel) -> Numeric:
        if self.name == "price":
            return price(contract, model).value
        return self.read(greeks(contract, model))


PRICE = Quantity("price", "currency", 1.0)
DELTA = Quantity("delta", "shares", 1.0)
GAMMA = Quantity("gamma", "delta per 1 of spot", 1.0)
VEGA = Quantity("vega", "per vol point", 0.01)
THETA = Quantity("theta", "per day", 1 / DAYS_A_YEAR)
RHO = Quantity("rho", "per rate point", 0.01)
VANNA = Quantity("vanna", "shares per vol point", 0.01)
VOLGA = Quantity("volga", "per vol point²", 0.0001)

GREEKS = (DELTA, GAMMA, VEGA, THETA, RHO, VANNA, VOLGA)
QUANTITIES = {quantity.name: quantity for quantity in (PRICE, *GREEKS)}
QUANTITY_LABELS = {name: quantity.label for name, quantity in QUANTITIES.items()}
QUANTITY = Choice("quantity", "Show", "price", options=QUANTITY_LABELS, place="chart")
