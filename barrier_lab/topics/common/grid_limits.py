"""Inputs that a page built on a finite-difference grid cannot show, and what to offer instead."""

import math

from barrier_lab.kit import CannotShow, Offer, words
from barrier_lab.kit.shared import HIGHEST_PRICE, LOWEST_PRICE
from pricing import Barrier, BlackScholes, Vanilla
from pricing.workings import Claim, Layout

_MOST_EFFORT = 7.0  # keeps a view within its time; half of it if the view solves many grids
_LEAST_DEVIATION = 1e-4
_MOST_DEVIATIONS = 5
_ORDINARY_MARKET = {"vol": 20, "expiry": 1, "rate": 5, "dividend_yield": 0}


def require_a_grid(
    option: Vanilla | Barrier, model: BlackScholes, at_zero_vol: str, *, many_grids: bool = False
) -> None:
    """Stop the view, with a way back, unless the market suits a small grid."""
    layout = Layout(Claim.of(option, model), model)
    if option.expiry == 0:
        why = "At expiry the option is its payoff, and there is nothing to solve."
        offer = Offer(why, "Set expiry to 1 year", {"expiry": 1}, keep=True)
    elif model.vol == 0:
        offer = Offer(at_zero_vol, "Set vol to 20%", {"vol": 20}, keep=True)
    elif layout.deviation < _LEAST_DEVIATION:
        why = "With so little vol and time, spot barely moves and the chart would show nothing."
        offer = Offer(why, "Use an ordinary market", _ORDINARY_MARKET, keep=True)
    elif layout.effort > _MOST_EFFORT / (2 if many_grids else 1):
        cause = "spot spreads so widely" if layout.deviation > 1.5 else "drift is so strong"
        why = f"With these inputs {cause} that the grid would be too large to redraw at once."
        offer = Offer(why, "Use an ordinary market", _ORDINARY_MARKET, keep=True)
    else:
        return
    raise CannotShow(offer)


def require_a_near_barrier(option: Barrier, model: BlackScholes) -> None:
    """Stop the view if spot has next to no chance of reaching the barrier."""
    deviation = model.vol * math.sqrt(option.expiry)
    if abs(math.log(option.barrier / model.spot)) <= _MOST_DEVIATIONS * deviation:
        return
    nearer = model.spot * math.exp(deviation if option.is_up else -deviation)
    nearer = min(max(float(f"{nearer:.6g}"), LOWEST_PRICE), HIGHEST_PRICE)
    raise CannotShow(
        Offer(
            f"The barrier is more than {_MOST_DEVIATIONS} standard deviations from spot, at the "
            "very edge of the grid or beyond it.",
            f"Move the barrier to {words.level(nearer)}",
            {"barrier": nearer},
            keep=True,
        )
    )
