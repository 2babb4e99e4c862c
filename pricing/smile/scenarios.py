"""One option on one grid under several vols, so that the grid's error cancels between them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pricing.contracts import Barrier, Vanilla, terms
from pricing.errors import InputError, UnsupportedError
from pricing.fields import shown
from pricing.methods import FiniteDifference
from pricing.methods.claim import Date
from pricing.methods.finite_difference.dynamics import Dynamics
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.plan import Plan, plans
from pricing.methods.finite_difference.reading import extrapolated
from pricing.methods.finite_difference.solution import grid_layout
from pricing.models import SSVI, EquityModel, LocalVol
from pricing.numeric import Array


@dataclass(frozen=True)
class _InParts(Layout):
    """Each of so many equal parts of the life ends a time step, since the vol may jump there."""

    parts: int = 1

    @cached_property
    def dates(self) -> list[Date]:
        (last,) = self.claim.dates(self.model)
        times = (last.time * part / self.parts for part in range(1, self.parts))
        return [*(Date(time=time, is_watched=last.is_watched) for time in times), last]


@dataclass(frozen=True)
class SharedGrid:
    layout: Layout
    plans: list[tuple[float, Plan]]

    @classmethod
    def of(
        cls,
        option: Vanilla | Barrier,
        model: EquityModel,
        *,
        span: tuple[float, ...] = (),
        periods: int = 1,
    ) -> "SharedGrid":
        """For a European option, watched all the time. `span` is the least and greatest spot."""
        if not isinstance(option, Vanilla | Barrier):
            raise InputError(f"option must be a Vanilla or a Barrier, not {shown(option)}.")
        terms.require_honoured(option, "A vol scenario")
        if option.exercise != "european" or getattr(option, "fixings", None):
            raise UnsupportedError("A vol scenario takes neither early exercise nor fixings.")
        if getattr(model, "dividends", ()):
            raise UnsupportedError("A vol scenario takes no discrete dividends.")
        layout = _InParts(grid_layout(option, model).claim, model, span=span, parts=periods)
        return cls(layout, plans(layout, FiniteDifference()))

    @property
    def coarse(self) -> "SharedGrid":
        """At a third of the cost, and good to about 1% of a difference between two vols."""
        return replace(self, plans=[(1.0, self.plans[0][1])])

    def read(self, dynamics: Dynamics, spots: Array | float) -> Array:
        """The value, delta and gamma, with a column for each spot."""
        return extrapolated(self.layout.claim, dynamics, self.plans, np.atleast_1d(spots))[:3]


def ssvi_of(market: LocalVol) -> SSVI:
    """The surface, if it has the derivatives that a changed one needs for its local vol."""
    if not (isinstance(market, LocalVol) and isinstance(market.surface, SSVI)):
        raise UnsupportedError(f"market must be a LocalVol on an SSVI, not {shown(market)}.")
    return market.surface
