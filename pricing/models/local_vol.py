"""Vol as a function of spot and time."""

from __future__ import annotations

from dataclasses import field, replace

import numpy as np

from pricing import fields
from pricing.broadcasting import common_shape
from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array, Numeric
from pricing.labels import require_same_labels
from pricing.models.black_scholes import BlackScholes
from pricing.models.equity import Equity
from pricing.models.heston import Heston
from pricing.models.jumps import LognormalJumps
from pricing.models.surfaces import SSVI, HestonSurface, Surface
from pricing.numeric import N, record


@record
class LocalVol(Equity[N]):
    """dS/S = (r − q) dt + σ(S, t) dW, with Dupire's σ, which reprices every vanilla of a surface.

    spot: today's price.
    rate, dividend_yield: r and q, continuously compounded decimals: 5% is 0.05.
    surface: an `SSVI`. It is quoted against the forward, so a copy of the model with another spot
        or rate carries its smile along. `LocalVol.from_model(heston)` takes Heston's instead.

    >>> market = LocalVol(spot=100, rate=0.05, surface=SSVI(level=0.2, skew=-0.2, curvature=0.2))
    >>> f"{market.implied_vol(90, 1):.3f}"
    '0.232'
    """

    surface: Surface = field(metadata={"broadcast": False})

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.surface, Surface):
            raise InputError(
                f"surface must be a surface such as SSVI(level=0.2, skew=-0.2), "
                f"not {fields.shown(self.surface)}."
            )

    @classmethod
    def from_model(cls, model: Heston[N] | BlackScholes[N] | LocalVol[N]) -> LocalVol[N]:
        """The local-vol model with the same European vanilla prices as `model`."""
        surface = _surface_of(model)
        market = {name: getattr(model, name) for name in ("spot", "rate", "dividend_yield")}
        return cls(**market, surface=surface)

    def implied_vol(self, strike: Numeric, expiry: Numeric) -> Array:
        """The Black-Scholes vol of the vanilla with this strike and expiry. They broadcast."""
        strike = fields.checked_number("strike", strike, above=0)
        expiry = fields.checked_number(
            "expiry", expiry, at_least=0, at_most=fields.MAX_YEARS, hint=fields.IN_YEARS
        )
        common_shape(self, strike=strike, expiry=expiry)
        return self.surface.implied_vol(self.moneyness(strike, expiry), expiry)

    def local_vol(self, spot: Numeric, time: Numeric) -> Array:
        """σ(S, t), capped at `MAX_VOL`. The arguments broadcast."""
        spot = fields.checked_number("spot", spot, above=0)
        time = fields.checked_number("time", time, at_least=0, hint=fields.IN_YEARS)
        require_same_labels([("spot", spot), ("time", time)])
        variance = self.surface.local_variance(self.moneyness(spot, time), time)
        return np.sqrt(np.clip(variance, 0.0, fields.MAX_VOL**2))

    def moneyness(self, level: Numeric, time: Numeric) -> Array:
        """ln(level / forward)."""
        return np.log(level) - (np.log(self.spot) + self.carry * time)


def _surface_of(model: object) -> Surface:
    if isinstance(model, LocalVol):
        return model.surface
    if isinstance(model, LognormalJumps):
        raise UnsupportedError(
            f"from_model takes Heston or BlackScholes, not {type(model).__name__}: to imitate a "
            "jump, local vol would have to be infinite away from spot as time goes to zero."
        )
    if not isinstance(model, Heston | BlackScholes):
        raise InputError(
            f"model must be Heston(...) or BlackScholes(...), not {fields.shown(model)}."
        )
    if getattr(model, "dividends", ()):
        raise UnsupportedError("from_model takes no discrete dividends: LocalVol has only a yield.")
    unit = replace(model, spot=1.0, rate=0.0, dividend_yield=0.0)
    if shape := common_shape(unit):
        raise InputError(
            f"model may have arrays in spot, rate and dividend_yield only, but its other fields "
            f"have shape {shape}: a LocalVol has one surface."
        )
    return HestonSurface(unit) if isinstance(unit, Heston) else SSVI(level=unit.vol)
