"""The price and Greeks at spots that share their Heston grids.

A knock-in is the European vanilla less a claim that ends at the barrier. The vanilla is the Fourier
integral, so in + out = vanilla holds to rounding.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pricing.contracts import Digital, Vanilla
from pricing.fields import Array
from pricing.methods import order
from pricing.methods.claim import Claim, Option
from pricing.methods.curves import as_rows
from pricing.methods.finite_difference import engine as one_factor
from pricing.methods.finite_difference.heston import refinement
from pricing.methods.finite_difference.heston.mesh import Size, deviation, log_range
from pricing.methods.finite_difference.heston.sensitivities import grid_greeks
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.formula import fourier
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes, Heston
from pricing.varying import varied

MAX_TRAVEL = 8.0  # standard deviations of drift; beyond it the grid cannot follow the forward
MAX_EXERCISE_DATES = 60

_LEAST_DEVIATION = 1e-7
_SIZE_ALONE = Size(301, 40, 200)  # fills in the sizes that a caller leaves out
_DEFAULT = FiniteDifference()


def size_of(method: FiniteDifference) -> Size:
    given = (method.nodes, method.variance_nodes, method.steps)
    return Size(*(size or usual for size, usual in zip(given, _SIZE_ALONE, strict=True)))


class _Parts(NamedTuple):
    """A contract as the sum of a Fourier integral, cash at expiry and claims for the grid."""

    plain: Vanilla | Digital | None
    cash: float
    on_grids: list[Claim]


@dataclass(frozen=True)
class Run:
    """Spots on one side of the barrier that share their grids."""

    option: Option
    model: Heston
    spots: Array

    @property
    def is_certain(self) -> bool:
        """Whether the value owes nothing to vol: it is knocked out, or spot follows the forward."""
        is_over = bool(Claim.of(self.option, self.model).is_touched(self.model.spot))
        return is_over or deviation(self.model, self.option.expiry) < _LEAST_DEVIATION

    def refusal(self) -> str | None:
        model, claim = self.model, Claim.of(self.option, self.model)
        if self.is_certain:
            return one_factor.refusal_at_spots(self.option, self._flat, _DEFAULT, self.spots)
        if claim.knocks_in and claim.is_american:
            return "American exercise of a knock-in"
        if len(claim.exercise_dates) > MAX_EXERCISE_DATES:
            return f"more than {MAX_EXERCISE_DATES} exercise dates"
        is_fast = abs(model.carry) * claim.expiry > MAX_TRAVEL * deviation(model, claim.expiry)
        if is_fast and self._parts(claim).on_grids:
            return f"a drift of more than {MAX_TRAVEL:g} standard deviations over the option's life"
        return None

    def values(self, method: FiniteDifference | Size) -> Array:
        option, model, spots = self.option, self.model, self.spots
        if self.is_certain:
            return one_factor.price_at_spots(option, self._flat, _DEFAULT, spots).value
        claim = Claim.of(option, model)
        values = self._total(claim, method)
        return order.kept(
            values, option, model, spots, lambda: self._total(claim.european(), method)
        )

    def greeks(self, method: FiniteDifference) -> Array:
        model, spots, expiry = self.model, self.spots, self.option.expiry
        if self.is_certain:
            found = one_factor.greeks_at_spots(self.option, self._flat, _DEFAULT, spots)
            return as_rows(found, spots)
        plain, cash, on_grids = self._parts(Claim.of(self.option, model))
        worth = cash * model.discount(expiry) + np.zeros(len(spots))
        total = np.outer([0, 0, 0, model.rate, -expiry, 0, 0], worth)
        if plain:
            at_spots = varied(model, spot=spots)
            total += as_rows(fourier.greeks(plain, at_spots, Formula()), spots)
        for claim in on_grids:
            total += grid_greeks(claim, model, *self._solved(claim, method, for_greeks=True))
        return total

    def _total(self, whole: Claim, method: FiniteDifference | Size) -> Array:
        model, spots = self.model, self.spots
        plain, cash, on_grids = self._parts(whole)
        total = cash * model.discount(whole.expiry) + np.zeros(len(spots))
        if plain:
            at_spots = model if len(spots) == 1 else varied(model, spot=spots)
            total += fourier.price(plain, at_spots, Formula()).value
        for claim in on_grids:
            total += refinement.value_of(self._solved(claim, method)[1], claim, spots)
        return np.maximum(total, 0.0)

    def _parts(self, claim: Claim) -> _Parts:
        option = self.option
        if claim.barrier is not None:
            low, high = log_range(self.model, claim.expiry)
            distances = claim.towards * np.log(claim.barrier / self.spots)
            if distances.min() >= (high if claim.is_up else -low):
                claim = claim.never_hit()
        plain = option.plain if isinstance(option, Digital) else claim.european().vanilla
        if claim.knocks_in:
            return _Parts(plain, 0.0, [claim] if plain else [claim.without_barrier(), claim])
        if claim.leg is None and claim.barrier is None:
            return _Parts(None, claim.cash_if_missed, [])
        lost_barrier = claim.barrier is None and getattr(option, "barrier", None)
        if plain and lost_barrier and not claim.may_stop_early:
            return _Parts(plain, 0.0, [])
        return _Parts(None, 0.0, [claim])

    def _solved(
        self, claim: Claim, method: FiniteDifference | Size, for_greeks: bool = False
    ) -> tuple[refinement.Plan, Array]:
        if method == _DEFAULT:
            return refinement.refined(claim, self.model, self.spots, for_greeks)
        if isinstance(method, Size):
            plan = refinement.pair_of_grids(claim, self.model, method, self.spots)
        else:
            plan = refinement.one_grid(claim, self.model, size_of(method), self.spots)
        return plan, plan.solve(claim, self.model)

    @property
    def _flat(self) -> BlackScholes:
        model = self.model
        return BlackScholes(
            spot=model.spot, vol=0, rate=model.rate, dividend_yield=model.dividend_yield
        )
