"""Bets on whether spot leaves a corridor, and by which side."""

from dataclasses import dataclass

from pricing import fields
from pricing.contracts.double_barrier import check_corridor
from pricing.contracts.touch import check_pay_at
from pricing.fields import Numeric

KINDS = ("no-touch", "one-touch", "lower-first", "upper-first")


@dataclass(frozen=True, kw_only=True)
class DoubleTouch:
    """Pays `payout` if neither barrier is touched by expiry (no-touch), or if either is.

    "lower-first" pays only if the lower barrier is touched, and before the upper one.
    """

    kind: str
    lower: Numeric
    upper: Numeric
    expiry: Numeric
    payout: Numeric = 1.0
    pay_at: str = "expiry"

    def __post_init__(self) -> None:
        fields.choice(self, "kind", KINDS)
        fields.choice(self, "pay_at", ("expiry", "hit"))
        fields.positive(self, "lower", "upper")
        fields.years(self, "expiry")
        fields.number(self, "payout", at_least=0)
        check_pay_at(self.kind, self.pay_at)
        check_corridor(self.lower, self.upper)

    def is_breached(self, spot: Numeric) -> Numeric:
        """Whether `spot` is on or past either barrier."""
        return (spot <= self.lower) | (spot >= self.upper)
