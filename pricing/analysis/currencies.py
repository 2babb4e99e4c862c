"""An FX option as the other currency sees it. Spot is domestic currency per unit of foreign."""

from dataclasses import replace
from typing import NamedTuple

from pricing.contracts import Barrier, Touch, Vanilla
from pricing.errors import UnsupportedError
from pricing.models import BlackScholes
from pricing.numeric import Floats, Numbers
from pricing.valuation import price


class Quotes(NamedTuple):
    """One premium, in either currency and per unit of either notional. A pip is 0.0001 of these."""

    domestic_per_foreign: float
    foreign_per_foreign: float
    domestic_per_domestic: float
    foreign_per_domestic: float


def quotes(value: float, spot: float, strike: float) -> Quotes:
    """Premiums change currency at spot, but the two notionals are in the ratio of the strike."""
    return Quotes(value, value / spot, value / strike, value / (spot * strike))


def inverted_market(model: BlackScholes) -> BlackScholes:
    return replace(model, spot=1 / model.spot, rate=model.dividend_yield, dividend_yield=model.rate)


def inverted_option(option: Vanilla | Barrier) -> Vanilla | Barrier:
    """The same right as an option on the domestic currency. It takes `strike` of them."""
    right = "put" if option.right == "call" else "call"
    if isinstance(option, Vanilla):
        return replace(option, right=right, strike=1 / option.strike)
    if option.rebate:
        raise UnsupportedError("A rebate is no longer cash when seen from the other currency.")
    kind = f"{'down' if option.is_up else 'up'}-and-{'out' if option.knocks_out else 'in'}"
    return replace(
        option, kind=kind, right=right, strike=1 / option.strike, barrier=1 / option.barrier
    )


def touch_quotes(touch: Touch[Numbers], model: BlackScholes) -> tuple[Floats, Floats]:
    """A unit touch's price as a share of its payout, if that is domestic and if it is foreign."""
    foreign = price(replace(touch, pays="asset"), model).value
    return price(touch, model).value, foreign / model.spot
