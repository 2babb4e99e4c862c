"""Greeks from a tree.

Bumping vol or time in the usual way moves the layers against the barrier and the strike, and the
difference is then mostly sawtooth. Here the layers never move: σ²·Δt is held fixed, and more vol or
more time means more steps.
"""

import copy
import math
from dataclasses import replace
from functools import partial

import numpy as np

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.curves import (
    as_greeks,
    exercised,
    only_greeks,
    theta_from_equation,
)
from pricing.methods.holding import held_branch, pasting_gamma
from pricing.methods.trees.lattice import Lattice, least_height
from pricing.methods.trees.reading import layer_values
from pricing.models import BlackScholes
from pricing.results import Greeks

_STENCIL = 5  # layers that delta and gamma are fitted through
_STEP_SHARE = 0.02  # of the steps, added or removed to change vol and time
_WIDE_SHARE = 0.08  # averages over the saw of a boundary or a date that falls between nodes
_AROUND_A_BOUNDARY = 25  # layers searched for an exercise boundary
_MEMORY = 4  # layers over which its error fades
_RATE_BUMP = 1e-3  # in units of vol/√expiry, the change of rate that moves the forward by σ√T
_MAX_AMERICAN_RATE_BUMP = 1e-4  # exercise turns on the rate itself, however short the expiry
_MOST_DRIFT = 0.25  # one step's drift, in units of one step's deviation


def lattice_greeks(lattice: Lattice) -> Greeks:
    """The Greeks on a batch of one tree."""
    claim, model, steps = lattice.claim, lattice.model, int(lattice.steps[0])
    expiry, has_dates = claim.expiry, bool(claim.window or claim.exercise_dates)
    _check_drift(lattice)

    def profile(steps: int = steps, expiry: float = expiry, **market: float) -> Array:
        return _profile(_on_same_layers(lattice, steps, expiry, market), lattice[0])

    def counts(share: float) -> list[int]:
        change = 2 * math.ceil(share * steps / 2)  # even, to keep the same layers in play at expiry
        return [steps - change if steps > change else steps + 2 * change, steps + change]

    def in_vol(share: float) -> Array:
        vols = model.vol * np.sqrt(np.array([steps, *counts(share)]) / steps)
        found = [profile(n, vol=vol) for n, vol in zip(counts(share), vols[1:], strict=True)]
        return _derivatives(vols - model.vol, np.array([base, *found]))

    base = profile()
    value, delta, gamma, depth = base
    if claim.vanilla and depth <= 0:
        return only_greeks(as_greeks([exercised(claim.vanilla)]))
    by_vol = in_vol(_WIDE_SHARE if has_dates else _STEP_SHARE)
    if has_dates or claim.is_american:
        theta = theta_from_equation(model, model.vol, model.spot, value, delta, gamma)
    else:
        times = expiry * np.array([steps, *counts(_STEP_SHARE)]) / steps
        later = [profile(n, t) for n, t in zip(counts(_STEP_SHARE), times[1:], strict=True)]
        theta = -_derivatives(times - expiry, np.array([base, *later]))[1, 0]
    bump = _RATE_BUMP * min(model.vol / math.sqrt(expiry), 1 / expiry)
    if claim.is_american:
        bump = min(bump, _MAX_AMERICAN_RATE_BUMP)
    higher, lower = (profile(rate=model.rate + side * bump)[0] for side in (1, -1))
    return Greeks(
        delta=delta,
        gamma=gamma,
        vega=by_vol[1, 0],
        theta=theta,
        rho=(higher - lower) / (2 * bump),
        vanna=by_vol[1, 1],
        volga=(in_vol(_WIDE_SHARE) if claim.is_american and not has_dates else by_vol)[2, 0],
    )


def _profile(lattice: Lattice, tree: Lattice) -> Array:
    """Value, delta, gamma and depth of holding on, from the layers of `tree` around spot."""
    claim, model = lattice.claim, lattice.model
    has_boundary = claim.has_boundary(tree.model) and not claim.knocks_in
    layers = _stencil(tree, _AROUND_A_BOUNDARY if has_boundary else _STENCIL)
    values = layer_values(lattice, layers[None])[0]
    if not (claim.vanilla and has_boundary):
        log_moves = tree.towards * (layers - tree.spot_layer) * tree.height
        value, slope, bend = _derivatives(log_moves, values)
        return np.array([value, slope / model.spot, (bend - slope) / model.spot / model.spot, 1.0])
    gamma_at = partial(pasting_gamma, claim.vanilla, model.rate, model.carry, model.vol)
    rising, spot = np.argsort(tree.towards * layers), np.array([model.spot])
    nodes, memory = tree.price_at(layers[rising]), _MEMORY * float(tree.height)
    margin = tree.stride - 1  # where odd and even layers alternate, the last exercised one is off
    return held_branch(nodes, values[rising], claim.vanilla, spot, memory, gamma_at, margin)[:, 0]


def steps_needed(model: BlackScholes, expiry: float) -> float:
    """With fewer, a step's drift outweighs its noise."""
    return expiry * (model.carry / (_MOST_DRIFT * model.vol)) ** 2


def _check_drift(lattice: Lattice) -> None:
    model = lattice.model
    needed = steps_needed(model, lattice.claim.expiry)
    if lattice.steps[0] < needed:
        raise UnsupportedError(
            f"At vol {model.vol:g} the drift outweighs the noise in each step, so a tree gives no "
            f"Greeks with fewer than {math.ceil(needed):,} steps. Use Formula or FiniteDifference."
        )


def _stencil(tree: Lattice, count: int) -> Array:
    """The layers nearest to spot, none of them past a barrier that is watched today."""
    wall = int(tree.wall_today)
    live = [layer for layer in tree.stride * np.arange(-count, count) if layer < wall]
    nearest = sorted([*live, wall], key=lambda layer: abs(layer - tree.spot_layer))
    return np.array(nearest[:count])


def _on_same_layers(
    lattice: Lattice, steps: int, expiry: float, market: dict[str, float]
) -> Lattice:
    model = copy.copy(lattice.model)
    vars(model).update(market)  # unchecked, since a bump may step just outside a field's range
    moving = lattice.moving
    if moving[0] < 1:
        moving = (least_height(model, expiry / steps) / lattice.height) ** 2
    claim = replace(lattice.claim, expiry=expiry)
    return replace(lattice, claim=claim, model=model, steps=np.array([steps]), moving=moving)


def _derivatives(points: Array, values: Array) -> Array:
    """The value, slope and curvature at zero of the polynomial through the points."""
    unit = np.abs(points).max()
    terms = np.linalg.solve(np.vander(points / unit, increasing=True), values)
    return np.array([terms[0], terms[1] / unit, 2 * terms[2] / unit**2])
