"""The markets whose spread of final prices fits on a chart."""

import numpy as np

from barrier_lab.kit import CannotShow, Offer, words
from pricing import BlackScholes

_NARROWEST, _WIDEST = 1e-3, 1.5  # σ√T


def require_drawable_spread(model: BlackScholes, expiry: float) -> None:
    """Stop the view, with a way back, if the final spot is too certain or too spread out."""
    deviation = model.vol * np.sqrt(expiry)
    if _NARROWEST <= deviation <= _WIDEST:
        return
    fault = ("almost certain") if deviation < _NARROWEST else "too spread out to draw"
    raise CannotShow(
        Offer(
            f"With vol {words.percent(model.vol)} for {words.duration(expiry)}, σ√T is "
            f"{words.level(deviation, 3)} and spot at expiry is {fault}.",
            "Use 20% vol for a year",
            {"vol": 20, "expiry": 1},
            keep=True,
        )
    )
