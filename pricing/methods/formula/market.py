"""The Black-Scholes inputs of a formula, as plain numbers for a price or as jets for Greeks."""

from dataclasses import dataclass, replace

from pricing.lazy import lazy
from pricing.methods.formula import jet
from pricing.methods.formula.jet import Jet, Number
from pricing.models import BlackScholes, Merton
from pricing.results import Greeks

# Below this σ√T the noise is lost in the rounding of the price itself.
_LEAST_DEVIATION = 1e-14


@dataclass
class Market:
    spot: Number
    vol: Number
    rate: Number
    dividend_yield: Number
    time: Number  # years left

    @classmethod
    def plain(cls, model: BlackScholes[Number] | Merton[Number], expiry: Number) -> "Market":
        return cls(model.spot, model.vol, model.rate, model.dividend_yield, expiry)

    @classmethod
    def with_derivatives(
        cls, model: BlackScholes[Number] | Merton[Number], expiry: Number
    ) -> "Market":
        """Spot's derivatives are per relative move, which keeps them in range at any scale."""
        return cls(
            Jet(model.spot, {"spot": model.spot}),
            Jet(model.vol, {"vol": 1.0}),
            Jet(model.rate, {"rate": 1.0}),
            model.dividend_yield,
            Jet(expiry, {"time": -1.0}),
        )

    def greeks(self, value: Number) -> Greeks[Number]:
        """Read the Greeks off a value computed from a market `with_derivatives`."""
        partials, spot = jet.partials_of(value), jet.value_of(self.spot)
        return Greeks(
            delta=partials.get("spot", 0.0) / spot,
            gamma=partials.get(("spot", "spot"), 0.0) / spot / spot,
            vega=partials.get("vol", 0.0),
            theta=partials.get("time", 0.0),
            rho=partials.get("rate", 0.0),
            vanna=partials.get(("spot", "vol"), 0.0) / spot,
            volga=partials.get(("vol", "vol"), 0.0),
        )

    @property
    def carry(self) -> Number:
        return self.rate - self.dividend_yield

    @lazy
    def discount(self) -> Number:
        return jet.exp(-self.rate * self.time)

    @lazy
    def prepaid_forward(self) -> Number:
        """Today's value of one share delivered at expiry."""
        return self.spot * jet.exp(-self.dividend_yield * self.time)

    def delivered(self, *, in_shares: bool) -> Number:
        """Today's value of one share, or of 1 in cash, at expiry."""
        return self.prepaid_forward if in_shares else self.discount

    @lazy
    def deviation(self) -> Number:
        """σ√T, the standard deviation of the log return."""
        return self.vol * jet.sqrt(self.time)

    @lazy
    def is_certain(self) -> Number:
        """Where vol or time is zero, so that spot simply follows the forward."""
        return jet.value_of(self.vol) * jet.sqrt(jet.value_of(self.time)) < _LEAST_DEVIATION

    def with_noise(self) -> "Market":
        """This market with a stand-in vol and time where it `is_certain`, safe to divide by."""
        if not jet.some(self.is_certain):
            return self
        return replace(
            self,
            vol=jet.where(self.is_certain, 1.0, self.vol),
            time=jet.where(self.is_certain, 1.0, self.time),
        )
