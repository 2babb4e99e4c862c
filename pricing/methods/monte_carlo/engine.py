"""Engine: European vanillas, digitals, touches and barriers under every equity model."""

from dataclasses import replace

from pricing.errors import UnsupportedError
from pricing.fields import Array
from pricing.methods.claim import Claim, Option
from pricing.methods.monte_carlo import estimator, sensitivities
from pricing.methods.monte_carlo.control import Control
from pricing.methods.monte_carlo.dynamics import dynamics_of
from pricing.methods.monte_carlo.estimator import Progress, Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.methods.monte_carlo.simulation import Simulation
from pricing.models import EquityModel
from pricing.results import Greeks, Price

_MAX_WIDTH = 4.0  # of a law that is not tilted: σ²T, or its like with jumps


def refusal(option: Option, model: EquityModel, method: MonteCarlo) -> str | None:
    if (exercise := getattr(option, "exercise", "european")) != "european":
        return f"{exercise.capitalize()} exercise"
    try:
        dynamics = dynamics_of(model)
    except UnsupportedError:
        return f"under {type(model).__name__}, which it cannot simulate"
    if term := dynamics.refusal(option.expiry):
        return term
    is_too_wide = not dynamics.is_exact and dynamics.width(option.expiry) > _MAX_WIDTH
    if is_too_wide and _grows_with_the_share(Claim.of(option, model)):
        return "a call or a payment in shares whose value is in rare paths, with so wide a law"
    return None


def _grows_with_the_share(claim: Claim) -> bool:
    is_capped = claim.upper and not claim.knocks_in and claim.is_always_watched
    leg = claim.leg
    return bool(leg and leg.shares > 0 and leg.sign > 0 and not is_capped)


def price(option: Option, model: EquityModel, method: MonteCarlo) -> Price:
    found = tally(option, model, method).price()
    # A control's correction can take a worthless option's estimate just below zero.
    return replace(found, value=max(found.value, 0.0))


def greeks(option: Option, model: EquityModel, method: MonteCarlo) -> Greeks:
    return sensitivities.greeks(Simulation.of(option, model, method))


def tally(
    option: Option, model: EquityModel, method: MonteCarlo, progress: Progress | None = None
) -> Tally:
    """The simulation's group averages, from which the estimate can be read at any stage."""
    if term := refusal(option, model, method):
        raise UnsupportedError(f"MonteCarlo does not price {term}.")
    simulation = Simulation.of(option, model, method)
    estimator.check_work(method.paths, simulation.work)
    control = Control(option, simulation.model) if method.control else None
    found = _tally(simulation, control, progress)
    if simulation.claim.walls or not (control and control.vanilla):
        found = replace(found, unmet=simulation.unmet)
    if check := simulation.check:
        return found.checked(_tally(check, control), simulation.stepping.factor)
    return found


def _tally(
    simulation: Simulation, control: Control | None, progress: Progress | None = None
) -> Tally:
    walk = simulation.walk()

    def sample(noise: Noise) -> tuple[Array, Array | None]:
        paid, ending = simulation.run(walk, noise)
        return paid, control.paid(ending) if control else None

    mean = control.mean if control else None
    return estimator.tally(sample, simulation.method, control_mean=mean, progress=progress)
