"""Engine: European vanillas, barriers, digitals and touches under every equity model."""

import math
from dataclasses import replace

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.monte_carlo import estimator, sensitivities
from pricing.methods.monte_carlo.control import Control
from pricing.methods.monte_carlo.estimator import Progress, Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.shift import Shift
from pricing.methods.monte_carlo.simulation import Simulated, Simulation
from pricing.methods.monte_carlo.walk import Walk
from pricing.models import EquityModel, LocalVol
from pricing.results import Greeks, Price

_MAX_LOG_PRICE = 600.0  # local vol is looked up by price, which must fit in a float


def refusal(option: Simulated, model: EquityModel, method: MonteCarlo) -> str | None:
    if (exercise := getattr(option, "exercise", "european")) != "european":
        return f"{exercise.capitalize()} exercise"
    log_forward = math.log(model.spot) + model.carry * option.expiry
    if (
        isinstance(model, LocalVol)
        and max(abs(log_forward), abs(model.carry * option.expiry)) > _MAX_LOG_PRICE
    ):
        return "a forward beyond the range of floating point"
    return None


def price(option: Simulated, model: EquityModel, method: MonteCarlo) -> Price:
    found = tally(option, model, method).price()
    # A control's correction can take a worthless option's estimate just below zero.
    return replace(found, value=max(found.value, 0.0))


def greeks(option: Simulated, model: EquityModel, method: MonteCarlo) -> Greeks:
    return sensitivities.greeks(Simulation.of(option, model, method))


def tally(
    option: Simulated, model: EquityModel, method: MonteCarlo, progress: Progress | None = None
) -> Tally:
    """The simulation's group averages, from which the estimate can be read at any stage."""
    if term := refusal(option, model, method):
        raise UnsupportedError(f"MonteCarlo does not price {term}.")
    simulation = Simulation.of(option, model, method)
    estimator.check_work(method.paths, simulation.work)
    walk = Walk(simulation.model, simulation.dates, method.bridge)
    control = Control(option, simulation.model) if method.control else None

    def sample(noise: Noise) -> tuple[Array, Array | None]:
        paid, ending = simulation.run(walk, noise)
        return paid, control.paid(ending) if control else None

    mean = control.mean if control else None
    found = estimator.tally(sample, method, control_mean=mean, progress=progress)
    return replace(found, bias=_bias(simulation, walk))


def _bias(simulation: Simulation, walk: Walk) -> float:
    """How far the price moves when the bridge is widened by as much as it may be out."""
    if not (pilot := simulation.pilot):
        return 0.0

    def mean(walk: Walk) -> float:
        return estimator.group_means(lambda noise: simulation.run(walk, noise)[0], pilot).mean()

    return mean(replace(walk, shift=Shift(doubt=True))) - mean(walk)
