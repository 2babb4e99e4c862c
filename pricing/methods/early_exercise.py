"""What can be said of early exercise without solving anything, in any model."""

from dataclasses import replace

import numpy as np

from pricing.contracts import AnyContract, Barrier, Vanilla
from pricing.methods.jumps import Jumps
from pricing.models import AnyEquityModel, AnyModel, BlackScholes, EquityModel
from pricing.models.jumps import LognormalJumps
from pricing.numeric import Like, Numbers


def waiting_always_pays(vanilla: Vanilla[Numbers], model: AnyEquityModel) -> bool:
    """Whether early exercise can never gain, for every element of any arrays."""
    is_call = vanilla.right == "call"
    if is_call and isinstance(model, BlackScholes) and model.pays_dividends_by(vanilla.expiry):
        return False
    return waiting_earns(vanilla, model)


def waiting_earns(vanilla: Vanilla[Numbers], model: AnyEquityModel) -> bool:
    """The same between dividends. Exercising a call earns qS − rK a year, and a put rK − qS."""
    if vanilla.right == "put":
        return bool(np.all(model.rate <= np.minimum(model.dividend_yield, 0)))
    return bool(np.all(model.dividend_yield <= np.minimum(model.rate, 0)))


def has_jumps(model: EquityModel) -> bool:
    return isinstance(model, LognormalJumps) and Jumps.of(model) is not None


def earnings(vanilla: Vanilla, rate: float, carry: float, spot: Like) -> Like:
    """What having exercised earns a year. Between dates, only where it is positive is it done."""
    return vanilla.sign * ((rate - carry) * spot - rate * vanilla.strike)


def european_if_equal(contract: AnyContract, model: AnyModel) -> AnyContract:
    """The European twin of an American vanilla or knock-in that is never exercised early.

    Any other contract comes back as it is. A knock-out may be exercised just before it dies, and a
    perpetual has no twin.
    """
    if not isinstance(contract, Vanilla | Barrier) or contract.exercise == "european":
        return contract
    if contract.knocks_out if isinstance(contract, Barrier) else contract.is_perpetual:
        return contract
    vanilla = contract.vanilla if isinstance(contract, Barrier) else contract
    if isinstance(model, EquityModel) and waiting_always_pays(vanilla, model):
        return replace(contract, exercise="european", exercise_dates=None)
    return contract


def break_even(vanilla: Vanilla, model: EquityModel) -> float:
    """The spot in the money where interest on the strike equals the yield; otherwise the strike.

    As expiry nears, the exercise boundary ends there.
    """
    ratio = model.rate / model.dividend_yield if model.dividend_yield else 0.0
    is_in_the_money = 1e-9 < ratio < 1e9 and vanilla.sign * (ratio - 1) > 0
    return vanilla.strike * (ratio if is_in_the_money else 1.0)
