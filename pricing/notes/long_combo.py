"""A bought call paid for by a sold put: the hedge of someone who must buy at expiry."""

from dataclasses import dataclass, replace

import numpy as np

from pricing import fields
from pricing.contracts import Barrier, Vanilla
from pricing.errors import InputError
from pricing.notes.legs import (
    Leg,
    SumOfLegs,
    option_leg,
    rising_root,
)
from pricing.notes.markets import Market, Share, one_share, require_single
from pricing.numeric import Flags, Floats, Numeric
from pricing.valuation import price

PUT_KINDS = ("vanilla", "down-and-in", "down-and-out")
CALL_KINDS = ("vanilla", "up-and-out", "up-and-in")


@dataclass(frozen=True, kw_only=True)
class LongCombo(SumOfLegs):
    """Short a put at a low strike and long a call at a high one, on one unit of the asset.

    put_strike, call_strike: prices.
    expiry: in years.
    put_kind: "vanilla", "down-and-in" or "down-and-out".
    call_kind: "vanilla", "up-and-out" or "up-and-in".
    lower, upper: the put's barrier and the call's, as prices, for a leg that has one.

    >>> combo = LongCombo(put_strike=90, call_strike=110, expiry=1)
    >>> round(combo.value(BlackScholes(spot=100, vol=0.2, rate=0.05)), 2)
    3.73
    """

    put_strike: float
    call_strike: float
    expiry: float
    put_kind: str = "vanilla"
    call_kind: str = "vanilla"
    lower: float | None = None
    upper: float | None = None

    def __post_init__(self) -> None:
        fields.choice(self, "put_kind", PUT_KINDS)
        fields.choice(self, "call_kind", CALL_KINDS)
        fields.positive(self, "put_strike", "call_strike")
        fields.years(self, "expiry")
        for kind, name in ((self.put_kind, "lower"), (self.call_kind, "upper")):
            if kind != "vanilla":
                fields.positive(self, name)
            elif (level := getattr(self, name)) is not None:
                raise InputError(f"{name} must be None for a vanilla leg, not {level!r:.60}.")
        require_single(self)
        fields.number(self, "put_strike", at_most=self.call_strike, hint="That is the call_strike.")

    @property
    def put(self) -> Vanilla | Barrier:
        return self._option(self.put_kind, "put", self.put_strike, self.lower)

    @property
    def call(self) -> Vanilla | Barrier:
        return self._option(self.call_kind, "call", self.call_strike, self.upper)

    def legs(self, model: Market) -> tuple[Leg, Leg]:
        model = one_share(self, model)
        return option_leg(1.0, self.call, model), option_leg(-1.0, self.put, model)

    def call_is_worthless(self, model: Share) -> bool:
        """Whether its value is lost in the rounding of the spot."""
        return self.legs(model)[0].value < 1e-14 * model.spot

    def zero_cost(self, model: Share) -> "LongCombo | None":
        """This combo with the put strike that pays for the call.

        None if the call is worthless, or if even a put at the call's strike does not pay for it.
        """
        if self.call_is_worthless(model):
            return None
        premium = self.legs(model)[0].value

        def surplus(strike: float) -> float:
            return price(replace(self.put, strike=strike), model).value - premium

        # With the call struck at the forward, parity puts the answer on the end of the range.
        if abs(surplus(self.call_strike)) <= 1e-12 * premium:
            return replace(self, put_strike=self.call_strike)
        strike = rising_root(surplus, 1e-9 * self.call_strike, self.call_strike)
        return None if strike is None else replace(self, put_strike=strike)

    def payoff(
        self, final: Numeric, *, lower_touched: Flags = False, upper_touched: Flags = False
    ) -> Floats:
        return _paid(self.call, final, upper_touched) - _paid(self.put, final, lower_touched)

    def price_paid(
        self, final: Numeric, *, lower_touched: Flags = False, upper_touched: Flags = False
    ) -> Floats:
        """The cost of buying one unit at expiry, net of the combo's payoff."""
        return final - self.payoff(final, lower_touched=lower_touched, upper_touched=upper_touched)

    def _option(
        self, kind: str, right: str, strike: float, barrier: float | None
    ) -> Vanilla | Barrier:
        if kind == "vanilla" or barrier is None:
            return Vanilla(right=right, strike=strike, expiry=self.expiry)
        return Barrier(kind=kind, right=right, strike=strike, barrier=barrier, expiry=self.expiry)


def _paid(option: Vanilla | Barrier, final: Numeric, touched: Flags) -> Floats:
    if isinstance(option, Vanilla):
        return np.asarray(option.payoff(final))
    return np.where(np.not_equal(touched, option.knocks_out), option.vanilla.payoff(final), 0.0)
