"""Engine: Ritchken's trinomial tree, which has a layer on the barrier at any step count."""

import math

import numpy as np

from pricing.fields import Array
from pricing.methods.claim import Claim, Option
from pricing.methods.trees import engine
from pricing.methods.trees.lattice import OUT_OF_REACH, Lattice, fair_branches, least_height
from pricing.methods.trees.settings import Trinomial
from pricing.models import BlackScholes
from pricing.numeric import Flags
from pricing.results import Greeks, Price

_FREE_STRETCH = math.sqrt(1.5)  # gives each branch a chance near one third


def refusal(option: Option, model: BlackScholes, method: Trinomial) -> str | None:
    return engine.unpriced_term(option, model, method.steps)


def price(option: Option, model: BlackScholes, method: Trinomial) -> Price:
    return engine.price(stretched, option, model, method.steps)


def greeks(option: Option, model: BlackScholes, method: Trinomial) -> Greeks:
    return engine.greeks(stretched, option, model, method.steps)


def stretched(claim: Claim, model: BlackScholes, steps: Array) -> Lattice:
    """Stretch the layers by λ ≥ 1 so that a whole number of them spans spot to barrier.

    The middle branch, with chance 1 − 1/λ², takes back the extra variance. No λ will do if the
    barrier is closer than one layer, or if the stretch would make a chance negative. Then the
    layers are counted from the barrier, and spot falls between two of them.
    """
    step_time = claim.expiry / steps
    least = least_height(model, step_time)

    def is_valid(stretch: Array | float) -> Flags:
        return fair_branches(model.carry * step_time, stretch * least, stretch**-2.0).are_valid

    room = claim.distance(model.spot) / least
    is_remote = np.abs(room) >= OUT_OF_REACH
    room = np.clip(room, -OUT_OF_REACH, OUT_OF_REACH)
    whole = np.floor(room)
    fitted = np.maximum(room, 1) / np.maximum(whole, 1)
    fits = ~is_remote & (whole >= 1) & is_valid(fitted)
    stretch = np.where(fits, fitted, np.where(is_valid(_FREE_STRETCH), _FREE_STRETCH, 1.0))
    layers = np.where(fits | is_remote, whole, room / stretch)
    return Lattice(
        claim=claim,
        model=model,
        steps=steps,
        height=stretch * least,
        moving=stretch**-2.0,
        wall=np.ceil(layers).astype(int),
        spot_layer=np.ceil(layers) - layers,
    )
