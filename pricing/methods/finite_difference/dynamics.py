"""Each model as the one-dimensional grid sees it. To add a model, register its description."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, singledispatch

import numpy as np

from pricing.errors import UnsupportedError
from pricing.methods.jumps import Jumps
from pricing.models import BlackScholes, EquityModel, LocalVol, Merton
from pricing.numeric import Numeric


@dataclass(frozen=True, kw_only=True)
class Description:
    vol: Callable[[Numeric, Numeric], Numeric]  # between jumps, at a spot and a time
    is_flat: bool  # the vol is one number; otherwise it is a smile, which moves with today's spot
    jumps: Jumps | None = None


@singledispatch
def described(model: object) -> Description:
    raise UnsupportedError(f"The one-dimensional grid does not cover {type(model).__name__}.")


@described.register
def _(model: BlackScholes) -> Description:
    return Description(vol=lambda spot, time: model.vol, is_flat=True)


@described.register
def _(model: Merton) -> Description:
    return Description(vol=lambda spot, time: model.vol, is_flat=True, jumps=Jumps.of(model))


@described.register
def _(model: LocalVol) -> Description:
    return Description(vol=model.local_vol, is_flat=False)


@dataclass(frozen=True)
class Dynamics:
    """The coefficients of the equation. Greeks shift the vol or the rate and keep the grid."""

    model: EquityModel
    vol_shift: float = 0.0
    rate_shift: float = 0.0
    # Shifted copies can share this, since a smile costs more to evaluate than a step does to solve.
    known_vols: dict[tuple[bytes, bytes], Numeric] | None = field(default=None, compare=False)

    @cached_property
    def description(self) -> Description:
        return described(self.model)

    @property
    def rate(self) -> float:
        return self.model.rate + self.rate_shift

    @property
    def carry(self) -> float:
        return self.model.carry + self.rate_shift

    @property
    def drift(self) -> float:
        """The growth of spot between jumps."""
        return self.carry - (self.jumps.growth if self.jumps else 0.0)

    @property
    def jumps(self) -> Jumps | None:
        return self.description.jumps

    @property
    def is_flat(self) -> bool:
        return self.description.is_flat

    def vol(self, spot: Numeric, time: Numeric) -> Numeric:
        known = self.known_vols
        if known is None or self.is_flat:
            return self.description.vol(spot, time) + self.vol_shift
        key = np.asarray(spot).tobytes(), np.asarray(time).tobytes()
        if key not in known:
            known[key] = self.description.vol(spot, time)
        return known[key] + self.vol_shift
