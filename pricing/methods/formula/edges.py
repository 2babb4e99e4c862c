"""Two barriers seen from today's spot: what double barriers and double touches share."""

from pricing.methods.formula import jet
from pricing.methods.formula.corridor import Corridor
from pricing.methods.formula.images import Laws
from pricing.methods.formula.jet import Number
from pricing.methods.formula.market import Market


class Edges:
    def __init__(self, lower: Number, upper: Number, market: Market) -> None:
        self.market, self.laws = market, Laws(market.with_noise())
        spot = jet.value_of(market.spot)
        self.is_below, self.is_above = spot <= lower, spot >= upper
        self.is_touched = self.is_below | self.is_above
        # Where it is already known whether there is a touch.
        self.is_settled = self.is_touched | market.is_certain
        low, high = (
            jet.where(self.is_touched, stand_in, jet.log_ratio(level, market.spot))
            for level, stand_in in ((lower, -1.0), (upper, 1.0))
        )
        self.corridor = Corridor(low, high, self.laws.market.deviation)

    def surely_leaves(self, *, upward: bool) -> Number:
        """Where `is_settled`: whether spot has left by this side, or the forward will."""
        growth = jet.value_of(self.market.carry) * jet.value_of(self.market.time)
        low, high = jet.value_of(self.corridor.low), jet.value_of(self.corridor.high)
        if upward:
            return jet.where(self.is_touched, self.is_above, growth >= high)
        return jet.where(self.is_touched, self.is_below, growth <= low)

    @property
    def surely_touches(self) -> Number:
        return self.surely_leaves(upward=True) | self.surely_leaves(upward=False)
