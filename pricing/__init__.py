"""Prices and Greeks of barrier options and their relatives.

A price needs a contract (what is paid), a model (how the market moves) and, optionally, a method
(how the number is found):

>>> option = Barrier(kind="up-and-out", right="call", strike=100, barrier=120, expiry=1.0)
>>> model = BlackScholes(spot=100, vol=0.20, rate=0.05)
>>> round(price(option, model).value, 6)
1.176065

Time is in years, rates are continuously compounded, and rates and vols are decimals.
`pricing.hedging`, `pricing.notes` and `pricing.smile` are built on these. `help()` on any name
gives its fields and an example, which assumes `from pricing import *`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pricing.baskets import BasketGreeks, basket_greeks
from pricing.contracts import AnyContract as AnyContract
from pricing.contracts import (
    Barrier,
    Bond,
    Compound,
    Digital,
    DoubleBarrier,
    DoubleTouch,
    Lookback,
    Touch,
    Vanilla,
    WorstOf,
)
from pricing.contracts import Contract as Contract
from pricing.contracts.book import Book
from pricing.errors import InputError, UnsupportedError
from pricing.implied import implied_vol
from pricing.methods import Binomial, FiniteDifference, Formula, MonteCarlo, Quadrature, Trinomial
from pricing.methods import Method as Method
from pricing.models import (
    CIR,
    SSVI,
    Basket,
    Bates,
    BlackScholes,
    Dividend,
    Heston,
    LocalStochastic,
    LocalVol,
    Merton,
    RateCurve,
    Vasicek,
)
from pricing.models import AnyModel as AnyModel
from pricing.models import EquityModel as EquityModel
from pricing.models import Model as Model
from pricing.namespace import public_names
from pricing.numeric import Array as Array
from pricing.numeric import Floats as Floats
from pricing.numeric import Like as Like
from pricing.numeric import Numbers as Numbers
from pricing.numeric import Numeric as Numeric
from pricing.results import Greeks, Price
from pricing.valuation import greeks, price
from pricing.varying import varied as varied
from pricing.vol_search import implied_vols

__version__ = "1.0.0"

__all__ = [
    "CIR",
    "SSVI",
    "Barrier",
    "Basket",
    "BasketGreeks",
    "Bates",
    "Binomial",
    "BlackScholes",
    "Bond",
    "Book",
    "Compound",
    "Digital",
    "Dividend",
    "DoubleBarrier",
    "DoubleTouch",
    "FiniteDifference",
    "Formula",
    "Greeks",
    "Heston",
    "InputError",
    "LocalStochastic",
    "LocalVol",
    "Lookback",
    "Merton",
    "MonteCarlo",
    "Price",
    "Quadrature",
    "RateCurve",
    "Touch",
    "Trinomial",
    "UnsupportedError",
    "Vanilla",
    "Vasicek",
    "WorstOf",
    "basket_greeks",
    "greeks",
    "implied_vol",
    "implied_vols",
    "price",
]

_PACKAGES = ("hedging", "notes", "smile")
__dir__ = public_names(globals(), *_PACKAGES, "__version__")

if TYPE_CHECKING:
    from pricing import hedging as hedging
    from pricing import notes as notes
    from pricing import smile as smile
else:  # a type checker that saw this would accept any misspelt name

    def __getattr__(name: str) -> object:
        """These load on first use, so that `import pricing` does not pay for them."""
        if name not in _PACKAGES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(f"{__name__}.{name}")
