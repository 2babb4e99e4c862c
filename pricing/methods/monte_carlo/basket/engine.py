"""Engine: European vanillas and barriers on the lowest price in a basket."""

import math
from dataclasses import replace

import numpy as np

from pricing.contracts import Barrier, Vanilla, WorstOf
from pricing.fields import Array
from pricing.methods.formula.european import european_price
from pricing.methods.monte_carlo.basket import sensitivities
from pricing.methods.monte_carlo.basket.motion import Motion
from pricing.methods.monte_carlo.basket.search import Search
from pricing.methods.monte_carlo.basket.timeline import Timeline
from pricing.methods.monte_carlo.basket.trade import Trade
from pricing.methods.monte_carlo.estimator import Tally
from pricing.methods.monte_carlo.noise import Noise
from pricing.methods.monte_carlo.schedule import daily_steps
from pricing.methods.monte_carlo.settings import MonteCarlo
from pricing.models import Basket
from pricing.results import Greeks, Price

MAX_DEVIATION = 2.0  # σ√T, for a call

# Steps into which a continuous watch is cut where a touch is in doubt. The last step's bridge errs
# when two shares are at the barrier together, and that is the usual way to reach an up barrier.
_FINEST_DOWN, _FINEST_UP = 4_096, 65_536


def refusal(contract: WorstOf, basket: Basket, method: MonteCarlo) -> str | None:
    option = contract.option
    if option.exercise != "european":
        return f"{option.exercise.capitalize()} exercise"
    if any(share.pays_dividends_by(option.expiry) for share in basket.shares):
        return "a basket's discrete dividends (use dividend_yield)"
    deviation = max(share.vol for share in basket.shares) * math.sqrt(option.expiry)
    if option.right == "call" and deviation > MAX_DEVIATION:
        return f"a call with vol × √expiry above {MAX_DEVIATION:g}, whose value is in rare paths"
    return None


def price(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Price:
    """The control is the average of the same vanilla on each share."""
    found = trade(contract, basket, method)
    found.check_work(method)
    payoffs, controls = found.means(method)
    vanilla = _vanilla(contract.option)
    known = float(np.mean([european_price(vanilla, share) for share in basket.shares]))
    estimate = Tally(payoffs, controls if method.control else None, known).price()
    return replace(estimate, value=max(estimate.value, 0.0))


def greeks(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Greeks:
    """For the same move in every share's spot, or in every vol."""
    stencils, found = sensitivities.in_parallel(trade(contract, basket, method), method)
    return stencils.greeks({name: Tally(rows[0]) for name, rows in found.items()})


def trade(contract: WorstOf, basket: Basket, method: MonteCarlo) -> Trade:
    """Its rows are the option and the control."""
    option, vanilla = contract.option, _vanilla(contract.option)
    search = None
    if isinstance(option, Barrier):
        search = Search(
            option.barrier, option.is_up, option.pays_rebate_at_hit and option.rebate > 0
        )

    def paid(motion: Motion, timeline: Timeline, noise: Noise) -> Array:
        logs = motion.log_prices(timeline.times[timeline.knots], noise)
        interest = motion.rate * timeline.expiry
        gains = np.exp(logs[-1] - interest) - vanilla.strike * math.exp(-interest)
        payoffs = np.maximum(vanilla.sign * gains.min(axis=0), 0.0)
        if search and isinstance(option, Barrier):
            matters = (payoffs > 0) | (option.rebate > 0)
            touch = search.touches(motion, timeline, logs, matters, noise)
            when = np.minimum(touch, timeline.expiry) if search.is_timed else timeline.expiry
            rebate = option.rebate * np.exp(-motion.rate * when)
            payoffs = np.where(np.isinf(touch) == option.knocks_out, payoffs, rebate)
        return np.array([payoffs, np.maximum(vanilla.sign * gains, 0.0).mean(axis=0)])

    return Trade(Motion.of(basket), _timeline(option, method), search, paid)


def watched_timeline(
    dates: Array,
    fixings: Array,
    window: tuple[float, float],
    method: MonteCarlo,
    *,
    is_up: bool = False,
) -> Timeline:
    """For a barrier watched at `fixings` or, if there are none, all through the `window`."""
    if fixings.size:
        return Timeline.of(dates, fixings=fixings)
    if method.bridge:
        steps = max(method.steps or 0, _FINEST_UP if is_up else _FINEST_DOWN)
        return Timeline.of(dates, window=window, steps=steps)
    steps = method.steps or daily_steps(window[1] - window[0])
    return Timeline.of(dates, window=window, steps=steps, bridge=False)


def _timeline(option: Vanilla | Barrier, method: MonteCarlo) -> Timeline:
    dates = np.array([option.expiry])
    if isinstance(option, Vanilla):
        return Timeline.of(dates)
    window = option.window or (0.0, option.expiry)
    return watched_timeline(
        dates, np.array(option.fixing_times), window, method, is_up=option.is_up
    )


def _vanilla(option: Vanilla | Barrier) -> Vanilla:
    return option.vanilla if isinstance(option, Barrier) else option
