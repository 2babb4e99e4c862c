"""The rules a desk hedges by, and the option as the desk books it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Vanilla, terms
from pricing.errors import InputError, UnsupportedError
from pricing.methods.formula import jet
from pricing.methods.formula.barrier import barrier_value
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market
from pricing.methods.formula.shifted_barrier import shifted_level
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.methods.formula.vanilla import vanilla_value
from pricing.models import BlackScholes
from pricing.numeric import Array, Like, Numeric
from pricing.valuation import price

Option = Barrier | Vanilla

MAX_STEPS = 100_000


@dataclass(frozen=True, kw_only=True)
class Desk:
    """How the seller of one option hedges it.

    every: the position is reset to delta at every n-th date of the path, and at the touch.
    cost: the fraction of each trade's value that is lost: five basis points is 0.0005.
    cap: the largest position in shares, long or short.
    shift: the option is sold and hedged as if its barrier were this fraction further off (a
        knock-out) or nearer (a knock-in). That never lowers the price unless there is a rebate.
        The contract itself does not change.

    >>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1)
    >>> model = BlackScholes(spot=100, vol=0.2, rate=0.05)
    >>> paths = simulate(option, model, paths=100, steps=50)
    >>> round(delta_hedge(option, model, paths, Desk(every=5, shift=0.01)).premium, 2)
    1.39
    """

    every: int = 1
    cost: float = 0.0
    cap: float | None = None
    shift: float = 0.0

    def __post_init__(self) -> None:
        fields.whole_number(self, "every", at_least=1, at_most=MAX_STEPS)
        fields.number(self, "cost", at_least=0, at_most=0.1, hint="Five basis points is 0.0005.")
        fields.number(self, "shift", at_least=0, at_most=0.5, hint="1% of the barrier is 0.01.")
        if self.cap is not None:
            fields.number(self, "cap", at_least=0)
        require_scalars(self)

    def limited(self, delta: Like) -> Like:
        return delta if self.cap is None else np.clip(delta, -self.cap, self.cap)


def require_scalars(*owners: object) -> None:
    if shape := common_shape(*owners):
        raise InputError(f"Hedging takes one number in each field, not an array of shape {shape}.")


def require_option(option: object) -> None:
    if not isinstance(option, Barrier | Vanilla):
        raise InputError(f"option must be a Barrier or a Vanilla, not {option!r:.60}.")
    terms.require_honoured(option, "Hedging")
    require_scalars(option)
    fields.checked_number("expiry", option.expiry)


def require_hedgeable(option: object, model: object) -> None:
    """Refuse what the Black-Scholes formulas, which mark the book, cannot value."""
    require_option(option)
    if not isinstance(model, BlackScholes):
        raise InputError(f"model must be BlackScholes, which marks the book, not {model!r:.60}.")
    require_scalars(model)
    if term := unpriced_term(option, model):
        raise UnsupportedError(f"Hedging does not cover {term}.")


def starts_touched(option: Option, model: BlackScholes) -> bool:
    if isinstance(option, Vanilla) or option.fixings is not None:
        return False
    return bool(option.is_breached(model.spot))


def owed_once_touched(option: Barrier, market: Market) -> Number:
    """What the option is worth from the touch on, counting a rebate that is due there and then."""
    if not option.knocks_out:
        return vanilla_value(option.vanilla.sign, option.strike, market)
    return option.rebate * (1.0 if option.pays_rebate_at_hit else market.discount)


def owed_if_never_touched(option: Option, spot: Like) -> Like:
    """What the option pays at expiry."""
    if isinstance(option, Vanilla):
        return option.payoff(spot)
    return option.vanilla.payoff(spot) if option.knocks_out else option.rebate + 0.0 * spot


@dataclass(frozen=True)
class Book:
    """One short option, marked by Black-Scholes with the desk's barrier shift."""

    option: Option
    model: BlackScholes
    desk: Desk

    def __post_init__(self) -> None:
        require_hedgeable(self.option, self.model)
        if not isinstance(self.desk, Desk):
            raise InputError(f"desk must be Desk(...), not {self.desk!r:.60}.")
        if self.desk.shift and isinstance(self.option, Vanilla):
            raise InputError(f"shift must be 0 for a Vanilla, not {self.desk.shift:g}.")

    @cached_property
    def booked(self) -> Option:
        """The option that the desk pretends to have sold."""
        option = self.option
        if isinstance(option, Vanilla):
            return option
        upward = option.is_up == option.knocks_out
        shift = self.desk.shift if upward else -self.desk.shift
        return replace(option, barrier=option.barrier * (1 + shift))

    @property
    def has_fixings(self) -> bool:
        """Marks are then by the shifted barrier, which is too rough for the premium."""
        return isinstance(self.option, Barrier) and self.option.fixings is not None

    @cached_property
    def premium(self) -> float:
        """What the client pays: the booked value, unless the barrier is touched already."""
        if self.has_fixings:
            return price(self.booked, self.model).value
        option, market = self.option, Market.plain(self.model, self.option.expiry)
        value = self.touched_value if starts_touched(option, self.model) else self.live_value
        return max(float(value(market)), 0.0)

    def market(self, spot: Number, vol: Number, time: Number) -> Market:
        """The market `time` years after the sale."""
        left = np.maximum(self.option.expiry - time, 0.0)
        return Market(spot, vol, self.model.rate, self.model.dividend_yield, left)

    def live_value(self, market: Market) -> Number:
        booked = self.booked
        if isinstance(booked, Vanilla):
            return vanilla_value(booked.sign, booked.strike, market)
        return barrier_value(booked, market, shifted_level(booked, market.vol))

    def touched_value(self, market: Market) -> Number:
        if isinstance(self.option, Vanilla):
            return self.live_value(market)
        return owed_once_touched(self.option, market)

    def is_past_booked_barrier(self, spot: Array, vol: Numeric) -> Array:
        """Where `live_value` already equals `touched_value`."""
        booked = self.booked
        if isinstance(booked, Vanilla):
            return np.zeros(np.shape(spot), dtype=bool)
        level = jet.value_of(shifted_level(booked, vol))
        return spot >= level if booked.is_up else spot <= level
