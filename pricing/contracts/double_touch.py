"""Bets on whether spot leaves a corridor, and by which side."""

from pricing import fields
from pricing.contracts.double_barrier import check_corridor
from pricing.contracts.touch import check_pay_at
from pricing.fields import Numeric
from pricing.numeric import Field, Flags, HasNumbers, N, default, elementwise, record

KINDS = ("no-touch", "one-touch", "lower-first", "upper-first")


@record
class DoubleTouch(HasNumbers[N]):
    """Pays `payout` if neither barrier is touched by expiry (no-touch), or if either is.

    "lower-first" pays only if the lower barrier is touched, and before the upper one.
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
