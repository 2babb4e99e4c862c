"""Where a grid is not needed, or cannot be trusted: spot all but follows the forward."""

from dataclasses import replace

import numpy as np

from pricing.methods.certain import value_along_forward
from pricing.methods.finite_difference.layout import Layout
from pricing.methods.formula.market import Market
from pricing.models import BlackScholes

_NO_DEVIATION = 1e-14
_LEAST_DEVIATION = 1e-7  # below this σ√T, neighbouring nodes differ by little more than rounding
_MAX_TRAVEL = 40.0  # deviations of drift; the nodes needed grow as its square
_MAX_STATIONS = 100
_NEGLIGIBLE = 1e-6  # of spot


def needs_grid(layout: Layout) -> bool:
    """False once the option is knocked out, or if the noise is too faint for a grid to resolve."""
    return not (
        layout.claim.is_touched(layout.model.spot)
        or layout.deviation < _LEAST_DEVIATION
        or layout.travel > _MAX_TRAVEL
        or len(layout.stations) > _MAX_STATIONS
    )


def noise_matters(layout: Layout) -> bool:
    """Whether faint noise could still carry spot across a kink or a jump in the value."""
    claim, model = layout.claim, layout.model
    if layout.deviation < _NO_DEVIATION or claim.is_touched(model.spot):
        return False
    if claim.is_watched_today:
        distance = abs(np.log(claim.wall / model.spot))
        if distance < 8 * layout.deviation / max(layout.travel, 1):
            return True
    reach = 5 * layout.deviation
    low, middle, high = (certain_value(layout, side * reach / claim.expiry) for side in (-1, 0, 1))
    smooth = reach**2 * (low + high + model.spot)
    return abs(high - 2 * middle + low) > smooth + _NEGLIGIBLE * model.spot


def certain_value(layout: Layout, extra_drift: float = 0.0) -> float:
    market = Market.plain(flat(layout), layout.claim.expiry)
    market = replace(market, dividend_yield=market.dividend_yield - extra_drift)
    return value_along_forward(layout.claim, layout.dates, market)


def flat(layout: Layout) -> BlackScholes:
    model = layout.model
    return BlackScholes(
        spot=model.spot, vol=0, rate=model.rate, dividend_yield=model.dividend_yield
    )
