"""What a derivation takes for granted. `price` handles the limits that these refuse."""

from pricing.broadcasting import common_shape
from pricing.contracts import Barrier, Vanilla
from pricing.errors import InputError, UnsupportedError
from pricing.methods.formula.market import Market
from pricing.methods.formula.single_barrier import unpriced_term
from pricing.models import BlackScholes
from pricing.numeric import Numbers


def require_plain(
    option: Vanilla[Numbers] | Barrier[Numbers], model: BlackScholes[Numbers]
) -> None:
    if not isinstance(model, BlackScholes):
        raise UnsupportedError(f"This derivation is for BlackScholes, not {model!r:.60}.")
    if term := unpriced_term(option, model) or (getattr(option, "fixings", None) and "fixings"):
        raise UnsupportedError(f"This derivation does not cover {term}. Use price().")


def random_market(option: Vanilla | Barrier, model: BlackScholes) -> Market:
    """The market, if there is some randomness left in it and any barrier is still untouched."""
    require_plain(option, model)
    if shape := common_shape(option, model):
        raise InputError(f"A derivation needs single numbers, not arrays of shape {shape}.")
    market = Market.plain(model, option.expiry)
    if market.is_certain:
        raise InputError(
            f"vol and expiry must be above 0, not {model.vol:g} and {option.expiry:g}: "
            "the derivation divides by σ√T."
        )
    if isinstance(option, Barrier) and option.is_breached(model.spot):
        raise InputError(
            f"spot must be {'below' if option.is_up else 'above'} the barrier at "
            f"{option.barrier:.12g}, not {model.spot:.12g}: the derivation is for a live option."
        )
    return market
