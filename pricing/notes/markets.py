"""The models that notes are priced under. Any other is refused."""

from dataclasses import replace
from typing import Any, TypeVar, cast

from pricing.broadcasting import common_shape
from pricing.errors import InputError, UnsupportedError
from pricing.models import Basket, BlackScholes, Heston, LocalVol

Share = BlackScholes | LocalVol | Heston
Market = Share | Basket
AnyShare = TypeVar("AnyShare", bound=Share)


def is_basket(model: Market) -> bool:
    # By exact type: a model that extends one of these does not move as its parent does.
    if type(model) not in (BlackScholes, LocalVol, Heston, Basket):
        raise UnsupportedError(
            f"Notes are priced under BlackScholes, LocalVol or Heston, not {model!r:.60}."
        )
    return type(model) is Basket


def shares_of(note: Any, model: Market) -> list[Share]:
    shares = cast("Basket", model).shares if is_basket(model) else [model]
    return [one_share(note, share) for share in shares]


def one_share(note: Any, model: Market) -> Share:
    if is_basket(model):
        raise UnsupportedError(
            f"A {type(note).__name__} is priced on one share. "
            "ReverseConvertible and Autocallable take a Basket."
        )
    share = cast("Share", model)
    require_single(share)
    if getattr(share, "dividends", ()) and cast("BlackScholes", share).pays_dividends_by(
        getattr(note, "time_left", note.expiry)
    ):
        raise UnsupportedError("Notes are not priced with discrete dividends. Use dividend_yield.")
    return share


def with_spread(share: AnyShare, spread: float) -> AnyShare:
    """The same paths, with every payment discounted at the rate plus `spread`."""
    if not spread:
        return share
    rates: dict[str, Any] = {
        name: getattr(share, name) + spread for name in ("rate", "dividend_yield")
    }
    return replace(share, **rates)


def require_single(*owners: object) -> None:
    if shape := common_shape(*owners):
        raise InputError(f"A note needs single numbers as inputs, not arrays of shape {shape}.")
