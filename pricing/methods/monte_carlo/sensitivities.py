"""Greeks of a claim on one share, under every equity model."""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.formula.european import european_greeks
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.bumps import stencils_for
from pricing.methods.monte_carlo.differences import GREEKS, RUNS, Stencils
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.shift import Shift, Shifts
from pricing.methods.monte_carlo.simulation import Simulation, exercised
from pricing.methods.monte_carlo.walk import Walk
from pricing.results import Greeks

_SOUND_CONTROL = 5.0  # standard errors from its known mean
# The rows of a run: the payoff, its vanilla's, the same two times a score, and the score.
_PAYOFFS, _SCORED, _SCORE = slice(0, 2), slice(2, 4), 4


def greeks(simulation: Simulation) -> Greeks:
    claim, method = simulation.claim, simulation.method
    estimator.check_work(method.paths, RUNS * simulation.work)
    known = _vanilla_greeks(simulation)
    fades = (bool(known) or not claim.knocks_in) and not claim.is_touched(simulation.model.spot)
    stencils = stencils_for(simulation, fades=fades)
    found = _estimates(simulation, stencils)
    checked = (check := simulation.check) and _estimates(check, stencils)

    def tally(name: str) -> Tally:
        mean, controls = getattr(known, name, 0.0), found[name][1]
        # A narrow bump may meet the strike's kink on no path, and the control then tells nothing.
        noise = controls.std() / math.sqrt(controls.size)
        is_sound = known and abs(controls.mean() - mean) < _SOUND_CONTROL * noise

        def of(payoffs: Array, controls: Array) -> Tally:
            if known and claim.knocks_in:  # leaves a knock-out's noise, even with no regression
                payoffs = payoffs - controls + mean
            return Tally(payoffs, controls if is_sound else None, mean)

        main = replace(of(*found[name]), unmet=simulation.unmet)
        return main.checked(of(*checked[name]), simulation.stepping.factor) if checked else main

    return stencils.greeks({name: tally(name) for name in GREEKS})


def _vanilla_greeks(simulation: Simulation) -> Greeks | None:
    """The control for each Greek of a barrier option is the same Greek of its vanilla."""
    claim, dates = simulation.claim, simulation.stepping.dates
    has_control = simulation.method.control and claim.walls and not dates.has_dividends
    if has_control and claim.vanilla and claim.expiry > 0:
        with suppress(InputError, UnsupportedError):
            return european_greeks(claim.vanilla, simulation.model)
    return None


def _estimates(simulation: Simulation, stencils: Stencils) -> dict[str, Array]:
    """Each Greek by group, in two rows: the claim's and its vanilla's."""
    dynamics, model, claim = simulation.dynamics, simulation.model, simulation.claim
    # Added time brings more jumps. While the barrier is not watched, their timing is moot.
    adds_a_jump = dynamics.jumps and not claim.is_watched_today
    means: dict[Shift, Array] = {}

    def run(shifts: Sequence[Shift]) -> Array:
        means.update(_means(simulation, [*shifts, Shift(jump=True)] if adds_a_jump else shifts))
        return np.array([means[shift] for shift in shifts])

    vol = dynamics.vol_today
    rows = stencils.estimates(run, [name for name in GREEKS if name != "theta" or vol is None])
    found = {name: row[_PAYOFFS] for name, row in rows.items()}
    value = found.pop("value")
    if vol is not None:
        growth = model.carry * found["delta"] + 0.5 * vol**2 * model.spot * found["gamma"]
        found["theta"] = model.rate * value - model.spot * growth
    if dynamics.jumps and adds_a_jump:
        found["theta"] -= dynamics.jumps.intensity * (means[Shift(jump=True)][_PAYOFFS] - value)
    elif dynamics.jumps:
        base = rows["value"]
        found["theta"] -= base[_SCORED] - value.mean(axis=1, keepdims=True) * base[_SCORE]
    return found


def _means(simulation: Simulation, shifts: Sequence[Shift]) -> dict[Shift, Array]:
    """Row × group for each shift. Those with the same vol and time share a walk."""
    walks = defaultdict(list)
    for shift in shifts:
        walks[shift.vol, shift.time].append(shift)
    found: dict[Shift, Array] = {}
    for together in walks.values():
        walk = simulation.walk(Shifts.of(together, simulation.model.spot))
        means = estimator.group_means(partial(_rows, simulation, walk), simulation.method)
        found.update(zip(together, means, strict=True))
    return found


def _rows(simulation: Simulation, walk: Walk, noise: Noise) -> Array:
    """Shift × row × path. The score is the slope of a path's log likelihood in the added time."""
    vanilla, jumps = simulation.claim.vanilla, simulation.dynamics.jumps
    paid, ending = simulation.run(walk, noise)
    known = exercised(vanilla, simulation.model.spot, ending.returns, ending) if vanilla else paid
    if not jumps:
        return np.stack((paid, known), axis=1)
    score = ending.early_jumps / walk.dates.first_date - jumps.intensity
    weighted = np.broadcast_to(score * np.exp(ending.log_weight), paid.shape)
    return np.stack((paid, known, paid * score, known * score, weighted), axis=1)
