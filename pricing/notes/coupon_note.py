"""How the reverse convertible and the autocallable are valued, on one share or on several."""

from dataclasses import dataclass

from pricing.baskets import BasketGreeks
from pricing.methods import MonteCarlo
from pricing.models import Basket, BlackScholes
from pricing.notes import worst_of
from pricing.notes.coupon_terms import CouponTerms
from pricing.notes.legs import Leg, Risk
from pricing.notes.markets import is_simulated, require_plain_market
from pricing.notes.worst_of import SimulatedNote


@dataclass(frozen=True, kw_only=True)
class CouponNote(CouponTerms):
    """Under a `Basket`, the share is whichever has done worst, and values are simulated."""

    def legs(self, model: BlackScholes | Basket) -> tuple[Leg, ...]:
        return self.simulate(model).legs if is_simulated(model) else super().legs(model)

    def leg_risks(self, model: BlackScholes | Basket) -> tuple[Risk, ...]:
        if is_simulated(model):
            return worst_of.risks(self, model, MonteCarlo())[:-1]
        return self._leg_risks(require_plain_market(self, model))

    def risk(self, model: BlackScholes | Basket) -> Risk:
        if is_simulated(model):
            return worst_of.risks(self, model, MonteCarlo())[-1]
        return super().risk(model)

    def simulate(
        self, model: BlackScholes | Basket, method: MonteCarlo | None = None
    ) -> SimulatedNote:
        """The legs, the value, the fair coupon and how the note ends, from one simulation."""
        return worst_of.simulated(self, model, MonteCarlo() if method is None else method)

    def basket_greeks(self, basket: Basket, method: MonteCarlo | None = None) -> BasketGreeks:
        """The note's risk share by share, with every share quoted at 100."""
        return worst_of.share_risks(self, basket, MonteCarlo() if method is None else method)

    def _leg_risks(self, model: BlackScholes) -> tuple[Risk, ...]:
        return super().leg_risks(model)
