"""One barrier of a claim, and what a hit of it brings."""

from dataclasses import dataclass

from pricing.methods.formula import jet
from pricing.numeric import Flags, Numeric


@dataclass(frozen=True, kw_only=True)
class Wall:
    level: float
    is_up: bool
    cash: float = 0.0  # paid if this wall is the first to be hit
    shares: float = 0.0  # likewise, and always delivered at the hit

    @property
    def towards(self) -> int:
        """The direction in which spot must move to reach it."""
        return 1 if self.is_up else -1

    def distance(self, spot: float) -> float:
        """The log move that takes `spot` to it: zero or less once it is breached."""
        return float(self.towards * jet.log_ratio(self.level, spot))

    def is_breached(self, spot: Numeric) -> Flags:
        return spot >= self.level if self.is_up else spot <= self.level
