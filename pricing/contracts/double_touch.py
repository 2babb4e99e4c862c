"""Bets on whether spot leaves a corridor, and by which side."""

from __future__ import annotations

from pricing import fields
from pricing.contracts.double_barrier import check_corridor
from pricing.contracts.touch import check_pay_at
from pricing.fields import Numeric
from pricing.numeric import Field, Flags, HasNumbers, N, default, elementwise, record

KINDS = ("no-touch", "one-touch", "lower-first", "upper-first")


@record
class DoubleTouch(HasNumbers[N]):
    """Pays cash according to which of two barriers is touched by expiry.

    kind: "no-touch" (neither), "one-touch" (either), "lower-first" or "upper-first" (that one,
        and before the other).
    lower, upper: prices.
    expiry: in years.
    payout: an amount of cash.
    pay_at: "expiry", or "hit" for any kind but a no-touch.

    >>> bet = DoubleTouch(kind="no-touch", lower=80, upper=120, expiry=1)
    >>> round(price(bet, BlackScholes(spot=100, vol=0.2, rate=0.05)), 4)
    0.3516
    """

    kind: str
    lower: Field[N]
    upper: Field[N]
    expiry: Field[N]
    payout: Field[N] = default(1.0)
    pay_at: str = "expiry"

    def __post_init__(self) -> None:
        fields.choice(self, "kind", KINDS)
        fields.choice(self, "pay_at", ("expiry", "hit"))
        fields.positive(self, "lower", "upper")
        fields.years(self, "expiry")
        fields.number(self, "payout", at_least=0)
        check_pay_at(self.kind, self.pay_at)
        check_corridor(self.lower, self.upper)

    @elementwise
    def is_breached(self, spot: Numeric) -> Flags:
        """Whether `spot` is on or past either barrier."""
        return (spot <= self.lower) | (spot >= self.upper)
