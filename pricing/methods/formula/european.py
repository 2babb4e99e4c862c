"""A European vanilla's formula under whichever model it is, for the methods that build on it.

The table of engines is the one place that says which formula a model has.
"""

from types import ModuleType

from pricing.contracts import Digital, Vanilla
from pricing.errors import UnsupportedError
from pricing.methods.engines import ENGINES
from pricing.methods.formula.settings import Formula
from pricing.models import EquityModel
from pricing.results import Greeks


def european_price(option: Vanilla | Digital, model: EquityModel) -> float:
    """For scalar fields. Raises `UnsupportedError` where no formula applies."""
    return float(_formula("price", option, model).price(option, model, Formula()).value)


def european_greeks(option: Vanilla | Digital, model: EquityModel) -> Greeks:
    """Likewise. A local vol has none, since a surface gives only today's prices."""
    found: Greeks = _formula("greeks", option, model).greeks(option, model, Formula())
    return found


def _formula(task: str, option: Vanilla | Digital, model: EquityModel) -> ModuleType:
    for engine in ENGINES:
        if engine.method is Formula and engine.covers(option, model):
            module = engine.module
            if hasattr(module, task) and not module.refusal(option, model, Formula()):
                return module
    pair = f"{type(option).__name__} under {type(model).__name__}"
    raise UnsupportedError(f"Formula does not give the {task} of this {pair}.")
