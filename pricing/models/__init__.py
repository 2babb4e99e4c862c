"""Models: how the market moves."""

from pricing.models.basket import Basket
from pricing.models.black_scholes import BlackScholes, Dividend
from pricing.models.heston import Heston
from pricing.models.jumps import Bates, Merton
from pricing.models.local_stochastic import LocalStochastic
from pricing.models.local_vol import LocalVol
from pricing.models.short_rate import CIR, RateCurve, Vasicek
from pricing.models.surfaces import SSVI
from pricing.numeric import Numbers

EquityModel = BlackScholes | Heston | Merton | Bates | LocalVol
Model = EquityModel | LocalStochastic | Basket | Vasicek | CIR | RateCurve

# The same, with arrays allowed in their fields.
AnyEquityModel = (
    BlackScholes[Numbers] | Heston[Numbers] | Merton[Numbers] | Bates[Numbers] | LocalVol[Numbers]
)
AnyModel = (
    AnyEquityModel | LocalStochastic[Numbers] | Basket | Vasicek[Numbers] | CIR[Numbers] | RateCurve
)

__all__ = [
    "CIR",
    "SSVI",
    "AnyEquityModel",
    "AnyModel",
    "Basket",
    "Bates",
    "BlackScholes",
    "Dividend",
    "EquityModel",
    "Heston",
    "LocalStochastic",
    "LocalVol",
    "Merton",
    "Model",
    "RateCurve",
    "Vasicek",
]
