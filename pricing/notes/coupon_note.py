"""How the reverse convertible and the autocallable are valued, on one share or on several."""

from dataclasses import dataclass

from pricing.baskets import BasketGreeks
from pricing.methods import MonteCarlo
from pricing.models import Basket
from pricing.notes import simulated
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.legs import Leg, Risk
from pricing.notes.markets import Market, is_basket
from pricing.notes.simulated import SimulatedNote


@dataclass(frozen=True, kw_only=True)
class CouponNote(CouponTerms):
    """Under a `Basket`, the share is whichever has done worst, and values are simulated."""

    def is_simulated(self, model: Market) -> bool:
        """Whether its value has a standard error, which `simulate` gives."""
        return is_basket(model)

    def legs(self, model: Market) -> tuple[Leg, ...]:
        return self.simulate(model).legs if self.is_simulated(model) else super().legs(model)

    def leg_risks(self, model: Market) -> tuple[Risk, ...]:
        if self.is_simulated(model):
            return simulated.risks(self, model, MonteCarlo())[:-1]
        return self._leg_risks(model)

    def risk(self, model: Market) -> Risk:
        if self.is_simulated(model):
            return simulated.risks(self, model, MonteCarlo())[-1]
        return super().risk(model)

    def simulate(self, model: Market, method: MonteCarlo | None = None) -> SimulatedNote:
        """The legs, the value, the fair coupon and how the note ends, from one simulation."""
        return simulated.note_by_paths(self, model, MonteCarlo() if method is None else method)

    def basket_greeks(self, basket: Basket, method: MonteCarlo | None = None) -> BasketGreeks:
        """The note's risk share by share, with every share quoted at 100 on the day of issue."""
        return simulated.share_risks(self, basket, MonteCarlo() if method is None else method)

    def _leg_risks(self, model: Market) -> tuple[Risk, ...]:
        return super().leg_risks(model)
