"""The models that notes are priced under, each described once. Any other is refused."""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

from pricing.broadcasting import common_shape
from pricing.errors import InputError, UnsupportedError
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.models import Basket, BlackScholes


class _Market(NamedTuple):
    is_simulated: bool  # or else the legs have formulas and integrals
    as_basket: Callable[[Any], Basket]


_MARKETS: dict[type, _Market] = {
    BlackScholes: _Market(False, lambda share: Basket(shares=[share], correlation=1.0)),
    Basket: _Market(True, lambda basket: basket),
}


def _described(model: object) -> _Market:
    if market := _MARKETS.get(type(model)):
        return market
    raise UnsupportedError(f"Notes are priced under BlackScholes, not {model!r:.60}.")


def is_simulated(model: BlackScholes | Basket) -> bool:
    return _described(model).is_simulated


def as_basket(note: object, model: BlackScholes | Basket) -> Basket:
    basket = _described(model).as_basket(model)
    for share in basket.shares:
        require_plain_market(note, share)
    return basket


def require_plain_market(note: object, model: BlackScholes | Basket) -> BlackScholes:
    if is_simulated(model):
        raise UnsupportedError(
            f"A {type(note).__name__} is priced on one share. "
            "ReverseConvertible and Autocallable take a Basket."
        )
    share = cast("BlackScholes", model)
    require_single(share)
    if term := unpriced_term(note, share):
        raise UnsupportedError(f"Notes are not priced with {term}. Use dividend_yield.")
    return share


def require_single(*owners: object) -> None:
    if shape := common_shape(*owners):
        raise InputError(f"A note needs single numbers as inputs, not arrays of shape {shape}.")
