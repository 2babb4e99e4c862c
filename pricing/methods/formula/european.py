"""A European vanilla's formula under whichever model it is, for the methods that build on it."""

from types import ModuleType

from pricing.contracts import Vanilla
from pricing.errors import UnsupportedError
from pricing.methods.formula import fourier, merton, single_barrier, surface_vanilla
from pricing.methods.formula.settings import Formula
from pricing.models import Bates, BlackScholes, EquityModel, Heston, LocalVol, Merton

_ENGINES: dict[type, ModuleType] = {
    BlackScholes: single_barrier,
    Merton: merton,
    Heston: fourier,
    Bates: fourier,
    LocalVol: surface_vanilla,
}


def european_price(option: Vanilla, model: EquityModel) -> float:
    """For scalar fields. Raises `UnsupportedError` where the formula declines."""
    engine = next(module for kind, module in _ENGINES.items() if isinstance(model, kind))
    if term := engine.refusal(option, model, Formula()):
        raise UnsupportedError(f"Formula does not price {term}.")
    return float(engine.price(option, model, Formula()).value)
