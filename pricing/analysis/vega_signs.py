"""The spots at which a barrier option's vega changes sign."""

from dataclasses import dataclass

import numpy as np

from pricing.analysis import some_greeks
from pricing.contracts import Barrier
from pricing.fields import Array
from pricing.models import BlackScholes
from pricing.varying import varied

_DEVIATIONS = 6  # how far the search reaches past the strike and the barrier
_NEGLIGIBLE = 1e-7  # of the largest vega: a sign out in the tails is of no interest
_REFINEMENTS, _PIECES = 2, 200


@dataclass(frozen=True)
class VegaSigns:
    flips: tuple[float, ...]  # rising
    lowest_sign: int  # vega's sign below the first flip; 0 if it is zero throughout


def vega_flips(option: Barrier, model: BlackScholes) -> VegaSigns:
    """Every change of sign on the live side of the barrier. Today's spot plays no part."""
    spots = _search_grid(option, model)
    vega = some_greeks.vega(option, varied(model, spot=spots))
    matters = np.abs(vega) > max(_NEGLIGIBLE * np.abs(vega).max(), 1e-12 * option.barrier)
    spots, signs = spots[matters], np.sign(vega[matters])
    if not signs.size:
        return VegaSigns((), 0)
    changes = np.flatnonzero(np.diff(signs))
    if not changes.size:
        return VegaSigns((), int(signs[0]))
    flips = _refine(option, model, spots[changes], spots[changes + 1])
    return VegaSigns(tuple(map(float, flips)), int(signs[0]))


def _search_grid(option: Barrier, model: BlackScholes) -> Array:
    """Dense at the barrier, and wherever the forward would end on the barrier or the strike."""
    inward = -1 if option.is_up else 1
    spread = min(_DEVIATIONS * model.vol * np.sqrt(option.expiry), 30.0) + 1e-6
    strike, growth = inward * np.log(option.strike / option.barrier), model.carry * option.expiry
    centres = np.array([0.0, -inward * growth, strike - inward * growth])
    distances = np.concatenate(
        [
            spread * np.geomspace(1e-5, 0.05, 40),
            (centres[:, None] + spread * np.linspace(-1, 1, 121)).ravel(),
            np.linspace(0, centres.max() + spread, 100),
        ]
    )
    return np.unique(option.barrier * np.exp(inward * distances[distances > 1e-12]))


def _refine(option: Barrier, model: BlackScholes, low: Array, high: Array) -> Array:
    """Narrow every bracket at once; a few wide array calls beat many scalar ones."""
    each = np.arange(len(low))
    for _ in range(_REFINEMENTS):
        spots = np.linspace(low, high, _PIECES + 1)
        vega = some_greeks.vega(option, varied(model, spot=spots))
        past = np.argmax(np.sign(vega) != np.sign(vega[0]), axis=0)
        low, high = spots[past - 1, each], spots[past, each]
    before, after = vega[past - 1, each], vega[past, each]
    return low + (high - low) * before / (before - after)
