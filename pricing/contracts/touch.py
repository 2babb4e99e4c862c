"""Bets on whether a level is touched."""

from __future__ import annotations

from pricing import fields
from pricing.errors import InputError
from pricing.fields import Numeric
from pricing.numeric import Field, Flags, HasNumbers, N, default, elementwise, record

PAYS = ("cash", "asset")


@record
class Touch(HasNumbers[N]):
    """Pays if the barrier is touched (one-touch), or if it is not (no-touch).

    kind: "one-touch" or "no-touch".
    direction: "up" or "down", the way that spot must move to touch.
    barrier: a price.
    expiry: in years.
    payout: an amount of cash, or a number of shares.
    pay_at: "expiry", or "hit" for a one-touch that pays at once.
    pays: "cash" or "asset".

    >>> bet = Touch(kind="one-touch", direction="up", barrier=120, expiry=1)
    >>> round(price(bet, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    0.3926
    """

    kind: str
    direction: str
    barrier: Field[N]
    expiry: Field[N]
    payout: Field[N] = default(1.0)
    pay_at: str = "expiry"
    pays: str = "cash"

    def __post_init__(self) -> None:
        fields.choice(self, "kind", ("one-touch", "no-touch"))
        fields.choice(self, "direction", ("up", "down"))
        fields.choice(self, "pay_at", ("expiry", "hit"))
        fields.choice(self, "pays", PAYS)
        fields.positive(self, "barrier")
        fields.years(self, "expiry")
        fields.number(self, "payout", at_least=0)
        check_pay_at(self.kind, self.pay_at)

    @property
    def is_up(self) -> bool:
        return self.direction == "up"

    @elementwise
    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past the barrier."""
        return spot >= self.barrier if self.is_up else spot <= self.barrier


def check_pay_at(kind: str, pay_at: str) -> None:
    if kind == "no-touch" and pay_at == "hit":
        raise InputError(
            "pay_at must be 'expiry' for a no-touch, not 'hit': it pays only with no hit."
        )
