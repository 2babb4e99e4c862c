"""Greeks of a claim on one share, under every equity model."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from pricing.errors import InputError, UnsupportedError
from pricing.fields import Array
from pricing.methods.formula import fourier, merton, single_barrier
from pricing.methods.formula.settings import Formula
from pricing.methods.monte_carlo import estimator
from pricing.methods.monte_carlo.bumps import stencils_for
from pricing.methods.monte_carlo.differences import RUNS, as_greeks, differences
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.simulation import Simulation, exercised
from pricing.methods.monte_carlo.stencil import Stencil
from pricing.methods.monte_carlo.walk import Walk
from pricing.models import Bates, BlackScholes, Heston, LocalVol, Merton
from pricing.models.jumps import LognormalJumps
from pricing.results import Greeks

_FORMULAS = {BlackScholes: single_barrier, Merton: merton, Heston: fourier, Bates: fourier}
_SOUND_CONTROL = 5.0  # standard errors from its known mean
# The rows of a run: the payoff, its vanilla's, the same two times a score, and the score.
_PAYOFFS, _SCORED, _SCORE = slice(0, 2), slice(2, 4), 4


def greeks(simulation: Simulation) -> Greeks:
    claim, method = simulation.claim, simulation.method
    estimator.check_work(method.paths, RUNS * simulation.work)
    known = _vanilla_greeks(simulation)
    fades = (bool(known) or not claim.knocks_in) and not claim.is_touched(simulation.model.spot)
    stencils = stencils_for(simulation, fades=fades)
    found = _estimates(simulation, method, stencils)
    biases = dict.fromkeys(found, 0.0)
    if pilot := simulation.pilot:
        plain, doubted = (
            _estimates(simulation, pilot, stencils, doubt=doubt) for doubt in (False, True)
        )
        biases = {name: float(np.mean(doubted[name][0] - plain[name][0])) for name in found}

    def tally(name: str) -> Tally:
        payoffs, controls = found[name]
        mean = getattr(known, name, 0.0)
        if known and claim.knocks_in:  # leaves only a knock-out's noise, even with no regression
            payoffs = payoffs - controls + mean
        # A narrow bump may meet the strike's kink on no path, and the control then tells nothing.
        noise = controls.std() / math.sqrt(controls.size)
        is_sound = known and abs(controls.mean() - mean) < _SOUND_CONTROL * noise
        return Tally(payoffs, controls if is_sound else None, mean, bias=biases[name])

    return as_greeks({name: tally(name).price() for name in found})


def _vanilla_greeks(simulation: Simulation) -> Greeks | None:
    """The control for each Greek of a barrier option is the same Greek of its vanilla."""
    claim, model = simulation.claim, simulation.model
    formula = _FORMULAS.get(type(model))
    has_control = simulation.method.control and claim.barrier and not simulation.dates.dividends
    if has_control and formula and claim.vanilla and claim.expiry > 0:
        with suppress(InputError, UnsupportedError):
            if not formula.refusal(claim.vanilla, model, Formula()):
                return formula.greeks(claim.vanilla, model, Formula())
    return None


def _estimates(
    simulation: Simulation,
    method: MonteCarlo,
    stencils: tuple[Stencil, ...],
    *,
    doubt: bool = False,
) -> dict[str, Array]:
    """Each Greek by group, in two rows: the claim's and its vanilla's."""
    model, dates = simulation.model, simulation.dates

    def run(shift: Shift, moves: Array) -> Array:
        start = np.log1p(moves / model.spot)[:, None]
        walk = Walk(model, dates, method.bridge, replace(shift, doubt=doubt), start)
        return estimator.group_means(lambda noise: _rows(simulation, walk, noise), method)

    spot, vol, rate, time = stencils
    is_local = isinstance(model, LocalVol)
    rows = differences(run, spot=spot, vol=vol, rate=rate, time=None if is_local else time)
    found = {name: row[_PAYOFFS] for name, row in rows.items()}
    value = found.pop("value")
    if isinstance(model, LocalVol):
        # A local vol has no past to stretch into, so theta comes from the pricing equation.
        convexity = 0.5 * model.local_vol(model.spot, 0.0) ** 2 * model.spot * found["gamma"]
        found["theta"] = model.rate * value - model.spot * (
            model.carry * found["delta"] + convexity
        )
    elif isinstance(model, LognormalJumps) and model.intensity:
        # Added time brings more jumps. While the barrier is not watched, their timing is moot.
        if 0 in dates.watched and simulation.claim.barrier:
            base = rows["value"]
            by_jumps = base[_SCORED] - value.mean(axis=1, keepdims=True) * base[_SCORE]
        else:
            by_jumps = model.intensity * (run(Shift(jump=True), np.zeros(1))[0, _PAYOFFS] - value)
        found["theta"] = found["theta"] - by_jumps
    return found


def _rows(simulation: Simulation, walk: Walk, noise: Noise) -> Array:
    """Spot × row × path. The score is the slope of a path's log likelihood in the added time."""
    model, vanilla = simulation.model, simulation.claim.vanilla
    paid, ending = simulation.run(walk, noise)
    known = exercised(vanilla, model.spot, ending.returns, ending) if vanilla else paid
    if not isinstance(model, LognormalJumps):
        return np.stack((paid, known), axis=1)
    score = ending.early_jumps / simulation.dates.first_date - model.intensity
    weighted = np.broadcast_to(score * np.exp(ending.log_weight), paid.shape)
    return np.stack((paid, known, paid * score, known * score, weighted), axis=1)
