"""Which engine prices what, most accurate first.

An engine is a module under `pricing.methods` with these functions:

    price(contract, model, method) -> Price
    greeks(contract, model, method) -> Greeks          (optional)
    refusal(contract, model, method) -> str | None     (optional)

`refusal` names a term that the engine cannot honour, in words that follow "does not price", such
as "American exercise". An engine that finds out only while solving raises `UnsupportedError`, and
the next one is tried unless the caller named a method. A default result is within its method's
stated error, so an approximation with no such bound is used only when it is named.

`Formula` engines see arrays. The others see scalars, but may take many spots in one solve:

    price_at_spots(contract, model, method, spots) -> Price, with arrays like `spots`
    greeks_at_spots(contract, model, method, spots) -> Greeks, likewise
    refusal_at_spots(contract, model, method, spots) -> str | None    (else `refusal`, at each spot)
    shares_a_solve(contract, model, method) -> bool    (False: these terms go spot by spot)

`spots` holds two or more distinct spots in rising order, and `model.spot` is the middle one.

Engines are imported on first use, so `import pricing` does not pay for all of SciPy.
"""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from types import ModuleType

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
    terms,
)
from pricing.methods import Binomial, FiniteDifference, Formula, MonteCarlo, Quadrature, Trinomial
from pricing.models import (
    CIR,
    Basket,
    Bates,
    BlackScholes,
    Heston,
    LocalStochastic,
    LocalVol,
    Merton,
    RateCurve,
    Vasicek,
)


@dataclass(frozen=True)
class Engine:
    method: type
    contracts: tuple[type, ...]
    models: tuple[type, ...]
    module_name: str
    honours: tuple[str, ...] = ()  # of `contracts.terms`; the others are refused for it
    by_default: bool = True  # False: its error has no stated bound, so the caller must name it

    @cached_property
    def module(self) -> ModuleType:
        return import_module(f"pricing.methods.{self.module_name}")

    def covers(self, contract: object, model: object) -> bool:
        return isinstance(contract, self.contracts) and isinstance(model, self.models)


_SINGLE = (Vanilla, Barrier, Touch)
_CLAIMS = (*_SINGLE, Digital)
_ON_GRIDS = (*_CLAIMS, DoubleBarrier, DoubleTouch)
_DATES = (terms.WINDOW, terms.LISTED_FIXINGS)
_TERMS = (*_DATES, terms.BERMUDAN, terms.PAYS_ASSET)
_FLAT = (BlackScholes,)
_FINAL = (Vanilla, Digital)
_IN_SHARES = (terms.PAYS_ASSET,)

ENGINES = (
    Engine(Formula, (*_FINAL, Barrier, Touch), _FLAT, "formula.single_barrier", _IN_SHARES),
    Engine(Formula, _FINAL, _FLAT, "formula.proportional_dividends", _IN_SHARES),
    Engine(Formula, (Vanilla,), _FLAT, "formula.perpetual"),
    Engine(Formula, (DoubleBarrier,), _FLAT, "formula.double_barrier"),
    Engine(Formula, (DoubleTouch,), _FLAT, "formula.double_touch"),
    Engine(Formula, (Lookback,), _FLAT, "formula.lookback"),
    Engine(Formula, (Compound,), _FLAT, "formula.compound"),
    Engine(Formula, (Bond,), (Vasicek, CIR, RateCurve), "formula.bond"),
    Engine(Formula, _FINAL, (Merton,), "formula.merton", _IN_SHARES),
    Engine(Formula, _FINAL, (Heston, Bates), "formula.fourier", _IN_SHARES),
    Engine(Formula, _FINAL, (LocalVol,), "formula.surface_vanilla", _IN_SHARES),
    Engine(Quadrature, (Barrier,), (BlackScholes, Merton), "quadrature.engine", _DATES),
    Engine(Quadrature, (Vanilla,), _FLAT, "quadrature.american"),
    Engine(
        FiniteDifference,
        _ON_GRIDS,
        (BlackScholes, LocalVol, Merton),
        "finite_difference.engine",
        _TERMS,
    ),
    Engine(FiniteDifference, _ON_GRIDS, (Heston, Bates), "finite_difference.heston.engine", _TERMS),
    Engine(
        FiniteDifference, _ON_GRIDS, (LocalStochastic,), "finite_difference.heston.mixed", _TERMS
    ),
    Engine(Formula, (Barrier,), _FLAT, "formula.shifted_barrier", by_default=False),
    Engine(Trinomial, _CLAIMS, _FLAT, "trees.trinomial", _TERMS, by_default=False),
    Engine(Binomial, _CLAIMS, _FLAT, "trees.binomial", _TERMS, by_default=False),
    Engine(
        MonteCarlo,
        (Vanilla, Barrier, Touch, Digital, DoubleTouch, DoubleBarrier),
        (BlackScholes, LocalVol, Heston, Merton, Bates),
        "monte_carlo.engine",
        (terms.WINDOW, terms.LISTED_FIXINGS, terms.PAYS_ASSET),
    ),
    Engine(MonteCarlo, (Lookback, Compound), _FLAT, "monte_carlo.exotics"),
    Engine(MonteCarlo, (Bond,), (Vasicek, CIR), "monte_carlo.bond"),
    Engine(
        MonteCarlo,
        (WorstOf,),
        (Basket,),
        "monte_carlo.basket.engine",
        (terms.WINDOW, terms.LISTED_FIXINGS),
    ),
)
