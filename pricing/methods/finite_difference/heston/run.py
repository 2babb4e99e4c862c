"""The price and Greeks at spots that share their grids of spot and variance.

A knock-in is the European vanilla less a claim that ends at the barrier. The vanilla is the Fourier
integral, so in + out = vanilla holds to rounding.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from pricing.contracts import Digital, Vanilla
from pricing.fields import Array, Numeric
from pricing.methods import order
from pricing.methods.claim import Claim, Option
from pricing.methods.curves import as_rows
from pricing.methods.finite_difference import engine as one_factor
from pricing.methods.finite_difference.heston.dynamics import Dynamics, described
from pricing.methods.finite_difference.heston.mesh import Size
from pricing.methods.finite_difference.heston.plan import Plan
from pricing.methods.finite_difference.heston.refinement import settled_greeks, settled_values
from pricing.methods.finite_difference.heston.sensitivities import sensitivities
from pricing.methods.finite_difference.settings import FiniteDifference
from pricing.methods.formula import fourier
from pricing.methods.formula.settings import Formula
from pricing.models import BlackScholes, EquityModel
from pricing.varying import varied

MAX_TRAVEL = 8.0  # standard deviations of drift; beyond it the grid cannot follow the forward
MAX_EXERCISE_DATES = 60
MAX_FIXINGS = 1_300
MAX_JUMPS = 100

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
    model: EquityModel
    spots: Array

    @cached_property
    def dynamics(self) -> Dynamics:
        return described(self.model)

    @property
    def is_certain(self) -> bool:
        """Whether the value owes nothing to vol: it is knocked out, or spot follows the forward."""
        is_over = bool(Claim.of(self.option, self.model).is_touched(self.model.spot))
        can_jump = self.dynamics.jumps and self.option.expiry > 0
        return is_over or (
            self.dynamics.deviation(self.option.expiry) < _LEAST_DEVIATION and not can_jump
        )

    def refusal(self) -> str | None:
        dynamics, claim = self.dynamics, Claim.of(self.option, self.model)
        if self.is_certain:
            return one_factor.refusal_at_spots(self.option, self._flat, _DEFAULT, self.spots)
        if claim.knocks_in and claim.is_american:
            return "American exercise of a knock-in"
        if not self._parts(claim).on_grids:
            return None
        if len(claim.exercise_dates) > MAX_EXERCISE_DATES:
            return f"more than {MAX_EXERCISE_DATES} exercise dates"
        if len(claim.fixing_times) > MAX_FIXINGS:
            return f"more than {MAX_FIXINGS:,} fixings in two dimensions"
        if dynamics.jumps and dynamics.jumps.intensity * claim.expiry > MAX_JUMPS:
            return f"more than {MAX_JUMPS} expected jumps in the option's life"
        deviation = dynamics.deviation(claim.expiry)
        if deviation < _LEAST_DEVIATION:
            return "jumps with no variance between them"
        if abs(dynamics.drift) * claim.expiry > MAX_TRAVEL * deviation:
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
            total += as_rows(fourier.greeks(plain, self._at_spots, Formula()), spots)
        for claim in on_grids:
            total += self._grid_greeks(claim, method)
        return total

    def plain_values(self, plain: Vanilla | Digital) -> Numeric:
        return fourier.price(plain, self._at_spots, Formula()).value

    def _total(self, whole: Claim, method: FiniteDifference | Size) -> Array:
        model, spots = self.model, self.spots
        plain, cash, on_grids = self._parts(whole)
        total = cash * model.discount(whole.expiry) + np.zeros(len(spots))
        if plain:
            total += self.plain_values(plain)
        for claim in on_grids:
            total += self._grid_values(claim, method)
        return np.maximum(total, 0.0)

    def _parts(self, claim: Claim) -> _Parts:
        option, (fall, rise) = self.option, self.dynamics.log_range(claim.expiry)
        for wall in claim.walls:
            distances = wall.towards * np.log(wall.level / self.spots)
            if distances.min() >= (rise if wall.is_up else -fall):
                claim = claim.without(wall)
        plain = option.plain if isinstance(option, Digital) else claim.european().vanilla
        if claim.knocks_in:
            return _Parts(plain, 0.0, [claim] if plain else [claim.without_barrier(), claim])
        if claim.leg is None and not claim.walls:
            return _Parts(None, claim.cash_if_missed, [])
        lost_walls = Claim.written(option).walls and not claim.walls
        if plain and lost_walls and not claim.may_stop_early:
            return _Parts(plain, 0.0, [])
        return _Parts(None, 0.0, [claim])

    def _grid_values(self, claim: Claim, method: FiniteDifference | Size) -> Array:
        case = claim, self.dynamics, self.spots
        if isinstance(method, Size):
            return Plan.pair(*case, method).values()
        if method == _DEFAULT:
            return settled_values(*case)
        return Plan.single(*case, size_of(method)).values()

    def _grid_greeks(self, claim: Claim, method: FiniteDifference) -> Array:
        case = claim, self.dynamics, self.spots
        if method == _DEFAULT:
            return settled_greeks(*case)
        plan = Plan.single(*case, size_of(method))
        return sensitivities(plan).greeks(plan)

    @property
    def _at_spots(self) -> fourier.Model:
        return cast("fourier.Model", varied(self.model, spot=self.spots))

    @property
    def _flat(self) -> BlackScholes:
        model = self.model
        return BlackScholes(
            spot=model.spot, vol=0, rate=model.rate, dividend_yield=model.dividend_yield
        )
