"""What the two trees' engines share. They differ only in how they lay out the lattice."""

import math
from collections.abc import Callable

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods import order
from pricing.methods.certain import value_along_forward
from pricing.methods.claim import Claim, Option
from pricing.methods.finite_difference.limits import noise_matters
from pricing.methods.finite_difference.spread import Spread
from pricing.methods.formula.market import Market
from pricing.methods.trees.lattice import Lattice
from pricing.methods.trees.reading import spot_values
from pricing.methods.trees.sensitivities import lattice_greeks, steps_needed
from pricing.methods.trees.settings import DEFAULT_STEPS
from pricing.models import BlackScholes
from pricing.results import Greeks, Price

Layout = Callable[[Claim, BlackScholes, Array], Lattice]

MAX_LOG_RANGE = 300.0  # beyond this the outer nodes' prices would overflow
_LEAST_WINDOW = 2  # steps
_LEAST_TO_EXERCISE, _LEAST_TO_EXERCISE_FOR_GREEKS = 3, 50  # steps


def unpriced_term(option: Option, model: BlackScholes, steps: int) -> str | None:
    if option.expiry == math.inf:
        return "a perpetual option"
    if getattr(option, "fixings", None):
        return "fixings"
    claim = Claim.of(option, model)
    start, end = claim.window or (0, math.inf)
    if end > 0 and (end - start) * steps < _LEAST_WINDOW * option.expiry:
        return f"a window shorter than {_LEAST_WINDOW} of its steps"
    if _steps_to_exercise(claim, steps) < _LEAST_TO_EXERCISE:
        return f"an exercise date within {_LEAST_TO_EXERCISE} of its steps of a window's opening"
    if model.pays_dividends_by(option.expiry):
        return "discrete dividends"
    deviation = model.vol * math.sqrt(option.expiry)
    if abs(model.carry) * option.expiry + deviation * (deviation / 2 + 9) > MAX_LOG_RANGE:
        return f"a vol, drift and expiry that spread log prices over more than {MAX_LOG_RANGE:g}"
    # A count that the caller chose may be meant to show a poor tree.
    is_open = steps == DEFAULT_STEPS and not is_settled(claim, model)
    if (
        is_open
        and steps < steps_needed(model, claim.expiry)
        and noise_matters(Spread(claim, model))
    ):
        return f"a vol this small beside the drift in {DEFAULT_STEPS:,} steps"
    return None


def _steps_to_exercise(claim: Claim, steps: int) -> float:
    """From a window's opening, which cuts a cliff in the value, to the nearest exercise date."""
    start = claim.window[0] if claim.window else 0.0
    gaps = (abs(date - start) * steps / claim.expiry for date in claim.exercise_dates if start)
    return min(gaps, default=math.inf)


def is_settled(claim: Claim, model: BlackScholes) -> bool:
    """Whether no tree is needed: the option is knocked out, or spot follows the forward."""
    return bool(claim.is_touched(model.spot) or Market.plain(model, claim.expiry).is_certain)


def values(layout: Layout, option: Option, model: BlackScholes, steps: Array) -> Array:
    """The price at each step count."""
    claim = Claim.of(option, model)
    if is_settled(claim, model):
        market = Market.plain(model, claim.expiry)
        return np.full(len(steps), value_along_forward(claim, claim.dates(model), market))
    lattice = layout(claim, model, steps)
    # Aligning sends many step counts to the same tree.
    _, distinct, copies = np.unique(lattice.steps, return_index=True, return_inverse=True)
    return spot_values(lattice[distinct])[copies]


def price(layout: Layout, option: Option, model: BlackScholes, steps: int) -> Price:
    """At the default steps, early exercise keeps its order with the other methods' prices."""
    counts, claim = np.array([steps]), Claim.of(option, model)
    found = values(layout, option, model, counts)
    if steps == DEFAULT_STEPS and claim.may_stop_early and not is_settled(claim, model):

        def european() -> Array:
            return spot_values(layout(claim.european(), model, counts))

        found = order.kept(found, option, model, np.array([model.spot]), european)
    return Price(value=found[0])


def greeks(layout: Layout, option: Option, model: BlackScholes, steps: int) -> Greeks:
    claim = Claim.of(option, model)
    if is_settled(claim, model):
        market = Market.with_derivatives(model, claim.expiry)
        return market.greeks(value_along_forward(claim, claim.dates(model), market))
    if _steps_to_exercise(claim, steps) < _LEAST_TO_EXERCISE_FOR_GREEKS:
        raise UnsupportedError(
            f"A tree gives no Greeks with an exercise date within {_LEAST_TO_EXERCISE_FOR_GREEKS} "
            "of its steps of a window's opening. Use more steps, or FiniteDifference."
        )
    return lattice_greeks(layout(claim, model, np.array([steps])))
