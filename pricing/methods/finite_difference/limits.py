"""Where a grid is not needed, or cannot be trusted: spot all but follows the forward."""

from dataclasses import replace

import numpy as np

from pricing.methods.certain import value_along_forward
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.finite_difference.spread import Spread
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes

_NO_DEVIATION = 1e-14
_LEAST_DEVIATION = 1e-7  # below this σ√T, neighbouring nodes differ by little more than rounding
_MAX_TRAVEL = 40.0  # deviations of drift; the nodes needed grow as its square
_MAX_TRAVEL_BETWEEN_JUMPS = 12.0  # there the work grows as the square of the nodes
_MAX_JUMPS = 200
_NARROWEST = 1e-6
_MAX_STATIONS = 100
_NEGLIGIBLE = 5e-7  # of the claim's size
_PROBES = np.arange(-6.0, 7.0)  # deviations


def needs_grid(layout: Layout) -> bool:
    """False once the option is knocked out, or if the noise is too faint for a grid to resolve."""
    return not (
        layout.claim.is_touched(layout.model.spot)
        or layout.deviation < _LEAST_DEVIATION
        or layout.travel > _MAX_TRAVEL
        or len(layout.stations) > _MAX_STATIONS
    )


def beyond_reach(layout: Layout) -> str | None:
    """The term, if any, for which neither a grid nor the forward's path gives the value."""
    claim, jumps = layout.claim, layout.dynamics.jumps
    if claim.is_touched(layout.model.spot) or not claim.expiry:
        return None
    if claim.lower and claim.upper and claim.upper.distance(claim.lower.level) < _NARROWEST:
        return f"a corridor narrower than {_NARROWEST:g} of spot"
    if jumps and jumps.intensity * claim.expiry > _MAX_JUMPS:
        return f"more than {_MAX_JUMPS} jumps in the option's life, on average"
    if jumps and (not needs_grid(layout) or layout.travel > _MAX_TRAVEL_BETWEEN_JUMPS):
        return "a vol this small beside the drift between jumps"
    if not needs_grid(layout) and noise_matters(layout):
        return "a vol this small beside the drift, with the forward so near the strike or barrier"
    return None


def noise_matters(layout: Spread) -> bool:
    """Whether faint noise could still carry spot across a kink or a jump in the value."""
    claim, model = layout.claim, layout.model
    if layout.deviation < _NO_DEVIATION or claim.is_touched(model.spot):
        return False
    layer = layout.deviation / max(layout.travel, 1)
    if claim.is_watched_today and claim.distance(model.spot) < 8 * layer:
        return True
    # Noise changes nothing where the value is a straight line in the final spot.
    moves = _PROBES * layout.deviation
    values = np.array([certain_value(layout, move / claim.expiry) for move in moves])
    bends = np.abs(np.diff(np.diff(values) / np.diff(np.exp(moves))))
    effects = bends * np.diff(np.exp(moves))[1:] * np.exp(-0.5 * (np.abs(_PROBES[1:-1]) - 1) ** 2)
    size = np.max(values) + (model.spot if claim.vanilla else 0.0)
    return bool(np.max(effects) > _NEGLIGIBLE * size)


def certain_value(layout: Spread, extra_drift: float = 0.0) -> float:
    market = Market.plain(flat(layout), layout.claim.expiry)
    market = replace(market, dividend_yield=market.dividend_yield - extra_drift)
    return value_along_forward(layout.claim, layout.dates, market)


def flat(layout: Spread) -> BlackScholes:
    model = layout.model
    return BlackScholes(
        spot=model.spot, vol=0, rate=model.rate, dividend_yield=model.dividend_yield
    )
